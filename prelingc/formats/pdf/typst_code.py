"""Text as Typst code. It is always inside a string, where only two characters mean anything."""

from collections.abc import Iterable

from prelingc.formats.articles.directions import Language
from prelingc.ir.text.markup import Style

_FUNCTIONS = {
    "b": "bold",
    "i": "emph",
    "u": "underline",
    "small": "small",
    "big": "big",
    "etym": "aside",
    "synonym": "emph",
    "antonym": "emph",
}
# NUL and line ends are in no field. The other control characters are then free to be our own marks.
_NOT_PRINTED = [chr(code) for code in (*range(1, 10), *range(11, 32), *range(0x7F, 0xA0), 0x2028, 0x2029)]
#: Ends what `opening` starts.
CLOSING = '"});"'


def opening(function: str, *arguments: str) -> str:
    """Leaves a string to call a function on the text that follows."""
    return f'";{function}({"".join(f"{each}," for each in arguments)}{{"'


# An entry is one paragraph, as in any printed dictionary.
STYLE = Style(
    {"\\": "\\\\", '"': '\\"', **dict.fromkeys(_NOT_PRINTED, "\\u{20}")},
    "\u00a0· ",
    {tag: (opening(function), CLOSING) for tag, function in _FUNCTIONS.items()},
    closes_at_breaks=True,
)
_ESCAPES = str.maketrans({**STYLE.escapes, "\0": " ", "\n": " "})
_SPACES = str.maketrans(dict.fromkeys(_NOT_PRINTED, " "))


def printed(text: str) -> str:
    """For text that reaches Typst as data."""
    return text.translate(_SPACES)


def string(text: str) -> str:
    return f'"{text.translate(_ESCAPES)}"'


def content(marked: str) -> str:
    """From text with LING's tags."""
    return f'{{"{STYLE.translate(marked)}"}}'


def array(items: Iterable[str]) -> str:
    return f"({''.join(f'{each},' for each in items)})"


def record(**fields: str) -> str:
    return array(f"{name}:{value}" for name, value in fields.items())


def language_code(language: Language) -> str:
    return language.tag.partition("-")[0] or "und"


def spoken(language: Language, way: str) -> str:
    """The first arguments of `say` in book.typ. Text is isolated only where directions mix."""
    return f'"{language_code(language)}",{way if way == "rtl" or language.states_ltr else "none"}'


def said(language: Language, marked: str) -> str:
    return f"say({spoken(language, language.way_of(marked))},{content(marked)})"
