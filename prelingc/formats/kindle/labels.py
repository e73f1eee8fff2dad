"""What the index is searched by: headwords, their forms, and the plainer spellings that a book may have."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from prelingc.formats.articles.forms import other_keys
from prelingc.formats.contract.job import Job
from prelingc.formats.kindle.alphabet import LONGEST_LABEL, TABLED, spelled
from prelingc.ir.dictionary import Finding
from prelingc.ir.fields import HEADWORD
from prelingc.language.folding import distinct_characters
from prelingc.language.lines import lines_matching

# The index has other uses for these codes.
_RESERVED = re.compile("[\1-\t\uffff]")
_HANGUL = re.compile("[\uac00-\ud7a3]")
_NOT_TABLED = re.compile(f"[^{TABLED}]")
_PLAINER = {"’": "'"} | dict.fromkeys([*"\xa0\u202f\u205f\u3000", *map(chr, range(0x2000, 0x200B))], " ")
# Accents that are not part of a letter, and the soft hyphen.
_OPTIONAL = dict.fromkeys([*map(chr, range(0x300, 0x370)), "\xad"], "")


class Labels:
    """Each label stands once in the index, since nobody knows what every device does with a repeated one."""

    def __init__(self, job: Job) -> None:
        self._too_long: list[tuple[int, int, str]] = []
        headwords = job.dictionary.headwords()
        #: That of each row's headword.
        self.of_rows = self._fitted(headwords, lambda row: (row, HEADWORD, ""))
        #: For each further label, that of the first headword that it leads to.
        self.lemmas: dict[str, str] = {}
        #: All of those, for a label that leads to several.
        self.several: dict[str, dict[str, None]] = {}

        forms = list(other_keys(job.dictionary))
        texts = self._fitted([text for _, _, text in forms], forms.__getitem__)
        lemmas = [self.of_rows[row] for row, _, _ in forms]
        self._lead(chain(zip(texts, lemmas, strict=True), _twins(self.of_rows, self.of_rows)))
        self._lead(_twins(texts, lemmas))
        job.warn(chain(self._cut_labels(), _korean(headwords)))

    def __iter__(self) -> Iterator[str]:
        return iter({*self.of_rows, *self.lemmas})

    def _lead(self, pairs: Iterable[tuple[str, str]]) -> None:
        for label, lemma in pairs:
            if label != lemma and (first := self.lemmas.setdefault(label, lemma)) != lemma:
                self.several.setdefault(label, {first: None})[lemma] = None

    def _fitted(self, words: list[str], place_of: Callable[[int], tuple[int, int, str]]) -> list[str]:
        labels = _RESERVED.sub(" ", "\n".join(words)).split("\n") if words else []
        for number, label in enumerate(labels):
            if 2 * len(label) > LONGEST_LABEL and (cut := _cut(label)) != label:
                labels[number] = cut
                self._too_long.append(place_of(number))
        return labels

    def _cut_labels(self) -> Iterator[Finding]:
        if self._too_long:
            others = f", like {len(self._too_long) - 1:,} more" if len(self._too_long) > 1 else ""
            message = f"Kindle's keys have {LONGEST_LABEL} letters at most, so this one is cut in the index"
            yield Finding(message + others, *min(self._too_long), rule="long-key")


def _cut(label: str) -> str:
    label = label[:LONGEST_LABEL]
    while len(spelled(label).encode("utf-16-be")) > 2 * LONGEST_LABEL:
        label = label[:-1]
    return label


def _twins(labels: list[str], lemmas: list[str]) -> Iterator[tuple[str, str]]:
    """The device ignores case and accents only in the letters of its table, and knows one kind of space."""
    used = distinct_characters(lines := "\n".join(labels))
    capitals = {each for each in used if each != each.lower() and _NOT_TABLED.match(each)}
    if not (telling := capitals | used.intersection(_PLAINER | _OPTIONAL)):
        return
    plain, bare = str.maketrans(_PLAINER), str.maketrans(_PLAINER | _OPTIONAL)
    for number, label in lines_matching(re.compile(f"[{''.join(telling)}]"), lines):
        spellings = [label, label.translate(plain), label.translate(bare)]
        if not capitals.isdisjoint(label):
            spellings += [_cut(each.lower()) for each in spellings]
        yield from ((each, lemmas[number]) for each in spellings if each and each != label)


def _korean(headwords: list[str]) -> Iterator[Finding]:
    if found := next(lines_matching(_HANGUL, "\n".join(headwords)), None):
        message = "a Kindle cannot look up words in Hangul; build a StarDict .ifo for KOReader instead"
        yield Finding(message, found[0], rule="kindle-language")
