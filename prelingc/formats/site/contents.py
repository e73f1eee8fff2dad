"""All the site's data: the articles, the lists to browse and the search tables."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from prelingc.formats.shared.columns import Articles, split_articles
from prelingc.formats.shared.directions import Languages
from prelingc.formats.shared.job import Job
from prelingc.formats.shared.rendering import render_articles
from prelingc.formats.site.articles import entry_links, styled_articles
from prelingc.formats.site.search_index import search_tables
from prelingc.formats.site.shards import Line, Shard, line, list_shards, record, table_shards
from prelingc.ir.article import Layout
from prelingc.ir.entry import ATTRIBUTES, SHORT, split_list
from prelingc.ir.languages import headword_order
from prelingc.ir.markup import PLAIN
from prelingc.language.folding import first_keys
from prelingc.language.letters import by_letter

_GLOSS_CHARACTERS = 60


class Contents:
    def __init__(self, job: Job, languages: Languages, folder_address: str) -> None:
        self._job = job
        headwords = job.dictionary.headwords()
        layout = partial(styled_articles, languages, job.labels, f"{folder_address}/")
        self._rendered = render_articles(job, entry_links(headwords), layout, f"{folder_address}/")
        self._rows: dict[str, list[int]] = {}
        for row, headword in enumerate(headwords):
            self._rows.setdefault(headword, []).append(row)
        #: Filled as `shards` goes. A table has each shard's name and first key, a list each one's name.
        self.tables: dict[str, list[tuple[str, str]]] = {}
        self.letters: list[tuple[str, list[str]]] = []
        self.groups: list[tuple[str, list[str]]] = []

    def shards(self) -> Iterator[Shard]:
        cells = self._column(SHORT)
        glosses = {word: _gloss([cells[row] for row in rows]) for word, rows in self._rows.items()}
        words = list(glosses)
        letters = by_letter(words, headword_order(self._job.dictionary.properties, self._job.warn))
        lettered = [(each.heading, [words[index] for index in each.indexes]) for each in letters]
        grouped = self._by_group(word for _, listed in lettered for word in listed)
        for lists, catalogue in (lettered, self.letters), (grouped, self.groups):
            for heading, listed in lists:
                shards = list(list_shards([line("", record((word, glosses[word]))) for word in listed]))
                catalogue.append((heading, [each.name for each in shards]))
                yield from shards
        yield from self._table("entries", self._entry_lines(self._rendered))
        for name, lines in search_tables(self._job, glosses):
            yield from self._table(name, lines)

    def _table(self, name: str, lines: Iterable[Line]) -> Iterator[Shard]:
        listed = self.tables[name] = []
        for shard in table_shards(lines):
            listed.append((shard.name, shard.first_key))
            yield shard

    def _entry_lines(self, rendered: Iterable[Articles]) -> Iterator[Line]:
        """Each headword with the articles of its homographs."""
        articles = [article for block in rendered for article in split_articles(block)]
        for key, (word, rows) in zip(first_keys(list(self._rows)), self._rows.items(), strict=True):
            yield line(key, record([word, *(articles[row].decode() for row in rows)]))

    def _by_group(self, words: Iterable[str]) -> list[tuple[str, list[str]]]:
        """The declared groups come first, in their order."""
        dictionary = self._job.dictionary
        layout = Layout(dictionary.properties, dictionary.width)
        cells = self._column(ATTRIBUTES)
        groups = {cell: list(map(PLAIN.translate, layout.groups(cell.decode()))) for cell in set(cells)}
        members: dict[str, dict[str, None]] = {
            PLAIN.translate(name): {} for name in layout.group_names.values()
        }
        for word in words if any(groups.values()) else ():
            for row in self._rows[word]:
                for name in groups[cells[row]]:
                    members.setdefault(name, {})[word] = None
        return [(name, list(listed)) for name, listed in members.items() if name and listed]

    def _column(self, field: int) -> list[bytes]:
        return [cell for block in self._job.dictionary.blocks for cell in block.raw_columns()[field]]


def _gloss(cells: Sequence[bytes]) -> str:
    plain = " ;".join(PLAIN.translate(cell.decode()) for cell in cells[:_GLOSS_CHARACTERS])
    text = ", ".join(dict.fromkeys(split_list(plain[: 4 * _GLOSS_CHARACTERS])))
    return text if len(text) <= _GLOSS_CHARACTERS else text[: _GLOSS_CHARACTERS - 1] + "…"
