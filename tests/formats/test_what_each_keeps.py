"""The table in docs/formats.md, against what each writer makes of the dictionary that uses every field."""

from pathlib import Path

import pytest

from prelingc.formats import anki, bedic, bff, kindle, kobo, mdict, pdf, site, stardict, yomitan
from tests.outputs import EVERY_FIELD, build_in, holds, unpacked
from tests.support import REPOSITORY

COLUMNS = {
    "bedic": bedic.FULL,
    "StarDict": stardict.FORMAT,
    "Kobo": kobo.FORMAT,
    "Kindle": kindle.FORMAT,
    "MDict": mdict.FORMAT,
    "Yomitan": yomitan.FORMAT,
    "Anki": anki.FORMAT,
    "web site": site.FORMAT,
    "PDF": pdf.FORMAT,
    "BFF": bff.FORMAT,
}
#: For each row, texts of which only that part has any.
SIGNS = {
    "headword in another script": ["تالو"],
    "pronunciation": ["taːlu"],
    "sounds": ["WAVEfmt"],
    "later senses": ["to rest"],
    "part of speech": ["suffix"],
    "word groups": ["Nature"],
    "definition": ["his, her or its"],
    "other languages": ["couler"],
    "notes": ["Said of water"],
    "examples": ["Hesh ena!"],
    "translations of examples": ["Rest now!"],
    "pictures with captions": ["below the village"],
    "labelled fields": ["young speakers"],
    "links": ["Antonyms: ", "Antonyms:{", "Antonyms<", "antonyms: "],
    "forms": ["talumi"],
}


def documented(column):
    section = (REPOSITORY / "docs/formats.md").read_text("utf-8").partition("## What each keeps")[2]
    lines = [line for line in section.partition("\n## ")[0].splitlines() if line.startswith("|")]
    header, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
    assert header[1:] == list(COLUMNS)
    return {row[0]: row[header.index(column)] != "no" for row in rows}


@pytest.mark.parametrize("column", COLUMNS)
def test_table_is_true_and_each_loss_is_reported(column):
    report = build_in("out", EVERY_FIELD, COLUMNS[column]).report
    content = unpacked(Path("out"))
    kept = {part: any(holds(content, text) for text in texts) for part, texts in SIGNS.items()}
    assert kept == documented(column)
    said = " ".join(each.message for each in report.diagnostics)
    assert all(part.split()[0] in said for part in kept if not kept[part])
