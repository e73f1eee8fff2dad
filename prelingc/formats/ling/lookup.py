"""Lookup in a LING file."""

import unicodedata
from functools import cache, cached_property

from prelingc.formats.articles.described import as_shown
from prelingc.formats.contract.lexicon import Buffer, Summary
from prelingc.formats.ling.entries import LingEntries
from prelingc.formats.ling.file import LingFile
from prelingc.ir.derived.searching import form_fields, meaning_fields, search_rules
from prelingc.ir.entry import Entry
from prelingc.ir.fields import ATTRIBUTES, HEADWORD, ROOTS, SUBENTRY
from prelingc.ir.layout import HIDDEN_FIELDS, WHOLE_ENTRY_FIELDS
from prelingc.ir.properties import names_in
from prelingc.ir.rows import Row, entry_of
from prelingc.ir.text.cells import has_attribute, link_number, sense_number, split_forms, split_list

# Each wordID is searched for in the file, until so many are asked for that a table is quicker.
_SINGLE_SEARCHES = 500


class LingLexicon:
    def __init__(self, data: Buffer, path: str) -> None:
        self._file = LingFile(data, path)
        self._entries = LingEntries(self._file)
        self._layout = self._entries.layout
        self.properties = self._file.properties
        self.of_whole_entry = names_in(self._file.properties, WHOLE_ENTRY_FIELDS)
        self._target_of = cache(self._find_target)

    def _find_target(self, word_id: str) -> str | None:
        if self._target_of.cache_info().currsize <= _SINGLE_SEARCHES:
            found = self._file.row_with_id(word_id)
            return self._as_target(found.cells) if found else None
        index = self._rows_by_id.get(word_id.encode(errors="replace"))
        return None if index is None else self._as_target(self._entries.row(index))

    def _as_target(self, row: Row) -> str:
        numbers = (row[field] if field else "" for field in (self._layout.homograph, self._layout.sense))
        return row[HEADWORD] + link_number(*numbers)

    @cached_property
    def _rows_by_id(self) -> dict[bytes, int]:
        records = (record for _, record in self._file.word_id_records())
        return {word_id.lstrip(): index for word_id, index, _ in records if index < self._file.size}

    def _entry(self, rows: list[Row]) -> Entry:
        layout = self._entries.layout_of(rows)
        shown = [["" if n in layout.hidden else cell for n, cell in enumerate(row)] for row in rows]
        entry = as_shown(entry_of(shown, layout), layout, self._target_of)
        if "groups" in names_in(self._file.properties, HIDDEN_FIELDS):
            for sense in entry.senses:
                sense.groups = []
        return entry

    def _in_order(self, found: list[list[Row]]) -> list[Entry]:
        return sorted(map(self._entry, found), key=lambda entry: sense_number(entry.homograph))

    @cached_property
    def _has_subentries(self) -> bool:
        return self._file.may_have_attribute(SUBENTRY)

    def subentries(self, entry: Entry) -> list[str]:
        if not entry.word_id or not self._has_subentries:
            return []
        word_ids = list(filter(None, [entry.word_id, *(sense.word_id for sense in entry.senses)]))
        found = {
            index: self._as_target(row)
            for word_id in word_ids
            for index, row in self._file.rows_mentioning(word_id)
            if word_id in split_list(row[ROOTS]) and has_attribute(row[ATTRIBUTES], SUBENTRY)
        }
        return [found[index] for index in sorted(found)]

    def named(self, word: str) -> list[Entry]:
        return self._in_order(self._entries.named(word))

    def inflected_as(self, form: str) -> list[Entry]:
        fields = form_fields(self._layout)
        spellings = dict.fromkeys([form, unicodedata.normalize("NFD", form)] if fields else [])
        rows = (row for each in spellings for row in self._file.rows_mentioning(each))
        found = dict(
            self._entries.around(row)
            for row in rows
            if any(form in split_forms(row.cells[n]) for n in fields)
        )
        return [*map(self._entry, found.values()), *self._with_main_word(form)]

    def _with_main_word(self, word: str) -> list[Entry]:
        if self.properties.get("isReverseDic") is not True:
            return []
        rules = search_rules(self.properties)
        longer = dict.fromkeys(each for each in self._file.headwords if each.endswith(word))
        return [entry for each in longer if rules.is_main_word(word, each) for entry in self.named(each)]

    def with_id(self, word_id: str) -> list[Entry]:
        row = self._file.row_with_id(word_id)
        return [self._entry(self._entries.around(row)[1])] if row else []

    def headwords(self) -> list[str]:
        return self._file.headwords

    def translations(self) -> list[str]:
        columns = list(map(self._entries.column, meaning_fields(self._layout))) or [[""] * self._file.size]
        return list(map(";".join, zip(*columns, strict=True))) if columns[1:] else columns[0]

    def forms(self) -> list[str]:
        columns = map(self._entries.column, form_fields(self._layout))
        text = unicodedata.normalize("NFC", ";".join(map(";".join, columns)))
        return (
            split_list(text)
            if " ;" in text or "; " in text
            else list(filter(None, text.strip(" ").split(";")))
        )


def summarise(data: Buffer, path: str) -> Summary:
    file = LingFile(data, path)
    return Summary(len(LingEntries(file)), file.properties, file.images(), file.blocks)
