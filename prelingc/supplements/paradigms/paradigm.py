"""One paradigm file: its endings, its tests, and the words that follow it."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.supplements.paradigms.filters import compile_filter
from prelingc.supplements.paradigms.sections import Item, Section, read_sections
from prelingc.text.spans import Fault, Span, error, warning

_ENDINGS, _TEST, _WORDS = "Окончания", "Тест", "Думи"
_BASE_ENDING = re.compile(r"([^\[\]]*)(?:\[([^\[\]^-]+)\]([^\[\]]*))?")


class Endings(NamedTuple):
    """The base form ends in `before`, one of `letters` if there are any, and `after`."""

    before: str = ""
    letters: str = ""
    after: str = ""
    #: For each form after the base: no ending, one, or doublets. "?" stands for the letter.
    added: tuple[tuple[str, ...], ...] = ()

    def length(self) -> int:
        """Of the base form's ending."""
        return len(self.before) + bool(self.letters) + len(self.after)

    def inflect(self, word: str) -> list[list[str]] | None:
        """The forms in order, the base first; None if the word does not have the ending."""
        end = len(word) - len(self.after)
        letter = word[end - 1 : end] if self.letters else ""
        ending = self.before + letter + self.after
        if not word.endswith(ending) or (self.letters and not (letter and letter in self.letters)):
            return None
        stem = word[: len(word) - len(ending)]
        return [[word], *([stem + each.replace("?", letter) for each in endings] for endings in self.added)]


class Paradigm(NamedTuple):
    endings: Endings
    #: Of the endings section; None if that could not be read.
    span: Span | None
    words: list[str]
    tests: int
    encoding: str
    faults: list[Fault]
    #: It has no sections, or no ending but the base form's.
    is_word_list: bool


def parse(raw: bytes, encoding: str | None) -> Paradigm:
    sections, encoding, faults = read_sections(raw, encoding, (_ENDINGS, _TEST, _WORDS))
    read = _check_order(sections) or _read_endings(sections[0].items)
    if isinstance(read, Fault):
        return Paradigm(Endings(), None, [], 0, encoding, [*faults, read], is_word_list=not sections)
    endings, passes_filter = read
    first, *tests, last = sections
    for test in tests:
        faults += _run_test(test, endings)
    words = []
    for word, span in last.items:
        if endings.inflect(word) is None:
            message = f"{quote(word)} does not have this paradigm's ending, so it gets no forms"
            faults.append(warning("paradigm-filter", message, span))
            continue
        if not passes_filter(word):
            message = f"{quote(word)} does not match {quote(first.items[0].text)}; is it in the right file?"
            faults.append(warning("paradigm-filter", message, span))
        words.append(word)
    return Paradigm(endings, first.span, words, len(tests), encoding, faults, is_word_list=not endings.added)


def _check_order(sections: list[Section]) -> Fault | None:
    expected = [_ENDINGS, *[_TEST] * (len(sections) - 2), _WORDS]
    if [section.name for section in sections] == expected and sections[0].items:
        return None
    wrong = (section.span for section, name in zip(sections, expected, strict=False) if section.name != name)
    message = (
        f"a paradigm has {_ENDINGS}: with at least one ending, then any number of {_TEST}:, then {_WORDS}:"
    )
    return error("bad-paradigm", message, next(wrong, sections[0].span if sections else Span(1)))


def _read_endings(items: list[Item]) -> tuple[Endings, Callable[[str], object]] | Fault:
    (first, span), *others = items
    base, _, condition = (part.strip() for part in first.partition(","))
    if not (parts := _BASE_ENDING.fullmatch("" if base == "0" else base)):
        return error(
            "bad-paradigm", "the first ending may hold one class of plain letters, as in a[bc]d", span
        )
    for text, place in others:
        if "?" in text and not parts[2]:
            return error(
                "bad-paradigm", '"?" stands for a letter of a class, but the first ending has none', place
            )
    added = tuple(tuple("" if each == "0" else each for each in _doublets(text)) for text, _ in others)
    try:
        passes = compile_filter("" if condition == "0" else condition)
    except ValueError as problem:
        return error("bad-paradigm", f"the filter {quote(condition)} cannot be used: {problem}", span)
    return Endings(parts[1], parts[2] or "", parts[3] or "", added), passes


def _doublets(text: str) -> list[str]:
    return [each for part in text.split(",") if (each := part.strip()) not in ("", "-")]


def _run_test(test: Section, endings: Endings) -> Iterator[Fault]:
    if len(test.items) != len(endings.added) + 1:
        message = f"this test has {len(test.items)} lines, but there are {len(endings.added) + 1} endings"
        yield error("bad-paradigm", message, test.span)
    elif (forms := endings.inflect(test.items[0].text)) is None:
        yield error(
            "paradigm-test-failed", "this word does not have the paradigm's ending", test.items[0].span
        )
    else:
        for (text, span), made in zip(test.items, forms, strict=True):
            if set(_doublets(text)) != set(made):
                message = f"the endings give {quote(', '.join(made) or '-')}, not {quote(text)}"
                yield error("paradigm-test-failed", message, span)
