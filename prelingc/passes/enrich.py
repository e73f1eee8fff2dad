"""Adds inflected forms and example sentences to the extension fields named for them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from heapq import nsmallest

from prelingc.ir.article import EXAMPLES, FORMS, named_field, split_examples, split_forms
from prelingc.ir.block import pack_rows
from prelingc.ir.corpus import Sentence
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import HEADWORD, STANDARD_FIELDS
from prelingc.ir.markup import defuse
from prelingc.ir.properties import list_of

EXAMPLES_PER_ENTRY = 3
# Long enough to show a word in use, short enough to take in at a glance.
_IDEAL_WORDS = 10


def add_forms(dictionary: Dictionary, forms: Mapping[str, Sequence[str]]) -> Dictionary:
    def extended(headword: str, cell: str) -> str:
        added = [form for form in forms.get(headword, ()) if form != headword]
        return ";".join(dict.fromkeys(split_forms(cell) + added)) if added else cell

    return _extend(dictionary, FORMS, extended)


def add_examples(dictionary: Dictionary, sentences: Iterable[Sentence]) -> Dictionary:
    # Sorted by nothing but the text, so that the order of the files makes no difference.
    by_lemma: dict[str, list[Sentence]] = {}
    for sentence in {sentence.text(): sentence for sentence in sorted(sentences)}.values():
        for lemma in {word.lemma for word in sentence.words}:
            by_lemma.setdefault(lemma, []).append(sentence)

    def extended(headword: str, cell: str) -> str:
        best = nsmallest(EXAMPLES_PER_ENTRY, by_lemma.get(headword, ()), key=_rank)
        added = [_marked(sentence, headword) for sentence in best]
        return "<br>".join(dict.fromkeys(split_examples(cell) + added)) if added else cell

    return _extend(dictionary, EXAMPLES, extended)


def _rank(sentence: Sentence) -> tuple[bool, int]:
    """Whole sentences before headlines and fragments, then by length."""
    is_whole = sentence.words[0].form[:1].isupper() and sentence.words[-1].form in (".", "!", "?")
    return not is_whole, abs(len(sentence.words) - _IDEAL_WORDS)


def _marked(sentence: Sentence, lemma: str) -> str:
    # NUL is in no text, so it can hold the marks' places while the text is kept from reading as tags.
    words = [
        word._replace(form=f"\0{word.form}\0") if word.lemma == lemma else word for word in sentence.words
    ]
    pieces = defuse(Sentence(tuple(words)).text()).split("\0")
    return "".join(f"<b>{piece}</b>" if n % 2 else piece for n, piece in enumerate(pieces))


def _extend(dictionary: Dictionary, name: str, extended: Callable[[str, str], str]) -> Dictionary:
    properties = dict(dictionary.properties)
    field = named_field(properties, name)
    if field is None:
        names = list_of(properties, "extFieldList")
        field = max(dictionary.width, STANDARD_FIELDS + len(names))
        properties["extFieldList"] = (*names, *[""] * (field - STANDARD_FIELDS - len(names)), name)
    width = max(dictionary.width, field + 1)
    properties["extFieldCount"] = width - STANDARD_FIELDS
    blocks = []
    for block in dictionary.blocks:
        columns = block.columns(width)
        columns[field] = list(map(extended, columns[HEADWORD], columns[field]))
        blocks += pack_rows(zip(*columns, strict=True))
    return replace(dictionary, properties=properties, blocks=blocks)
