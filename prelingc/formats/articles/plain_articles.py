"""The layout of an article for StarDict and Kobo."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from prelingc.formats.articles.columns import Articles, Assembly, Cells
from prelingc.formats.articles.directions import Language, Languages
from prelingc.formats.articles.html import HTML
from prelingc.formats.articles.links import Links
from prelingc.formats.contract.labels import Labels
from prelingc.ir.article import Layout
from prelingc.ir.block import Block
from prelingc.ir.entry import ATTRIBUTES, HEADWORD, LONG, PHONETIC, SHORT

# KOReader misplaces a line break that is inside an inline tag.
_STYLE = HTML._replace(closes_at_breaks=True)
_MOST_COPIES, _LONGEST_COPIED = 32, 1000


def plain_articles(
    languages: Languages, labels: Labels, layout: Layout, links: Links, block: Block
) -> Articles:
    """For readers that have no style sheet, and may show only the simplest tags."""
    columns = block.raw_columns(layout.width)
    article = Assembly(_STYLE, block.size)
    _heading(article, languages.headwords, layout, columns)
    for start, cells, end in _lines(languages.translations, columns[SHORT]):
        article.translations(start, cells, "; ", end)
    for start, cells, end in _lines(languages.translations, columns[LONG]):
        article.markup(start, cells, end)
    for start, cells, end in _lines(languages.headwords, columns[layout.examples]) if layout.examples else ():
        article.examples(f"{start}• <i>", cells, "</i><br>• <i>", f"</i>{end}")
    start, end = _line(languages.labels, languages.labels.attributes())
    if layout.forms:
        article.forms(f"{start}{HTML.escape(labels.forms)}: ", columns[layout.forms], ", ", end)
    for field, name in layout.extensions.items():
        article.markup(f"{start}{HTML.translate(name)}: ", columns[field], end)
    for field, label in labels.links.items():
        article.links(f"{start}{HTML.escape(label)}: ", columns[field], links, ", ", end)
    if layout.audio:
        # GoldenDict only knows the element when `src` is its one attribute.
        closing = f'">{HTML.escape(labels.listen)}</audio>'
        article.files(f'{start}<audio src="', columns[layout.audio], f'{closing} <audio src="', closing + end)
    if layout.picture:
        article.files(f'{start}<img src="', columns[layout.picture], '"> <img src="', f'">{end}')
    return article.finish()


def shorten_repeated(
    articles: list[bytes] | dict[int, bytes],
    copied_rows: Iterable[int],
    link: Callable[[int], bytes],
    labels: Labels,
) -> None:
    """A long article that many forms would repeat becomes a link, or the file would grow quadratically."""
    for row, copies in Counter(copied_rows).items():
        if copies > _MOST_COPIES and len(articles[row]) > _LONGEST_COPIED:
            articles[row] = b"%s %s" % (HTML.escape(labels.form_of).encode(), link(row))


def _heading(article: Assembly, language: Language, layout: Layout, columns: list[list[bytes]]) -> None:
    if language.states_ltr:
        for attributes, cells in language.by_direction(columns[HEADWORD]):
            article.text(f"<div{attributes}><b>", cells, "</b>")
        article.text(' <span dir="ltr">[', columns[PHONETIC], "]</span>")
    else:
        article.text("<b>", columns[HEADWORD], "</b>")
        article.text(" [", columns[PHONETIC], "]")
    if layout.pos:
        article.markup(" <i>", columns[layout.pos], "</i>")
    article.groups(" <i>(", columns[ATTRIBUTES], layout, ")</i>")
    if language.states_ltr:
        article.fixed("</div>")


def _lines(language: Language, cells: Cells) -> Iterator[tuple[str, Cells, str]]:
    for attributes, chosen in language.by_direction(cells) if language.states_ltr else [("", cells)]:
        start, end = _line(language, attributes)
        yield start, chosen, end


def _line(language: Language, attributes: str) -> tuple[str, str]:
    """Only a block can have a direction in KOReader, and most dictionaries need none."""
    return (f"<div{attributes}>", "</div>") if language.states_ltr else ("<br>", "")
