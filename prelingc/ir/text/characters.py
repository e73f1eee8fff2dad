"""Characters that a reader cannot see or type."""

import re

# Tab, form feed and U+0085 are text.
CONTROL = re.compile(r"[\x01-\x08\x0b\x0e-\x1f\x7f-\x84\x86-\x9f]")

# Joiners and direction marks belong to the spelling of Arabic, Hebrew and Indic words, and of emoji.
_LATIN_TO_ARMENIAN = r"\x00-\u058f"
INVISIBLE = re.compile(
    r"[\xad\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]"
    rf"(?:(?<![\u200c-\u200f])|(?<![^{_LATIN_TO_ARMENIAN}].)(?![^{_LATIN_TO_ARMENIAN}]))"
)
# Taking these out changes no word.
REMOVABLE = "\xad\u200b\u2060\ufeff"
