"""The `.dic` file: a count, then one `word/flags description` a line."""

import re
from collections.abc import Iterator
from typing import NamedTuple
from unicodedata import normalize

from prelingc.supplements.hunspell.affix_file import AffixFile
from prelingc.supplements.hunspell.decoding import STRAY_BYTE
from prelingc.supplements.hunspell.notation import Flags, values_of
from prelingc.text.spans import Fault, Span, error, warning

_COUNT = re.compile(r"\s*[0-9]+(?![^\s#/])")
# A word may hold spaces. It ends at a slash, a tab, or a field such as "po:noun".
_LINE = re.compile(r"\n((?:[^/\\ \t\n]++|\\/?| ++(?![^\s/]{2}:))*+)(?:/([^ \t\n]*))?(.*)")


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
                may_name_lemma = "st:" in description or notation.description_aliases
                named = values_of("st:", notation.description(description)) if may_name_lemma else []
                lemma = normalize("NFC", affixes.without_ignored(named[0]) if named else word)
                self.by_lemma.setdefault(lemma, []).append(Stem(word, notation.flags(flags), description))

    def of(self, lemma: str) -> list[Stem]:
        return self.by_lemma.get(normalize("NFC", lemma), [])

    def __iter__(self) -> Iterator[Stem]:
        return (stem for stems in self.by_lemma.values() for stem in stems)
