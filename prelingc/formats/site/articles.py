"""The site's own layout of an article, and the links between articles."""

from collections.abc import Iterator, Sequence

from prelingc.formats.articles.columns import Articles, Assembly, written_items
from prelingc.formats.articles.directions import Languages
from prelingc.formats.articles.html import HTML
from prelingc.formats.articles.links import Links
from prelingc.formats.contract.labels import Labels
from prelingc.ir.article import Layout
from prelingc.ir.block import Block
from prelingc.ir.entry import ATTRIBUTES, HEADWORD, LONG, PHONETIC, SHORT
from prelingc.ir.markup import PLAIN


def entry_names(blocks: Sequence[Block]) -> Iterator[bytes]:
    """For each entry a line: after the first homograph `=` and its number, then NUL and the headword."""
    counts: dict[bytes, int] = {}
    for block in blocks:
        words = (b"\0" + block.headwords.replace(b"\n", b"\n\0")).split(b"\n")
        for row, word in enumerate(words):
            if (number := counts.get(word, 0) + 1) > 1:
                words[row] = b"=%d%s" % (number, word)
            counts[word] = number
        yield b"\n".join(words)


def entry_links(names: bytes) -> bytes:
    """The page's script makes the address from a link's number and text, which keeps the articles smaller."""
    marked = HTML.escape_raw(names).replace(b"\0", b">")
    return b"<a data-n%s</a>" % marked.replace(b"\n", b"</a>\n<a data-n")


def _in_address(text: str) -> str:
    for character in '%&#+"<> \t':
        text = text.replace(character, f"%{ord(character):02X}")
    return text


def styled_articles(
    languages: Languages, labels: Labels, folder: str, layout: Layout, links: Links, block: Block
) -> Articles:
    """`folder` is what the address of a sound or picture starts with."""
    columns = block.raw_columns(layout.width)
    article = Assembly(HTML, block.size)
    for attributes, cells in languages.headwords.by_direction(columns[HEADWORD]):
        article.text(f"<header{attributes}><h2>", cells, "</h2>")
    article.text(' <bdi class="phonetic">[', columns[PHONETIC], "]</bdi>")
    if layout.pos:
        article.markup(' <bdi class="pos">', columns[layout.pos], "</bdi>")
    article.ready(" ", written_items(columns[ATTRIBUTES], layout.groups, _group_link, " "), "")
    article.fixed("</header>")
    if layout.audio:
        player = f'<audio controls preload="none" aria-label="{HTML.escape(labels.listen)}" src="{folder}'
        article.files(player, columns[layout.audio], f'"></audio>{player}', '"></audio>')
    for attributes, cells in languages.translations.by_direction(columns[SHORT]):
        article.translations(f'<ul class="translations"{attributes}><li>', cells, "<li>", "</ul>")
    for attributes, cells in languages.translations.by_direction(columns[LONG]):
        article.markup(f"<p{attributes}>", cells, "</p>")
    for attributes, cells in (
        languages.headwords.by_direction(columns[layout.examples]) if layout.examples else ()
    ):
        article.examples(f'<ul class="examples"{attributes}><li>', cells, "<li>", "</ul>")
    if layout.picture:
        picture = f'<img loading="lazy" alt="{HTML.escape(labels.picture)}" src="{folder}'
        article.files(picture, columns[layout.picture], f'">{picture}', '">')
    article.fixed("<dl>")
    in_headwords = f"<dd{languages.headwords.attributes()}>"
    if layout.forms:
        article.forms(f"<dt>{HTML.escape(labels.forms)}{in_headwords}", columns[layout.forms], ", ", "")
    for field, name in layout.extensions.items():
        article.markup(f'<dt>{HTML.translate(name)}<dd dir="auto">', columns[field], "")
    for field, label in labels.links.items():
        article.links(f"<dt>{HTML.escape(label)}{in_headwords}", columns[field], links, ", ", "")
    article.fixed("</dl>")
    return article.finish()


def _group_link(name: str) -> str:
    plain = PLAIN.translate(name)
    return plain and f'<a class="groups" dir="auto" href="#g={_in_address(plain)}">{HTML.escape(plain)}</a>'
