"""Reads TEI's entries into lexemes."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from prelingc.formats.contract.source import Source
from prelingc.formats.reading.lexeme_rows import dictionary_of
from prelingc.formats.reading.lexemes import Lexeme, Sense, translated_example
from prelingc.formats.reading.xml import XmlStream, text_in, tidy
from prelingc.formats.tei.header import header_properties, language_properties
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import ANTONYMS, ROOTS, SEE_ALSO, SYNONYMS
from prelingc.text.spans import Span, warning

_TRANSLATIONS = ("trans", "translation", "translationEquivalent")
_LINKS = {"syn": SYNONYMS, "synonym": SYNONYMS, "ant": ANTONYMS, "antonym": ANTONYMS, "root": ROOTS}
_LABELS = {
    **dict.fromkeys(
        ("gen", "num", "number", "subc", "gram", "case", "per", "tns", "mood", "iType"), "Grammar"
    ),
    "colloc": "Collocation",
    "etym": "Etymology",
    "hyph": "Hyphenation",
    "lbl": "Label",
    "note": "Note",
    "usg": "Usage",
}


def read(source: Source) -> Dictionary:
    stream = XmlStream(source, ["TEI", "TEI.2"], ["teiHeader", "entry", "entryFree"])
    properties = language_properties(source.path)
    lexemes: list[Lexeme] = []
    faults = []
    for element, line in stream:
        if element.tag == "teiHeader":
            properties |= header_properties(element)
            source.left_out.update("change in the header" for _ in element.iterfind("revisionDesc/change"))
            continue
        for lexeme in _Entry(element, line, None).lexemes():
            if lexeme.headword:
                lexemes.append(lexeme)
            else:
                faults.append(warning("no-headword", "this entry has no <orth>, and is left out", Span(line)))
    source.faults.extend(faults, stream.text.diagnose)
    return dictionary_of(lexemes, properties, stream.text)


class _Entry:
    def __init__(self, element: Element, line: int, parent: Lexeme | None) -> None:
        identity = element.get("xml:id", "")
        self._lexeme = Lexeme("", line, identity, [identity] if identity else [], parent)
        self._others: list[_Entry] = []
        self._add_sense(element, "")

    def lexemes(self) -> Iterator[Lexeme]:
        yield self._lexeme
        for other in self._others:
            other._lexeme.headword = other._lexeme.headword or self._lexeme.headword
            yield from other.lexemes()

    def _add_sense(self, element: Element, pos: str) -> None:
        """The entry itself counts as a sense, which is most often empty but for its part of speech."""
        sense = Sense(pos)
        self._lexeme.senses.append(sense)
        if name := element.get("xml:id"):
            self._lexeme.names.append(name)
        self._add_children(element, sense)

    def _add_children(self, element: Element, sense: Sense) -> None:
        if (loose := element.text) and not loose.isspace():
            sense.labelled.append(("Note", tidy(loose)))
        for child in element:
            self._add(child, sense)
            if (loose := child.tail) and loose.strip(" \t\r\n,;."):
                sense.labelled.append(("Note", tidy(loose)))

    def _add(self, element: Element, sense: Sense) -> None:
        lexeme = self._lexeme
        match element.tag:
            case "cit" | "eg" | "trans":
                self._add_citation(element, sense)
            case "sense":
                self._add_sense(element, sense.pos)
            case "form" | "gramGrp" | "dictScrap":
                self._add_children(element, sense)
            case "xr" | "ref" | "ptr":
                self._add_links(element, sense)
            case "entry" | "entryFree" | "re" | "hom":
                self._others.append(_Entry(element, lexeme.line, None if element.tag == "hom" else lexeme))
            case "graphic" | "media":
                files = lexeme.pictures if element.tag == "graphic" else lexeme.audio
                files.append(tidy(element.get("url", "")))
            case _:
                if text := text_in(element):
                    self._add_text(element, text, sense)

    def _add_text(self, element: Element, text: str, sense: Sense) -> None:
        lexeme, kind = self._lexeme, element.get("type", "")
        match element.tag:
            case "orth" if lexeme.headword:
                lexeme.forms.append(text)
            case "orth":
                lexeme.headword = text
            case "pron":
                lexeme.phonetic.append(text)
            case "pos" | "gram" if "pos" in (element.tag, kind):
                sense.pos = text
            case "def":
                self._add_definition(element, sense)
            case "usg" if kind == "dom":
                lexeme.groups.append(text)
            case tag:
                sense.labelled.append((_LABELS.get(tag, tag), text))

    def _add_definition(self, element: Element, sense: Sense) -> None:
        sense.definitions.append(text_in(element))
        for reference in element.iterfind(".//ref[@target]"):
            if (target := reference.get("target", "")).startswith("#"):
                self._lexeme.link(target[1:], SEE_ALSO, text_in(reference))

    def _add_citation(self, element: Element, sense: Sense) -> None:
        quoted = [text for each in element if each.tag in ("quote", "q", "tr") and (text := text_in(each))]
        rest = [each for each in element if each.tag not in ("quote", "q", "tr")]
        if element.tag == "trans" or element.get("type") in _TRANSLATIONS:
            spelled = [each for each in rest if each.tag == "form"]
            sense.glosses += (
                quoted + [text_in(each) for each in spelled] if len(element) else [text_in(element)]
            )
            # Its grammar is that of the translation, and must not be taken for the headword's.
            for each in rest:
                if each.tag in ("cit", "def"):
                    self._add(each, sense)
                elif each not in spelled and (text := tidy(" ".join(each.itertext()))):
                    sense.labelled.append(("On the translations", f"{', '.join(quoted)[:60]}: {text}"))
        elif len(element):
            translations = " / ".join(tidy(" ".join(each.itertext())) for each in rest)
            sense.examples += filter(None, [translated_example(" / ".join(quoted), translations)])
        else:
            sense.examples += filter(None, [text_in(element)])

    def _add_links(self, element: Element, sense: Sense) -> None:
        kind = tidy(element.get("type", ""))
        references = [each for each in element.iter() if each.tag in ("ref", "ptr")] or [element]
        shown = list(map(text_in, references))
        for reference, text in zip(references, shown, strict=True):
            target = reference.get("target", "")
            if name := target[1:] if target.startswith("#") else text:
                self._lexeme.link(name, _LINKS.get(kind, SEE_ALSO), text or tidy(name))
        whole = text_in(element)
        is_bare = whole.replace(" ", "").replace(",", "") == "".join(shown).replace(" ", "").replace(",", "")
        if whole and not (is_bare and (kind in _LINKS or kind in ("", "cf", "see"))):
            sense.labelled.append(("Related", f"{kind}: {whole}" if kind else whole))
