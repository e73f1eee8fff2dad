"""Reads Toolbox's records into lexemes."""

import re
from collections.abc import Iterator

from prelingc.diagnostics import Severity
from prelingc.formats.contract.source import Source
from prelingc.formats.reading.lexeme_rows import dictionary_of
from prelingc.formats.reading.lexemes import Lexeme, Sense, translated_example
from prelingc.formats.toolbox.fields import MarkedField, read_fields, with_tags, without_styles
from prelingc.formats.toolbox.markers import Markers, Meaning, understand
from prelingc.ir.cells import split_list
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import ANTONYMS, ROOTS, SEE_ALSO, SYNONYMS
from prelingc.ir.media import is_file_name
from prelingc.text.decoding import decode
from prelingc.text.encodings import option_claim
from prelingc.text.spans import Fault, Span, warning

_LINKS = {"see_also": SEE_ALSO, "synonyms": SYNONYMS, "antonyms": ANTONYMS, "roots": ROOTS}
_FUNCTIONS = {"syn": SYNONYMS, "ant": ANTONYMS}
# MDF writes a picture as `.G.path;width;height;type`.
_PICTURE_SETTINGS = re.compile(r"^\.G\.|;.*")


def read(source: Source) -> Dictionary:
    decoded = decode(source.data, option_claim(source.options.encoding))
    text = source.report(decoded.faults, decoded.encoding)
    fields = [each for each in read_fields(decoded.lines()) if not each.marker.startswith("_")]
    markers = understand([each for each in fields if each.text and each.marker], source)
    records = _Records(source)
    for field in fields:
        records.add(field, markers.meanings.get(field.marker, Meaning("skip")))
    source.faults.extend([*records.faults, *_language_note(markers)], text.diagnose)
    return dictionary_of(_without_pointers(records.lexemes), {}, text)


class _Records:
    def __init__(self, source: Source) -> None:
        self.lexemes: list[Lexeme] = []
        self.faults: list[Fault] = []
        self._left_out = source.left_out
        self._record: Lexeme | None = None
        #: The label or function that the next value belongs to.
        self._pending = ""

    def add(self, field: MarkedField, meaning: Meaning) -> None:
        if meaning.role == "headword":
            self._start(field, None)
        elif meaning.role == "sense" and self._record:
            self._next_sense()
        elif not field.text:
            return
        elif meaning.role == "skip" or not self._record:
            self._left_out[f"\\{field.marker}" if self._record else "text outside any entry"] += 1
        elif meaning.role == "subentry":
            self._start(field, self._record)
        elif not self._add_to_sense(field, meaning):
            self._add_to_entry(field, meaning)

    def _start(self, field: MarkedField, parent: Lexeme | None) -> None:
        if not (headword := without_styles(field.text).strip()):
            message = "this record has no headword, and is left out; give it one"
            self.faults.append(warning("no-headword", message, Span(field.line)))
            self._record = None
            return
        lexeme = Lexeme(headword, field.line, parent=parent, senses=[Sense()])
        self.lexemes.append(lexeme)
        self._record, self._pending = parent or lexeme, ""

    def _next_sense(self) -> Sense:
        senses = self.lexemes[-1].senses
        if senses[-1].has_meaning():
            senses.append(Sense(senses[-1].pos))
        return senses[-1]

    def _add_to_sense(self, field: MarkedField, meaning: Meaning) -> bool:
        sense, text = self.lexemes[-1].senses[-1], with_tags(field.text)
        match meaning.role:
            case "pos":
                self._set_pos(text)
            case "translations":
                sense.glosses.append(text.replace("_", " "))
            case "notes":
                sense.definitions.append(text)
            case "examples":
                sense.examples.append(text)
            case "example_translation":
                sentence = sense.examples.pop() if sense.examples and " — " not in sense.examples[-1] else ""
                sense.examples.append(translated_example(sentence, text))
            case "" if text == "*":  # MDF's way to say "none".
                self._left_out[f"\\{field.marker} *"] += 1
            case "" if not meaning.is_of_the_entry:
                sense.labelled.append((meaning.label, text))
            case _:
                return False
        return True

    def _set_pos(self, text: str) -> None:
        """A sense has that of the one before it until it is given its own."""
        senses = self.lexemes[-1].senses
        if not senses[-1].pos:
            senses[-1].pos = text
        elif len(senses) > 1 or senses[-1].has_meaning():
            self._next_sense().pos = text
        else:
            senses[-1].pos += f", {text}"

    def _add_to_entry(self, field: MarkedField, meaning: Meaning) -> None:
        lexeme, text = self.lexemes[-1], without_styles(field.text)
        match meaning.role:
            case "homograph":
                lexeme.names += f"{lexeme.headword} {text}", lexeme.headword + text
                lexeme.identity = lexeme.identity or (lexeme.names[-2] if text != "1" else "")
            case "identity":
                lexeme.identity = text
                lexeme.names.append(text)
            case "citation" if text.strip():
                lexeme.identity = lexeme.identity or lexeme.headword
                lexeme.names.append(lexeme.headword)
                lexeme.forms.append(lexeme.headword)
                lexeme.headword = text
            case "phonetic":
                lexeme.phonetic.append(text)
            case "forms":
                lexeme.forms += split_list(text)
            case "groups":
                lexeme.groups += split_list(text)
            case "inflection_label" | "function":
                self._add_label(lexeme, text, meaning.role == "function")
            case "inflection":
                lexeme.forms += split_list(text.replace(",", ";"))
                label, self._pending = self._pending or field.marker, ""
                lexeme.labelled.append(("Inflection", f"{label}: {text}"))
            case "function_value":
                self._add_related(lexeme, text)
            case "audio" | "picture" if is_file_name(path := _PICTURE_SETTINGS.sub("", text)):
                (lexeme.audio if meaning.role == "audio" else lexeme.pictures).append(path.replace("\\", "/"))
            case role if role in _LINKS:
                for name in split_list(text):
                    lexeme.link(name, _LINKS[role])
            case _:
                lexeme.labelled.append((meaning.label or field.marker, with_tags(field.text)))

    def _add_label(self, lexeme: Lexeme, text: str, is_function: bool) -> None:
        """`\\lf Syn = word` has its value with it."""
        label, _, value = text.partition("=") if is_function else (text, "", "")
        self._pending = label.strip()
        if value.strip():
            self._add_related(lexeme, value.strip())

    def _add_related(self, lexeme: Lexeme, text: str) -> None:
        kind = _FUNCTIONS.get(self._pending[:3].lower(), SEE_ALSO)
        for name in split_list(text):
            lexeme.link(name, kind)
        if kind == SEE_ALSO and self._pending:
            lexeme.labelled.append(("Related", f"{self._pending}: {text}"))


def _without_pointers(lexemes: list[Lexeme]) -> list[Lexeme]:
    """FieldWorks exports a sub-entry as a bare pointer to a record of its own."""
    records = {
        name: each for each in reversed(lexemes) if not each.parent for name in (each.headword, *each.names)
    }
    kept = []
    for each, parent in [(each, each.parent) for each in lexemes]:
        if parent and each.headword in records and not any(map(Sense.has_meaning, each.senses)):
            parent.link(each.headword)
            own = records[each.headword]
            own.labelled += [*each.labelled, *(pair for sense in each.senses for pair in sense.labelled)]
            own.links += each.links
            own.forms += each.forms
            own.parent = own.parent or (parent if parent is not own else None)
        else:
            kept.append(each)
    return kept


def _language_note(markers: Markers) -> Iterator[Fault]:
    if others := markers.other_languages:
        message = (
            f"the translations are the glosses in {markers.language}, and the others are labelled fields; "
            f"--writing-system {others[0]} changes that"
        )
        yield Fault(Severity.NOTE, "writing-systems", message, Span(0, 0))
