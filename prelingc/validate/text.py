"""Rules for the characters and tags in an entry's text."""

import re
import unicodedata
from collections.abc import Iterator

from prelingc.diagnostics import Edit, Severity, quote
from prelingc.ir.dictionary import Finding
from prelingc.ir.fields import HEADWORD
from prelingc.ir.text.characters import CONTROL, INVISIBLE, REMOVABLE
from prelingc.ir.text.html import HTML_TAGS
from prelingc.ir.text.markup import STANDARD_TAGS, TAG, unbalanced
from prelingc.validate.rules import rule
from prelingc.validate.subjects import BlockContents

_NOT_SUSPECT = bytes(n for n in range(256) if n != 0xC2 and (n > 0x7F or not CONTROL.match(chr(n))))
_C1_CONTROL = re.compile(rb"\xc2[\x80-\x9f]")
_CYRILLIC = re.compile(r"[\u0400-\u04ff]")
_CYRILLIC_LEAD_BYTES = b"\xd0\xd1\xd2\xd3"
_LOOK_ALIKES = {"Latin": "aceijopsxyABCEHIJKMOPSTX", "Cyrillic": "асеіјорѕхуАВСЕНІЈКМОРЅТХ"}
_EDGE_SPACE = re.compile(r"\A\s|\s\Z|\t")


def _describe(character: str) -> str:
    return f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()


@rule("tag-in-headword", Severity.ERROR)
def tag_in_headword(contents: BlockContents) -> Iterator[Finding]:
    """A headword holds a tag.

    Readers sort and search headwords as plain text. Move the markup to the notes. A line break in a
    spreadsheet's cell counts, since it becomes `<br>`.
    """
    if "<" in contents.headwords:
        for row, headword in enumerate(contents.columns[HEADWORD]):
            if tag := TAG.search(headword):
                yield Finding(f"a headword cannot hold the tag {quote(tag[0])}; remove it", row, text=tag[0])


@rule("unbalanced-tag")
def unbalanced_tag(contents: BlockContents) -> Iterator[Finding]:
    """A tag is never closed, or closes nothing.

    Tags must nest, and end in the field where they start. LING keeps the text as typed; the other formats
    close the tag at the end of the field.
    """
    for row, field in contents.irregular_markup:
        if tag := next(unbalanced(contents.columns[field][row]), None):
            name = tag["name"].lower()
            what = (
                f"closes no <{name}> that is open here" if tag["closing"] else f"is not closed; add </{name}>"
            )
            yield Finding(f"{quote(tag[0])} {what}", row, field, tag[0])


@rule("unknown-tag")
def unknown_tag(contents: BlockContents) -> Iterator[Finding]:
    """A tag is not one of LING's.

    The standard tags are `<br>`, `<b>`, `<i>`, `<u>`, `<small>`, `<big>`, `<etym>`, `<synonym>` and
    `<antonym>`. LING keeps any other; the other formats drop it and keep what it encloses. For brackets
    that should be seen, write ‹ and ›. Of HTML's tags only the first is reported; `--from tabfile` converts
    them all.
    """
    has_seen_html = False
    for row, field in contents.irregular_markup:
        seen = set(STANDARD_TAGS)
        for tag in TAG.finditer(contents.columns[field][row]):
            name = tag["name"].lower()
            if name in seen or (name in HTML_TAGS and has_seen_html):
                continue
            seen.add(name)
            message = f"{quote(tag[0])} is not a LING tag, so readers will hide it"
            if name in HTML_TAGS:
                has_seen_html = True
                message += " and any other HTML; in a table, --from tabfile converts it"
            yield Finding(message, row, field, tag[0], kind="HTML" if name in HTML_TAGS else "")


@rule("control-character")
def control_character(contents: BlockContents) -> Iterator[Finding]:
    """A field holds a control character.

    It is kept, but shows as a box or not at all. Those from U+0080 to U+009F are usually Windows quotes or
    dashes that were once read as Latin-1.
    """
    if _has_control(contents.block.headwords) or _has_control(contents.block.notices):
        fields = [field for field, cells in enumerate(contents.raw) if _has_control(b"\n".join(cells))]
        for row in range(contents.block.size):
            for field in fields:
                if found := CONTROL.search(contents.columns[field][row]):
                    yield Finding(f"control character {_describe(found[0])}; delete it", row, field, found[0])


def _has_control(data: bytes) -> bool:
    suspects = data.translate(None, _NOT_SUSPECT)
    return bool(suspects.strip(b"\xc2") or (suspects and _C1_CONTROL.search(data)))


@rule("invisible-character")
def invisible_character(contents: BlockContents) -> Iterator[Finding]:
    """A headword holds a character that cannot be seen, so nobody can type it.

    These come with text copied from web pages and word processors. `--fix` removes zero-width spaces, soft
    hyphens, stray byte-order marks, and no-break and wide spaces at either end. Joiners and direction marks
    pass in the scripts that need them.
    """
    if not contents.headwords.replace("\n", "").isprintable():
        for row, headword in enumerate(contents.headwords.split("\n")):
            if found := INVISIBLE.search(headword) or _EDGE_SPACE.search(headword):
                fix = Edit(found[0], "") if found[0] in REMOVABLE else None
                if found[0].isspace() and headword != headword.strip():
                    fix = Edit(headword, headword.strip())
                message = f"the headword holds the invisible {_describe(found[0])}; delete it"
                yield Finding(message, row, text=found[0], fix=fix)


@rule("mixed-script")
def mixed_script(contents: BlockContents) -> Iterator[Finding]:
    """One word of a headword mixes Latin and Cyrillic letters that look alike.

    A Latin `a` in a Cyrillic word looks right, but no search finds it. Retype the word.
    """
    if not any(lead in contents.block.headwords for lead in _CYRILLIC_LEAD_BYTES):
        return
    for row, headword in enumerate(contents.columns[HEADWORD]):
        for word in re.findall(r"[^\W\d_]+", headword) if re.search("[A-Za-z]", headword) else ():
            letters = {"Latin": re.findall("[A-Za-z]", word), "Cyrillic": _CYRILLIC.findall(word)}
            stray, usual = sorted(letters, key=lambda script: len(letters[script]))
            if letters[stray] and set(letters[stray]) <= set(_LOOK_ALIKES[stray]):
                message = (
                    f"{quote(word)} is {usual}, but its {quote(letters[stray][0])} is {stray}; retype it"
                )
                yield Finding(message, row, text=word)
