"""Writes LIFT 0.13."""

import re
import uuid
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import datetime

import msgspec

from prelingc.diagnostics import Severity
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.lift.own import key as keys
from prelingc.formats.lift.own.key import Key
from prelingc.formats.lift.own.text import UNWRITABLE, address, escaped, quoted, spans
from prelingc.formats.lift.privacy import PUBLICATIONS
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.entry import Entry, Example, Meaning, Sense
from prelingc.ir.fields import HEADWORD, PRIVATE, SUBENTRY, WORD_ID
from prelingc.ir.properties import text_of
from prelingc.ir.text.cells import has_attribute, sense_number

_DATE = re.compile(r"[12][0-9]{3}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?")
_MAIN_PUBLICATION = "Main Dictionary"


def write(job: Job) -> Iterator[OutputFile]:
    job.warn(_findings(job.dictionary))
    texts = _Writer(job.dictionary).texts()
    yield OutputFile(job.path, (UNWRITABLE.sub("\ufffd", text).encode() for text in texts))


def _findings(dictionary: Dictionary) -> Iterator[Finding]:
    if unset := [name for name in ("langIso1", "langIso2") if not text_of(dictionary.properties, name)]:
        message = (
            "FieldWorks files each text under its language, which this dictionary does not state; "
            f"pass --set {unset[0]}=639-3:eng, with that language's code in place of eng"
        )
        yield Finding(message, rule="unstated-language", severity=Severity.NOTE)
    if any(
        UNWRITABLE.search((each.headwords + each.notices).replace(b"\0", b"").decode())
        for each in dictionary.blocks
    ):
        cells = (
            (row, field, cell)
            for row, cells in enumerate(dictionary.rows())
            for field, cell in enumerate(cells)
        )
        row, field = next((row, field) for row, field, cell in cells if UNWRITABLE.search(cell))
        message = "LIFT has no place for control characters, so each is written as U+FFFD"
        yield Finding(message, row, field, rule="left-out-of-output")


def _element(tag: str, inside: str, attributes: str = "") -> str:
    return f"<{tag}{attributes}>{inside}</{tag}>\n" if inside else f"<{tag}{attributes}/>\n"


def _forms(texts: Mapping[str, str], tag: str = "form") -> str:
    """By writing system."""
    return "".join(
        f"<{tag} lang={quoted(system)}><text>{spans(text)}</text></{tag}>"
        for system, text in texts.items()
        if text
    )


def _trait(name: str, value: str) -> str:
    return f'<trait name="{name}" value={quoted(value)}/>\n'


def _is_date(text: str) -> bool:
    with suppress(ValueError):
        return bool(_DATE.fullmatch(text) and datetime.fromisoformat(text))
    return False


def _has(sense: Sense, attribute: str) -> bool:
    return has_attribute(";".join(sense.attributes), attribute)


class _Writer:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary, layout = dictionary, dictionary.layout
        # A column of that name may hold text, which is then a labelled field.
        senses = set(dictionary.column(layout.sense)) - {b""} if layout.sense else ()
        has_text = not all(sense_number(each.decode()) for each in senses)
        sense_label = [layout.names[layout.sense]] if layout.sense and has_text else []
        self._key: Key = keys.key_of(dictionary, [*layout.extensions.values(), *sense_label])
        self._hidden, self._private, self._of_entry = (
            {layout.names[number] for number in numbers}
            for numbers in (layout.hidden, layout.private, layout.of_whole_entry)
        )
        self._of_entry |= {label for label, home in self._key.homes.items() if home.tag == "etymology"}
        self._of_entry.discard(keys.SENSE_GUID)
        self._headwords = dictionary.column(HEADWORD)
        self._word_ids = dictionary.column(WORD_ID)
        self._rows = {word_id.decode(): row for row, word_id in enumerate(self._word_ids) if word_id}
        self._taken: set[str] = set()
        firsts = [rows.start for rows in dictionary.spans]
        self._entry_guids = dict(zip(firsts, self._guids(keys.GUID, firsts), strict=True))
        self._sense_guids = list(self._guids(keys.SENSE_GUID, range(dictionary.row_count)))

    def _guids(self, label: str, rows: Iterable[int]) -> Iterator[str]:
        """The one that came from FieldWorks, or else one that stays the same from build to build."""
        numbers = [number for number, each in self._dictionary.layout.extensions.items() if each == label]
        stated = self._dictionary.column(numbers[0]) if numbers else []
        counts: Counter[bytes] = Counter()
        for row in rows:
            guid = stated[row].decode() if stated else ""
            name = self._word_ids[row] or b" " + self._headwords[row]
            while not keys.IS_GUID.fullmatch(guid) or guid in self._taken:
                counts[name] += 1
                seed = f"{self._key.vernacular} {label} {name.decode()} {counts[name]}"
                guid = str(uuid.uuid5(uuid.NAMESPACE_OID, seed))
            self._taken.add(guid)
            yield guid

    def texts(self) -> Iterator[str]:
        yield f'<?xml version="1.0" encoding="UTF-8"?>\n<lift version="0.13" producer="{keys.PRODUCER}">\n'
        yield self._header()
        for rows, entry in zip(self._dictionary.spans, self._dictionary.entries(), strict=True):
            yield self._entry(entry, rows.start)
        yield "</lift>\n"

    def _header(self) -> str:
        """FieldWorks makes a custom field of each that is declared in its own way."""
        key = msgspec.json.encode(self._key).decode()
        declared = [
            _element(
                "field", f'<form lang="zxx"><text>{escaped(key)}</text></form>', f' tag="{keys.PRODUCER}"'
            )
        ]
        in_attributes = (keys.GUID, keys.SENSE_GUID, keys.LEXEME_FORM, keys.MORPH_TYPE, *keys.DATES.values())
        for label, home in self._key.homes.items():
            if home.tag == "field" and home.kind.startswith(label) and label not in in_attributes:
                owner = "LexEntry" if label in self._of_entry else "LexSense"
                forms = {"en": label, "qaa-x-spec": f"Class={owner}; Type=MultiUnicode; WsSelector=kwsAnals"}
                declared.append(_element("field", _forms(forms), f" tag={quoted(home.kind)}"))
        return _element("header", _element("fields", "\n" + "".join(declared)))

    def _entry_id(self, row: int) -> str:
        return f"{self._headwords[row].decode()}_{self._entry_guids[row]}"

    def _entry(self, entry: Entry, row: int) -> str:
        """What it writes for the whole entry, it takes out of the first sense."""
        first, guid = entry.senses[0], self._entry_guids[row]
        attributes = f' id={quoted(self._entry_id(row))} guid="{guid}"'
        is_open = self._speaks_for_entry(entry)
        is_number = entry.homograph == str(sense_number(entry.homograph) or "")
        if is_number and entry.homograph:
            attributes += f' order="{entry.homograph}"'
        for name, label in keys.DATES.items():
            if _is_date(first.labelled.get(label, "")):
                attributes += f' {name}="{first.labelled.pop(label)}"'
        parts = [
            *self._headword(entry),
            *self._identity(entry.word_id, first, keys.GUID, guid),
            "" if is_number else _trait(keys.HOMOGRAPH, entry.homograph),
            self._unpublished(first) if all(_has(sense, PRIVATE) for sense in entry.senses) else "",
            *self._pronunciation(entry),
            *(_element("variant", _forms({self._key.vernacular: form})) for form in entry.forms),
            *self._roots(entry),
            *self._details(first, of_entry=True, may_be_of_entry=is_open),
        ]
        for number, sense in enumerate(entry.senses):
            parts.append(self._sense(sense, row + number, number == 0 and is_open))
        return _element("entry", "\n" + "".join(parts), attributes)

    @staticmethod
    def _speaks_for_entry(entry: Entry) -> bool:
        """What a private first sense holds must not go to an entry that is published."""
        return not _has(entry.senses[0], PRIVATE) or all(_has(sense, PRIVATE) for sense in entry.senses)

    def _headword(self, entry: Entry) -> Iterator[str]:
        key, labelled = self._key, entry.senses[0].labelled
        others = {key.writing_systems[language]: text for language, text in entry.spellings.items()}
        forms = _forms({key.vernacular: entry.headword} | others)
        is_open = self._speaks_for_entry(entry)
        if is_open and keys.LEXEME_FORM in labelled.keys() - self._private:
            yield _element("lexical-unit", _forms({key.vernacular: labelled.pop(keys.LEXEME_FORM)}))
            yield _element("citation", forms)
        else:
            yield _element("lexical-unit", forms)
        if is_open and keys.MORPH_TYPE in labelled.keys() - self._private:
            yield _trait("morph-type", labelled.pop(keys.MORPH_TYPE))

    @staticmethod
    def _identity(word_id: str, sense: Sense, label: str, guid: str) -> Iterator[str]:
        if word_id:
            yield _trait(keys.WORD_ID, word_id)
        if sense.labelled.get(label) == guid:
            del sense.labelled[label]
            yield _trait(keys.KEPT_GUID, "true")

    @staticmethod
    def _unpublished(sense: Sense) -> str:
        publications = sense.labelled.get(PUBLICATIONS, _MAIN_PUBLICATION).split("; ")
        return "".join(_trait(keys.NOT_PUBLISHED, each) for each in publications)

    def _pronunciation(self, entry: Entry) -> Iterator[str]:
        media = "".join(f"<media href={address(path)}/>" for path in entry.audio)
        if inside := _forms({f"{self._key.vernacular}-fonipa": entry.phonetic}) + media:
            yield _element("pronunciation", inside)

    def _roots(self, entry: Entry) -> Iterator[str]:
        primary = _trait("is-primary", "true") if _has(entry.senses[0], SUBENTRY) else ""
        for number, root in enumerate(entry.roots):
            attributes = f' type="{keys.RELATIONS["roots"]}" ref={self._target(root, False)} order="{number}"'
            yield _element("relation", primary + _trait("complex-form-type", ""), attributes)

    def _target(self, word_id: str, is_sense: bool) -> str:
        """A link that leads out of the dictionary keeps its wordID."""
        if (row := self._rows.get(word_id)) is None:
            return quoted(word_id)
        return quoted(
            self._sense_guids[row] if is_sense or row not in self._entry_guids else self._entry_id(row)
        )

    def _details(self, sense: Sense, of_entry: bool, may_be_of_entry: bool) -> Iterator[str]:
        """The links, notes and labelled fields that belong on the entry, or else those that do not."""

        def is_here(name: str) -> bool:
            return (may_be_of_entry and name in self._of_entry) == of_entry

        for name, links in (
            ("synonyms", sense.synonyms),
            ("antonyms", sense.antonyms),
            ("see_also", sense.see_also),
        ):
            for link in links if is_here(name) else ():
                target = self._target(link, name != "see_also" and not of_entry)
                yield _element("relation", "", f' type="{keys.RELATIONS[name]}" ref={target}')
        texts = [*sense.labelled.items(), ("notes", sense.notes)]
        # libxml2 wrongly finds fault with notes and fields that alternate.
        yield from sorted(
            self._labelled(label, text, of_entry) for label, text in texts if text and is_here(label)
        )

    def _labelled(self, label: str, text: str, of_entry: bool) -> str:
        tag, kind = self._key.homes[label]
        inside = _forms({self._key.analysis: text})
        inside += _trait(keys.HIDDEN, "true") if label in self._hidden else ""
        inside += _trait(keys.NOT_PUBLISHED, _MAIN_PUBLICATION) if label in self._private else ""
        if tag == "etymology" and of_entry:
            return _element(tag, inside, f' type="{kind}" source=""')
        if tag == "etymology":
            # A sense can have none, so its own is a note.
            tag, kind = "note", f"{tag}-{kind}"
        return _element(tag, inside, kind and f" type={quoted(kind)}")

    def _sense(self, sense: Sense, row: int, may_be_of_entry: bool) -> str:
        key, guid = self._key, self._sense_guids[row]
        meanings: dict[str, Meaning] = {key.analysis: sense}
        meanings |= {
            key.writing_systems[language]: each for language, each in sense.in_other_languages.items()
        }
        definitions = _forms({system: each.definition for system, each in meanings.items()})
        parts = [
            *self._identity(sense.word_id, sense, keys.SENSE_GUID, guid),
            sense.pos and _element("grammatical-info", "", f" value={quoted(sense.pos)}"),
            _forms({system: "; ".join(each.translations) for system, each in meanings.items()}, "gloss"),
            definitions and _element("definition", definitions),
            *(self._reversal(system, word) for system, each in meanings.items() for word in each.reversals),
            *map(self._example, sense.examples),
            *(
                _element(
                    "illustration",
                    each.caption and _element("label", _forms({key.analysis: each.caption})),
                    f" href={address(each.file)}",
                )
                for each in sense.pictures
            ),
            *(_trait(keys.DOMAIN, key.domains.get(group, group)) for group in sense.groups),
            *(_trait(keys.ATTRIBUTE, each) for each in sense.attributes),
            self._unpublished(sense) if _has(sense, PRIVATE) else "",
            *self._details(sense, of_entry=False, may_be_of_entry=may_be_of_entry),
        ]
        return _element("sense", "".join(parts), f' id="{guid}"')

    @staticmethod
    def _reversal(system: str, word: str) -> str:
        if word == "*":
            return _trait(keys.NOT_REVERSED, system)
        return _element("reversal", _forms({system: word}), f" type={quoted(system)}")

    def _example(self, example: Example) -> str:
        key = self._key
        others = {
            key.writing_systems[language]: text for language, text in example.in_other_languages.items()
        }
        translations = _forms({key.analysis: example.translation} | others)
        inside = _forms({key.vernacular: example.text})
        return _element(
            "example",
            inside + (translations and _element("translation", translations, ' type="Free translation"')),
        )
