"""The prefixes of Hebrew and Arabic, which are written onto a word but leave it the same word.

A Hunspell dictionary does not tell these from prefixes such as "un-", so they are known by their letters.
"""

import re

_PATTERNS = (
    # Hebrew: "and"; "that" or "when"; a preposition or the article. A word's first vav is then doubled.
    "ו?(?:כ?ש)?(?:[בכלמה]|מה)?ו?",
    # Arabic: "and" or "so"; then a preposition and the article, or a particle and the verb's person.
    "[وف]?(?:[بكل]?(?:ال)?|لل|س|[سل]?[يتنأآ])",
)
_CLITICS = re.compile("|".join(_PATTERNS))


def is_clitic(prefix: str) -> bool:
    return bool(prefix and _CLITICS.fullmatch(prefix))
