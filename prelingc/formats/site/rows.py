"""The first stage: a block of rows becomes lines for the site's tables."""

from collections.abc import Sequence
from itertools import chain, compress, repeat
from operator import ne
from typing import NamedTuple

from prelingc.formats.articles.columns import Cells, split_articles, written_items, written_lists
from prelingc.formats.articles.links import LinkedBlock
from prelingc.formats.articles.rendering import BlockRenderer
from prelingc.formats.site.articles import entry_links
from prelingc.formats.site.search_index import TableLines, form_lines, translation_lines
from prelingc.formats.site.sorted_lines import SortedLines, joined, packed
from prelingc.ir.cells import composed_list
from prelingc.ir.fields import ATTRIBUTES, HEADWORD, SHORT
from prelingc.ir.layout import Layout
from prelingc.ir.markup import PLAIN
from prelingc.language.folding import raw_keys


class BlockLines(NamedTuple):
    #: For each row its key, its headword, its translations as plain text, its groups, and its article.
    rows: SortedLines
    tables: TableLines


def block_lines(layout: Layout, render: BlockRenderer, linked: LinkedBlock) -> BlockLines:
    block, links = linked.block, linked.links(entry_links)
    columns = block.raw_columns(layout.width)
    headwords = columns[HEADWORD]
    tables = translation_lines(*_items(PLAIN.translate_column(columns[SHORT]), headwords))
    if layout.forms:
        tables |= form_lines(*other_forms(columns[layout.forms], headwords))
    keys = raw_keys(headwords)
    glosses = written_lists(columns[SHORT], PLAIN, ";")
    groups = written_items(columns[ATTRIBUTES], layout.groups, PLAIN.translate, "\n")
    rows = list(joined(keys, headwords, glosses, groups, split_articles(render(links, block))))
    # Only the keys are compared, so that homographs keep their order.
    return BlockLines(packed([rows[row] for row in sorted(range(block.size), key=keys.__getitem__)]), tables)


def _items(cells: Cells, headwords: Sequence[bytes]) -> tuple[list[bytes], list[bytes]]:
    """The `split_list` of all cells in one list, and the headword of each item."""
    items = list(map(bytes.strip, b";".join(cells).split(b";"), repeat(b" ")))
    owners = chain.from_iterable(map(repeat, headwords, [cell.count(b";") + 1 for cell in cells]))
    return list(filter(None, items)), list(compress(owners, items))


def other_forms(cells: Cells, headwords: Sequence[bytes]) -> tuple[list[bytes], list[bytes]]:
    """The `inflected_forms` of a column, and the headword of each."""
    forms, owners = _items(composed_list(b"\n".join(cells).decode()).encode().split(b"\n"), headwords)
    differs = list(map(ne, forms, owners))
    return list(compress(forms, differs)), list(compress(owners, differs))
