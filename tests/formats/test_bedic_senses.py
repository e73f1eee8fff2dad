"""The patterns for regular senses, against the parsers."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from prelingc.formats.bedic.dialect import Dialect, Shape
from prelingc.formats.bedic.meaning import meaning_parser
from prelingc.formats.bedic.regular_senses import columns_of, regular_pattern, regular_senses
from prelingc.formats.reading.drafts import batch_of
from prelingc.formats.reading.numbered_links import named_draft
from prelingc.formats.reading.regular_rows import mixed_batch

NOTES, LINKS = "{de}{em}n{/em}{br/}x > y{/de}", "{sa}a{/sa}, {sa}b, c{/sa}"
OWN = Dialect(Shape.OWN, (("synonyms", "Syn."), ("antonyms", "Ant."), ("see_also", "Voir")))
#: Those in a tuple may be missing.
REGULAR = {
    Dialect(Shape.FLAT): [
        *(("{pr}a b{/pr}",), "{ss}a; b{/ss}", ("{ss}c{/ss}",), ("{ss}" + NOTES + "{/ss}",)),
        *(("{ss}{de}" + label + ":{/de} " + LINKS + "{/ss}",) for label in ("Synonyms", "See also")),
    ],
    OWN: [
        *(("{pr}a b{/pr}",), ("{ps}n{/ps}",), "{ss}a; b", ("\n{br/}" + NOTES,)),
        *(("\n{br/}{de}" + label + ":{/de} " + LINKS,) for label in ("Syn.", "Voir")),
        "{/ss}",
    ],
}
SLIPS = [" ", "\xa0", "\n", ";", ":", "¹", "&amp;", "\\{", "<b>", "{/ss}", "{br/}", "{em}", "{s}", "{/s}"]


@pytest.mark.parametrize("dialect", REGULAR)
def test_every_part_is_regular(dialect):
    sense = "{s}" + "".join(map("".join, REGULAR[dialect])) + "{/s}"
    assert len(regular_senses(regular_pattern(dialect), sense * 2)) == 2


@pytest.mark.parametrize("dialect", REGULAR)
@settings(max_examples=400)
@given(st.integers(0, 255), st.lists(st.tuples(st.integers(0, 99), st.sampled_from(SLIPS)), max_size=1))
def test_pattern_and_parser_agree(dialect, missing, slips):
    parts = (part for n, part in enumerate(REGULAR[dialect]) if isinstance(part, str) or not missing >> n & 1)
    meaning = ("{s}" + "".join(map("".join, parts)) + "{/s}") * 2
    for number, slip in slips:
        edges = [at + (each == "}") for at, each in enumerate(meaning) if each in "{}"]
        at = edges[number % len(edges)]
        meaning = meaning[:at] + slip + meaning[at:]
    if senses := regular_senses(regular_pattern(dialect), meaning):
        parsed = batch_of(named_draft(each.entry, 0, "k") for each in meaning_parser(dialect)("k", meaning))
        assert mixed_batch([(0, "k", groups) for groups in senses], columns_of) == parsed
