"""Workbooks as other programs write them, made here from their XML."""

import tracemalloc
import zipfile
from html import escape

import pytest

import prelingc
from prelingc.frontend.tables.workbooks import cell_name, ods
from prelingc.frontend.tables.workbooks.number_formats import shown_number
from tests.support import FRESH, faults, first_message, master, rows, rules

WORDS = [["word", "meaning"], ["talu", "river"], ["moka", "deep"]]


def cells(table, hidden=(), top=1, left=1):
    def cell(row, column, text):
        content = text if text.startswith("<") else f"<is><t>{escape(text)}</t></is>"
        kind = "" if text.startswith("<f") else ' t="inlineStr"'
        return f'<c r="{cell_name(row, column)}"{kind}>{content}</c>' if text else ""

    return "".join(
        f'<row r="{row}" hidden="{int(row in hidden)}">'
        + "".join(cell(row, column, text) for column, text in enumerate(texts, left))
        + "</row>"
        for row, texts in enumerate(table, top)
    )


def xlsx(sheets, before="", after="", parts=()):
    with zipfile.ZipFile("a.xlsx", "w") as archive:
        tabs = "".join(f'<sheet name="{name}" r:id="r{n}"/>' for n, name in enumerate(sheets))
        links = "".join(f'<Relationship Id="r{n}" Target="/xl/{n}.xml"/>' for n in range(len(sheets)))
        archive.writestr("xl/workbook.xml", f"<workbook>{tabs}</workbook>")
        archive.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
        for n, data in enumerate(sheets.values()):
            archive.writestr(
                f"xl/{n}.xml", f"<worksheet>{before}<sheetData>{data}</sheetData>{after}</worksheet>"
            )
        for name, content in parts:
            archive.writestr(name, content)
    return "a.xlsx"


def warnings(source, **options):
    report = prelingc.check(source, prelingc.Options(**options))
    return {each.rule: each for each in report.diagnostics if each.severity == "warning"}


def test_text_of_runs_without_its_reading():
    strings = (
        '<sst><si><r><t>水</t></r><r><t xml:space="preserve"> 道</t></r><rPh><t>スイ</t></rPh></si>'
        "<si><t>one_x000D_\ntwo _x005F_x0041_</t></si></sst>"
    )
    row = '<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>'
    row += '<row><c t="b"><v>1</v></c><c><v>1E-2</v></c></row>'
    source = xlsx({"S": row}, parts=[("xl/sharedStrings.xml", strings)])
    assert rows(source) == ["水 道|one<br>two _x0041_", "TRUE|0.01"]


@pytest.mark.parametrize(
    ("value", "code", "from_1904", "shown"),
    [
        (45352, "dd.mm.yyyy", False, "01.03.2024"),
        (43890, "d-mmm-yy", True, "1-Mar-24"),
        (1, "yyyy-mm-dd", False, "1900-01-01"),
        (0.5, "h:mm AM/PM", False, "12:00 PM"),
        (0, "h:mm AM/PM", False, "12:00 AM"),
        (1.5, "[h]:mm", False, "36:00"),
        (-3, "yyyy", False, "-3"),
        (1234.5, '#,##0.00 "days"', False, "1,234.50 days"),
        (7, "[Red]000", False, "007"),
    ],
)
def test_number_as_its_format_shows_it(value, code, from_1904, shown):
    assert shown_number(value, code, from_1904) == shown


def test_remedies_keep_out_what_is_hidden():
    table = [["word", "meaning", "consultant"], ["talu", "river", "Ana"], ["vanhe", "secret", "Ben"]]
    columns = '<cols><col min="3" max="16384" hidden="1"/></cols>'
    said = warnings(xlsx({"S": cells(table, hidden=[3])}, columns))
    assert said["hidden-column"].message.endswith("--columns skip=3")
    assert said["hidden-row"].message.endswith('type "_ " at the start of cell A3')
    table[2][0] = "_ vanhe"
    source = xlsx({"S": cells(table, hidden=[3])}, columns)
    assert (rows(source, columns="skip=3"), warnings(source, columns="skip=3")) == (["talu|river"], {})


def test_hidden_column_of_a_sheet_without_a_header():
    table = [["talu", "river", "Ana"], ["moka", "deep", "Ben"]]
    source = xlsx({"S": cells(table)}, '<cols><col min="3" max="3" hidden="true"/></cols>')
    option = warnings(source)["hidden-column"].message.rpartition(" ")[2]
    assert rows(source, columns=option) == ["talu|river", "moka|deep"]


def test_filter_without_a_condition_hides_nothing():
    data = {"S": cells(WORDS, hidden=[3])}
    assert "hidden-row" in warnings(xlsx(data, after='<autoFilter ref="A1:B3"/>'))
    condition = '<autoFilter ref="A1:B3"><filterColumn><filters/></filterColumn></autoFilter>'
    assert not warnings(xlsx(data, after=condition))
    link = '<R><Relationship Type="http://x/table" Target="t.xml"/></R>'
    assert not warnings(
        xlsx(data, parts=[("xl/_rels/0.xml.rels", link), ("xl/t.xml", f"<t>{condition}</t>")])
    )


@pytest.mark.parametrize("has_header", [True, False])
def test_merged_cells(has_header):
    table = [["talu", "river", "old"], ["", "flow"], [], ["", "run"], ["moka", "deep"]]
    top = cells([["word", "meaning", "notes"]]) if has_header else ""
    merges = '<mergeCell ref="A2:A5"/><mergeCell ref="C2:C3"/><mergeCell ref="A6:A900000"/>'
    source = xlsx({"S": top + cells(table, top=2)}, after=merges)
    assert rows(source) == [
        "talu|river|old||||||||1",
        "talu|flow|old||||||||2",
        "talu|run|||||||||3",
        "moka|deep",
    ]


def test_formula_without_a_result():
    source = xlsx({"S": cells([*WORDS, ["sepi", "water", "<f>A1</f><v/>"]])})
    assert warnings(source)["uncomputed-formula"].location.place == "S!C4"


@pytest.mark.parametrize("name", ["Export Summary", "Exportzusammenfassung"])
@pytest.mark.parametrize("first", [0, 1])
def test_export_of_apple_numbers(name, first):
    summary = [
        ["Dieses Dokument wurde aus Numbers exportiert. Jede Tabelle..."],
        [],
        ["", "Table 1", "Words"],
    ]
    source = xlsx({name: cells(summary, top=3, left=2), "Words": cells([["Table 1"], *WORDS[first:]])})
    assert (rows(source), warnings(source)) == (["talu|river", "moka|deep"], {})


@pytest.mark.parametrize("first", [0, 1])
def test_table_in_the_middle_of_a_sheet(first):
    source = xlsx({"S": cells([*WORDS[first:], ["sepi", "#NAME?"]], top=4, left=3)})
    assert rows(source)[:2] == ["talu|river", "moka|deep"]
    assert warnings(source)["spreadsheet-error"].location.place == f"S!D{7 - first}"


def test_stray_cell_costs_no_more_than_its_content():
    source = xlsx({"S": cells(WORDS) + cells([["stray"]], top=1_000_000, left=26)})
    assert faults(source)[1:] == [("draft-row", "a.xlsx", 1_000_000, 1)]
    tracemalloc.start()
    prelingc.check(source, FRESH)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 40 << 20


def ods_of(tables):
    with zipfile.ZipFile("a.ods", "w") as archive:
        archive.writestr("content.xml", f"<office:document-content>{tables}</office:document-content>")
    return "a.ods"


def test_ods_is_parsed_once_for_all_its_sheets(monkeypatch):
    parsed = []
    parse = ods.parse_part
    monkeypatch.setattr(ods, "parse_part", lambda *arguments: parsed.append(parse(*arguments)))
    row = "<table-row><table-cell><p>w{0}</p></table-cell><table-cell><p>m{0}</p></table-cell></table-row>"
    ods_of("".join(f'<table table:name="S{n}">{row.format(n)}</table>' for n in range(30)))
    source = master("".join(f"_include a.ods#S{n}\n" for n in range(30)))
    assert (rows(source, jobs=1), len(parsed)) == ([f"w{n}|m{n}" for n in range(30)], 1)


def test_repeated_cells_count_toward_the_limit():
    cell = '<table-cell table:number-columns-repeated="16000"><p>x</p></table-cell>'
    source = ods_of(f'<table><table-row table:number-rows-repeated="1000000">{cell}</table-row></table>')
    assert (rules(source), "30,000,000" in first_message(source)) == (["limit-exceeded"], True)
