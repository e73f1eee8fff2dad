"""Marks for what the markup of another program's article says that a text is.

A marked text is a line of its own with its mark in it, and so keeps its role on the way to LING's tags.
"""

import re
from enum import StrEnum


class Role(StrEnum):
    #: This one has no text. A sense starts at it.
    SENSE = "\x01"
    PHONETIC = "\x02"
    POS = "\x03"
    TRANSLATION = "\x04"
    EXAMPLE = "\x05"
    EXAMPLE_TRANSLATION = "\x06"
    NOTE = "\x07"


ANY_ROLE = re.compile("[\x01-\x07]")
NEW_SENSE = f"<br>{Role.SENSE}<br>"

_CLASSES = {
    Role.PHONETIC: "pron|pronunciation|phon|phonetic|ipa|transcription",
    Role.POS: "pos|gram|grammar|gr",
    Role.TRANSLATION: "dtrn|trn|trans|translation|def|definition|gloss",
    Role.EXAMPLE: "ex|example|ex_orig",
    Role.EXAMPLE_TRANSLATION: "ex_tran",
}
_ROLE_OF_CLASS = {name: role for role, names in _CLASSES.items() for name in names.split("|")}
# Only an element with no other of its kind inside, since its end is then the first that follows.
_WITH_CLASS = re.compile(
    rf"""<(span|div|font|p|i|b|em)\b[^<>]*?\bclass=["']?({"|".join(_ROLE_OF_CLASS)})(?=["' >])[^<>]*>"""
    r"((?:[^<]++|<(?!/?\1\b))*+)</\1>"
)
# Converters have long written a part of speech in green.
_IN_GREEN = re.compile(r"""<font color=["']?(?:green|#00[78]000)["']?>([^<]*)</font>""")
# In such articles, a remark may come first, and each translation is a block of its own.
_BARE_BLOCK = re.compile(r"<div>((?:[^<]++|</?(?:a|i|font)\b[^<>]*>)++)</div>")
_LISTS = re.compile(r"<(/?)(ol|ul|li)\b[^<>]*>", re.IGNORECASE)


def marked(role: Role, html: str) -> str:
    return f"<br>{role}{html}<br>"


def marked_html(html: str) -> str:
    has_blocks = 'color="green">' in html
    if "class=" in html:
        html = _WITH_CLASS.sub(lambda found: marked(_ROLE_OF_CLASS[found[2]], found[3]), html)
    html = _IN_GREEN.sub(lambda found: marked(Role.POS, found[1]), html)
    if has_blocks:
        html = _BARE_BLOCK.sub(lambda found: marked(Role.TRANSLATION, found[1]), html)
    lists: list[str] = []

    def with_sense(tag: re.Match[str]) -> str:
        """The items of an outermost numbered list are senses."""
        if (name := tag[2].lower()) == "li":
            return NEW_SENSE if lists == ["ol"] and not tag[1] else tag[0]
        if tag[1]:
            del lists[-1:]
        else:
            lists.append(name)
        return tag[0]

    return _LISTS.sub(with_sense, html)
