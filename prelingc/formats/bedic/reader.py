"""A whole bedic dictionary, in the full or the simplified format, back into the IR."""

import os
import re
from functools import partial
from typing import NamedTuple

from prelingc.diagnostics import Location, failure
from prelingc.formats.bedic.file import BedicFile, parse_header
from prelingc.formats.bedic.meaning import BedicSense, parse_meaning
from prelingc.formats.bedic.properties import read_properties
from prelingc.formats.contract.source import Source
from prelingc.formats.reading.linking import Draft, draft_of, link_drafts, listed
from prelingc.ir.article import Article
from prelingc.ir.block import one_line
from prelingc.ir.cells import MORE_FORMS
from prelingc.ir.dictionary import Dictionary, Tracer, trace_by_number
from prelingc.ir.fields import SEE_ALSO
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


class _Stub(NamedTuple):
    """A sense that says whose inflected form the key is."""

    number: int
    key: str
    sense: BedicSense


class _Parsed(NamedTuple):
    drafts: list[Draft]
    #: Of each draft's entry.
    numbers: list[int]
    stubs: list[_Stub]


def _parse_batch(folder: str, task: tuple[int, list[tuple[str, str]]]) -> _Parsed:
    start, entries = task
    parsed = _Parsed([], [], [])
    for number, (key, meaning) in enumerate(entries, start):
        for sense in parse_meaning(one_line(key, " ").strip(), meaning):
            if sense.lemmas:
                parsed.stubs.append(_Stub(number, key.strip(), sense))
            else:
                parsed.drafts.append(draft_of(key.strip(), _with_pictures_in(folder, sense.article)))
                parsed.numbers.append(number)
    return parsed


def _dictionary(
    path: str, header: dict[str, str], entries: list[tuple[str, str]], trace: Tracer, map_tasks: Mapper
) -> Dictionary:
    """`trace` knows the entries, each of which may give several rows."""
    # Pictures lie in a folder that is named after the dictionary.
    folder = re.sub(r"(?i)\.(dic\.dz|[^.]*)$", "", os.path.basename(path))
    batches = [(start, entries[start : start + _BATCH]) for start in range(0, len(entries), _BATCH)]
    drafts, numbers, stubs = _Parsed([], [], [])
    for parsed in map_tasks(partial(_parse_batch, folder), batches):
        drafts += parsed.drafts
        numbers += parsed.numbers
        stubs += parsed.stubs
    _complete_forms(drafts, stubs)
    # A form's own entry is dropped only if its lemmas list it, so that a build makes it again.
    known = {(draft.key, form) for draft in drafts if draft.forms for form in listed(draft.forms)}
    for number, key, (article, lemmas) in stubs:
        if any(article[2:]) or not all((lemma, key) in known for lemma in lemmas):
            article.links.setdefault(SEE_ALSO, []).extend(lemmas)
            drafts.append(draft_of(key, _with_pictures_in(folder, article)))
            numbers.append(number)

    def trace_row(index: int, field: int, text: str) -> Location:
        return trace(numbers[index], field, text)

    return link_drafts(path, read_properties(header), drafts, trace_row, map_tasks)


def _with_pictures_in(folder: str, article: Article) -> Article:
    if not article.pictures:
        return article
    return article._replace(pictures=[f"{folder}/{name}" for name in article.pictures])


def _complete_forms(drafts: list[Draft], stubs: list[_Stub]) -> None:
    """An article shows only its first forms. The others are known by their own entries."""
    forms_of: dict[str, list[str]] = {}
    for stub in stubs:
        for lemma in stub.sense.lemmas:
            forms_of.setdefault(lemma, []).append(stub.key)
    for index, draft in enumerate(drafts):
        if draft.forms and (forms := listed(draft.forms))[-1] == MORE_FORMS:
            forms[-1:] = forms_of.get(draft.key, [])
            drafts[index] = draft._replace(forms="\0".join(dict.fromkeys(forms)))
