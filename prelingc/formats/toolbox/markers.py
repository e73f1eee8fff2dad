"""Decides what each marker of a file holds: by `--columns`, else by MDF's meaning."""

import tomllib
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.formats.contract.source import Source
from prelingc.formats.reading.filling import field_language
from prelingc.formats.reading.lexicons import require_writing_systems
from prelingc.formats.reading.reassigning import FORMER_TRANSLATIONS, stated_columns
from prelingc.formats.toolbox.fields import MarkedField, script_of
from prelingc.ir.fields import field_named

_KNOWN = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_ROLES = {marker: role for role, markers in _KNOWN["roles"].items() for marker in markers.split()}
_IN_A_LANGUAGE = {stem: role for role, stem in _KNOWN["in_a_language"].items()}
_SHOWN: dict[str, str] = _KNOWN["labels"]
_LABELS: dict[str, str] = _SHOWN | _KNOWN["hidden_labels"]
_OF_THE_ENTRY = _KNOWN["other"]["of_the_entry"].split()
_MDF_LANGUAGES = {"e": "English", "n": "national", "r": "regional"}
_OTHER_LANGUAGES = {"f": "French", "s": "Spanish"}
_TAKING_A_LANGUAGE = {stem for stem in (*_IN_A_LANGUAGE, *_LABELS) if len(stem) == 1}
_OWN_NAMES = {"ipa": "phonetic", "word_id": "identity"}
_MAY_BE_NAMED = {
    *_KNOWN["roles"],
    *_IN_A_LANGUAGE.values(),
    *"roots notes caption attributes identity".split(),
}
_MEANINGS = ("translations", "definition")
_SAMPLE = 50


class Use(NamedTuple):
    """What a marker's text is taken for."""

    #: Empty for a field that is only labelled.
    role: str
    #: For text that the role has no place for.
    label: str = ""
    #: A tag; empty for the language of the translations.
    language: str = ""
    is_of_the_entry: bool = False
    is_hidden: bool = False

    def is_unknown(self, marker: str) -> bool:
        return self.is_hidden and not self.role and self.label == marker


class Markers(NamedTuple):
    uses: dict[str, Use]
    #: As the markers spell them: that of the translations, and the others that the file has glosses in.
    language: str
    other_languages: list[str]
    #: The tag of the translations' language, where the markers name one.
    tag: str
    #: What `--columns` says of fields, and not of markers.
    other_columns: list[tuple[str, str]]

    def with_role(self, role: str) -> list[str]:
        return [marker for marker, use in self.uses.items() if use.role == role and not use.language]


def understand(fields: Sequence[MarkedField], source: Source) -> Markers:
    """`fields` are those that hold text."""
    counts = Counter(each.marker for each in fields)
    stated, other_columns = _stated(source, counts)
    standard = _Standard(counts, stated, source)
    uses = {marker: stated.get(marker) or standard.use_of(marker) for marker in counts}
    taken = {(each.role, each.language) for each in stated.values()} & {
        ("headword", ""),
        ("translations", ""),
    }
    for marker, use in uses.items():
        if (use.role, use.language) in taken and marker not in stated:
            uses[marker] = Use("", marker if use.role == "headword" else FORMER_TRANSLATIONS)
    others = [each for each in standard.glossed if each not in ("", standard.language)]
    tag = "" if standard.language in _MDF_LANGUAGES.values() else standard.tag(standard.language)
    markers = Markers(uses, standard.language, others, tag, other_columns)
    if not markers.with_role("translations") + markers.with_role("definition"):
        uses |= dict.fromkeys(markers.with_role("notes"), Use("definition"))
    has_meanings = any(map(markers.with_role, _MEANINGS)) or "translations" in dict(other_columns)
    if fields and not (markers.with_role("headword") and has_meanings):
        raise _unclear(markers, fields, source)
    uses |= _other_scripts(markers, fields, stated)
    uses |= {marker: Use("sense") for marker in _sense_markers(markers, fields, counts)}
    return markers


def inflection_name(marker: str) -> str:
    """Empty for `pdv`, whose name another marker gives."""
    stem = _parts(marker)[0]
    return "" if stem == "pdv" else str(_KNOWN["inflections"].get(stem, stem))


def _parts(marker: str) -> tuple[str, str]:
    """Its stem and its language."""
    stem, _, language = marker.partition("_")
    if len(stem) == 2 and stem[0] in _TAKING_A_LANGUAGE and stem[1] in _MDF_LANGUAGES:
        if not language:
            return stem[0], _MDF_LANGUAGES[stem[1]]
        if stem[1] == "e":
            return stem[0], language
    return stem, language


def _stated(source: Source, counts: Counter[str]) -> tuple[dict[str, Use], list[tuple[str, str]]]:
    stated, others = {}, []
    for name, column in stated_columns(source):
        field = field_named(name) or name.lower()
        role, _, language = _OWN_NAMES.get(field, field).partition(":")
        if (marker := column.lstrip("\\")) in counts:
            role = "spelling" if role == "headword" and language else role
            is_role = role == "spelling" or (role in _MAY_BE_NAMED and (not language or field_named(name)))
            stated[marker] = Use(role, marker, language) if is_role else Use("", name)
        elif field_named(column) or not column.replace("_", "").isalnum() or column[0].isupper():
            others.append((field if field_named(name) else name, column))
        else:
            message = f"no field has the marker {quote(marker)}; the file has {', '.join(list(counts)[:60])}"
            raise failure("unknown-column", message, Location(source.path))
    return stated, others


class _Standard:
    """What MDF and FieldWorks mean by the markers of one file."""

    def __init__(self, counts: Counter[str], stated: dict[str, Use], source: Source) -> None:
        self._counts = counts
        # Only where both glosses and examples end in the letter is it surely a language's.
        self._own = {
            stem + letter: (stem, language)
            for letter, language in _OTHER_LANGUAGES.items()
            if f"g{letter}" in counts and f"x{letter}" in counts
            for stem in "gdx"
        }
        self.glossed: Counter[str] = Counter()
        self._suffixes: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for marker, count in counts.items():
            stem, language = self._parts(marker)
            self._suffixes[stem][language] += count
            if stem in ("g", "d"):
                self.glossed[language] += count
        # To name the language of one marker is to name that of all with its ending.
        self._tags = _KNOWN["languages"] | {
            self._parts(marker)[1]: use.language
            for marker, use in stated.items()
            if use.role in _MEANINGS and use.language and self._parts(marker)[1]
        }
        self._vernacular = next((each for each, _ in self._suffixes["xv"].most_common(1)), "")
        self.language = self._chosen_language(stated, source)

    def _parts(self, marker: str) -> tuple[str, str]:
        return self._own.get(marker) or _parts(marker)

    def tag(self, language: str) -> str:
        return field_language(self._tags.get(language, language))

    def _chosen_language(self, stated: dict[str, Use], source: Source) -> str:
        """Unless the user says: the first in the file that has at least half as many glosses as any other."""
        by_name = {name: each for each in self.glossed for name in (each, self.tag(each))}
        require_writing_systems(source, by_name)
        for wanted in source.options.writing_systems:
            return next(each for name, each in by_name.items() if name.lower() == wanted.lower())
        if named := [
            marker for marker, use in stated.items() if (use.role, use.language) == ("translations", "")
        ]:
            # A marker of the file's own, such as gf, is in none of the languages that the others name.
            stem, language = self._parts(named[0])
            if language or (stem[0] == "g" and len(stem) == 2 and "English" not in self.glossed):
                return language
        most = max(self.glossed.values(), default=0)
        return next((each for each, count in self.glossed.items() if 2 * count >= most), "")

    def use_of(self, marker: str) -> Use:
        stem, suffix = self._parts(marker)
        labelled = self._labelled(marker)
        other = self.tag(suffix) if suffix and suffix != self.language else ""
        if stem in _IN_A_LANGUAGE and (suffix or stem in "gdx"):
            return labelled._replace(role=_IN_A_LANGUAGE[stem], language=other)
        role = _ROLES.get(stem, "")
        if not role or not suffix:
            return labelled._replace(role=role)
        if role == "examples":
            is_translated = suffix in self.glossed and suffix != self._vernacular
            return Use("translated_example", language=other) if is_translated else Use(role)
        if role == "picture":
            return labelled._replace(role="caption")
        if role in ("etymology", "etymology_gloss"):
            return (
                labelled._replace(role=role) if stem not in self._counts else Use("", marker, is_hidden=True)
            )
        # Of ps_Eng and ps_Mal, one is the part of speech. lx_Kar beside lx is another spelling.
        if suffix == self._chosen_suffix(stem):
            return labelled._replace(role=role)
        return Use("other_spelling", language=other) if role in ("headword", "citation") else labelled

    def _chosen_suffix(self, stem: str) -> str:
        suffixes = self._suffixes[stem]
        return next(each for each in ("", self.language, next(iter(suffixes))) if each in suffixes)

    def _labelled(self, marker: str) -> Use:
        stem, suffix = self._parts(marker)
        if stem not in _LABELS or marker in _TAKING_A_LANGUAGE:
            return Use("", marker, is_hidden=True)
        is_alone = len(self._suffixes[stem]) == 1
        is_plain = not suffix or stem in ("et", "eg", "pc") or (stem not in _ROLES and is_alone)
        has_bare = "" in self._suffixes[stem] and stem not in _TAKING_A_LANGUAGE
        is_plain = is_plain or (suffix == self.language and not has_bare)
        if not is_plain and stem not in _TAKING_A_LANGUAGE and not self._is_language(suffix):
            return Use("", marker, is_hidden=True)
        label = _LABELS[stem] if is_plain else f"{_LABELS[stem]} ({suffix})"
        return Use("", label, "", stem in _OF_THE_ENTRY, stem not in _SHOWN)

    def _is_language(self, suffix: str) -> bool:
        """Authors also make markers such as sc_bibref."""
        return suffix in self.glossed or len(suffix) <= 3 or suffix[0].isupper()


def _sense_markers(markers: Markers, fields: Sequence[MarkedField], counts: Counter[str]) -> list[str]:
    """The file's own, which count from 1 within a record and stand before meanings."""
    uses = markers.uses
    seconds = {each.marker for each in fields if each.text == "2"}
    numbers = {marker: 0 for marker in seconds if uses[marker].is_unknown(marker)}
    fitting: Counter[str] = Counter()
    repeated: set[str] = set()
    for field, following in pairwise(fields) if numbers else ():
        if uses[field.marker].role in ("headword", "subentry"):
            numbers = dict.fromkeys(numbers, 0)
        elif field.marker in numbers and field.text in ("1", str(numbers[field.marker] + 1)):
            numbers[field.marker] = int(field.text)
            repeated.update([field.marker] if field.text != "1" else [])
            fitting[field.marker] += following.marker[0] in "gd" and following.marker != "dt"
    return [each for each in repeated if 2 * fitting[each] > counts[each] > counts["sn"]]


def _other_scripts(markers: Markers, fields: Sequence[MarkedField], stated: dict[str, Use]) -> dict[str, Use]:
    """The markers that give the headword in another script. Some authors use MDF's gv for that."""
    headwords = markers.with_role("headword")[:1]
    others = [
        marker for marker, use in markers.uses.items() if use.role == "other_spelling" or marker == "gv"
    ]
    samples: dict[str, list[str]] = {marker: [] for marker in (*headwords, *others) if others}
    for each in fields if others else ():
        if each.marker in samples and len(samples[each.marker]) < _SAMPLE:
            samples[each.marker].append(each.text)
    scripts = {marker: script_of(" ".join(texts)) for marker, texts in samples.items()}
    return {
        marker: Use("spelling", language=f"und-{scripts[marker]}")
        for marker in others
        if marker not in stated and scripts[marker] not in ("", scripts[headwords[0]])
    }


def _unclear(markers: Markers, fields: Sequence[MarkedField], source: Source) -> CompileError:
    samples = {each.marker: each.text for each in reversed(fields)}
    counts = Counter(each.marker for each in fields)
    usual = [marker for marker in counts if 4 * counts[marker] >= counts.most_common(1)[0][1]]
    headword = next(iter(markers.with_role("headword")), usual[0])
    free = [marker for marker in [*usual, *counts] if marker != headword and not markers.uses[marker].role]
    guess = [
        *markers.with_role("translations"),
        *markers.with_role("definition"),
        *sorted(free, key=lambda marker: marker[:1] not in "gd"),
        "MARKER",
    ]
    listed = ", ".join(f"\\{marker} {quote(samples[marker][:20])}" for marker in list(counts)[:15])
    message = (
        f"no standard markers hold the headwords and translations; the file has {listed}; "
        f"if it is right, pass --columns headword={headword},translations={guess[0]}"
    )
    return failure("unclear-columns", message, Location(source.path))
