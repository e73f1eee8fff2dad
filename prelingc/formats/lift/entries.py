"""From LIFT's elements to entries."""

import os
import re
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from prelingc.formats.contract.source import Source
from prelingc.formats.lift import privacy
from prelingc.formats.lift.labels import label_of
from prelingc.formats.lift.own import key as keys
from prelingc.formats.lift.writing_systems import WritingSystems, is_audio, is_phonetic, is_same_language
from prelingc.formats.reading import filling
from prelingc.formats.reading.drafts import Draft, link_to
from prelingc.formats.reading.filling import add_attribute, add_labelled, field_language, is_same_word, joined
from prelingc.formats.reading.xml import text_in, tidy
from prelingc.ir.entry import Entry, Example, Picture, Sense
from prelingc.ir.fields import PRIVATE, SUBENTRY
from prelingc.ir.properties import is_absolute
from prelingc.ir.text.cells import sense_number, split_list

# FieldWorks ends an entry's id with its GUID.
_GUID = re.compile(r"_?[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\Z")
_INFLECTIONS = re.compile(r"plural|singular|past|present|future|imperative|(?:im)?perfective", re.IGNORECASE)
# As in `{Infl}[NounAgr:[class:1/2]]`.
_FEATURE = re.compile(r"(?<=[\[ ])([^][: ]+):([^][: ]+)")


class Entries:
    def __init__(
        self, source: Source, systems: WritingSystems, is_from_fieldworks: bool, variants: privacy.Variants
    ) -> None:
        self.variants = variants
        #: The labels that the entries so far have of each standing.
        self.hidden, self.private = {privacy.PUBLICATIONS, filling.UNCLASSIFIED}, {privacy.PUBLICATIONS}
        self._source, self._is_from_fieldworks = source, is_from_fieldworks
        self._vernacular = {tag: rank for rank, tag in enumerate(systems.headwords)}
        self._analysis = "".join(systems.translations[:1])
        self._start(Element("entry"))

    def _start(self, element: Element) -> None:
        self._entry, self._whole = Entry("", []), Sense()
        self._sense_names: dict[int, str] = {}
        #: Those that it is no sub-entry of.
        self._components: list[str] = []
        #: The ids of what it is a variant of, and the kinds of variant.
        self._variant_of: list[str] = []
        self._variant_kinds: list[str] = []
        self._has_marks = privacy.has_marks(element)

    def draft_of(self, element: Element, line: int) -> Draft | None:
        """None if it has no headword."""
        self._start(element)
        entry, whole = self._entry, self._whole
        self._set_apart_private(element, whole)
        if not self._set_headword(element):
            return None
        entry.homograph = str(sense_number(element.get("order", "")) or "")
        for name, label in keys.DATES.items():
            self._hide(whole, label, tidy(element.get(name, "")))
        self._keep_guid(whole, keys.GUID, element.get("guid", ""))
        for child in element:
            if child.tag == "sense":
                self._add_sense(child, Sense())
            elif child.tag not in ("lexical-unit", "citation"):
                self._add_other(child, whole)
        names = [element.get("id", ""), element.get("guid", "")]
        if not self.variants.private.isdisjoint(names):
            add_attribute(whole, PRIVATE)
        self._finish()
        draft = Draft(entry, line, names[1] or names[0], names, self._sense_names, whole)
        self.variants.add(draft, self._variant_of)
        return draft

    def _keep_guid(self, owner: Sense, label: str, guid: str) -> None:
        """By these, FieldWorks knows its own entries in a file that goes back to it."""
        if self._is_from_fieldworks and keys.IS_GUID.fullmatch(guid):
            self._hide(owner, label, guid)

    def _finish(self) -> None:
        entry, whole = self._entry, self._whole
        entry.senses = entry.senses or [Sense()]
        (whole.see_also if SUBENTRY in whole.attributes else entry.roots).extend(self._components)
        entry.senses[0].pictures[:0] = whole.pictures
        if self._variant_kinds and not any(map(filling.has_meaning, entry.senses)):
            # All that such an entry has to say is what it is of the entry that it links to.
            whole.notes = ", ".join(dict.fromkeys(self._variant_kinds))
        for sense in entry.senses if whole.groups or whole.attributes else ():
            sense.groups[:0] = whole.groups
            if PRIVATE in whole.attributes:
                add_attribute(sense, PRIVATE)
        entry.senses[0].attributes += (each for each in whole.attributes if each != PRIVATE)
        filling.tidy_forms(entry)

    def _set_apart_private(self, element: Element, owner: Sense) -> None:
        if not self._has_marks:
            return
        for publication in privacy.take_marks(element):
            add_attribute(owner, PRIVATE)
            add_labelled(owner, privacy.PUBLICATIONS, publication)
        for label, text in privacy.take_private_parts(element):
            self.private.add(label)
            add_labelled(owner, label, text, "<br>")

    def _set_headword(self, element: Element) -> bool:
        """The citation form goes before the lexeme form, which is often a bare stem."""
        entry = self._entry
        units = [each for tag in ("citation", "lexical-unit") for each in element.findall(tag)]
        spellings = [each for unit in units for each in self._forms(unit, self._whole)]
        spellings.sort(key=lambda each: self._vernacular.get(each[0], len(self._vernacular)))
        by_tag: dict[str, str] = {}
        for tag, text in spellings:
            if not is_same_word(by_tag.setdefault(tag, text), text):
                self._hide(self._whole, keys.LEXEME_FORM, text)
        for tag, text in by_tag.items():
            if not entry.headword:
                entry.headword = text
            elif is_phonetic(tag):
                entry.phonetic = joined(entry.phonetic, text, ", ")
            elif tag == self._analysis and not is_same_language(tag, spellings[0][0]):
                # FieldWorks offers a line for each language, and some type the gloss into it.
                self._hide(self._whole, f"{keys.LEXEME_FORM} ({tag})", text)
            elif text != entry.headword:
                entry.spellings[field_language(tag)] = text
        return bool(by_tag)

    def _add_sense(self, element: Element, parent: Sense) -> None:
        """Sub-senses are numbered on with the others."""
        sense = Sense(pos=parent.pos, attributes=[*parent.attributes])
        self._set_apart_private(element, sense)
        self._sense_names[len(self._entry.senses)] = element.get("id", "")
        self._entry.senses.append(sense)
        self._keep_guid(sense, keys.SENSE_GUID, element.get("id", ""))
        for child in element:
            match child.tag:
                case "gloss":
                    for tag, text in self._forms([child], sense, "gloss"):
                        filling.add_gloss(sense, self._language(tag), text)
                case "reversal":
                    self._add_reversal(child, sense)
                case "grammatical-info":
                    sense.pos = tidy(child.get("value", ""))
                    self._add_children(child, sense)
                case "definition":
                    for tag, text in self._forms(child, sense):
                        filling.add_definition(sense, self._language(tag), text)
                case "example":
                    self._add_example(child, sense)
                case "subsense":
                    pass
                case _:
                    self._add_other(child, sense)
        for meaning in (sense, *sense.in_other_languages.values()):
            meaning.translations = list(dict.fromkeys(meaning.translations))
        for child in element.findall("subsense"):
            self._add_sense(child, sense)

    def _add_reversal(self, element: Element, sense: Sense) -> None:
        """One that stands under another is filed as in an index: `water, running`."""
        heads = list(element.iter("main"))[::-1]
        for tag, text in self._forms(element, sense):
            for_heads = [word for each in heads for own, word in self._forms(each, sense) if own == tag]
            filling.add_reversal(sense, self._language(tag), ", ".join([*for_heads, text]))

    def _add_example(self, element: Element, sense: Sense) -> None:
        example = Example("")
        for tag, text in (forms := list(self._forms(element, sense))):
            if tag == self._analysis and tag not in self._vernacular and len(forms) > 1:
                filling.add_translation(example, "", text)
            else:
                example.text = joined(example.text, text, " / ")
        for translation in element.findall("translation"):
            for tag, text in self._forms(translation, sense):
                filling.add_translation(example, self._language(tag), text)
        if example.text or example.translation or example.in_other_languages:
            sense.examples.append(example)
        self._hide(sense, "Example source", tidy(element.get("source", "")))
        for child in element:
            if child.tag == "note" and child.get("type") == "reference":
                self._hide(sense, "Example source", self._text(child, sense))
            elif child.tag not in ("form", "translation"):
                self._add_other(child, sense)

    def _add_other(self, element: Element, owner: Sense) -> None:
        """What an entry and a sense may both have."""
        match element.tag:
            case "trait" | "annotation":
                self._add_trait(element, owner)
            case "pronunciation" if self._is_open(owner):
                for _, text in self._forms(element, owner):
                    self._entry.phonetic = joined(self._entry.phonetic, text, ", ")
            case "variant" if self._is_open(owner):
                self._add_variant(element, owner)
            case "relation":
                self._add_relation(element, owner)
            case "media":
                self._add_audio(element.get("href", ""), owner)
            case "illustration":
                self._add_picture(element, owner)
                return
            case "etymology":
                self._add_etymology(element, owner)
                return
            case _:
                self._add_note(element, owner)
        self._add_children(element, owner)

    def _add_children(self, element: Element, owner: Sense, but: tuple[str, ...] = ("form", "text")) -> None:
        for child in element:
            if child.tag not in but:
                self._add_other(child, owner)

    def _add_trait(self, element: Element, owner: Sense) -> None:
        name, value = tidy(element.get("name", "")), tidy(element.get("value", ""))
        if name.lower().replace("-", "").replace("_", "").startswith("semanticdomain"):
            filling.add_group(owner, value)
        elif name == keys.NOT_REVERSED:
            filling.add_reversal(owner, self._language(value), "*")
        elif name.startswith(f"{keys.PRODUCER}-"):
            owner.attributes += (
                [value] if name == keys.ATTRIBUTE and value.lower() not in (SUBENTRY, PRIVATE) else []
            )
        elif name == "inflection-feature" and (features := _FEATURE.findall(value)):
            add_labelled(owner, "Grammar", ", ".join(map(" ".join, features)))
        else:
            self._label(owner, element.tag, name, value)

    def _add_note(self, element: Element, owner: Sense) -> None:
        kind = (
            tidy(element.get("type") or element.get("tag") or "") if element.tag in ("note", "field") else ""
        )
        text = self._text(element, owner) if element.find("form") is not None else text_in(element)
        if kind == "restrictions" and owner is self._whole and self._is_from_fieldworks:
            kind = "entry restrictions"
        self._label(owner, element.tag, kind, text)
        self._heed_hidden(element, label_of(element.tag, kind, self._is_from_fieldworks).text)
        if _INFLECTIONS.fullmatch(kind.partition(" ")[0]) and self._is_open(owner):
            words = (text for tag, text in self._forms(element, owner) if tag in self._vernacular)
            self._entry.forms += (word for text in words for word in split_list(text.replace(",", ";")))

    def _add_variant(self, element: Element, owner: Sense) -> None:
        """A form for one environment is there for FieldWorks' parser."""
        is_allomorph = any(each.get("name") == "environment" for each in element.findall("trait"))
        forms = list(self._forms(element, owner))
        is_spelled = not all(is_phonetic(tag) for tag, _ in forms)
        for tag, text in forms:
            if is_allomorph:
                self._hide(owner, "Allomorph", text)
            elif is_spelled and is_phonetic(tag):
                self._hide(owner, "Transcription of variant", text)
            else:
                self._entry.forms += split_list(text)
        owner.see_also += self._link(element)
        # How a variant is said is not how the headword is.
        for child in element.findall("pronunciation"):
            add_labelled(owner, "Pronunciation of variant", self._text(child, owner))
            element.extend(child.findall("media"))
            element.remove(child)

    def _add_relation(self, element: Element, owner: Sense) -> None:
        kind, link = tidy(element.get("type") or element.get("name") or ""), self._link(element)
        traits = {each.get("name"): each.get("value", "") for each in element.findall("trait")}
        start = kind[:3].lower()
        if not link:
            return
        if start in ("syn", "ant"):
            (owner.synonyms if start == "syn" else owner.antonyms).extend(link)
        elif start not in ("_co", "bas", "mai") or not self._is_open(owner):
            owner.see_also += link
            self._hide(owner, "Relation", kind)
        elif "variant-type" in traits:
            owner.see_also += link
            self._variant_of.append(element.get("ref", ""))
            self._variant_kinds += filter(None, [tidy(traits["variant-type"]).removeprefix("Unspecified ")])
        elif start == "mai" or traits.get("is-primary") == "true":
            self._entry.roots += link
            add_attribute(self._whole, SUBENTRY)
        else:
            self._components += link

    def _add_etymology(self, element: Element, owner: Sense) -> None:
        form = self._text(element, owner)
        gloss = self._text(element, owner, "gloss")
        # FieldWorks 9 keeps the source language, and what is said before it, in elements of their own.
        before = [each for each in element.findall("field") if each.get("type") == "preccomment"]
        languages = [each for each in element.findall("trait") if each.get("name") == "languages"]
        named = [tidy(each.get("value", "")) for each in languages] + [tidy(element.get("source", ""))]
        parts = [
            *(self._text(each, owner).strip("<") for each in before),
            ", ".join(filter(None, dict.fromkeys(named))),
            form and f"<i>{form}</i>",
            gloss and f"‘{gloss}’",
        ]
        element[:] = [each for each in element if each not in before and each not in languages]
        label = "Borrowed from" if element.get("type") == "borrowed" else "Etymology"
        add_labelled(owner, label, " ".join(filter(None, parts)))
        self._heed_hidden(element, label)
        self._add_children(element, owner, but=("form", "gloss"))

    def _add_picture(self, element: Element, owner: Sense) -> None:
        caption = " / ".join(self._text(each, owner) for each in element.findall("label"))
        if path := self._path(element.get("href", ""), "pictures"):
            if (picture := Picture(path, caption)) not in owner.pictures:
                owner.pictures.append(picture)
        else:
            add_labelled(owner, "Caption", caption)
        self._add_children(element, owner, but=("label",))

    def _add_audio(self, address: str, owner: Sense) -> None:
        """Sounds belong to the whole entry, so that of a private sense must stay with it, as text."""
        if self._is_open(owner):
            self._entry.audio.append(self._path(address, "audio"))
        else:
            self.private.add("Private sound")
            add_labelled(owner, "Private sound", tidy(address))

    def _is_open(self, owner: Sense) -> bool:
        """Whether what it holds may be given to the whole entry."""
        return owner is self._whole or PRIVATE not in owner.attributes

    def _label(self, owner: Sense, tag: str, kind: str, text: str) -> None:
        label = label_of(tag, kind, self._is_from_fieldworks)
        (self._hide if label.is_hidden else add_labelled)(owner, label.text, text)

    def _heed_hidden(self, element: Element, label: str) -> None:
        if any(each.get("name") == keys.HIDDEN for each in element.findall("trait")):
            self.hidden.add(label)

    def _hide(self, owner: Sense, label: str, text: str) -> None:
        if text:
            self.hidden.add(label)
            add_labelled(owner, label, text)

    def _language(self, tag: str) -> str:
        return "" if tag == self._analysis else field_language(tag)

    def _forms(
        self, elements: Iterable[Element], owner: Sense, name: str = "form"
    ) -> Iterator[tuple[str, str]]:
        """The writing system and text of each. A recording among them goes to the entry."""
        for form in elements:
            if form.tag == name and (text := text_in(form.find("text"))):
                if is_audio(tag := form.get("lang", "")):
                    self._add_audio(text, owner)
                else:
                    yield tag, text

    def _text(self, elements: Iterable[Element], owner: Sense, name: str = "form") -> str:
        """In all its writing systems."""
        return " / ".join(dict.fromkeys(text for _, text in self._forms(elements, owner, name)))

    @staticmethod
    def _link(element: Element) -> list[str]:
        name = element.get("ref", "")
        return [link_to(name, tidy(_GUID.sub("", name)))] if name else []

    def _path(self, address: str, folder: str) -> str:
        """FieldWorks names a file from a folder of its kind, and WeSay from that of the LIFT file."""
        path = re.sub(r"[\t\r\n;]", " ", address).replace("\\", "/").strip()
        if not path or is_absolute(path) or ":" in path or ".." in path.split("/"):
            return path
        beside = os.path.join(os.path.dirname(self._source.path), path)
        is_found = path.lower().startswith(f"{folder}/") or self._source.exists(beside)
        return path if is_found else f"{folder}/{path}"
