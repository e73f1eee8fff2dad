"""The first stage: a block of rows becomes lines for the site's tables."""

from collections.abc import Iterable
from typing import NamedTuple

from prelingc.formats.shared.columns import split_articles, written_items
from prelingc.formats.shared.links import Links
from prelingc.formats.shared.rendering import BlockRenderer
from prelingc.formats.site.search_index import TableLines, form_lines, translation_lines
from prelingc.formats.site.shards import table_keys
from prelingc.formats.site.sorted_lines import SortedLines, joined, packed
from prelingc.ir.article import Layout, split_forms
from prelingc.ir.block import Block
from prelingc.ir.entry import ATTRIBUTES, HEADWORD, SHORT, split_list
from prelingc.ir.markup import PLAIN
from prelingc.language.folding import first_keys

_GLOSS_CHARACTERS = 60


class BlockLines(NamedTuple):
    #: For each row its key, its headword, its gloss, its groups one a line, and its article.
    rows: SortedLines
    tables: TableLines


def block_lines(layout: Layout, render: BlockRenderer, links: Links, block: Block) -> BlockLines:
    columns = block.raw_columns(layout.width)
    headwords = block.headwords.decode().split("\n")
    translations = [split_list(cell.decode()) for cell in PLAIN.translate_column(columns[SHORT])]
    tables = translation_lines(*_with_headwords(translations, headwords))
    if layout.forms:
        forms = [
            [form for form in split_forms(cell.decode()) if form != headword]
            for cell, headword in zip(columns[layout.forms], headwords, strict=True)
        ]
        tables |= form_lines(*_with_headwords(forms, headwords))
    keys = table_keys(first_keys(headwords))
    glosses = map(str.encode, map(gloss, translations))
    groups = written_items(columns[ATTRIBUTES], layout.groups, PLAIN.translate, "\n")
    rows = list(joined(keys, columns[HEADWORD], glosses, groups, split_articles(render(links, block))))
    # Only the keys are compared, so that homographs keep their order.
    return BlockLines(packed([rows[row] for row in sorted(range(block.size), key=keys.__getitem__)]), tables)


def _with_headwords(lists: list[list[str]], headwords: list[str]) -> tuple[list[str], list[str]]:
    """The items of all rows, and the headword of each."""
    owners = [headword for items, headword in zip(lists, headwords, strict=True) for _ in items]
    return [item for items in lists for item in items], owners


def gloss(translations: Iterable[str]) -> str:
    """What a list of words shows beside a headword."""
    text = ", ".join(filter(None, dict.fromkeys(translations)))
    return text if len(text) <= _GLOSS_CHARACTERS else text[: _GLOSS_CHARACTERS - 1] + "…"
