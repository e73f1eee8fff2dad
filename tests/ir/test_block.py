"""What works on a whole block, against the same job done a cell at a time."""

from hypothesis import assume, given
from hypothesis import strategies as st

from prelingc.ir.block import pack_columns, pack_notices, pack_rows
from prelingc.ir.fields import LINK_LABELS, STANDARD_FIELDS, WORD_ID
from prelingc.ir.links import outside_links
from prelingc.ir.text.cells import split_list

rows = st.lists(st.lists(st.text("ab ;", max_size=3), min_size=1, max_size=10), min_size=1, max_size=3)


def normal(row):
    return tuple(cell.strip(" ") for cell in row) + ("",) * (STANDARD_FIELDS - len(row))


@given(rows)
def test_cells_are_trimmed_and_padded(rows):
    (block,) = pack_rows(rows)
    assert list(zip(*block.columns(), strict=True)) == list(map(normal, rows))


@given(st.integers(0, 2), st.sampled_from([" a", "a "]))
def test_one_space_is_found_wherever_it_is(place, cell):
    row = ["a"] * STANDARD_FIELDS
    row[(0, 4, -1)[place]] = cell
    assert pack_rows([row]) == pack_rows([["a"] * STANDARD_FIELDS])


@given(st.lists(st.lists(st.text("e\u0301 ", max_size=2), min_size=11, max_size=11), min_size=1, max_size=3))
def test_notices_and_columns_are_packed_like_rows(rows):
    headwords, notices = [row[0].encode() for row in rows], ["\0".join(row[1:]).encode() for row in rows]
    assert [pack_notices(headwords, notices)] == pack_rows(rows)
    assert pack_columns(
        [[cell.encode() for cell in cells] for cells in zip(*rows, strict=True)]
    ) == pack_rows(rows)


@given(rows)
def test_outside_links(rows):
    # A wordID with a semicolon is an error, which stops the build.
    assume(not any(";" in normal(row)[WORD_ID] for row in rows))
    (block,) = pack_rows(rows)
    rows = list(map(normal, rows))
    links = {link for row in rows for field in LINK_LABELS for link in split_list(row[field])}
    assert outside_links(None, block).decode() == "\n".join(sorted(links - {row[WORD_ID] for row in rows}))
