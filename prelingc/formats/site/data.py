"""The site's data, cut small so that a first result needs one shard of the index and one page of articles."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from prelingc.formats.shared.columns import split_articles
from prelingc.formats.shared.forms import inflected_forms
from prelingc.formats.shared.job import Job
from prelingc.formats.shared.rendering import render_articles
from prelingc.formats.site.articles import entry_links, styled_articles
from prelingc.formats.site.letters import letters_of
from prelingc.ir.entry import SHORT, split_list
from prelingc.ir.markup import PLAIN
from prelingc.ir.properties import list_of
from prelingc.language.collation import Collation, fold_all

_PAGE_BYTES = 96_000
_SHARD_WORDS = 1000
_GLOSS_CHARACTERS = 60


class Hit(NamedTuple):
    word: str
    #: Of the headword, in alphabetical order.
    position: int
    gloss: str
    #: The headword, if `word` is an inflected form of it.
    lemma: str


class SiteData:
    def __init__(self, job: Job) -> None:
        self._job = job
        dictionary = job.dictionary
        self._headwords = dictionary.headwords()
        self._rows: dict[str, list[int]] = {}
        for row, headword in enumerate(self._headwords):
            self._rows.setdefault(headword, []).append(row)
        collation = Collation(list_of(dictionary.properties, "sortEquPatterns"))
        unsorted = list(self._rows)
        self._words = [unsorted[index] for index in collation.order(unsorted)]
        cells = [
            cell for block in dictionary.blocks for cell in PLAIN.translate_column(block.raw_columns()[SHORT])
        ]
        self._glosses = [_gloss([cells[row] for row in self._rows[word]]) for word in self._words]
        self.letters = letters_of(self._words, collation)
        #: Filled as the pages and shards are made: what each one starts with.
        self.page_starts: list[int] = []
        self.shard_keys: list[str] = []

    def pages(self) -> Iterator[list[tuple[str, str, list[str]]]]:
        """Headwords in order, each with its gloss and the articles of its homographs."""
        rendered = render_articles(self._job, entry_links(self._headwords), styled_articles)
        articles = [article for block in rendered for article in split_articles(block)]
        page: list[tuple[str, str, list[str]]] = []
        size = 0
        for position, (word, gloss) in enumerate(zip(self._words, self._glosses, strict=True)):
            homographs = [articles[row] for row in self._rows[word]]
            page.append((word, gloss, list(map(bytes.decode, homographs))))
            size += sum(map(len, homographs)) + len(word) + len(gloss)
            if size >= _PAGE_BYTES or position + 1 == len(self._words):
                self.page_starts.append(position + 1 - len(page))
                yield page
                page, size = [], 0

    def shards(self) -> Iterator[list[Hit]]:
        """Headwords and forms, in the order in which JavaScript compares their folded spellings."""
        hits = list(map(Hit, self._words, range(len(self._words)), self._glosses, [""] * len(self._words)))
        positions = {hit.word: hit.position for hit in hits}
        forms = ((form, self._headwords[row]) for row, _, form in inflected_forms(self._job.dictionary))
        hits += (Hit(form, positions[lemma], "", lemma) for form, lemma in dict.fromkeys(forms))
        keys = fold_all([hit.word for hit in hits])
        order = sorted(range(len(hits)), key=[key.encode("utf-16-be") for key in keys].__getitem__)
        for start in range(0, len(order), _SHARD_WORDS):
            self.shard_keys.append(keys[order[start]])
            yield [hits[index] for index in order[start : start + _SHARD_WORDS]]


def _gloss(cells: Sequence[bytes]) -> str:
    text = ", ".join(dict.fromkeys(split_list(b";".join(cells).decode()[: 4 * _GLOSS_CHARACTERS])))
    return text if len(text) <= _GLOSS_CHARACTERS else text[: _GLOSS_CHARACTERS - 1] + "…"
