"""Columns and rows that their author may mean to be private. They are read, so the author must hear of it."""

import re
from collections.abc import Callable, Iterator, Sequence

from prelingc.diagnostics import quote
from prelingc.frontend.lines.pieces import Rows
from prelingc.frontend.tables.columns.arrangement import Arrangement
from prelingc.frontend.tables.columns.names import is_answer, says
from prelingc.frontend.tables.columns.privacy import Privacy, is_named_like, privacy_of, says_private
from prelingc.frontend.tables.columns.roles import stated_roles
from prelingc.frontend.tables.plan import Circumstances, Plan
from prelingc.frontend.tables.remedies import Proposal, Remedy, more_columns
from prelingc.ir.fields import ATTRIBUTES, ENTRY_FIELDS, HEADWORD, PRIVATE, SKIP
from prelingc.ir.layout import HIDDEN_FIELDS, PRIVATE_FIELDS
from prelingc.ir.properties import names_in
from prelingc.ir.text.cells import has_attribute
from prelingc.text.spans import Fault, Span, warning


def perhaps_private(plan: Plan, read: Sequence[Rows], known: Circumstances) -> Iterator[Fault | Proposal]:
    """Not of a column that `--columns` names."""
    arrangement, option = plan.arrangement, known.settings.columns
    if not arrangement or arrangement.is_verbatim:
        return
    header = plan.header or known.export.column_names
    settled = stated_roles(option, header, 1 << 30) if option else {}
    for field, (label, columns) in enumerate(
        zip([*ENTRY_FIELDS, *arrangement.labels], arrangement.sources, strict=True)
    ):
        for column in columns if field != HEADWORD else ():
            if column not in settled:
                name = "".join(header[column : column + 1]) or label
                yield from _Column(name, label, column, field, read, known, plan.kept).doubts(arrangement)


class _Column:
    def __init__(
        self,
        name: str,
        label: str,
        number: int,
        field: int,
        read: Sequence[Rows],
        known: Circumstances,
        kept: Remedy,
    ) -> None:
        self._name, self._label, self._number, self._field = name, label, number, field
        self._read, self._known, self._kept = read, known, kept

    def doubts(self, arrangement: Arrangement) -> Iterator[Fault | Proposal]:
        if is_named_like("publishing", self._name):
            yield from self._doubt_rows(lambda cell: says("no", cell))
        elif is_named_like("standing", self._name):
            yield from self._doubt_rows(says_private)
        elif privacy_of(self._name) is not Privacy.NONE and (cells := self._cells()):
            if not all(map(is_answer, cells)):
                if self._field not in arrangement.private_fields and not self._has_a_standing():
                    yield self._doubt_column(min(cells.values()))
            elif lines := [line for cell, line in cells.items() if says("yes", cell)]:
                yield self._doubt_marks(min(lines))

    def _cells(self) -> dict[str, int]:
        """Each text with the first line that has it, among the rows that are not private."""
        found: dict[bytes, int] = {}
        for rows in self._read:
            columns = rows.block.raw_columns()
            for row, cell in enumerate(columns[self._field] if self._field < len(columns) else ()):
                if (
                    cell
                    and cell not in found
                    and not has_attribute(columns[ATTRIBUTES][row].decode(), PRIVATE)
                ):
                    found[cell] = rows.line(row)
        return {cell.decode(): line for cell, line in found.items()}

    def _has_a_standing(self) -> bool:
        listings = (names_in(self._known.properties, each) for each in (PRIVATE_FIELDS, HIDDEN_FIELDS))
        return any(name.casefold() == self._label.casefold() for names in listings for name in names)

    def _doubt_rows(self, is_mark: Callable[[str], bool]) -> Iterator[Fault]:
        for cell, line in self._cells().items():
            if is_mark(cell):
                message = (
                    f"this row has {quote(cell, 30)} under {quote(self._name, 30)}, "
                    "which makes no row private; "
                    f'mark such rows in a column named "private", or {self._confirmation()}'
                )
                yield warning("perhaps-private", message, Span(line))
                return

    def _doubt_marks(self, line: int) -> Proposal:
        message = (
            f"this row is marked under {quote(self._name, 30)}, which makes no row private; "
            f"{self._confirmation()}, or keep such rows out with"
        )
        return Proposal(warning("perhaps-private", message, Span(line)), (self._given_to(PRIVATE),))

    def _doubt_column(self, line: int) -> Proposal:
        message = (
            f"{quote(self._name, 30)} may not be for readers, but is read like any column; "
            f'end its name with "(private)", or {self._confirmation()}, or leave it out with'
        )
        return Proposal(warning("perhaps-private", message, Span(line)), (self._given_to(SKIP),))

    def _confirmation(self) -> str:
        # The option has no way to hold these two signs in a label.
        label = " ".join(re.sub("[,=]", " ", self._label).split())
        return f"confirm that with {self._given_to(label).spelled()}"

    def _given_to(self, role: str) -> Remedy:
        return self._kept.plus(more_columns(self._known.settings.columns, f"{role}={self._number + 1}"))
