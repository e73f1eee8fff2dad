"""All the site's data: the articles, the lists to browse and the search tables.

It is made in three stages, each of many cached tasks: blocks give lines, ranges of those give the entries and
more lines, and ranges of all lines give the other tables and the lists.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property, partial
from itertools import chain, starmap

from prelingc.formats.articles.directions import Languages
from prelingc.formats.articles.links import linked_blocks
from prelingc.formats.articles.rendering import block_renderer
from prelingc.formats.contract.job import Job
from prelingc.formats.site.articles import entry_names, site_look
from prelingc.formats.site.entries import Entries, entries_in
from prelingc.formats.site.lists import ListLines, ListShards, bar_of, list_shards
from prelingc.formats.site.rows import BlockLines, block_lines
from prelingc.formats.site.search_index import TRANSLATION_TABLES, WORD_TABLES, TableLines
from prelingc.formats.site.shards import Shard, table_shards
from prelingc.formats.site.sorted_lines import Range, SortedLines, key_ranges
from prelingc.ir.derived.languages import headword_order
from prelingc.ir.derived.searching import search_rules
from prelingc.ir.text.markup import PLAIN
from prelingc.language.order import Order


class Contents:
    def __init__(self, job: Job, languages: Languages, media_prefix: str, is_packed: bool) -> None:
        self._job = job
        self._layout = job.dictionary.layout
        self._render = block_renderer(job, site_look(media_prefix), languages, media_prefix)
        self._is_packed = is_packed
        self.rules = search_rules(job.dictionary.properties)
        searched = (*WORD_TABLES, *TRANSLATION_TABLES)
        self._table_lines: dict[str, list[SortedLines]] = {name: [] for name in searched}
        #: Filled as `shards` goes. A table has each shard's name and first key, a list each one's name.
        self.tables: dict[str, list[tuple[str, str]]] = {name: [] for name in ("entries", *searched)}
        self.letters: dict[str, list[str]] = {}
        self.groups: dict[str, list[str]] = {}
        self.headwords = 0
        #: The rows by their keys. They are large, and kept only for plain pages.
        self.ranges: list[Range] = []

    @cached_property
    def order(self) -> Order:
        return headword_order(self._job.dictionary.properties, self._job.warn)

    def shards(self) -> Iterator[Shard]:
        """Each stage is started as soon as it can be, so that the workers are never short of work."""
        blocks = self._block_lines()
        order = self.order
        rows = []
        for block in blocks:
            rows.append(block.rows)
            self._collect(block.tables)
        stages = [self._search_tables("translations", TRANSLATION_TABLES)]
        lists = []
        for entries in self._entries(key_ranges(rows)):
            self.headwords += sum(use.words for use in entries.lists.uses)
            lists.append(entries.lists)
            self._collect(entries.tables)
            yield from self._in_table("entries", entries.shards)
        stages += (
            self._search_tables("words", WORD_TABLES),
            self._letters(lists, order),
            self._groups(lists, order),
        )
        yield from chain(*stages)

    def _entries(self, ranges: list[Range]) -> Iterator[Entries]:
        self.ranges = ranges if self._job.options.site_url else []
        make = partial(entries_in, self.order, self.rules, self._is_packed)
        return self._job.map_cached("entries", make, ranges, Entries)

    def _block_lines(self) -> Iterator[BlockLines]:
        job = self._job
        blocks = linked_blocks(job, list(entry_names(job.dictionary.blocks, self._layout.sense)))
        return job.map_cached(
            "rows", partial(block_lines, self._layout, self.rules, self._render), blocks, BlockLines
        )

    def _collect(self, tables: TableLines) -> None:
        for name, lines in tables.items():
            self._table_lines[name].append(lines)

    def _in_table(self, name: str, shards: list[Shard]) -> list[Shard]:
        self.tables[name] += ((shard.name, shard.first_key) for shard in shards)
        return shards

    def _search_tables(self, stage: str, names: Iterable[str]) -> Iterator[Shard]:
        ranges = {name: key_ranges(self._table_lines[name]) for name in names}
        owners = [name for name, listed in ranges.items() for _ in listed]
        made = self._job.map_cached(
            stage, partial(table_shards, self._is_packed), list(chain(*ranges.values())), list[Shard]
        )
        return chain.from_iterable(starmap(self._in_table, zip(owners, made, strict=True)))

    def _letters(self, lines: list[ListLines], order: Order) -> Iterator[Shard]:
        bar = bar_of((use for each in lines for use in each.uses), order)
        self.letters = {first: [] for first, *_ in bar}
        shown_under = {other: first for first, *others in bar for other in others}
        ranges = key_ranges([each.letters for each in lines])
        made = self._job.map_cached(
            "letters", partial(list_shards, self._is_packed, shown_under), ranges, ListShards
        )
        return _in_lists(self.letters, made)

    def _groups(self, lines: list[ListLines], order: Order) -> Iterator[Shard]:
        """The declared groups come first, in their order, and the others in that of the alphabet."""
        used = sorted({name.decode() for each in lines for name in each.group_names})
        declared = map(PLAIN.translate, self._layout.group_names.values())
        self.groups = {name: [] for name in [*declared, *map(used.__getitem__, order.indexes(used))]}
        ranges = key_ranges([each.groups for each in lines])
        made = self._job.map_cached("groups", partial(list_shards, self._is_packed, {}), ranges, ListShards)
        return _in_lists(self.groups, made)


def _in_lists(lists: dict[str, list[str]], made: Iterable[ListShards]) -> Iterator[Shard]:
    for by_heading in made:
        for heading, shards in by_heading.items():
            lists[heading] += (shard.name for shard in shards)
            yield from shards
