"""Rows and columns that a workbook hides. They are read, so the author must hear of it."""

from collections.abc import Iterator, Sequence

from prelingc.frontend.lines.pieces import Rows
from prelingc.frontend.tables.columns.advice import spelled_roles
from prelingc.frontend.tables.columns.roles import stated_roles
from prelingc.frontend.tables.grid import Grid
from prelingc.frontend.tables.plan import Circumstances, Plan
from prelingc.frontend.tables.remedies import Proposal, more_columns
from prelingc.ir.fields import ATTRIBUTES, ENTRY_FIELDS, PRIVATE, SKIP
from prelingc.ir.text.cells import has_attribute
from prelingc.text.spans import Fault, Span, warning


def hidden_rows(grid: Grid, read: Sequence[Rows], known: Circumstances) -> Iterator[Fault]:
    hidden = set(grid.hidden_lines)
    mark = known.export.origin.comment_mark
    for rows in read if hidden else ():
        for row, attributes in enumerate(rows.block.raw_columns()[ATTRIBUTES]):
            if (line := rows.line(row)) in hidden and not has_attribute(attributes.decode(), PRIVATE):
                remedy = f'type "{mark} " at the start of cell A{line}' if mark else "delete it"
                message = (
                    f"this row is hidden, but is read all the same; unhide it, or to keep it out, {remedy}"
                )
                yield warning("hidden-row", message, Span(line))


def hidden_columns(grid: Grid, plan: Plan, read: Sequence[Rows], known: Circumstances) -> Iterator[Proposal]:
    """Not those that `--columns` names, nor one that only marks the private rows."""
    if not grid.hidden_columns or not read:
        return
    option = known.settings.columns
    settled = set(stated_roles(option, plan.header, 1 << 30) if option else ())
    settled.update(plan.arrangement.private_columns if plan.arrangement else ())
    hidden = sorted(grid.hidden_columns.keys() - settled)
    roles = dict.fromkeys(hidden, SKIP)
    if not option and not plan.header:
        roles = _roles_by_position(plan, read) | roles
    remedy = plan.kept.plus(more_columns(option, spelled_roles(roles)))
    for column in hidden:
        message = "this column is hidden, but is read all the same; unhide it, or keep it out with"
        yield Proposal(warning("hidden-column", message, grid.hidden_columns[column]), (remedy,))


def _roles_by_position(plan: Plan, read: Sequence[Rows]) -> dict[int, str]:
    """`--columns` ends the reading by position, so it must name the columns that are in use."""
    filled = (
        field for rows in read[:1] for field, cells in enumerate(rows.block.raw_columns()) if any(cells)
    )
    return {
        column: ENTRY_FIELDS[field]
        for field in filled
        if field < len(ENTRY_FIELDS)
        for column in (plan.arrangement.sources[field] if plan.arrangement else [field])
    }
