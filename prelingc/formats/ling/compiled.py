"""The public face of the LING reader."""

import unicodedata
from collections.abc import Iterator
from mmap import mmap
from typing import Self

from prelingc.formats.ling.entries import LingEntries
from prelingc.formats.ling.file import LingFile
from prelingc.ir.api_entry import Entry, api_entry
from prelingc.ir.properties import Properties
from prelingc.ir.rows import Row
from prelingc.ir.text.cells import sense_number


class CompiledDictionary:
    """Random access to a dictionary: `len`, `[index]`, iteration, `find` and `by_id`. Close it after use."""

    def __init__(self, file: LingFile) -> None:
        self._file = file
        self._entries = LingEntries(file)

    @property
    def properties(self) -> Properties:
        return self._file.properties

    def __len__(self) -> int:
        return len(self._entries)

    def __getitem__(self, index: int) -> Entry:
        return self._entry(self._entries[index])

    def __iter__(self) -> Iterator[Entry]:
        return map(self.__getitem__, range(len(self)))

    def find(self, headword: str) -> list[Entry]:
        """The entries with exactly this headword, in the order of their homograph numbers."""
        found = map(self._entry, self._entries.named(unicodedata.normalize("NFC", headword)))
        return sorted(found, key=lambda entry: sense_number(entry.homograph))

    def by_id(self, word_id: str) -> Entry | None:
        """The wordID of a sense gives its whole entry."""
        row = self._file.row_with_id(word_id)
        return self._entry(self._entries.around(row)[1]) if row else None

    def _entry(self, rows: list[Row]) -> Entry:
        return api_entry(rows, self._entries.layout_of(rows))

    def close(self) -> None:
        if isinstance(self._file.data, mmap):
            self._file.data.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
