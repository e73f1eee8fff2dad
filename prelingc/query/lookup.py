"""Finds a word in any dictionary, trying ever looser matches."""

import unicodedata
from collections.abc import Iterable, Iterator
from itertools import compress
from typing import NamedTuple

from prelingc.driver.options import Options
from prelingc.formats import ling
from prelingc.formats.shared.lexicon import Lexicon
from prelingc.ir.article import Article
from prelingc.language.collation import fold, fold_all
from prelingc.query.opening import open_source

PREFIX_WORDS = 50
_SUGGESTIONS = 5


class Match(NamedTuple):
    #: "exact", "form", "folded", "prefix" or "id".
    kind: str
    article: Article


class Answer(NamedTuple):
    matches: list[Match]
    suggestions: tuple[str, ...] = ()
    #: How many more words have the prefix.
    more: int = 0


def open_lexicon(path: str, options: Options) -> Lexicon:
    """A text source is compiled to LING in memory."""
    kind, data = open_source(path, options)
    if not kind.lexicon:
        kind, data = ling.FORMAT, _compile(path, options)
    lexicon: Lexicon = kind.load(kind.lexicon)(data, path)
    return lexicon


def _compile(path: str, options: Options) -> bytes:
    from prelingc.driver.compilation import Compilation
    from prelingc.driver.run import Run

    run = Run(path, options)
    with run.running():
        (file,) = Compilation(run).render(path + ling.FORMAT.suffixes[0], ling.FORMAT, None, run.collector)
        return b"".join(file.chunks or ())


def by_id(lexicon: Lexicon, word_id: str) -> Answer:
    return Answer([Match("id", article) for article in lexicon.with_id(word_id)])


def by_word(lexicon: Lexicon, word: str) -> Answer:
    word = _as_stored(word)
    exact = [Match("exact", article) for article in lexicon.named(word)]
    if matches := exact + [Match("form", article) for article in lexicon.inflected_as(word)]:
        return Answer(matches)
    words = list(dict.fromkeys(lexicon.words()))
    folded, wanted = fold_all(words), fold(word)
    if matches := list(_entries(lexicon, compress(words, map(wanted.__eq__, folded)), "folded")):
        return Answer(matches)
    return Answer([], _near(wanted, dict(zip(reversed(folded), reversed(words), strict=True))))


def by_prefix(lexicon: Lexicon, prefix: str) -> Answer:
    words = list(dict.fromkeys(lexicon.words(forms=False)))
    wanted = fold(_as_stored(prefix))
    found = sorted(pair for pair in zip(fold_all(words), words, strict=True) if pair[0].startswith(wanted))
    matches = [Match("prefix", each) for _, word in found[:PREFIX_WORDS] for each in lexicon.named(word)]
    return Answer(matches, more=max(len(found) - PREFIX_WORDS, 0))


def _as_stored(word: str) -> str:
    return unicodedata.normalize("NFC", word.strip(" "))


def _entries(lexicon: Lexicon, words: Iterable[str], kind: str) -> Iterator[Match]:
    seen: list[Article] = []
    for word in words:
        new = [each for each in lexicon.named(word) + lexicon.inflected_as(word) if each not in seen]
        seen += new
        yield from (Match(kind, article) for article in new)


def _near(wanted: str, spellings: dict[str, str]) -> tuple[str, ...]:
    from difflib import get_close_matches

    # A slip seldom changes both ends of a word, and difflib is too slow to try half a million.
    first, last, size = wanted[:1], wanted[-2:], len(wanted)
    likely = [
        each for each in spellings if abs(len(each) - size) < 3 and (each[:1] == first or each[-2:] == last)
    ]
    return tuple(spellings[each] for each in get_close_matches(wanted, likely, _SUGGESTIONS, 0.7))
