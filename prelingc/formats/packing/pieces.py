"""A long text that is never joined whole."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

_STEP = 1 << 20


class Pieces(NamedTuple):
    """The text is each piece followed by `ending`."""

    pieces: Sequence[bytes | bytearray]
    #: Where each piece starts, and then where the text ends. They may count from anywhere.
    starts: Sequence[int]
    ending: bytes = b""

    @property
    def size(self) -> int:
        return self.starts[-1] - self.starts[0]

    def read(self, start: int, size: int) -> bytes:
        """It costs no more for being in a long piece."""
        start += self.starts[0]
        end = min(start + size, self.starts[-1])
        first, last = bisect_right(self.starts, start) - 1, bisect_left(self.starts, end)
        parts = list(self.pieces[first:last])
        skipped = min(start - self.starts[first], len(parts[0]))
        parts[0] = parts[0][skipped : skipped + size]
        parts[-1] = parts[-1][:size]
        start_in_parts = start - self.starts[first] - skipped
        return self.ending.join([*parts, b""])[start_in_parts : start_in_parts + end - start]

    def in_steps(self) -> Iterator[bytes]:
        return (self.read(start, _STEP) for start in range(0, self.size, _STEP))
