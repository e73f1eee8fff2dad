import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import example as also
from hypothesis import given, settings
from hypothesis import strategies as st

import prelingc
from prelingc.driver import building
from prelingc.driver.cache import slots, stamps
from tests.support import PRELINGC, built, cli, cut_small, large_project, master, places, refusal, rows, write

CACHE = Path(".prelingc_cache")
# The name of a result's slot has two digests.
RESULTS = "?" * 64 + ".slot"


@pytest.fixture
def source():
    write("a.txt", "a|1||a1")
    write("b.txt", "b|2||b1|||gone")
    source = master("_include a.txt\n_include b.txt")
    prelingc.build(source, "out.ling")
    return source


def rebuild(source, **options):
    """Why, and which files were compiled."""
    result = prelingc.build(source, "out.ling", prelingc.Options(**options))
    return result.outputs[0].reason, list(map(os.path.basename, result.compiled))


def test_nothing_changed_touches_nothing_but_still_warns(source):
    before = os.stat("out.ling")
    os.utime("a.txt")
    done = cli("build", source, "-o", "out.ling")
    assert (done.stdout, "broken-link" in done.stderr) == ("out.ling is up to date\n", True)
    assert "broken-link" in cli("build", source, "-o", "out.ling", "--strict", status=1).stderr
    after = os.stat("out.ling")
    assert (after.st_ino, after.st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_edit_that_keeps_size_and_time(source):
    before = os.stat("a.txt")
    os.utime(write("a.txt", "a|9||a1"), ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (
        cli("build", source, "-o", "out.ling", "-v").stdout
        == "compiled a.txt\nwrote out.ling (a.txt has changed)\n"
    )
    assert rows("out.ling")[0] == "a|9||a1"


def test_output_and_options_count(source):
    Path("out.ling").write_bytes(b"x")
    assert rebuild(source) == ("out.ling was altered", [])
    Path("out.ling").unlink()
    assert rebuild(source) == ("out.ling was deleted", [])
    assert rebuild(source, sort=True) == ("the options have changed", [])
    assert rebuild(source, sort=True, force=True)[1] == ["master.preling", "a.txt", "b.txt"]


def test_new_tool_version_compiles_again(source, monkeypatch):
    for module in (slots, stamps, building):
        monkeypatch.setattr(module, "tool_version", lambda: "next")
    assert rebuild(source) == ("prelingc has changed", ["master.preling", "a.txt", "b.txt"])


def test_clash_with_an_unchanged_module(source):
    write("a.txt", "a|1||b1")
    assert "duplicate-word-id" in cli("build", source, "-o", "out.ling", status=1).stderr


def test_only_the_stale_output_is_written(source):
    result = prelingc.build(source, ["out.ling", "out.dic"])
    assert [bool(output.reason) for output in result.outputs] == [False, True]


def test_link_that_leads_elsewhere(source):
    write("one/m.txt", "one|1")
    write("two/m.txt", "two|2")
    for name in ("one", "two"):
        Path("link").unlink(missing_ok=True)
        os.symlink(name, "link")
        assert name.encode() in built(master("_include link/m.txt"), "out.ling")


@pytest.mark.parametrize(
    ("name", "compiled"),
    [
        ("paradigmes/noms/al.dat", ["al.dat"]),
        ("paradigmes/noms/new.dat", ["new.dat"]),
        ("phrases.fs", ["phrases.fs"]),
        ("article.html.j2", []),
    ],
)
def test_supplements_are_dependencies(example, name, compiled):
    options = {"inflections": "paradigmes", "examples": ["phrases.fs"], "template": "article.html.j2"}
    rebuild(example, **options)
    assert rebuild(example, **options) == ("", [])
    write(name, Path(name.replace("new", "al")).read_bytes() + b"\n")
    reason, parsed = rebuild(example, **options)
    assert reason.endswith("has changed") and parsed == compiled


def test_bff_has_a_place_in_the_cache():
    source = write("a.bff", "a\n meaning: b\n")
    assert [rebuild(source, sort=sort)[1] for sort in (False, True)] == [["a.bff"], []]


class TestCacheFolder:
    def test_no_cache_neither_reads_nor_writes(self, source):
        assert len(rebuild(source, cache=False)[1]) == 3
        shutil.rmtree(CACHE)
        rebuild(source, cache=False)
        assert not CACHE.exists()

    def test_ignores_itself_and_stays_small(self, source):
        count = len(os.listdir(CACHE))
        for number in range(5):
            Path(f"m{number - 1}.txt").unlink(missing_ok=True)
            write(f"m{number}.txt", f"x|{number}")
            rebuild(master(f"_include m{number}.txt"))
        # There is one module more, and one block fewer.
        assert len(os.listdir(CACHE)) == count
        assert (CACHE / ".gitignore").read_text() == "*\n"

    @pytest.mark.parametrize(
        "damage", [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b"a1", b"zz")]
    )
    def test_damage_only_costs_time(self, source, damage):
        expected = Path("out.ling").read_bytes()
        for slot in CACHE.glob("*.slot"):
            slot.write_bytes(damage(slot.read_bytes()))
        Path("out.ling").unlink()
        assert built(source, "out.ling") == expected

    def test_cache_from_a_checkout_is_not_trusted(self, source):
        CACHE.rename("elsewhere")
        shutil.copytree("elsewhere", CACHE)
        assert len(rebuild(source)[1]) == 3

    @pytest.mark.parametrize("is_link", [False, True])
    def test_unusable_folder(self, source, is_link):
        shutil.rmtree(CACHE)
        os.mkdir("victim")
        CACHE.symlink_to("victim") if is_link else CACHE.touch()
        assert rebuild(source)[0] and os.listdir("victim") == []


def test_concurrent_builds():
    source = large_project()
    builds = [
        subprocess.Popen([*PRELINGC, "build", source, "-o", f"out/{n % 2}.ling"], stdout=subprocess.DEVNULL)
        for n in range(4)
    ]
    assert [each.wait() for each in builds] == [0] * 4
    expected = built(source, "clean.ling", cache=False)
    assert [path.read_bytes() for path in Path("out").iterdir()] == [expected] * 2


def test_strict_failure_writes_nothing():
    refusal(prelingc.build, master("𠀀|x"), ["a.ling", "a.dic"], prelingc.Options(strict=True, cache=False))
    assert os.listdir() == ["master.preling"]


NAMES = ["master.preling", "a.txt", "b.txt", "c.txt"]
HEADERS = [
    "",
    "%preling/utf-8/{tab}\n",
    "%preling/utf-8/;\n",
    "%preling/cp1251/{tab}\n",
    "%preling/cp1252/{tab}\n",
]
LINES = [
    "x\ty",
    "x;y\tz",
    "é\tz\t\tw1",
    "k\tl\t\tw2\t\tw1",
    "m\t<i>n",
    "::dicName=N",
    *(f"_include {name}" for name in NAMES[1:]),
]
edits = st.tuples(
    st.sampled_from(NAMES),
    st.sampled_from(HEADERS),
    st.none() | st.lists(st.sampled_from(LINES), max_size=4),
    st.sampled_from(["utf-8", "cp1252"]),
)


def outcome(folder, options):
    output = folder / f"{options.cache}.ling"
    try:
        return prelingc.build(folder / NAMES[0], output, options).report.diagnostics, output.read_bytes()
    except prelingc.CompileError as problem:
        return problem.report.diagnostics, places(problem.report)


@settings(max_examples=60)
@given(st.lists(st.tuples(edits, st.booleans()), min_size=3, max_size=8))
def test_incremental_build_equals_a_clean_one(steps):
    folder = Path(tempfile.mkdtemp(dir="."))
    write(folder / NAMES[0], "_include a.txt\n_include b.txt\n")
    for name in NAMES[1:]:
        write(folder / name, f"{name}|t")
    for (name, header, lines, encoding), sort in steps:
        (folder / name).unlink(missing_ok=True)
        if lines is not None:
            write(folder / name, (header + "\n".join(lines)).encode(encoding))
        options = prelingc.Options(sort=sort)
        clean = outcome(folder, replace(options, cache=False))
        assert outcome(folder, options) == clean
        assert outcome(folder, options) == clean


EVERY_OUTPUT = ["a.ling", "a.dic.dz", "a.ifo", "a.html", "a.bff", "a.preling", "dicthtml-a.zip"]
ROWS = [
    "x|y",
    "x|z w",
    "é|z||w1",
    "other|z||w1",
    "k|l||w2|||w1",
    "m|<i>n</i>|||w2||w1|wg=g",
    "p|q|||||||||ps;x",
]
TOPS = ["", "::langIsoUser=639-1:fr\n", '::wordGroups="g|Group"\n', "::langIso2=639-1:ar\n"]


def written(folder, cached):
    out = folder / str(cached)
    if not cached:
        shutil.rmtree(out, ignore_errors=True)
    try:
        outputs = [out / name for name in EVERY_OUTPUT]
        prelingc.build(folder / NAMES[0], outputs, prelingc.Options(cache=cached), reverse=out / "r.ifo")
    except prelingc.CompileError as problem:
        return places(problem.report)
    return {path.relative_to(out): path.read_bytes() for path in out.rglob("*") if path.is_file()}


@settings(max_examples=12)
@given(
    st.lists(
        st.tuples(
            st.sampled_from(NAMES[1:]), st.lists(st.sampled_from(ROWS), max_size=2), st.sampled_from(TOPS)
        ),
        min_size=4,
        max_size=7,
    )
)
@also([("a.txt", [ROWS[4]], ""), ("b.txt", [ROWS[2]], ""), ("b.txt", [ROWS[3]], ""), ("b.txt", [], "")])
def test_every_output_equals_that_of_a_clean_build(steps):
    folder = Path(tempfile.mkdtemp(dir="."))
    fixed = '::doReverseDic=True\n::extFieldCount=1\n::extFieldList="forms"\n'
    for name in NAMES[1:]:
        write(folder / name, f"{name}|t")
        fixed += f"_include {name}\n"
    for name, lines, top in steps:
        write(folder / NAMES[0], top + fixed)
        write(folder / name, "\n".join(lines))
        with pytest.MonkeyPatch.context() as monkeypatch:
            cut_small(monkeypatch)
            assert written(folder, cached=True) == written(folder, cached=False)


def kept_results():
    """By their numbers on the disk and their times."""
    return {(status.st_ino, status.st_mtime_ns) for status in map(os.stat, CACHE.glob(RESULTS))}


def test_site_rebuild_redoes_few_tasks():
    source = large_project(rows_each=15_000)
    prelingc.build(source, "site/a.html")
    before = kept_results()
    master(source.read_text("utf-8") + "\nnew|word||new1")
    prelingc.build(source, "site/a.html")
    assert 0 < len(kept_results() - before) < len(before) / 4


def test_only_the_blocks_that_link_to_a_changed_headword_are_rendered_again():
    write("links.txt", "a|1|||||t1")
    write("other.txt", "b|2||b1|||b1")
    source = master("_include links.txt\n_include other.txt\n_include target.txt")
    redone = []
    for headword in ("old", "new", "old"):
        write("target.txt", f"{headword}|3||t1")
        before = kept_results()
        assert f"{{sa}}{headword}{{/sa}}".encode() in built(source, "a.dic")
        redone.append(len(kept_results() - before))
    # The order of the keys is one result more, and so is the first check of the wordIDs.
    assert redone == [5, 3, 3]


def test_link_follows_a_word_id_that_moves():
    source = master("a|1|||||t1\n_include targets.txt")
    for word_ids, target in [(("t1", "t2"), b"{sa}b{/sa}"), (("t2", "t1"), b"{sa}c{/sa}")]:
        write("targets.txt", "b|2||{}\nc|3||{}".format(*word_ids))
        assert target in built(source, "a.dic")


@pytest.mark.parametrize("output", ["a.ling", "a.ifo", "a.html"])
def test_damaged_results_are_made_again(source, output):
    shutil.rmtree(CACHE)
    expected = built(source, output)
    for slot in CACHE.glob(RESULTS):
        slot.write_bytes(slot.read_bytes()[:-1])
    Path(output).unlink()
    damaged = {slot: slot.read_bytes() for slot in CACHE.glob(RESULTS)}
    assert kept_results() and built(source, output) == expected
    assert all(slot.read_bytes() != data for slot, data in damaged.items())


def test_site_rebuild_touches_only_what_changed():
    source = large_project(rows_each=3000)
    prelingc.build(source, "site/a.html")
    before = {path: path.stat().st_mtime_ns for path in Path("site/a_files").glob("*.js")}
    master(source.read_text("utf-8") + "\nnew|word")
    prelingc.build(source, "site/a.html")
    touched = [path for path, time in before.items() if not path.exists() or path.stat().st_mtime_ns != time]
    assert 0 < len(touched) < len(before) / 4


@pytest.mark.parametrize(("output", "on_all_keys"), [("a.ifo", 3), ("a.dic", 2)])
def test_new_word_id_has_one_block_rendered_again(output, on_all_keys):
    source = large_project(rows_each=1000)
    prelingc.build(source, output)
    before = kept_results()
    write("2.txt", "new|word||new1\n" + Path("2.txt").read_text("utf-8"))
    prelingc.build(source, output)
    assert len(kept_results() - before) == 1 + on_all_keys


def test_an_edit_leaves_the_pools_and_the_check_of_word_ids_alone():
    for name in "abc":
        write(f"{name}.txt", f"shared|{name}||{name}1\n{name}|own||{name}2\n")
    source = master("_include a.txt\n_include b.txt\n_include c.txt")
    built(source, "a.ifo")
    before = kept_results()
    write("b.txt", "new|word\n" + Path("b.txt").read_text("utf-8"))
    built(source, "a.ifo")
    # Which keys are shared, the block itself, and the index.
    assert len(kept_results() - before) == 3


def test_a_word_id_that_an_edit_repeats_is_found():
    write("a.txt", "a|1||w1")
    source = master("_include a.txt\nb|2||w2")
    assert prelingc.check(source).ok
    write("a.txt", "a|1||w2")
    assert [rule for rule, *_ in places(prelingc.check(source))] == ["duplicate-word-id"]


def test_links_between_the_blocks_that_a_pass_makes(monkeypatch):
    monkeypatch.setattr("prelingc.ir.derived.editing.BLOCK_ROWS", 1)
    text = built(master("b|1||b1|||a1\na|2||a1|||b1;gone"), "a.dic", sort=True)
    assert re.findall(rb"{sa}(.*?){/sa}", text) == [b"b", b"a"]
