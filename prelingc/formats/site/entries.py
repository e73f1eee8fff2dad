"""The second stage: the rows in a range of keys become entries, one for each headword."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from prelingc.formats.site.lists import ListLines, list_lines
from prelingc.formats.site.search_index import TableLines, headword_lines
from prelingc.formats.site.shards import Shard, record, records, shards_of
from prelingc.formats.site.sorted_lines import Range, columns_of, joined
from prelingc.language.order import Order
from prelingc.language.search_rules import SearchRules

_GLOSS_CHARACTERS = 60
_SEMICOLON = ord(";")


class Entries(NamedTuple):
    #: Each headword with the articles of its homographs.
    shards: list[Shard]
    tables: TableLines
    lists: ListLines


class Word(NamedTuple):
    headword: str
    gloss: str
    #: One for each homograph.
    articles: list[str]


def _rows_by_word(headwords: list[bytes]) -> dict[bytes, list[int]]:
    rows_by_word: defaultdict[bytes, list[int]] = defaultdict(list)
    for row, headword in enumerate(headwords):
        rows_by_word[headword].append(row)
    return rows_by_word


def words_in(lines: Range) -> Iterator[Word]:
    _, headwords, glosses, _, articles = columns_of(lines, 5)
    for headword, rows in _rows_by_word(headwords).items():
        gloss = _each_once(b";".join(glosses[row] for row in rows))
        yield Word(
            headword.decode(), gloss.decode(), [articles[row].decode() for row in rows if articles[row]]
        )


def entries_in(order: Order, rules: SearchRules, is_packed: bool, lines: Range) -> Entries:
    keys, headwords, glosses, groups, articles = columns_of(lines, 5)
    rows_by_word = _rows_by_word(headwords)
    words, homographs = list(rows_by_word), list(rows_by_word.values())

    word_keys = [keys[rows[0]] for rows in homographs]
    entries = records(words, _per_word(articles, homographs, _filled_record))
    listed = records(words, map(_gloss, _per_word(glosses, homographs, b";".join)))
    memberships = _per_word(groups, homographs, b"\n".join) if any(groups) else []
    return Entries(
        shards_of(sorted(joined(word_keys, entries)), is_packed),
        headword_lines(rules, words, word_keys, listed),
        list_lines(order, list(map(bytes.decode, words)), listed, memberships),
    )


def _per_word(
    cells: list[bytes], homographs: list[list[int]], join: Callable[[list[bytes]], bytes]
) -> list[bytes]:
    return [cells[rows[0]] if len(rows) == 1 else join([cells[row] for row in rows]) for rows in homographs]


def _filled_record(articles: list[bytes]) -> bytes:
    """The row of a later sense has no article."""
    return record(filter(None, articles))


def _each_once(translations: bytes) -> bytes:
    return b", ".join(filter(None, dict.fromkeys(translations.split(b";"))))


def _gloss(translations: bytes) -> bytes:
    """What a list shows beside a word: each of its translations once, as far as there is room."""
    gloss = _each_once(translations) if _SEMICOLON in translations else translations
    if len(gloss) <= _GLOSS_CHARACTERS or len(text := gloss.decode()) <= _GLOSS_CHARACTERS:
        return gloss
    return f"{text[: _GLOSS_CHARACTERS - 1]}…".encode()
