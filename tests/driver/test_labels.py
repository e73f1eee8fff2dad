import re

import pytest

from prelingc.formats.contract.labels import Labels, labels_for
from tests.support import faults, first_message, master, write


@pytest.mark.parametrize(
    ("code", "tag"), [("639-2:fre", "fr"), ("deu", "de"), ("639-1:es", "es"), ("639-3:swe", "sv")]
)
def test_every_label_is_translated(code, tag):
    labels = labels_for({"langIsoUser": code}, {})
    assert labels.language == tag
    for name, text, english in zip(Labels._fields, labels, Labels(), strict=True):
        assert text != english or name in ("alphabet", "contact", "downloads", "licence")
        assert re.findall("{.*?}", text) == re.findall("{.*?}", english)


def test_own_labels_come_first():
    assert labels_for({"langIsoUser": "639-1:cy"}, {}) == Labels()
    own = {"search": "Chwilio"}
    assert labels_for({"langIsoUser": "639-1:cy"}, own) == Labels(language="cy", search="Chwilio")
    assert labels_for({"langIsoUser": "fra"}, own).roots == "Racines"


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ('serach = "x"', 'did you mean "search"'),
        ("search = Chwilio", 'search = "Chwilio"'),
        ('search = "Chwilio', 'search = "Chwilio"'),
        ("search = 3", "in quotes"),
        ('search = " "', "in quotes"),
        ('search = "a\\nb"', "one line"),
        ('search = "a\\u0000b"', "one line"),
        ('no_entry = "Dim {gair}"', "{word}"),
        ('language = "Welsh"', "language tag"),
    ],
)
def test_check_reports_a_bad_label_at_its_line(line, advice):
    write("labels.toml", f'\ufeffroots = "Gwreiddiau"\r\n{line}\r\n')
    source = master("a|b")
    assert [each[:3] for each in faults(source, labels="labels.toml")] == [("bad-labels", "labels.toml", 2)]
    assert advice in first_message(source, labels="labels.toml")
