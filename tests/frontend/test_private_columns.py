"""What a table's header says about privacy is obeyed, or else its author is told."""

import re

import pytest

import prelingc
from tests.frontend.test_remedies import suggested
from tests.support import built, cli, faults, master, rows, rules, write


def published(source, **options):
    return built(source, "out.preling", **options).decode()


def doubt(source, **options):
    report = prelingc.check(source, prelingc.Options(**options))
    (said,) = (each for each in report.diagnostics if each.rule == "perhaps-private")
    return said.message


def confirmed(message):
    return re.search(r'confirm that with --columns (?:"([^"]*)"|(\S*\d))', message).expand(r"\1\2")


@pytest.mark.parametrize(
    "name",
    [
        "Private notes",
        "private_note",
        "privateComment",
        "notes (private)",
        "notes:private",
        "example [private]",
        "Speaker (confidential)",
        "Speaker - do not publish",
        "note privée",
        "備考（非公開）",
        "非公開メモ",
        "비공개 비고",
    ],
)
def test_column_that_is_named_private_is_held_back(name):
    source = write("a.csv", f"word,{name},meaning,notes\ntalu,ask Miko,river,old\nmoka,,deep,\n")
    assert "Miko" not in published(source)
    assert "talu\triver\told" in published(source)
    assert rules(source) == ["columns", "held-back"]
    assert "Miko" in published(source, include_private=True)
    assert "Miko" in published(source, columns="Remark=2")


def test_private_column_joins_the_private_fields_of_the_master():
    write("a.csv", "word,meaning,Speaker,Private notes\ntalu,river,Sena,ask Miko\n")
    write("b.csv", "word,meaning,Place (private),private notes\nmoka,deep,Oratu,ask Rena\n")
    text = published(master('::x_ling_privateFields="Speaker"\n_include a.csv\n_include b.csv\n'))
    assert not re.search("Sena|Miko|Oratu|Rena", text)


@pytest.mark.parametrize("options", [(), ("--as", "csv"), ("--as", "xlsx")])
def test_private_column_stays_private_in_an_imported_project(options):
    cli("import", write("a.csv", "word,meaning,Private notes\ntalu,river,ask Miko\n"), "made", *options)
    cli("build", "--strict", "-o", "out.preling", cwd="made")
    assert "Miko" not in published("made/out.preling", include_private=True)


def test_private_column_is_never_proposed_as_a_side():
    source = write("a.csv", "word,Private notes,id\ntalu,ask Miko,1\nmoka,ask Sena,2\n")
    (said,) = prelingc.check(source).diagnostics
    assert "Miko" not in published(source, **suggested(said.message))


@pytest.mark.parametrize(
    "text",
    [
        "word,meaning,Private entry\nvanhe,cave,taboo\nmoka,deep,no\n",
        "word,meaning,keep private\nvanhe,cave,x\nmoka,deep,\n",
        "Velani,private,Sepian\nvanhe,x,cave\nmoka,,deep\n",
    ],
)
def test_other_ways_to_mark_rows(text):
    output = published(write("a.csv", text))
    assert "vanhe" not in output
    assert "moka\tdeep" in output


def test_first_row_with_a_private_name_is_at_least_doubted():
    source = write("a.csv", "velani,sepian,private notes\ntalu,river,ask Miko\n")
    assert "doubtful-header" in rules(source)
    assert "Miko" not in published(source, header=True, columns="headword=1,translations=2")


@pytest.mark.parametrize(
    ("name", "cell"),
    [
        ("internal notes", "vanhe"),
        ("notes (internal)", "vanhe"),
        ("Private remarks by Sena", "vanhe"),
        ("secret", "yes"),
        ("Restricted?", "x"),
    ],
)
def test_doubtful_name_gets_a_warning_whose_options_work(name, cell):
    source = write(
        "a.csv", f"word,meaning,{name}\nmoka,deep,\n{'vanhe' * (cell != 'vanhe') or 'talu'},cave,{cell}\n"
    )
    message = doubt(source)
    assert "vanhe" in published(source)
    assert "vanhe" not in published(source, **suggested(message))
    assert "perhaps-private" not in rules(source, **suggested(message))
    assert rows(source, columns=confirmed(message)) == rows(source)
    assert "perhaps-private" not in rules(source, columns=confirmed(message))


@pytest.mark.parametrize(
    ("name", "usual", "mark"),
    [("Publish?", "yes", "no"), ("status", "draft", "Private"), ("tags", "noun", "noun; do not publish")],
)
def test_row_that_may_be_private_is_found_far_down(name, usual, mark):
    above = "".join(f"talu {number},river,{usual}\n" for number in range(500))
    source = write("a.csv", f"word,meaning,{name}\n{above}vanhe,cave,{mark}\n")
    assert ("perhaps-private", "a.csv", 502, 1) in faults(source)
    assert "perhaps-private" not in rules(source, columns=confirmed(doubt(source)))


def test_tag_of_an_anki_note_may_be_private():
    source = write("a.txt", "#separator:tab\n#tags column:3\nvanhe|cave|noun private\nmoka|deep|adj\n")
    assert '"noun private" under "Tags"' in doubt(source)
    assert rows(source, columns=confirmed(doubt(source))) == rows(source)


@pytest.mark.parametrize(
    "text",
    [
        "word,meaning,status,private\nvanhe,cave,private,x\nmoka,deep,not private,\n",
        "word,meaning,non-private notes,internal id\ntalu,river,old,17\n",
        "word,meaning,secret,internal notes,publish\ntalu,river,no,,yes\n",
        "Velani,French,English\nhesh,privé,private\n",
        '::x_ling_privateFields="internal notes"\nword,meaning,internal notes\ntalu,river,ask Miko\n',
    ],
)
def test_no_warning_where_nothing_is_at_stake(text):
    assert "perhaps-private" not in rules(write("a.csv", text))


def test_doubt_about_a_header_says_what_is_at_stake():
    source = write("a.csv", "Zorp,Blick,Private notes\ntalu,river,hush\nora,eye,quiet\n")
    (doubt,) = (each for each in prelingc.check(source).diagnostics if each.rule == "doubtful-header")
    assert 'what stands under "Private notes" is published' in doubt.message
    assert "hush" not in published(source, header=True)


@pytest.mark.parametrize("word", ["note", "secret"])
def test_long_cells_take_no_quadratic_time(word):
    # Each would take hours.
    long = f"{word} " * 200_000
    source = write("a.csv", f"word,meaning,{long},status\ntalu,river,x,{long}\n")
    assert len(prelingc.load(source)) == 1


@pytest.mark.parametrize("top", ["Private notes,Zorp", "Zorp,Private notes"])
def test_private_column_is_never_taken_for_a_side(top):
    source = write("a.csv", f"{top}\ntalu,river\nora,eye\n")
    report = prelingc.check(source, prelingc.Options(header=True, cache=False))
    assert [each.rule for each in report.diagnostics] == ["unclear-columns"]
    assert "doubtful-header" in rules(source)


def test_a_header_that_names_only_the_private_column_is_not_passed_over_in_silence():
    source = write("a.csv", ",,Private notes\ntalu,river,hush\nora,eye,quiet\n")
    (doubt,) = (each for each in prelingc.check(source).diagnostics if each.rule == "doubtful-header")
    assert 'what stands under "Private notes" is published' in doubt.message
    text = published(source, **suggested(doubt.message))
    assert "river" in text and "hush" not in text


def test_a_mark_above_the_header_is_not_passed_over_in_silence():
    table = ",,Private notes\nword,meaning,{}\ntalu,river,hush\nora,eye,quiet\n"
    source = write("a.csv", table.format("comment"))
    assert "hush" not in published(source, **suggested(doubt(source)))
    source = write("b.csv", table.format("comment (private)"))
    assert "perhaps-private" not in rules(source) and "hush" not in published(source)
