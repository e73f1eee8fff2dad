"""From a source's glosses to translations."""

import re

from prelingc.ir.cells import split_list

_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


def translations_in(text: str) -> list[str]:
    """A semicolon inside brackets ends no translation, so it becomes a comma."""
    if "(" in text or "[" in text:
        text = _BRACKETED.sub(lambda found: found[0].replace(";", ","), text)
    return split_list(text)
