"""The text, links and media in the HTML of any article."""

import re
from urllib.parse import unquote

from prelingc.formats.reading.drafts import link_to
from prelingc.formats.stardict.addresses import SCHEME
from prelingc.ir.entry import Entry, Picture, Sense
from prelingc.ir.media import SOUND_SUFFIXES, is_file_name
from prelingc.ir.text.html import convert_html, unescape
from prelingc.ir.text.markup import defuse

# HTML that is LING text as it stands, but for two entities. Most of what we write is.
_WORDS = r"(?:[^<>&\t\r\n\0\xa0]++|&amp;|&quot;)"
_PLAIN_LINES = re.compile(rf"(?:{_WORDS}|<br>|<i>{_WORDS}*+</i>|<b>{_WORDS}*+</b>)*+")


def as_text(html: str) -> str:
    """For HTML without tags."""
    return html and defuse(" ".join(unescape(html).replace("\0", " ").split()))


def ling_text(html: str, entry: Entry, sense: Sense) -> str:
    """Its links and pictures are added to the sense, and its sounds to the entry."""
    if _PLAIN_LINES.fullmatch(html):
        return html.replace("&quot;", '"').replace("&amp;", "&")
    text, links, media = convert_html(html, closes_at_breaks=True)
    # The words of a link stay in the text, so one that leads nowhere needs no other mention.
    sense.see_also += (link_to(unquote(each[len(SCHEME) :]), "") for each in links if each.startswith(SCHEME))
    media += (each.removeprefix("sound://") for each in links if each.startswith("sound://"))
    for name in filter(is_file_name, dict.fromkeys(map(as_text, media))):
        if name.lower().endswith(SOUND_SUFFIXES):
            entry.audio.append(f"res/{name}")
        else:
            sense.pictures.append(Picture(f"res/{name}"))
    return text
