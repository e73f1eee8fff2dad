"""Builds one entry, or one sub-entry, from its fields."""

import re

from prelingc.formats.reading import filling
from prelingc.formats.reading.drafts import Draft
from prelingc.formats.reading.filling import add_labelled, has_meaning, joined
from prelingc.formats.toolbox import examples
from prelingc.formats.toolbox.fields import MarkedField, with_tags, without_styles
from prelingc.formats.toolbox.markers import Use, inflection_name
from prelingc.ir.entry import Entry, Meaning, Picture, Sense
from prelingc.ir.fields import PRIVATE
from prelingc.ir.media import is_file_name
from prelingc.ir.text.cells import sense_number, split_list

#: These labels are for the editors.
RELATION = "Relation"

_FUNCTIONS = {"syn": "synonyms", "ant": "antonyms"}
# As FieldWorks shortens them.
_KINDS = {
    "comp.": "compound",
    "der.": "derivative",
    "dial. var.": "dialectal variant",
    "fr. var.": "free variant",
    "sp. var.": "spelling variant",
    "unspec. var.": "variant",
    "variant": "variant",
}
_MEANINGS = {
    "translations": filling.add_gloss,
    "definition": filling.add_definition,
    "reversal": filling.add_reversal,
}
# MDF writes a picture as `.G.path;width;height;type`.
_PICTURE_SETTINGS = re.compile(r"^\.G\.|;.*")
_INTERLINEAR_TIERS = 2
_BETWEEN_WORDS = re.compile(r"[;,](?![^()]{0,80}\))")


class Record:
    def __init__(self, headword: str, line: int) -> None:
        self.entry = Entry(headword, [])
        #: What stands above the first sense, or speaks of the entry wherever it stands.
        self.whole = Sense()
        #: The first is its alone, since no field holds a tab.
        self.names = [f"\t{line}"]
        self.draft = Draft(self.entry, line, names=self.names, of_entry=self.whole)
        #: What the author numbered the last sense, if anything.
        self.last_number = 0
        #: By the index of the sense, which is also in the set once one of them has text.
        self._lines: dict[int, list[examples.Line]] = {}
        self._exemplified: set[int] = set()
        #: How many markers of the file's own, such as `xvm`, have followed the last example.
        self._tiers = 0
        self._starts_sense = self._has_own_pos = self._pos_comes_last = False
        self._inflection = self._function = self._kind = ""
        self._main_entries = self.whole.see_also
        self._variants: list[str] = []
        #: The language and text of each gloss above the first numbered sense.
        self._summary: list[tuple[str, str]] = []
        self._has_sense_marker = self._follows_heading = False

    def has_meaning(self) -> bool:
        return bool(self._exemplified) or any(map(has_meaning, self.entry.senses))

    def is_private(self) -> bool:
        return PRIVATE in self.whole.attributes

    def start_sense(self, number: str) -> None:
        """A template's empty `sn` starts a sense only if a gloss or the like follows."""
        # A gloss in a further language, above the first such marker, is no sense by itself.
        self._follows_heading = not (number or self._has_sense_marker or self._has_usual_meaning())
        self._starts_sense, self._has_sense_marker = not self._follows_heading, True
        if number:
            if not self.last_number and sense_number(number) == 1:
                self._take_summary()
            self.last_number = sense_number(number)
            self._sense(may_start=True)

    def _has_usual_meaning(self) -> bool:
        return bool(self._exemplified) or any(
            each.translations or each.definition for each in self.entry.senses
        )

    def _take_summary(self) -> None:
        """Glosses above the first numbered sense are those of the whole entry."""
        senses = self.entry.senses
        if len(senses) != 1 or self._exemplified:
            return
        for language, meaning in _meanings(senses[0]):
            self._summary += ((language, text) for text in (*meaning.translations, meaning.definition))
            meaning.translations, meaning.definition = [], ""
        others = senses[0].in_other_languages
        senses[0].in_other_languages = {tag: each for tag, each in others.items() if each.reversals}

    def _sense(self, may_start: bool = False) -> Sense:
        senses = self.entry.senses
        if not senses or (may_start and self._starts_sense and self._is_filled()):
            senses.append(Sense(pos=senses[-1].pos if senses else ""))
            self._has_own_pos = False
        self._starts_sense = self._starts_sense and not may_start
        return senses[-1]

    def _is_filled(self) -> bool:
        sense = self.entry.senses[-1]
        is_linked = self.last_number > 1 and (sense.see_also or sense.synonyms)
        return has_meaning(sense) or bool(is_linked) or len(self.entry.senses) - 1 in self._exemplified

    def _owner(self, use: Use) -> Sense:
        return self.whole if use.is_of_the_entry or not self.entry.senses else self.entry.senses[-1]

    def add_example_line(self, field: MarkedField, use: Use) -> None:
        line = examples.Line(use.role, field.marker, use.language, with_tags(field.text))
        lines = self._lines.setdefault(index := max(len(self.entry.senses) - 1, 0), [])
        if line.text:
            self._exemplified.add(index)
        # Toolbox wraps an interlinear example: each piece is followed by its morphemes and their glosses.
        if self._tiers >= _INTERLINEAR_TIERS and lines and use.role == "examples" == lines[-1].role:
            lines[-1] = line._replace(text=f"{lines[-1].text} {line.text}".strip())
        else:
            lines.append(line)
        self._tiers = 0

    def add(self, field: MarkedField, use: Use) -> None:
        self._tiers = self._tiers + 1 if field.marker[0] == "x" and not use.role else 0
        if not use.role:
            add_labelled(self._owner(use), use.label, with_tags(field.text))
        elif use.role in _MEANINGS:
            if self._follows_heading and self.entry.senses:
                self._starts_sense = use.language in self.entry.senses[-1].in_other_languages
            self._follows_heading = False
            text = with_tags(field.text)
            text = text if use.role == "definition" else text.replace("_", " ")
            _MEANINGS[use.role](self._sense(may_start=True), use.language, text)
        elif use.role == "pos":
            self._set_pos(with_tags(field.text))
        elif use.role == "groups":
            for name in split_list(without_styles(field.text)):
                filling.add_group(self._owner(use), name)
        elif not (self._add_word(field, use) or self._add_link(field, use) or self._add_other(field, use)):
            add_labelled(self._owner(use), use.label or field.marker, with_tags(field.text))

    def _set_pos(self, text: str) -> None:
        """A sense has that of the one before it until it is given its own. Any further one starts a sense."""
        sense = self._sense(may_start=True)
        if self._is_filled() and not sense.pos:
            self._pos_comes_last = True
        elif self._is_filled() and (self._has_own_pos or not self._pos_comes_last):
            self._starts_sense = True
            sense = self._sense(may_start=True)
        sense.pos = joined(sense.pos, text, ", ") if self._has_own_pos else text
        self._has_own_pos = True

    def _add_word(self, field: MarkedField, use: Use) -> bool:
        entry, draft, text = self.entry, self.draft, without_styles(field.text)
        match use.role:
            case "homograph":
                entry.homograph = "" if text == "0" else text
                self.names += f"{entry.headword} {text}", entry.headword + text
                draft.identity = draft.identity or (self.names[-2] if text != "1" else "")
            case "identity":
                draft.identity = text
                self.names.append(text)
            case "citation" if text.strip():
                draft.identity = draft.identity or entry.headword or f"\t{text}"
                self.names.append(entry.headword)
                entry.forms += filter(None, [entry.headword])
                entry.headword = text
            case "spelling":
                entry.spellings[use.language] = joined(entry.spellings.get(use.language, ""), text, ", ")
            case "phonetic":
                entry.phonetic = joined(entry.phonetic, text, ", ")
            case "forms" | "other_spelling":
                entry.forms += _words(text)
            case "variant":
                entry.forms += _words(text)
                self._variants.append(", ".join(_words(text)))
            case "variant_note" if self._variants:
                note = with_tags(field.text)
                self._variants[-1] += f" {note}" if note[:1] + note[-1:] == "()" else f" ({note})"
                self.whole.labelled["Variants"] = ""
            case "inflection_label":
                self._inflection = text
            case "inflection":
                # An ending alone is no word to look up.
                entry.forms += (each for each in _words(text) if not each.startswith("-"))
                name, self._inflection = self._inflection or inflection_name(field.marker), ""
                add_labelled(self.whole, "Inflection", f"{text} ({name})" if name else text)
            case _:
                return False
        return True

    def _add_link(self, field: MarkedField, use: Use) -> bool:
        text, owner = without_styles(field.text), self._owner(use)
        match use.role:
            case "see_also" | "synonyms" | "antonyms":
                _links(owner, use.role).extend(split_list(text))
            case "roots":
                self.entry.roots += split_list(text)
            case "variant_of" | "made_of":
                self._main_entries = self.entry.roots if use.role == "made_of" else self.whole.see_also
                self._kind = self._kind or _KINDS.get(text.removesuffix(" of"), text)
            case "main_entry":
                self._main_entries += split_list(text)
            case "function" | "function_value":
                # `\\lf Syn = word` has its value with it.
                if use.role == "function":
                    self._function, _, text = (each.strip() for each in text.partition("="))
                kind = _FUNCTIONS.get(self._function[:3].lower(), "see_also")
                _links(owner, kind).extend(split_list(text))
                if text and self._function and kind == "see_also":
                    add_labelled(owner, RELATION, self._function)
            case _:
                return False
        return True

    def _add_other(self, field: MarkedField, use: Use) -> bool:
        text, owner = with_tags(field.text), self._owner(use)
        match use.role:
            case "notes":
                owner.notes = joined(owner.notes, text, "<br>")
            case "attributes":
                owner.attributes += split_list(without_styles(field.text))
            case "private_entry":
                filling.add_attribute(self.whole, PRIVATE)
            case "private_sense":
                self._starts_sense = self._starts_sense or self._follows_heading
                filling.add_attribute(self._sense(may_start=True), PRIVATE)
            case "etymology":
                is_language = field.marker.startswith("esl")
                add_labelled(self.whole, "Etymology", text, " " if is_language else "; ")
            case "etymology_gloss":
                add_labelled(self.whole, "Etymology", f"‘{text.strip('‘’')}’", " ")
            case "audio" | "picture" if files := _files(without_styles(field.text)):
                if use.role == "audio":
                    self.entry.audio += files
                else:
                    owner.pictures += map(Picture, files)
            case "caption" | "picture" if owner.pictures:
                owner.pictures[-1].caption = joined(owner.pictures[-1].caption, text, " / ")
            case _:
                return False
        return True

    def _add_summary(self) -> None:
        """What a sense says itself is not said again."""
        said = {
            (language, text)
            for sense in (self.entry.senses if self._summary else ())
            for language, meaning in _meanings(sense)
            for text in (*meaning.translations, meaning.definition)
        }
        for language, text in self._summary:
            if (language, text) not in said:
                add_labelled(
                    self.whole, f"General meaning ({language})" if language else "General meaning", text
                )

    def finished(self) -> Draft:
        entry, whole = self.entry, self.whole
        first = entry.senses[0] if entry.senses else self._sense()
        for index, lines in self._lines.items():
            entry.senses[index].examples = examples.paired(lines)
        if len(entry.senses) > 1 and entry.senses[-1] == Sense(pos=entry.senses[-2].pos):
            entry.senses.pop()
        for sense in entry.senses:
            for _, meaning in _meanings(sense):
                meaning.translations = list(dict.fromkeys(meaning.translations))
        self._add_summary()
        first.pictures[:0] = whole.pictures
        for sense in entry.senses if whole.groups or whole.attributes else ():
            sense.groups[:0] = whole.groups
            sense.attributes[:0] = whole.attributes
        if "Variants" in whole.labelled:
            whole.labelled["Variants"] = "; ".join(self._variants)
        if self._kind and not any(map(has_meaning, entry.senses)):
            # All that such an entry has to say is what it is of the entry that it links to.
            whole.notes = joined(self._kind, whole.notes, "<br>")
        elif self._kind:
            add_labelled(whole, RELATION, self._kind)
        filling.tidy_forms(entry)
        return self.draft


def _meanings(sense: Sense) -> list[tuple[str, Meaning]]:
    return [("", sense), *sense.in_other_languages.items()]


def _links(sense: Sense, kind: str) -> list[str]:
    return sense.synonyms if kind == "synonyms" else sense.antonyms if kind == "antonyms" else sense.see_also


def _words(text: str) -> list[str]:
    return [word.replace(";", ",") for each in _BETWEEN_WORDS.split(text) if (word := each.strip())]


def _files(text: str) -> list[str]:
    """Nothing if the text is no list of files."""
    items = split_list(text)
    if not all(map(is_file_name, items)):
        items = [_PICTURE_SETTINGS.sub("", text).strip()]
    return [_PICTURE_SETTINGS.sub("", each).replace("\\", "/") for each in items if is_file_name(each)]
