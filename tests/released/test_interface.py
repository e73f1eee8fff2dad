"""A program or script written for version 0.1.0 keeps working. interface.json lists its flags and rules."""

import dataclasses
import json
import pickle
from pathlib import Path

import click
import pytest

import prelingc
from prelingc.cli.commands import prelingc as commands
from prelingc.driver.catalogue import all_rules
from tests.support import GIF, built, cli, master, write

INTERFACE = json.loads((Path(__file__).parent / "interface.json").read_text("utf-8"))
DEFAULTS = {
    **dict.fromkeys(["encoding", "separator", "root", "inflections", "template", "forward_name", "progress"]),
    **dict.fromkeys(["examples", "enable", "disable"], ()),
    **dict.fromkeys(["sort", "strict", "force"], False),
    "max_per_rule": 20,
    "cache": True,
    "jobs": 1,
}


def test_exported_names():
    names = """BuildResult CompileError CompiledDictionary Diagnostic Dictionary Entry Location Options Report
    Severity build check load open_dictionary""".split()
    imported = {}
    exec("from prelingc import *", imported)
    assert [imported[name].__name__ for name in names] == names


def test_options():
    assert {name: getattr(prelingc.Options(), name) for name in DEFAULTS} == DEFAULTS
    given = prelingc.Options(
        inflections="paradigms", examples="a.fs", disable="broken-link", separator="{tab}"
    )
    assert (given.inflections, given.examples, given.disable) == ("paradigms", ("a.fs",), ("broken-link",))
    assert dataclasses.replace(given, sort=True).separator == "\t"
    assert pickle.loads(pickle.dumps(given)) in {given}
    for wrong in ({"encoding": "nothing"}, {"enable": ["nothing"]}, {"disable": ["nothing"]}):
        with pytest.raises(ValueError, match="nothing"):
            prelingc.Options(**wrong)


def test_functions_take_their_arguments_by_position_and_by_name(capfd):
    source, options = master("::doReverseDic=True\nb|2\na|1"), prelingc.Options(sort=True)
    write("prelingc.toml", "this is never read")
    assert prelingc.check(source, options) == prelingc.check(source=str(source), options=options)
    assert list(prelingc.load(source, options)) == list(prelingc.load(source=source, options=options))
    first = prelingc.build(source, "a.ling", options, reverse=Path("r.ling"))
    again = prelingc.build(source=source, outputs=[Path("a.ling")], options=options, reverse=["r.ling"])
    assert [(Path(each.path).name, bool(each.reason)) for each in first.outputs + again.outputs] == [
        ("a.ling", True),
        ("r.ling", True),
        ("a.ling", False),
        ("r.ling", False),
    ]
    assert isinstance(first, prelingc.BuildResult) and first.report.ok
    assert (first.up_to_date, again.up_to_date) == (False, True)
    assert [Path(path).name for path in prelingc.build(master("c|3")).compiled] == ["master.preling"]
    with prelingc.open_dictionary(path="a.ling") as dictionary:
        assert dictionary.find(headword="a") == [dictionary[0]] and dictionary.by_id(word_id="x") is None
    assert capfd.readouterr() == ("", "")


def test_forward_name_and_progress():
    steps = []
    options = prelingc.Options(forward_name="other.ling", progress=lambda *step: steps.append(step))
    prelingc.build(master("::doReverseDic=True\na|b"), (), options, reverse="r.ling")
    assert prelingc.load("r.ling").properties["reverseDicFileName"] == "other.ling"
    assert {tuple(map(type, step)) for step in steps} == {(str, int, int)}


def test_entry_and_dictionary():
    properties = '::extFieldCount=1\n::x_ling_n=007\n::mainAuthors="A"\n::showBiblio=True\n'
    source = master(f"{properties}a|b;c|n|a1|d.r|d.s|d.e|r;x|ph|d.a|ext\n**img2begin\n{GIF}\n**img2end")
    dictionary = prelingc.load(source)
    members = {
        "headword": "a",
        "translations": ("b", "c"),
        "notes": "n",
        "word_id": "a1",
        "roots": ("d.r",),
        "synonyms": ("d.s",),
        "see_also": ("d.e",),
        "attributes": ("r", "x"),
        "phonetic": "ph",
        "antonyms": ("d.a",),
        "extensions": ("ext",),
    }
    assert list(dictionary) == [prelingc.Entry(**members)] == [prelingc.Entry(*members.values())]
    assert isinstance(dictionary, prelingc.Dictionary) and len(dictionary) == 1
    values = dictionary.properties
    assert (values["extFieldCount"], str(values["x_ling_n"]), values["mainAuthors"]) == (1, "007", ("A",))
    assert values["showBiblio"] is True
    assert (dictionary.images[2].kind, dictionary.images[2].data()[:6]) == ("gif", b"GIF89a")
    assert (dictionary.locate(0).line, dictionary.locate(0).column) == (5, 1)
    assert dictionary.locate(0, 1) == dictionary.locate(index=0, field=1) != dictionary.locate(0)
    assert dictionary.locate_property(name="x_ling_n").line == 2

    built(source, "a.ling")
    compiled = prelingc.open_dictionary("a.ling")
    assert isinstance(compiled, prelingc.CompiledDictionary) and compiled.properties["wordcount"] == 1
    assert (len(compiled), list(compiled)) == (1, list(dictionary))
    compiled.close()


def test_report_and_error():
    write("m.txt", "a|1||w1|||x\nb|2||w1|||y")
    source, options = master("\n_include m.txt"), prelingc.Options(max_per_rule=1)
    report = prelingc.check(source, options)
    assert isinstance(report, prelingc.Report) and (report.ok, report.omitted) == (False, {"broken-link": 1})
    assert (report.count(prelingc.Severity.ERROR), report.count(severity=prelingc.Severity.WARNING)) == (1, 2)
    clash = report.diagnostics[1]
    assert isinstance(clash, prelingc.Diagnostic) and "w1" in clash.message
    assert (clash.severity, clash.rule) == ("error", "duplicate-word-id")
    at = clash.location
    assert isinstance(at, prelingc.Location)
    assert (Path(at.path).name, at.line, at.column, at.length, at.place) == ("m.txt", 2, 6, 2, "")
    assert [(Path(path).name, line) for path, line in at.included_from] == [("master.preling", 2)]
    assert [(bool(note.message), note.location.line) for note in clash.notes] == [(True, 1)]
    for call in (prelingc.load, prelingc.build, prelingc.open_dictionary):
        with pytest.raises(prelingc.CompileError) as caught:
            call(source)
        assert not caught.value.report.ok


def test_check_takes_a_treebank_or_a_folder_of_paradigms(example):
    assert prelingc.check("phrases.fs").ok and prelingc.check("paradigmes").ok


@pytest.mark.parametrize("name", INTERFACE["flags"])
def test_flags(name):
    options = commands.get_command(click.Context(commands), name).params
    flags = {flag: option for option in options for flag in (*option.opts, *option.secondary_opts)}
    for kind, released in INTERFACE["flags"][name].items():
        for flag in released.split():
            assert flags[flag].is_flag == (kind == "switch"), flag
            assert flags[flag].multiple or kind != "values", flag


def test_rule_names():
    """A project file may name any of them, and may switch off any that was a warning."""
    errors, warnings = INTERFACE["rules"]["error"], INTERFACE["rules"]["warning"]
    assert all_rules().keys() >= {*errors, *warnings}
    assert prelingc.Options(enable=errors, disable=warnings).disable == tuple(warnings)


def test_output_for_programs():
    source = master("a|b||a1|||gone")
    report = json.loads(cli("check", source, "--format", "json").stdout)
    assert report.keys() >= {"ok", "errors", "warnings", "omitted", "diagnostics"}
    keys = "severity rule message path line column length place notes included_from fixable"
    assert report["diagnostics"][0].keys() >= set(keys.split())
    concise = cli("check", source, "--format", "concise", "--strict", status=1).stdout
    assert concise.startswith("master.preling:1:11: warning[broken-link]: ")
    assert cli("check", source, "--format", "github").stdout.startswith("::warning ")
    cli("check", source, "--no-such-flag", status=2)

    cli("build", source)
    (entry,) = json.loads(cli("lookup", "master.ling", "a", "--json").stdout)["entries"]
    keys = """match headword word_id phonetic translations notes groups forms examples extensions roots
    synonyms antonyms see_also"""
    assert entry.keys() >= set(keys.split())
    summary = json.loads(cli("info", "master.ling", "--json").stdout)
    assert summary.keys() >= {"entries", "properties", "images", "blocks"}
