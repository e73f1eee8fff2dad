"""The word under which a finder list files a phrase: `eat` for `to eat`, and `stone` for `(a) stone`."""

import re
from collections.abc import Sequence
from functools import cache

# Articles are listed for English alone. Elsewhere they are also numerals, or start set phrases.
_LEADING_WORDS = {
    "en": "to be |to |an? |the ",
    "da": "at ",
    "de": "sich ",
    "fr": "se |s['’]",
    "nb": "å ",
    "no": "å ",
    "sv": "att ",
    # Most word lists that do not name their language are glossed in English.
    "": "to ",
}
_ASIDE = r"\([^()\n]{1,60}\) "


def leading_words(tag: str) -> str:
    """A pattern for one of them, which JavaScript reads alike. Empty for a language that has none."""
    return _LEADING_WORDS.get(tag.partition("-")[0], "")


@cache
def _leading(language: str) -> re.Pattern[str]:
    words = leading_words(language)
    return re.compile(rf"\n(?:{_ASIDE}{f'|{words}' if words else ''}){{1,3}}(?=[^\W_])")


def main_words(phrases: Sequence[str], tag: str) -> list[str]:
    """Each phrase from its main word on. None holds a line end."""
    lines = "\n" + "\n".join(phrases)
    return _leading(tag.partition("-")[0]).sub("\n", lines).split("\n")[1:] if phrases else []
