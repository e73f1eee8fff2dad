"""A first row is only taken for a header on evidence, since the first release read it as an entry."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prelingc
from tests.support import FRESH, faults, master, rows, rules, write

SWEDISH = "maison|hus\nchat|katt\nchien|hund\n"
RUSSIAN = "house|дом\nwater|вода\nriver|река\n"
GREEK = "дом|σπίτι\nвода|νερό\nрека|ποτάμι\n"


@pytest.mark.parametrize(
    "text",
    [
        "DVD|DVD\n" + GREEK,
        "CD|Wi-Fi\n" + GREEK,
        "meaning|слово\n" + RUSSIAN,
        "translation|ord\n" + SWEDISH,
        "Polish|term\n" + SWEDISH,
        "mot|word\n" + SWEDISH,
        "Allemand|Tysk\n" + SWEDISH,
        "Allemand|Tysk|Nom\nmaison|hus|en ville\nchat|katt|animal\n",
        "anglais|inglisi\n" + SWEDISH,
        "ord|order|old\nˈtalu|river|new\nmoˈka|deep|rare\n",
        "mot|against|x\n水|water|y\n火|fire|z\n",
        "genre|type\n" + SWEDISH,
        "zero|noll\n1|ett\n2|två\n3|tre\n",
        "1|ett|siffra\n2|två|siffra\n3|tre|siffra\n",
        "吧|ba|particle\n白|bái|white\n百|bǎi|hundred\n帮|bāng|to help\n",
        "talu|n|river\nmoka|adj|deep\nsena|v|swim\n",
    ],
)
def test_row_that_may_be_an_entry_stays_one_with_a_warning(text):
    source = write("a.txt", text)
    assert rows(source) == text.splitlines()
    assert rules(source)[-1:] in (["doubtful-header"], ["doubtful-columns"])


def test_module_keeps_its_first_row_and_the_remedy_is_for_it_alone():
    write("w.tsv", "Allemand\tTysk\nwork\ttravail\n")
    source = master("%preling/utf-8/{tab}\n_include w.tsv")
    assert rows(source) == ["Allemand|Tysk", "work|travail"]
    assert '[dictionary.modules."w.tsv"]' in prelingc.check(source).diagnostics[0].notes[0].message


@pytest.mark.parametrize(("top", "said"), [("Polish|term", []), ("kelime|anlam", ["doubtful-header"])])
def test_preling_is_read_by_position(top, said):
    source = master(f"%preling/utf-8/{{tab}}\n{top}\nhouse|dom\n")
    assert (rows(source), rules(source)) == ([top, "house|dom"], said)
    assert len(rows(source, header=True)) == 1


@pytest.mark.parametrize("top", ["Velani|English", "Deutsch|Velani", "word|English", "de|en"])
def test_thin_evidence_of_a_header_gets_a_warning(top):
    source = write("a.txt", f"{top}\n{SWEDISH}")
    assert rows(source) == SWEDISH.splitlines()
    assert "doubtful-header" in rules(source)
    assert "doubtful-header" not in rules(source, header=True)


@pytest.mark.parametrize("top", ["word|meaning", "Front|Back", "Français|Svenska", "Spanish|Definition"])
def test_plain_header_gets_none(top):
    source = write("a.txt", f"{top}\n{SWEDISH}")
    assert (rows(source), rules(source)) == (SWEDISH.splitlines(), ["columns"])


def test_file_that_reads_as_csv_is_not_refused_for_another_mark():
    source = write("a.csv", "a - b;one\nc - d;two, three;x\n")
    assert (rows(source), rules(source)) == (["a - b|one", "c - d|two, three|x"], ["guessed-separator"])


ORDINARY = "house chat Haus Tysk DVD дом σπίτι 水 taːlu 1 12 a de en it noun Monday OK".split()
# Each name, with the side or the language that it names.
NAMES = {
    **dict.fromkeys(["word", "Word", "mot", "Wort", "слово", "term", "name", "front"], "headword"),
    **dict.fromkeys(["meaning", "Translation", "sens", "перевод", "definition", "back"], "translation"),
    **dict.fromkeys(["English", "anglais", "engelska"], "en"),
    **dict.fromkeys(["Allemand", "Deutsch", "немецкий"], "de"),
    "Polish": "pl",
}
WORD = st.sampled_from([*ORDINARY, *NAMES, "note", "example", "id", "number", "pos", "private", "sense"])


@given(
    st.lists(st.tuples(WORD, WORD), min_size=2, max_size=14), st.sampled_from(["a.txt", "a.csv", "a.preling"])
)
def test_list_without_a_header_loses_no_row_in_silence(table, name):
    """Unless its first row names both sides, each once, as no word and its translation do."""
    source = write(name, "".join(f"{word}\t{translation}\n" for word, translation in table))
    report = prelingc.check(source, FRESH)
    is_whole = report.ok and rows(source, cache=False) == list(map("|".join, table))
    is_asked = any(each.rule == "doubtful-header" for each in report.diagnostics)
    named = {
        NAMES.get(cell) or {"de": "de", "en": "en", "it": "it", "sense": "translation"}.get(cell)
        for cell in table[0]
    }
    is_header = len(named - {None}) == 2
    assert is_whole or is_asked or is_header
    assert report.ok or is_header


@pytest.mark.parametrize(
    ("text", "by_position"),
    [
        ("_id|word|meaning\n1|talu|river\n2|ora|eye\n", ["1|talu|river", "2|ora|eye"]),
        ("abc|\nword|meaning\ntalu|river\n", ["abc", "word|meaning", "talu|river"]),
        ("#x|y\nword|meaning\ntalu|river\n", ["#x|y", "word|meaning", "talu|river"]),
    ],
)
def test_table_that_preling_reads_otherwise_gets_a_warning(text, by_position):
    source = write("a.txt", text)
    assert rows(source)[0].startswith("talu|river")
    assert "doubtful-header" in rules(source)
    assert (rules(source, header=True), rows(source, header=True)) == (["columns"], rows(source))
    assert rows(source, header=False) == by_position


@pytest.mark.parametrize("top", ["Velani", "My Velani words|", "Velani|\n"])
def test_title_that_was_never_an_entry_gets_none(top):
    assert rules(write("a.txt", f"{top}\nword|meaning\ntalu|river\n")) == ["columns"]


@pytest.mark.parametrize(("top", "tool"), [("#html:true|y", "anki"), ("##author|namn", "tabfile")])
def test_marks_that_may_be_entries_get_a_warning(top, tool):
    source = write("a.txt", f"{top}\nb|c\n")
    assert (rows(source), rules(source)) == (["b|c"], ["doubtful-marks"])
    assert (rows(source, source_format=tool), rules(source, source_format=tool)) == (["b|c"], [])
    assert rows(source, source_format="preling") == [top, "b|c"]


def test_marks_that_cannot_be_entries_get_none():
    assert rules(write("a.txt", "#separator:tab\n#html:true\nb|c\n")) == []


@pytest.mark.parametrize("top", ["back|rygg", "original|version", "de|of"])
def test_row_that_the_second_release_took_for_a_header_gets_a_warning(top):
    source = master(f"{top}\n{GREEK}")
    assert (rows(source)[0], rules(source)) == (top, ["doubtful-header"])


@pytest.mark.parametrize("headword", ['["a", "b"]', '{"a":1}'])
def test_headword_in_brackets_is_no_json(headword):
    assert rows(write("a.txt", f"{headword}|x\nc|d\n")) == [f"{headword}|x", "c|d"]


def test_backslash_that_is_read_as_an_escape_gets_a_warning():
    source = write("a.csv", 'b;y\na;"x\\"";c\n')
    assert ("ambiguous-quotes", "a.csv", 2, 5) in faults(source)


@pytest.mark.parametrize("last", ["Total,2", "TOTAL:,", "Total: 2,", "Total words,2", "Итого,2\n\n_ end"])
def test_row_of_totals_gets_a_warning(last):
    top = 'word,meaning\ntalu,"river\nstream"\nora,eye\n'
    assert ("total-row", "a.csv", 5, 1) in faults(write("a.csv", f"{top}{last}\n"))
    mended = write("a.csv", f"{top}_ {last}\n")
    assert (len(rows(mended)), rules(mended)) == (2, ["columns"])


@pytest.mark.parametrize("last", ["total,summa", "total eclipse,", "Total,2\nsepi,water", "två,2"])
def test_entry_is_no_row_of_totals(last):
    assert "total-row" not in rules(write("a.csv", f"word,meaning\ntalu,river\n{last}\n"))
