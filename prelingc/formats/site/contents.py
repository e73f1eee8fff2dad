"""All the site's data: the articles, the lists to browse and the search tables."""

import operator
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from prelingc.formats.shared.columns import split_articles
from prelingc.formats.shared.directions import Languages
from prelingc.formats.shared.job import Job
from prelingc.formats.shared.rendering import render_articles
from prelingc.formats.site.articles import entry_links, styled_articles
from prelingc.formats.site.search_index import translation_lines, translation_tables, word_tables, words_of
from prelingc.formats.site.shards import Line, Shard, line, list_shards, record
from prelingc.ir.article import Layout
from prelingc.ir.block import Block
from prelingc.ir.entry import ATTRIBUTES, SHORT, split_list
from prelingc.ir.languages import headword_order
from prelingc.ir.markup import PLAIN
from prelingc.language.folding import first_keys
from prelingc.language.letters import by_letter

_GLOSS_CHARACTERS = 60


class _Listing(NamedTuple):
    """What the lists of words need of each row of a block."""

    glosses: list[str]
    attributes: list[str]


class Contents:
    def __init__(self, job: Job, languages: Languages, folder_address: str) -> None:
        self._job = job
        headwords = job.dictionary.headwords()
        layout = partial(styled_articles, languages, job.labels, f"{folder_address}/")
        self._rendered = render_articles(job, entry_links(headwords), layout, f"{folder_address}/")
        self._listings = job.map_cached("listings", _listing, job.dictionary.blocks, _Listing)
        self._translations = translation_lines(job)
        self._rows: dict[str, list[int]] = {}
        for row, headword in enumerate(headwords):
            self._rows.setdefault(headword, []).append(row)
        #: Filled as `shards` goes. A table has each shard's name and first key, a list each one's name.
        self.tables: dict[str, list[tuple[str, str]]] = {}
        self.letters: list[tuple[str, list[str]]] = []
        self.groups: list[tuple[str, list[str]]] = []

    def shards(self) -> Iterator[Shard]:
        listings = list(self._listings)
        by_row = [gloss for each in listings for gloss in each.glosses]
        glosses = {
            word: by_row[rows[0]] if len(rows) == 1 else _shortened(map(by_row.__getitem__, rows))
            for word, rows in self._rows.items()
        }
        articles = [article for block in self._rendered for article in split_articles(block)]
        # The workers sort the tables of the search meanwhile.
        tasks = [
            partial(translation_tables, list(self._translations)),
            partial(word_tables, words_of(self._job, glosses)),
        ]
        searched = self._job.map_tasks(operator.call, tasks)
        words = list(glosses)
        letters = by_letter(words, headword_order(self._job.dictionary.properties, self._job.warn))
        lettered = [(each.heading, [words[index] for index in each.indexes]) for each in letters]
        grouped = self._by_group((word for _, listed in lettered for word in listed), listings)
        for lists, catalogue in (lettered, self.letters), (grouped, self.groups):
            for heading, listed in lists:
                shards = list(list_shards([line("", record((word, glosses[word]))) for word in listed]))
                catalogue.append((heading, [each.name for each in shards]))
                yield from shards
        yield from self._listed("entries", list_shards(sorted(self._entry_lines(articles))))
        for tables in searched:
            for name, shards in tables.items():
                yield from self._listed(name, shards)

    def _listed(self, table: str, shards: Iterable[Shard]) -> Iterator[Shard]:
        listed = self.tables[table] = []
        for shard in shards:
            listed.append((shard.name, shard.first_key))
            yield shard

    def _entry_lines(self, articles: list[bytes]) -> Iterator[Line]:
        """Each headword with the articles of its homographs. They are let go of as they are used."""
        for key, (word, rows) in zip(first_keys(list(self._rows)), self._rows.items(), strict=True):
            yield line(key, record([word, *[articles[row].decode() for row in rows]]))
            for row in rows:
                articles[row] = b""

    def _by_group(self, words: Iterable[str], listings: list[_Listing]) -> list[tuple[str, list[str]]]:
        """The declared groups come first, in their order."""
        dictionary = self._job.dictionary
        layout = Layout(dictionary.properties, dictionary.width)
        cells = [cell for each in listings for cell in each.attributes]
        groups = {cell: list(map(PLAIN.translate, layout.groups(cell))) for cell in set(cells)}
        members: dict[str, dict[str, None]] = {
            PLAIN.translate(name): {} for name in layout.group_names.values()
        }
        for word in words if any(groups.values()) else ():
            for row in self._rows[word]:
                for name in groups[cells[row]]:
                    members.setdefault(name, {})[word] = None
        return [(name, list(listed)) for name, listed in members.items() if name and listed]


def _listing(block: Block) -> _Listing:
    columns = block.raw_columns()
    cells = PLAIN.translate_column(columns[SHORT])
    glosses = [_shortened(split_list(cell.decode()[: 4 * _GLOSS_CHARACTERS])) for cell in cells]
    return _Listing(glosses, list(map(bytes.decode, columns[ATTRIBUTES])))


def _shortened(glosses: Iterable[str]) -> str:
    text = ", ".join(filter(None, dict.fromkeys(glosses)))
    return text if len(text) <= _GLOSS_CHARACTERS else text[: _GLOSS_CHARACTERS - 1] + "…"
