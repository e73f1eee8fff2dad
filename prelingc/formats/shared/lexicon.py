"""What `lookup` asks of a compiled dictionary, whatever its format."""

from collections.abc import Iterable
from typing import Protocol

from prelingc.ir.article import Article


class Lexicon(Protocol):
    def named(self, word: str) -> list[Article]:
        """The entries with exactly this headword."""

    def inflected_as(self, form: str) -> list[Article]: ...

    def with_id(self, word_id: str) -> list[Article]: ...

    def words(self, forms: bool = True) -> Iterable[str]:
        """Every headword, and every inflected form unless `forms` is false."""
