"""The tables and other sources that the second release read still mean what they did.

tables.json holds what that release read from each file in tables/, and from what its prelingc.toml built.
It also wrote imported/ and stardict/ there. Never write any of them again with a later version.
"""

import json
import shutil
from pathlib import Path

import pytest

import prelingc
from prelingc.ir.fields import ENTRY_FIELDS
from tests.support import cli

HERE = Path(__file__).parent
CONTENTS = json.loads((HERE / "tables.json").read_text("utf-8"))
#: Their senses were flattened then, so their other text now stands in other fields.
WITH_SENSES = ("lexicon.sfm", "lexicon.lift", "lexicon.tei", "build/lift.ling", "stardict/velani.ifo")
IDENTITY = ("headword", "translations", "word_id", "phonetic", "roots", "synonyms", "see_also", "antonyms")


@pytest.fixture(autouse=True)
def _stored_files(_in_empty_folder):
    shutil.copytree(HERE / "tables", ".", dirs_exist_ok=True)


def entries(name):
    dictionary = prelingc.load(name)
    labels = dictionary.properties.get("extFieldList", ())
    named = (
        {field: getattr(each, field) for field in ENTRY_FIELDS}
        | dict(zip(labels, each.extensions, strict=False))
        for each in dictionary
    )
    return json.loads(
        json.dumps([{field: value for field, value in each.items() if value} for each in named])
    )


def assert_as_stored(name):
    found, stored = entries(name), CONTENTS[name]
    if name in WITH_SENSES:
        found, stored = (
            [[each.get(field) for field in IDENTITY] for each in side] for side in (found, stored)
        )
    assert found == stored


@pytest.mark.parametrize("name", [name for name in CONTENTS if not name.startswith("build/")])
def test_source_means_what_it_did(name):
    assert_as_stored(name)


def test_project_file_keeps_the_meaning_of_every_key():
    cli("build")
    for name in CONTENTS:
        if name.startswith("build/"):
            assert_as_stored(name)


def test_imported_project_builds_without_a_warning():
    assert "wrote" in cli("build", "--strict", cwd="imported").stdout
