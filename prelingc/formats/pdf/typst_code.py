"""Text as Typst code. It is always inside a string, where only two characters mean anything."""

import re
from collections.abc import Iterable

from prelingc.formats.shared.directions import Language, direction_of_field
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


def language(spoken: Language, direction: str = "") -> str:
    return (
        f"(lang:{string(spoken.tag.partition('-')[0] or 'und')},dir:{direction or spoken.direction or 'ltr'})"
    )


def in_language(spoken: Language, marked: str) -> str:
    return f"in-language({language(spoken, direction_of_field(marked, spoken.direction))},{content(marked)})"
