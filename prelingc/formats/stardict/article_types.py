"""Each type of StarDict article as HTML."""

import re
from collections.abc import Iterator

from prelingc.formats.articles.html import HTML

_XDXF = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"<k>[^<]*</k>", ""),
        (r"<tr>([^<]*)</tr>", r"<br>[\1]<br>"),
        (r"<kref(?: [^<>]*)?>([^<]*)</kref>", r'<a href="bword://\1">\1</a>'),
        (r"<rref(?: [^<>]*)?>([^<]*)</rref>", r'<img src="\1">'),
        (r"<(/?)(?:abbr|abr|gr|pos|ex|co)(?: [^<>]*)?>", r"<\1i>"),
        (r"</?(?:def|deftext|sr|etm)(?: [^<>]*)?>", "<br>"),
        (r"</?(?:ar|c|categ|di|dtrn|ex_orig|ex_tran|iref|k|mrkd|nu|opt|rref|tense|tr)(?: [^<>]*)?/?>", ""),
    ]
]
_SIZE_BYTES = 4


def split_parts(article: bytes, types: str) -> Iterator[tuple[str, bytes]]:
    """Without `types`, each part starts with its own. Raises ValueError if one is cut short.

    A small letter's part ends at NUL, and a capital's starts with its size. The last of `types` has neither.
    """
    at = number = 0
    while number < len(types) if types else at < len(article):
        kind = types[number] if types else chr(article[at])
        at += not types
        number += 1
        if not (kind.isascii() and kind.isalpha()):
            raise ValueError(f"{kind!r} is no type of article")
        if number == len(types):
            start, end, at = at, len(article), len(article)
        elif kind.islower():
            start, end = at, article.find(b"\0", at)
            end = len(article) if end < 0 else end
            at = end + 1
        else:
            start = at + _SIZE_BYTES
            end = at = start + int.from_bytes(article[at:start])
            if end > len(article):
                raise ValueError("a part is longer than its article")
        yield kind, article[start:end]


def as_html(kind: str, text: str) -> str:
    if kind == "h":
        return text
    if kind in "ty":
        return f"[{HTML.escape(text.strip().strip('[]'))}]" if text.strip() else ""
    if kind == "r":
        return "".join(f'<img src="{HTML.escape(line.partition(":")[2])}">' for line in text.splitlines())
    if kind == "x":
        for pattern, replacement in _XDXF:
            text = pattern.sub(replacement, text)
    elif kind != "g":
        text = HTML.escape(text)
    return re.sub(r"(?:\r?\n[ \t]*)+", "<br>", text)
