"""Chooses the writing systems of the headwords and of the translations."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from prelingc.diagnostics import Severity
from prelingc.formats.contract.source import Source
from prelingc.formats.reading.lexicons import require_writing_systems
from prelingc.text.spans import Fault, Span


class WritingSystems(NamedTuple):
    """Each list has the chosen one first."""

    headwords: list[str]
    translations: list[str]

    def note(self) -> Iterator[Fault]:
        if others := [*self.headwords[1:], *self.translations[1:]]:
            message = (
                f"the headwords are in {''.join(self.headwords[:1])} and the translations in "
                f"{''.join(self.translations[:1]) or 'none'}; "
                f"--writing-system chooses among {', '.join(others)}"
            )
            yield Fault(Severity.NOTE, "writing-systems", message, Span(0, 0))


def is_audio(tag: str) -> bool:
    """Such a form holds the name of a recording."""
    return tag.lower().endswith("-audio")


def is_phonetic(tag: str) -> bool:
    return "-fonipa" in tag.lower()


def choose(entries: Iterable[Element], source: Source) -> WritingSystems:
    """Unless the user says: the first in the file that is at least half as common as any other."""
    headwords: Counter[str] = Counter()
    translations: Counter[str] = Counter()
    for entry in entries:
        headwords.update(_tags(entry, "lexical-unit/form", "citation/form"))
        translations.update(_tags(entry, "sense/gloss", "sense/definition/form"))
    wanted = [each.lower() for each in source.options.writing_systems]
    require_writing_systems(source, [*headwords, *translations])

    def ranked(counts: Counter[str]) -> list[str]:
        most = max(counts.values(), default=0)
        return sorted(
            counts,
            key=lambda tag: (
                [*wanted, tag.lower()].index(tag.lower()),
                2 * counts[tag] < most,
                is_phonetic(tag),
            ),
        )

    return WritingSystems(ranked(headwords), ranked(translations))


def _tags(entry: Element, *paths: str) -> Iterator[str]:
    tags = (each.get("lang", "") for path in paths for each in entry.iterfind(path))
    return (tag for tag in dict.fromkeys(tags) if not is_audio(tag))
