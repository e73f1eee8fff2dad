"""LING's tags. There are no entities: `&`, and a `<` that opens no tag, are text."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

PAIRED = ("b", "i", "u", "small", "big", "etym", "synonym", "antonym")
STANDARD_TAGS = frozenset({"br", *PAIRED})

_ATTRIBUTE = r""" +[\w:-]+ *= *(?:"[^"<>\n]*"|'[^'<>\n]*'|[^\s<>"']+)"""
TAG = re.compile(rf"<(?P<closing>/?)(?P<name>[A-Za-z][A-Za-z0-9_-]*)(?:{_ATTRIBUTE})* *(?P<empty>/?)>")
# Opening more at every break would make the output grow with the square of the input.
_DEEPEST_REOPENED = 12
LINE_BREAK = re.compile(r"<br */?>", re.IGNORECASE)

# Nearly all real markup is of these shapes, which need no parsing to be checked or translated.
_SIMPLE_PAIR = "|".join(rf"{name}>[^<>\n]*</{name}>" for name in PAIRED)
_REGULAR = re.compile(f"(?:[^<>]*+<(?:br>|{_SIMPLE_PAIR}))*+[^<>]*+".encode())

# HTML's tags whose loss would glue two words, or change a number.
BLOCK_TAGS = frozenset(
    """address article aside blockquote caption center dd details div dl dt figcaption figure footer h1 h2 h3
    h4 h5 h6 header hr li ol p pre section summary table tbody tfoot thead tr ul""".split()
)
_STAND_INS = {"td": ("", " "), "th": ("", " "), "rt": ("(", ")")}
LAYOUT_TAGS = frozenset({*BLOCK_TAGS, *_STAND_INS, "sup", "sub"})
_RAISED_OR_LOWERED = re.compile(r"<(sup|sub)(?: [^<>]*)?>([^<>]*)</\1 *>", re.IGNORECASE)
_SMALL_FORMS = {
    "sup": dict(zip("0123456789+-−=()nio", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿⁱᵒ", strict=True))
    | dict(zip("abcdefghjklmprstuvwxyz", "ᵃᵇᶜᵈᵉᶠᵍʰʲᵏˡᵐᵖʳˢᵗᵘᵛʷˣʸᶻ", strict=True)),
    "sub": dict(zip("0123456789+-−=()aeox", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₒₓ", strict=True)),
}
_SPELLED_OUT = {"sup": ("^(", ")"), "sub": ("_(", ")")}


class Style(NamedTuple):
    """How a format writes text, line breaks and the standard tags."""

    #: Applied in order, so an escape character comes first.
    escapes: Mapping[str, str]
    line_break: str
    tags: Mapping[str, tuple[str, str]]
    #: Whether tags are closed before a line break and opened again after it.
    closes_at_breaks: bool = False

    def escape(self, text: str) -> str:
        for character, escaped in self.escapes.items():
            text = text.replace(character, escaped)
        return text

    def escape_raw(self, data: bytes, but: str = "") -> bytes:
        for character, escaped in self.escapes.items():
            if character not in but:
                data = data.replace(character.encode(), escaped.encode())
        return data

    def escape_column(self, cells: Sequence[bytes]) -> Sequence[bytes]:
        data = b"\n".join(cells)
        escaped = self.escape_raw(data)
        return cells if len(escaped) == len(data) else escaped.split(b"\n")

    def translate(self, text: str) -> str:
        """Unknown tags are dropped, and the others balanced, so that no style leaks out of a field."""
        if "<" not in text:
            return self.escape(text)
        text = without_layout_tags(text)
        parts: list[str] = []
        opened: list[str] = []
        depth: Counter[str] = Counter()
        position = 0
        for tag in TAG.finditer(text):
            parts.append(self.escape(text[position : tag.start()]))
            position = tag.end()
            name = tag["name"].lower()
            if name == "br":
                around = opened if self.closes_at_breaks else []
                parts += (self.tags[each][1] for each in reversed(around))
                parts += self.line_break, *(self.tags[each][0] for each in around)
            elif tag["closing"]:
                was = depth[name]
                while was and depth[name] == was:
                    depth[opened[-1]] -= 1
                    parts.append(self.tags[opened.pop()][1])
            elif name in self.tags and not tag["empty"]:
                if self.closes_at_breaks and len(opened) >= _DEEPEST_REOPENED:
                    continue
                opened.append(name)
                depth[name] += 1
                parts.append(self.tags[name][0])
        parts.append(self.escape(text[position:]))
        return "".join(parts + [self.tags[name][1] for name in reversed(opened)])

    def translate_column(self, cells: Sequence[bytes]) -> Sequence[bytes]:
        if b"<" not in b"\n".join(cells):
            return self.escape_column(cells)
        # Marked cells, such as word classes, often repeat.
        distinct = list(set(cells))
        return list(
            map(dict(zip(distinct, self._translate_marked(distinct), strict=True)).__getitem__, cells)
        )

    def _translate_marked(self, cells: Sequence[bytes]) -> list[bytes]:
        data = b"\n".join(cells)
        data = self.escape_raw(data, but="<>")
        swaps = {"<br>": self.line_break}
        for name in PAIRED:
            swaps[f"<{name}>"], swaps[f"</{name}>"] = self.tags.get(name, ("", ""))
        for tag, written in swaps.items():
            if tag != written and b"<" in data:
                data = data.replace(tag.encode(), written.encode())
        translated = data.split(b"\n")
        for row in irregular_rows(cells):
            translated[row] = self.translate(cells[row].decode()).encode()
        return translated


PLAIN = Style({}, " ", {})


def without_layout_tags(text: str) -> str:
    """HTML's blocks become line breaks, and `10<sup>2</sup>` becomes `10²`. Other tags stay."""
    if LAYOUT_TAGS.isdisjoint(tag["name"].lower() for tag in TAG.finditer(text)):
        return text
    # NUL is in no text, so it can mark the edges of the blocks.
    blocks = TAG.sub(_stand_in, _RAISED_OR_LOWERED.sub(_in_small_forms, text)).split("\0")
    parts: list[str] = []
    needs_break = False
    for block in blocks:
        if TAG.sub("", block).strip():
            block = block.strip(" ")
            parts += "<br>" if needs_break and not LINE_BREAK.match(block) else "", block
            needs_break = not block.lower().endswith("<br>")
        else:
            parts.append(LINE_BREAK.sub("", block).strip(" "))
    return "".join(parts)


def _in_small_forms(element: re.Match[str]) -> str:
    forms = _SMALL_FORMS[element[1].lower()]
    text = element[2].strip(" ")
    return "".join(map(forms.__getitem__, text)) if forms.keys() >= set(text) else element[0]


def _stand_in(tag: re.Match[str]) -> str:
    name = tag["name"].lower()
    if name in BLOCK_TAGS:
        return "\0"
    pair = _STAND_INS.get(name) or _SPELLED_OUT.get(name)
    return pair[bool(tag["closing"])] if pair else tag[0]


def irregular_rows(cells: Sequence[bytes]) -> list[int]:
    """If any cell has a `<`, those whose angle brackets are more than simple standard tags."""
    if b"<" not in b"\n".join(cells):
        return []
    distinct = set(cells)
    if _REGULAR.fullmatch(b"\n".join(distinct)):
        return []
    irregular = {cell for cell in distinct if not _REGULAR.fullmatch(cell)}
    return [row for row, cell in enumerate(cells) if cell in irregular]


def unbalanced(text: str) -> Iterator[re.Match[str]]:
    """Standard tags that close nothing, or that are never closed."""
    opened: list[re.Match[str]] = []
    for tag in TAG.finditer(text):
        name = tag["name"].lower()
        if name not in PAIRED or tag["empty"]:
            continue
        if not tag["closing"]:
            opened.append(tag)
        elif opened and opened[-1]["name"].lower() == name:
            opened.pop()
        else:
            yield tag
    yield from opened


def defuse(text: str) -> str:
    """Plain text from another format, kept from reading as a tag."""
    return TAG.sub(lambda tag: f"‹{tag[0][1:-1]}›", text) if "<" in text else text
