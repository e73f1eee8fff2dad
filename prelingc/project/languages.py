"""A language as a user names it to `prelingc init`."""

import re
from typing import NamedTuple

from prelingc.language.collation import fold
from prelingc.language.tags import language_name, language_tag, property_code


class NamedLanguage(NamedTuple):
    name: str
    #: For `langIso1` or `langIso2`; empty if only the name is known.
    code: str
    #: Whether CLDR knows the language at all. If not, it will need an alphabet of its own.
    is_known: bool = True


def named_language(text: str) -> NamedLanguage:
    """From a code such as `uk` or `ukr`, or a name in English or in the language itself."""
    text = " ".join(text.split())
    if not text or not text.isprintable() or '"' in text:
        raise ValueError("give a code such as uk or ukr, or a name such as Ukrainian")
    # "Ewe" and "Ho" are names, though they have the shape of a code.
    may_be_code = not text.partition("-")[0].istitle() and not re.fullmatch(r"[a-z]+-[a-z]{5,}", text)
    tag = (may_be_code and language_tag(text)) or _tag_for_name(text)
    if not tag:
        return NamedLanguage(text, "", is_known=False)
    name = language_name(tag)
    return NamedLanguage(name or text, property_code(tag), bool(name))


def _tag_for_name(name: str) -> str:
    from babel import Locale, localedata

    wanted = fold(name)
    english = (tag for tag, each in Locale("en").languages.items() if fold(each) == wanted)
    tags = sorted(tag for tag in localedata.locale_identifiers() if "_" not in tag)
    native = (tag for tag in tags if fold(Locale(tag).languages.get(tag, "")) == wanted)
    return language_tag(next(english, "") or next(native, ""))
