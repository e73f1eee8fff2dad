"""What a build reads beside its dictionary: inflected forms and example sentences."""

from typing import NamedTuple

from prelingc.driver.run import Run
from prelingc.formats import table
from prelingc.ir.corpus import Forms, Sentence
from prelingc.ir.dictionary import Dictionary
from prelingc.options.declaration import as_list
from prelingc.system.inputs import canonical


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


def read_supplements(run: Run, dictionary: Dictionary) -> Supplements:
    """--encoding is about the dictionary, so it does not reach these."""
    forms = sentences = None
    if run.options.examples:
        from prelingc.driver.treebanks import read_treebank

        sentences = [each for path in run.options.examples for each in read_treebank(run, canonical(path))]
    if paths := as_list(run.options.inflections):
        from prelingc.driver.inflections import read_forms

        forms = read_forms(run, list(map(canonical, paths)), dictionary.headwords())
    return Supplements(forms, sentences)


def check_as_supplement(run: Run) -> bool:
    """Checks the run's source if it is a supplement rather than a dictionary, and says whether it is."""
    from prelingc.driver.inflections import is_form_source, open_source
    from prelingc.driver.treebanks import read_treebank

    if run.source.lower().endswith(table.TREEBANK_SUFFIXES):
        read_treebank(run, run.source, run.options.encoding)
    elif is_form_source(run):
        open_source(run, run.source, run.options.encoding)
    else:
        return False
    return True
