"""Which separator a file has, where nothing states it."""

import re
from collections import Counter
from functools import cached_property
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.frontend.lines.splitter import QUOTED, spell_separator
from prelingc.frontend.tables.columns.header import names_both_sides
from prelingc.frontend.tables.remedies import Proposal, Remedy
from prelingc.frontend.tables.settings import is_exact_header
from prelingc.text.spans import Fault, Span, error, warning

_NOT_A_ROW = re.compile(r'\s*"?(?:_|::|%preling)|[\s;,]*\Z', re.IGNORECASE)
_AFTER_HEADWORD = re.compile(r'"?headword"?([,;\t])')
_UNUSUAL_MARKS = ("|", " :: ", "::", " => ", " -> ", " = ", " - ", " – ", " — ", " : ", "=", ":")
# These are only tried where neither a comma nor a semicolon can be the separator.
_RARE_MARKS = ("#", "$", "@", "~", "^", "\\", "*", "%", "→", "\u3000", "，", "：", "—", "–", "/", "-")
_NEARLY_ALL = 0.9


class Guess(NamedTuple):
    separator: str
    doubt: Fault | Proposal | None = None
    is_readable: bool = True
    is_certain: bool = False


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
    is_silent = not (guess.doubt or guess.is_certain)
    if is_silent and sample.inherited and guess.separator != sample.inherited and sample.rows:
        message = (
            f"the rows are not separated by {spell_separator(sample.inherited)} as in the including file, "
            f"and were read with {spell_separator(guess.separator)}; if that is right, start the file with "
            f"the line {_declaration(guess.separator)}"
        )
        return guess._replace(doubt=warning("guessed-separator", message, sample.top))
    return guess


def _declaration(separator: str) -> str:
    return "%preling/utf-8/{tab}" if separator == "\t" else f"sep={separator}"


def _header_has_exact_names(sample: Sample) -> Guess | None:
    """Then no mark in the rows under it can mislead."""
    first = next((line for line in sample.lines if not _NOT_A_ROW.match(line)), "")
    found = _AFTER_HEADWORD.match(first)
    is_exact = found and is_exact_header(first.replace('"', "").split(found[1]))
    return Guess(found[1], is_certain=True) if found and is_exact else None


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
            return _perhaps_separated_by(mark, sample)
    return None


def _perhaps_separated_by(mark: str, sample: Sample) -> Guess:
    """A file that can be read as CSV is read so, as it always was."""
    remedies = (Remedy(separator=mark),)
    usual = [each for each in ";," if sample.share_with(each) == 1]
    if len(usual) == 1:
        message = (
            f"the fields were read as separated by {quote(usual[0])}, but it may be {quote(mark)}; "
            f'confirm the first with --separator "{usual[0]}", or else pass'
        )
        return Guess(usual[0], Proposal(warning("guessed-separator", message, sample.top), remedies))
    message = f"the fields seem to be separated by {quote(mark)}; if so, pass"
    return Guess(mark, Proposal(error("other-separator", message, sample.top), remedies), is_readable=False)


def _rare_mark_is_in_every_row(sample: Sample) -> Guess | None:
    for mark in _RARE_MARKS if len(sample.rows) > 1 else ():
        if sum(mark in row.strip(" " + mark) for row in sample.rows) >= _NEARLY_ALL * len(sample.rows):
            is_named = names_both_sides(sample.rows[0].split(mark))
            return Guess(mark) if is_named else _perhaps_separated_by(mark, sample)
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
            'both ";" and "," could separate the fields; say which in a first line such as sep=; or with'
        )
        remedies = tuple(Remedy(separator=mark) for mark in fitting)
        doubt = Proposal(error("ambiguous-separator", message, sample.top), remedies)
        return Guess(fitting[0], doubt, is_readable=False)
    return Guess(fitting[0]) if fitting else None


#: The first that gives an answer decides.
GUESSES = (
    _header_has_exact_names,
    _most_lines_have_tabs,
    _no_rows_but_padding,
    _tab_comes_before_the_inherited_one,
    _some_row_has_the_expected_one,
    _unusual_mark_comes_first,
    _comma_or_semicolon,
    _rare_mark_is_in_every_row,
)
