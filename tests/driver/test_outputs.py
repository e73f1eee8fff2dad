"""What an output may replace, and what a rebuild leaves alone."""

import os
import shutil
from pathlib import Path

import pytest

import prelingc
from prelingc.driver.compilation import Compilation
from prelingc.system.staging import Staging, write_files
from tests.support import FRESH, PNG, built, cli, master, refusal, rows, write

PAIR = "::doReverseDic=True\n::reverseDicFileName=r.ling\nmaison|hus|a note\n"


def forget():
    shutil.rmtree(".prelingc_cache")


@pytest.mark.parametrize("has_cache", [True, False])
def test_reversing_twice_spares_the_forward_dictionary(has_cache):
    cli("build", write("m.preling", PAIR))
    cli("reverse", "m.preling")
    has_cache or forget()
    assert "file-in-the-way" in cli("reverse", "r.ling", status=1).stderr
    assert rows("m.ling") == ["maison|hus|a note"]
    cli("reverse", "r.ling", "-o", "m.ling")
    assert rows("m.ling") == ["maison|hus"]


def test_reverse_name_that_leads_to_a_module():
    other = write("other.preling", "mine|own")
    cli("reverse", master(PAIR.replace("r.ling", other.name)), status=1)
    assert rows(other) == ["mine|own"]


@pytest.mark.parametrize("options", [prelingc.Options(), prelingc.Options(force=True), FRESH])
@pytest.mark.parametrize(
    "stranger", ["other|words", "::dicName=Other\na|b", "::isReverseDic=True\na|b", None]
)
def test_default_output_spares_another_dictionary(stranger, options):
    before = built(write("x.txt", stranger), "master.ling", cache=False) if stranger else b"notes"
    write("master.ling", before)
    assert refusal(prelingc.build, master("a|b"), options=options).rule == "file-in-the-way"
    assert Path("master.ling").read_bytes() == before


def test_two_sources_with_one_default_output():
    prelingc.build(write("a.preling", "a|b|a note"))
    assert refusal(prelingc.build, write("a.txt", "a|b")).rule == "file-in-the-way"
    os.unlink("a.preling")
    prelingc.build("a.txt")
    assert rows("a.ling") == ["a|b"]


def test_default_output_replaces_its_earlier_self():
    prelingc.build(master("a|b"))
    prelingc.build(master("::dicName=N\nc|d"))
    forget()
    prelingc.build(master("::dicName=N\nc|e\nf|g"))
    assert rows("master.ling") == ["c|e", "f|g"]


@pytest.mark.parametrize("name", ["a.idx", "a.dict.dz", "a.syn"])
def test_files_beside_an_output_spare_strangers(name):
    stranger = write(name, b"of another program")
    fault = refusal(built, master("a|b"), "a.ifo")
    assert (fault.rule, fault.location.path) == ("file-in-the-way", str(stranger.absolute()))
    assert stranger.read_bytes() == b"of another program" and not Path("a.ifo").exists()
    stranger.rename("moved")
    built(master("a|b"), "a.ifo")
    forget()
    built(master("cc|d"), "a.ifo")
    os.unlink("a.ifo")
    built(master("eee|f"), "a.ifo")
    assert Path("a.idx").read_bytes().startswith(b"eee\0")


def test_file_added_by_hand_is_not_removed():
    built(master("a|b"), "a.ifo")
    own = write("a.syn", b"made with another tool")
    assert refusal(built, "master.preling", "a.ifo").rule == "file-in-the-way" and own.exists()


@pytest.mark.parametrize(
    ("forward", "backward"), [("a.ling", "a.ling"), ("a.ling", "l.ling"), ("a.ifo", "a.IFO")]
)
def test_one_path_for_two_outputs_when_one_is_fresh(forward, backward):
    before = built(master(PAIR), forward)
    os.symlink("a.ling", "l.ling")
    assert "another output" in refusal(prelingc.build, "master.preling", forward, reverse=backward).message
    assert Path(forward).read_bytes() == before


def test_one_path_through_a_linked_folder():
    os.mkdir("real")
    os.symlink("real", "linked")
    with Staging() as staging:
        staging.add("real/a.js", [b"1"])
        assert "another output" in refusal(staging.add, "linked/a.js", [b"2"]).message


def test_linked_file_is_written_through():
    os.symlink(write("real.js", "old"), "linked.js")
    write_files({"linked.js": [b"new"]})
    assert os.path.islink("linked.js") and Path("real.js").read_bytes() == b"new"


def test_one_path_for_two_dictionaries():
    write("a.txt", "a|b"), write("b.txt", "c|d")
    write(
        "prelingc.toml", '[[dictionary]]\nsource="a.txt"\n[[dictionary]]\nsource="b.txt"\noutputs=["a.ling"]'
    )
    assert "another output" in cli("build", status=1).stderr
    assert not Path("a.ling").exists()


@pytest.mark.parametrize("name", ["out.ling", "out.DIC", "out.ifo", "out.html", "out.bff"])
def test_decompile_keeps_to_text_names(name):
    assert "end the name in .preling" in cli("decompile", master("a|b"), "-o", name, status=2).stderr
    assert not Path(name).exists()


def test_rebuild_touches_only_what_differs(monkeypatch):
    def build_files(**files):
        rendered = [(os.path.abspath(name.replace("_", "/")), [text]) for name, text in files.items()]
        rendered.append((os.path.abspath("a.html"), [b"front"]))
        monkeypatch.setattr(Compilation, "render", lambda *_: rendered)
        built(master(f"a|{len(files)}"), "a.html")

    build_files(f_same=b"1", f_changed=b"2", f_old_gone=b"3", f_edited=b"4")
    write("f/edited", b"by hand")
    for path in ("f/same", "a.html"):
        os.utime(path, (1, 1))
    build_files(f_same=b"1", f_changed=b"22")
    assert {path.name: path.read_bytes() for path in Path("f").iterdir()} == {
        "same": b"1",
        "changed": b"22",
        "edited": b"by hand",
    }
    assert os.stat("f/same").st_mtime == 1
    assert os.stat("a.html").st_mtime >= os.stat("master.preling").st_mtime


def with_picture(folder, has_picture=True):
    write(f"{folder}/p.png", PNG)
    return write(
        f"{folder}/words.csv", f"word,meaning,picture\n{folder},river,{'p.png' if has_picture else ''}\n"
    )


def pictures():
    return [path.read_bytes() for path in Path("out").glob("res/*")]


@pytest.mark.parametrize("step", [7, 1 << 20])
def test_picture_stays_while_another_project_uses_it(step, monkeypatch):
    monkeypatch.setattr("prelingc.driver.ownership._STEP", step)
    built(with_picture("a"), "out/a.ifo")
    built(with_picture("b"), "out/b.ifo")
    built(with_picture("a", False), "out/a.ifo")
    assert pictures() == [PNG]
    built(with_picture("b", False), "out/b.ifo")
    assert pictures() == []


def test_picture_stays_beside_a_dictionary_that_cannot_be_read():
    built(with_picture("a"), "out/a.ifo")
    write("out/b.ifo", b""), write("out/b.dict.dz", b"damaged")
    built(with_picture("a", False), "out/a.ifo")
    assert pictures() == [PNG]


def test_outputs_of_one_command_share_a_picture():
    both = ["out/a.ifo", "out/b.ifo"]
    prelingc.build(with_picture("a"), both)
    prelingc.build("a/words.csv", [*both, "out/c.ifo"])
    assert pictures() == [PNG]
    prelingc.build(with_picture("a", False), [*both, "out/c.ifo"])
    assert pictures() == []
