"""Adds inflected forms and example sentences to the extension fields named for them."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import islice

from prelingc.ir.block import pack_rows
from prelingc.ir.cells import split_examples, split_forms
from prelingc.ir.corpus import Forms, Sentence, Word
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import EXAMPLES, FORMS, HEADWORD, LONG, POS, STANDARD_FIELDS
from prelingc.ir.languages import tag_of
from prelingc.ir.layout import named_field
from prelingc.ir.markup import defuse
from prelingc.ir.properties import list_of
from prelingc.language.tags import language_name, language_tag
from prelingc.passes.word_classes import may_belong, pos_in_notes

EXAMPLES_PER_ENTRY = 3
# Long enough to show a word in use, short enough to take in at a glance.
_IDEAL_WORDS = 10
_FULL_STOPS = frozenset(".!?。！？؟۔।።։")

#: Whether what a supplement has for a part of speech belongs in the entry at hand.
Suits = Callable[[str], bool]


def add_forms(dictionary: Dictionary, forms: Mapping[str, Sequence[Forms]]) -> Dictionary:
    def extended(headword: str, suits: Suits, cell: str) -> str:
        added = [form for each in forms[headword] if suits(each.pos) for form in each.cell.split(";")]
        return ";".join(dict.fromkeys(split_forms(cell) + added)) if added else cell

    return _extend(dictionary, FORMS, forms, extended)


def add_examples(dictionary: Dictionary, sentences: Iterable[Sentence]) -> Dictionary:
    source, target = (_language(tag_of(dictionary.properties, name)) for name in ("langIso1", "langIso2"))
    translation_of = partial(_translation, source, target)
    # Sorted by nothing but their content, so that the order of the files makes no difference.
    distinct = {sentence.text(): sentence for sentence in sorted(sentences)}.values()
    ranked = sorted(distinct, key=lambda each: _rank(each, bool(translation_of(each))))
    by_lemma: dict[str, dict[str, list[int]]] = {}
    for rank, sentence in enumerate(ranked):
        for text, pos in {lemma for word in sentence.words for lemma in word.lemmas}:
            by_lemma.setdefault(text, {}).setdefault(pos, []).append(rank)

    def extended(headword: str, suits: Suits, cell: str) -> str:
        def is_headword(word: Word) -> bool:
            return any(text == headword and suits(pos) for text, pos in word.lemmas)

        suited = (ranks[:EXAMPLES_PER_ENTRY] for pos, ranks in by_lemma[headword].items() if suits(pos))
        best = (ranked[rank] for rank in islice(sorted(set().union(*suited)), EXAMPLES_PER_ENTRY))
        added = [_marked(sentence, is_headword) + translation_of(sentence) for sentence in best]
        return "<br>".join(dict.fromkeys(split_examples(cell) + added)) if added else cell

    return _extend(dictionary, EXAMPLES, by_lemma, extended)


def _rank(sentence: Sentence, is_translated: bool) -> tuple[bool, bool, int]:
    """Whole sentences before headlines and fragments, then translated ones, then by length."""
    first = sentence.words[0].form[:1]
    is_whole = first.isalpha() and not first.islower() and sentence.words[-1].form in _FULL_STOPS
    return not is_whole, not is_translated, abs(len(sentence.words) - _IDEAL_WORDS)


def _marked(sentence: Sentence, is_headword: Callable[[Word], bool]) -> str:
    # NUL is in no text, so it can hold the marks' places while the text is kept from reading as tags.
    words = [word._replace(form=f"\0{word.form}\0") if is_headword(word) else word for word in sentence.words]
    pieces = defuse(Sentence(tuple(words)).text()).split("\0")
    return "".join(f"<b>{piece}</b>" if n % 2 else piece for n, piece in enumerate(pieces))


def _translation(source: str, target: str, sentence: Sentence) -> str:
    """In the language of the dictionary's translations, or else in another, which is then named."""
    texts = {_language(code): text for code, text in reversed(sentence.translations)}
    if text := texts.get(target) or texts.get(""):
        return f" — {defuse(text)}"
    languages = (_language(code) for code, _ in sentence.translations)
    if other := next((each for each in languages if each != source and _is_language(each)), ""):
        return f" — {f'({other}) ' if target else ''}{defuse(texts[other])}"
    return ""


def _language(code: str) -> str:
    return language_tag(code).partition("-")[0]


@cache
def _is_language(tag: str) -> bool:
    """Treebanks label other versions of a sentence in the same way: `text_ipa`, `text_raw`."""
    return bool(language_name(tag))


def _extend(
    dictionary: Dictionary, name: str, known: Mapping[str, object], extended: Callable[[str, Suits, str], str]
) -> Dictionary:
    """Rewrites the field `name` of each entry whose headword is known."""
    properties = dict(dictionary.properties)
    field, pos_field = named_field(properties, name), named_field(properties, POS)
    if field is None:
        names = list_of(properties, "extFieldList")
        field = max(dictionary.width, STANDARD_FIELDS + len(names))
        properties["extFieldList"] = (*names, *[""] * (field - STANDARD_FIELDS - len(names)), name)
    width = max(dictionary.width, field + 1)
    properties["extFieldCount"] = width - STANDARD_FIELDS
    entries = Counter(dictionary.headwords())
    blocks = []
    for block in dictionary.blocks:
        columns = block.columns(width)
        stated = columns[pos_field] if pos_field and pos_field < width else [""] * block.size
        cells = columns[field] = list(columns[field])
        for row, headword in enumerate(columns[HEADWORD]):
            if headword in known:
                pos = stated[row] or pos_in_notes(columns[LONG][row])
                suits = partial(may_belong, pos, has_homographs=entries[headword] > 1)
                cells[row] = extended(headword, suits, cells[row])
        blocks += pack_rows(zip(*columns, strict=True))
    return replace(dictionary, properties=properties, blocks=blocks)
