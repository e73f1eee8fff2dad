"""What `lookup` and `info` ask of a compiled dictionary, whatever its format."""

from collections.abc import Mapping, Sequence
from mmap import mmap
from typing import NamedTuple, Protocol

from prelingc.ir.dictionary import Image
from prelingc.ir.entry import Entry
from prelingc.ir.properties import Properties

Buffer = bytes | mmap


class Lexicon(Protocol):
    """Its entries are as readers see them: links and groups are words, and no field is hidden."""

    properties: Properties
    #: The fields of a first sense that speak of its whole entry.
    of_whole_entry: tuple[str, ...]

    def named(self, word: str) -> list[Entry]:
        """The entries with exactly this headword."""

    def inflected_as(self, form: str) -> list[Entry]:
        """The entries that have it among the `forms`, or in a reverse dictionary as their main word."""

    def with_id(self, word_id: str) -> list[Entry]: ...

    def subentries(self, entry: Entry) -> list[str]:
        """Apart from the entry, as they may take a search of the whole file."""

    def headwords(self) -> Sequence[str]:
        """All of them. Neither they nor the texts below hold a line end."""

    def translations(self) -> Sequence[str]:
        """For each of the `headwords`, its translations and definitions in every language.

        They have `;` between them, and may have LING's tags.
        """

    def forms(self) -> Sequence[str]:
        """Every inflected form, and every headword in another script."""


class Summary(NamedTuple):
    entries: int
    properties: Properties
    images: Mapping[int, Image]
    #: Of a LING file: each block's offset and size.
    blocks: Mapping[str, tuple[int, int]] = {}
