"""Each type of StarDict article as HTML."""

import re
from collections.abc import Iterator
from itertools import starmap

from prelingc.formats.articles.html import HTML
from prelingc.formats.stardict.addresses import SCHEME
from prelingc.formats.stardict.roles import ANY_ROLE, NEW_SENSE, Role, marked, marked_html

_LINE_ENDS = re.compile(r"(?:\r?\n[ \t]*)+")
_ATTRIBUTES = "(?: [^<>]*)?"
_XDXF_ONE_LINE = re.compile(r"<(dtrn|deftext|ex)\b(?:[^<]++|<(?!/?\1\b))*+</\1>")
_XDXF = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (rf"<k{_ATTRIBUTES}>(?:[^<]++|</?opt>)*+</k>", ""),
        # A link alone, as in "See: river", is no translation.
        (r"<dtrn>(<kref\b[^<>]*>[^<]*</kref>)</dtrn>", r"\1"),
        (r'<kref k="([^"<>]*)"[^<>]*>([^<]*)</kref>', rf'<a href="{SCHEME}\1">\2</a>'),
        (rf"<kref{_ATTRIBUTES}>([^<]*)</kref>", rf'<a href="{SCHEME}\1">\1</a>'),
        (rf"<rref{_ATTRIBUTES}>([^<]*)</rref>", r'<img src="\1">'),
        (rf"<def{_ATTRIBUTES}>", NEW_SENSE),
        (rf"<tr{_ATTRIBUTES}>", f"<br>{Role.PHONETIC}"),
        (rf"<(?:gr|pos){_ATTRIBUTES}>\s*(?:<abb?r>([^<]*)</abb?r>)?", rf"<br>{Role.POS}\1"),
        (rf"<dtrn{_ATTRIBUTES}>", f"<br>{Role.TRANSLATION}"),
        (rf"<(?:ex|ex_orig){_ATTRIBUTES}>", f"<br>{Role.EXAMPLE}"),
        (rf"<ex_tran{_ATTRIBUTES}>", f"<br>{Role.EXAMPLE_TRANSLATION}"),
        (rf"<(?:sr|etm){_ATTRIBUTES}>", f"<br>{Role.NOTE}"),
        (r"</(?:def|tr|gr|pos|dtrn|ex|ex_orig|ex_tran|sr|etm)>|</?deftext>", "<br>"),
        (rf"<(/?)(?:abbr|abr|co){_ATTRIBUTES}>", r"<\1i>"),
        (rf"</?(?:ar|c|categ|di|iref|k|kref|mrkd|nu|opt|rref|tense){_ATTRIBUTES}/?>", ""),
    ]
]

# PowerWord's elements have Chinese names, or the initials of those.
_POWERWORD_ITEM = re.compile(r"<([^<>/!\s]+)>\s*<!\[CDATA\[((?:[^\]]++|\](?!\]>))*+)")
_POWERWORD_HEADWORDS = ("单词原型", "YX")
_POWERWORD_ROLES = {
    **dict.fromkeys(("词典音标", "国际音标", "CB"), Role.PHONETIC),
    **dict.fromkeys(("单词词性", "DX"), Role.POS),
    **dict.fromkeys(("解释项", "子解释项", "JX"), Role.TRANSLATION),
    **dict.fromkeys(("例句原型", "LY"), Role.EXAMPLE),
    **dict.fromkeys(("例句解释", "LS"), Role.EXAMPLE_TRANSLATION),
}
_POWERWORD_STYLE = re.compile(r"&amp;(.)\{([^{}]*)\}")
# Its pronunciations are typed for a font that has phonetic letters in these places.
_POWERWORD_SOUNDS = str.maketrans("579ABCEFIJNQRTVWZ\\^:", "ˈˌˌæɑɔəʃɪʊŋʌɔðʒθɛɜɡː")

_WORDNET_SENSE = re.compile(
    r"<type>([^<]*)</type>\s*<wordgroup>((?:\s*<word>[^<]*</word>)*+)\s*</wordgroup>\s*<gloss>([^<]*)"
)
_WORDNET_POS = {"a": "adj", "s": "adj", "r": "adv"}
_SIZE_BYTES = 4


def split_parts(article: bytes, types: str) -> Iterator[tuple[str, bytes]]:
    """Without `types`, each part starts with its own. Raises ValueError if one is cut short.

    A small letter's part ends at NUL, and a capital's starts with its size. The last of `types` has neither.
    """
    at = number = 0
    while number < len(types) if types else at < len(article):
        kind = types[number] if types else chr(article[at])
        at += not types
        number += 1
        if not (kind.isascii() and kind.isalpha()):
            raise ValueError(f"{kind!r} is no type of article")
        if number == len(types):
            start, end, at = at, len(article), len(article)
        elif kind.islower():
            start, end = at, article.find(b"\0", at)
            end = len(article) if end < 0 else end
            at = end + 1
        else:
            start = at + _SIZE_BYTES
            end = at = start + int.from_bytes(article[at:start])
            if end > len(article):
                raise ValueError("a part is longer than its article")
        yield kind, article[start:end]


def as_html(kind: str, text: str) -> str:
    """With the marks of `roles`."""
    text = ANY_ROLE.sub("", text)
    if kind == "h":
        return marked_html(text)
    if kind in "ty":
        return marked(Role.PHONETIC, HTML.escape(text))
    if kind == "r":
        return "".join(f'<img src="{HTML.escape(line.partition(":")[2])}">' for line in text.splitlines())
    if kind == "k":
        return "".join(starmap(_powerword_item, _POWERWORD_ITEM.findall(text))) or HTML.escape(text)
    if kind == "n":
        return "".join(starmap(_wordnet_sense, _WORDNET_SENSE.findall(text))) or HTML.escape(text)
    if kind == "x":
        text = _XDXF_ONE_LINE.sub(lambda found: _LINE_ENDS.sub(" ", found[0]), text)
        for pattern, replacement in _XDXF:
            text = pattern.sub(replacement, text)
    elif kind != "g":
        text = HTML.escape(text)
    return _LINE_ENDS.sub("<br>", text)


def _powerword_item(name: str, text: str) -> str:
    if name in _POWERWORD_HEADWORDS:
        return ""
    role = _POWERWORD_ROLES.get(name, Role.NOTE)
    html = HTML.escape(text.translate(_POWERWORD_SOUNDS) if role is Role.PHONETIC else text)
    html = _POWERWORD_STYLE.sub(_powerword_style, html)
    return (NEW_SENSE if role in (Role.POS, Role.TRANSLATION) else "") + marked(role, html)


def _powerword_style(found: re.Match[str]) -> str:
    style, text = found.groups()
    if style == "L":
        return f'<a href="{SCHEME}{text}">{text}</a>'
    tag = {"b": "b", "B": "b", "I": "i", "+": "sup", "-": "sub"}.get(style)
    return f"<{tag}>{text}</{tag}>" if tag else text


def _wordnet_sense(pos: str, words: str, gloss: str) -> str:
    meaning, *examples = re.split(r'[;:] (?="|&quot;)', gloss.strip())
    synonyms = [word.replace("_", " ") for word in re.findall("<word>([^<]*)</word>", words)]
    return "".join(
        [
            NEW_SENSE,
            marked(Role.POS, _WORDNET_POS.get(pos, pos)),
            marked(Role.TRANSLATION, meaning),
            *(marked(Role.EXAMPLE, re.sub('"|&quot;', "", each)) for each in examples),
            marked(Role.NOTE, ", ".join(synonyms) if synonyms[1:] else ""),
        ]
    )
