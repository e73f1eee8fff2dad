"""A whole LING file back into the IR, with the checks that need all of it."""

from itertools import accumulate, repeat

from prelingc import limits
from prelingc.diagnostics import Location, failure, quote
from prelingc.formats.ling.file import LingFile
from prelingc.formats.ling.version import caveats
from prelingc.formats.shared.binary import damaged
from prelingc.formats.shared.source import Source
from prelingc.ir.block import BLOCK_ROWS, Block, pack_records, pack_rows
from prelingc.ir.dictionary import Dictionary, trace_by_number
from prelingc.ir.entry import WORD_ID


def read(source: Source) -> Dictionary:
    data, path = source.data, source.path
    for caveat in caveats(data, path):
        source.faults.add(caveat)
    file = LingFile(data, path)
    if (
        sum(size for _, size in file.notice_extents() if size <= len(data))
        > len(data) + limits.REPEATED_BYTES
    ):
        message = f"the notices overlap by more than the limit of {limits.spell(limits.REPEATED_BYTES)}"
        raise failure("limit-exceeded", message, Location(path, place="notice map"))
    headwords = file.headwords
    for index, headword in enumerate(headwords):
        if not headword.strip(" "):
            raise damaged(path, f"entry {index + 1}", "the headword is empty")
    tabled = _tabled_ids(file)
    blocks: list[Block] = []
    for start in range(0, file.size, BLOCK_ROWS):
        words = headwords[start : start + BLOCK_ROWS]
        blocks += _as_stored(file, start, words, tabled) or _row_by_row(file, start, words, tabled)
    return Dictionary(path, file.properties, blocks, trace_by_number(path), file.images())


def _as_stored(file: LingFile, start: int, headwords: list[str], tabled: dict[int, str]) -> list[Block]:
    """Empty unless the notices are whole and agree with the table, as they do in what we write."""
    if not (notices := file.sound_notices(start, start + len(headwords))):
        return []
    records = list(map(b"\0".join, zip(map(str.encode, headwords), notices, strict=True)))
    blocks = [block for block, _ in pack_records(records)]
    expected = "\n".join(map(tabled.get, range(start, start + len(headwords)), repeat("")))
    return blocks if b"\n".join(block.word_ids for block in blocks) == expected.encode() else []


def _row_by_row(file: LingFile, start: int, headwords: list[str], tabled: dict[int, str]) -> list[Block]:
    rows = []
    for index, headword in enumerate(headwords, start):
        row = file.row(index, headword)
        # A short notice leaves its wordID to the table.
        row[WORD_ID] = row[WORD_ID].strip(" ") or tabled.get(index, "")
        if row[WORD_ID] != tabled.get(index, row[WORD_ID]):
            message = f"the notice has wordID {quote(row[WORD_ID])}, but the table {quote(tabled[index])}"
            raise damaged(file.path, f"entry {index + 1}", message)
        rows.append(row)
    return pack_rows(rows)


def _tabled_ids(file: LingFile) -> dict[int, str]:
    offsets = list(accumulate((len(word) + 1 for word in file.raw_headwords()), initial=0))
    tabled = {}
    for position, (padded, index, offset) in file.word_id_records():
        word_id = padded.lstrip(b" ")
        if index >= file.size or offsets[index] != offset or not word_id.isalnum():
            raise damaged(file.path, f"byte {position}", "this wordID record does not lead to an entry")
        tabled[index] = word_id.decode()
    return tabled
