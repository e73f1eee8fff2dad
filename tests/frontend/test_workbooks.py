"""Workbooks as LibreOffice saves them."""

import shutil
from pathlib import Path

import pytest

import prelingc
from tests.support import cli, git, master, program, refusal, rows, run, write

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
    ],
    "Verbs": [["meaning", "word"], ["swim", "sena"], ['table:formula="of:=1/0"', "odd"]],
}
WORDS = ["talu|river", "12|twelve", "day|01.03.2024", "half|50%", "price|1.50", "0.1|::colons"]


def cell(content):
    if '="' in content:
        return f"<table:table-cell {content}/>"
    return f'<table:table-cell office:value-type="string"><text:p>{content}</text:p></table:table-cell>'


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workbooks")
    spaces = {name: name for name in ("office", "table", "text", "style")} | {"number": "datastyle"}
    names = " ".join(f'xmlns:{a}="urn:oasis:names:tc:opendocument:xmlns:{b}:1.0"' for a, b in spaces.items())
    tables = "".join(
        f'<table:table table:name="{name}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in table)
        + "</table:table>"
        for name, table in SHEETS.items()
    )
    write(
        folder / "book.fods",
        f'<?xml version="1.0"?><office:document {names}'
        ' xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2"'
        ' office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">'
        f"<office:automatic-styles>{STYLES}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document>",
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


def test_unknown_sheet_lists_the_sheets(book):
    assert '"Words"' in refusal(prelingc.load, book, prelingc.Options(sheet="Nouns")).message


def test_sheets_are_included_and_cached(book):
    source = master(f"_include {book}#Words\n_include {book}#Verbs")
    assert rows(source)[:7] == [*WORDS, "sena|swim"]
    prelingc.build(source, "a.ling")
    assert prelingc.build(source, "a.ling").up_to_date
    book.write_bytes(book.read_bytes()[:900])
    assert refusal(prelingc.build, source, "a.ling").location.path.endswith(book.name)


def test_hook_checks_the_master_of_a_workbook(book):
    master(f"_include {book}#Verbs")
    git("init")
    git("add", ".")
    assert "Verbs!A3" in cli("check", "--pre-commit", "--strict", book, status=1).stdout
