"""Text as Typst code. It is always inside a string, where only two characters mean anything."""

import re
from collections.abc import Iterable

from prelingc.formats.articles.directions import Language, direction_of_field
from prelingc.ir.markup import Style

_FUNCTIONS = {
    "b": "strong",
    "i": "emph",
    "u": "underline",
    "small": "small",
    "big": "big",
    "etym": "aside",
    "synonym": "emph",
    "antonym": "emph",
}
# An entry is one paragraph, as in any printed dictionary.
_STYLE = Style(
    {"\\": "\\\\", '"': '\\"'},
    " · ",
    {tag: (f'";{function}({{"', '"});"') for tag, function in _FUNCTIONS.items()},
    closes_at_breaks=True,
)
_NOT_PRINTED = re.compile(r"[\0-\x1f\x7f-\x9f\u2028\u2029]")


def string(text: str) -> str:
    return f'"{_STYLE.escape(_NOT_PRINTED.sub(" ", text))}"'


def content(marked: str) -> str:
    """From text with LING's tags."""
    return f'{{"{_STYLE.translate(_NOT_PRINTED.sub(" ", marked))}"}}'


def array(items: Iterable[str]) -> str:
    return f"({''.join(f'{each},' for each in items)})"


def language(spoken: Language) -> str:
    return f"(lang:{_code(spoken)},dir:{spoken.direction or 'ltr'})"


def in_language(around: str, spoken: Language, marked: str) -> str:
    """`around` is the direction of the paragraph."""
    code = f"text(lang:{_code(spoken)},{content(marked)})"
    return directed(around, direction_of_field(marked, spoken.direction), code)


def directed(around: str, direction: str, code: str) -> str:
    return code if direction == around else f"from-{'left' if direction == 'ltr' else 'right'}({code})"


def _code(spoken: Language) -> str:
    return string(spoken.tag.partition("-")[0] or "und")
