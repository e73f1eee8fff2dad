"""Term banks: JSON lists with a row for each entry, or for each form that leads to one."""

import re
from itertools import compress
from typing import NamedTuple

from prelingc.formats.articles.columns import Cells, lines_from
from prelingc.formats.articles.links import LinkedBlock
from prelingc.formats.articles.rendering import BlockRenderer
from prelingc.formats.packing.archive import Member, deflated
from prelingc.formats.yomitan.look import STYLE, homograph_label, links_to
from prelingc.formats.yomitan.tags import Tag, of_whole_entries, rules_of, tags_of
from prelingc.ir.fields import ATTRIBUTES
from prelingc.ir.layout import Layout, entry_spans

# A row has the term, its reading, its tags, its rules, a score, its definitions, a number and more tags.
_ENTRY = b'["%s","",%s,0,[{"type":"structured-content","content":[""%s]}],0,""],'
_FORM = b'["%s","","","",0,[["%s",[]]],0,""],'
_CONTROLS = bytes(code for code in range(1, 32) if code != ord("\n"))
_CONTROL = re.compile(b"[%s]" % _CONTROLS)


class Bank(NamedTuple):
    member: Member
    tags: list[Tag]


def entry_bank(render: BlockRenderer, layout: Layout, language: str, linked: LinkedBlock) -> Bank:
    block = linked.block
    articles = render(linked.links(links_to), block)
    headwords = STYLE.escape_raw(block.headwords).split(b"\n")
    if layout.homograph:
        for row, number in enumerate(STYLE.escape_column(block.column(layout.homograph))):
            if number:
                articles[row] = homograph_label(headwords[row], number) + articles[row]
    pos: Cells = block.column(layout.pos) if layout.pos else [b""] * block.size
    attributes: Cells = block.column(ATTRIBUTES) if b"wg" in block.notices else [b""] * block.size
    is_first = [not layout.sense] * block.size
    if layout.sense:
        entries = entry_spans(headwords, block.column(layout.sense))
        pos, attributes = of_whole_entries(pos, entries), of_whole_entries(attributes, entries)
        for rows in entries:
            is_first[rows.start] = True
    grammar, tags = _tags_and_rules(layout, language, list(zip(pos, attributes, strict=True)))
    columns: list[Cells] = [list(compress(cells, is_first)) for cells in (headwords, grammar, articles)]
    return Bank(_packed(lines_from(_ENTRY, columns)), tags)


def _tags_and_rules(
    layout: Layout, language: str, rows: list[tuple[bytes, bytes]]
) -> tuple[Cells, list[Tag]]:
    """Those two items of each row, and all the tags. A cell of `rows` has a line for each sense."""
    written, found = {}, set()
    for row in set(rows):
        pos, attributes = (cell.decode().split("\n") for cell in row)
        tags = [tag for sense in zip(pos, attributes, strict=True) for tag in tags_of(layout, *sense)]
        names = " ".join(dict.fromkeys(name for name, _ in tags))
        written[row] = f'"{STYLE.escape(names)}","{rules_of(language, pos)}"'.encode()
        found.update(tags)
    return list(map(written.__getitem__, rows)), sorted(found)


def form_bank(pairs: bytes) -> Member:
    """From lines that are in turn a form and its headword."""
    words = STYLE.escape_raw(pairs).split(b"\n")
    return _packed(lines_from(_FORM, [words[::2], words[1::2]]))


def _packed(rows: bytes) -> Member:
    """Each row ends in a comma."""
    if len(rows.translate(None, _CONTROLS)) != len(rows):
        rows = _CONTROL.sub(lambda found: b"\\u%04x" % ord(found[0]), rows)
    return deflated(b"".join([b"[", memoryview(rows)[:-1], b"]"]))
