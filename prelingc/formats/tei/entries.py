"""From TEI's elements to entries. Text in a stated language stays under its tag until one is chosen."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple
from xml.etree.ElementTree import Element

from prelingc.formats.reading import filling
from prelingc.formats.reading.drafts import BETWEEN_NAMES, Draft, link_to
from prelingc.formats.reading.filling import add_labelled, field_language, has_meaning, joined
from prelingc.formats.reading.glosses import translations_in
from prelingc.formats.reading.xml import tidy
from prelingc.formats.tei import prose
from prelingc.ir.entry import Entry, Example, Picture, Sense
from prelingc.ir.fields import SUBENTRY
from prelingc.ir.text.markup import defuse

EDITORS_NOTE, SOURCE, RELATION, FEATURES = HIDDEN = ("Editor's note", "Source", "Relation", "Features")

_TRANSLATIONS = ("trans", "translation", "translationEquivalent")
_QUOTES = ("quote", "q", "tr")
_ENTRIES = ("entry", "entryFree", "re", "hom")
_GRAMMAR = ("gen", "num", "number", "subc", "gram", "case", "per", "tns", "mood", "iType", "itype")
_LABELS = {
    **dict.fromkeys(_GRAMMAR, "Grammar"),
    "bibl": SOURCE,
    "colloc": "Collocation",
    "etym": "Etymology",
    "hyph": "Hyphenation",
    "lang": "Language",
    "lbl": "Label",
    "syll": "Syllables",
    "usg": "Usage",
}
# In running prose, these are taken out. The others are part of the sentence.
_BLOCKS = ("sense", "graphic", "figure", "media", *_ENTRIES)
_HEAD = ("form", "orth", "pron", "gramGrp", "pos", *_GRAMMAR)
# An `xr` with more words of its own says more than "see also".
_MOST_LEADING_WORDS = 2
# Editors fill a template's unused elements with these.
_NOTHING = ("-", "--")
# A reference of such a type leads to no entry.
_NO_WORDS = ("example", "inflection", "paradigm")


class Reading(NamedTuple):
    #: The writing systems that the user prefers, in lower case.
    wanted: Collection[str]
    #: Gives names by which sub-entries know their parents.
    names: Iterator[str]
    #: Gathers the writing systems of the headwords.
    scripts: set[str]
    #: Those that stand outside the entries, by what a reference calls them.
    examples: Mapping[str, Element]


def drafts_in(element: Element, line: int, reading: Reading) -> Iterator[Draft]:
    if element.tag != "superEntry":
        yield from _Entry(element, line, reading).drafts()
        return
    # What stands beside the entries of a superEntry holds for each.
    entries = [each for each in element if each.tag in _ENTRIES]
    shared = [each for each in element if each.tag not in _ENTRIES]
    for number, entry in enumerate(entries, 1):
        has_own = entry.find("form/orth") is not None or entry.find("orth") is not None
        entry[:0] = [each for each in shared if not (has_own and each.tag == "form")]
        entry.set("n", entry.get("n", str(number)))
    for entry in entries or [element]:
        yield from _Entry(entry, line, reading).drafts()


def _gives_meaning(element: Element) -> bool:
    return element.tag in ("def", "gloss", "trans", "tr") or element.get("type") in _TRANSLATIONS


class _Entry:
    def __init__(self, element: Element, line: int, reading: Reading, parent: str = "") -> None:
        #: What `oRef` stands for until the entry has a headword of its own.
        self._parent = parent
        self._entry = entry = Entry("", [], homograph=element.get("n", ""))
        identity = element.get("xml:id", "")
        self._draft = Draft(entry, line, identity, [identity] if identity else ())
        self._sense_names: dict[int, str] = {}
        self._reading, self._script = reading, ""
        self._others: list[_Entry] = []
        self._own_name = ""
        #: Whether an element says in some other way what the word means.
        self._explained: dict[Element, bool] = {}
        own = Sense()
        self._read(element, own, "")
        if entry.senses and not has_meaning(own):
            is_bare = not (own.labelled or own.notes or own.synonyms or own.antonyms or own.see_also)
            self._draft.of_entry = None if is_bare else own
            self._hand_down(own, entry.senses)
        else:
            self._insert(0, own)
        self._draft.sense_names = self._sense_names
        filling.tidy_forms(entry)

    def drafts(self) -> Iterator[Draft]:
        yield self._draft
        for other in self._others:
            yield from other.drafts()

    def _insert(self, index: int, sense: Sense) -> None:
        senses = self._entry.senses
        for each in senses[index:] if sense.pos else ():
            each.pos = each.pos or sense.pos
        senses.insert(index, sense)
        for later in range(len(senses) - 1, index, -1):
            if later - 1 in self._sense_names:
                self._sense_names[later] = self._sense_names.pop(later - 1)

    @staticmethod
    def _hand_down(group: Sense, senses: list[Sense]) -> None:
        senses[0].pictures[:0] = group.pictures
        for sense in senses:
            sense.pos = sense.pos or group.pos
            sense.groups[:0] = group.groups

    def _add_sense(self, element: Element, parent: Sense, language: str) -> None:
        """Nested senses are numbered on. One that only groups others gives them what it says."""
        senses, sense = self._entry.senses, Sense()
        if (parent.translations or parent.in_other_languages) and self._only_defines(element, parent):
            self._read(element, parent, language)
            return
        start = len(senses)
        self._read(element, sense, element.get("xml:lang", language) if element.tag == "sense" else language)
        if len(senses) == start or has_meaning(sense):
            self._insert(start, sense)
        else:
            self._hand_down(sense, senses[start:])
            for each in senses[start:]:
                for label, text in sense.labelled.items():
                    each.labelled[label] = joined(text, each.labelled.get(label, ""), "; ")
            first = senses[start]
            first.notes = joined(sense.notes, first.notes, "<br>")
            first.synonyms += sense.synonyms
            first.antonyms += sense.antonyms
            first.see_also += sense.see_also
        if name := element.get("xml:id"):
            self._sense_names[start] = joined(self._sense_names.get(start, ""), name, BETWEEN_NAMES)

    @staticmethod
    def _only_defines(element: Element, parent: Sense) -> bool:
        """FreeDict puts the definitions of a translated sense in senses of their own, inside it."""
        is_translated = parent.translations or any(
            each.translations for each in parent.in_other_languages.values()
        )
        return bool(is_translated and len(element)) and all(each.tag == "def" for each in element)

    def _read(self, element: Element, sense: Sense, language: str) -> None:
        if prose.is_prose(element):
            self._read_prose(element, sense, language)
            return
        for child in element:
            self._add(child, element, sense, language)

    def _read_prose(self, element: Element, sense: Sense, language: str) -> None:
        """The sentence stays whole, as the definition. What it marks as a translation is one as well."""
        children = list(element)
        last = max((n for n, child in enumerate(children) if prose.has_words(child.tail)), default=-1)
        parts, has_begun, blocks = [defuse(element.text or "")], prose.has_words(element.text), []
        for number, child in enumerate(children):
            is_example = child.tag in ("cit", "eg") and not self._is_translation(child, element)
            if child.tag in _HEAD and not (has_begun and self._entry.headword):
                self._add(child, element, sense, language)
            elif child.tag in _BLOCKS or (is_example and number > last):
                blocks.append(child)
            else:
                parts.append(prose.inline(child, self._entry.headword))
                self._add_marked(child, sense, language)
                has_begun = True
            has_begun = has_begun or prose.has_words(child.tail)
            parts.append(defuse(child.tail or "") if has_begun else "")
        filling.add_definition(
            sense, self._language(element, language), prose.spaced("".join(parts)).strip(" ,;:")
        )
        for child in blocks:
            self._add(child, element, sense, language)

    def _add_marked(self, element: Element, sense: Sense, language: str) -> None:
        """Takes the translations, links and editors' notes that stand inside a text."""
        if element.tag in ("gloss", "tr"):
            filling.add_gloss(sense, self._language(element, language), self._plain(element))
        elif element.tag == "cit" and element.get("type") in _TRANSLATIONS:
            self._add_translation(element, sense, language)
        elif prose.is_for_editors(element):
            add_labelled(sense, EDITORS_NOTE, self._text(element))
        elif element.tag == "ref" and element.get("target", "").startswith("#"):
            sense.see_also.append(link_to(element.get("target", "")[1:], ""))
        elif element.tag not in ("cit", "eg", "etym"):
            for child in element:
                self._add_marked(child, sense, language)

    def _add(self, element: Element, parent: Element, sense: Sense, language: str) -> None:
        match element.tag:
            case "cit" | "eg" | "trans" if element.get("type") in _TRANSLATIONS or self._is_translation(
                element, parent
            ):
                self._add_translation(element, sense, language)
            case "cit" | "eg":
                self._add_example(element, sense, language)
            case "form":
                self._add_form(element, sense, "")
            case "orth" | "pron":
                self._add_spelling(element, "")
            case "sense":
                self._add_sense(element, sense, language)
            case "pos" if not sense.pos:
                sense.pos = prose.grammar_term(self._plain(element))
            case "gramGrp" if not prose.is_prose(element):
                for child in element:
                    self._add(child, element, sense, language)
            case "dictScrap":
                self._read(element, sense, language)
            case "fs":
                add_labelled(sense, FEATURES, prose.features(element))
            case "etym":
                add_labelled(sense, _LABELS["etym"], prose.etymology(element, self._entry.headword))
            case "xr" | "ref" if prose.is_source(element):
                add_labelled(sense, SOURCE, self._text(element))
            case "ref" | "ptr" if element.get("target") in self._reading.examples:
                self._add_example(self._reading.examples[element.attrib["target"]], sense, language)
            case "ref" | "ptr" if element.get("type", "").startswith(_NO_WORDS) and not self._plain(element):
                add_labelled(sense, RELATION, tidy(f"{element.get('type')}: {element.get('target', '')}"))
            case "xr" | "ref" | "ptr":
                self._add_links(element, sense, len(parent) == 1)
            case tag if tag in _ENTRIES:
                self._add_entry(element, language)
            case "graphic" | "figure" | "media":
                self._add_media(element, sense)
            case _:
                self._add_text(element, sense, language)

    def _add_entry(self, element: Element, language: str) -> None:
        """One without a headword of its own is a group of senses."""
        if element.find("form//orth") is None and element.find("orth") is None:
            self._add_sense(element, Sense(), language)
            return
        other = _Entry(element, self._draft.place, self._reading, self._entry.headword)
        if element.tag != "hom" and element.get("type") != "homonymicEntry" and self._entry.headword:
            if not self._own_name:
                self._own_name = next(self._reading.names)
                self._draft.names = [*self._draft.names, self._own_name]
            other._entry.roots.insert(0, self._own_name)
            other._entry.senses[0].attributes.append(SUBENTRY)
        self._others.append(other)

    def _add_text(self, element: Element, sense: Sense, language: str) -> None:
        if not (text := self._text(element)) or text in _NOTHING:
            return
        tag, kind = element.tag, element.get("type", "")
        if tag == "pos" or (tag, kind) == ("gram", "pos"):
            sense.pos = joined(sense.pos, prose.grammar_term(text), ", ")
        elif (tag, kind) == ("gram", "root"):
            add_labelled(sense, "Root", text)
        elif tag == "def" or (tag, kind) == ("note", "def"):
            filling.add_definition(sense, self._language(element, language), text)
            self._add_marked(element, sense, language)
        elif tag in ("gloss", "tr") or (tag in _QUOTES and kind in _TRANSLATIONS):
            filling.add_gloss(sense, self._language(element, language), self._plain(element))
        elif tag in _QUOTES:
            sense.examples.append(Example(text))
        elif tag == "usg" and kind in ("dom", "domain"):
            sense.groups.append(self._plain(element))
        elif prose.is_for_editors(element):
            add_labelled(sense, EDITORS_NOTE, text)
        elif tag == "note":
            sense.notes = joined(sense.notes, text, "<br>")
        elif tag not in ("pc", "metamark") and not (tag == "num" and text.rstrip(".)").isdecimal()):
            text, joint = (prose.grammar_term(text), ", ") if tag in _GRAMMAR else (text, "; ")
            add_labelled(sense, _LABELS.get(tag, tag), text, joint)

    def _add_form(self, element: Element, sense: Sense, script: str) -> None:
        """The grammar and pronunciation of an inflected form or a variant are not the headword's."""
        script = element.get("xml:lang", script)
        is_other = bool(self._entry.headword) and element.get("type", "lemma") != "lemma"
        spellings = element.findall("orth")
        if not len(element) or (not spellings and prose.has_words(element.text)):
            self._add_spelling(element, script, tidy(element.text or ""), is_other)
        about = []
        for child in element:
            if child.tag == "form":
                self._add_form(child, sense, script)
            elif child.tag == "orth":
                self._add_spelling(child, script, is_other=is_other)
            elif child.tag == "pron" and not (is_other and spellings):
                self._add_spelling(child, script)
            elif is_other and spellings:
                said = " ".join(filter(None, map(tidy, child.itertext())))
                about.append(f"[{said}]" if child.tag == "pron" else said)
            else:
                self._add(child, element, sense, "")
        is_inflected = element.get("type", "").startswith("infl")
        for spelling in spellings if is_other else ():
            if said := ", ".join(filter(None, [spelling.get("type", "") if is_inflected else "", *about])):
                label = "Inflection" if is_inflected else "Variants"
                add_labelled(sense, label, f"{self._plain(spelling)} ({tidy(said)})")

    def _add_spelling(self, element: Element, script: str, text: str = "", is_other: bool = False) -> None:
        entry, text = self._entry, text or self._plain(element)
        script = element.get("xml:lang", script)
        if not text:
            return
        if element.tag == "pron":
            entry.phonetic = joined(entry.phonetic, text, ", ")
            return
        self._reading.scripts.add(script)
        if not entry.headword:
            entry.headword, self._script = text, script
        elif is_other or not script or script == self._script or field_language(script) in entry.spellings:
            entry.forms.append(text.replace(";", ","))
        elif script.lower() in self._reading.wanted and self._script.lower() not in self._reading.wanted:
            entry.spellings[field_language(self._script or "und")] = entry.headword
            entry.headword, self._script = text, script
        else:
            entry.spellings[field_language(script)] = text

    def _is_translation(self, element: Element, parent: Element) -> bool:
        """A `cit` of no type is one unless something speaks for an example."""
        if kind := element.get("type") or element.tag != "cit":
            return kind in _TRANSLATIONS or element.tag == "trans"
        kinds = [each.get("type") for each in element if each.tag in _QUOTES]
        if any(kinds):
            return all(each in _TRANSLATIONS for each in kinds)
        if any(each.tag in ("cit", "bibl", "def", *prose.HEADWORD_TAGS) for each in element.iterfind(".//*")):
            return False
        words, headword = self._plain(element).casefold().split(), self._entry.headword.casefold()
        if len(words) > 1 and headword in (word.strip(".,!?") for word in words):
            return False
        if parent not in self._explained:
            self._explained[parent] = prose.is_prose(parent) or any(map(_gives_meaning, parent))
        return not self._explained[parent]

    def _add_translation(self, element: Element, sense: Sense, language: str) -> None:
        language = element.get("xml:lang", language)
        if not len(element) or (element.tag == "cit" and prose.is_prose(element)):
            filling.add_gloss(sense, self._language(element, language), self._plain(element))
            return
        words = []
        for child in element:
            if child.tag in _QUOTES:
                words.append(word := self._plain(child))
                if word in _NOTHING:
                    continue
                if language or child.attrib:
                    filling.add_gloss(sense, self._language(child, language), word)
                else:
                    sense.translations += translations_in(word)
            elif child.tag == "form":
                spellings = child.findall("orth") or [child]
                words.append(";".join(map(self._plain, spellings)))
                for each in spellings:
                    spoken = self._language(each, child.get("xml:lang", language))
                    filling.add_gloss(sense, spoken, self._plain(each))
        for child in element if len(words) < len(element) else ():
            if child.tag in ("cit", "eg") and not self._is_translation(child, element):
                self._add_example(child, sense, "")
            elif child.tag in ("cit", "def", "fs") or prose.is_source(child):
                self._add(child, element, sense, language)
            elif prose.is_for_editors(child):
                add_labelled(sense, EDITORS_NOTE, self._text(child))
            elif child.tag not in (*_QUOTES, "form") and (text := tidy(" ".join(child.itertext()))):
                # Its grammar is that of the translation, and must not be taken for the headword's.
                add_labelled(sense, "On the translations", f"{', '.join(words)[:60]}: {text}")

    def _add_example(self, element: Element, sense: Sense, language: str) -> None:
        example = Example("")
        is_marked_up = len(element) and not prose.is_prose(element)
        for child in element if is_marked_up else ():
            is_translation = child.get("type") in _TRANSLATIONS or child.tag in (
                "trans",
                "tr",
                "def",
                "gloss",
            )
            if is_translation or (child.tag == "cit" and not child.get("type") and example.text):
                quotes = [each for each in child if each.tag in _QUOTES] or [child]
                for quote in quotes:
                    spoken = self._language(quote, child.get("xml:lang", language))
                    filling.add_translation(example, spoken, self._text(quote))
                rest = [each for each in child if each not in quotes] if child not in quotes else []
                for each in rest:
                    self._add_beside_example(each, sense, language)
            elif child.tag in (*_QUOTES, "form", *prose.HEADWORD_TAGS):
                example.text = joined(example.text, self._text(child), " / ")
            elif child.tag == "usg":
                example.text = joined(example.text, prose.spaced(prose.inline(child, "")), " ")
            else:
                self._add_beside_example(child, sense, language)
        example.text = example.text if is_marked_up else self._text(element)
        if example.text or example.translation or example.in_other_languages:
            sense.examples.append(example)

    def _add_beside_example(self, element: Element, sense: Sense, language: str) -> None:
        if element.tag == "cit":
            self._add_example(element, sense, language)
        elif element.tag == "fs":
            add_labelled(sense, FEATURES, prose.features(element))
        else:
            # A note of a type of its own is a code for the publisher's programs.
            is_coded = element.tag == "note" and element.get("type", "usage") not in ("usage", "hint", "gram")
            label = (
                SOURCE
                if prose.is_source(element)
                else EDITORS_NOTE
                if is_coded or prose.is_for_editors(element)
                else ""
            )
            add_labelled(sense, label or "On the examples", self._text(element))

    def _add_links(self, element: Element, sense: Sense, is_alone: bool) -> None:
        kind = tidy(element.get("type", ""))
        links = {"syn": sense.synonyms, "ant": sense.antonyms, "roo": self._entry.roots}.get(
            kind[:3], sense.see_also
        )
        references = [each for each in element.iter() if each.tag in ("ref", "ptr")] or [element]
        shown = list(map(self._plain, references))
        whole = self._text(element)
        own_words = len([*filter(prose.has_words, whole.split())]) - len(" ".join(shown).split())
        is_said = own_words > _MOST_LEADING_WORDS or (own_words > 0 and is_alone)
        for reference, text in zip(references, shown, strict=True):
            target = reference.get("target") or (reference.get("corresp", "") if text else "")
            if name := target[1:] if target.startswith("#") else text:
                links.append(link_to(name, text or tidy(name)))
        if is_said:
            sense.notes = joined(sense.notes, whole, "<br>")
        elif own_words > 0 or (links is sense.see_also and kind not in ("", "cf", "see", "related")):
            add_labelled(sense, RELATION, joined(kind, whole, ": "))

    def _add_media(self, element: Element, sense: Sense) -> None:
        caption = " ".join(
            self._text(each) for each in element.iter() if each.tag in ("head", "figDesc", "desc")
        )
        for each in element.iter():
            path = tidy(each.get("url", "")).replace(";", " ")
            if path and each.tag == "media":
                self._entry.audio.append(path)
            elif path:
                sense.pictures.append(Picture(path, caption))

    @staticmethod
    def _language(element: Element, inherited: str) -> str:
        """That of an entry is the headword's, and says nothing of the meanings."""
        tag = inherited if element.tag in _ENTRIES else element.get("xml:lang", inherited)
        return tag and field_language(tag)

    def _text(self, element: Element) -> str:
        return prose.text_of(element, self._entry.headword)

    def _plain(self, element: Element) -> str:
        if not len(element) and (text := element.text):
            return tidy(text)
        return prose.text_of(element, self._entry.headword or self._parent, keeps_styles=False)
