"""Finds the fields of an entry in the HTML of its article, in our own layout or in any other."""

import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple
from urllib.parse import unquote

from prelingc.formats.contract.labels import built_in_labels
from prelingc.formats.reading.lexemes import translations_in
from prelingc.ir.cells import MORE_FORMS
from prelingc.ir.fields import (
    AUDIO,
    EXAMPLES,
    FORMS,
    HEADWORD,
    LONG,
    PHONETIC,
    PICTURE,
    POS,
    SEE_ALSO,
    SHORT,
    STANDARD_FIELDS,
)
from prelingc.ir.html import convert_html, unescape
from prelingc.ir.markup import PLAIN, defuse
from prelingc.ir.media import SOUND_SUFFIXES, is_file_name

SCHEME = "bword://"
_LINK = re.compile(r'<a href="bword://([^"]*)">[^<]*</a>')
_AFTER_HEADWORD = re.compile(r"(?: \[([^<]*)\])?(?: <i>([^<(][^<]*)</i>)?(?: (<i>\([^<]*\)</i>))?(?:<br>|\Z)")
# HTML that is LING text as it stands, but for two entities. Most of what we write is.
_WORDS = r"(?:[^<>&\t\r\n\0\xa0]++|&amp;|&quot;)"
_PLAIN_LINES = re.compile(rf"(?:{_WORDS}|<br>|<i>{_WORDS}*+</i>|<b>{_WORDS}*+</b>)*+")
_NO_TRANSLATION = re.compile(r"<i>[^<]*</i>|[\W\d]*")
_TRANSCRIPTION = re.compile(r"\[([^\[\]<]*)\]")
_WHOLLY_BOLD = re.compile(r"<b>([^<]*)</b>")
_EXAMPLE = "• <i>"


class RowPlan(NamedTuple):
    """What must be known of the whole dictionary to make one row."""

    #: By key; empty if there are no links.
    word_ids: Mapping[str, str]
    #: The number of each named field that there is.
    fields: Mapping[str, int]


def link_target(address: str) -> str:
    return unquote(address) if "%" in address else address


def row_of(plan: RowPlan, headword: str, html: str, repeats_headword: bool, forms: list[str]) -> list[str]:
    """`html` is what follows the headword, if the article repeats that."""
    row = [""] * (STANDARD_FIELDS + len(plan.fields))
    row[HEADWORD] = defuse(headword)
    notes = []
    if repeats_headword and (heading := _AFTER_HEADWORD.match(html)):
        phonetic, pos, groups = heading.groups("")
        row[PHONETIC], html = as_text(phonetic), html[heading.end() :]
        if pos and POS not in plan.fields:
            notes.append(f"<i>{as_text(pos)}</i>")
        elif pos:
            row[plan.fields[POS]] = as_text(pos)
        if groups:
            notes.append(convert_html(groups).text)
    if SCHEME in html:
        html = _take_link_lines(plan, html, row)
    if _PLAIN_LINES.fullmatch(html):
        text = html.replace("&quot;", '"').replace("&amp;", "&")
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


def as_text(html: str) -> str:
    return html and defuse(" ".join(unescape(html).replace("\0", " ").split()))


@cache
def _labels() -> tuple[dict[str, int], tuple[str, ...]]:
    """The field of each label of links, and the labels of forms."""
    links = {label: field for each in built_in_labels() for field, label in each.links.items()}
    return links, tuple(f"{each.forms}: " for each in built_in_labels())


def _take_link_lines(plan: RowPlan, html: str, row: list[str]) -> str:
    """They stand last in an article, and hold nothing but a label and links."""
    while html.endswith("</a>"):
        above, _, line = html.rpartition("<br>")
        label, _, links = line.partition(": ")
        addresses = _LINK.findall(links)
        if not (field := _labels()[0].get(label)) or row[field] or not links.startswith("<a "):
            break
        if "%" in links or "&" in links:
            addresses = [link_target(unescape(each)) for each in addresses]
        found = dict.fromkeys(map(plan.word_ids.get, addresses))
        if None in found or links.count("</a>, <a ") + 1 != len(addresses):
            break
        row[field], html = ";".join(filter(None, found)), above
    return html


def _take_addresses(plan: RowPlan, html: str, row: list[str]) -> str:
    text, links, media = convert_html(html, closes_at_breaks=True)
    targets = (link_target(each.removeprefix(SCHEME)) for each in links if each.startswith(SCHEME))
    word_ids = [*row[SEE_ALSO].split(";"), *map(plan.word_ids.get, targets)]
    row[SEE_ALSO] = ";".join(filter(None, dict.fromkeys(word_ids)))
    media += (each.removeprefix("sound://") for each in links if each.startswith("sound://"))
    for name in dict.fromkeys(map(as_text, media)):
        field = plan.fields.get(AUDIO if name.lower().endswith(SOUND_SUFFIXES) else PICTURE)
        if field and is_file_name(name):
            row[field] += ";" * bool(row[field]) + f"res/{name}"
    return text


def _take_line(plan: RowPlan, line: str, row: list[str], forms: list[str]) -> bool:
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
