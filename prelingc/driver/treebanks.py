"""The sentences of a file that `--examples` names."""

import re

from prelingc.driver.run import Run
from prelingc.driver.supplement_files import read_supplement, report_faults
from prelingc.ir.corpus import Sentence
from prelingc.supplements.treebank.treebank import Treebank

_CONLLU_WORD = re.compile(rb"(?:\A|[\r\n])1\t")


def read_treebank(run: Run, path: str, encoding: str | None = None) -> list[Sentence]:
    raw = read_supplement(run, path)
    name = path.lower()
    if name.endswith(".conllu") or (not name.endswith(".fs") and _CONLLU_WORD.search(raw)):
        from prelingc.supplements.treebank.conllu import parse
    else:
        from prelingc.supplements.treebank.fs import parse
    treebank = run.parse(path, Treebank, parse, encoding)
    report_faults(run, path, treebank.encoding, treebank.faults)
    return treebank.sentences
