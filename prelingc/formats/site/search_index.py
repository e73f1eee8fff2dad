"""The lines of the tables that the site's script searches, by the rules of language/ranking.py."""

from collections.abc import Iterator, Sequence
from itertools import compress, repeat
from typing import NamedTuple

from prelingc.formats.site.shards import record, table_keys
from prelingc.formats.site.sorted_lines import Line, SortedLines, joined, packed
from prelingc.language.folding import first_keys, further_keys

#: The tables' names in the script.
TABLES = ("words", "phrases", "byLength", "byRest", "translations", "inTranslations")

# A text is listed once for each of its words, so a long one would make the index grow quadratically.
_LONGEST_PHRASE = 200

#: Some lines for some of the `TABLES`.
TableLines = dict[str, SortedLines]


class _Keyed(NamedTuple):
    """A text and its record stand here once for each of the text's keys."""

    keys: list[str]
    texts: list[str]
    records: list[bytes]


def headword_lines(words: list[str], records: list[bytes]) -> TableLines:
    keyed = _keyed(words, records)
    return _word_lines(keyed) | {"phrases": packed(sorted(_inner_word_lines(keyed)))}


def form_lines(forms: list[str], headwords: Sequence[str]) -> TableLines:
    return _word_lines(_keyed(forms, _leading_to(forms, headwords)))


def translation_lines(translations: list[str], headwords: Sequence[str]) -> TableLines:
    keyed = _keyed(translations, _leading_to(translations, headwords))
    return {
        "translations": _sorted(keyed.keys, keyed.records),
        "inTranslations": packed(sorted(_inner_word_lines(keyed))),
    }


def _leading_to(texts: Sequence[str], headwords: Sequence[str]) -> list[bytes]:
    return list(map(record, zip(texts, repeat(""), headwords)))


def _keyed(texts: list[str], records: list[bytes]) -> _Keyed:
    further = list(further_keys(texts))
    return _Keyed(
        first_keys(texts) + [key for _, key in further],
        texts + [texts[index] for index, _ in further],
        records + [records[index] for index, _ in further],
    )


def _word_lines(words: _Keyed) -> TableLines:
    # A near word has the query's first character and about its length, or else the rest of its characters.
    bare = list(map(record, words.texts))
    return {
        "words": _sorted(words.keys, words.records),
        "byLength": _sorted([key[:1] + str(len(key)).zfill(3) for key in words.keys], bare),
        "byRest": _sorted([key[1:] for key in words.keys], bare),
    }


def _sorted(keys: list[str], records: list[bytes]) -> SortedLines:
    return packed(sorted(joined(table_keys(keys), records)))


def _inner_word_lines(phrases: _Keyed) -> Iterator[Line]:
    """Each key from each word on but the first. A round drops one more word of every key."""
    keys = [
        key if len(text) <= _LONGEST_PHRASE else ""
        for key, text in zip(phrases.keys, phrases.texts, strict=True)
    ]
    records = phrases.records
    while records:
        rests = [key.partition(" ")[2] for key in keys]
        keys, records = list(filter(None, rests)), list(compress(records, rests))
        yield from joined(table_keys(keys), records)
