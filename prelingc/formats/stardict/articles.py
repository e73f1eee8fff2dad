"""StarDict's layout of an article."""

from prelingc.formats.shared.columns import Articles, Assembly
from prelingc.formats.shared.html import HTML
from prelingc.formats.shared.links import Links
from prelingc.ir.article import Layout
from prelingc.ir.block import Block
from prelingc.ir.entry import ATTRIBUTES, HEADWORD, LINK_LABELS, LONG, PHONETIC, SHORT


def plain_articles(layout: Layout, links: Links, block: Block) -> Articles:
    """For readers that have no style sheet, and may show only the simplest tags."""
    columns = block.raw_columns(layout.width)
    article = Assembly(HTML, block.size)
    article.text("<b>", columns[HEADWORD], "</b>")
    article.text(" [", columns[PHONETIC], "]")
    if layout.pos:
        article.markup(" <i>", columns[layout.pos], "</i>")
    article.groups(" <i>(", columns[ATTRIBUTES], layout, ")</i>")
    article.translations("<br>", columns[SHORT], "; ", "")
    article.markup("<br>", columns[LONG], "")
    if layout.examples:
        article.examples("<br>• <i>", columns[layout.examples], "</i><br>• <i>", "</i>")
    if layout.forms:
        article.forms("<br>Forms: ", columns[layout.forms], ", ", "")
    for field, name in layout.extensions.items():
        article.markup(f"<br>{HTML.translate(name)}: ", columns[field], "")
    for field, label in LINK_LABELS.items():
        article.links(f"<br>{label}: ", columns[field], links, ", ", "")
    return article.finish()
