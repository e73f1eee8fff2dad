"""The `.dic` file: a count, then one `word/flags description` a line."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple
from unicodedata import normalize

from prelingc.supplements.hunspell.affix_file import AffixFile
from prelingc.supplements.hunspell.decoding import STRAY_BYTE
from prelingc.supplements.hunspell.notation import DERIVATION, SEPARABLE_PREFIX, Flags, values_of
from prelingc.text.spans import Fault, Span, error, warning

_COUNT = re.compile(r"\s*[0-9]+(?![^\s#/])")
# A word may hold spaces. It ends at a slash, a tab, or a field such as "po:noun".
_LINE = re.compile(r"\n((?:[^/\\ \t\n]++|\\/?| ++(?![^\s/]{2}:))*+)(?:/([^ \t\n]*))?(.*)")
_RESTRICTIONS = ("NEEDAFFIX", "ONLYINCOMPOUND", "FORBIDDENWORD")


class Stem(NamedTuple):
    word: str
    flags: Flags
    description: str


class Stems:
    """By lemma: the `st:` field where there is one, since irregular forms are listed as words."""

    def __init__(self, text: str, affixes: AffixFile) -> None:
        self.faults: list[Fault] = []
        self.by_lemma: dict[str, list[Stem]] = {}
        if not _COUNT.match(text):
            message = "a Hunspell .dic file starts with a line that gives the number of its words"
            self.faults.append(error("bad-hunspell", message, Span(1)))
            return
        notation = affixes.notation
        has_stray_bytes = bool(STRAY_BYTE.search(text))
        for number, (written, flags, description) in enumerate(_LINE.findall(text), 2):
            word = affixes.without_ignored(written.strip(" ").replace("\\/", "/"))
            if has_stray_bytes and STRAY_BYTE.search(word):
                message = "this word is not in the encoding that the .aff file's SET line names"
                self.faults.append(warning("hunspell-line", message, Span(number)))
            elif word and not word.startswith("#"):
                stem = Stem(word, notation.flags(flags), description)
                may_name_lemma = "st:" in description or notation.description_aliases
                if may_name_lemma and (lemma := _named_lemma(fields := notation.description(description))):
                    if values_of(DERIVATION, fields):
                        # A derived word inflects for itself, and only its bare form leads to its source.
                        self.by_lemma.setdefault(normalize("NFC", word), []).append(stem)
                        stem = stem._replace(flags=stem.flags & affixes.flags(*_RESTRICTIONS))
                    word = affixes.without_ignored(lemma)
                self.by_lemma.setdefault(normalize("NFC", word), []).append(stem)

    def of(self, lemma: str) -> list[Stem]:
        return self.by_lemma.get(normalize("NFC", lemma), [])

    def spelled(self, word: str) -> list[Stem]:
        """Whatever their lemma."""
        return self._by_word.get(word, [])

    @cached_property
    def _by_word(self) -> dict[str, list[Stem]]:
        by_word: dict[str, list[Stem]] = {}
        for stem in self:
            by_word.setdefault(stem.word, []).append(stem)
        return by_word

    def __iter__(self) -> Iterator[Stem]:
        return (stem for stems in self.by_lemma.values() for stem in stems)


def _named_lemma(fields: list[str]) -> str:
    """A verb's prefix is named apart from its stem: "viszontlátta pr:viszont st:lát"."""
    stems = values_of("st:", fields)
    return (
        "".join([*values_of("pr:", fields), *values_of(SEPARABLE_PREFIX, fields), stems[0]]) if stems else ""
    )
