"""Adds inflected forms to entries and example sentences to senses, in the fields named for them."""

from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from prelingc.ir.corpus import Forms, Sentence, Translation, Word
from prelingc.ir.derived.editing import with_cells
from prelingc.ir.derived.languages import tag_of
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import (
    EXAMPLE_TRANSLATION,
    EXAMPLES,
    FORMS,
    HEADWORD,
    LONG,
    STANDARD_FIELDS,
    in_language,
)
from prelingc.ir.properties import list_of
from prelingc.ir.text.cells import joined_lines, split_forms, split_lines
from prelingc.ir.text.markup import defuse
from prelingc.language.tags import language_name, language_tag
from prelingc.language.word_classes import fitting_sense, pos_in_notes

EXAMPLES_PER_SENSE = 3
# Long enough to show a word in use, short enough to take in at a glance.
_IDEAL_WORDS = 10
_FULL_STOPS = frozenset(".!?。！？؟۔।።։")


class _Target(NamedTuple):
    """An entry whose headword a supplement knows."""

    headword: str
    rows: range
    #: Of each sense.
    parts_of_speech: tuple[str, ...]
    has_homographs: bool

    def row_for(self, pos: str) -> int | None:
        """That of the sense which suits what a supplement has for this part of speech."""
        sense = fitting_sense(self.parts_of_speech, pos, self.has_homographs)
        return None if sense is None else self.rows[sense]


def add_forms(dictionary: Dictionary, forms: Mapping[str, Sequence[Forms]]) -> Dictionary:
    dictionary, field = _with_field(dictionary, FORMS)
    typed = dictionary.column(field)
    changes = {}
    for target in _targets(dictionary, forms):
        if cells := [each.cell for each in forms[target.headword] if target.row_for(each.pos) is not None]:
            own = [form for row in target.rows for form in split_forms(typed[row].decode())]
            changes[target.rows.start, field] = ";".join(
                dict.fromkeys(own + ";".join(cells).split(";"))
            ).encode()
    return with_cells(dictionary, changes)


def add_examples(dictionary: Dictionary, sentences: Iterable[Sentence]) -> Dictionary:
    dictionary, field = _with_field(dictionary, EXAMPLES)
    corpus = _Corpus(sentences, *(_language(tag_of(dictionary.properties, f"langIso{n}")) for n in (1, 2)))
    layout, typed = dictionary.layout, dictionary.column(field)
    paired = {
        language: dictionary.column(number)
        for (name, language), number in layout.known.items()
        if name == EXAMPLE_TRANSLATION
    }
    spellings = {_language(tag): tag for tag in paired if tag}
    changes = {}
    #: By language and row, the lines of each cell of translations that grows.
    translated: dict[str, dict[int, list[str]]] = {}
    for target in _targets(dictionary, corpus.by_lemma):
        own = [line for row in target.rows for line in split_lines(typed[row].decode())]
        for row, examples in corpus.examples_for(target, own).items():
            lines = {language: split_lines(column[row].decode()) for language, column in paired.items()}
            texts = split_lines(typed[row].decode())
            # A translation that was typed without its example must not pair with one that is added.
            start = max(map(len, [texts, *lines.values()]))
            for place, (text, translation) in enumerate(examples, start):
                _put(texts, place, text)
                if translation:
                    language = spellings.get(translation.language, translation.language)
                    cell = translated.setdefault(language, {}).setdefault(row, lines.get(language, []))
                    _put(cell, place, defuse(translation.text))
            changes[row, field] = joined_lines(texts).encode()
    for language, cells in sorted(translated.items()):
        dictionary, number = _with_field(dictionary, EXAMPLE_TRANSLATION, language)
        changes |= {(row, number): joined_lines(cell).encode() for row, cell in cells.items()}
    return with_cells(dictionary, changes)


def _put(lines: list[str], place: int, line: str) -> None:
    lines += [""] * (place - len(lines))
    lines.append(line)


class _Corpus:
    def __init__(self, sentences: Iterable[Sentence], source_language: str, target_language: str) -> None:
        self._source, self._target = source_language, target_language
        # Sorted by nothing but their content, so that the order of the files makes no difference.
        distinct = {sentence.text(): sentence for sentence in sorted(sentences)}.values()
        self._ranked = sorted(distinct, key=lambda each: _rank(each, bool(self._translation(each))))
        #: Then by part of speech, the places of the best sentences among the ranked ones.
        self.by_lemma: dict[str, dict[str, list[int]]] = {}
        for rank, sentence in enumerate(self._ranked):
            for text, pos in {lemma for word in sentence.words for lemma in word.lemmas}:
                best = self.by_lemma.setdefault(text, {}).setdefault(pos, [])
                if len(best) < EXAMPLES_PER_SENSE:
                    best.append(rank)

    def examples_for(
        self, target: _Target, typed: list[str]
    ) -> dict[int, list[tuple[str, Translation | None]]]:
        """By row, each text with its translation."""

        def example(sentence: Sentence, row: int) -> tuple[str, Translation | None]:
            def is_headword(word: Word) -> bool:
                return any(
                    text == target.headword and target.row_for(pos) == row for text, pos in word.lemmas
                )

            return _marked(sentence, is_headword), self._translation(sentence)

        by_row: dict[int, set[int]] = {}
        for pos, ranks in self.by_lemma[target.headword].items():
            if (row := target.row_for(pos)) is not None:
                by_row.setdefault(row, set()).update(ranks)
        found = {}
        for row, suited in by_row.items():
            best = (self._ranked[rank] for rank in sorted(suited)[:EXAMPLES_PER_SENSE])
            if examples := [example(each, row) for each in best if not _is_among(each, typed)]:
                found[row] = examples
        return found

    def _translation(self, sentence: Sentence) -> Translation | None:
        """In the language of the dictionary's translations, or else in another, which is then named."""
        texts = {_language(code): text for code, text in reversed(sentence.translations)}
        if text := texts.get(self._target) or texts.get(""):
            return Translation("", text)
        languages = (_language(code) for code, _ in sentence.translations)
        if other := next((each for each in languages if each != self._source and _is_language(each)), ""):
            return Translation(other if self._target else "", texts[other])
        return None


def _is_among(sentence: Sentence, typed: list[str]) -> bool:
    """An example may have been typed with its translation after a dash."""
    plain = (line.replace("<b>", "").replace("</b>", "") for line in typed)
    return any(f"{line} — ".startswith(f"{defuse(sentence.text())} — ") for line in plain)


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


def _language(code: str) -> str:
    return language_tag(code).partition("-")[0]


@cache
def _is_language(tag: str) -> bool:
    """Treebanks label other versions of a sentence in the same way: `text_ipa`, `text_raw`."""
    return bool(language_name(tag))


def _targets(dictionary: Dictionary, known: Container[str]) -> Iterator[_Target]:
    headwords, notes = dictionary.column(HEADWORD), dictionary.column(LONG)
    stated = dictionary.column(dictionary.layout.pos) if dictionary.layout.pos else [b""] * len(headwords)
    entries = Counter(headwords[rows.start] for rows in dictionary.spans)
    for rows in dictionary.spans:
        if (headword := headwords[rows.start].decode()) in known:
            parts = [""]
            for row in rows:
                # As in print, a part of speech holds until another is stated.
                parts.append(stated[row].decode() or pos_in_notes(notes[row].decode()) or parts[-1])
            yield _Target(headword, rows, tuple(parts[1:]), entries[headwords[rows.start]] > 1)


def _with_field(dictionary: Dictionary, name: str, language: str = "") -> tuple[Dictionary, int]:
    """With its number. It is added after the others if there is none."""
    if field := dictionary.layout.number(name, language):
        return dictionary, field
    names, wanted = list_of(dictionary.properties, "extFieldList"), in_language(name, language)
    field = max(dictionary.width, STANDARD_FIELDS + len(names))
    unnamed = [""] * (field - STANDARD_FIELDS - len(names))
    properties = dict(
        dictionary.properties,
        extFieldList=(*names, *unnamed, wanted),
        extFieldCount=field + 1 - STANDARD_FIELDS,
    )
    return replace(dictionary, properties=properties), field
