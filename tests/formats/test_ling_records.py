"""The quick way to a block's records gives what packing each of them would."""

from hypothesis import given
from hypothesis import strategies as st

from prelingc.formats.ling.layout import MAP_RECORD, WORD_ID_RECORD
from prelingc.formats.ling.records import moved_notice_map, moved_word_ids, records_of
from prelingc.ir.block import pack_rows

ROWS = st.tuples(st.text("aé語", min_size=1), st.text("aé語"), st.just(""), st.text("az09", max_size=8))
PLACES = st.integers(0, 2**32 - 10_000)


@given(st.lists(ROWS, min_size=1, max_size=8), st.integers(10, 12), PLACES, PLACES, PLACES)
def test_moved_records_are_those_packed_one_by_one(rows, width, index, headword_offset, notice_offset):
    (block,) = pack_rows(rows)
    records = records_of(width, block)
    word_ids = moved_word_ids(records, index, headword_offset)
    notice_map = moved_notice_map(records, notice_offset)

    plain_word_ids = plain_map = b""
    for number, (headword, *cells) in enumerate(rows, index):
        if word_id := cells[-1].encode():
            plain_word_ids += WORD_ID_RECORD.pack(word_id.rjust(8), number, headword_offset)
        notice = "\0".join(cells + [""] * (width - 1 - len(cells))).encode()
        plain_map += MAP_RECORD.pack(notice_offset, len(notice))
        headword_offset += len(headword.encode()) + 1
        notice_offset += len(notice)
    assert (word_ids, notice_map) == (plain_word_ids, plain_map)
