"""Rules for what the entries say, taken together."""

import re
from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import compress, count
from operator import not_

from xxhash import xxh3_64_digest

from prelingc.diagnostics import DELETE_LINE, quote
from prelingc.ir.dictionary import Finding
from prelingc.ir.fields import ATTRIBUTES, HEADWORD, PRIVATE, SHORT, SUBENTRY, WORD_ID
from prelingc.ir.properties import group_names
from prelingc.ir.text.cells import has_attribute, word_groups
from prelingc.validate.rules import rule
from prelingc.validate.subjects import BlockContents, LinkedDictionary

# The ";" that ends an entity has a warning of its own.
_CUT_BRACKETS = [
    re.compile(rb"\((?:[^()\n;&]++|&[#\w]*+;?+)*+;[^()\n]*+\)"),
    re.compile(rb"\[(?:[^][\n;&]++|&[#\w]*+;?+)*+;[^][\n]*+\]"),
]
# Each language of Excel and LibreOffice has its own words for them.
_ERROR_VALUE = re.compile(
    r"#[¿¡]?[A-ZÀ-ÞΑ-ΩА-ЯĀ-ž./0 ]{2,12}[!?]|#(?:N/A|N/D|NV|N/B|Н/Д|I/T|YOK)|(?:Err|Fehler|Fel|Fout):5\d\d"
)
# By the byte that each starts with, which is far quicker to look for.
_ERROR_SIGNS = {b"#": re.compile(rb"#(?:[^\0\n]{2,24}[!?AVDBTK\x94]|NV)"), b":": re.compile(rb":5\d\d")}


@rule("empty-entry")
def empty_entry(contents: BlockContents) -> Iterator[Finding]:
    """An entry has a headword and nothing to show for it.

    Add a translation, a note or a link, or turn the line into a comment with `_`.
    """
    if all(contents.raw[SHORT]):
        return
    shown = [column for n, column in enumerate(contents.columns) if n not in (HEADWORD, WORD_ID, ATTRIBUTES)]
    for row, cells in enumerate(zip(*shown, strict=True)):
        if not any(cells):
            yield Finding(f"{quote(contents.columns[HEADWORD][row])} has no translation, note or link", row)


@rule("cut-bracket")
def cut_bracket(contents: BlockContents) -> Iterator[Finding]:
    """A `;` inside brackets cuts a translation in two.

    `;` always separates translations, so `lawyer (court; office)` gives `lawyer (court` and `office)`, and
    each is a headword of the reverse dictionary. Write a comma there.
    """
    column = b"\n".join(contents.raw[SHORT])
    if patterns := [pattern for pattern in _CUT_BRACKETS if pattern.search(column)]:
        for row, cell in enumerate(contents.raw[SHORT]):
            if found := next(filter(None, (pattern.search(cell) for pattern in patterns)), None):
                text = found[0].decode()
                yield Finding(f'the ";" cuts {quote(text)} in two; write a comma instead', row, SHORT, text)


@rule("spreadsheet-error")
def spreadsheet_error(contents: BlockContents) -> Iterator[Finding]:
    """A field is one of a spreadsheet's error values, such as `#NAME?` or `Err:510`.

    The spreadsheet took text such as `-tion` or `=` for a formula, and the text is lost. Type it again with a
    space before it, or in a column that is formatted as text.
    """
    texts = (contents.block.headwords, contents.block.notices)
    signs = [
        sign
        for first, sign in _ERROR_SIGNS.items()
        if any(first in text and sign.search(text) for text in texts)
    ]
    lines = list(map(b"\0".join, zip(*(text.split(b"\n") for text in texts), strict=True))) if signs else []
    for row in sorted({row for sign in signs for row, line in enumerate(lines) if sign.search(line)}):
        for field, cell in enumerate(lines[row].decode().split("\0")):
            if _ERROR_VALUE.fullmatch(cell):
                message = f"{quote(cell)} is a spreadsheet's error value; type the text again, after a space"
                yield Finding(message, row, field)


@rule("no-entries")
def no_entries(linked: LinkedDictionary) -> Iterator[Finding]:
    """The dictionary has no entries.

    It builds, but an `_include` has probably been forgotten.
    """
    if not linked.dictionary.blocks:
        yield Finding("the dictionary has no entries")


def row_hashes(contents: BlockContents) -> bytes:
    ids = contents.raw[WORD_ID]
    if all(ids):
        return b""
    rows = zip(ids, contents.raw[HEADWORD], contents.block.notices.split(b"\n"), strict=True)
    return b"".join(
        [xxh3_64_digest(word + b"\0" + notice.rstrip(b"\0")) for id_, word, notice in rows if not id_]
    )


@rule("repeated-row")
def repeated_row(linked: LinkedDictionary) -> Iterator[Finding]:
    """A row is the same as an earlier one in every field.

    Homographs are welcome, but a whole repeat is shown twice to readers. `--fix` deletes it if both rows are
    in one file.
    """
    hashes = array("Q", b"".join(survey.row_hashes for survey in linked.surveys))
    if len(set(hashes)) == len(hashes):
        return
    repeated = {each for each, times in Counter(hashes).items() if times > 1}
    dictionary = linked.dictionary
    # Two entries may well have a sense in common, and deleting a row would join or renumber the others.
    senses = (
        {row for rows in dictionary.spans if len(rows) > 1 for row in rows} if dictionary.layout.sense else ()
    )
    first: dict[tuple[bytes, bytes], int] = {}
    for start, block, survey in zip(dictionary.starts, dictionary.blocks, linked.surveys, strict=False):
        if repeated.isdisjoint(array("Q", survey.row_hashes)):
            continue
        rows = zip(count(start), block.headwords.split(b"\n"), block.notices.split(b"\n"))
        for index, headword, notice in compress(rows, map(not_, block.column(WORD_ID))):
            if index in senses:
                continue
            if (earlier := first.setdefault((headword, notice.rstrip(b"\0")), index)) != index:
                message = f"this row for {quote(headword.decode())} repeats an earlier one; delete it"
                yield Finding(message, index, fix=DELETE_LINE, earlier=(earlier, "first written at"))


def marks_used(contents: BlockContents) -> list[str]:
    cells = b";".join(set(contents.raw[ATTRIBUTES])).decode()
    return [mark for mark in (PRIVATE, SUBENTRY) if has_attribute(cells, mark)]


def groups_used(contents: BlockContents) -> list[str]:
    return sorted({group for cell in set(contents.raw[ATTRIBUTES]) for group in word_groups(cell.decode())})


@rule("undeclared-word-group")
def undeclared_word_group(linked: LinkedDictionary) -> Iterator[Finding]:
    """An entry's `wg=` attribute names a group that `wordGroups` does not list.

    Correct the name, or declare it: `::wordGroups="mar|Seafaring","inf|Computing"`.
    """
    dictionary = linked.dictionary
    declared = group_names(dictionary.properties).keys()
    for start, block, survey in zip(dictionary.starts, dictionary.blocks, linked.surveys, strict=False):
        if undeclared := set(survey.word_groups) - declared:
            for row, cell in enumerate(block.columns()[ATTRIBUTES], start):
                for group in filter(undeclared.__contains__, word_groups(cell)):
                    yield Finding(f"word group {quote(group)} is not in wordGroups", row, ATTRIBUTES, group)
