"""A whole LING file back into the IR, with the checks that need all of it."""

from array import array
from functools import partial
from itertools import accumulate, repeat

from prelingc import limits
from prelingc.diagnostics import Location, failure, quote
from prelingc.formats.contract.source import Source
from prelingc.formats.ling.extras import extra_blocks
from prelingc.formats.ling.file import LingFile, StoredNotices
from prelingc.formats.ling.layout import HAS_SUBENTRIES
from prelingc.formats.ling.version import caveats
from prelingc.formats.packing.binary import damaged
from prelingc.ir.block import BLOCK_ROWS, Block, pack_notices, pack_rows
from prelingc.ir.dictionary import Dictionary, trace_by_number
from prelingc.ir.fields import WORD_ID
from prelingc.text.encodings import is_utf8


def read(source: Source) -> Dictionary:
    data, path = source.data, source.path
    for caveat in caveats(data, path):
        source.faults.add(caveat)
    file = LingFile(data, path)
    _, sizes = file.notice_map
    if sum([size for size in sizes if size <= len(data)]) > len(data) + limits.REPEATED_BYTES:
        message = f"the notices overlap by more than the limit of {limits.spell(limits.REPEATED_BYTES)}"
        raise failure("limit-exceeded", message, Location(path, place="notice map"))
    headwords = file.headwords
    for index, headword in enumerate(headwords):
        if not headword.strip(" "):
            raise damaged(path, f"entry {index + 1}", "the headword is empty")
    starts = range(0, file.size, BLOCK_ROWS)
    runs = [headwords[start : start + BLOCK_ROWS] for start in starts]
    tasks = [
        ("\0".join(words), file.stored_notices(start, start + len(words)))
        for start, words in zip(starts, runs, strict=True)
    ]
    stored = source.map_sized(len(data))(partial(_as_stored, file.width), tasks)
    tabled = _tabled_ids(file)
    blocks: list[Block] = []
    for start, words, found in zip(starts, runs, stored, strict=True):
        expected = b"\n".join(tabled[start : start + len(words)])
        agrees = found and b"\n".join(block.word_ids for block in found) == expected
        blocks += found if agrees else _row_by_row(file, start, words, tabled)
    properties = {name: value for name, value in file.properties.items() if name != HAS_SUBENTRIES}
    return Dictionary(
        path, properties, blocks, trace_by_number(path), file.images(), extra_blocks=extra_blocks(file)
    )


def _as_stored(width: int, task: tuple[str, StoredNotices | None]) -> list[Block]:
    """Empty if any notice needs the care of `LingFile.row`. None does in what we write."""
    headwords, stored = task
    if not stored or b"\n" in stored.text or b"\r" in stored.text:
        return []
    notices = list(stored.each())
    if set(map(bytes.count, notices, repeat(0))) != {width - 2} or not is_utf8(b"\0".join(notices)):
        return []
    return [pack_notices(headwords.encode().split(b"\0"), notices)]


def _row_by_row(file: LingFile, start: int, headwords: list[str], tabled: list[bytes]) -> list[Block]:
    rows = []
    for index, headword in enumerate(headwords, start):
        row = file.row(index, headword)
        # A short notice leaves its wordID to the table.
        in_table = tabled[index].decode()
        row[WORD_ID] = row[WORD_ID].strip(" ") or in_table
        if in_table and row[WORD_ID] != in_table:
            message = f"the notice has wordID {quote(row[WORD_ID])}, but the table {quote(in_table)}"
            raise damaged(file.path, f"entry {index + 1}", message)
        rows.append(row)
    return pack_rows(rows)


def _tabled_ids(file: LingFile) -> list[bytes]:
    """For each entry, the wordID that the table gives it, if any."""
    size = file.size
    lengths_before = array("Q", accumulate(map(len, file.raw_headwords()), initial=0))
    tabled = [b""] * size
    for position, (padded, index, offset) in file.word_id_records():
        word_id = padded.lstrip(b" ")
        # Each headword before it also has a NUL.
        if index >= size or lengths_before[index] + index != offset or not word_id.isalnum():
            raise damaged(file.path, f"byte {position}", "this wordID record does not lead to an entry")
        tabled[index] = word_id
    return tabled
