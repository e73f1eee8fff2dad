"""The tables of a Markdown text. Those with the same header are one table, cut by headings."""

import re
from collections.abc import Callable, Iterator
from functools import cache

from prelingc.frontend.tables.documents.document import Document, refused
from prelingc.text.spans import Span, error, warning

#: The line of dashes under a header.
RULE = re.compile(r"(?=[^|]*\|) *+\|? *+:?-++:? *+(?:\| *+:?-++:? *+)*+\|? *+$")
_BAR = re.compile(r"(?<!\\)\|")
_MARKUP = re.compile(r"[*_`\[\\]")
_TAG = re.compile(r"</?(?:strong|em|code|a)\b[^<>]*>")
_FENCES = ("```", "~~~")
# The library takes more than linear time on some runs of marks.
_LONGEST_STYLED_CELL = 5000


def read_markdown(text: str, wanted: str | None) -> Document:
    """`wanted` is a table's number. Without one, it is the largest."""
    by_header: dict[tuple[str, ...], Document] = {}
    for table in _tables(text):
        header = tuple(cell.casefold() for cell in table.rows[0])
        if (earlier := by_header.setdefault(header, table)) is not table:
            earlier.rows.extend(table.rows[1:])
            earlier.starts.extend(table.starts[1:])
    tables = {str(number): table for number, table in enumerate(by_header.values(), 1)}
    if not tables:
        return refused(error("not-a-table", "this Markdown has no table but in a block of code", Span(0, 0)))
    if wanted is not None and wanted not in tables:
        message = f"--sheet takes the number of a table in this file, from 1 to {len(tables)}"
        return refused(error("unknown-sheet", message, Span(0, 0)))
    number = wanted or max(tables, key=lambda each: len(tables[each].rows))
    table = tables[number]
    if not any(table.rows[0]):
        table = Document(table.rows[1:], table.starts[1:])
    if wanted is None and len(tables) > 1:
        message = (
            f"the file has tables with {len(tables)} different headers, and only the largest was read; "
            f"confirm that with --sheet {number}, or give another's number"
        )
        table = table._replace(faults=(warning("several-tables", message, Span(0, 0)),))
    return table


def _tables(text: str) -> Iterator[Document]:
    table = None
    above, above_start, start = "", 0, 0
    is_in_code = False
    for line in [*text.split("\n"), ""]:
        is_in_code ^= line.lstrip().startswith(_FENCES)
        if table and ("|" not in line or line.startswith("#")):
            yield table
            table = None
        elif table and not RULE.match(line):
            table.rows.append(_cells(line))
            table.starts.append(start)
        elif not table and not is_in_code and "|" in above and RULE.match(line):
            table = Document([[_TAG.sub("", cell) for cell in _cells(above)]], [above_start], has_header=True)
        above, above_start, start = line, start, start + len(line) + 1


def _cells(line: str) -> list[str]:
    """As HTML."""
    cells = [cell.strip().replace("\\|", "|") for cell in _BAR.split(line.strip().removeprefix("|"))]
    while cells and not cells[-1]:
        cells.pop()
    return [
        _renderer()(cell) if len(cell) < _LONGEST_STYLED_CELL and _MARKUP.search(cell) else cell
        for cell in cells
    ]


@cache
def _renderer() -> Callable[[str], str]:
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark").renderInline
