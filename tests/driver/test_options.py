"""Every option, from its one declaration, against what the cache knows of it."""

import os

import pytest

import prelingc
from prelingc.options.declaration import declarations
from tests.support import master, write

PARSED_AGAIN = {
    "encoding": "cp1252",
    "separator": "\t",
    "columns": "headword=1,translations=2",
    "header": False,
    "sheet": "Words",
    "split": ",",
    "writing_systems": ["en"],
    "source_format": "preling",
    "enable": ["self-link"],
}
BUILT_AGAIN = {
    "labels": "labels.toml",
    "paper": "a4",
    "pages": ["a.md"],
    "fonts": ["Other"],
    "font_folders": ["."],
    "single_file": True,
    "site_url": "https://example.org/",
    "logo": "a.png",
    "colour": "#123456",
    "downloads": ["ling"],
    "report_to": "a@example.org",
    "letter_keys": "ŋ",
    "root": ".",
    "sort": True,
    "finder_lists": False,
    "properties": ["dicName=N"],
    "gloss_language": "fr",
    "hide": ["notes"],
    "show": ["notes"],
    "private": ["notes"],
    "include_private": True,
    "inflections": "forms.tsv",
    "max_forms": 3,
    "examples": ["a.conllu"],
    "template": "a.j2",
    "disable": ["broken-link"],
    "max_per_rule": 1,
}
NO_EFFECT = {"jobs": 2, "strict": True}
IGNORE_THE_CACHE = {"cache": False, "force": True}


def test_no_option_is_forgotten_here():
    assert set(declarations(prelingc.Options)) == {*PARSED_AGAIN, *BUILT_AGAIN, *NO_EFFECT, *IGNORE_THE_CACHE}


@pytest.mark.parametrize(
    ("name", "value"), (PARSED_AGAIN | BUILT_AGAIN | NO_EFFECT | IGNORE_THE_CACHE).items()
)
def test_changed_option(name, value):
    write("labels.toml", 'forms = "F"')
    write("forms.tsv", b"a\tas\tN;PL\n")
    write("a.conllu", b"1\ta\ta\tNOUN\t_\t_\t0\troot\t_\t_\n\n")
    write("a.j2", "x")
    source = master("a|b")
    prelingc.build(source, "a.ling")
    result = prelingc.build(source, "a.ling", prelingc.Options(**{name: value}))
    assert bool(result.outputs[0].reason) is (name not in NO_EFFECT)
    if name not in IGNORE_THE_CACHE:
        assert ("master.preling" in map(os.path.basename, result.compiled)) is (name in PARSED_AGAIN)


def test_properties_from_outside_the_source():
    source = master('::dicName=Old\n::x_ling_privateFields="notes"\na|b|secret||||||p')
    stated = ["dicName=New", "mainAuthors=A, B", "x_ling_privateFields=phonetic"]
    loaded = prelingc.load(source, prelingc.Options(properties=stated))
    assert (loaded.properties["dicName"], loaded.properties["mainAuthors"]) == ("New", ("A, B",))
    assert [(each.notes, each.phonetic) for each in loaded] == [("", "")]
    for wrong in ("dicNam=x", "dicName", "extFieldCount=1", "showBiblio=yes"):
        with pytest.raises(ValueError, match=wrong.partition("=")[0]):
            prelingc.Options(properties=[wrong])


def test_columns_are_not_ignored_in_silence():
    prelingc.build(master("a|b|note"), "a.ling")
    (warning,) = prelingc.check("a.ling", prelingc.Options(columns="skip=notes")).diagnostics
    assert warning.rule == "unused-setting" and "--private" in warning.message
