"""Tells a list of translations from a definition, in sources that write both alike."""

from prelingc.formats.reading.glosses import translations_in
from prelingc.ir.derived.splitting import split_translations

_MOST_WORDS = 4


def short_translations(gloss: str) -> list[str]:
    """The items of `rumour, talk; report`. None if it reads as a sentence, whose commas part nothing."""
    items = translations_in(split_translations(gloss, ","))
    is_list = all(item.partition(" (")[0].count(" ") < _MOST_WORDS for item in items)
    return items if is_list and not gloss.endswith(".") else []
