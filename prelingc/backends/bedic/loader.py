"""A whole bedic dictionary, in the full or the simplified format, back into the IR."""

import re
from collections.abc import Iterable

from prelingc.backends.bedic.meaning import parse_meaning
from prelingc.backends.bedic.reader import BedicFile, parse_header
from prelingc.backends.binary import Buffer
from prelingc.diagnostics import Location, failure
from prelingc.ir.article import Article
from prelingc.ir.assembly import assemble
from prelingc.ir.block import one_line
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import SEE_ALSO
from prelingc.ir.properties import CUSTOM_PREFIX, Properties

_STANDARD = {
    "id": "dicName",
    "description": "dicInfo",
    "maintainer": "contactAuthor",
    "copyright": "copyright",
}
# These describe the file, not the dictionary.
_GENERATED = re.compile(r"max-(entry|word)-length|index|compression-method|items|dict-size|bedic-version")


def load(data: Buffer, path: str) -> Dictionary:
    file = BedicFile(data, path)
    file.verify()
    numbered = enumerate(file.entries(), 1)
    return _dictionary(
        path, file.header, ((key, text, Location(path, place=f"entry {n}")) for n, (key, text) in numbered)
    )


def load_simplified(lines: list[str], path: str) -> Dictionary:
    paragraphs: list[tuple[int, list[str]]] = []
    for number, line in enumerate(lines, 1):
        if line.strip() and (number == 1 or not lines[number - 2].strip()):
            paragraphs.append((number, []))
        if line.strip():
            paragraphs[-1][1].append(line.strip(" \t"))
    if not paragraphs or not all("=" in line for line in paragraphs[0][1]):
        message = "this is not a bedic file: it does not start with lines of name=value and an empty line"
        raise failure("unknown-format", message, Location(path, 1, 1, excerpt=lines[0][:200]))
    if len(paragraphs) == 1:
        message = "the file ends in its header: it is cut short, or lacks the empty line before its entries"
        raise failure("damaged-file", message, Location(path, len(paragraphs[0][1]), 1))
    entries = (
        (key, " ".join(body), Location(path, number, 1, len(key), key[:200]))
        for number, (key, *body) in paragraphs[1:]
    )
    return _dictionary(path, parse_header(paragraphs[0][1], path), entries)


def read_properties(header: dict[str, str]) -> Properties:
    properties: Properties = {}
    for name, value in header.items():
        if name == "builddate" and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
            properties["versionDate"] = value
        elif not _GENERATED.fullmatch(name):
            own_name = CUSTOM_PREFIX + "bedic_" + re.sub(r"\W", "_", name)
            properties[_STANDARD.get(name, own_name)] = one_line(value.replace("\0", ""))
    return properties


def _dictionary(
    path: str, header: dict[str, str], entries: Iterable[tuple[str, str, Location]]
) -> Dictionary:
    places: list[Location] = []
    keys: list[str] = []
    articles: list[Article] = []
    stubs = []
    for key, meaning, place in entries:
        for article, lemmas in parse_meaning(one_line(key, " ").strip(), meaning):
            if lemmas:
                stubs.append((article, lemmas, key, place))
                continue
            articles.append(article)
            keys.append(key.strip())
            places.append(place)
    # A form's own entry is dropped only if its lemmas list it, so that a build makes it again.
    listed = {(key, form) for key, article in zip(keys, articles, strict=True) for form in article.forms}
    for article, lemmas, key, place in stubs:
        if any(article[2:]) or not all((lemma, key) in listed for lemma in lemmas):
            article.links.setdefault(SEE_ALSO, []).extend(lemmas)
            articles.append(article)
            keys.append(key)
            places.append(place)
    return assemble(path, read_properties(header), articles, keys, lambda index, _field, _text: places[index])
