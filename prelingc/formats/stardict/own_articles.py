"""The entry in an article that prelingc laid out, as `articles.plain` does."""

import re
from functools import cache
from typing import NamedTuple

from prelingc.formats.contract.labels import built_in_labels
from prelingc.formats.reading.glosses import translations_in
from prelingc.formats.reading.numbered_links import NUMBERS, link_name
from prelingc.formats.stardict.article_entries import HeadedText
from prelingc.formats.stardict.article_text import as_text, ling_text
from prelingc.ir.entry import Entry, Example, Meaning, Sense
from prelingc.ir.fields import LINK_NAMES, SUBENTRY
from prelingc.ir.text.cells import split_list
from prelingc.ir.text.html import unescape
from prelingc.ir.text.markup import PLAIN, defuse

_IN_LANGUAGE = r'<span lang="([\w-]+)"[^<>]*>'
_SPELLING = re.compile(r' <span(?: lang="([\w-]+)")?[^<>]*>([^<]*)</span>')
_HEAD = re.compile(
    rf"(?:<sup>(?P<homograph>[^<]*)</sup>)?(?P<spellings>(?:{_SPELLING.pattern})*)"
    r"(?: \[(?P<phonetic>[^<]*)\])?(?: <i>(?P<pos>[^<(][^<]*)</i>)?(?: <i>\((?P<groups>[^<]*)\)</i>)?"
    r"(?:<br>|\Z)"
)
_SENSE_START = re.compile(r"<b>([0-9]+)\.</b> (?:<i>([^<(][^<]*)</i> )?(?:<i>\(([^<]*)\)</i> )?")
_LINK = re.compile(rf'<a href="bword://[^"]*">([^<]*)</a>({NUMBERS})')
_LINKS = re.compile(rf"{_LINK.pattern}(?:, {_LINK.pattern})*")
_OTHER_MEANING = re.compile(rf"<i>[^<]*:</i> {_IN_LANGUAGE}(.*)</span>")
_OTHER_TRANSLATION = re.compile(rf" — <i>[^<]*:</i> {_IN_LANGUAGE}((?:[^<]++|<(?!/?span))*+)</span>")
_EXAMPLE = re.compile(r"• (?:<i>(.*?)</i>)?(?: — (.*))?")
_CAPTION = re.compile(r"<small>(.*?)</small>((?: <img [^<>]*>)*)")
_NO_TRANSLATION = re.compile(r"<i>[^<]*</i>|[\W\d]*")
_TRANSCRIPTION = re.compile(r"\[([^\[\]<]*)\]")
_WHOLLY_BOLD = re.compile(r"<b>([^<]*)</b>")


class KnownLabels(NamedTuple):
    #: By its label, the name of each list of links.
    links: dict[str, str]
    forms: frozenset[str]


@cache
def known_labels() -> KnownLabels:
    names = (*LINK_NAMES.values(), "main_entry", "subentries")
    links = {getattr(each, name): name for each in built_in_labels() for name in names}
    return KnownLabels(links, frozenset(each.forms for each in built_in_labels()))


def single_spaced(text: str) -> str:
    """As keys are read."""
    return re.sub("  +", " ", text) if "  " in text else text


def own_entry(text: HeadedText, has_senses: bool) -> Entry:
    """Before there were senses, a dash or a number had no meaning in an article."""
    entry = Entry(defuse(text.headword))
    html, pos, groups = text.html, "", ""
    if text.repeats_headword and (head := _HEAD.match(html)):
        entry.homograph, entry.phonetic, pos, groups = (
            as_text(head[name] or "") for name in ("homograph", "phonetic", "pos", "groups")
        )
        entry.spellings = {tag or "und": as_text(word) for tag, word in _SPELLING.findall(head["spellings"])}
        html = html[head.end() :]
    if not has_senses:
        _read_without_senses(entry, html, groups)
    else:
        _LineReader(entry).read(html.split("<br>"))
    for sense in entry.senses:
        sense.pos = sense.pos or pos
        sense.groups = sense.groups or (split_list(groups, ", ") if has_senses else [])
    return entry


def _take_list(line: str, entry: Entry, sense: Sense) -> bool:
    """Whether the line is a label with links or forms."""
    label, _, items = line.partition(": ")
    if (name := known_labels().links.get(label)) and _LINKS.fullmatch(items):
        links = [link_name(single_spaced(unescape(key)), numbers) for key, numbers in _LINK.findall(items)]
        if name == "main_entry":
            entry.senses[0].attributes.append(SUBENTRY)
            entry.roots[:0] = links
        else:
            getattr(entry if name in ("roots", "subentries") else sense, name).extend(links)
    elif label in known_labels().forms and items and "<" not in items:
        entry.forms += as_text(items).split(", ")
    else:
        return False
    return True


class _LineReader:
    def __init__(self, entry: Entry) -> None:
        self._entry = entry
        self._notes: list[list[str]] = [[]]

    def _text(self, html: str) -> str:
        return ling_text(html, self._entry, self._entry.senses[-1]).strip(" ")

    def read(self, lines: list[str]) -> None:
        entry = self._entry
        if lines[0].startswith("<audio "):
            self._text(lines.pop(0))
        above, numbered = None, 0
        for line in lines:
            start = _SENSE_START.match(line) if numbered or above is None else None
            if start and start[1] == str(numbered + 1):
                if numbered:
                    entry.senses.append(Sense())
                    self._notes.append([])
                numbered += 1
                sense = entry.senses[-1]
                sense.pos, sense.groups = as_text(start[2] or ""), split_list(as_text(start[3] or ""), ", ")
                self._take_meaning(line[start.end() :], sense)
            elif not self._take_part(line, above or ""):
                if above is None:
                    self._take_meaning(line, entry.senses[-1])
                elif text := self._text(line):
                    self._notes[-1].append(text)
            above = line
        for sense, notes in zip(entry.senses, self._notes, strict=True):
            sense.notes = "<br>".join(notes)

    def _take_meaning(self, html: str, meaning: Meaning) -> None:
        translations, _, definition = html.partition(" — ")
        meaning.translations = translations_in(self._text(translations))
        meaning.definition = self._text(definition)

    def _take_part(self, line: str, above: str) -> bool:
        sense = self._entry.senses[-1]
        if other := _OTHER_MEANING.fullmatch(line):
            self._take_meaning(other[2], sense.in_other_languages.setdefault(other[1], Meaning()))
        elif line.startswith("• ") and (example := _EXAMPLE.fullmatch(_OTHER_TRANSLATION.sub("", line))):
            others = {tag: self._text(text) for tag, text in _OTHER_TRANSLATION.findall(line)}
            text, translation = map(self._text, example.groups(""))
            sense.examples.append(Example(text, translation, others))
        elif sense.pictures and above.endswith('">') and (caption := _CAPTION.fullmatch(line)):
            sense.pictures[-1].caption = self._text(caption[1])
            self._text(caption[2])
        else:
            return _take_list(line, self._entry, sense)
        return True


def _read_without_senses(entry: Entry, html: str, groups: str) -> None:
    """The first line that can be one is the translations."""
    (sense,) = entry.senses
    lines = [line for line in html.split("<br>") if not _take_list(line, entry, sense)]
    notes = [f"<i>({groups})</i>"] if groups else []
    for line in split_list(ling_text("<br>".join(lines), entry, sense), "<br>"):
        if line.startswith("• <i>") and line.endswith("</i>"):
            sense.examples.append(Example(line[len("• <i>") : -len("</i>")]))
        elif sense.translations:
            notes.append(line)
        elif not entry.phonetic and (found := _TRANSCRIPTION.fullmatch(PLAIN.translate(line))):
            entry.phonetic = found[1]
        elif _NO_TRANSLATION.fullmatch(line) or ("<" in line and PLAIN.translate(line) == entry.headword):
            notes.append(line)
        else:
            sense.translations = translations_in(bold[1] if (bold := _WHOLLY_BOLD.fullmatch(line)) else line)
    if not sense.translations and notes:
        sense.translations = split_list(notes.pop(0))
    sense.notes = "<br>".join(notes)
