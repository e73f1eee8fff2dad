import re

import pytest

import prelingc
from prelingc.driver.catalogue import all_rules, as_markdown
from tests.support import GIF, REPOSITORY, faults, master, rules, write

# A rule, text that breaks it, the fault's column in the last line, and the nearest text that is right.
CASES = [
    ("invalid-word-id", "a|b||Mai1", 6, "a|b||mai1"),
    ("invalid-word-id", "a|b||abcdefghi", 6, "a|b||abcdefgh"),
    ("duplicate-word-id", "a|b||x1\nc|d||x1", 6, "a|b||x1\na|d||x2"),
    ("broken-link", "a|b||x12\nc|d|||||x12; x1", 14, "a|b||x12\nc|d|||||x12; other.x1"),
    ("self-link", "a|b||x1||x1", 10, "a|b||x1||d.x1"),
    ("repeated-link", "a|b||||d.x;d.x", 8, "a|b||||d.x|d.x"),
    ("tag-in-headword", "a<b>|c", 2, "a < b|c"),
    ("unbalanced-tag", "a|b|x <i>y", 7, "a|b|<b><i>x</i></b><br/> 1 < 2"),
    ("unbalanced-tag", "a|b|x</i>", 6, "a|b|<I>x</i>"),
    ("unknown-tag", "a|<em>b</em>", 3, "a|<etym>b</etym>"),
    ("control-character", "a|b\x1b", 4, "a|b\x85«"),
    ("control-character", "a|«\x96»", 4, "a|–"),
    ("invisible-character", "a\u200bb|c", 2, "می\u200cخواهم|c"),
    ("invisible-character", "a\xa0|c", 2, "a\xa0!|c"),
    ("mixed-script", "x вoда|c", 3, "SMS-ка|c"),
    ("empty-entry", "a|||x1", 1, "a||note"),
    ("repeated-row", "a|b\na| b |", 1, "a|b\na|c"),
    ("undeclared-word-group", '::wordGroups="g"\na|b||||||wg=g,h', 15, '::wordGroups="g"\na|b||||||wg=g'),
    ("ext-field-count", "a|b|||||||||x", 13, '::extFieldCount=1\n::extFieldList="n"\na|b|||||||||x'),
    ("invalid-date", "a|b\n::versionDate=2025-02-30", 15, "a|b\n::versionDate=2024-02-29"),
    ("invalid-version", "a|b\n::minCompatVersion=1.1", 20, "a|b\n::minCompatVersion=01.01.00"),
    ("invalid-language-code", "a|b\n::langIso1=French", 12, "a|b\n::langIso1=639-2:fra"),
    ("invalid-font", "a|b\n::displayFontName1=Arial", 20, "a|b\n::displayFontName1=Arial?9?bold"),
    ("invalid-sort-pattern", 'a|b\n::sortEquPatterns="oe"', 19, 'a|b\n::sortEquPatterns="-:%%"'),
    ("plugin-not-compatible", 'a|b\n::usePlugins="p"', 14, 'a|b\n::usePlugins="p"\n::compatPlugins="p"'),
    (
        "absolute-reverse-file",
        "a|b\n::reverseDicFileName=C:\\r.ling",
        22,
        "a|b\n::reverseDicFileName=d/r.ling",
    ),
    ("wordcount-mismatch", "a|b\n::wordcount=2", 13, "a|b\n::wordcount=1"),
]


@pytest.mark.parametrize(("rule", "wrong", "column", "right"), CASES, ids=[case[0] for case in CASES])
def test_rule(rule, wrong, column, right):
    assert faults(master(wrong), enable=[rule]) == [(rule, "master.preling", wrong.count("\n") + 1, column)]
    assert faults(master(right), enable=[rule]) == []


def test_image_type():
    assert rules(master(f"a|b\n**img1begin:png\n{GIF}\n**img1end")) == ["image-type-mismatch"]
    assert rules(master(f"a|b\n**img1begin\n{GIF}\n**img1end")) == []


def test_empty_dictionary_builds_with_a_warning():
    outputs = ["a.ling", "a.dic.dz", "a.ifo", "a.bff", "a.preling", "a.html"]
    result = prelingc.build(
        master(""), outputs, prelingc.Options(sort=True, disable=["not-reversible"]), reverse="r.ling"
    )
    assert [each.rule for each in result.report.diagnostics] == ["no-entries"]
    assert len(prelingc.load("a.ling")) == len(prelingc.load("a.dic.dz")) == 0


def test_clash_between_modules_shows_both_places():
    write("a.txt", "x|y||w1")
    write("b.txt", "\nz|y||w1")
    (clash,) = prelingc.check(master("_include a.txt\n_include b.txt")).diagnostics
    assert (clash.location.path[-5:], clash.location.line) == ("b.txt", 2)
    assert (clash.notes[0].location.path[-5:], clash.notes[0].location.line) == ("a.txt", 1)


def test_flood_is_cut_short_with_a_count():
    report = prelingc.check(master("a|b||BAD1!\n" * 50 + "lonely\n"), prelingc.Options(max_per_rule=3))
    assert [each.location.line for each in report.diagnostics if each.rule == "invalid-word-id"] == [1, 2, 3]
    assert report.omitted["invalid-word-id"] == 47
    assert report.diagnostics[-1].rule == "missing-separator"


def test_only_known_warnings_can_be_switched_off():
    assert rules(master("a|b||||zz"), disable=["broken-link"]) == []
    for name, reason in [("duplicate-word-id", "is an error"), ("broken-links", 'mean "broken-link"')]:
        with pytest.raises(ValueError, match=reason):
            prelingc.Options(disable=[name])


def test_default_rules_are_quiet_on_a_real_dictionary(fra_swe):
    assert rules(fra_swe, cache=False) == []


def test_catalogue_has_exactly_the_rules_that_the_code_reports():
    code = "".join(path.read_text("utf-8") for path in (REPOSITORY / "prelingc").rglob("*.py"))
    calls = "error|warning|note|failure|_refuse|PropertyError|rule"
    makers = rf'(?:\b(?:{calls})\(|rule=|rule, message =|rule: str =|Severity\.\w+,)\s*"([a-z-]+)"'
    assert set(re.findall(makers, code)) == set(all_rules())


def test_rule_page_is_current():
    assert (REPOSITORY / "docs/rules.md").read_text("utf-8") == as_markdown(), "run `make docs`"


def test_findings_across_modules_point_into_their_own():
    write("a.txt", "a|x||a1|||c1\nb|x||b1")
    write("b.txt", "_ a comment\nc|x||c1|||a1;gone")
    write("c.txt", "d|<i>x\ne|x||b1")
    assert sorted(faults(master("_include a.txt\n_include b.txt\n_include c.txt"))) == [
        ("broken-link", "b.txt", 2, 14),
        ("duplicate-word-id", "c.txt", 2, 6),
        ("unbalanced-tag", "c.txt", 1, 3),
    ]


def test_repeated_row_in_a_later_module():
    for name, text in ("a.txt", "x|y\nk|l"), ("b.txt", "m|n"), ("c.txt", "p|q\nk|l||||||||"):
        write(name, text)
    assert faults(master("_include a.txt\n_include b.txt\n_include c.txt")) == [
        ("repeated-row", "c.txt", 2, 1)
    ]
