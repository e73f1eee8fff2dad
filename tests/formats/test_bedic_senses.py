"""The pattern for regular senses, against the parser of tags."""

from hypothesis import given, settings
from hypothesis import strategies as st

from prelingc.formats.bedic.meaning import parse_meaning, parse_tags
from prelingc.formats.bedic.regular_senses import regular_articles

REGULAR = [
    "{ps}n{/ps}",
    "{pr}a b{/pr}",
    "{ct}g{/ct}{ct}h{/ct}",
    "{ss}a; b{/ss}{ss}c{/ss}",
    "{ss}{de} {em}n{/em}{br/}x > y {/de}{/ss}",
    "{ex}e{/ex}{ex}f{/ex}",
    "{ss}{de}See also:{/de} {sa}a{/sa}, {sa}b, c{/sa}{/ss}",
    "{ss}{de}Synonyms:{/de} {sa}s{/sa}{/ss}{ss}{de}See also:{/de} {sa}d{/sa}{/ss}",
]
SLIPS = [" ", "\xa0", "\n", ";", "&amp;", "\\{", "<b>", "{/ss}", "{br/}", "{em}", "{s}", "{/s}"]
senses = st.tuples(*(st.sampled_from(["", part]) for part in REGULAR)).map(
    lambda parts: "{s}" + "".join(parts) + "{/s}"
)


def test_every_part_is_regular():
    assert len(regular_articles("k", ("{s}" + "".join(REGULAR) + "{/s}") * 2)) == 2


@settings(max_examples=600)
@given(
    st.lists(senses, max_size=2), st.lists(st.tuples(st.integers(0, 99), st.sampled_from(SLIPS)), max_size=2)
)
def test_pattern_and_parser_agree(listed, slips):
    meaning = "".join(listed)
    for number, slip in slips:
        edges = [at + (each == "}") for at, each in enumerate(meaning) if each in "{}"] or [0]
        at = edges[number % len(edges)]
        meaning = meaning[:at] + slip + meaning[at:]
    assert parse_meaning("k", meaning) == parse_tags("k", meaning)
