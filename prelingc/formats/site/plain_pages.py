"""Pages that need no script, for search engines and for the previews of links.

A page is named after its first headword, so an address stays as long as that word does.
"""

import re
from collections.abc import Iterable
from html import escape, unescape
from typing import NamedTuple
from urllib.parse import urlencode
from zlib import crc32

from prelingc.formats.site.entries import Word, words_in
from prelingc.formats.site.sorted_lines import Range
from prelingc.language.folding import search_key

#: With the site's other files, this keeps within the 20,000 that the strictest common host takes.
MOST_PAGES = 10_000
_DESCRIPTION_CHARACTERS = 160
_LINK = re.compile(r"<a data-n(?:=(\d+))?>([^<]*)")
_PICTURE = re.compile(r'<img [^<>]*\bsrc="([^"<>:]+)"')
_SLOT = re.compile("\0([a-z]+)\0")


class Frame(NamedTuple):
    """What all plain pages share."""

    #: Each value's place is its name between two NULs.
    html: str
    #: Of the plain pages' folder from the site's page, and of the site on the web. Both end in a slash.
    folder: str
    site_url: str
    #: For the preview of a page that has no picture.
    icon: str

    def filled(self, name: str, title: str, description: str, body: str, fragment: str = "") -> bytes:
        """`fragment` is the same place in the site with the search. Only `body` is HTML already."""
        picture = found[1] if (found := _PICTURE.search(body)) else self.icon
        if len(description) > _DESCRIPTION_CHARACTERS:
            description = description[: _DESCRIPTION_CHARACTERS - 1] + "…"
        texts = {
            "title": title,
            "description": description or title,
            "address": self.site_url + self.folder + name,
            "picture": self.site_url + unescape(picture),
            "fragment": fragment,
        }
        values = {key: escape(text) for key, text in texts.items()} | {"body": body}
        return _SLOT.sub(lambda slot: values[slot[1]], self.html).encode()


class PlainPage(NamedTuple):
    name: str
    title: str
    html: bytes


def page_name(word: str) -> str:
    """Safe on any disk and host. The script's `plainPage` makes the same."""
    letters = "-".join(re.findall("[a-z0-9]+", search_key(word)))[:40]
    # One checksum alone would now and then be the same for two of 10,000 words in another script.
    start = letters or f"{crc32(word.encode()[::-1]):08x}"
    return f"{start}-{crc32(word.encode()):08x}.html"


def words_to_a_page(headwords: int) -> int:
    """On average. A power of two, so that pages keep their names while a dictionary grows."""
    words = 1
    if headwords > MOST_PAGES:
        # Where pages start is a matter of chance, hence the margin.
        while headwords / words > 0.9 * MOST_PAGES:
            words *= 2
    return words


def plain_pages(frame: Frame, words_each: int, lines: Range) -> list[PlainPage]:
    runs: dict[str, list[Word]] = {}
    run: list[Word] = []
    for word in words_in(lines):
        if not run or crc32(word.headword.encode()) % words_each == 0:
            run = runs.setdefault(page_name(word.headword), [])
        run.append(word)
    return [_page(frame, words_each == 1, name, words) for name, words in runs.items()]


def _page(frame: Frame, has_all_pages: bool, name: str, words: list[Word]) -> PlainPage:
    def link(found: re.Match[str]) -> str:
        word, number = unescape(found[2]), found[1]
        if has_all_pages:
            address = frame.folder + page_name(word) + (f"#n{number}" if number else "")
        else:
            address = "#" + urlencode({"w": word} | ({"n": number} if number else {}))
        return f'<a href="{escape(address)}">{found[2]}'

    first, last = words[0], words[-1]
    title = first.headword if first is last else f"{first.headword} – {last.headword}"
    description = first.gloss if first is last else ", ".join(word.headword for word in words)
    body = _LINK.sub(link, "".join(_articles(word, has_ids=word is first) for word in words))
    return PlainPage(
        name, title, frame.filled(name, title, description, body, urlencode({"w": first.headword}))
    )


def _articles(word: Word, has_ids: bool) -> str:
    """Homographs are counted only where their author has numbered none of them."""
    is_counted = len(word.articles) > 1 and not any(
        '<sup class="homograph">' in each for each in word.articles
    )
    written: list[str] = []
    for number, article in enumerate(word.articles, 1):
        if is_counted:
            article = article.replace("</h2>", f'</h2><sup class="homograph">{number}</sup>', 1)
        written += f'<article id="n{number}">' if has_ids else "<article>", article, "</article>"
    return "".join(written)


def word_list(frame: Frame, title: str, attributes: str, pages: Iterable[tuple[str, str]]) -> bytes:
    """`pages` has each one's name and title, and `attributes` the language of those."""
    links = "".join(f'<li><a href="{frame.folder}{name}">{escape(words)}</a>' for name, words in pages)
    body = f'<section><h2>{escape(title)}</h2><ul class="columns"{attributes}>{links}</ul></section>'
    return frame.filled("index.html", title, "", body)


def sitemap(addresses: Iterable[str]) -> bytes:
    listed = "".join(f"<url><loc>{escape(address)}</loc></url>\n" for address in addresses)
    start = (
        '<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">'
    )
    return f"{start}\n{listed}</urlset>\n".encode()
