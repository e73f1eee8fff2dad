"""A whole bedic dictionary, in the full or the simplified format, back into the IR."""

import os
import re
from collections.abc import Iterable
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from prelingc.diagnostics import Location, failure
from prelingc.formats.articles.forms import with_forms
from prelingc.formats.bedic.dialect import SPELLING, Dialect, Shape, dialect_of
from prelingc.formats.bedic.file import BedicFile, entries_in, parse_header
from prelingc.formats.bedic.meaning import meaning_parser
from prelingc.formats.bedic.properties import read_properties
from prelingc.formats.bedic.regular_senses import columns_of, regular_pattern, regular_senses
from prelingc.formats.bedic.syntax import Homograph
from prelingc.formats.contract.source import Source
from prelingc.formats.reading.dictionaries import Conventions, dictionary_of
from prelingc.formats.reading.drafts import Batch, Column, Draft, batch_of
from prelingc.formats.reading.numbered_links import named_draft
from prelingc.formats.reading.regular_rows import Regular, mixed_batch
from prelingc.formats.reading.word_ids import numbered_if_linked
from prelingc.ir.block import one_line
from prelingc.ir.dictionary import Dictionary, Tracer, trace_by_number
from prelingc.ir.entry import Entry, Picture
from prelingc.ir.fields import EXAMPLES, FORMS, PICTURE, in_language
from prelingc.ir.text.cells import MORE_FORMS, split_list
from prelingc.ir.text.markup import defuse
from prelingc.text.decoding import decode
from prelingc.text.encodings import option_claim

_RUN_BYTES, _RUN_ENTRIES = 1 << 20, 2000
_NOT_AS_IT_IS = re.compile("[<\r\0]")


class _Stub(NamedTuple):
    """A sense that says whose inflected form the key is."""

    number: int
    key: str
    homograph: Homograph


class _Parsed(NamedTuple):
    batch: Batch
    stubs: list[_Stub]


def read(source: Source) -> Dictionary:
    file = BedicFile(source.data, source.path)
    dialect = dialect_of(file.header)
    runs = file.runs(_RUN_BYTES)
    tasks = list(zip(accumulate((run.count(0) + 1 for _, run in runs), initial=0), runs, strict=False))
    parsed = list(source.map_sized(len(source.data))(partial(_parse_run, source.path, dialect), tasks))
    del runs, tasks  # They are as large as all the rows.
    return _dictionary(source, file.header, dialect, parsed, trace_by_number(source.path))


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
    tasks = [(start, entries[start : start + _RUN_ENTRIES]) for start in range(0, len(entries), _RUN_ENTRIES)]
    stated = parse_header(header[1], path)
    dialect = dialect_of(stated, is_simplified=True)
    parsed = list(source.map_sized(len(source.data))(partial(_parse_entries, path, dialect), tasks))
    return _dictionary(source, stated, dialect, parsed, trace)


def _parse_run(path: str, dialect: Dialect, task: tuple[int, tuple[int, bytes]]) -> _Parsed:
    number, (offset, run) = task
    return _parse_entries(path, dialect, (number, entries_in(run, path, offset)))


def _parse_entries(path: str, dialect: Dialect, task: tuple[int, Iterable[tuple[str, str]]]) -> _Parsed:
    """The task starts with the number of its first entry."""
    pattern, parse = regular_pattern(dialect), meaning_parser(dialect)
    found: list[Regular | Draft] = []
    stubs = []
    for number, (key, meaning) in enumerate(task[1], task[0]):
        key = key.strip() or key.strip(" \r")
        if pattern and not _NOT_AS_IT_IS.search(key) and (senses := regular_senses(pattern, meaning)):
            for groups in senses:
                found.append((number, key, groups))
            continue
        for homograph in parse(one_line(key, " "), meaning):
            if homograph.lemmas:
                stubs.append(_Stub(number, key, homograph))
            else:
                found.append(_draft(path, number, key, homograph))
    return _Parsed(mixed_batch(found, columns_of), stubs)


def _draft(path: str, number: int, key: str, homograph: Homograph) -> Draft:
    entry = homograph.entry
    entry.headword = defuse(entry.headword)
    for sense in (each for each in entry.senses if each.pictures):
        # They lie in a folder that is named after the dictionary.
        folder = re.sub(r"(?i)\.(dic\.dz|[^.]*)$", "", os.path.basename(path))
        sense.pictures = list(map(Picture, dict.fromkeys(f"{folder}/{each.file}" for each in sense.pictures)))
    return named_draft(entry, number, key, homograph.of_entry)


def _dictionary(
    source: Source, header: dict[str, str], dialect: Dialect, parsed: list[_Parsed], trace: Tracer
) -> Dictionary:
    """`trace` knows the entries of the file, each of which may give several rows."""
    batches = [each.batch for each in parsed]
    stubs = [stub for each in parsed for stub in each.stubs]
    listed = _complete_forms(batches, stubs, dialect)
    # A form's own entry is dropped only if its lemmas list it, so that a build makes it again.
    kept = []
    for number, key, homograph in stubs if dialect.shape is not Shape.OWN else ():
        entry, lemmas, _ = homograph
        if entry != Entry(entry.headword) or not all((lemma, key) in listed for lemma in lemmas):
            entry.senses[0].see_also += lemmas
            kept.append(_draft(source.path, number, key, homograph))
    conventions = Conventions(
        word_ids=numbered_if_linked,
        links_by_headword=False,
        numbers_groups=True,
        first_fields=(FORMS, EXAMPLES, PICTURE),
    )
    map_tasks = source.map_sized(len(source.data))
    return dictionary_of(
        source.path, read_properties(header), [*batches, batch_of(kept)], trace, conventions, map_tasks
    )


def _complete_forms(batches: list[Batch], stubs: list[_Stub], dialect: Dialect) -> set[tuple[str, str]]:
    """An article shows only its first forms. Adds the others, and gives each key with each of its forms."""
    leading_to: dict[str, list[str]] = {}
    for stub in stubs:
        for lemma in stub.homograph.lemmas:
            leading_to.setdefault(lemma, []).append(stub.key)
    listed: set[tuple[str, str]] = set()
    for batch in (each for each in batches if FORMS in each.columns):
        cells, keys = batch.cells(FORMS), batch.identities.cells()
        scripts = {tag: batch.cells(in_language("headword", tag)) for tag in dialect.tags(SPELLING)}
        for row, cell in cells.items():
            spellings = {tag: words[row] for tag, words in scripts.items() if row in words}
            entry = Entry(keys[row], spellings=spellings, forms=split_list(cell))
            if entry.forms[-1:] == [MORE_FORMS]:
                with_forms([entry], leading_to.get(entry.headword, []))
                cells[row] = ";".join(entry.forms)
            listed.update((entry.headword, form) for form in entry.forms)
        batch.columns[FORMS] = Column.of(cells)
    return listed
