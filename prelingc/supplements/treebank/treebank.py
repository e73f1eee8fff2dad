"""What a treebank of either format is read into."""

from typing import NamedTuple

from prelingc.ir.corpus import Sentence
from prelingc.text.spans import Fault


class Treebank(NamedTuple):
    sentences: list[Sentence]
    encoding: str
    faults: list[Fault]
