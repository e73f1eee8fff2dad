"""The text of one cell of a table."""

import re

from prelingc.ir.text.html import HTML_TAGS
from prelingc.ir.text.markup import TAG

_OUTER_SPACE = " \t\xa0\u3000"
BREAKS = re.compile(r" *(?:<br> *)+")


def trimmed(cell: str) -> str:
    """Without the spaces and line breaks that are left unseen around a spreadsheet's cell."""
    cell = cell.strip(_OUTER_SPACE)
    if "<br>" not in cell:
        return cell
    lines = cell.split("<br>")
    filled = [number for number, line in enumerate(lines) if line.strip(_OUTER_SPACE)]
    return "<br>".join(lines[filled[0] : filled[-1] + 1]).strip(_OUTER_SPACE) if filled else ""


def storable_label(label: str) -> str:
    """LING's lists have no way to hold every mix of quotes."""
    return " ".join(BREAKS.sub(" ", label).replace('"', "”").split())


def with_brackets_as_text(cell: str) -> str:
    """For what only looks like a tag, such as an infix. LING has no escape, but an empty tag cuts it."""
    return TAG.sub(lambda tag: tag[0] if _is_real(tag) else f"<<b/>{tag[0][1:]}", cell)


def with_brackets_as_guillemets(headword: str) -> str:
    """Likewise for a headword, which can hold no tag at all."""
    return TAG.sub(lambda tag: tag[0] if _is_real(tag) else f"‹{tag[0][1:-1]}›", headword)


def _is_real(tag: re.Match[str]) -> bool:
    return tag["name"].lower() in HTML_TAGS
