"""Decides what each marker of a file holds: by `--columns`, else by MDF's meaning."""

import tomllib
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.formats.contract.source import Source
from prelingc.formats.toolbox.fields import MarkedField
from prelingc.options.reading import column_mapping

_KNOWN = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_ROLES = {marker: role for role, markers in _KNOWN["roles"].items() for marker in markers.split()}
_IN_A_LANGUAGE = {stem: role for role, stem in _KNOWN["in_a_language"].items()}
_LABELS: dict[str, str] = _KNOWN["labels"]
_OF_THE_ENTRY = _KNOWN["other"]["of_the_entry"].split()
_MDF_LANGUAGES = {"e": "English", "n": "national", "r": "regional"}
_OWN_NAMES = {"ipa": "phonetic", "example": "examples", "word_id": "identity"}
_MAY_BE_NAMED = {*_KNOWN["roles"], *_IN_A_LANGUAGE.values(), "roots", "groups", "identity"}


class Meaning(NamedTuple):
    #: Empty for a field that is only labelled.
    role: str
    label: str = ""
    is_of_the_entry: bool = False


class Markers(NamedTuple):
    meanings: dict[str, Meaning]
    #: That of the translations, and the others that the file has glosses in.
    language: str
    other_languages: list[str]

    def with_role(self, role: str) -> list[str]:
        return [marker for marker, meaning in self.meanings.items() if meaning.role == role]


def understand(fields: Sequence[MarkedField], source: Source) -> Markers:
    """`fields` are those that hold text."""
    counts = Counter(each.marker for each in fields)
    stated = _stated(source, counts)
    glossed: Counter[str] = Counter()
    for marker, count in counts.items():
        if _parts(marker)[0] in ("g", "d"):
            glossed[_parts(marker)[1]] += count
    language = _chosen_language(glossed, stated, source)
    meanings = {marker: stated.get(marker) or _standard(marker, language, counts) for marker in counts}
    taken = {each.role for each in stated.values()} & {"headword", "translations"}
    for marker, meaning in meanings.items():
        if meaning.role in taken and marker not in stated:
            meanings[marker] = _labelled(marker)
    markers = Markers(meanings, language, [each for each in glossed if each != language])
    if fields and not (
        markers.with_role("headword") and markers.with_role("translations") + markers.with_role("notes")
    ):
        raise _unclear(markers, fields, source)
    return markers


def _parts(marker: str) -> tuple[str, str]:
    """Its stem and its language."""
    stem, _, language = marker.partition("_")
    if not language and len(marker) == 2 and marker[0] in _IN_A_LANGUAGE and marker[1] in _MDF_LANGUAGES:
        return marker[0], _MDF_LANGUAGES[marker[1]]
    return (stem[0], language) if language and stem in ("ge", "de", "xe") else (stem, language)


def _stated(source: Source, counts: Counter[str]) -> dict[str, Meaning]:
    stated = {}
    for name, column in column_mapping(source.options.columns) if source.options.columns else ():
        if (marker := column.lstrip("\\")) not in counts:
            message = f"no field has the marker {quote(marker)}; the file has {', '.join(list(counts)[:60])}"
            raise failure("unknown-column", message, Location(source.path))
        role = _OWN_NAMES.get(name.lower(), name.lower())
        stated[marker] = Meaning(role) if role in _MAY_BE_NAMED else Meaning("", name)
    return stated


def _chosen_language(glossed: Counter[str], stated: dict[str, Meaning], source: Source) -> str:
    """Unless the user says: the first in the file that has at least half as many glosses as any other."""
    by_name = {each.lower(): each for each in glossed}
    for wanted in source.options.writing_systems:
        if wanted.lower() not in by_name:
            message = f"there are no glosses in {quote(wanted)}; the file has them in {', '.join(glossed)}"
            raise failure("unknown-writing-system", message, Location(source.path))
        return by_name[wanted.lower()]
    named = [_parts(marker)[1] for marker, meaning in stated.items() if meaning.role == "translations"]
    common = [each for each, count in glossed.items() if 2 * count >= max(glossed.values())]
    return next(iter([*filter(None, named), *common]), "")


def _standard(marker: str, language: str, counts: Counter[str]) -> Meaning:
    stem, own_language = _parts(marker)
    if stem in _IN_A_LANGUAGE:
        return Meaning(_IN_A_LANGUAGE[stem]) if own_language == language else _labelled(marker)
    role = "groups" if stem == "sd" else _ROLES.get(stem, "")
    if not own_language:
        return Meaning(role, _labelled(marker).label) if role else _labelled(marker)
    # Of ps_Eng and ps_Mal, one is the part of speech. lx_Kar beside lx is another spelling.
    if stem in counts:
        return Meaning("forms") if role == "headword" else _labelled(marker)
    rivals = [each for each in counts if each.startswith(f"{stem}_")] if role else []
    chosen = f"{stem}_{language}" if f"{stem}_{language}" in rivals else next(iter(rivals), "")
    return Meaning(role, _labelled(marker).label) if marker == chosen else _labelled(marker)


def _labelled(marker: str) -> Meaning:
    stem, language = _parts(marker)
    label = marker if stem not in _LABELS else f"{_LABELS[stem]} ({language})" if language else _LABELS[stem]
    return Meaning("", label, stem in _OF_THE_ENTRY)


def _unclear(markers: Markers, fields: Sequence[MarkedField], source: Source) -> CompileError:
    samples = {each.marker: each.text for each in reversed(fields)}
    counts = Counter(each.marker for each in fields)
    usual = [marker for marker in counts if 4 * counts[marker] >= counts.most_common(1)[0][1]]
    headword = next(iter(markers.with_role("headword")), usual[0])
    free = [
        marker for marker in [*usual, *counts] if marker != headword and not markers.meanings[marker].role
    ]
    guess = [
        *markers.with_role("translations"),
        *sorted(free, key=lambda marker: marker[:1] not in "gd"),
        "MARKER",
    ]
    listed = ", ".join(f"\\{marker} {quote(samples[marker][:20])}" for marker in list(counts)[:15])
    message = (
        f"no standard markers hold the headwords and translations; the file has {listed}; "
        f"if it is right, pass --columns headword={headword},translations={guess[0]}"
    )
    return failure("unclear-columns", message, Location(source.path))
