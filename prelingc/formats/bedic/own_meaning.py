"""Reads back what `articles.py` has laid out."""

import re
import unicodedata

from prelingc.formats.bedic.dialect import LANGUAGE, SPELLING, Dialect
from prelingc.formats.bedic.syntax import BEDIC, Homograph, searchable, without_entities
from prelingc.formats.reading.numbered_links import NUMBERS, link_name
from prelingc.ir.entry import Entry, Example, Meaning, Sense
from prelingc.ir.fields import SUBENTRY
from prelingc.ir.text.cells import split_list

_ELEMENT = re.compile(r"\{(hw|pr|ps|ct|ss|ex)\}(.*?)\{/\1\}|\{/s\}\n\{s\}", re.DOTALL)
_BEFORE_PART = re.compile(r"\n(?=\{br/\}|\{ex\})")
_LABEL = re.compile(r"\{de\}((?:[^{\\]++|\\.|\{/?em\})*+)(?<=:)\{/de\} ")
_LINK = re.compile(rf"\{{sa\}}((?:[^{{\\]++|\\.)*+)\{{/sa\}}({NUMBERS})")
_INLINE = re.compile(r"\\([\\{}])|\{(/?em|/?de|br/)\}")
_AS_LING = {"em": "<b>", "/em": "</b>", "de": "<small>", "/de": "</small>", "br/": "<br>"}
_NUMBER = re.compile(r"([⁰¹²³⁴⁵⁶⁷⁸⁹]{1,9})\Z| \(([^()]*)\)\Z")
_LISTS_OF_SENSES = ("synonyms", "antonyms", "see_also")


def _text(text: str) -> str:
    text = without_entities(text)
    return (
        _INLINE.sub(lambda found: found[1] or _AS_LING[found[2]], text)
        if "{" in text or "\\" in text
        else text
    )


def _links(text: str) -> list[str]:
    return [link_name(_text(key), numbers) for key, numbers in _LINK.findall(text)]


class OwnReader:
    def __init__(self, dialect: Dialect) -> None:
        self._names = {_text(BEDIC.escape(label)): name for name, label in dialect.labels if label}
        self._scripts = dialect.tags(SPELLING)
        self._form_of = dialect.form_of.removeprefix("{s}")

    def homographs(self, key: str, meaning: str) -> list[Homograph]:
        """Nothing if someone has given the entry another shape."""
        if not (meaning.startswith("{s}") and meaning.endswith("{/s}")):
            return []
        found = [self._homograph(key, each) for each in meaning[len("{s}") : -len("{/s}")].split("{/s}{s}")]
        return [] if None in found else list(filter(None, found))

    def _homograph(self, key: str, text: str) -> Homograph | None:
        if text.startswith(self._form_of):
            return Homograph(Entry(key), _links(text))
        entry, of_entry = Entry(key, []), None
        pos, groups, position = "", "", 0
        while position < len(text):
            if not (element := _ELEMENT.match(text, position)):
                return None
            (name, content), position = element.groups(""), element.end()
            if name == "ss":
                entry.senses.append(Sense(pos=pos, groups=split_list(groups, ",\n")))
                self._take_sense(content, entry)
            elif name == "ex" and entry.senses:
                self._take_parts(_BEFORE_PART.split("{br/}" + content), entry, of_entry := Sense())
            elif name == "hw":
                self._take_heading(_text(content), entry)
            elif name == "pr":
                entry.phonetic = _text(content)
            elif name == "ct":
                groups = _text(content)
            else:
                pos = _text(content)
        return Homograph(entry, [], of_entry) if entry.senses else None

    def _take_heading(self, text: str, entry: Entry) -> None:
        headword, *spellings = text.split("\n")
        # A headword may itself end in a raised digit.
        start = len(entry.headword) if headword.startswith(entry.headword) else 0
        if searchable(headword) != entry.headword and (number := _NUMBER.search(headword, start)):
            headword = headword[: number.start()]
            entry.homograph = number[2] or unicodedata.normalize("NFKC", number[1] or "")
        entry.headword = headword
        entry.spellings = {tag: word for tag, word in zip(self._scripts, spellings, strict=False) if word}

    def _take_sense(self, text: str, entry: Entry) -> None:
        sense = entry.senses[-1]
        meaning, *parts = _BEFORE_PART.split("\n{br/}" + text[2:] if text.startswith("\n\n") else text)
        if meaning.startswith("{ct}"):
            groups, _, meaning = meaning.removeprefix("{ct}").partition("{/ct} ")
            sense.groups = split_list(_text(groups), ",\n")
        translations, line_end, definition = _text(meaning).partition("\n")
        sense.translations = split_list(translations.removesuffix(" —") if line_end else translations)
        sense.definition = definition
        self._take_parts(parts, entry, sense)

    def _take_parts(self, parts: list[str], entry: Entry, sense: Sense) -> None:
        for part in parts:
            if part.startswith("{ex}"):
                sense.examples.append(self._example(part.removeprefix("{ex}").removesuffix("{/ex}")))
            elif label := _LABEL.match(part := part.removeprefix("{br/}")):
                self._take_labelled(_text(label[1][:-1]), part[label.end() :], entry, sense)
            else:
                notes = _text(part.removeprefix("{de}").removesuffix("{/de}"))
                sense.notes = f"{sense.notes}<br>{notes}" if sense.notes else notes

    def _language(self, label: str) -> str:
        name = self._names.get(label, "")
        return name.removeprefix(LANGUAGE) if name.startswith(LANGUAGE) else ""

    def _example(self, content: str) -> Example:
        text, *translations = content.split(" —\n")
        example = Example(_text(text))
        for each in translations:
            if (label := _LABEL.match(each)) and (tag := self._language(_text(label[1][:-1]))):
                example.in_other_languages[tag] = _text(each[label.end() :])
            else:
                example.translation = _text(each)
        return example

    def _take_labelled(self, label: str, text: str, entry: Entry, sense: Sense) -> None:
        name = self._names.get(label)
        if name in (*_LISTS_OF_SENSES, "roots", "subentries") and (links := _links(text)):
            getattr(sense if name in _LISTS_OF_SENSES else entry, name).extend(links)
        elif name == "main_entry" and (links := _links(text)):
            entry.senses[0].attributes.append(SUBENTRY)
            entry.roots += links
        elif name == "forms":
            entry.forms += split_list(_text(text))
        elif (
            (tag := self._language(label))
            and tag not in sense.in_other_languages
            and sense is entry.senses[-1]
        ):
            translations, _, definition = _text(text).partition(" — ")
            sense.in_other_languages[tag] = Meaning(split_list(translations), definition)
        else:
            above = sense.labelled.get(label)
            sense.labelled[label] = f"{above}<br>{_text(text)}" if above else _text(text)
