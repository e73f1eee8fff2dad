"""Which separator a file has, where nothing states it."""

import re
from collections import Counter
from functools import cached_property
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.frontend.preling.splitter import QUOTED
from prelingc.frontend.tables.header import names_both_sides
from prelingc.text.spans import Fault, Span, error, warning

_NOT_A_ROW = re.compile(r'\s*"?(?:_|::|%preling)|[\s;,]*\Z', re.IGNORECASE)
_UNUSUAL_MARKS = ("|", " :: ", "::", " => ", " -> ", " = ", " - ", " – ", " — ", " : ", "=", ":")
_NEARLY_ALL = 0.9


class Guess(NamedTuple):
    separator: str
    fault: Fault | None = None


class Sample:
    """A file's first lines, and the separator that it would have if they said nothing."""

    def __init__(self, lines: list[str], first_line: int, inherited: str | None) -> None:
        self.lines = lines
        self.top = Span(first_line)
        self.inherited = inherited
        self.expected = inherited or "\t"

    @cached_property
    def rows(self) -> list[str]:
        """The lines that are rows, with their quoted cells emptied."""
        text = "\n".join(line for line in self.lines if not _NOT_A_ROW.match(line))
        text = re.sub(rf"(?<![^\n\t;,]) ?{QUOTED}(?![^\n\t;,])", '""', text)
        rows = text.split("\n") if text else []
        return [row for row in rows if not row.startswith("# ")] or rows

    def share_with(self, mark: str) -> float:
        # A run of spaces before the first ";" is a tab that an editor has expanded.
        fits = (mark in row and "  " not in row.partition(mark)[0].strip() for row in self.rows)
        return sum(fits) / len(self.rows)

    def regularity(self, mark: str) -> float:
        """The share of the rows that have the mark equally often."""
        return max(Counter(row.count(mark) for row in self.rows).values()) / len(self.rows)

    def is_punctuation(self, mark: str) -> bool:
        """Prose has a space after a comma, and CSV has none."""
        text = "\n".join(self.rows)
        return text.count(mark + " ") >= _NEARLY_ALL * text.count(mark)


def guess_separator(sample: Sample) -> Guess:
    guess = next(filter(None, (attempt(sample) for attempt in GUESSES)), Guess(sample.expected))
    if sample.inherited and guess.separator != sample.inherited and sample.rows and not guess.fault:
        message = (
            f"the rows are not separated by {spell_separator(sample.inherited)} as in the including file, "
            f"and were read with {spell_separator(guess.separator)}; if that is right, start the file with "
            f"the line {_declaration(guess.separator)}"
        )
        return guess._replace(fault=warning("guessed-separator", message, sample.top))
    return guess


def _declaration(separator: str) -> str:
    return "%preling/utf-8/{tab}" if separator == "\t" else f"sep={separator}"


def _most_lines_have_tabs(sample: Sample) -> Guess | None:
    is_so = sample.expected == "\t" and 2 * sum("\t" in line for line in sample.lines) >= len(sample.lines)
    return Guess("\t") if is_so else None


def _no_rows_but_padding(sample: Sample) -> Guess | None:
    """A master that a spreadsheet has saved."""
    if sample.rows:
        return None
    endings = {line[-1] for line in sample.lines if line}
    is_padded = endings in ({";"}, {","}) and (not sample.inherited or sum(map(bool, sample.lines)) > 1)
    return Guess(endings.pop() if is_padded else sample.expected)


def _tab_comes_before_the_inherited_one(sample: Sample) -> Guess | None:
    is_so = sample.expected != "\t" and all(
        "\t" in row.partition(sample.expected)[0].strip() for row in sample.rows
    )
    return Guess("\t") if is_so else None


def _some_row_has_the_expected_one(sample: Sample) -> Guess | None:
    having = sum(sample.expected in row.strip(" " if sample.expected == "\t" else "") for row in sample.rows)
    is_stray_tab = (
        sample.expected == "\t"
        and 3 * having < len(sample.rows)
        and any(sample.share_with(mark) >= _NEARLY_ALL and not sample.is_punctuation(mark) for mark in ";,|")
    )
    return Guess(sample.expected) if having and not is_stray_tab else None


def _unusual_mark_comes_first(sample: Sample) -> Guess | None:
    """Under a header there is no doubt. Otherwise the mark could be text, so the author must say."""
    for mark in _UNUSUAL_MARKS:
        starts = [row.partition(mark)[0] for row in sample.rows if mark in row]
        if len(starts) < _NEARLY_ALL * len(sample.rows):
            continue
        if any(start.endswith(("http", "https")) for start in starts):
            continue
        is_first = sum(not re.search(r"[;,]\S", start) for start in starts) >= _NEARLY_ALL * len(starts)
        if is_first and not any(_is_plainly_csv(sample, other) for other in ";,"):
            if names_both_sides(sample.rows[0].split(mark)):
                return Guess(mark)
            message = f'the fields seem to be separated by {quote(mark)}; if so, pass --separator "{mark}"'
            return Guess(mark, error("other-separator", message, sample.top))
    return None


def _is_plainly_csv(sample: Sample, mark: str) -> bool:
    return sample.share_with(mark) == sample.regularity(mark) == 1 and not sample.is_punctuation(mark)


def _comma_or_semicolon(sample: Sample) -> Guess | None:
    fitting = [mark for mark in ";," if sample.share_with(mark) > 0.5]
    for is_likelier in (
        lambda mark: sample.share_with(mark) == 1,
        lambda mark: not sample.is_punctuation(mark),
        lambda mark: len(sample.rows) > 4 and sample.regularity(mark) >= _NEARLY_ALL,
    ):
        fitting = list(filter(is_likelier, fitting)) or fitting
    if len(fitting) > 1:
        message = (
            'both ";" and "," could separate the fields; say which with --separator ";" or --separator ",", '
            "or in a first line such as sep=;"
        )
        return Guess(fitting[0], error("ambiguous-separator", message, sample.top))
    return Guess(fitting[0]) if fitting else None


#: The first that gives an answer decides.
GUESSES = (
    _most_lines_have_tabs,
    _no_rows_but_padding,
    _tab_comes_before_the_inherited_one,
    _some_row_has_the_expected_one,
    _unusual_mark_comes_first,
    _comma_or_semicolon,
)


def spell_separator(separator: str) -> str:
    return "a tab" if separator == "\t" else quote(separator)
