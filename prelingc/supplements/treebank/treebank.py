"""What a treebank of either format is read into."""

from collections.abc import Iterable
from typing import NamedTuple

from prelingc.ir.corpus import Sentence
from prelingc.text.spans import Fault, Span, note

# A sentence is copied into the entry of each of its lemmas, so a long one would cost its length squared.
LONGEST_EXAMPLE = 1000


class Treebank(NamedTuple):
    sentences: list[Sentence]
    encoding: str
    faults: list[Fault]


def usable(by_line: Iterable[tuple[int, Sentence]]) -> tuple[list[Sentence], list[Fault]]:
    """The sentences that are short enough to be examples, and one note on all the others."""
    kept, long_lines = [], []
    for line, sentence in by_line:
        if _length(sentence) > LONGEST_EXAMPLE:
            long_lines.append(line)
        else:
            kept.append(sentence)
    if not long_lines:
        return kept, []
    which = f"this sentence and {len(long_lines) - 1:,} more are" if long_lines[1:] else "this sentence is"
    message = (
        f"{which} passed over, since an example or its translation has {LONGEST_EXAMPLE:,} letters at most"
    )
    return kept, [note("long-sentence", message, Span(long_lines[0]))]


def _length(sentence: Sentence) -> int:
    """A contraction counts as a letter for each of its parts, if that is more."""
    lemmas = sum(len(word.lemmas) for word in sentence.words)
    return max(len(sentence.text()), lemmas, *(len(each.text) for each in sentence.translations))
