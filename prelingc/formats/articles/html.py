"""Text as HTML. Only LING's standard tags become markup."""

from collections.abc import Callable

from prelingc.formats.articles.columns import Articles
from prelingc.formats.articles.links import Links
from prelingc.ir.block import Block
from prelingc.ir.layout import Layout
from prelingc.ir.text.markup import PAIRED, Style

HTML = Style(
    escapes={"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"},
    line_break="<br>",
    tags={name: (f"<{name}>", f"</{name}>") for name in PAIRED}
    | {name: (f'<span class="{name}">', "</span>") for name in ("etym", "synonym", "antonym")},
)

#: Makes a block's articles, given the layout and the link to each wordID.
ArticleRenderer = Callable[[Layout, Links, Block], Articles]
