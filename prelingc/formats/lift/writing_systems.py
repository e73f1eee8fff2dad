"""Chooses the writing systems of the headwords and of the translations."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from prelingc.diagnostics import Severity
from prelingc.text.spans import Fault, Span

_PHONETIC = frozenset({"fonipa", "ipa", "phonetic"})


class WritingSystems(NamedTuple):
    """Each list has the chosen one first."""

    headwords: list[str]
    translations: list[str]

    def reads_like(self, other: "WritingSystems") -> bool:
        """The order of the further gloss languages changes no entry."""
        return (self.headwords, self.translations[:1]) == (other.headwords, other.translations[:1])

    def note(self) -> Iterator[Fault]:
        if others := [*self.headwords[1:], *self.translations[1:]]:
            message = (
                f"the headwords are in {''.join(self.headwords[:1])} and the translations in "
                f"{''.join(self.translations[:1]) or 'none'}; "
                f"--writing-system chooses among {', '.join(others)}"
            )
            yield Fault(Severity.NOTE, "writing-systems", message, Span(0, 0))


@cache
def is_audio(tag: str) -> bool:
    """Such a form holds the name of a recording."""
    return tag.lower().endswith("-audio")


@cache
def is_phonetic(tag: str) -> bool:
    """Older projects name such a writing system themselves, as in `qaa-x-ipa`."""
    return not _PHONETIC.isdisjoint(tag.lower().split("-")[1:])


def is_same_language(first: str, second: str) -> bool:
    return first.lower().partition("-")[0] == second.lower().partition("-")[0]


class Tally:
    """How many entries have each writing system."""

    def __init__(self) -> None:
        self.headwords: Counter[str] = Counter()
        self.translations: Counter[str] = Counter()

    def add(self, entry: Element) -> None:
        units = entry.findall("lexical-unit") + entry.findall("citation")
        senses = entry.findall("sense")
        definitions = [each for sense in senses for each in sense.findall("definition")]
        glosses = [each for sense in senses for each in sense.findall("gloss")]
        _count(self.headwords, [form for unit in units for form in unit.findall("form")])
        _count(self.translations, glosses + [form for each in definitions for form in each.findall("form")])

    def choice(self, wanted: Sequence[str]) -> WritingSystems:
        """Unless the user says: the first in the file that is at least half as common as any other."""
        return WritingSystems(_ranked(self.headwords, wanted), _ranked(self.translations, wanted))


def _count(counts: Counter[str], forms: list[Element]) -> None:
    for tag in dict.fromkeys([each.get("lang", "") for each in forms]):
        counts[tag] += 1


def _ranked(counts: Counter[str], wanted: Sequence[str]) -> list[str]:
    tags, wanted = [tag for tag in counts if not is_audio(tag)], [each.lower() for each in wanted]
    most = max(map(counts.__getitem__, tags), default=0)
    return sorted(
        tags,
        key=lambda tag: ([*wanted, tag.lower()].index(tag.lower()), 2 * counts[tag] < most, is_phonetic(tag)),
    )
