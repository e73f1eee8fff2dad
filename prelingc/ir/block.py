"""A run of entries, stored compactly: the unit that workers, the cache and back ends pass around."""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import repeat, zip_longest
from typing import NamedTuple

from prelingc.ir.entry import HEADWORD, SHORT, STANDARD_FIELDS, WORD_ID

#: One sequence a field, all of the same length. No cell holds NUL or a line end.
Columns = list[Sequence[str]]

BLOCK_ROWS = 5000
# Short rows are padded to the widest one, so one very wide row must not have many neighbours.
_BLOCK_CELLS = 500_000


class Block(NamedTuple):
    """UTF-8 with one line an entry. The fields of a notice are joined by NUL, as in LING."""

    size: int
    width: int
    headwords: bytes
    word_ids: bytes
    notices: bytes

    def columns(self, width: int = 0) -> Columns:
        """Every field, followed by empty ones up to `width`."""
        cells = self.notices.replace(b"\n", b"\0").decode().split("\0")
        step = self.width - 1
        columns: Columns = [self.headwords.decode().split("\n"), *(cells[n::step] for n in range(step))]
        return columns + [[""] * self.size] * (width - self.width)

    def padded_notices(self, width: int) -> list[bytes]:
        notices = self.notices.split(b"\n")
        padding = b"\0" * (width - self.width)
        return [notice + padding for notice in notices] if padding else notices


def pack(columns: Columns) -> Block:
    return Block(
        size=len(columns[HEADWORD]),
        width=len(columns),
        headwords="\n".join(columns[HEADWORD]).encode(),
        word_ids="\n".join(columns[WORD_ID]).encode(),
        notices="\n".join(map("\0".join, zip(*columns[1:], strict=True))).encode(),
    )


def to_columns(rows: Sequence[Sequence[str]]) -> Iterator[Columns]:
    """Rows of any lengths as block-sized columns in their normal form: trimmed, and NFC where looked up."""
    step = min(BLOCK_ROWS, _BLOCK_CELLS // max(map(len, rows), default=1))
    for start in range(0, len(rows), step):
        columns: Columns = [
            list(map(str.strip, column, repeat(" "))) if any(column) else column
            for column in zip_longest(*rows[start : start + step], fillvalue="")
        ]
        while len(columns) > STANDARD_FIELDS and not any(columns[-1]):
            columns.pop()
        columns += [[""] * len(columns[HEADWORD])] * (STANDARD_FIELDS - len(columns))
        for field in (HEADWORD, SHORT):
            if not unicodedata.is_normalized("NFC", "\n".join(columns[field])):
                columns[field] = [unicodedata.normalize("NFC", cell) for cell in columns[field]]
        yield columns


def pack_rows(rows: Sequence[Sequence[str]]) -> list[Block]:
    return [pack(columns) for columns in to_columns(rows)]


def one_line(text: str, line_break: str = "<br>") -> str:
    """Text from a format that allows line ends in a field."""
    return text.replace("\r\n", "\n").replace("\r", "\n").replace("\n", line_break)
