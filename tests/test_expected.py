"""What each writer makes of the dictionary that uses every field, against a file that a person can read."""

import os
import re
from pathlib import Path

from tests.outputs import EVERY_FIELD, build_in, every_format, layers, name_for
from tests.support import REPOSITORY, font, program, run

_A_MEANING = re.compile(r"\b(?:river|pool|hour|eye|to look|rain|to rest|his, her)\b")
_NOT_TEXT = re.compile("[\0-\x08\x0b-\x1f\x7f\ufffd]+")
_BEFORE_A_LINE = re.compile(r'(?=<(?:br|div|header|ol|ul|li|p|dl|figure|row|si)\b|\{"tag":"(?:div|li)")')


def readable(path):
    """The text in all of an output's files that has the dictionary's words, with a line for each block."""
    if path.suffix == ".pdf":
        return run(program("pdftotext"), "-raw", path, "-").stdout.replace("\f", "\n")
    parts = []
    for file in sorted(each for each in path.parent.rglob("*") if each.is_file()):
        for layer in layers(file.read_bytes()):
            texts = _NOT_TEXT.split(layer.decode(errors="replace"))
            meant = list(filter(_A_MEANING.search, texts))
            if layer.startswith(b"SQLite"):
                # The rest of a database depends on the version of the library that wrote it.
                parts += sorted(meant)
            elif meant and not layer.startswith((b"PK", b"\x1f\x8b")):
                parts += (text for text in texts if len(text) > 3)
    return "".join(
        f"{line}\n" for line in _BEFORE_A_LINE.sub("\n", "\n".join(parts)).splitlines() if line.strip()
    )


@every_format
def test_expected_output(kind, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    if kind.suffixes == (".pdf",):
        font("Noto Naskh Arabic")
    build_in("out", EVERY_FIELD, kind)
    made, expected = (
        readable(Path("out", name_for(kind))),
        REPOSITORY / f"tests/expected/{name_for(kind)}.txt",
    )
    if os.environ.get("PRELINGC_UPDATE_EXPECTED"):
        expected.write_text(made, "utf-8", newline="\n")
    assert "The rain fills the river" in " ".join(made.split())
    # Where a book's lines break depends on the fonts.
    assert made.split() == expected.read_text("utf-8").split()
