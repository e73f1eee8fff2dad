"""A dump as a dictionary. An entry that is only an inflection becomes a form of its lemma."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from prelingc.diagnostics import Location
from prelingc.formats.contract.source import Source
from prelingc.formats.kaikki.entries import as_written, draft_of, etymology_of, tidy
from prelingc.formats.kaikki.records import Record, records
from prelingc.formats.reading.dictionaries import Conventions, dictionary_of
from prelingc.formats.reading.drafts import Batch, Column, Draft, batches_of
from prelingc.formats.reading.glosses import translations_in
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import Entry, Sense
from prelingc.ir.fields import FORMS, POS
from prelingc.ir.properties import Properties
from prelingc.ir.text.cells import distinct, split_list
from prelingc.language.tags import property_code


class _Inflection(NamedTuple):
    form: str
    lemma: str
    pos: str
    #: For an entry of its own, if the dump lacks the lemma.
    gloss: str
    line: int


def read(source: Source) -> Dictionary:
    properties: Properties = {
        "copyright": "From Wiktionary, by its contributors, under CC BY-SA 4.0; extracted by kaikki.org",
        "doReverseDic": True,
    }
    inflections: list[_Inflection] = []
    batches = list(batches_of(_drafts(source, properties, inflections)))
    batches += batches_of(map(_as_draft, _give_to_lemmas(inflections, batches)))
    return dictionary_of(
        source.path,
        properties,
        batches,
        lambda line, _field, _text: Location(source.path, line, 1),
        Conventions(),
    )


def _drafts(source: Source, properties: Properties, inflections: list[_Inflection]) -> Iterator[Draft]:
    """It fills in the other two as it goes."""

    def of_lemmas() -> Iterator[tuple[int, Record]]:
        for line, record in records(source):
            if "langName1" not in properties:
                name = tidy(record.lang or record.lang_code)
                stated = {
                    "dicName": f"{name} (Wiktionary)",
                    "langName1": name,
                    "langIso1": property_code(record.lang_code),
                }
                properties.update({key: value for key, value in stated.items() if value})
            source.left_out.update(
                "recording, which is not in the dump" for each in record.sounds if each.audio
            )
            if found := _inflections(line, record):
                inflections.extend(found)
            elif record.word.strip():
                yield line, record

    for _, lines in groupby(
        of_lemmas(), lambda each: (each[1].word, each[1].etymology_number or etymology_of(each[1]))
    ):
        numbers, together = zip(*lines, strict=True)
        yield draft_of(numbers[0], together)


def _inflections(line: int, record: Record) -> list[_Inflection]:
    """None if any sense has a meaning or an example of its own."""
    if not all(sense.form_of and not sense.examples for sense in record.senses):
        return []
    glosses = {
        as_written(each.word, record.lang_code): sense.glosses
        for sense in record.senses
        for each in sense.form_of
    }
    form = as_written(record.word, "")
    return [
        _Inflection(form, lemma, tidy(record.pos), tidy(" ".join(gloss)), line)
        for lemma, gloss in glosses.items()
        if form and lemma
    ]


def _give_to_lemmas(inflections: Sequence[_Inflection], batches: Sequence[Batch]) -> list[_Inflection]:
    """To the homographs with its part of speech, or else to all. It gives back those that found no lemma."""
    by_lemma: defaultdict[str, list[_Inflection]] = defaultdict(list)
    for each in inflections:
        by_lemma[each.lemma].append(each)
    #: For each lemma, the batch, first row and parts of speech of its entries.
    entries: defaultdict[str, list[tuple[int, int, set[str]]]] = defaultdict(list)
    for number, batch in enumerate(batches):
        first_rows, classes = batch.identities.cells(), batch.cells(POS)
        for row, headword in batch.cells("headword").items():
            if headword in by_lemma:
                if row in first_rows:
                    entries[headword].append((number, row, set()))
                entries[headword][-1][2].add(classes.get(row, "").partition(" ")[0])
    added: defaultdict[int, defaultdict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
    for lemma, homographs in entries.items():
        for each in by_lemma.pop(lemma):
            for number, row, _ in [entry for entry in homographs if each.pos in entry[2]] or homographs:
                added[number][row].append(each.form.replace(";", ",") if each.form != lemma else "")
    for number, by_row in added.items():
        cells = batches[number].cells(FORMS)
        cells |= {
            row: distinct(";", [*split_list(cells.get(row, "")), *forms]) for row, forms in by_row.items()
        }
        batches[number].columns[FORMS] = Column.of(cells)
    return [each for left in by_lemma.values() for each in left]


def _as_draft(inflection: _Inflection) -> Draft:
    sense = Sense(
        translations_in(inflection.gloss), reversals=["*"], pos=inflection.pos, see_also=[inflection.lemma]
    )
    return Draft(Entry(inflection.form, [sense]), inflection.line)
