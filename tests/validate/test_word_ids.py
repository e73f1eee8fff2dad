"""Looking at wordIDs in shares finds what one set of them all would."""

from hypothesis import given
from hypothesis import strategies as st

from prelingc.validate.word_ids import census

RUNS = st.lists(st.lists(st.text("ab1", max_size=2).map(str.encode), max_size=5), max_size=3)


def uncached(_stage, function, tasks, _shape):
    return map(function, tasks)


@given(RUNS, RUNS, st.integers(1, 4))
def test_any_number_of_shares_gives_the_plain_answer(word_ids, asked, shares):
    used, wanted = ([each for run in runs for each in run if each] for runs in (word_ids, asked))
    found = census(list(map(b"\n".join, word_ids)), list(map(b"\n".join, asked)), shares, uncached)
    assert found == (len(set(used)) < len(used), set(wanted) - set(used))
