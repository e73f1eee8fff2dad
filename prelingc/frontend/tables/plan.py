"""Decides, from a table's first rows, how all of them are read."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from itertools import chain, repeat
from typing import NamedTuple

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.frontend.tables.columns import advice
from prelingc.frontend.tables.columns.arrangement import Arrangement, arrange
from prelingc.frontend.tables.columns.header import (
    HeaderVerdict,
    could_be_entries,
    find_header,
    first_full_row,
    judge,
    names_both_sides,
    stands_out_with_a_name,
)
from prelingc.frontend.tables.columns.looks import Column, columns_of, is_word_id
from prelingc.frontend.tables.columns.names import is_role, understand
from prelingc.frontend.tables.columns.privacy import is_plainly_private
from prelingc.frontend.tables.columns.roles import (
    HEADWORD,
    TRANSLATIONS,
    ColumnRoles,
    Roles,
    UnknownColumn,
    has_columns,
    names_a_column,
    stated_roles,
)
from prelingc.frontend.tables.exports import Export
from prelingc.frontend.tables.remedies import Proposal, Remedy, more_columns
from prelingc.frontend.tables.settings import Record, SettingOrigin, TableSettings, is_exact_header
from prelingc.ir.fields import ENTRY_FIELDS, PRIVATE, SENSE, SKIP, WORD_ID
from prelingc.ir.layout import HIDDEN_FIELDS, PRIVATE_FIELDS
from prelingc.ir.properties import Properties, list_of, names_in
from prelingc.text.spans import Fault, Span, error, note, warning

_SAMPLE_ROWS = 400
_WHOLE_FILE = Span(0, 0)


class Plan(NamedTuple):
    #: None where the columns are in PRELING's own order.
    arrangement: Arrangement | None = None
    #: Rows start on this line. None if no row can be read.
    first_line: int | None = 0
    header: tuple[str, ...] = ()
    #: What the header implies, for a dictionary that does not say otherwise.
    properties: tuple[tuple[str, str], ...] = ()
    #: What must go with any `--columns` that a message proposes, for the header to stay one.
    kept: Remedy = Remedy()


class Circumstances(NamedTuple):
    """What is known of a file besides its rows."""

    settings: TableSettings
    export: Export
    #: Whether anything but its rows suggests that the file is PRELING.
    is_meant: bool
    #: Those that it states itself.
    properties: Properties
    merged_columns: Collection[int]
    is_workbook: bool


class Planner:
    def __init__(self, first_records: Callable[[int], list[Record]], known: Circumstances) -> None:
        self.faults: list[Fault | Proposal] = []
        self._first_records = first_records
        self._kept = Remedy()
        self._settings, self._export, self._is_meant = known.settings, known.export, known.is_meant
        self._properties, self._labels = known.properties, list_of(known.properties, "extFieldList")
        self._merged_columns, self._is_workbook = known.merged_columns, known.is_workbook

    @cached_property
    def _records(self) -> list[Record]:
        return self._first_records(_SAMPLE_ROWS)

    def plan(self) -> Plan:
        settings, origin = self._settings, self._export.origin
        if self._is_verbatim:
            return self._by_name(0)
        may_be_preling = not (settings.columns or origin.is_foreign)
        if (may_be_preling and self._starts_with_word_id()) or not self._records:
            return Plan()
        if may_be_preling and origin is SettingOrigin.PRELING:
            return self._as_specified()
        position = self._header_position()
        return self._by_position() if position is None and may_be_preling else self._by_name(position)

    @cached_property
    def _is_verbatim(self) -> bool:
        """Whether this is a table as prelingc writes them, which must read back exactly."""
        may_have_header = self._settings.header is not False and self._export.origin is SettingOrigin.UNKNOWN
        if "extFieldCount" not in self._properties or not may_have_header:
            return False
        return any(is_exact_header(first.cells) and not first.is_literal for first in self._first_records(1))

    def _starts_with_word_id(self) -> bool:
        """The quick way to know PRELING, which spares large projects all the guessing below."""
        word_id = "".join(first.cell(WORD_ID) for first in self._first_records(1))
        is_numbered = is_word_id(word_id) and not word_id.isalpha() and not word_id.isdecimal()
        return self._is_meant and is_numbered and not is_role(word_id)

    def _as_specified(self) -> Plan:
        first, *others = self._records
        may_be_header = others and self._settings.header is not False and not first.is_literal
        if may_be_header and names_both_sides(first.cells):
            if self._settings.header:
                return self._by_name(0)
            if judge(first, others) is HeaderVerdict.HEADER:
                self._doubt_header(first, is_header=False)
        return self._by_position()

    def _header_position(self) -> int | None:
        settings, records = self._settings, self._records
        if self._export.origin.is_document and (self._export.has_header or settings.header):
            return None if settings.header is False and self._export.origin is SettingOrigin.MARKDOWN else 0
        if settings.columns and names_a_column(settings.columns) and not self._export.column_names:
            fitting = (
                n for n, record in enumerate(records[:10]) if has_columns(settings.columns, record.cells)
            )
            return next(fitting, first_full_row(records))
        if settings.header is False or (settings.header is None and self._export.is_marked):
            return None
        position, verdict = find_header(records)
        row = records[position]
        if settings.header:
            return position
        if self._is_meant and not any(map(understand, row.cells)):
            # In PRELING it takes a known name to turn an entry into a header.
            verdict = min(verdict, HeaderVerdict.LIKELY_HEADER)
        least_doubt = HeaderVerdict.LIKELY_HEADER if self._is_meant else HeaderVerdict.PERHAPS_HEADER
        if row.is_literal:
            return None
        if verdict < least_doubt:
            if self._is_meant and stands_out_with_a_name(row, records[position + 1 :]):
                self._doubt_header(row, is_header=False)
            return None
        if verdict is HeaderVerdict.HEADER:
            self._doubt_what_preling_reads_otherwise(position)
            return position
        is_header = self._is_better_as_header(position, verdict)
        self._doubt_header(row, is_header)
        if is_header and verdict is HeaderVerdict.PERHAPS_HEADER:
            # With `--columns` the file would build without a header, and so be read without one.
            self._kept = Remedy(header=True)
        return position if is_header else None

    def _doubt_what_preling_reads_otherwise(self, position: int) -> None:
        """The header is plain, but the file could also be PRELING, in which other rows would be entries."""
        if self._is_workbook or self._settings.columns or self._export.origin is not SettingOrigin.UNKNOWN:
            return
        header, above = self._records[position], self._records[:position]
        if header.cells[0] == "_id":
            problem = 'this row was read as the names of the columns, but its "_" may make it a comment'
        elif above and could_be_entries(above, header):
            word = next(filter(None, above[0].cells))
            problem = f"{quote(word, 30)} stands above the header and is left out, but may be an entry"
        else:
            return
        message = f"{problem}; pass --header if that is right, or else"
        self._propose(warning("doubtful-header", message, self._top), Remedy(header=False))

    def _is_better_as_header(self, position: int, verdict: HeaderVerdict) -> bool:
        """In doubt, the reading that gives a dictionary is better than one that gives none."""
        header = self._records[position].cells
        if self._is_meant and not names_both_sides(header):
            return False
        is_likely = verdict is HeaderVerdict.LIKELY_HEADER
        if self._settings.columns or self._export.origin.is_foreign:
            return is_likely
        doubt = advice.why_not_preling(columns_of(self._records), self._records, self._is_meant)
        columns = columns_of(self._records[position + 1 :], len(header))
        can_name = not ColumnRoles({}, header, columns[: len(header)]).is_guess
        return (is_likely or can_name) if doubt and doubt.is_fatal else (is_likely and can_name)

    def _doubt_header(self, row: Record, is_header: bool) -> None:
        if is_header:
            taken, other, agreeing = "the names of the columns", "an entry", "--header"
        else:
            taken, other, agreeing = "an entry", "the names of the columns", "--no-header"
            if name := next(filter(is_plainly_private, row.cells), None):
                taken += f" (so what stands under {quote(name, 30)} is published)"
        message = (
            f"this row was read as {taken}, but may be {other}; pass {agreeing} if that is right, or else"
        )
        self._propose(warning("doubtful-header", message, Span(row.line)), Remedy(header=not is_header))

    def _by_position(self) -> Plan:
        plan = self._without_title()
        rows = [row for row in self._records if row.line >= (plan.first_line or 0)]
        columns = columns_of(rows)
        is_specified = self._export.origin is SettingOrigin.PRELING
        margin = 0 if self._is_meant else next((n for n, each in enumerate(columns) if each.cells), 0)
        inner = [row._replace(cells=row.cells[margin:]) for row in rows]
        doubt = advice.why_not_preling(columns[margin:], inner, self._is_meant)
        if doubt and (doubt.is_fatal or not is_specified):
            by_looks = advice.roles_by_looks(columns[margin:], inner)
            roles = ColumnRoles({margin + n: role for n, role in by_looks.items()}, (), columns).roles
            if doubt.is_fatal:
                return self._give_up(doubt.cause, roles, (), columns)
            self._doubt_order(doubt.cause, roles, columns, margin)
        elif not self._is_meant and sum(each.filled > 0.5 for each in columns[margin : margin + 3]) == 3:
            message = f"{advice.reading_by_position(columns, margin)}; --columns or a header changes that"
            self.faults.append(note("columns", message, _WHOLE_FILE))
        if self._is_meant or not (margin or 0 in self._merged_columns):
            return plan
        roles = dict.fromkeys(range(margin), SKIP) | dict(enumerate(ENTRY_FIELDS, margin))
        return plan._replace(arrangement=arrange(roles, (), len(columns), self._reserved(roles)))

    def _doubt_order(self, cause: str, roles: Roles, columns: Sequence[Column], margin: int) -> None:
        in_order = {n: field for n, field in enumerate(ENTRY_FIELDS, margin) if n < len(columns)}
        confirmation = f"--columns {advice.spelled_roles(in_order)}" if margin else "--from preling"
        message = (
            f"{cause}, yet the columns were read in PRELING's order: "
            f"{advice.reading_by_position(columns, margin)}. Confirm that with {confirmation}, "
            "or say what they are, as in"
        )
        remedy = Remedy(columns=advice.suggested_columns(roles, columns))
        self._propose(warning("doubtful-columns", message, self._top), remedy)

    def _without_title(self) -> Plan:
        first, *others = self._records
        filled = list(filter(None, first.cells))
        is_alone = len(filled) == 1 and first.is_padded and not first.is_literal
        may_have_title = (
            self._settings.header is not False and self._export.origin is not SettingOrigin.PRELING
        )
        if not (may_have_title and is_alone and others):
            return Plan()
        if len(first.cells) > 1 and any(row.cells[0] for row in others):
            return Plan()
        if filled[0].count(" ") < 2 and others[0].line == first.line + 1:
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
        width = len(columns)
        if position is not None and 2 * sum(len(row.cells) > len(header) for row in rows) <= len(rows):
            columns = columns[: len(header)]
        try:
            option = self._settings.columns
            stated = stated_roles(option, header, width) if option else {}
        except UnknownColumn as problem:
            notes = advice.column_list(header, columns)
            self.faults.append(error("unknown-column", str(problem), self._top)._replace(notes=notes))
            return Plan(first_line=None)
        own_roles = self._export.with_own_roles(stated, len(columns), bool(header))
        found = ColumnRoles(own_roles, header, columns, self._labels, self._is_verbatim)
        is_settled = not found.is_guess or HEADWORD in stated.values() or self._export.is_marked
        if not is_settled or HEADWORD not in found.roles.values():
            cause = "nothing tells for certain which columns hold the headwords and the translations"
            return self._give_up(cause, found.best_guess(), header, columns)
        if self._is_verbatim:
            self.faults += self._renamed_columns(header, found.roles)
        reserved = self._reserved(found.roles)
        watched = found.marks_of_privacy()
        declared = found.labelled if self._is_verbatim else set()
        arrangement = arrange(
            found.roles, header, len(columns), reserved, found.links_by_word, watched, declared
        )._replace(is_verbatim=self._is_verbatim)
        arrangement = arrangement.with_private(found.private)
        if position:
            self._doubt_marks_above(position, found, stated)
        is_plain = not position and advice.has_plain_names(arrangement, header, declared)
        if not is_plain and (position is not None or len(columns) > 2):
            self._say_how(arrangement, position, header, columns, found)
        first_line = 0 if position is None else self._records[position].line + 1
        return Plan(arrangement, first_line, tuple(header), tuple(_languages(found).items()), self._kept)

    def _doubt_marks_above(self, position: int, found: ColumnRoles, stated: Roles) -> None:
        """A header may have two rows, and only the lower one is read."""
        for record in self._records[:position]:
            for column, cell in enumerate(record.cells):
                is_read = found.roles.get(column) not in (None, HEADWORD, PRIVATE, SKIP)
                if is_read and column not in (*stated, *found.private) and is_plainly_private(cell):
                    message = (
                        f"{quote(cell, 30)} stands above the header, where it makes no column private; "
                        'end the name of each such column with "(private)", or leave this one out with'
                    )
                    remedy = more_columns(self._settings.columns, f"{SKIP}={column + 1}")
                    self._propose(
                        warning("perhaps-private", message, Span(record.line)), self._kept.plus(remedy)
                    )

    def _renamed_columns(self, header: Sequence[str], roles: Roles) -> Iterator[Fault]:
        """A hidden or private field is known by its name, so under a new one it would be published."""
        declared = {*ENTRY_FIELDS, *(label.strip(" ") for label in self._labels)}
        new = [
            cell
            for number, cell in enumerate(header)
            if cell and cell not in declared and roles.get(number) not in (PRIVATE, SKIP)
        ]
        gone = declared - {*header, *roles.values()}
        for listing, rule, fault in (
            (PRIVATE_FIELDS, "unknown-private-field", error),
            (HIDDEN_FIELDS, "unknown-field", warning),
        ):
            for name in names_in(self._properties, listing) if new else ():
                if name in gone:
                    message = (
                        f"{listing} names {quote(name)}, which has no column, and {quote(new[0])} is new; "
                        "if it was renamed, rename it in that property too, or else take it out of there"
                    )
                    yield fault(rule, message, self._top)

    def _reserved(self, roles: Roles) -> tuple[str, ...]:
        """The fields that may be filled without a column."""
        has_merged_headwords = any(roles.get(column) == HEADWORD for column in self._merged_columns)
        return (*self._export.own_fields, SENSE) if has_merged_headwords else self._export.own_fields

    def _say_how(
        self,
        arrangement: Arrangement,
        position: int | None,
        header: Sequence[str],
        columns: Sequence[Column],
        found: ColumnRoles,
    ) -> None:
        message = advice.reading(arrangement, header, {n for n, each in enumerate(columns) if not each.cells})
        if position:
            title = next(filter(None, self._records[0].cells))
            message += f"; {quote(title, 30)} and all else above the header is left out"
        if (other := found.passed_over) is not None:
            taken = arrangement.sources[0][0]
            confirmation, what = Remedy(columns=f"headword={taken + 1}"), "headwords"
            remedy = Remedy(columns=advice.spelled_roles({other: HEADWORD, taken: TRANSLATIONS}))
        elif (other := found.likelier_translations) is not None and any(header[other : other + 1]):
            confirmation, what = self._with_translations(arrangement.sources[1]), TRANSLATIONS
            remedy = self._with_translations([other])
        else:
            self.faults.append(note("columns", message, _WHOLE_FILE))
            return
        message += (
            f". Confirm that with {self._kept.plus(confirmation).spelled()}, "
            f"or if the {what} are in {quote(header[other], 30)}, pass"
        )
        self._propose(warning("doubtful-columns", message, self._top), self._kept.plus(remedy))

    def _with_translations(self, columns: Sequence[int]) -> Remedy:
        added = advice.spelled_roles(dict.fromkeys(columns, TRANSLATIONS))
        return more_columns(self._settings.columns, added)

    def _give_up(self, cause: str, roles: Roles, header: Sequence[str], columns: Sequence[Column]) -> Plan:
        fault = error("unclear-columns", f"{cause}; say which column is what, as in", self._top)
        # To name a private column as a side would publish it.
        public = [
            Column([], 0) if is_plainly_private(name) else column
            for column, name in zip(columns, chain(header, repeat("")), strict=False)
        ]
        remedy = Remedy(columns=advice.suggested_columns(roles, public))
        self._propose(fault._replace(notes=advice.column_list(header, columns)), remedy)
        return Plan(first_line=None)

    def _propose(self, fault: Fault, remedy: Remedy) -> None:
        self.faults.append(Proposal(fault, (remedy,)))

    @property
    def _top(self) -> Span:
        return Span(self._records[0].line)


def _languages(found: ColumnRoles) -> dict[str, str]:
    properties = {}
    for side, field in enumerate((HEADWORD, TRANSLATIONS), 1):
        tag, name = found.language_of(field)
        if tag:
            properties[f"langIso{side}"] = f"639-1:{tag}" if len(tag) == 2 else tag
        if name:
            properties[f"langName{side}"] = name
    return properties
