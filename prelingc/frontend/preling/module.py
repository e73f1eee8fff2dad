"""Separate compilation: one file, decoded, parsed and checked alone."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, partial
from typing import NamedTuple

from prelingc.diagnostics import Severity, quote
from prelingc.frontend.lines.pieces import Piece, RowReader, Rows, packed, pieces_from
from prelingc.frontend.preling.dialect import Convention
from prelingc.frontend.preling.outline import Outline, read_outline
from prelingc.frontend.preling.rows import positional_rows
from prelingc.frontend.tables import foreign_marks
from prelingc.frontend.tables.hidden import hidden_columns, hidden_rows
from prelingc.frontend.tables.plan import Circumstances, Plan, Planner
from prelingc.frontend.tables.remedies import Proposal, Remedy, Trial, with_tried_remedies
from prelingc.frontend.tables.rows import TableRows, first_records
from prelingc.frontend.tables.settings import SettingOrigin
from prelingc.frontend.tables.totals import row_of_totals
from prelingc.frontend.tables.withheld import perhaps_private
from prelingc.ir.survey import Surveyor
from prelingc.ir.work import Mapper
from prelingc.text.spans import Fault, Span, error

# Past a few rows, these are a fault of the whole file.
_OF_MANY_ROWS = (
    "missing-separator",
    "draft-row",
    "extra-cell",
    "doubtful-comment",
    "hidden-row",
    "uncomputed-formula",
)
_FEW_ROWS = 5


class Module(NamedTuple):
    """Depends on nothing but the file's bytes and its `Convention`, so it can be cached."""

    outline: Outline
    rows: list[Rows]
    plan: Plan = Plan()


def compile_module(raw: bytes, given: Convention, surveyor: Surveyor, map_tasks: Mapper) -> Module:
    module, proposals = _compile(raw, given, surveyor, map_tasks)

    @cache
    def attempt(remedy: Remedy) -> Trial:
        return _outcome(*_compile(raw, _with_remedy(given, remedy), surveyor, map_tasks))

    faults = module.outline.faults + [with_tried_remedies(each, attempt) for each in proposals]
    has_own_lines = not module.outline.dialect.export.origin.is_document
    module.outline.faults[:] = _said_once(sorted(faults, key=lambda fault: fault.span), has_own_lines)
    return module


def _compile(
    raw: bytes, given: Convention, surveyor: Surveyor, map_tasks: Mapper
) -> tuple[Module, list[Proposal]]:
    outline, pieces, grid, proposals = read_outline(raw, given)
    splitter, export = outline.dialect.splitter, outline.dialect.export
    is_meant = (
        (given.is_meant and not export.origin.is_document)
        or export.origin is SettingOrigin.PRELING
        or bool(outline.properties or outline.includes)
    )
    stated = {each.name: each.value for each in outline.properties}
    known = Circumstances(given.table, export, is_meant, stated, grid.merged.keys(), bool(grid.name))
    planner = Planner(partial(first_records, pieces, splitter, export.origin), known)
    plan = planner.plan()

    def report(said: Iterable[Fault | Proposal]) -> None:
        for each in said:
            if isinstance(each, Proposal):
                proposals.append(each)
            else:
                outline.faults.append(each)

    report(planner.faults)
    pieces = [] if plan.first_line is None else pieces_from(pieces, plan.first_line)
    if plan.arrangement:
        reader: RowReader = TableRows(
            splitter, export, plan.arrangement, list(plan.header), grid.merged, pieces
        )
    else:
        reader = partial(positional_rows, splitter, allows_drafts=not is_meant)
    module = Module(outline, [], plan)
    for rows, found in map_tasks(partial(_compile_piece, reader, given, export.origin, surveyor), pieces):
        module.rows.extend(rows)
        outline.faults.extend(found)
    outline.faults.extend(hidden_rows(grid, module.rows, known))
    outline.faults.extend(row_of_totals(pieces, module.rows, splitter, export.origin))
    report(hidden_columns(grid, plan, module.rows, known))
    report(perhaps_private(plan, module.rows, known))
    return module, proposals


def _compile_piece(
    reader: RowReader, given: Convention, origin: SettingOrigin, surveyor: Surveyor, piece: Piece
) -> tuple[list[Rows], list[Fault]]:
    read = reader(piece)
    rows, faults = packed(read, given.table.split, surveyor), read.faults
    is_converted = origin in (SettingOrigin.TABFILE, SettingOrigin.ANKI, SettingOrigin.MARKDOWN)
    if not is_converted and given.table.origin is not SettingOrigin.PRELING:
        faults += foreign_marks.foreign_marks(piece, rows, origin)
    return rows, faults


def _with_remedy(given: Convention, remedy: Remedy) -> Convention:
    table = given.table._replace(
        columns=remedy.columns or given.table.columns,
        header=given.table.header if remedy.header is None else remedy.header,
        origin=remedy.origin or given.table.origin,
    )
    if remedy.separator:
        given = given._replace(separator=remedy.separator, is_separator_forced=True)
    return given._replace(table=table)


def _outcome(module: Module, proposals: Sequence[Proposal]) -> Trial:
    for fault, remedies in proposals:
        if fault.severity is Severity.ERROR:
            return Trial(fault._replace(message=fault.message.rpartition("; ")[0]), remedies)
    errors = [fault for fault in module.outline.faults if fault.severity is Severity.ERROR]
    seen: set[bytes] = set()
    for rows in module.rows:
        for each in rows.survey.findings:
            if each.severity is Severity.ERROR:
                errors.append(error(each.rule, each.message, Span(rows.line(each.row))))
        for row, word_id in enumerate(rows.block.word_ids.split(b"\n")):
            if word_id and word_id in seen:
                message = f"wordID {quote(word_id.decode())} is already used"
                errors.append(error("duplicate-word-id", message, Span(rows.line(row))))
            seen.add(word_id)
    return Trial(min(errors, key=lambda fault: fault.span, default=None))


def _said_once(faults: list[Fault], has_own_lines: bool) -> list[Fault]:
    counts = Counter(fault.rule for fault in faults)
    many = {rule for rule in _OF_MANY_ROWS if counts[rule] > _FEW_ROWS}
    kept, said = [], set()
    for fault in faults:
        if fault.rule in many and fault.rule not in said:
            others = f"{counts[fault.rule] - 1:,} more rows are like it"
            if has_own_lines:
                lines = [str(each.span.line) for each in faults if each.rule == fault.rule][1:6]
                others += f", the first on lines {', '.join(lines)}"
            fault = fault._replace(notes=(others,))
        if fault.rule not in said:
            kept.append(fault)
        if fault.rule in many or fault.rule in foreign_marks.RULES:
            said.add(fault.rule)
    return kept
