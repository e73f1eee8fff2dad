"""Reads a full bedic file, plain or in dictzip: its header, and entries by key or in turn."""

from bisect import bisect_right
from collections.abc import Iterator

from prelingc import limits
from prelingc.diagnostics import Location, failure
from prelingc.formats.bedic.precedence import Precedence
from prelingc.formats.bedic.syntax import unescape_header
from prelingc.formats.contract.lexicon import Buffer
from prelingc.formats.packing.binary import damaged, decode
from prelingc.formats.packing.dictzip import MAGIC, DictzipFile

_STEP = 1 << 16
# Homographs share an entry, so one may be as long as several lines of PRELING.
_ENTRY_BYTES = 16 * limits.LINE_BYTES


def parse_header(lines: list[str], path: str) -> dict[str, str]:
    pairs = (line.partition("=") for line in lines)
    header = {unescape_header(name): unescape_header(value) for name, equals, value in pairs if equals}
    if header.get("compression-method", "none") not in ("none", ""):
        message = "the entries have the obsolete SHCM compression; unpack them with libbedic's `xerox -d`"
        raise failure("unsupported-compression", message, Location(path))
    return header


def entries_in(run: bytes, path: str, start: int) -> Iterator[tuple[str, str]]:
    """Keys and meanings. `start` is where the run stands in the file."""
    for record in run.split(b"\0"):
        key, line_end, meaning = decode(record, path, start, "an entry").lstrip("\n").partition("\n")
        if not line_end or not key.strip(" \r"):
            raise damaged(path, f"byte {start}", "this entry has no key")
        yield key, meaning
        start += len(record) + 1


class BedicFile:
    def __init__(self, data: Buffer, path: str) -> None:
        self.path = path
        self._data = DictzipFile(data, path) if data[:2] == MAGIC else data
        head = next((run.partition(b"\0")[0] for _, run in self._runs(self._data, 0, _STEP)), None)
        if head is None:
            raise damaged(path, "byte 0", "this is not a bedic file: there is no header")
        # Old files have the SHCM tree, which is binary, in their header.
        self.header = parse_header(head.decode(errors="replace").split("\n"), path)
        if not self.header:
            raise damaged(path, "byte 0", "this is not a bedic file: its header has no properties")
        self._start = len(head) + 1
        # Editors add a line end after the last NUL.
        size = len(self._data) - self._start - (self._data[-2:] == b"\0\n")
        if size < self._number("dict-size") - 1:
            message = f"the file is cut short: it has {size} of {self.header['dict-size']} bytes of entries"
            raise damaged(path, f"byte {len(self._data)}", message)

    def _number(self, name: str) -> int:
        value = self.header.get(name, "")
        return int(value) if value.isascii() and value.isdigit() and len(value) < 20 else 0

    def __len__(self) -> int:
        return self._number("items") or sum(1 for _ in self.entries())

    def _runs(self, data: Buffer | DictzipFile, start: int, step: int) -> Iterator[tuple[int, bytes]]:
        """Runs of whole records with NUL between them, each with its offset."""
        waiting: list[bytes] = []
        for position in range(start, len(data), step):
            ended, nul, rest = data[position : position + step].rpartition(b"\0")
            if nul:
                yield start, (run := b"".join([*waiting, ended]))
                start, waiting = start + len(run) + 1, []
            waiting.append(rest)
            if position - start > _ENTRY_BYTES:
                message = f"an entry is longer than the limit of {limits.spell(_ENTRY_BYTES)}"
                raise failure("limit-exceeded", message, Location(self.path, place=f"byte {start}"))
        if b"".join(waiting).strip():
            raise damaged(
                self.path, f"byte {start}", "the file is cut short: what starts here does not end in NUL"
            )

    def runs(self, step: int) -> list[tuple[int, bytes]]:
        """All the entries, about `step` bytes at a time, as `entries_in` takes them."""
        data = self._data.whole() if isinstance(self._data, DictzipFile) else self._data
        return list(self._runs(data, self._start, step))

    def entries(self, offset: int = 0) -> Iterator[tuple[str, str]]:
        """Keys and meanings, from an offset in the entries section."""
        for start, run in self._runs(self._data, self._start + offset, _STEP):
            yield from entries_in(run, self.path, start)

    def find(self, word: str) -> list[str]:
        """The meanings of exactly this key."""
        definition = self.header.get("char-precedence")
        index = [pair.partition("\n") for pair in self.header.get("index", "").split("\0") if pair]
        numbered = all(offset.isascii() and offset.isdigit() and len(offset) < 20 for _, _, offset in index)
        if not (definition and index and numbered) or self.header.get("search-ignore-chars"):
            # Without a precedence, different keys compare equal and a binary search can miss them.
            return [meaning for key, meaning in self.entries() if key == word]
        order = Precedence(definition).key
        target = order(word)
        nearest = bisect_right(index, target, key=lambda pair: order(pair[0])) - 1
        found = []
        for key, meaning in self.entries(int(index[nearest][2]) if nearest > 0 else 0):
            if key == word:
                found.append(meaning)
            elif order(key) > target:
                break
        return found
