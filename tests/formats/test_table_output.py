"""CSV and workbooks as outputs, and with JSON Lines, the way back from each."""

import csv
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prelingc
from prelingc.ir.entry import Entry, Example, Sense
from tests.entries import entry_lists, source_of
from tests.outputs import EVERY_FIELD
from tests.support import (
    FRESH,
    GIF,
    built,
    cli,
    master,
    program,
    refusal,
    rows,
    rules,
    run,
    shared_data,
    write,
)

WHOLE = prelingc.Options(cache=False, include_private=True)
every_way_out = pytest.mark.parametrize("output", ["out.csv", "out.xlsx", "out.jsonl"])
both_tables = pytest.mark.parametrize("output", ["out.csv", "out.xlsx"])
TEMPTING = ["=1+1", "+1", "-s", "@SUM(A1)", "007", "1e5", "1/2", "mar1", "2024-01-02", "TRUE", "50%", "'a"]


def contents(source):
    dictionary = prelingc.load(source, WHOLE)
    counts = ("wordcount", "extFieldCount")
    properties = {name: value for name, value in dictionary.properties.items() if name not in counts}
    return list(dictionary.entries()), properties, dict(dictionary.images)


def assert_reads_back(source, output):
    prelingc.build(source, output, WHOLE)
    assert contents(output) == contents(source)


@every_way_out
@settings(max_examples=40)
@given(entries=entry_lists())
def test_any_entries_read_back(output, entries):
    assert_reads_back(source_of(entries), output)


_AWKWARD = [
    *("_", "::", "**img1begin", "%preling/", "#", "# ", "sep=;", "_include a", "headword", "translations"),
    *("a", "1", ".0", ",", ";", "|", "-|-", '"', '\\"', '",', "\\", "\t", "\xa0", "\u3000", "\u2028", "\x85"),
    *("=", "_x0041_", "\uffff", "😀", "Total", "[", '{"a":'),
]
_plain = st.lists(st.sampled_from(_AWKWARD), min_size=1, max_size=3).map("".join).filter(str.strip)
_marked = st.lists(_plain | st.sampled_from(["<br>", "<um>", "<r>", "</r>", "<<b/>um>"]), max_size=3).map(
    "".join
)


@every_way_out
@settings(max_examples=40)
@given(cells=st.lists(st.tuples(_plain, _marked, _marked, _plain), min_size=1, max_size=4))
def test_awkward_text_reads_back(output, cells):
    entries = [
        Entry(word, [Sense([gloss], notes=note, labelled={"Usage": gloss})], forms=[form, word])
        for word, gloss, note, form in cells
    ]
    assert_reads_back(source_of(entries), output)


@every_way_out
@pytest.mark.parametrize(
    "labels",
    [
        '"Comment","Example","English","groups","skip"',
        '"notes","headword","translations","word_id","attributes"',
        '"Note","note","Note","Synonyms","homograph"',
        '"Forms","forms","Example translation","Sense","definition:FR"',
        '"a1","=x",\'say "so"\',"two  spaces","<r>a</r>"',
        '"Only one"',
        '"headword:und-Arab","translations:pt-BR"',
    ],
)
def test_any_label_reads_back(output, labels):
    cells = "|".join(["a, b", "c", "d", "e", "f"])
    source = master(f"::extFieldCount=5\n::extFieldList={labels}\ntalu|river|wide|t1|||||||{cells}\n")
    prelingc.build(source, output, WHOLE)
    assert contents(output)[0] == contents(source)[0]
    assert "columns" not in rules(output)


@every_way_out
def test_properties_images_and_standings_read_back(output):
    source = master(
        '::dicName=\'The "big", book\'\n::mainAuthors="A, B","C"\n::doReverseDic=True\n::x_ling_n=007\n'
        '::x_ling_t="007"\n::extFieldCount=2\n::extFieldList="Query","Elder"\n::x_ling_hiddenFields="Query"\n'
        f'::x_ling_privateFields="Elder"\n**img2begin:gif\n{GIF}\n**img2end\n'
        "talu|river|||||||||ask|Ana\nora|eye||||||private\n"
    )
    assert_reads_back(source, output)
    assert rows(output) == ["talu|river|||||||||ask"]
    assert b"ask" not in built(output, "out.bff")


@every_way_out
def test_example_with_every_field_reads_back_without_a_new_warning(output):
    assert_reads_back(EVERY_FIELD, output)
    assert set(rules(output)) <= {*rules(EVERY_FIELD), "missing-media"}


@every_way_out
@pytest.mark.parametrize("name", ["lift/AllFLExFields.lift", "lift/full-entry.lift", "toolbox/kalamang.sfm"])
def test_real_dictionary_reads_back(output, name):
    assert_reads_back(shared_data(name), output)


@every_way_out
def test_first_example_may_lack_its_translation(output):
    examples = [Example("one"), Example("two", "deux")]
    assert_reads_back(source_of([Entry("a", [Sense(["b"], examples=examples)])]), output)


@both_tables
def test_entry_that_looks_like_the_header_is_kept(output):
    assert_reads_back(master("%preling/utf-8/{tab}\na|b\nheadword|translations\n"), output)


@every_way_out
def test_same_source_gives_the_same_bytes(output):
    first = built(EVERY_FIELD, output, cache=False)
    cli("build", EVERY_FIELD, "-o", f"again/{output}", env={"TZ": "Asia/Tokyo", "PYTHONHASHSEED": "7"})
    assert Path("again", output).read_bytes() == first


def test_csv_has_the_columns_in_use_and_names_links_by_headword():
    source = source_of(
        [
            Entry("sepi", [Sense(["water"], see_also=["t1", "o2", "s2", "m1"])], "s1"),
            Entry("talu", [Sense(["river"]), Sense(["-ful, full"], word_id="s2")], "t1"),
            Entry("ora", [Sense(["eye"])], "o1", "1"),
            Entry("ora", [Sense(["night"])], "o2", "2"),
            Entry("miko", [Sense(["a"])], "m1"),
            Entry("miko", [Sense(["b"])]),
        ]
    )
    assert built(source, "out.csv").decode().split("\r\n")[:7] == [
        "\ufeff::extFieldCount=2",
        '"::extFieldList=""homograph"",""sense"""',
        "",
        "headword,homograph,sense,translations,see_also,word_id",
        'sepi,,,water,"talu; ora 2; s2; m1",s1',
        'talu,,"1",river,,t1',
        'talu,,"2"," -ful, full",,s2',
    ]
    assert contents("out.csv") == contents(source)


def test_column_that_is_added_later_is_understood():
    built(master("talu|river\nora|eye\n"), "out.csv")
    table = list(csv.reader(Path("out.csv").read_text("utf-8-sig").splitlines()))
    for row, added in zip(table[-3:], [["Part of speech", "private"], ["n"], ["n", "x"]], strict=True):
        row += added
    write("edited.csv", "\n".join(map(";".join, table)))
    assert rows("edited.csv") == ["talu|river|||||||||n"]


@pytest.mark.parametrize(
    ("option", "rule"), [("private", "unknown-private-field"), ("hide", "unknown-field")]
)
def test_renaming_a_column_does_not_publish_it_in_silence(option, rule):
    source = write("words.csv", "word,meaning,Elder\ntalu,river,Ana\n")
    text = built(source, "out.csv", include_private=True, **{option: ["Elder"]}).decode()
    renamed = text.replace("translations,Elder", "translations,Speaker")
    assert rule in rules(write("edited.csv", renamed))
    mended = write("edited.csv", renamed.replace('Fields=""Elder', 'Fields=""Speaker'))
    assert rule not in rules(mended) and b"Ana" not in built(mended, "out.bff")


def converted_by_libreoffice(name, kind):
    profile = f"-env:UserInstallation={Path('profile').absolute().as_uri()}"
    reading = ["--infilter=CSV:44,34,76"] if name.endswith(".csv") else []
    run(program("soffice"), profile, "--headless", *reading, "--convert-to", kind, "--outdir", "saved", name)
    return Path("saved", name).with_suffix(f".{kind}")


@both_tables
def test_libreoffice_sees_only_text(output):
    is_workbook = output.endswith(".xlsx")
    words = TEMPTING if is_workbook else TEMPTING[:4]
    source = source_of(
        [Entry(word, [Sense([word], notes="a<br>b")]) for word in words], 'mainAuthors="A","B"'
    )
    built(source, output)
    saved = converted_by_libreoffice(output, "ods")
    with zipfile.ZipFile(saved) as archive:
        cells = ElementTree.fromstring(archive.read("content.xml")).findall(".//{*}table-cell")
    stated = [(key.rpartition("}")[2], value) for cell in cells for key, value in cell.items()]
    assert "formula" not in dict(stated)
    if is_workbook:
        assert {value for key, value in stated if key == "value-type"} == {"string"}
        assert contents(saved) == contents(source)


def test_row_of_a_workbook_is_as_high_as_its_lines():
    built(master("talu|river|one<br>two<br>three\nora|eye\n"), "out.xlsx")
    with zipfile.ZipFile("out.xlsx") as archive:
        found = ElementTree.fromstring(archive.read("xl/worksheets/sheet1.xml")).findall(".//{*}row")
    assert [row.get("ht") for row in found[-2:]] == ["45", None]


def test_cell_that_is_too_long_for_excel_is_named():
    assert_reads_back(master(f"a|b\ntalu|river|{'x' * 32_767}\n"), "out.xlsx")
    fault = refusal(prelingc.build, master(f"a|b\ntalu|river|{'😀' * 16_384}\n"), "long.xlsx", FRESH)
    assert (fault.rule, fault.location.line) == ("limit-exceeded", 2)
    assert '"notes" of "talu" is longer than the 32,767' in fault.message
    assert not Path("long.xlsx").exists()
    assert "dicInfo" in refusal(built, master(f"::dicInfo={'x' * 40_000}\na|b\n"), "long.xlsx").message


def test_too_many_rows_for_excel(monkeypatch):
    monkeypatch.setattr("prelingc.formats.tables.workbook_writer.MOST_ROWS", 6)
    built(master("a|b\nc|d\n"), "out.xlsx")
    assert "7 rows, and Excel's limit is 6" in refusal(built, master("a|b\nc|d\ne|f\n"), "out.xlsx").message


@every_way_out
def test_build_never_replaces_its_source(output):
    before = built(master("a|b\n"), output)
    assert refusal(built, output, output).location.path.endswith(output)
    assert Path(output).read_bytes() == before


def test_build_never_replaces_a_module():
    write("words.csv", "word,meaning\na,b\n")
    refusal(built, master("_include words.csv\n"), "words.csv")
    assert Path("words.csv").read_text() == "word,meaning\na,b\n"


def test_decompile_still_writes_preling_under_any_name():
    cli("decompile", master("a|b\n"), "-o", "out.csv")
    assert Path("out.csv").read_text().startswith("%preling")
    assert rows("out.csv") == ["a|b"]
