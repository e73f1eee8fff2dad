"""What a build reads beside its dictionary: paradigms and treebanks."""

import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from prelingc.diagnostics import Location, Report, failure
from prelingc.driver.options import Options
from prelingc.driver.run import Run
from prelingc.formats import table
from prelingc.ir.corpus import Sentence
from prelingc.ir.dictionary import Dictionary
from prelingc.options.declaration import as_list
from prelingc.system.inputs import canonical
from prelingc.text.decoding import source_text

if TYPE_CHECKING:
    from prelingc.supplements.paradigms.description import Description
    from prelingc.supplements.paradigms.inflection import InflectionClass

_DESCRIPTION = "description.dat"


class Supplements(NamedTuple):
    classes: "list[InflectionClass] | None"
    sentences: list[Sentence] | None

    def enrich(self, dictionary: Dictionary) -> Dictionary:
        if self.classes is not None:
            from prelingc.passes.enrich import add_forms
            from prelingc.supplements.paradigms.inflection import forms_by_lemma

            dictionary = add_forms(dictionary, forms_by_lemma(self.classes, set(dictionary.headwords())))
        if self.sentences is not None:
            from prelingc.passes.enrich import add_examples

            dictionary = add_examples(dictionary, self.sentences)
        return dictionary


def read_supplements(run: Run) -> Supplements:
    """--encoding is about the dictionary, so it does not reach these."""
    options = run.options
    treebanks = [read_treebank(run, canonical(path)) for path in options.examples]
    folders = [read_paradigms(run, canonical(path)) for path in as_list(options.inflections)]
    return Supplements(
        classes=[each for folder in folders for each in folder] if folders else None,
        sentences=[sentence for treebank in treebanks for sentence in treebank] if treebanks else None,
    )


def check_as_supplement(run: Run) -> bool:
    """Checks the run's source if it is a supplement rather than a dictionary, and says whether it is."""
    if os.path.isdir(run.source):
        read_paradigms(run, run.source, run.options.encoding)
    elif run.source.lower().endswith(table.TREEBANK_SUFFIX):
        read_treebank(run, run.source, run.options.encoding)
    else:
        return False
    return True


def read_treebank(run: Run, path: str, encoding: str | None = None) -> list[Sentence]:
    from prelingc.supplements.treebank.reader import Treebank, parse

    run.inputs.require(path)
    treebank = run.parse(path, Treebank, parse, encoding)
    run.collector.extend(
        treebank.faults, source_text(path, run.inputs.read(path), treebank.encoding).diagnose
    )
    return treebank.sentences


def load_paradigms(folder: str, options: Options) -> "tuple[list[InflectionClass], Report]":
    run = Run(folder, options)
    with run.running():
        classes = read_paradigms(run, run.source, options.encoding)
        run.stop_on_faults()
        return classes, run.report()


def read_paradigms(run: Run, folder: str, encoding: str | None = None) -> "list[InflectionClass]":
    run.inputs.require(folder)
    classes = list(_read_folder(run, folder, None, encoding, set()))
    if not classes and not run.collector.has_errors:
        raise failure("bad-paradigm", "this folder has no paradigm file (*.dat)", Location(folder))
    return classes


def _read_folder(
    run: Run, folder: str, described: "Description | None", encoding: str | None, seen: set[str]
) -> "Iterator[InflectionClass]":
    from prelingc.supplements.paradigms import description, inflection, paradigm

    if os.path.realpath(folder) in seen:
        return
    seen.add(os.path.realpath(folder))
    names = sorted(run.inputs.listing(folder), key=lambda name: name.lower() != _DESCRIPTION)
    for name in names:
        path = os.path.join(folder, name)
        if os.path.isdir(path):
            yield from _read_folder(run, path, described, encoding, seen)
        elif name.lower() == _DESCRIPTION:
            described = run.parse(path, description.Description, description.parse, encoding)
            text = source_text(path, run.inputs.read(path), described.encoding)
            run.collector.extend(described.faults, text.diagnose)
        elif name.lower().endswith(".dat"):
            parsed = run.parse(path, paradigm.Paradigm, paradigm.parse, encoding)
            text = source_text(path, run.inputs.read(path), parsed.encoding)
            run.collector.extend(inflection.faults_of(parsed, described), text.diagnose)
            if described:
                yield inflection.InflectionClass(path, parsed, described)
