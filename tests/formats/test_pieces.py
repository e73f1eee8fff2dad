from itertools import accumulate

from hypothesis import given
from hypothesis import strategies as st

from prelingc.formats.packing.pieces import Pieces

ENDINGS = st.sampled_from([b"", b"\0", b"\r\n"])


@given(st.lists(st.binary(min_size=1, max_size=9), min_size=1, max_size=5), ENDINGS)
def test_any_part_is_that_of_the_joined_text(pieces, ending):
    whole = b"".join(piece + ending for piece in pieces)
    text = Pieces(pieces, list(accumulate((len(piece + ending) for piece in pieces), initial=-3)), ending)
    for start in range(len(whole)):
        for size in (1, 2, 5, 99):
            assert text.read(start, size) == whole[start : start + size]
    assert b"".join(text.in_steps()) == whole
