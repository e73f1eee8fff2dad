"""What a format's folder says of itself."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from prelingc.diagnostics import Diagnostic
    from prelingc.formats.contract.job import Job, OutputFile
    from prelingc.formats.contract.lexicon import Buffer, Lexicon, Summary
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary


def _never(_name: str, _head: bytes) -> bool:
    return False


class Format(NamedTuple):
    name: str
    #: The first is the one that messages show.
    suffixes: tuple[str, ...]
    #: What `--from` calls it.
    keys: tuple[str, ...] = ()
    #: Given a file's name in lower case and its first bytes, whether it has this format whatever its suffix.
    recognises: Callable[[str, bytes], bool] = _never
    #: Whether people type such files, so that a commit of one should be checked.
    is_typed: bool = False
    #: Whether its reader heeds `--columns`.
    takes_columns: bool = False
    #: Whether its files can be too large to hold. Its reader then gets only their start, and a stream.
    is_streamed: bool = False
    # Each of these imports its code when it is called, so that a command starts quickly.
    read: Callable[[Source], Dictionary] | None = None
    #: The file that the user named comes last, as it is put in place last.
    write: Callable[[Job], Iterator[OutputFile]] | None = None
    # These take a file's bytes and its path, and do not read every entry.
    open_lexicon: Callable[[Buffer, str], Lexicon] | None = None
    summarise: Callable[[Buffer, str], Summary] | None = None
    #: The warnings that hold even if only one entry is read.
    caveats: Callable[[Buffer, str], Iterable[Diagnostic]] | None = None
    #: Whether it stores the dictionary for further work, and so keeps the fields that readers are not shown.
    is_data: bool = False
    #: Whether it has a place for the non-standard blocks of a LING file.
    keeps_extra_blocks: bool = False
    #: Whether its writer keeps so much for the next build that this is worth compressing.
    has_bulky_cache: bool = False

    def suffix_of(self, path: str) -> str:
        """As typed; empty if the path has none of this format's."""
        return next((path[-len(each) :] for each in self.suffixes if path.lower().endswith(each)), "")
