"""The site's own layout of an article, and the links between articles."""

from collections import Counter
from collections.abc import Sequence

from prelingc.formats.shared.columns import Articles, Assembly
from prelingc.formats.shared.html import HTML
from prelingc.formats.shared.links import Links
from prelingc.ir.article import Layout
from prelingc.ir.block import Block
from prelingc.ir.entry import ATTRIBUTES, HEADWORD, LINK_LABELS, LONG, PHONETIC, SHORT


def entry_links(headwords: Sequence[str]) -> list[bytes]:
    """For each entry, an `<a>` to its headword and, after the first homograph, to its number."""
    text = "\n".join(headwords)
    labels = HTML.escape(text).split("\n")
    for character in '%&#+"<> \t':
        text = text.replace(character, f"%{ord(character):02X}")
    seen: Counter[str] = Counter()
    links = []
    for target, label in zip(text.split("\n"), labels, strict=True):
        number = seen[target] = seen[target] + 1
        homograph = f"&amp;n={number}" if number > 1 else ""
        links.append(f'<a href="#w={target}{homograph}">{label}</a>'.encode())
    return links


def styled_articles(layout: Layout, links: Links, block: Block) -> Articles:
    columns = block.raw_columns(layout.width)
    article = Assembly(HTML, block.size)
    article.text('<header dir="auto"><h2>', columns[HEADWORD], "</h2>")
    article.text(' <bdi class="phonetic">[', columns[PHONETIC], "]</bdi>")
    if layout.pos:
        article.markup(' <bdi class="pos">', columns[layout.pos], "</bdi>")
    article.groups(' <bdi class="groups">', columns[ATTRIBUTES], layout, "</bdi>")
    article.fixed("</header>")
    article.translations('<ul class="translations" dir="auto"><li>', columns[SHORT], "<li>", "</ul>")
    article.markup('<p dir="auto">', columns[LONG], "</p>")
    if layout.examples:
        article.examples('<ul class="examples" dir="auto"><li>', columns[layout.examples], "<li>", "</ul>")
    article.fixed("<dl>")
    if layout.forms:
        article.forms(_term("Forms"), columns[layout.forms], ", ", "")
    for field, name in layout.extensions.items():
        article.markup(_term(HTML.translate(name)), columns[field], "")
    for field, label in LINK_LABELS.items():
        article.links(_term(label), columns[field], links, ", ", "")
    article.fixed("</dl>")
    return article.finish()


def _term(label: str) -> str:
    return f'<dt>{label}<dd dir="auto">'
