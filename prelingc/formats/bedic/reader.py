"""A whole bedic dictionary, in the full or the simplified format, back into the IR."""

import re
from itertools import chain

from prelingc.diagnostics import Location, failure
from prelingc.formats.bedic.file import BedicFile, parse_header
from prelingc.formats.bedic.meaning import Sense, parse_meaning
from prelingc.formats.shared.binary import Buffer
from prelingc.formats.shared.linking import assemble
from prelingc.ir.article import Article
from prelingc.ir.block import one_line
from prelingc.ir.dictionary import Dictionary, Tracer, trace_by_number
from prelingc.ir.entry import SEE_ALSO
from prelingc.ir.properties import CUSTOM_PREFIX, Properties
from prelingc.ir.work import Mapper

_BATCH = 2000
_STANDARD = {
    "id": "dicName",
    "description": "dicInfo",
    "maintainer": "contactAuthor",
    "copyright": "copyright",
}
# These describe the file, not the dictionary.
_GENERATED = re.compile(r"max-(entry|word)-length|index|compression-method|items|dict-size|bedic-version")


def load(data: Buffer, path: str, spread: Mapper) -> Dictionary:
    file = BedicFile(data, path)
    file.verify()
    return _dictionary(path, file.header, list(file.entries()), trace_by_number(path), spread)


def load_simplified(lines: list[str], path: str, spread: Mapper) -> Dictionary:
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
    header, *others = paragraphs

    def trace(index: int, _field: int, _text: str) -> Location:
        number, (key, *_) = others[index]
        return Location(path, number, 1, len(key), key[:200])

    entries = [(key, " ".join(body)) for _, (key, *body) in others]
    return _dictionary(path, parse_header(header[1], path), entries, trace, spread)


def read_properties(header: dict[str, str]) -> Properties:
    properties: Properties = {}
    for name, value in header.items():
        if name == "builddate" and re.fullmatch(r"\d{4}-\d\d-\d\d", value):
            properties["versionDate"] = value
        elif not _GENERATED.fullmatch(name):
            own_name = CUSTOM_PREFIX + "bedic_" + re.sub(r"\W", "_", name)
            properties[_STANDARD.get(name, own_name)] = one_line(value.replace("\0", ""))
    return properties


def _parse_batch(entries: list[tuple[str, str]]) -> list[list[Sense]]:
    return [list(parse_meaning(one_line(key, " ").strip(), meaning)) for key, meaning in entries]


def _dictionary(
    path: str, header: dict[str, str], entries: list[tuple[str, str]], trace: Tracer, spread: Mapper
) -> Dictionary:
    """`trace` knows the entries, each of which may give several rows."""
    batches = [entries[start : start + _BATCH] for start in range(0, len(entries), _BATCH)]
    keys = [key.strip() for key, _ in entries]
    rows: list[tuple[int, Article]] = []
    stubs: list[tuple[int, Article, list[str]]] = []
    for number, senses in enumerate(chain.from_iterable(spread(_parse_batch, batches))):
        rows += ((number, article) for article, lemmas in senses if not lemmas)
        stubs += ((number, article, lemmas) for article, lemmas in senses if lemmas)
    # A form's own entry is dropped only if its lemmas list it, so that a build makes it again.
    listed = {(keys[number], form) for number, article in rows for form in article.forms}
    for number, article, lemmas in stubs:
        if any(article[2:]) or not all((lemma, keys[number]) in listed for lemma in lemmas):
            article.links.setdefault(SEE_ALSO, []).extend(lemmas)
            rows.append((number, article))
    numbers = [number for number, _ in rows]
    return assemble(
        path,
        read_properties(header),
        [article for _, article in rows],
        [keys[number] for number in numbers],
        lambda index, field, text: trace(numbers[index], field, text),
    )
