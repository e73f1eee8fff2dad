"""Workbooks as LibreOffice saves them."""

import shutil
from pathlib import Path

import pytest

import prelingc
from tests.support import cli, git, master, program, refusal, rows, rules, run, write

KINDS = ["xlsx", "ods", "xls"]
STYLES = """
<number:date-style style:name="dmy"><number:day number:style="long"/><number:text>.</number:text>
 <number:month number:style="long"/><number:text>.</number:text><number:year number:style="long"/>
</number:date-style>
<number:percentage-style style:name="pc">
 <number:number number:decimal-places="0" number:min-integer-digits="1"/>
 <number:text>%</number:text></number:percentage-style>
<number:number-style style:name="two"><number:number number:decimal-places="2" number:min-integer-digits="1"/>
</number:number-style>
<number:time-style style:name="hm"><number:hours/><number:text>:</number:text>
 <number:minutes number:style="long"/><number:text> </number:text><number:am-pm/></number:time-style>
<style:style style:name="clock" style:family="table-cell" style:data-style-name="hm"/>
<style:style style:name="date" style:family="table-cell" style:data-style-name="dmy"/>
<style:style style:name="share" style:family="table-cell" style:data-style-name="pc"/>
<style:style style:name="price" style:family="table-cell" style:data-style-name="two"/>
"""
SHEETS = {
    "Words": [
        ["word", "meaning"],
        ["talu", "river"],
        ['office:value-type="float" office:value="12"', "twelve"],
        ["day", 'table:style-name="date" office:value-type="date" office:date-value="2024-03-01"'],
        ["half", 'table:style-name="share" office:value-type="percentage" office:value="0.5"'],
        ["price", 'table:style-name="price" office:value-type="float" office:value="1.5"'],
        ['office:value-type="float" office:value="0.1"', "::colons"],
        ["noon", 'table:style-name="clock" office:value-type="time" office:time-value="PT12H05M00S"'],
        ["late", 'table:style-name="clock" office:value-type="time" office:time-value="PT00H30M00S"'],
    ],
    "Verbs": [["meaning", "word"], ["swim", "sena"], ['table:formula="of:=1/0"', "odd"]],
}
WORDS = ["talu|river", "12|twelve", "day|01.03.2024", "half|50%", "price|1.50", "0.1|::colons"]
WORDS += ["noon|12:05 PM", "late|12:30 AM"]


def table_row(*cells, attributes=""):
    return f"<table:table-row {attributes}>{''.join(map(cell, cells))}</table:table-row>"


def cell(content):
    if content.startswith("<"):
        return content
    if '="' in content:
        return f"<table:table-cell {content}/>"
    return f'<table:table-cell office:value-type="string"><text:p>{content}</text:p></table:table-cell>'


HIDING = (
    '<table:table table:name="Hiding"><table:table-column table:number-columns-repeated="2"/>'
    '<table:table-column table:visibility="collapse"/>'
    + table_row("word", "meaning", "consultant")
    + table_row(cell("talu").replace(" ", ' table:number-rows-spanned="2" ', 1), "river", "Ana")
    + table_row("<table:covered-table-cell/>", "flow")
    + table_row("vanhe", "secret", attributes='table:visibility="collapse"')
    + '</table:table><table:table table:name="Filtered"><table:table-column/>'
    + table_row("word", "meaning")
    + table_row("talu", "river")
    + table_row("moka", "deep", attributes='table:visibility="filter"')
    + '</table:table><table:database-ranges><table:database-range table:name="__Anonymous_Sheet_DB__3"'
    ' table:target-range-address="Filtered.A1:Filtered.B3" table:display-filter-buttons="true"><table:filter>'
    '<table:filter-condition table:field-number="0" table:value="talu" table:operator="="/>'
    "</table:filter></table:database-range></table:database-ranges>"
)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workbooks")
    spaces = {name: name for name in ("office", "table", "text", "style")} | {"number": "datastyle"}
    names = " ".join(f'xmlns:{a}="urn:oasis:names:tc:opendocument:xmlns:{b}:1.0"' for a, b in spaces.items())
    tables = "".join(
        f'<table:table table:name="{name}">' + "".join(table_row(*row) for row in table) + "</table:table>"
        for name, table in SHEETS.items()
    )
    write(
        folder / "book.fods",
        f'<?xml version="1.0"?><office:document {names}'
        ' xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2"'
        ' office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">'
        f"<office:automatic-styles>{STYLES}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{tables}{HIDING}</office:spreadsheet></office:body></office:document>",
    )
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    for kind in KINDS:
        run(program("soffice"), profile, "--headless", "--convert-to", kind, "book.fods", cwd=folder)
    return folder


@pytest.fixture(params=KINDS)
def book(request, saved):
    return Path(shutil.copy(saved / f"book.{request.param}", "."))


def test_cells_read_as_the_author_sees_them(book):
    assert rows(book, sheet="Words") == WORDS


def test_other_sheets_are_not_left_out_in_silence(book):
    assert any("Verbs" in each.message for each in prelingc.check(book).diagnostics)


def test_faults_name_the_sheet_and_cell(book):
    report = prelingc.check(book, prelingc.Options(sheet="verbs"))
    places = [each.location.place for each in report.diagnostics if each.rule == "spreadsheet-error"]
    assert places == ["Verbs!A3"]


def test_merged_headword_makes_senses(book):
    talu, _ = prelingc.load(book, prelingc.Options(sheet="Hiding"))
    assert [sense.translations for sense in talu.senses] == [("river",), ("flow",)]


def test_what_is_hidden_gets_a_warning_but_not_what_is_filtered(book):
    report = prelingc.check(book, prelingc.Options(sheet="Hiding"))
    said = [(each.rule, each.location.place) for each in report.diagnostics if each.severity == "warning"]
    assert said == [("hidden-column", "Hiding!C1"), ("hidden-row", "Hiding!A4")]
    assert (rules(book, sheet="Filtered"), len(rows(book, sheet="Filtered"))) == (["columns"], 2)


def test_unknown_sheet_lists_the_sheets(book):
    assert '"Words"' in refusal(prelingc.load, book, prelingc.Options(sheet="Nouns")).message


def test_sheets_are_included_and_cached(book):
    source = master(f"_include {book}#Words\n_include {book}#Verbs")
    assert rows(source)[:9] == [*WORDS, "sena|swim"]
    prelingc.build(source, "a.ling")
    assert prelingc.build(source, "a.ling").up_to_date
    book.write_bytes(book.read_bytes()[:900])
    assert refusal(prelingc.build, source, "a.ling").location.path.endswith(book.name)


def test_hook_checks_the_master_of_a_workbook(book):
    master(f"_include {book}#Verbs")
    git("init")
    git("add", ".")
    assert "Verbs!A3" in cli("check", "--pre-commit", "--strict", book, status=1).stdout
