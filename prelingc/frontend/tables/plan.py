"""Decides, from a table's first rows, how all of them are read."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.frontend.tables import advice
from prelingc.frontend.tables.arrangement import Arrangement, arrange
from prelingc.frontend.tables.exports import Export
from prelingc.frontend.tables.header import HeaderVerdict, find_header, first_full_row, names_both_sides
from prelingc.frontend.tables.looks import Column, columns_of, is_word_id
from prelingc.frontend.tables.names import is_role, understand
from prelingc.frontend.tables.roles import (
    HEADWORD,
    TRANSLATIONS,
    Casting,
    Roles,
    UnknownColumn,
    has_columns,
    names_a_column,
    stated_roles,
)
from prelingc.frontend.tables.settings import Record, SettingOrigin, TableSettings
from prelingc.ir.fields import WORD_ID
from prelingc.text.spans import Fault, Span, error, note, warning

_SAMPLE_ROWS = 400


class Plan(NamedTuple):
    #: None where the columns are in PRELING's own order.
    arrangement: Arrangement | None = None
    #: Rows start on this line. None if no row can be read.
    first_line: int | None = 0
    header: tuple[str, ...] = ()
    #: What the header implies, for a dictionary that does not say otherwise.
    properties: tuple[tuple[str, str], ...] = ()


class Planner:
    def __init__(
        self,
        first_records: Callable[[int], list[Record]],
        settings: TableSettings,
        export: Export,
        is_meant: bool,
    ) -> None:
        """`is_meant` says whether anything but its rows suggests that the file is PRELING."""
        self.faults: list[Fault] = []
        self._first_records = first_records
        self._settings = settings
        self._export = export
        self._is_meant = is_meant

    @cached_property
    def _records(self) -> list[Record]:
        return self._first_records(_SAMPLE_ROWS)

    def plan(self) -> Plan:
        settings, origin = self._settings, self._export.origin
        may_be_preling = not (settings.columns or origin.is_foreign)
        if (may_be_preling and self._starts_with_word_id()) or not self._records:
            return Plan()
        if may_be_preling and origin is SettingOrigin.PRELING:
            return self._as_specified()
        position = self._header_position()
        return self._by_position() if position is None and may_be_preling else self._by_name(position)

    def _starts_with_word_id(self) -> bool:
        """The quick way to know PRELING, which spares large projects all the guessing below."""
        word_id = "".join(first.cell(WORD_ID) for first in self._first_records(1))
        is_numbered = is_word_id(word_id) and not word_id.isalpha() and not word_id.isdecimal()
        return self._is_meant and is_numbered and not is_role(word_id)

    def _as_specified(self) -> Plan:
        first, *others = self._records
        may_be_header = others and self._settings.header is not False and not first.is_literal
        if not may_be_header or not names_both_sides(first.cells):
            return self._by_position()
        return self._by_name(0) if self._settings.header else self._refuse_column_names(first)

    def _refuse_column_names(self, row: Record) -> Plan:
        message = (
            'this looks like the names of the columns; start the line with "_" to skip it, or with a space '
            "if it is an entry, or pass --header to read the columns by name"
        )
        self.faults.append(error("title-line", message, Span(row.line)))
        return Plan(first_line=row.line + 1)

    def _header_position(self) -> int | None:
        settings, records = self._settings, self._records
        if settings.columns and names_a_column(settings.columns) and not self._export.column_names:
            fitting = (
                n for n, record in enumerate(records[:10]) if has_columns(settings.columns, record.cells)
            )
            return next(fitting, first_full_row(records))
        if settings.header is False or (settings.header is None and self._export.is_marked):
            return None
        position, verdict = find_header(records)
        if self._is_meant and not any(map(understand, records[position].cells)):
            # In PRELING it takes a known name to turn an entry into a header.
            verdict = min(verdict, HeaderVerdict.LIKELY_HEADER)
        if settings.header or (verdict is HeaderVerdict.HEADER and not records[position].is_literal):
            return position
        row = records[position]
        if (
            verdict is HeaderVerdict.ENTRY
            or row.is_literal
            or (self._is_meant and verdict is HeaderVerdict.PERHAPS_HEADER)
        ):
            return None
        is_header = verdict is HeaderVerdict.LIKELY_HEADER and not self._is_meant
        taken, other = ("the names of the columns", "an entry")[:: 1 if is_header else -1]
        agreeing, disagreeing = ("--header", "--no-header")[:: 1 if is_header else -1]
        message = (
            f"this row was read as {taken}, but may be {other}; "
            f"pass {agreeing} if that is right, or else {disagreeing}"
        )
        self.faults.append(warning("doubtful-header", message, Span(row.line)))
        return position if is_header else None

    def _by_position(self) -> Plan:
        plan = self._without_title()
        columns = columns_of([row for row in self._records if row.line >= (plan.first_line or 0)])
        cause, is_certain = advice.why_not_preling(columns, self._is_meant)
        if not cause or (self._export.origin is SettingOrigin.PRELING and not is_certain):
            return plan
        if is_certain:
            return self._give_up(cause, Casting({}, (), columns).roles, (), columns)
        option = advice.suggested_option(Casting({}, (), columns).roles, columns)
        message = (
            f"{cause}, yet the columns were read in PRELING's order; confirm that with --from preling, "
            f"or say what they are, as in {option}"
        )
        self._add(warning("doubtful-columns", message, self._top), (), columns)
        return plan

    def _without_title(self) -> Plan:
        first, *others = self._records
        is_alone = len(first.cells) == 1 and first.is_padded and not first.is_literal
        may_have_title = (
            self._settings.header is not False and self._export.origin is not SettingOrigin.PRELING
        )
        if not (may_have_title and is_alone and others):
            return Plan()
        if first.cells[0].count(" ") < 2 and others[0].line == first.line + 1:
            return Plan()
        message = (
            'this looks like a title; start the line with "_" to skip it, or with a space if it is an entry'
        )
        self.faults.append(error("title-line", message, Span(first.line)))
        return Plan(first_line=first.line + 1)

    def _by_name(self, position: int | None) -> Plan:
        rows = self._records if position is None else self._records[position + 1 :]
        header = self._export.column_names if position is None else self._records[position].cells
        columns = columns_of(rows, len(header))
        if len(columns) > limits.EXTENSION_FIELDS:
            message = f"this table has {len(columns):,} columns; the limit is {limits.EXTENSION_FIELDS:,}"
            self.faults.append(error("limit-exceeded", message, self._top))
            return Plan(first_line=None)
        if position is not None and 2 * sum(len(row.cells) > len(header) for row in rows) <= len(rows):
            columns = columns[: len(header)]
        try:
            option = self._settings.columns
            stated = stated_roles(option, header, len(columns)) if option else {}
        except UnknownColumn as problem:
            self._add(error("unknown-column", str(problem), self._top), header, columns)
            return Plan(first_line=None)
        casting = Casting(self._export.with_own_roles(stated, len(columns), bool(header)), header, columns)
        is_settled = not casting.is_guess or HEADWORD in stated.values() or self._export.is_marked
        if not is_settled or HEADWORD not in casting.roles.values():
            cause = "nothing tells for certain which columns hold the headwords and the translations"
            return self._give_up(cause, casting.roles, header, columns)
        arrangement = arrange(casting.roles, header, len(columns), self._export.own_fields)
        if position is not None or len(columns) > 2:
            self._say_how(arrangement, position, header)
        first_line = 0 if position is None else self._records[position].line + 1
        return Plan(arrangement, first_line, tuple(header), tuple(_languages(casting).items()))

    def _say_how(self, arrangement: Arrangement, position: int | None, header: Sequence[str]) -> None:
        message = advice.reading(arrangement, header)
        if position:
            message += f"; {quote(self._records[0].cells[0], 30)} and all else above the header is left out"
        self.faults.append(note("columns", message, Span(0, 0)))

    def _give_up(self, cause: str, roles: Roles, header: Sequence[str], columns: Sequence[Column]) -> Plan:
        option = advice.suggested_option(roles, columns)
        message = f"{cause}; say which column is what, as in {option}"
        self._add(error("unclear-columns", message, self._top), header, columns)
        return Plan(first_line=None)

    def _add(self, fault: Fault, header: Sequence[str], columns: Sequence[Column]) -> None:
        self.faults.append(fault._replace(notes=advice.column_list(header, columns)))

    @property
    def _top(self) -> Span:
        return Span(self._records[0].line)


def _languages(casting: Casting) -> dict[str, str]:
    properties = {}
    for side, field in enumerate((HEADWORD, TRANSLATIONS), 1):
        tag, name = casting.language_of(field)
        if tag:
            properties[f"langIso{side}"] = f"639-1:{tag}" if len(tag) == 2 else tag
        if name:
            properties[f"langName{side}"] = name
    return properties
