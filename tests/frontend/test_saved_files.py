"""Files as editors and spreadsheets save them."""

import csv
import io
import shutil
import unicodedata
import zipfile
from pathlib import Path

import pytest

import prelingc
from tests.support import built, cli, faults, first_message, master, program, rows, rules, run, write

CLEAN = '::mainAuthors="A","B"\nété\tsommar;värme\tdit "chaud", oui\nœuf\tägg\nà côté\tbredvid\n'
EXPECTED = ['été|sommar;värme|dit "chaud", oui', "œuf|ägg", "à côté|bredvid"]


def sheet(delimiter, quoting=csv.QUOTE_MINIMAL, top=""):
    text = io.StringIO()
    cells = [line.split("\t") for line in (top + CLEAN).splitlines()]
    csv.writer(text, delimiter=delimiter, quoting=quoting).writerows([*row, "", "", ""][:4] for row in cells)
    return text.getvalue()


VARIANTS = {
    **{
        name: ("\ufeff" + CLEAN).encode(name)
        for name in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
    },
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "declared code page": ("%preling/windows-1252/{tab}\n" + CLEAN).encode("cp1252"),
    "declared Mac Roman": ("%preling/macintosh/{tab}\r" + CLEAN.replace("\n", "\r")).encode("mac-roman"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "no last line end": CLEAN.rstrip(),
    "decomposed": unicodedata.normalize("NFD", CLEAN),
    "stray spaces": CLEAN.replace("\t", "  \t ").replace("\n", " \n"),
    "empty rows": "\n" + CLEAN.replace("\n", "\n\t\t\n \n\n"),
    "trailing tabs": ("%preling/utf-8/{tab}\n" + CLEAN).replace("\n", "\t" * 14 + "\n"),
    "tab sheet": sheet("\t"),
    "tab sheet, all quoted": sheet("\t", csv.QUOTE_ALL),
    "semicolons": sheet(";"),
    "commas": sheet(","),
    "commas, all quoted": sheet(",", csv.QUOTE_ALL),
    "sep line": "sep=;\r\n" + sheet(";"),
    "header saved with semicolons": sheet(";", top="%preling/utf-8/{tab}\n"),
}


@pytest.mark.parametrize("name", VARIANTS)
@pytest.mark.parametrize("as_module", [False, True])
def test_variant_gives_the_same_bytes(name, as_module):
    expected = built(write("clean.preling", CLEAN), "clean.ling")
    saved = write("DONNÉES/Saved.CSV", VARIANTS[name])
    source = master("_include DONNÉES\\Saved.CSV") if as_module else saved
    assert (rows(source), rules(source)) == (EXPECTED, [])
    assert built(source, "OUT.LING") == expected


def test_western_text_is_guessed_with_a_warning():
    source = master(CLEAN.encode("cp1252"))
    assert (rows(source), rules(source)) == (EXPECTED, ["guessed-encoding"])


@pytest.mark.parametrize(
    ("text", "encoding"), [("жена\twoman", "cp1251"), ("příliš žluťoučký\ttoo yellow", "cp1250")]
)
def test_other_code_pages_are_never_guessed(text, encoding):
    source = master(f"a\tb\n{text}\n".encode(encoding))
    assert [fault[::2] for fault in faults(source)] == [("bad-encoding", 2)]
    assert encoding in first_message(source)
    assert rows(source, encoding=encoding)[1] == text.replace("\t", "|")


def test_old_mac_file_gets_its_encoding_suggested():
    assert 'mac_roman ("café")' in first_message(master("café\tkaffe\r".encode("mac-roman")))


def test_stray_byte_in_utf8_is_named():
    source = master("été\tsommar\nhiver\tvinter é".encode() + b"\xe9")
    assert faults(source) == [("bad-encoding", "master.preling", 2, 15)]
    assert "legacy" in first_message(source)


def test_header_that_the_bytes_contradict():
    source = master("%preling/cp1252/{tab}\nété|sommar")
    assert (rows(source), rules(source)) == (["été|sommar"], ["encoding-mismatch"])


def test_line_break_in_a_quoted_cell_keeps_later_lines_true():
    source = write("a.csv", 'a;b;"one\r\ntwo"\r\nc;d;;;;zz\r\n')
    assert rows(source)[0] == "a|b|one<br>two"
    assert faults(source) == [("broken-link", "a.csv", 3, 8)]


def test_other_quotes_are_text():
    text = 'a|"so called\nb|"quoted"\nc|5" disk"\n'
    assert rows(master(text)) == text.splitlines()


def test_two_fitting_separators_must_be_told_apart():
    source = write("a.csv", "a,b;c\nd,e;f\n")
    assert rules(source) == ["ambiguous-separator"]
    assert rows(source, separator=",") == ["a|b;c", "d|e;f"]


def test_title_never_becomes_an_entry():
    source = write("a.csv", "My little word list;\nmaison;hus\nmer;hav\n")
    assert faults(source) == [("title-line", "a.csv", 1, 1)]


def test_workbook_is_named():
    with zipfile.ZipFile("a.xlsx", "w") as archive:
        archive.writestr("xl/workbook.xml", "")
    assert "CSV" in first_message("a.xlsx")


def test_ascii_only_locale():
    write("données/é.txt", "été|sommar||||zz")
    source = master("_include données/é.txt")
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    write("prelingc.toml", f'[[dictionary]]\nsource = "{source}"\noutputs = ["é.ling", "ö/a.ling"]')
    assert "données/é.txt:1:" in cli("build", env=ascii_only).stderr
    assert "été\n  sommar" in cli("lookup", "ö/a.ling", "été", env=ascii_only).stdout
    assert "été\tsommar" in cli("decompile", "ö/a.ling", env=ascii_only).stdout


@pytest.mark.parametrize("export", ["9,34,76", "59,34,76", "44,34,76,1,,0,true", "9,34,65535"])
def test_trip_through_libreoffice(example, export, tmp_path):
    """The numbers are the separator, the quote and the encoding (UTF-8, UTF-16); "true" quotes all text."""
    office = [program("soffice"), f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    expected = built(example, "before.ling")
    files = [example, *Path("modules").rglob("*.txt")]
    copies = [shutil.copy(file, tmp_path / f"{number}.csv") for number, file in enumerate(files)]
    conversion = ["--infilter=CSV:9,34,76", "--convert-to", f"csv:Text - txt - csv (StarCalc):{export}"]
    run(*office, *conversion, "--outdir", "saved", *copies)
    saved = [Path(f"saved/{number}.csv").read_bytes() for number in range(len(files))]
    assert saved != [file.read_bytes() for file in files]
    for file, content in zip(files, saved, strict=True):
        file.write_bytes(content)
    assert built(example, "after.ling") == expected


@pytest.mark.parametrize(
    ("encoding", "word", "text"),
    [
        ("cp1254", "dağ", "gün\tday\ndağ\tmountain\nkış\twinter\n"),
        ("cp1257", "ąžuolas", "ąžuolas\toak\nupė\triver\nkėdė\tchair\nsūnus\tson\n"),
    ],
)
def test_offered_encodings_are_told_apart_by_a_word(encoding, word, text):
    Path("a.txt").write_bytes(text.encode(encoding))
    (fault,) = prelingc.check("a.txt").diagnostics
    assert f'it may be {encoding} ("{word}")' in fault.message
