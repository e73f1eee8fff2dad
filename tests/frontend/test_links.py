"""In a table with named columns, a link may name a headword."""

import pytest

import prelingc
from tests.support import faults, master, rows, rules, write

TOP = "word,meaning,see also\n"
ORA = "ora,eye,\nora,night,\n"


def links(source, field="see_also", **options):
    """By each entry's first translation, those of the entries that it links to."""
    entries = list(prelingc.load(source, prelingc.Options(**options)))
    by_id = {each.word_id: each.translations[0] for each in entries}
    return {
        each.translations[0]: [by_id.get(link, link) for link in getattr(each, field)]
        for each in entries
        if getattr(each, field)
    }


def messages(source, **options):
    report = prelingc.check(source, prelingc.Options(**options))
    return [each.message for each in report.diagnostics if each.severity != "note"]


@pytest.mark.parametrize(
    "second", ["talu; ora 2", "talu;ora2", "talu; ora²", '"talu, ora (2)"', '"talu\nora₂"']
)
def test_links_by_headword(second):
    source = write("a.csv", f"{TOP}talu,river,sepi\nsepi,water,{second}\n{ORA}")
    assert links(source) == {"river": ["water"], "water": ["river", "night"]}
    assert (messages(source), "extFieldList" in prelingc.load(source).properties) == ([], False)


def test_number_is_the_authors_and_counts_entries_not_senses():
    top = "word,homograph,sense,meaning,synonyms\n"
    source = write(
        "a.csv", top + "ora,2,1,night,\n,,2,dark,\nora,1,,eye,\nisi,,,look,ora 1\nrena,,,dusk,ora 2\n"
    )
    assert links(source, "synonyms") == {"look": ["eye"], "dusk": ["night"]}


def test_links_across_modules_follow_an_edit():
    write("a.csv", f"{TOP}talu,river,sepi; e\u0301te\u0301; mok1\n")
    write("b.txt", "sepi|water\nété|summer||ete1\nmoka|deep||mok1\n")
    source = master("_include a.csv\n_include b.txt")
    assert links(source) == {"river": ["water", "summer", "deep"]}
    before = rows(source)
    write("b.txt", "isi|narrow\nsepi|water\nété|summer||ete1\nmoka|deep||mok1\n")
    assert [row for row in rows(source) if row != "isi|narrow"] == before
    prelingc.build(source, "site/index.html")


def test_link_that_fits_two_entries_or_none():
    source = write("a.csv", f"{TOP}talu,river,ora; sepu; ora 3; sepi\nsepi,water,\n{ORA}")
    assert faults(source)[1:] == [
        ("ambiguous-link", "a.csv", 2, 12),
        ("broken-link", "a.csv", 2, 17),
        ("broken-link", "a.csv", 2, 23),
    ]
    choices = 'write "ora 1" for "eye" or "ora 2" for "night"'
    assert messages(source) == [
        f'"ora" fits 2 entries; {choices}',
        'no entry has the headword "sepu"; did you mean "sepi"?',
        f'no entry is "ora 3"; {choices}',
    ]
    assert links(source) == {"river": ["water"]}
    assert next(iter(prelingc.load(source))).extensions == ("ora; sepu; ora 3",)


def test_column_of_other_words_stays_text():
    source = write(
        "a.csv", "word,meaning,synonyms\n" + "".join(f"w{n},m{n},s{n}; t{n}\n" for n in range(4)) + "x,y,w1\n"
    )
    assert (links(source, "synonyms"), messages(source), rows(source)[0]) == ({}, [], "w0|m0|||||||||s0; t0")
    assert links(source, "synonyms", columns="synonyms=3")["y"] == ["m1"]
    assert len(messages(source, columns="synonyms=3")) == 8


def test_word_ids_mean_what_they_did():
    source = write(
        "a.csv", "word,meaning,word id,see also\ntalu,river,sepi,\nsepi,water,w1,sepi;x.y1;gone1\n"
    )
    assert links(source) == {"water": ["river", "x.y1", "gone1"]}
    assert messages(source) == ['no entry has the wordID "gone1"']
    assert rules(master("talu|river|||||sepi\nsepi|water")) == ["broken-link"]


def test_link_to_a_private_entry_is_not_published():
    source = write("a.csv", "word,meaning,see also,private\ntalu,river,vanhe,\nvanhe,secret,,x\n")
    prelingc.build(source, "a.preling")
    assert rows("a.preling", include_private=True) == ["talu|river"]
