"""Reads LIFT's entries into lexemes."""

import os
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from prelingc.diagnostics import Collector
from prelingc.formats.contract.source import Source
from prelingc.formats.lift.writing_systems import WritingSystems, choose, is_audio, is_phonetic
from prelingc.formats.reading.lexeme_rows import dictionary_of
from prelingc.formats.reading.lexemes import Lexeme, Sense, translated_example
from prelingc.formats.reading.xml import XmlStream, text_in, tidy
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import ANTONYMS, ROOTS, SEE_ALSO, SYNONYMS
from prelingc.ir.properties import Properties, is_absolute
from prelingc.language.tags import property_code
from prelingc.text.spans import Span, warning

_RELATIONS = {"syn": SYNONYMS, "ant": ANTONYMS, "_co": ROOTS, "bas": ROOTS, "mai": ROOTS}
# FieldWorks ends an entry's id with its GUID.
_GUID = re.compile(r"_?[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\Z")
_BOOKKEEPING = ("dateCreated", "dateModified")

Labelled = list[tuple[str, str]]


def read(source: Source) -> Dictionary:
    # The file is streamed twice, since any entry may be the first to have a writing system.
    quiet = source._replace(faults=Collector())
    systems = choose((entry for entry, _ in XmlStream(quiet, ["lift"], ["entry"])), source)
    stream = XmlStream(source, ["lift"], ["entry"])
    reader = _Entries(source, systems)
    for entry, line in stream:
        source.left_out.update(name for name in _BOOKKEEPING if name in entry.attrib)
        if "dateDeleted" in entry.attrib:
            source.left_out["deleted entry"] += 1
        elif not reader.add(entry, line):
            message = "this entry has no headword, and is left out; give it a lexeme form"
            source.faults.extend([warning("no-headword", message, Span(line))], stream.text.diagnose)
    source.faults.extend(systems.note(), stream.text.diagnose)
    properties: Properties = {
        f"langIso{n}": property_code(tags[0]) for n, tags in enumerate(systems, 1) if tags
    }
    return dictionary_of(reader.lexemes, properties, stream.text)


class _Entries:
    def __init__(self, source: Source, systems: WritingSystems) -> None:
        self.lexemes: list[Lexeme] = []
        self._source = source
        self._vernacular = {tag: rank for rank, tag in enumerate(systems.headwords)}
        self._analysis = "".join(systems.translations[:1])

    def add(self, entry: Element, line: int) -> bool:
        """Whether it has a headword."""
        lexeme = Lexeme(
            "", line, entry.get("guid") or entry.get("id", ""), [entry.get("id", ""), entry.get("guid", "")]
        )
        spellings = [
            *self._forms(entry.find("citation"), lexeme),
            *self._forms(entry.find("lexical-unit"), lexeme),
        ]
        if not spellings:
            return False
        spellings.sort(key=lambda each: self._vernacular.get(each[0], len(self._vernacular)))
        lexeme.headword = spellings[0][1]
        for tag, text in spellings[1:]:
            (lexeme.phonetic if is_phonetic(tag) else lexeme.forms).append(text)
        self.lexemes.append(lexeme)
        for child in entry:
            if child.tag == "sense":
                self._add_sense(child, lexeme, "")
            elif child.tag not in ("lexical-unit", "citation"):
                self._add_other(child, lexeme, lexeme.labelled)
        return True

    def _add_sense(self, element: Element, lexeme: Lexeme, pos: str) -> None:
        sense = Sense(pos)
        lexeme.senses.append(sense)
        lexeme.names.append(element.get("id", ""))
        for child in element:
            match child.tag:
                case "grammatical-info":
                    sense.pos = tidy(child.get("value", ""))
                    self._add_children(child, lexeme, sense.labelled)
                case "gloss":
                    sense.glosses += self._in_analysis("Gloss", [child], lexeme, sense)
                case "definition":
                    sense.definitions += self._in_analysis("Definition", child, lexeme, sense)
                case "example":
                    self._add_example(child, lexeme, sense)
                case "subsense":
                    self._add_sense(child, lexeme, sense.pos)
                case _:
                    self._add_other(child, lexeme, sense.labelled)

    def _add_example(self, element: Element, lexeme: Lexeme, sense: Sense) -> None:
        sentences = " / ".join(text for _, text in self._forms(element, lexeme))
        translations = [
            text
            for each in element.iterfind("translation")
            for text in self._in_analysis("Example translation", each, lexeme, sense)
        ]
        if example := translated_example(sentences, " / ".join(translations)):
            sense.examples.append(example)
        if cited := tidy(element.get("source", "")):
            sense.labelled.append(("Example source", cited))
        self._add_children(element, lexeme, sense.labelled, but=("form", "translation"))

    def _add_other(self, element: Element, lexeme: Lexeme, labelled: Labelled) -> None:
        """What an entry and a sense may both have."""
        kind = tidy(element.get("type") or element.get("name") or element.get("tag") or "")
        match element.tag:
            case "pronunciation":
                lexeme.phonetic += (text for _, text in self._forms(element, lexeme))
            case "variant":
                lexeme.forms += (text for _, text in self._forms(element, lexeme))
                self._add_link(element, lexeme, SEE_ALSO)
            case "relation":
                field = _RELATIONS.get(kind[:3].lower(), SEE_ALSO)
                self._add_link(element, lexeme, field)
                if field == SEE_ALSO and kind:
                    labelled.append(("Relation", kind))
            case "media":
                lexeme.audio += self._paths(element.get("href", ""), "audio")
            case "illustration":
                lexeme.pictures += self._paths(element.get("href", ""), "pictures")
            case "trait" if kind.lower().replace("-", "").replace("_", "").startswith("semanticdomain"):
                lexeme.groups += filter(None, [tidy(element.get("value", ""))])
            case "trait" | "annotation":
                labelled += [(_label(kind), value) for value in [tidy(element.get("value", ""))] if value]
            case _:
                label = _label(kind if element.tag in ("note", "field") and kind else element.tag)
                texts = [
                    text for _, text in self._forms([element] if element.tag == "gloss" else element, lexeme)
                ]
                texts += filter(
                    None, [tidy(element.get("source", "")), "" if len(element) else text_in(element)]
                )
                labelled += ((label, text) for text in texts)
        self._add_children(element, lexeme, labelled, but=("form", "text"))

    def _add_children(
        self, element: Element, lexeme: Lexeme, labelled: Labelled, but: tuple[str, ...] = ()
    ) -> None:
        for child in element:
            if child.tag not in but:
                self._add_other(child, lexeme, labelled)

    def _add_link(self, element: Element, lexeme: Lexeme, field: int) -> None:
        if name := element.get("ref"):
            lexeme.link(name, field, tidy(_GUID.sub("", name) or name))

    def _forms(self, elements: Element | list[Element] | None, lexeme: Lexeme) -> Iterator[tuple[str, str]]:
        """The writing system and text of each. A recording among them goes to the lexeme."""
        for form in elements if elements is not None else ():
            if (form.tag == "form" or isinstance(elements, list)) and (text := text_in(form.find("text"))):
                if is_audio(tag := form.get("lang", "")):
                    lexeme.audio += self._paths(text, "audio")
                else:
                    yield tag, text

    def _in_analysis(
        self, label: str, forms: Element | list[Element], lexeme: Lexeme, sense: Sense
    ) -> list[str]:
        """Texts in other writing systems than that of the translations become labelled fields."""
        found = list(self._forms(forms, lexeme))
        sense.labelled += ((f"{label} ({tidy(tag)})", text) for tag, text in found if tag != self._analysis)
        return [text for tag, text in found if tag == self._analysis]

    def _paths(self, address: str, folder: str) -> list[str]:
        """FieldWorks names a file from a folder of its kind, and WeSay from that of the LIFT file."""
        path = re.sub(r"[\t\r\n;]", " ", address).replace("\\", "/").strip()
        if not path or is_absolute(path) or ":" in path or ".." in path.split("/"):
            return [path] if path else []
        beside = os.path.join(os.path.dirname(self._source.path), path)
        return [
            path
            if path.lower().startswith(f"{folder}/") or self._source.exists(beside)
            else f"{folder}/{path}"
        ]


def _label(name: str) -> str:
    words = name.replace("-", " ").replace("_", " ").strip() or "note"
    return "Caption" if words == "label" else words[0].upper() + words[1:]
