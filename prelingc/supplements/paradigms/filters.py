"""A paradigm's filter: a regular expression, in the syntax of RE2, for the end of a word."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.supplements.paradigms.automaton import (
    Anchor,
    LetterStep,
    Steps,
    either,
    matches_end,
    repeated,
    sequence,
)
from prelingc.supplements.paradigms.letters import CLASS, ESCAPE, is_word_letter, letter_test

_NUMBER = "0|[1-9][0-9]{0,8}"
_TOKEN = re.compile(
    rf"""(?P<quoted>\\Q(?P<text>.*?)(?:\\E|\Z))
    | (?P<flags>\(\?(?P<on>[imsU]*)(?:-(?P<off>[imsU]+))?[:)])
    | (?P<open>\((?:\?P?<\w+>|(?!\?)))
    | (?P<close>\))
    | (?P<bar>\|)
    | (?P<repeat>(?:(?P<sign>[*+?])|\{{(?P<least>{_NUMBER})(?P<comma>,(?P<most>{_NUMBER})?)?\}})\??)
    | (?P<anchor>[$^]|\\[AzbB])
    | (?P<letter>{CLASS}|{ESCAPE}|[^(\[\\])""",
    re.VERBOSE | re.DOTALL,
)
_SIGNS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
_ANCHORS: dict[str, Callable[[str, str], bool]] = {
    **dict.fromkeys(["^", r"\A"], lambda before, _: not before),
    **dict.fromkeys(["$", r"\z"], lambda _, after: not after),
    r"\b": lambda before, after: is_word_letter(before) != is_word_letter(after),
    r"\B": lambda before, after: is_word_letter(before) == is_word_letter(after),
}


@dataclass
class _Group:
    ignores_case: bool
    #: The parts of each alternative so far.
    choices: list[list[Steps]] = field(default_factory=lambda: [[]])

    def steps(self) -> Steps:
        return either(list(map(sequence, self.choices)))


def compile_filter(pattern: str) -> Callable[[str], bool]:
    """Raises ValueError, with the reason, for what is no filter."""
    reader = _Reader()
    position = 0
    while position < len(pattern):
        if not (token := _TOKEN.match(pattern, position)):
            raise ValueError(f"{quote(pattern[position:], 12)} is not understood")
        reader.take(token)
        position = token.end()
    if len(reader.groups) > 1:
        raise ValueError('a "(" is not closed')
    return partial(matches_end, reader.groups[0].steps())


class _Reader:
    def __init__(self) -> None:
        self.groups = [_Group(ignores_case=False)]
        self._size = 0

    def take(self, token: re.Match[str]) -> None:
        group = self.groups[-1]
        parts = group.choices[-1]
        self._grow(len(token["text"] or " "))
        match token.lastgroup:
            case "letter":
                parts.append([LetterStep(letter_test(token[0], group.ignores_case))])
            case "quoted":
                escaped = (f"\\x{{{ord(each):x}}}" for each in token["text"])
                parts += ([LetterStep(letter_test(each, group.ignores_case))] for each in escaped)
            case "anchor":
                parts.append([Anchor(_ANCHORS[token[0]])])
            case "repeat" if parts:
                parts.append(self._repeated(parts.pop(), token))
            case "bar":
                group.choices.append([])
            case "open":
                self._open(group.ignores_case)
            case "flags":
                # The other flags are about line ends and greed, which change no verdict on a word.
                ignores_case = (group.ignores_case or "i" in token["on"]) and "i" not in (token["off"] or "")
                if token[0].endswith(":"):
                    self._open(ignores_case)
                else:
                    group.ignores_case = ignores_case
            case "close" if len(self.groups) > 1:
                self.groups.pop()
                self.groups[-1].choices[-1].append(group.steps())
            case _:
                raise ValueError(f"{quote(token[0])} has nothing before it to act on")

    def _open(self, ignores_case: bool) -> None:
        if len(self.groups) > limits.FILTER_DEPTH:
            raise ValueError(f"its brackets are deeper than the limit of {limits.FILTER_DEPTH:,}")
        self.groups.append(_Group(ignores_case))

    def _repeated(self, steps: Steps, token: re.Match[str]) -> Steps:
        if token["sign"]:
            return repeated(steps, *_SIGNS[token["sign"]])
        least = int(token["least"])
        most = int(token["most"]) if token["most"] else None if token["comma"] else least
        if most is not None and most < least:
            raise ValueError(f"the numbers in {quote(token[0])} are the wrong way round")
        self._grow((len(steps) + 1) * max((most or least) - 1, 0))
        return repeated(steps, least, most)

    def _grow(self, steps: int) -> None:
        self._size += steps
        if self._size > limits.FILTER_STEPS:
            raise ValueError(f"written out, it is longer than the limit of {limits.FILTER_STEPS:,} steps")
