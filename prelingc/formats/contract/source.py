"""What every reader is given. Readers never touch the disk."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import IO, NamedTuple, Protocol, TypeVar

from prelingc.diagnostics import Collector
from prelingc.ir.work import Mapper
from prelingc.options.formats import FormatOptions
from prelingc.text.decoding import source_text
from prelingc.text.spans import Fault, SourceText

Value = TypeVar("Value")


class CachedParse(Protocol):
    def __call__(self, shape: type[Value], parse: Callable[[], Value], /) -> Value:
        """What `parse` gives, which may depend on nothing but the source's bytes and the options."""


class Source(NamedTuple):
    path: str
    data: bytes
    #: Opens the file, for a format that is streamed.
    stream: Callable[[], IO[bytes]]
    options: FormatOptions
    #: The bytes of another file, or None if there is none. Either way it counts as an input of the build.
    read_beside: Callable[[str], bytes | None]
    #: Whether there is such a file. It counts as an input too.
    exists: Callable[[str], bool]
    cached: CachedParse
    #: What to do tasks with that amount to so many bytes.
    map_sized: Callable[[int], Mapper]
    faults: Collector
    #: Each kind of field that the reader found no place for, and how often it occurred.
    left_out: Counter[str]

    def report(self, faults: Iterable[Fault], encoding: str) -> SourceText:
        """Takes the faults of a text source, and gives its text to point into."""
        text = source_text(self.path, self.data, encoding)
        self.faults.extend(faults, text.diagnose)
        return text
