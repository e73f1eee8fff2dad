"""`--split`: other marks than `;` between translations."""

import re
from collections.abc import Iterator
from functools import cache

from prelingc.diagnostics import Severity, quote
from prelingc.ir.block import Block, block_of
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.fields import SHORT
from prelingc.ir.text.markup import TAG

OPENING, CLOSING = "([{（［【「", ")]}）］】」"
_SAMPLE_WORDS = 500


@cache
def _landmarks(marks: str) -> re.Pattern[str]:
    # A mark between two digits is part of a number, as in 1,000 and 1/2.
    mark = f"[{re.escape(marks)}]"
    return re.compile(rf"{TAG.pattern}|[{re.escape(OPENING + CLOSING)}]|(?<!\d){mark}|{mark}(?!\d)")


def split_translations(cell: str, marks: str) -> str:
    """Puts `;` for each mark that stands outside brackets and tags."""
    parts = []
    depth = start = 0
    for found in _landmarks(marks).finditer(cell):
        if found[0] in OPENING:
            depth += 1
        elif found[0] in CLOSING:
            depth = max(depth - 1, 0)
        elif len(found[0]) == 1 and not depth:
            parts.append(cell[start : found.start()])
            start = found.end()
    if not parts:
        return cell
    return ";".join(item for part in [*parts, cell[start:]] if (item := part.strip(" "))) or cell


def with_split_translations(block: Block, marks: str) -> Block:
    columns = block.raw_columns()
    columns[SHORT] = [split_translations(cell.decode(), marks).encode() for cell in columns[SHORT]]
    return block_of(columns)


def unsplit_translations(reverse: Dictionary) -> Iterator[Finding]:
    """Where many headwords of a reverse dictionary look like lists, says how to have them split."""
    words = [
        word
        for block in reverse.blocks
        for word in block.headwords.split(b"\n", _SAMPLE_WORDS)[:_SAMPLE_WORDS]
    ]
    for mark in ",/，、":
        having = (word.decode() for word in words if mark.encode() in word)
        lists = [word for word in having if split_translations(word, mark) != word]
        if 20 * len(lists) > len(words):
            message = (
                f"translations such as {quote(lists[0])} each became one headword; "
                f'if "{mark}" separates them, pass --split "{mark}"'
            )
            yield Finding(message, rule="unsplit-translations", severity=Severity.NOTE)
