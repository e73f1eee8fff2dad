"""The lines of the tables that the site's script searches, by the rules of language/ranking.py."""

import textwrap
from collections.abc import Callable, Iterable
from itertools import compress, repeat
from typing import NamedTuple

from prelingc.formats.site.shards import Record, records
from prelingc.formats.site.sorted_lines import Line, SortedLines, joined, packed
from prelingc.language.folding import further_keys, raw_keys, search_key
from prelingc.language.search_rules import SearchRules

#: The tables' names in the script.
WORD_TABLES = ("words", "phrases", "byLength", "byRest")
TRANSLATION_TABLES = ("translations", "inTranslations")

# A text is listed once for each of its words, so a long one would make the index grow quadratically.
_LONGEST_PHRASE, _PIECE = 200, 100

#: Some lines for some of those tables.
TableLines = dict[str, SortedLines]
_FurtherKeys = Callable[[str], Iterable[tuple[int, str]]]


class _Keyed(NamedTuple):
    """A text and its record stand here once for each of the text's keys."""

    keys: list[bytes]
    texts: list[bytes]
    records: list[Record]


def headword_lines(
    rules: SearchRules, words: list[bytes], keys: list[bytes], listed: list[Record]
) -> TableLines:
    """`keys` has the first key of each word."""
    keyed = _with_further_keys(_Keyed(keys, words, listed), rules.further_word_keys)
    return _word_lines(keyed) | {"phrases": _inner_word_lines(keyed)}


def form_lines(rules: SearchRules, forms: list[bytes], headwords: list[bytes]) -> TableLines:
    return _word_lines(_leading_to(forms, headwords, rules.further_word_keys))


def translation_lines(translations: list[bytes], headwords: list[bytes]) -> TableLines:
    keyed = _leading_to(translations, headwords, further_keys)
    return {
        "translations": _sorted(keyed.keys, keyed.records),
        "inTranslations": _inner_word_lines(_with_long_ones_cut(keyed)),
    }


def _leading_to(texts: list[bytes], headwords: list[bytes], further: _FurtherKeys) -> _Keyed:
    return _with_further_keys(_Keyed(raw_keys(texts), texts, records(texts, repeat(b""), headwords)), further)


def _with_further_keys(first: _Keyed, keys_of: _FurtherKeys) -> _Keyed:
    further = list(keys_of(b"\n".join(first.texts).decode()))
    return _Keyed(
        first.keys + [key.encode() for _, key in further],
        first.texts + [first.texts[index] for index, _ in further],
        first.records + [first.records[index] for index, _ in further],
    )


def _with_long_ones_cut(keyed: _Keyed) -> _Keyed:
    """A long definition is also listed in pieces, so that each of its words finds it."""
    if max(map(len, keyed.texts), default=0) <= _LONGEST_PHRASE:
        return keyed
    keys, texts, listed = map(list, keyed)
    for text, whole in dict.fromkeys(zip(keyed.texts, keyed.records, strict=True)):
        if len(text) > _LONGEST_PHRASE and len(long := text.decode()) > _LONGEST_PHRASE:
            pieces = textwrap.wrap(long, _PIECE, break_long_words=False, break_on_hyphens=False)
            for number, piece in enumerate(pieces):
                shown = f"{'…' if number else ''}{piece}{'…' if number + 1 < len(pieces) else ''}".encode()
                # The space in front makes its first word an inner one.
                keys.append(b" " + search_key(piece).encode())
                texts.append(shown)
                listed.append(shown + whole.removeprefix(text))
    return _Keyed(keys, texts, listed)


def _word_lines(words: _Keyed) -> TableLines:
    # A near word has the query's first character and about its length, or else the rest of its characters.
    keys = list(map(bytes.decode, words.keys))
    return {
        "words": _sorted(words.keys, words.records),
        "byLength": _sorted([(key[:1] + str(len(key)).zfill(3)).encode() for key in keys], words.texts),
        "byRest": _sorted([key[1:].encode() for key in keys], words.texts),
    }


def _sorted(keys: list[bytes], listed: list[Record]) -> SortedLines:
    return packed(sorted(joined(keys, listed)))


def _inner_word_lines(phrases: _Keyed) -> SortedLines:
    """Each key from each word on but the first. A round drops one more word of every key."""
    keys, listed = phrases.keys, phrases.records
    if max(map(len, phrases.texts), default=0) > _LONGEST_PHRASE:
        keys = [
            key if len(text.decode()) <= _LONGEST_PHRASE else b""
            for key, text in zip(keys, phrases.texts, strict=True)
        ]
    lines: list[Line] = []
    while listed:
        rests = [key.partition(b" ")[2] for key in keys]
        keys, listed = list(filter(None, rests)), list(compress(listed, rests))
        lines += joined(keys, listed)
    return packed(sorted(lines))
