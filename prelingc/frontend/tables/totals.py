"""The row of totals that people put under a sheet. It is read as an entry, so the author must hear of it."""

import re
from collections.abc import Iterator, Sequence

from prelingc.diagnostics import quote
from prelingc.frontend.lines.pieces import Piece, Rows
from prelingc.frontend.lines.splitter import BREAK_BYTE, Splitter
from prelingc.frontend.tables.cells import trimmed
from prelingc.frontend.tables.settings import SettingOrigin
from prelingc.text.spans import Fault, Span, warning

_TOTALS = (
    "total|totals|grand total|total général|totale|totaal|totalt|sum|summa|summe|gesamt|insgesamt|celkem|"
    "razem|toplam|jumlah|yhteensä|итого|всего|общо|合計|合计|总计|합계|المجموع"
)
# "Total", "Total: 25" or "Total words:", and then nothing but numbers.
_LABEL = re.compile(rf"(?:{_TOTALS})(?: words| entries|(?: \w+){{1,2}} ?:)? ?:? ?[\d,. ]*", re.IGNORECASE)
_COUNT = re.compile(r"\d[\d,. \xa0]*(?:%|words|entries)?")


def row_of_totals(
    pieces: Sequence[Piece], read: Sequence[Rows], splitter: Splitter, origin: SettingOrigin
) -> Iterator[Fault]:
    if not read or origin not in (SettingOrigin.UNKNOWN, SettingOrigin.TABLE, SettingOrigin.MARKDOWN):
        return
    number = read[-1].line(read[-1].block.size - 1)
    line = _line_numbered(number, pieces)
    first, *others = list(filter(None, map(trimmed, splitter.split(line)))) or [""]
    is_total = _LABEL.fullmatch(first[:100].strip("*")) and all(
        _COUNT.fullmatch(cell.strip("*")) for cell in others
    )
    if is_total and not line.startswith((" ", '" ')) and number != read[0].line(0):
        skipping = f'start the line with "{origin.comment_mark} "' if origin.comment_mark else "delete it"
        message = (
            f"{quote(first)} looks like a total, but is read as an entry; to keep it out, {skipping}, "
            "or if it is an entry, give it a translation in words"
        )
        yield warning("total-row", message, Span(number, 1, len(line)))


def _line_numbered(number: int, pieces: Sequence[Piece]) -> str:
    """Counted from the end of its piece, near which it stands."""
    piece = next(each for each in reversed(pieces) if each.line <= number)
    data = piece.data.replace(BREAK_BYTE, b"\n") if BREAK_BYTE in piece.data else piece.data
    below = piece.line + data.count(b"\n") - number
    return data.rsplit(b"\n", below + 1)[-1 - below].decode()
