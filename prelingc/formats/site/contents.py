"""All the site's data: the articles, the lists to browse and the search tables.

It is made in three stages, each of many cached tasks: blocks give lines, ranges of those give the entries and
more lines, and ranges of all lines give the other tables and the lists.
"""

from collections.abc import Iterable, Iterator
from functools import partial

from prelingc.formats.shared.directions import Languages
from prelingc.formats.shared.job import Job
from prelingc.formats.shared.links import Targets, map_linked
from prelingc.formats.shared.rendering import block_renderer
from prelingc.formats.site.articles import entry_links, styled_articles
from prelingc.formats.site.entries import Entries, entries_in
from prelingc.formats.site.lists import ListLines, ListShards, bar_of, list_shards
from prelingc.formats.site.rows import BlockLines, block_lines
from prelingc.formats.site.search_index import TABLES, TableLines
from prelingc.formats.site.shards import Shard, table_shards
from prelingc.formats.site.sorted_lines import SortedLines, key_ranges
from prelingc.ir.article import Layout
from prelingc.ir.languages import headword_order
from prelingc.ir.markup import PLAIN
from prelingc.language.order import Order


class Contents:
    def __init__(self, job: Job, languages: Languages, folder_address: str) -> None:
        self._job = job
        self._layout = Layout(job.dictionary.properties, job.dictionary.width)
        styled = partial(styled_articles, languages, job.labels, f"{folder_address}/")
        self._render = block_renderer(job, styled, f"{folder_address}/")
        self._table_lines: dict[str, list[SortedLines]] = {name: [] for name in TABLES}
        #: Filled as `shards` goes. A table has each shard's name and first key, a list each one's name.
        self.tables: dict[str, list[tuple[str, str]]] = {name: [] for name in ("entries", *TABLES)}
        self.letters: dict[str, list[str]] = {}
        self.groups: dict[str, list[str]] = {}

    def shards(self) -> Iterator[Shard]:
        blocks = self._block_lines()
        order = headword_order(self._job.dictionary.properties, self._job.warn)
        rows = []
        for block in blocks:
            rows.append(block.rows)
            self._collect(block.tables)
        lists = []
        for entries in self._job.map_cached("entries", partial(entries_in, order), key_ranges(rows), Entries):
            lists.append(entries.lists)
            self._collect(entries.tables)
            yield from self._in_table("entries", entries.shards)
        yield from self._search_tables()
        yield from self._lists(lists, order)

    def _block_lines(self) -> Iterator[BlockLines]:
        dictionary = self._job.dictionary
        targets = Targets(dictionary, entry_links(dictionary.blocks))
        lines = partial(block_lines, self._layout, self._render)
        return map_linked(self._job, "rows", lines, targets, dictionary.blocks, BlockLines)

    def _collect(self, tables: TableLines) -> None:
        for name, lines in tables.items():
            self._table_lines[name].append(lines)

    def _in_table(self, name: str, shards: list[Shard]) -> list[Shard]:
        self.tables[name] += ((shard.name, shard.first_key) for shard in shards)
        return shards

    def _search_tables(self) -> Iterator[Shard]:
        ranges = [(name, lines) for name in TABLES for lines in key_ranges(self._table_lines[name])]
        made = self._job.map_cached("tables", table_shards, [lines for _, lines in ranges], list[Shard])
        for (name, _), shards in zip(ranges, made, strict=True):
            yield from self._in_table(name, shards)

    def _lists(self, lines: list[ListLines], order: Order) -> Iterator[Shard]:
        bar = bar_of((use for each in lines for use in each.uses), order)
        self.letters = {first: [] for first, *_ in bar}
        shown_under = {other: first for first, *others in bar for other in others}
        yield from self._list_shards("letters", shown_under, (each.letters for each in lines), self.letters)
        # The declared groups come first, in their order.
        groups: dict[str, list[str]] = {
            PLAIN.translate(name): [] for name in self._layout.group_names.values()
        }
        yield from self._list_shards("groups", {}, (each.groups for each in lines), groups)
        self.groups = {name: shards for name, shards in groups.items() if shards}

    def _list_shards(
        self,
        stage: str,
        shown_under: dict[str, str],
        lines: Iterable[SortedLines],
        lists: dict[str, list[str]],
    ) -> Iterator[Shard]:
        """Their names are added to `lists`."""
        ranges = key_ranges(list(lines))
        for made in self._job.map_cached(stage, partial(list_shards, shown_under), ranges, ListShards):
            for heading, shards in made.items():
                lists.setdefault(heading, []).extend(shard.name for shard in shards)
                yield from shards
