"""A language's BCP 47 tag and its name. Babel is imported only when a code needs it."""

import re
from functools import cache

_CODE = re.compile(r"(?:(?:iso ?)?639-[1-5][bt]?:)? *([a-z]{2,3})((?:[-_][a-z0-9]{2,8})*)")
# These codes stand for "undetermined", "several", "not coded" and "not a language".
_NO_LANGUAGE = {"und", "mul", "mis", "zxx"}


@cache
def language_tag(code: str) -> str:
    """`fr` for `fra`, `fre`, `639-2:fra` or `639-1:fr`. Empty if the code names no language."""
    found = _CODE.fullmatch(code.strip().lower())
    if not found or found[1] in _NO_LANGUAGE:
        return ""
    from babel.core import get_global

    language, *implied = get_global("language_aliases").get(found[1], found[1]).split("_")
    stated = [each.title() if len(each) == 4 else each.upper() for each in re.findall(r"[^-_]+", found[2])]
    return "-".join([language, *(stated or implied)])


def property_code(tag: str) -> str:
    """For `langIso1` and `langIso2`, which have no room for a tag's variants and private parts."""
    found = re.match(r"([a-z]{2,3})(-[A-Z][a-z]{3})?(-[A-Z]{2})?\b", tag)
    if not found or not language_tag(found[1]):
        return ""
    return f"{'639-1' if len(found[1]) == 2 else '639-3'}:{found[0]}"


def language_name(tag: str, reader: str = "en") -> str:
    """As a reader of the language `reader` calls it, or else in English. Empty if CLDR has no name."""
    from babel import Locale, localedata

    language, known = tag.partition("-")[0], reader.partition("-")[0]
    names = (Locale(each).languages.get(language) for each in (known, "en") if localedata.exists(each))
    return str(next(filter(None, names), ""))


def usual_script(tag: str) -> str:
    """The ISO 15924 code, such as `Arab`, that the tag states or implies. Empty if CLDR does not know."""
    from babel.core import get_global

    likely = get_global("likely_subtags")
    subtags = tag.split("-")
    implied = likely.get("_".join(subtags)) or likely.get(subtags[0], "")
    return next((each for each in subtags + implied.split("_") if len(each) == 4 and each.isalpha()), "")
