"""Writes BFF, and says what it has no place for."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from prelingc.formats.articles.described import as_shown
from prelingc.formats.articles.links import headword_links
from prelingc.formats.articles.parts import Part
from prelingc.formats.articles.plain import without_media
from prelingc.formats.articles.senses import said_once
from prelingc.formats.bff.dividers import words_in
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.ir.dictionary import Dictionary, Finding, image_subject
from prelingc.ir.entry import Entry, Meaning, Sense
from prelingc.ir.fields import (
    ANTONYMS,
    ATTRIBUTES,
    FIELD_NAMES,
    HEADWORD,
    LONG,
    ROOTS,
    SEE_ALSO,
    SHORT,
    SYNONYMS,
    WORD_ID,
    in_language,
)
from prelingc.ir.layout import SUBENTRY_FIELD
from prelingc.ir.text.cells import distinct, split_list
from prelingc.ir.text.markup import LINE_BREAK, PLAIN, TAG
from prelingc.ir.values import format_value

# The two shapes in which the BFF reader keeps a line in the notes.
_MEANING = re.compile(r"(?:<i>([^<>]*)</i> ?)?([^<>]*)")
_FIELD = re.compile(r"([a-z][\w-]*)(?: \(([^:]*)\))?: ?(.*)")
_IMPLIED = ("doReverseDic", "wordcount", "extFieldCount", "extFieldList", SUBENTRY_FIELD)
_OWN_FIELDS = ("meaning", "see", "stress", "declesion", "declension")
# These would make a headword's line a comment or a data line.
_STAND_INS = {";": "；", "#": "＃"} | {chr(code): "\ufffd" for code in range(0x20)}


class _Line(NamedTuple):
    name: str
    #: What stands in parentheses after the name.
    note: str
    text: str


def write(job: Job) -> Iterator[OutputFile]:
    writer = _Writer(without_media(job, "BFF", Part, rule="bff-lossy").dictionary)
    yield OutputFile(job.path, writer.render())
    job.warn(writer.losses.values())


class _Writer:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._row = -1
        #: Each kind of loss, at the first place where it happens.
        self.losses: dict[str, Finding] = {}

    def _lose(self, what: str, field: int = HEADWORD, subject: str = "") -> None:
        if what not in self.losses:
            self.losses[what] = Finding(
                f"BFF has no {what}", self._row, field, subject=subject, rule="bff-lossy"
            )

    def render(self) -> Iterator[bytes]:
        dictionary = self._dictionary
        for name, value in dictionary.properties.items():
            if name not in _IMPLIED:
                self._lose("properties; they are written as comments", subject=name)
                yield f"; {name}={format_value(value)}\n".encode()
        for number in dictionary.images:
            self._lose("images; they are left out", subject=image_subject(number))
        headword_of = headword_links(dictionary).for_word_id
        seen = {link for cell in dictionary.column(SEE_ALSO) for link in split_list(cell.decode())}
        for rows, entry in zip(dictionary.spans, dictionary.entries(), strict=True):
            lines = self._lines(as_shown(entry, dictionary.layout, headword_of), rows, seen)
            self._row = rows.start
            texts = map(self._written, lines)
            yield "".join([self._headword(entry), "\n", *(f" {text}\n" for text in texts)]).encode()

    def _written(self, line: _Line) -> str:
        """No parenthesis of the note may pair with one of the text."""
        label = f"{line.name} ({self._paired(line.note)})" if line.note else line.name
        return f"{label}: {self._paired(line.text)}".rstrip()

    def _headword(self, entry: Entry) -> str:
        if (first := entry.headword[0]) in _STAND_INS:
            self._lose('way to start a headword with ";" or "#"; a look-alike is written')
        return _STAND_INS.get(first, first) + entry.headword[1:]

    def _lines(self, entry: Entry, rows: range, seen: set[str]) -> list[_Line]:
        """Senses of one class share a line, unless the first has lines of its own to follow it."""
        lines: list[_Line] = []
        for self._row, sense in zip(rows, entry.senses, strict=True):
            if (word_id := sense.word_id or entry.word_id) and word_id not in seen:
                self._lose("wordIDs; links name headwords instead", WORD_ID)
            if sense.attributes or sense.groups:
                self._lose("attributes; only word groups are kept, as text", ATTRIBUTES)
            for line in self._sense_lines(sense, is_only=len(rows) == 1):
                line = line._replace(text=self._paired(line.text))
                above = lines[-1] if lines else None
                if above and line.name == "meaning" and above[:2] == line[:2] and above.text and line.text:
                    lines[-1] = line._replace(text=f"{above.text}; {line.text}")
                else:
                    lines.append(line)
        self._row = rows.start
        named = [("homograph", entry.homograph)]
        named += ((in_language("headword", tag), word) for tag, word in entry.spellings.items())
        return [
            *self._unsaid("stress", [entry.phonetic] if entry.phonetic else [], lines),
            *lines,
            *self._unsaid("declesion", entry.forms, lines),
            *self._other_links(ROOTS, entry.roots),
            *self._labelled([*named, ("sub-entries", ", ".join(entry.subentries))]),
        ]

    def _sense_lines(self, sense: Sense, is_only: bool) -> list[_Line]:
        translations = [self._plain(each, SHORT) for each in sense.translations]
        pos = self._plain(sense.pos, HEADWORD)
        known = set(translations)
        notes = [self._note(each, pos, known) for each in LINE_BREAK.split(sense.notes) if each.strip()]
        said = [line for line in notes if line.name == "meaning"]
        meanings = [line._replace(note=pos) for line in self._unsaid("meaning", translations, said)] + said
        if not meanings and (sense.pos or not is_only):
            meanings = [_Line("meaning", pos, "")]
        named = [("definition", _definition(sense))]
        for tag, meaning in sense.in_other_languages.items():
            named.append((in_language("translations", tag), "; ".join(meaning.translations)))
            named.append((in_language("definition", tag), _definition(meaning)))
        named += (("group", each) for each in sense.groups)
        for example in sense.examples:
            texts = [example.text, example.translation, *example.in_other_languages.values()]
            named.append(("example", distinct(" — ", texts)))
        return [
            *meanings,
            *self._unsaid("see", sense.see_also, notes),
            *(line for line in notes if line.name != "meaning"),
            *self._other_links(SYNONYMS, sense.synonyms),
            *self._other_links(ANTONYMS, sense.antonyms),
            *self._labelled([*named, *sense.labelled.items()]),
        ]

    def _unsaid(self, name: str, items: list[str], lines: list[_Line]) -> list[_Line]:
        """A line for the items that none of those from the notes has."""
        said = {word for line in lines if line.name == name for word in (line.text, *words_in(line.text))}
        if not (unsaid := [item for item in items if item not in said]):
            return []
        if name != "stress" and any(words_in(item) != [item] for item in unsaid):
            field = SEE_ALSO if name == "see" else SHORT
            self._lose("way to keep a comma or parenthesis from dividing a word", field)
        return [_Line(name, "", ", ".join(unsaid))]

    def _other_links(self, field: int, words: list[str]) -> list[_Line]:
        if words:
            self._lose('links but "see"; the others are written as text', field)
        return self._labelled([(FIELD_NAMES[field], ", ".join(words))])

    def _labelled(self, texts: list[tuple[str, str]]) -> list[_Line]:
        return [_Line(_field_name(name), "", self._plain(text, HEADWORD)) for name, text in texts if text]

    def _note(self, note: str, pos: str, translations: set[str]) -> _Line:
        """The data line that a line of the notes stands for."""
        meaning = _MEANING.fullmatch(note)
        if meaning and (words := words_in(meaning[2])) and translations.issuperset(words):
            return _Line("meaning", meaning[1] or pos, meaning[2])
        text = self._plain(note, LONG)
        if (field := _FIELD.fullmatch(text)) and field[1] != "meaning":
            return _Line(*field.groups(""))
        return _Line("note", "", text)

    def _plain(self, text: str, field: int) -> str:
        if not TAG.search(text):
            return text.strip()
        self._lose("markup; tags are dropped and their text is kept", field)
        return PLAIN.translate(text).strip()

    def _paired(self, line: str) -> str:
        opened, stray = [], []
        for bracket in re.finditer("[()]", line):
            if bracket[0] == "(":
                opened.append(bracket.start())
            elif opened:
                opened.pop()
            else:
                stray.append(bracket.start())
        if not opened and not stray:
            return line
        self._lose("unpaired parentheses; they are written as square brackets")
        characters = list(line)
        for position in opened + stray:
            characters[position] = "[" if line[position] == "(" else "]"
        return "".join(characters)


def _field_name(label: str) -> str:
    """One that the reader takes for no field of BFF's own."""
    name = "-".join(re.findall(r"\w+", label)) or "field"
    return f"{name}-text" if name.lower() in _OWN_FIELDS else name


def _definition(meaning: Meaning) -> str:
    """Unless it only repeats the translations."""
    return said_once(";".join(meaning.translations), meaning.definition)[1]
