"""Articles as HTML, for StarDict and the web site. Only LING's standard tags become markup."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from prelingc.formats.shared.columns import Articles, Assembly, Links, link_targets
from prelingc.formats.shared.job import Job
from prelingc.ir.article import Layout
from prelingc.ir.block import Block
from prelingc.ir.entry import ATTRIBUTES, HEADWORD, LINK_LABELS, LONG, PHONETIC, SHORT
from prelingc.ir.markup import PAIRED, Style

HTML = Style(
    escapes={"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"},
    line_break="<br>",
    tags={name: (f"<{name}>", f"</{name}>") for name in PAIRED}
    | {name: (f'<span class="{name}">', "</span>") for name in ("etym", "synonym", "antonym")},
)

#: Makes a block's articles, given the layout and the link to each wordID.
Renderer = Callable[[Layout, Links, Block], Articles]


def render_articles(job: Job, links: Iterable[bytes], default: Renderer) -> Iterator[Articles]:
    """Block by block. `links` has the `<a>` element that leads to each entry."""
    dictionary = job.dictionary
    renderer = default
    if job.template:
        from prelingc.formats.shared.template import renderer_for

        renderer = renderer_for(job.template, dictionary.properties)
    layout = Layout(dictionary.properties, dictionary.width)
    return job.spread(partial(renderer, layout, link_targets(dictionary, links)), dictionary.blocks)


def plain_articles(layout: Layout, links: Links, block: Block) -> Articles:
    """For readers that have no style sheet, and may show only the simplest tags."""
    columns = block.raw_columns(layout.width)
    article = Assembly(HTML, block.size)
    article.text("<b>", columns[HEADWORD], "</b>")
    article.text(" [", columns[PHONETIC], "]")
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
