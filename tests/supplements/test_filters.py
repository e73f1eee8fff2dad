import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from prelingc.supplements.paradigms.filters import compile_filter

PATTERNS = st.recursive(
    st.sampled_from(["a", "b", "я", ".", "[ab]", "[^a]", "[а-я]", r"\w", r"\W", "^", "$", "(?i:A)", ""]),
    lambda inner: (
        st.builds("{}{}".format, inner, inner)
        | st.builds("({}|{})".format, inner, inner)
        | st.builds("(?:{}){}".format, inner, st.sampled_from("* + ? *? {2} {0,2} {2,} {0}".split()))
    ),
    max_leaves=8,
)


@given(PATTERNS, st.lists(st.text("abя", min_size=1, max_size=5), min_size=5))
def test_verdicts_are_those_of_a_backtracking_matcher(pattern, words):
    passes = compile_filter(pattern)
    for word in words:
        assert passes(word) == bool(re.search(f"(?:{pattern})$", word, re.ASCII))


@pytest.mark.parametrize(
    ("pattern", "good", "bad"),
    [
        (r"\pL", "я", "1"),
        (r"\p{Cyrillic}", "я", "a"),
        (r"[\p{^Greek}]", "я", "α"),
        (r"\PL", "1", "я"),
        ("[[:alpha:]]", "a", "я"),
        ("[[:^alpha:]]", "я", "a"),
        (r"\Qa.\E", "a.", "ab"),
        (r"\x{44f}\x61\141", "яaa", "яa"),
        (r"\Aa\z", "a", "aa"),
        (r"\ba", "яa", "ba"),
        (r"a\C", "ab", "ba"),
        ("(?U)a+", "a", "b"),
        ("a(?i)Я", "aя", "Aя"),
        ("(?i)(?-i:a)b", "aB", "AB"),
        ("(?P<1>a)(?<n>b)", "ab", "b"),
        ("a{,2}", "a{,2}", "a"),
        ("[]a-]", "]", "b"),
        (r"[\d-z]", "-", "y"),
        ("(a|aa)+(a*)*b", "aab", "a" * 5000),
        ("b(a|aa)+(a*)*", "baa", "a" * 5000),
        ("(" * 900 + "a" + ")*" * 900 + "b", "ab", "a"),
    ],
    ids=lambda value: value[:20],
)
def test_syntax_of_re2(pattern, good, bad):
    passes = compile_filter(pattern)
    assert (passes(good), passes(bad)) == (True, False)


@pytest.mark.parametrize(
    "pattern",
    ["(", ")", "[a", "*", r"(a)\1", "(?=a)", "[z-a]", r"\p{Nope}", "a{3,2}", "((a{999}){999}){999}", "\\"],
)
def test_what_is_no_filter_is_refused(pattern):
    with pytest.raises(ValueError, match=r"\w"):
        compile_filter(pattern)
