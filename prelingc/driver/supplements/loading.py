"""What a build reads beside its dictionary: inflected forms and example sentences."""

import re
from typing import NamedTuple

from prelingc.driver.options import Options
from prelingc.driver.reading.loader import Loader
from prelingc.driver.workload import Workload
from prelingc.formats import table
from prelingc.ir.corpus import Forms, Sentence
from prelingc.ir.dictionary import Dictionary
from prelingc.options.declaration import as_list
from prelingc.system.inputs import canonical

_CONLLU_WORD = re.compile(rb"(?:\A|[\r\n])1\t")


class Supplements(NamedTuple):
    #: By headword.
    forms: dict[str, list[Forms]] | None
    sentences: list[Sentence] | None

    def enrich(self, dictionary: Dictionary) -> Dictionary:
        if self.forms is None and self.sentences is None:
            return dictionary
        from prelingc.passes.enrich import add_examples, add_forms

        if self.forms is not None:
            dictionary = add_forms(dictionary, self.forms)
        return dictionary if self.sentences is None else add_examples(dictionary, self.sentences)


def read_supplements(
    dictionary: Dictionary, options: Options, loader: Loader, workload: Workload
) -> Supplements:
    """--encoding is about the dictionary, so it does not reach these."""
    forms = sentences = None
    if options.examples:
        sentences = [each for path in options.examples for each in _read_treebank(loader, canonical(path))]
    if paths := as_list(options.inflections):
        from prelingc.driver.supplements.inflections import read_forms

        forms = read_forms(
            list(map(canonical, paths)), dictionary.headwords(), options.max_forms, loader, workload
        )
    return Supplements(forms, sentences)


def check_as_supplement(source: str, options: Options, loader: Loader) -> bool:
    """Checks the source if it is a supplement rather than a dictionary, and says whether it is."""
    from prelingc.driver.supplements.inflections import is_form_source, open_source

    if source.lower().endswith(table.TREEBANK_SUFFIXES):
        _read_treebank(loader, source, options.encoding)
    elif is_form_source(source, options, loader.inputs):
        open_source(loader, source, options.max_forms, options.encoding)
    else:
        return False
    return True


def _read_treebank(loader: Loader, path: str, encoding: str | None = None) -> list[Sentence]:
    from prelingc.supplements.treebank.treebank import Treebank

    raw = loader.read_supplement(path)
    name = path.lower()
    if name.endswith(".conllu") or (not name.endswith(".fs") and _CONLLU_WORD.search(raw)):
        from prelingc.supplements.treebank.conllu import parse
    else:
        from prelingc.supplements.treebank.fs import parse
    treebank = loader.parse(path, Treebank, parse, encoding)
    loader.report_faults(path, treebank.encoding, treebank.faults)
    return treebank.sentences
