"""BFF's dividers, which parentheses hide."""

import re


def divided(text: str, divider: str) -> list[str]:
    """The parts of a text, with their comments."""
    parts, depth, start = [], 0, 0
    for mark in re.finditer(f"[(){divider}]", text):
        depth += (mark[0] == "(") - (mark[0] == ")")
        if mark[0] == divider and depth <= 0:
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [part.strip() for part in [*parts, text[start:]]]


def words_in(text: str) -> list[str]:
    """The words that a BFF reader finds in the text of a data line."""
    outside, depth = [], 0
    for piece in re.split("([()])", text):
        depth += (piece == "(") - (piece == ")")
        if depth <= 0 and piece not in "()":
            outside.append(piece)
    return [words for item in re.split("[;,]", "".join(outside)) if (words := " ".join(item.split()))]
