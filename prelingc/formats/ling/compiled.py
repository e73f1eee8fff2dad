"""The public face of the LING reader."""

import unicodedata
from collections.abc import Iterator
from mmap import mmap
from typing import Self

from prelingc.formats.ling.file import LingFile
from prelingc.ir.entry import Entry, entry_from
from prelingc.ir.properties import Properties


class CompiledDictionary:
    """Random access to a dictionary: `len`, `[index]`, iteration, `find` and `by_id`. Close it after use."""

    def __init__(self, file: LingFile) -> None:
        self._file = file

    @property
    def properties(self) -> Properties:
        return self._file.properties

    def __len__(self) -> int:
        return self._file.size

    def __getitem__(self, index: int) -> Entry:
        index = range(len(self))[index]
        return entry_from(self._file.row(index, self._file.headwords[index]))

    def __iter__(self) -> Iterator[Entry]:
        return map(self.__getitem__, range(len(self)))

    def find(self, headword: str) -> list[Entry]:
        """The entries with exactly this headword."""
        return list(map(entry_from, self._file.rows_named(unicodedata.normalize("NFC", headword))))

    def by_id(self, word_id: str) -> Entry | None:
        row = self._file.row_with_id(word_id)
        return entry_from(row) if row else None

    def close(self) -> None:
        if isinstance(self._file.data, mmap):
            self._file.data.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
