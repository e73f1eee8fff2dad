"""Separate compilation: one file, decoded, parsed and checked alone."""

from collections import Counter
from functools import partial
from typing import NamedTuple

from prelingc.frontend.preling import foreign_marks
from prelingc.frontend.preling.dialect import Convention
from prelingc.frontend.preling.outline import Outline, read_outline
from prelingc.frontend.preling.rows import Piece, RowReader, Rows, packed, pieces_from, positional_rows
from prelingc.frontend.preling.table_rows import TableRows, first_records
from prelingc.frontend.tables.plan import Plan, Planner
from prelingc.frontend.tables.settings import SettingOrigin
from prelingc.ir.survey import Surveyor
from prelingc.ir.work import Mapper
from prelingc.text.spans import Fault

# Past so many rows, these are a fault of the whole file.
_MOST_OF_A_KIND = dict.fromkeys(("missing-separator", "draft-row", "extra-cell", "doubtful-comment"), 5)


class Module(NamedTuple):
    """Depends on nothing but the file's bytes and its `Convention`, so it can be cached."""

    outline: Outline
    rows: list[Rows]
    plan: Plan = Plan()


def compile_module(raw: bytes, given: Convention, surveyor: Surveyor, map_tasks: Mapper) -> Module:
    outline, pieces = read_outline(raw, given)
    splitter, export = outline.dialect.splitter, outline.dialect.export
    is_meant = (
        given.is_meant
        or export.origin is SettingOrigin.PRELING
        or bool(outline.properties or outline.includes)
    )
    planner = Planner(partial(first_records, pieces, splitter, export.origin), given.table, export, is_meant)
    plan = planner.plan()
    if plan.arrangement:
        reader: RowReader = TableRows(splitter, export, plan.arrangement, list(plan.header))
    else:
        reader = partial(positional_rows, splitter, allows_drafts=not is_meant)
    module = Module(outline, [], plan)
    faults = outline.faults + planner.faults
    pieces = [] if plan.first_line is None else pieces_from(pieces, plan.first_line)
    for rows, found in map_tasks(partial(_compile_piece, reader, given, export.origin, surveyor), pieces):
        module.rows.extend(rows)
        faults += found
    outline.faults[:] = _said_once(sorted(faults, key=lambda fault: fault.span))
    return module


def _compile_piece(
    reader: RowReader, given: Convention, origin: SettingOrigin, surveyor: Surveyor, piece: Piece
) -> tuple[list[Rows], list[Fault]]:
    records, numbers, faults = reader(piece)
    rows = packed(records, numbers, given.table.split, surveyor)
    if (
        origin not in (SettingOrigin.TABFILE, SettingOrigin.ANKI)
        and given.table.origin is not SettingOrigin.PRELING
    ):
        faults += foreign_marks.foreign_marks(
            piece,
            rows,
            takes_from=origin is not SettingOrigin.PRELING,
            has_hashes=origin is SettingOrigin.TABLE,
        )
    return rows, faults


def _said_once(faults: list[Fault]) -> list[Fault]:
    counts = Counter(fault.rule for fault in faults)
    many = {rule for rule, most in _MOST_OF_A_KIND.items() if counts[rule] > most}
    kept, said = [], set()
    for fault in faults:
        if fault.rule in many and fault.rule not in said:
            lines = [str(each.span.line) for each in faults if each.rule == fault.rule][1:6]
            others = (
                f"{counts[fault.rule] - 1:,} more rows are like it, the first on lines {', '.join(lines)}"
            )
            fault = fault._replace(notes=(others,))
        if fault.rule not in said:
            kept.append(fault)
        if fault.rule in many or fault.rule in foreign_marks.RULES:
            said.add(fault.rule)
    return kept
