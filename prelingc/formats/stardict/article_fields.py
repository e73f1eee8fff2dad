"""Finds the fields of an entry in the HTML of its article, in our own layout or in any other."""

import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple
from urllib.parse import unquote

from prelingc.formats.shared.labels import built_in_labels
from prelingc.formats.shared.lexemes import translations_in
from prelingc.ir.article import AUDIO, EXAMPLES, FORMS, MORE_FORMS, PICTURE, POS
from prelingc.ir.entry import HEADWORD, LONG, PHONETIC, SEE_ALSO, SHORT, STANDARD_FIELDS
from prelingc.ir.html import convert_html, unescape
from prelingc.ir.markup import PLAIN, defuse
from prelingc.ir.media import SOUND_SUFFIXES, is_file_name

SCHEME = "bword://"
_LINK = re.compile(r'<a href="bword://([^"]*)">[^<]*</a>')
_LINKS_ALONE = re.compile(rf"{_LINK.pattern}(?:, {_LINK.pattern})*")
_AFTER_HEADWORD = re.compile(r"(?: \[([^<]*)\])?(?: <i>([^<(][^<]*)</i>)?(?: (<i>\([^<]*\)</i>))?(?:<br>|\Z)")
_DIRECTION = re.compile(r'<span dir="ltr">(\[[^<]*)</span>|<div(?: lang="[\w-]*")? dir="...">|</div>')
# Where a tag spans lines, or the text needs more care than to be cut at its breaks.
_PLAIN_LINES = re.compile(r"(?:[^<>\t\r\n\0\xa0]++|<br>|<(?:i>[^<>\n]*+</i|b>[^<>\n]*+</b)>)*+")
_NO_TRANSLATION = re.compile(r"<i>[^<]*</i>|[\W\d]*")
_TRANSCRIPTION = re.compile(r"\[([^\[\]<]*)\]")
_WHOLLY_BOLD = re.compile(r"<b>([^<]*)</b>")
_EXAMPLE = "• <i>"


class Plan(NamedTuple):
    """What must be known of the whole dictionary to make one row."""

    #: Of each headword that a link leads to.
    word_ids: Mapping[str, str]
    #: The number of each named field that there is.
    fields: Mapping[str, int]


def link_target(address: str) -> str:
    return unquote(address) if "%" in address else address


def without_directions(html: str) -> str:
    if not html.startswith("<div") or not _DIRECTION.match(html):
        return html
    return _DIRECTION.sub(lambda found: found[1] or "<br>" * (found[0] != "</div>"), html).removeprefix(
        "<br>"
    )


def row_of(plan: Plan, headword: str, html: str, repeats_headword: bool, forms: list[str]) -> list[str]:
    """`html` is what follows the headword, if the article repeats that."""
    row = [""] * (STANDARD_FIELDS + len(plan.fields))
    row[HEADWORD] = defuse(headword)
    notes = []
    if repeats_headword and (heading := _AFTER_HEADWORD.match(html)):
        phonetic, pos, groups = heading.groups("")
        row[PHONETIC], html = _as_text(phonetic), html[heading.end() :]
        if pos:
            row[plan.fields[POS]] = _as_text(pos)
        if groups:
            notes.append(convert_html(groups).text)
    if SCHEME in html:
        html = _take_link_lines(plan, html, row)
    if _PLAIN_LINES.fullmatch(html) and "&lt;" not in html and "&#" not in html:
        text = unescape(html)
    else:
        text = _take_addresses(plan, html, row)
    for line in text.split("<br>"):
        if (line := line.strip(" ")) and not _take_line(plan, line, row, forms):
            notes.append(line)
    row[LONG] = "<br>".join(notes)
    if not row[SHORT] and notes:
        row[SHORT], row[LONG] = notes[0], "<br>".join(notes[1:])
    if forms:
        row[plan.fields[FORMS]] = ";".join(dict.fromkeys(forms))
    return row


def _as_text(html: str) -> str:
    return html and defuse(" ".join(unescape(html).replace("\0", " ").split()))


@cache
def _labels() -> tuple[dict[str, int], tuple[str, ...]]:
    """The field of each label of links, and the labels of forms."""
    links = {label: field for each in built_in_labels() for field, label in each.links.items()}
    return links, tuple(f"{each.forms}: " for each in built_in_labels())


def _take_link_lines(plan: Plan, html: str, row: list[str]) -> str:
    lines = html.split("<br>")
    for number, line in enumerate(lines):
        label, _, rest = line.partition(": ")
        if (field := _labels()[0].get(label)) and _LINKS_ALONE.fullmatch(rest):
            found = [plan.word_ids.get(link_target(unescape(each))) for each in _LINK.findall(rest)]
            if all(found):
                row[field], lines[number] = ";".join(filter(None, dict.fromkeys([row[field], *found]))), ""
    return "<br>".join(lines)


def _take_addresses(plan: Plan, html: str, row: list[str]) -> str:
    text, links, media = convert_html(html, closes_at_breaks=True)
    targets = (link_target(each.removeprefix(SCHEME)) for each in links if each.startswith(SCHEME))
    word_ids = [*row[SEE_ALSO].split(";"), *map(plan.word_ids.get, targets)]
    row[SEE_ALSO] = ";".join(filter(None, dict.fromkeys(word_ids)))
    media += (each.removeprefix("sound://") for each in links if each.startswith("sound://"))
    for name in dict.fromkeys(map(_as_text, media)):
        field = plan.fields.get(AUDIO if name.lower().endswith(SOUND_SUFFIXES) else PICTURE)
        if field and is_file_name(name):
            row[field] += ";" * bool(row[field]) + f"res/{name}"
    return text


def _take_line(plan: Plan, line: str, row: list[str], forms: list[str]) -> bool:
    """Whether it has gone to another field than the notes."""
    if line.startswith(_EXAMPLE) and line.endswith("</i>") and (field := plan.fields.get(EXAMPLES)):
        row[field] += "<br>" * bool(row[field]) + line[len(_EXAMPLE) : -len("</i>")]
    elif FORMS in plan.fields and line.startswith(_labels()[1]):
        forms[:0] = (each for each in line.partition(": ")[2].split(", ") if each != MORE_FORMS)
    elif row[SHORT]:
        return False
    elif not row[PHONETIC] and "]" in line and (found := _TRANSCRIPTION.fullmatch(PLAIN.translate(line))):
        row[PHONETIC] = found[1]
    elif _NO_TRANSLATION.fullmatch(line) or ("<" in line and PLAIN.translate(line) == row[HEADWORD]):
        return False
    else:
        bold = _WHOLLY_BOLD.fullmatch(line)
        row[SHORT] = ";".join(translations_in(bold[1] if bold else line))
    return True
