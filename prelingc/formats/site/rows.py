"""The first stage: a block of rows becomes lines for the site's tables."""

from collections.abc import Sequence
from itertools import chain, compress, repeat
from operator import ne
from typing import NamedTuple

from prelingc.formats.articles.columns import Cells, written_items, written_lists
from prelingc.formats.articles.links import LinkedBlock, Links
from prelingc.formats.articles.rendering import BlockRenderer
from prelingc.formats.site.articles import entry_links
from prelingc.formats.site.search_index import TableLines, form_lines, translation_lines
from prelingc.formats.site.sorted_lines import SortedLines, joined, packed
from prelingc.ir.derived.searching import form_fields, meaning_fields
from prelingc.ir.fields import ATTRIBUTES, HEADWORD, SHORT
from prelingc.ir.layout import Layout
from prelingc.ir.text.cells import composed_list
from prelingc.ir.text.markup import PLAIN
from prelingc.language.folding import raw_keys
from prelingc.language.search_rules import SearchRules


class BlockLines(NamedTuple):
    #: For each row its key, its headword, its translations as plain text, its groups, and its article.
    rows: SortedLines
    tables: TableLines


def block_lines(layout: Layout, rules: SearchRules, render: BlockRenderer, linked: LinkedBlock) -> BlockLines:
    block, links = linked.block, Links(linked.word_ids, entry_links(linked.names, linked.numbers))
    columns = block.raw_columns(layout.width)
    headwords = columns[HEADWORD]
    meanings: list[Cells] = [columns[field] for field in meaning_fields(layout)] or [columns[SHORT]]
    tables = translation_lines(*_items(_searched_meanings(meanings), headwords))
    if fields := form_fields(layout):
        forms = _side_by_side([columns[field] for field in fields])
        tables |= form_lines(rules, *other_forms(forms, headwords))
    keys = raw_keys(headwords)
    glosses = written_lists(_first_filled(meanings), PLAIN, ";")
    groups = written_items(columns[ATTRIBUTES], layout.groups, PLAIN.translate, "\n")
    rows = list(joined(keys, headwords, glosses, groups, render(links, block)))
    # Only the keys are compared, so that homographs keep their order.
    return BlockLines(packed([rows[row] for row in sorted(range(block.size), key=keys.__getitem__)]), tables)


def _searched_meanings(columns: list[Cells]) -> Cells:
    """As plain text in NFC, which the main translations alone are in already."""
    cells = PLAIN.translate_column(_side_by_side(columns))
    return _composed(cells) if columns[1:] else cells


def _side_by_side(columns: list[Cells]) -> Cells:
    return list(map(b";".join, zip(*columns, strict=True))) if columns[1:] else columns[0]


def _first_filled(columns: list[Cells]) -> Cells:
    return [next(filter(None, row), b"") for row in zip(*columns, strict=True)] if columns[1:] else columns[0]


def _composed(cells: Cells) -> Cells:
    return composed_list(b"\n".join(cells).decode()).encode().split(b"\n")


def _items(cells: Cells, headwords: Sequence[bytes]) -> tuple[list[bytes], list[bytes]]:
    """The `split_list` of all cells in one list, and the headword of each item."""
    items = list(map(bytes.strip, b";".join(cells).split(b";"), repeat(b" ")))
    owners = chain.from_iterable(map(repeat, headwords, [cell.count(b";") + 1 for cell in cells]))
    return list(filter(None, items)), list(compress(owners, items))


def other_forms(cells: Cells, headwords: Sequence[bytes]) -> tuple[list[bytes], list[bytes]]:
    """The `inflected_forms` of a column, and the headword of each."""
    forms, owners = _items(_composed(cells), headwords)
    differs = list(map(ne, forms, owners))
    return list(compress(forms, differs)), list(compress(owners, differs))
