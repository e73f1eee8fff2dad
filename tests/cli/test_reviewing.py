"""`diff` and `gaps`."""

import json
import shlex
import shutil

from prelingc.ir.entry import Entry, Example, Sense
from tests.entries import source_of
from tests.outputs import EVERY_FIELD
from tests.support import PRELINGC, built, cli, git, master, write


def changes(old, new):
    found = json.loads(cli("diff", old, new, "--format", "json", status=1).stdout)
    return {
        kind: [
            (each["headword"], *(tuple(change.values()) for change in each["changes"])) for each in entries
        ]
        for kind, entries in found.items()
        if entries and kind != "properties"
    }


def test_order_modules_word_ids_and_format_are_no_change():
    write("old.preling", "a|x; y||a1|||b1\nb|z||b1\nb|w")
    write("more.txt", "b|z||other\na|x;y|||||other")
    assert cli("diff", "old.preling", master("b|w\n_include more.txt")).stdout == ""
    shutil.copytree(EVERY_FIELD.parent, "v")
    built("v/master.preling", "v/a.ling", include_private=True, sort=True)
    assert cli("diff", "v/master.preling", "v/a.ling").stdout == ""


def test_added_removed_renamed_and_changed():
    old = [
        Entry("talu", [Sense(["river"], see_also=["s"]), Sense(["flow"], pos="v")], "t", phonetic="p"),
        Entry("sepi", [Sense(["rain"])], "s"),
        Entry("ora", [Sense(["eye"], notes="n")]),
        Entry("ora", [Sense(["hour"], notes="m")]),
        Entry("gone", [Sense(["old"], pos="v")], "g"),
    ]
    new = [
        Entry("ora", [Sense(["hour", "time"], notes="m")]),
        Entry("ora", [Sense(["eye"], notes="n", attributes=["private"])]),
        Entry("talu", [Sense(["brook"]), Sense(["river"], see_also=["s"]), Sense(["flow"], pos="v")], "t"),
        Entry("seppi", [Sense(["rain"])], "s"),
        Entry("fresh", [Sense(["new"], pos="v")], "g"),
    ]
    assert changes(source_of(old, name="old.preling"), source_of(new)) == {
        "added": [("fresh", ("translations", "", "new", 0), ("pos", "", "v", 0))],
        "removed": [("gone", ("translations", "old", "", 0), ("pos", "v", "", 0))],
        "renamed": [("seppi",)],
        "changed": [
            ("ora", ("attributes", "", "private", 0)),
            ("ora", ("translations", "hour", "hour;time", 0)),
            ("talu", ("phonetic", "p", "", 0), ("translations", "", "brook", 1)),
        ],
    }


def test_text_markdown_and_exit_status():
    write("old.csv", "word,meaning\ntalu,river\n"), write("new.csv", "word,meaning\ntalu,<b>a|b</b>\n")
    text = cli("diff", "old.csv", "new.csv", status=1).stdout
    assert text == "~ talu\n    - translations: river\n    + translations: <b>a|b</b>\n1 changed\n"
    table = cli("diff", "old.csv", "new.csv", "--format", "markdown", status=1).stdout
    assert table.endswith("| talu | changed | translations | river | \\<b\\>a\\|b\\</b\\> |\n")
    assert "absent.csv" in cli("diff", "old.csv", "absent.csv", status=2).stderr
    assert "dicName" in cli("diff", write("a.txt", "a|b"), master("::dicName=N\na|b"), status=1).stdout


def test_as_the_diff_driver_of_git():
    git("init", "-q")
    git("config", "diff.prelingc.command", shlex.join([*PRELINGC, "diff"]))
    (
        write(".gitattributes", "*.csv diff=prelingc\n"),
        write("words.csv", "word,meaning\ntalu,river\nsepi,rain\n"),
    )
    git("add", ".")
    assert "+ talu" in git("diff", "--cached", "words.csv").stdout
    write("words.csv", "word,meaning\nsepi,snow\ntalu,river\n")
    assert (
        git("diff").stdout
        == "words.csv\n~ sepi\n    - translations: rain\n    + translations: snow\n1 changed\n"
    )


def test_gaps_by_field_and_module():
    write("verbs.txt", "%preling/utf-8/{tab}\nselu|go\n")
    examples = [Example("one", "1"), Example("two")]
    entries = [
        Entry("talu", [Sense(["river"], pos="n", examples=examples), Sense(["flow"])]),
        Entry("ora", [Sense(pos="n")]),
    ]
    source = source_of(entries)
    write(source, source.read_bytes() + b"_include verbs.txt\n")
    write("prelingc.toml", '[[dictionary]]\nsource = "master.preling"\n')
    found = json.loads(cli("gaps", "--json").stdout)
    assert found["modules"] == {"master.preling": 2, "verbs.txt": 1}
    assert {name: each["modules"] for name, each in found["fields"].items()} == {
        "translations": {"master.preling": ["ora"]},
        "pos": {"master.preling": ["talu"], "verbs.txt": ["selu"]},
        "examples": {"master.preling": ["ora"], "verbs.txt": ["selu"]},
        "example_translation": {"master.preling": ["talu"]},
    }
    assert "pos: 2 of 3 entries lack it\n  master.preling  1 of 2: talu\n" in cli("gaps").stdout


def test_share_of_a_text():
    words = [Entry(each, [Sense(["x"])]) for each in ("pomme de terre", "l’", "日本", "aujourd'hui")]
    source = source_of([*words, Entry("eau", [Sense(["water"])], forms=["eaux"])])
    write("story.txt", "L'eau, 12 EAUX; vin de pomme de terre. Vin aujourd’hui 日本語".encode("utf-16"))
    found = json.loads(cli("gaps", source, "--text", "story.txt", "--json").stdout)
    assert (found["words"], found["found"]) == (12, 8)
    assert [tuple(each.values()) for each in found["missing"]] == [("vin", 2), ("de", 1), ("語", 1)]
    assert cli("gaps", source, "--text", "story.txt").stdout.startswith(
        "the dictionary finds 8 of 12 words, or 66.7%"
    )
