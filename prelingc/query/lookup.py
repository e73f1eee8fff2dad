"""Finds a word in any dictionary, trying ever looser matches."""

import unicodedata
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from prelingc.driver.options import Options
from prelingc.formats import ling
from prelingc.formats.contract.lexicon import Lexicon
from prelingc.ir.entry import Entry
from prelingc.language.ranking import MatchKind
from prelingc.query.opening import open_source

if TYPE_CHECKING:
    from prelingc.query.search import Hit

#: How many words a looser search shows.
MOST_WORDS = 50


class Match(NamedTuple):
    kind: MatchKind
    entry: Entry


class Answer(NamedTuple):
    matches: list[Match]
    suggestions: tuple[str, ...] = ()
    #: How many more words were found.
    more: int = 0
    of_whole_entry: tuple[str, ...] = ()


def open_lexicon(path: str, options: Options) -> Lexicon:
    """A text source is compiled to LING in memory."""
    kind, data = open_source(path, options)
    if not kind.open_lexicon:
        kind, data = ling.FORMAT, _compile(path, options)
    assert kind.open_lexicon
    return kind.open_lexicon(data, path)


def _compile(path: str, options: Options) -> bytes:
    from prelingc.driver.compilation import Compilation
    from prelingc.driver.run import Run

    run = Run(path, options)
    with run.running():
        (file,) = Compilation(run).render(path + ling.FORMAT.suffixes[0], ling.FORMAT, None, run.collector)
        return b"".join(file.chunks or ())


def completed(lexicon: Lexicon, answer: Answer) -> Answer:
    """With what it takes to show its entries in full."""
    for kind, entry in answer.matches:
        if kind in (MatchKind.ID, MatchKind.EXACT, MatchKind.FORM, MatchKind.FOLDED):
            entry.subentries = lexicon.subentries(entry)
    return answer._replace(of_whole_entry=lexicon.of_whole_entry)


def by_id(lexicon: Lexicon, word_id: str) -> Answer:
    return Answer([Match(MatchKind.ID, entry) for entry in lexicon.with_id(word_id)])


def by_word(lexicon: Lexicon, word: str) -> Answer:
    """Each step reads more of the file than the one before, so it is taken only when that finds nothing."""
    word = _as_stored(word)
    if matches := _as_typed(lexicon, word):
        return Answer(matches)
    from prelingc.query.search import Search

    search = Search(lexicon, word)
    if hits := search.folded() or search.wider():
        return _answer(lexicon, hits)
    return _answer(lexicon, search.translation_starts())._replace(suggestions=search.near_words())


def by_prefix(lexicon: Lexicon, prefix: str) -> Answer:
    from prelingc.query.search import Search

    search = Search(lexicon, _as_stored(prefix))
    return _answer(lexicon, search.completions() or search.translation_starts())


def _as_stored(word: str) -> str:
    return unicodedata.normalize("NFC", word.strip(" "))


def _as_typed(lexicon: Lexicon, word: str) -> list[Match]:
    exact = [Match(MatchKind.EXACT, entry) for entry in lexicon.named(word)]
    # An entry may list its own headword among its forms.
    return exact + [
        Match(MatchKind.FORM, each) for each in lexicon.inflected_as(word) if each.headword != word
    ]


def _answer(lexicon: Lexicon, hits: "Sequence[Hit]") -> Answer:
    """An entry is shown once, for its best hit."""
    words = list(dict.fromkeys(hit.word for hit in hits))
    shown_words = set(words[:MOST_WORDS])
    matches: list[Match] = []
    seen: set[str] = set()
    for hit in hits:
        if hit.word in shown_words:
            new = [entry for entry in hit.entries(lexicon) if repr(entry) not in seen]
            seen.update(map(repr, new))
            matches += (Match(hit.kind, entry) for entry in new)
    return Answer(matches, more=len(words) - len(shown_words))
