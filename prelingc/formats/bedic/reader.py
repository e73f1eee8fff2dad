"""A whole bedic dictionary, in the full or the simplified format, back into the IR."""

import os
import re
from itertools import chain

from prelingc.diagnostics import Location, failure
from prelingc.formats.bedic.file import BedicFile, parse_header
from prelingc.formats.bedic.meaning import BedicSense, parse_meaning
from prelingc.formats.bedic.properties import read_properties
from prelingc.formats.shared.linking import link_articles
from prelingc.formats.shared.source import Source
from prelingc.ir.article import MORE_FORMS, Article
from prelingc.ir.block import one_line
from prelingc.ir.dictionary import Dictionary, Tracer, trace_by_number
from prelingc.ir.entry import SEE_ALSO
from prelingc.ir.work import Mapper
from prelingc.text.decoding import decode
from prelingc.text.encodings import option_claim

_BATCH = 2000


def read(source: Source) -> Dictionary:
    file = BedicFile(source.data, source.path)
    file.verify()
    entries = list(file.entries())
    return _dictionary(
        source.path, file.header, entries, trace_by_number(source.path), source.map_sized(len(source.data))
    )


def read_simplified(source: Source) -> Dictionary:
    decoded = decode(source.data, option_claim(source.options.encoding))
    source.report(decoded.faults, decoded.encoding)
    path, lines = source.path, decoded.lines()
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
    return _dictionary(
        path, parse_header(header[1], path), entries, trace, source.map_sized(len(source.data))
    )


def _parse_batch(entries: list[tuple[str, str]]) -> list[list[BedicSense]]:
    return [list(parse_meaning(one_line(key, " ").strip(), meaning)) for key, meaning in entries]


def _dictionary(
    path: str, header: dict[str, str], entries: list[tuple[str, str]], trace: Tracer, map_tasks: Mapper
) -> Dictionary:
    """`trace` knows the entries, each of which may give several rows."""
    batches = [entries[start : start + _BATCH] for start in range(0, len(entries), _BATCH)]
    keys = [key.strip() for key, _ in entries]
    rows: list[tuple[int, Article]] = []
    stubs: list[tuple[int, Article, list[str]]] = []
    for number, senses in enumerate(chain.from_iterable(map_tasks(_parse_batch, batches))):
        rows += ((number, article) for article, lemmas in senses if not lemmas)
        stubs += ((number, article, lemmas) for article, lemmas in senses if lemmas)
    _complete_forms(keys, rows, stubs)
    # A form's own entry is dropped only if its lemmas list it, so that a build makes it again.
    listed = {(keys[number], form) for number, article in rows for form in article.forms}
    for number, article, lemmas in stubs:
        if any(article[2:]) or not all((lemma, keys[number]) in listed for lemma in lemmas):
            article.links.setdefault(SEE_ALSO, []).extend(lemmas)
            rows.append((number, article))
    numbers = [number for number, _ in rows]
    # Pictures lie in a folder that is named after the dictionary.
    folder = re.sub(r"(?i)\.(dic\.dz|[^.]*)$", "", os.path.basename(path))
    return link_articles(
        path,
        read_properties(header),
        [_with_pictures_in(folder, article) for _, article in rows],
        [keys[number] for number in numbers],
        lambda index, field, text: trace(numbers[index], field, text),
    )


def _with_pictures_in(folder: str, article: Article) -> Article:
    if not article.pictures:
        return article
    return article._replace(pictures=[f"{folder}/{name}" for name in article.pictures])


def _complete_forms(
    keys: list[str], rows: list[tuple[int, Article]], stubs: list[tuple[int, Article, list[str]]]
) -> None:
    """An article shows only its first forms. The others are known by their own entries."""
    forms_of: dict[str, list[str]] = {}
    for number, _, lemmas in stubs:
        for lemma in lemmas:
            forms_of.setdefault(lemma, []).append(keys[number])
    for number, article in rows:
        if article.forms[-1:] == [MORE_FORMS]:
            article.forms[:] = dict.fromkeys(article.forms[:-1] + forms_of.get(keys[number], []))
