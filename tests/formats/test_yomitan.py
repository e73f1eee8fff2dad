import json
import os
import zipfile
from pathlib import Path
from urllib.parse import parse_qs

import pytest
from hypothesis import HealthCheck, given, settings

import prelingc
from prelingc.formats.packing import archive
from tests.entries import entry_lists, source_of
from tests.outputs import EVERY_FIELD
from tests.support import FRESH, PNG, WAV, built, large_project, master, refusal, write

OUT = "x.yomitan.zip"
#: What each element may have besides its tag, after Yomitan's schema.
TEXT_KEYS = {"content", "data", "style", "lang"}
KEYS = dict.fromkeys(["span", "div", "ol", "ul", "li"], TEXT_KEYS) | {
    "br": set(),
    "a": {"href", "content"},
    "img": {"path", "alt", "collapsible"},
}


def member(name):
    with zipfile.ZipFile(OUT) as packed:
        return json.loads(packed.read(name))


def terms(source, **options):
    prelingc.build(source, OUT, prelingc.Options(cache=False, **options))
    names = zipfile.ZipFile(OUT).namelist()
    rows = [row for name in names if name.startswith("term_bank_") for row in member(name)]
    assert all(list(map(type, row)) == [str, str, str, str, int, list, int, str] for row in rows)
    return rows


def nodes(node):
    if isinstance(node, list):
        for each in node:
            yield from nodes(each)
        return
    yield node
    if isinstance(node, dict):
        assert node.keys() - {"tag"} <= KEYS[node["tag"]]
        yield from nodes(node.get("content", []))


def content(row):
    [definition] = row[5]
    assert definition["type"] == "structured-content"
    return definition["content"]


def text(node):
    return "".join(each for each in nodes(node) if isinstance(each, str))


def elements(node, tag):
    return [each for each in nodes(node) if isinstance(each, dict) and each["tag"] == tag]


def test_an_entry_is_one_row_with_its_senses_tags_and_picture():
    talu = terms(EVERY_FIELD)[0]
    assert talu[:4] == ["talu", "", "n Nature v", "n v"]
    [senses] = elements(content(talu), "ol")
    first, second = (text(each) for each in senses["content"] if each)
    assert first.startswith("n (Nature) river; stream — a natural flow") and second.startswith("v to flow")
    [picture] = elements(senses, "img")
    assert [name for name in zipfile.ZipFile(OUT).namelist() if "." in name[20:]] == [picture["path"]]
    assert ["Nature", "default", 1, "Nature", 0] in member("tag_bank_1.json")
    assert ["n", "partOfSpeech", 0, "n", 0] in member("tag_bank_1.json")


def test_forms_and_other_spellings_lead_to_the_headword():
    leads = {row[0]: row[5] for row in terms(EVERY_FIELD) if isinstance(row[5][0], list)}
    assert leads == {form: [["talu", []]] for form in ("talun", "talumi", "تالو")}


def test_homographs_show_the_numbers_that_links_give_them():
    rows = terms(EVERY_FIELD)
    assert [text(content(row))[:4] for row in rows if row[0] == "ora"] == ["ora1", "ora2"]
    assert "Roots: ora¹" in text(content(next(row for row in rows if row[0] == "oratu")))


@pytest.mark.parametrize("word", ['a "b" \\', "R&D + C#", "100%25", "<3 ?*", "水"])
def test_text_stays_text_and_a_link_asks_for_it_exactly(word):
    first, second = terms(master(f"{word}|x {word} <b>y</b>||w\nz|z|||||w\n"))
    assert (first[0], text(content(first))) == (word, f"x {word} y")
    [link] = elements(content(second), "a")
    assert link["content"] == word
    assert parse_qs(link["href"].removeprefix("?")) == {"query": [word], "wildcards": ["off"]}
    assert "#" not in link["href"]


@settings(max_examples=25, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(entry_lists())
def test_any_entries_make_well_formed_rows(entries):
    for name, data in {"a.wav": WAV, "b.ogg": WAV, "a.png": PNG, "b.jpg": PNG}.items():
        write(name, data)
    source = source_of(entries)
    rows = [row for row in terms(source) if isinstance(row[5][0], dict)]
    assert {row[0] for row in rows} <= {entry.headword for entry in entries}
    assert all(list(nodes(content(row))) for row in rows)


@pytest.mark.parametrize(
    ("language", "pos", "tags", "rules"),
    [
        ("en", "verb tr.", "verb\xa0tr.", "v"),
        ("de", "<i>Adj., Adv.</i>", "Adj.,\xa0Adv.", "adj adv"),
        ("en", "prep", "prep", ""),
        ("en", "", "", "n v adj adv"),
        ("ja", "v", "v", "v1 v5 vk vs vz"),
    ],
)
def test_the_part_of_speech_tells_which_endings_yomitan_may_undo(language, pos, tags, rules):
    head = f'::langIso1=639-1:{language}\n::extFieldCount=1\n::extFieldList="pos"\n'
    assert terms(master(f"{head}a|b{'|' * 9}{pos}\n"))[0][2:4] == [tags, rules]


def test_text_that_runs_from_right_to_left_says_so():
    [row] = terms(master("::langIso1=639-1:en\n::langIso2=639-1:he\nwater|מים!\n"))
    [line] = elements(content(row), "div")
    assert (line["lang"], line["data"]) == ("he", {"dir": "rtl"})
    assert b'[data-sc-dir="rtl"] { direction: rtl; }' in zipfile.ZipFile(OUT).read("styles.css")


def test_the_index_describes_the_dictionary():
    terms(master("::dicName=A–B\n::dicVersionNumber=2.1\n::langIso1=639-2:por\n::dicInfo=a<br>b\na|b\n"))
    assert member("index.json") == {
        "title": "A–B",
        "revision": "2.1",
        "format": 3,
        "description": "a\nb",
        "sourceLanguage": "pt",
    }


def test_a_template_is_said_to_be_unused():
    write("t.html", "<p>{{ entry.headword }}</p>")
    report = prelingc.build(master("a|b\n"), OUT, prelingc.Options(template="t.html")).report
    assert ["without the template" in each.message for each in report.diagnostics] == [True]
    assert text(content(member("term_bank_1.json")[0])) == "b"


def test_parallel_and_incremental_builds_equal_a_clean_one():
    source = large_project(modules=3, rows_each=3000)
    built(source, OUT, jobs=2)
    write("0.txt", b"word 2 5\tfirst\n" + Path("0.txt").read_bytes())
    assert built(source, OUT, jobs=2) == built(source, "clean.yomitan.zip", cache=False, jobs=1)


def test_an_archive_may_have_more_members_than_the_old_zip_format():
    members = ((str(number), archive.stored(b"%d" % number)) for number in range(66_000))
    write("x.zip", b"".join(archive.archive(members, ValueError)))
    with zipfile.ZipFile("x.zip") as packed:
        assert len(packed.namelist()) == 66_000 and packed.read("65999") == b"65999"


def test_an_archive_that_is_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(archive, "MOST_BYTES", 1000)
    fault = refusal(prelingc.build, EVERY_FIELD, OUT, FRESH)
    assert fault.rule == "limit-exceeded" and "4 GB" in fault.message and not os.path.exists(OUT)
