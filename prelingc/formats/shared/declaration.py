"""What a format's folder says of itself."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple


def _never(_name: str, _head: bytes) -> bool:
    return False


class Format(NamedTuple):
    name: str
    package: str
    #: The first is the one that messages show.
    suffixes: tuple[str, ...]
    #: What `--from` calls it.
    keys: tuple[str, ...] = ()
    #: Given a file's name in lower case and its first bytes, whether it has this format whatever its suffix.
    recognises: Callable[[str, bytes], bool] = _never
    #: Whether people type such files, so that a commit of one should be checked.
    is_typed: bool = False
    # Each of these is "module:name" in the package, so that no code is imported before it is needed.
    #: Takes a `Source` and gives a `Dictionary`.
    reader: str = ""
    #: Takes a `Job` and yields each `OutputFile`.
    writer: str = ""
    #: Takes the bytes and the path, and gives a `Lexicon` without reading every entry.
    lexicon: str = ""
    #: Takes the same, and gives a `Summary` likewise.
    summary: str = ""
    #: Takes the same, and gives the warnings that hold even if only one entry is read.
    caveats: str = ""

    def load(self, reference: str) -> Any:
        module, _, name = reference.partition(":")
        return getattr(import_module(f"{self.package}.{module}"), name)

    def suffix_of(self, path: str) -> str:
        """As typed; empty if the path has none of this format's."""
        return next((path[-len(each) :] for each in self.suffixes if path.lower().endswith(each)), "")
