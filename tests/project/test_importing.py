import os
import shutil
from pathlib import Path

import pytest

import prelingc
from prelingc.project import importing, modules
from tests.formats.test_ling import with_extra_blocks
from tests.support import FRESH, WAV, built, cli, master, rules, write

EXAMPLES = Path(__file__).parents[2] / "examples"
every_kind = pytest.mark.parametrize("kind", ["xlsx", "csv", "preling"])


@pytest.mark.parametrize(
    "name",
    [
        "sources/velani.sfm",
        "sources/swe-eng.tei",
        "words.csv",
        "fr_sv/master.preling",
    ],
)
@every_kind
def test_project_builds_at_once_and_has_the_same_entries(name, kind):
    shutil.copytree(EXAMPLES, "examples")
    cli("import", f"examples/{name}", "p", "--as", kind)
    assert "wrote build/site/index.html" in cli("build", "--strict", cwd="p").stdout
    assert list(prelingc.load("p/master.preling", FRESH)) == list(prelingc.load(EXAMPLES / name, FRESH))


def test_account_and_media():
    write("audio/talu.wav", WAV)
    said = cli("import", write("v.lift", (EXAMPLES / "sources/velani.lift").read_bytes()), "p").stdout
    for line in (
        "translations river",
        "imported 2 entries into p: 1 module and 1 media file",
        "deleted entry 1",
    ):
        assert line in " ".join(said.split())
    assert Path("p/media/audio/talu.wav").read_bytes() == WAV
    assert rules("p/master.preling") == []


def test_nothing_is_overwritten():
    mine = write("p/modules/entries.txt", "mine")
    assert "overwrites none" in cli("import", write("a.sfm", "\\lx a\n\\ge b"), "p", status=1).stderr
    assert mine.read_text() == "mine" and os.listdir("p") == ["modules"]


def test_later_export_gives_a_small_diff():
    records = [f"\\lx w{n}\n\\ge g{n}\n\\cf w{n // 2}\n" for n in range(8000)]
    lines = []
    for folder, text in ("old", records), ("new", ["\\lx new\n\\ge word\n", *records]):
        cli("import", write("a.sfm", "".join(text)), folder)
        files = Path(folder).rglob("*.txt")
        lines.append({(path.name, line) for path in files for line in path.read_text().splitlines()})
    assert len({name for name, _ in lines[0]}) > 2
    assert [line.split("\t")[0] for _, line in lines[0] ^ lines[1]] == ["new"]


@every_kind
def test_what_is_hidden_or_private_is_kept_and_stays_so(kind):
    shutil.copytree(EXAMPLES / "velani", "velani")
    said = " ".join(
        cli("import", "velani/master.preling", "p", "--private", "Usage", "--as", kind).stdout.split()
    )
    for line in ("hidden fields Checked by", "private fields Elder, Usage", "private rows 2"):
        assert line in said
    whole = prelingc.Options(include_private=True, cache=False)
    before, after = (prelingc.load(f"{each}/master.preling", whole).rows() for each in ("velani", "p"))
    assert [[cell.removeprefix("../media/") for cell in row] for row in after] == list(map(list, before))
    secrets = ["spring camp", "young speakers", "crossing rite", "initiation place"]
    (module,) = Path("p/modules").iterdir()
    assert all(each in cli("decompile", "p/master.preling", "--include-private").stdout for each in secrets)
    assert kind == "preling" or not any(each in cli("decompile", module).stdout for each in secrets)
    published = cli("decompile", "p/master.preling").stdout
    assert "speaker 3" in published and not any(each in published for each in secrets)
    assert "speaker 3" not in cli("lookup", "p/master.preling", "talu").stdout


def test_no_entry_is_cut_between_modules(monkeypatch):
    monkeypatch.setattr(modules, "_USUAL_MODULE_ENTRIES", 4)
    senses = "".join(f"w{n}|g{sense}|||||||||{sense}\n" for n in range(100) for sense in (1, 2, 3))
    source = master('::extFieldCount=1\n::extFieldList="sense"\n' + senses)
    assert importing.import_dictionary(str(source), "p", FRESH).modules[5:]
    for module in Path("p/modules").iterdir():
        numbers = [line[-1] for line in module.read_text("utf-8").splitlines()[2:]]
        assert numbers == ["1", "2", "3"] * (len(numbers) // 3)


def test_entry_too_long_for_a_workbook_writes_nothing():
    source = master("a|b|" + "long " * 7000)
    assert "32,767" in cli("import", source, "p", "--as", "xlsx", status=1).stderr
    assert not Path("p").exists()


def test_author_adds_a_link_by_headword_and_renames_a_private_column():
    cli("import", write("a.sfm", "\\lx a\n\\ge b\n\\cf a\n\\ue c"), "p", "--as", "csv", "--private", "Usage")
    table = Path("p/modules/entries.csv")
    assert "\nheadword,translations,see_also,Usage,word_id\n" in table.read_text("utf-8")
    table.write_bytes(table.read_bytes() + b"new,word,a\r\n")
    assert "See also: a" in cli("lookup", "p/master.preling", "new").stdout
    table.write_bytes(table.read_bytes().replace(b",Usage,", b",Use,"))
    assert "unknown-private-field" in rules("p/master.preling")


@pytest.mark.parametrize("command", [("import", "in.ling", "p"), ("decompile", "in.ling")])
def test_non_standard_blocks_are_not_lost_in_silence(command):
    write("in.ling", with_extra_blocks(built(master("a|b"), "plain.ling")))
    assert "extra-blocks-left-out" in cli(*command).stderr


def test_dictionary_without_entries():
    assert "imported 0 entries" in cli("import", master("::dicName=Empty\n"), "p").stdout
