"""Reads Toolbox, LIFT and TEI files into entries that are easy to compare."""

import re
import unicodedata
from pathlib import Path

import prelingc
from prelingc.passes.publishing import without_hidden
from tests.support import write

SOURCES = Path(__file__).parents[2] / "examples/sources"


def sample(name):
    return write(name, (SOURCES / name).read_bytes())


def load(source, **options):
    return prelingc.load(source, prelingc.Options(cache=False, **options))


def entries(source, **options):
    """As readers see them. A link is spelled `headword@row`, and there are no wordIDs."""
    dictionary = without_hidden(load(source, **options))
    targets = {row[3]: f"{row[0]}@{n}" for n, row in enumerate(dictionary.rows())}
    found = list(dictionary.entries())
    for entry in found:
        entry.word_id, entry.roots = "", [targets[each] for each in entry.roots]
        for sense in entry.senses:
            sense.word_id = ""
            for links in (sense.synonyms, sense.antonyms, sense.see_also):
                links[:] = map(targets.__getitem__, links)
    return found


def words(text):
    return re.findall(r"\w+", unicodedata.normalize("NFC", text).lower())


def lost_words(source):
    """Those of an XML file's entries that are in no field."""
    body = re.sub(r"(?s)<!--.*?-->", "", source.read_text("utf-8")).partition("<entry")[2]
    written = set(re.findall(r"\w+", re.sub(r"<[^>]*>|^[^>]*>|&\w+;", " ", body)))
    kept = " ".join(cell for row in load(source).rows() for cell in row)
    return {word for word in written - set(re.findall(r"\w+", kept)) if word not in kept}
