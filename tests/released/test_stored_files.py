"""What users stored with version 0.1.0 still opens whole.

That version wrote the velani.* and *.ling files and starter/ in files/, from the sources beside them, and
contents.json holds what it read from each. Never write either again with a later version.
"""

import dataclasses
import gzip
import json
import shutil
from pathlib import Path

import pytest

import prelingc
from tests.support import cli

HERE = Path(__file__).parent
CONTENTS = json.loads((HERE / "contents.json").read_text("utf-8"))


@pytest.fixture(autouse=True)
def _stored_files(_in_empty_folder):
    shutil.copytree(HERE / "files", ".", dirs_exist_ok=True)


def as_json(value):
    return json.loads(json.dumps(value, default=str))


def entries(dictionary):
    return as_json([dataclasses.astuple(entry)[:11] for entry in dictionary])


@pytest.mark.parametrize("name", CONTENTS)
def test_file_is_read_whole(name):
    dictionary, stored = prelingc.load(name), CONTENTS[name]
    assert entries(dictionary) == stored["entries"]
    assert as_json({key: dictionary.properties[key] for key in stored["properties"]}) == stored["properties"]
    images = {number: [image.kind, image.data().hex()] for number, image in dictionary.images.items()}
    assert as_json(images) == stored["images"]


def test_ling_opens_for_random_access():
    with prelingc.open_dictionary("velani.ling") as dictionary:
        assert entries(dictionary) == CONTENTS["velani.ling"]["entries"]
        assert dictionary.by_id("kor1") == dictionary.find("kora")[0] == dictionary[2]


@pytest.mark.parametrize("name", ["velani.ling", "velani.dic", "velani.dic.dz"])
def test_headwords_and_forms_are_found(name):
    for word, headword in [("åmi", "åmi"), ("𠀀", "𠀀"), ("korat", "kora")]:
        found = json.loads(cli("lookup", name, word, "--json").stdout)["entries"]
        assert [entry["headword"] for entry in found] == [headword]


def test_project_file_keeps_the_meaning_of_every_key():
    cli("build")
    for name in ("velani.ling", "reversed.ling", "sheet.ling"):
        # The alphabetical order of signs and scripts has been corrected since.
        assert sorted(entries(prelingc.load(f"build/{name}"))) == sorted(CONTENTS[name]["entries"])
    words = [entry.headword for entry in prelingc.load("build/velani.ling") if entry.word_id]
    assert words == ["kora", "mesi", "talu", "talu"]
    articles = gzip.decompress(Path("build/velani.dict.dz").read_bytes()).decode()
    assert "<p>talu: river / stream</p>\n<i>plain</i>" in articles

    Path("more words.txt").write_text("kora\tstone\t\tkor1\t\tkor1\tgone\n", "utf-8")
    report = json.loads(cli("check", "master.preling", "--format", "json").stdout)
    assert {"self-link", "broken-link"} & {each["rule"] for each in report["diagnostics"]} == {"self-link"}


def test_empty_paths_in_a_project_file_name_nothing():
    Path("prelingc.toml").write_text('[[dictionary]]\nsource="master.preling"\ninflections=""\ntemplate=""')
    cli("build")
    assert entries(prelingc.load("master.ling")) == CONTENTS["master.preling"]["entries"]


def test_started_project_builds_without_a_warning():
    assert cli("build", "--strict", cwd="starter").stdout.count("wrote") == 4
