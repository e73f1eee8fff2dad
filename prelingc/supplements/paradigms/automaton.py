"""A regular expression as a list of steps, run without backtracking, so that no pattern can hang a build.

Filters describe the end of a word, so the steps read it from its last letter to its first.

The `regex` library cannot stand in. It backtracks: `b(a|aa)+` read backwards, or `(a|aa)+b` read forwards,
takes exponential time on a row of a's, and a timeout would make the verdict depend on the machine.
"""

from collections.abc import Callable
from itertools import chain
from typing import NamedTuple


class LetterStep(NamedTuple):
    """Takes one letter, if the test accepts it."""

    accepts: Callable[[str], object]


class Anchor(NamedTuple):
    """Goes on if the test accepts the letters before and after this place. A word's edge is ""."""

    accepts: Callable[[str, str], bool]


class Fork(NamedTuple):
    """Goes on at each of these distances at once."""

    distances: tuple[int, ...]


#: Distances are relative, so steps can be joined and copied as they are.
Steps = list[LetterStep | Anchor | Fork]


def sequence(parts: list[Steps]) -> Steps:
    return list(chain.from_iterable(reversed(parts)))


def either(choices: list[Steps]) -> Steps:
    if len(choices) == 1:
        return choices[0]
    size = sum(len(choice) + 1 for choice in choices)
    starts = []
    steps: Steps = []
    for choice in choices:
        starts.append(len(steps) + 1)
        steps += choice
        steps.append(Fork((size - len(steps),)))
    return [Fork(tuple(starts)), *steps]


def repeated(steps: Steps, least: int, most: int | None) -> Steps:
    optional: Steps = [Fork((1, len(steps) + 1)), *steps]
    if most is not None:
        return steps * least + optional * (most - least)
    again = Fork((1, -len(steps)))
    return [*steps * least, again] if least else [Fork((1, len(steps) + 2)), *steps, again]


def matches_end(steps: Steps, word: str) -> bool:
    waiting = [0]
    for place in range(len(word), -1, -1):
        before, after = word[place - 1 : place], word[place : place + 1]
        seen, following = set(), []
        while waiting:
            if (number := waiting.pop()) == len(steps):
                return True
            if number in seen:
                continue
            seen.add(number)
            match steps[number]:
                case Fork(distances):
                    waiting += [number + distance for distance in distances]
                case Anchor(accepts) if accepts(before, after):
                    waiting.append(number + 1)
                case LetterStep(accepts) if before and accepts(before):
                    following.append(number + 1)
        if not (waiting := following):
            break
    return False
