"""A run of rows, stored compactly: the unit that workers, the cache and back ends pass around."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, repeat, zip_longest
from operator import is_
from typing import NamedTuple

from prelingc.ir.fields import HEADWORD, SHORT, STANDARD_FIELDS, WORD_ID
from prelingc.ir.text.cells import composed_list

#: One sequence a field, all of the same length. No cell holds NUL or a line end.
Columns = list[Sequence[str]]
#: The same in UTF-8, which is much quicker to cut and join.
RawColumns = list[list[bytes]]

BLOCK_ROWS = 5000
# Short rows are padded to the widest one, so one very wide row must not have many neighbours.
_BLOCK_CELLS = 500_000
# It starts with the space, which is far rarer than NUL, so that the search skips ahead.
_SPACE_AT_AN_EDGE = re.compile(rb" (?!(?<=[^\0\n] )[^\0\n])")


class Block(NamedTuple):
    """UTF-8 with one line a row. The fields of a notice are joined by NUL, as in LING."""

    size: int
    width: int
    headwords: bytes
    word_ids: bytes
    notices: bytes
    #: The links that no wordID of the block itself answers, one a line. None until the checks have seen it.
    outside_links: bytes | None = None

    def raw_columns(self, width: int = 0) -> RawColumns:
        """Every field, followed by empty ones up to `width`."""
        cells = self.notices.replace(b"\n", b"\0").split(b"\0")
        step = self.width - 1
        columns = [self.headwords.split(b"\n"), *(cells[n::step] for n in range(step))]
        return columns + [[b""] * self.size] * (width - self.width)

    def columns(self, width: int = 0) -> Columns:
        return [b"\n".join(cells).decode().split("\n") for cells in self.raw_columns(width)]

    def column(self, field: int) -> list[bytes]:
        """One field, without cutting the fields after it."""
        if field in (HEADWORD, WORD_ID):
            return (self.headwords if field == HEADWORD else self.word_ids).split(b"\n")
        if field >= self.width:
            return [b""] * self.size
        return [notice.split(b"\0", field)[field - 1] for notice in self.notices.split(b"\n")]

    def padded_notices(self, width: int) -> list[bytes]:
        notices = self.notices.split(b"\n")
        padding = b"\0" * (width - self.width)
        return [notice + padding for notice in notices] if padding else notices


def block_of(columns: RawColumns) -> Block:
    """From cells that are in normal form already."""
    headwords, word_ids = (b"\n".join(columns[field]) for field in (HEADWORD, WORD_ID))
    notices = b"\n".join(map(b"\0".join, zip(*columns[SHORT:], strict=True)))
    return Block(len(columns[HEADWORD]), len(columns), headwords, word_ids, notices)


def pack_cells(rows: Sequence[Sequence[bytes]]) -> Iterator[tuple[Block, RawColumns]]:
    """Rows of any lengths, in normal form: trimmed, and NFC where looked up.

    This works on bytes and on whole blocks, as it is where a build spends most of its time.
    """
    step = min(BLOCK_ROWS, _BLOCK_CELLS // max(map(len, rows), default=1))
    for start in range(0, len(rows), step):
        columns = list(map(list, zip_longest(*rows[start : start + step], fillvalue=b"")))
        columns += ([b""] * len(columns[HEADWORD]) for _ in range(len(columns), STANDARD_FIELDS))
        yield _in_normal_form(block_of(columns), columns)


def pack_records(records: Iterable[bytes]) -> list[Block]:
    """Like `pack_cells`, for rows whose cells are joined by NUL."""
    rows = map(bytes.split, records, repeat(b"\0"))
    batches = iter(lambda: list(islice(rows, BLOCK_ROWS)), [])
    return [block for batch in batches for block, _ in pack_cells(batch)]


def pack_rows(rows: Iterable[Sequence[str]]) -> list[Block]:
    return pack_records("\0".join(row).encode() for row in rows)


def pack_notices(headwords: list[bytes], notices: list[bytes]) -> Block:
    """Like `pack_cells`, for notices that all have the same number of fields, and no fewer than a block."""
    width = notices[0].count(0) + 2
    block = Block(len(headwords), width, b"\n".join(headwords), b"", b"\n".join(notices))
    columns = block.raw_columns()
    return _in_normal_form(block._replace(word_ids=b"\n".join(columns[WORD_ID])), columns)[0]


def pack_columns(columns: RawColumns) -> list[Block]:
    """Like `pack_cells`, for all the fields of a block or more."""
    step = min(BLOCK_ROWS, _BLOCK_CELLS // len(columns))
    starts = range(0, len(columns[HEADWORD]), step)
    parts = ([cells[start : start + step] for cells in columns] for start in starts)
    return [_in_normal_form(block_of(part), part)[0] for part in parts]


def _in_normal_form(block: Block, columns: RawColumns) -> tuple[Block, RawColumns]:
    """The two have the same content, which as a rule is in normal form already."""
    has_spaces = any(map(_SPACE_AT_AN_EDGE.search, (block.headwords, block.notices)))
    normal = [list(map(bytes.strip, cells, repeat(b" "))) if has_spaces else cells for cells in columns]
    while len(normal) > STANDARD_FIELDS and not any(normal[-1]):
        normal.pop()
    for field in (HEADWORD, SHORT):
        text = b"\n".join(normal[field]).decode()
        if not unicodedata.is_normalized("NFC", text):
            text = composed_list(text) if field == SHORT else unicodedata.normalize("NFC", text)
            normal[field] = text.encode().split(b"\n")
    is_same = len(normal) == len(columns) and all(map(is_, normal, columns))
    return block if is_same else block_of(normal), normal


def one_line(text: str, line_break: str = "<br>") -> str:
    """Text from a format that allows line ends in a field."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\n", line_break)
