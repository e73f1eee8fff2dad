"""Reads back what the writer wrote, word for word."""

from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element

from prelingc import limits
from prelingc.formats.lift.own import key as keys
from prelingc.formats.lift.own.key import Home, Key
from prelingc.formats.lift.own.text import path_in, tagged
from prelingc.formats.reading.filling import meaning_in
from prelingc.ir.block import BLOCK_ROWS, one_line, pack_rows
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import Entry, Example, Picture, Sense
from prelingc.ir.fields import ENTRY_FIELDS, PRIVATE, SENSE, extension_named, in_language
from prelingc.ir.layout import PRIVATE_FIELDS
from prelingc.ir.properties import Properties, list_of, names_in
from prelingc.ir.rows import as_label, cells_of, extension_names
from prelingc.ir.text.cells import has_attribute, split_list
from prelingc.text.spans import SourceText, Span


class Edited(LookupError):
    """The file has something that the writer does not write."""


def read_own(key: Key, elements: Iterator[tuple[Element, int]], text: SourceText) -> Dictionary | None:
    """None if the file has been edited in more than its texts, so that it must be read like any other."""
    properties = key.parsed_properties()
    reader = _Reader(key, names_in(properties, PRIVATE_FIELDS))
    try:
        placed = [(reader.entry(element), line) for element, line in elements]
        named = [cells for entry, _ in placed for cells in cells_of(reader.linked(entry))]
        names = _place_columns(properties, named)
    except LookupError:
        return None
    lines = [line for entry, line in placed for _ in entry.senses]
    blocks = [
        block
        for start in range(0, len(named), BLOCK_ROWS)
        for block in pack_rows(_row(cells, names) for cells in named[start : start + BLOCK_ROWS])
    ]
    return Dictionary(
        text.path, properties, blocks, lambda row, *_: text.location(Span(lines[row])), key.images
    )


def _place_columns(properties: Properties, named: list[dict[str, str]]) -> list[str]:
    """The name in `cells_of` of each column. They stay as the properties have them, with new ones last."""
    listed = list(list_of(properties, "extFieldList"))
    count = properties.get("extFieldCount", 0)
    assert isinstance(count, int)
    listed += [""] * (count - len(listed))
    names = [
        in_language(*known) if (known := extension_named(each)) else as_label(each or f"Field {number}")
        for number, each in enumerate(listed, 1)
    ]
    # Text in the column of the senses' numbers is a labelled field, and goes back there.
    for label in (as_label(each) for each, name in zip(listed, names, strict=True) if name == SENSE):
        for cells in (each for each in named if label in each and SENSE not in each):
            cells[SENSE] = cells.pop(label)
    used = dict.fromkeys(name for cells in named for name in cells)
    if new := extension_names(each for each in used if each not in names):
        if len(listed) + len(new) > limits.EXTENSION_FIELDS:
            raise Edited
        properties |= {"extFieldList": (*listed, *new), "extFieldCount": len(listed) + len(new)}
    return [*ENTRY_FIELDS, *names, *new]


def _row(cells: dict[str, str], names: Sequence[str]) -> list[str]:
    """Of two columns with one name, the first is filled."""
    return [one_line(cells.pop(name, ""), " ").replace("\0", "") for name in names]


def _texts(element: Element, *besides: str) -> dict[str, str]:
    """By writing system. The element may have only forms, and the children that are named."""
    texts = {}
    for form in element:
        if form.tag not in besides:
            if form.tag != "form" or form.get("lang", "") in texts:
                raise Edited
            texts[form.get("lang", "")] = _text(form)
    return texts


def _text(form: Element) -> str:
    if len(form) != 1:
        raise Edited
    return tagged(form[0])


def _one_text(element: Element, *besides: str) -> str:
    if len(texts := _texts(element, *besides)) > 1:
        raise Edited
    return "".join(texts.values())


class _Reader:
    """Where a table has no item for what the file says, the KeyError also tells that it was edited."""

    def __init__(self, key: Key, private: Sequence[str]) -> None:
        self._key, self._private = key, {name.strip().casefold() for name in private}
        self._languages = {system: field for field, system in key.writing_systems.items()}
        self._labels = {home: label for label, home in key.homes.items()}
        self._groups = {domain: group for group, domain in key.domains.items()}
        #: By the IDs of entries and senses.
        self._word_ids: dict[str, str] = {}

    def _language(self, system: str) -> str:
        return "" if system == self._key.analysis else self._languages[system]

    def entry(self, element: Element) -> Entry:
        if element.tag != "entry" or "dateDeleted" in element.attrib:
            raise Edited
        entry = Entry(
            "", list(map(self._sense, element.findall("sense"))), homograph=element.get("order", "")
        )
        first = entry.senses[0]
        for child in element:
            if child.tag not in ("sense", "lexical-unit", "citation"):
                self._add_to_entry(child, entry, element)
        lexeme, *citations = element.findall("lexical-unit") + element.findall("citation") or [element]
        spellings = _texts(citations[0] if citations else lexeme)
        entry.headword = spellings.pop(self._key.vernacular).strip(" ")
        entry.spellings = {self._languages[system]: text for system, text in spellings.items()}
        if citations[1:] or not entry.headword or "<br>" in entry.headword:
            raise Edited
        stated = {label: element.get(name, "") for name, label in keys.DATES.items()}
        stated[keys.LEXEME_FORM] = _one_text(lexeme) if citations else ""
        first.labelled |= {label: text for label, text in stated.items() if text}
        for sense, each in zip(entry.senses, element.findall("sense"), strict=True):
            self._word_ids[each.get("id", "")] = entry.word_id if sense is first else sense.word_id
        self._word_ids[element.get("id", "")] = entry.word_id
        return entry

    def _add_to_entry(self, element: Element, entry: Entry, parent: Element) -> None:
        first, value = entry.senses[0], element.get("value", "")
        match element.tag, element.get("name") or element.get("type"):
            case "trait", keys.WORD_ID:
                entry.word_id = value
            case "trait", keys.HOMOGRAPH:
                entry.homograph = value
            case "trait", keys.KEPT_GUID:
                first.labelled[keys.GUID] = parent.get("guid", "")
            case "trait", "morph-type":
                first.labelled[keys.MORPH_TYPE] = value
            case "trait", keys.NOT_PUBLISHED:
                for sense in entry.senses:
                    _keep_private(sense)
            case "pronunciation", _ if not (entry.phonetic or entry.audio):
                entry.phonetic = _one_text(element, "media")
                entry.audio = [_bare(each, path_in(each)) for each in element.findall("media")]
            case "variant", _:
                entry.forms.append(_one_text(element))
            case "relation", "_component-lexeme":
                if any(each.get("name") not in ("is-primary", "complex-form-type") for each in element):
                    raise Edited
                entry.roots.append(element.attrib["ref"])
            case _:
                self._add_detail(element, first)

    def _sense(self, element: Element) -> Sense:
        sense, is_private = Sense(), False
        for child in element:
            value = child.get("value", "")
            match child.tag, child.get("name"):
                case "trait", keys.WORD_ID:
                    sense.word_id = value
                case "trait", keys.KEPT_GUID:
                    sense.labelled[keys.SENSE_GUID] = element.get("id", "")
                case "trait", keys.ATTRIBUTE:
                    sense.attributes.append(value)
                case "trait", keys.DOMAIN:
                    sense.groups.append(self._groups.get(value, value))
                case "trait", keys.NOT_PUBLISHED:
                    is_private = True
                case "trait", keys.NOT_REVERSED:
                    meaning_in(sense, self._language(value)).reversals.append("*")
                case _:
                    self._add_to_sense(child, sense)
        if is_private:
            _keep_private(sense)
        return sense

    def _add_to_sense(self, element: Element, sense: Sense) -> None:
        match element.tag:
            case "grammatical-info":
                sense.pos = _bare(element, element.get("value", ""))
            case "gloss":
                meaning_in(sense, self._language(element.get("lang", ""))).translations += split_list(
                    _text(element)
                )
            case "definition":
                for system, text in _texts(element).items():
                    meaning_in(sense, self._language(system)).definition = text
            case "reversal":
                for system, text in _texts(element).items():
                    meaning_in(sense, self._language(system)).reversals.append(text)
            case "example":
                sense.examples.append(self._example(element))
            case "illustration":
                _texts(element, "label")
                sense.pictures.append(Picture(path_in(element), " ".join(map(_one_text, element))))
            case _:
                self._add_detail(element, sense)

    def _example(self, element: Element) -> Example:
        if len(translations := element.findall("translation")) > 1 or element.attrib:
            raise Edited
        texts = {self._language(tag): text for each in translations for tag, text in _texts(each).items()}
        return Example(_one_text(element, "translation"), texts.pop("", ""), texts)

    def _add_detail(self, element: Element, sense: Sense) -> None:
        tag, kind = element.tag, element.get("type", "")
        if tag == "relation":
            links = dict(
                zip(keys.RELATIONS.values(), (sense.synonyms, sense.antonyms, sense.see_also), strict=False)
            )
            links[kind].append(_bare(element, element.attrib["ref"]))
            return
        is_etymology = tag == "note" and kind.startswith("etymology-")
        label = self._labels[Home(*kind.split("-", 1)) if is_etymology else Home(tag, kind)]
        marks = {each.get("name") for each in element.findall("trait")} - {keys.HIDDEN}
        if marks and (marks != {keys.NOT_PUBLISHED} or label.strip().casefold() not in self._private):
            raise Edited
        text = _one_text(element, "trait")
        if label in sense.labelled or (label == "notes" and sense.notes):
            raise Edited
        if label == "notes":
            sense.notes = text
        else:
            sense.labelled[label] = text

    def linked(self, entry: Entry) -> Entry:
        """A link to an ID that the file does not have is a wordID already."""
        lists = (links for each in entry.senses for links in (each.synonyms, each.antonyms, each.see_also))
        for links in (entry.roots, *lists):
            links[:] = [self._word_ids.get(link, link) for link in links]
            if not all(links):
                raise Edited
        return entry


def _bare(element: Element, value: str) -> str:
    if len(element):
        raise Edited
    return value


def _keep_private(sense: Sense) -> None:
    if not has_attribute(";".join(sense.attributes), PRIVATE):
        sense.attributes.append(PRIVATE)
