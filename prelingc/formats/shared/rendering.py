"""Every entry as an HTML article, in a format's own layout or the user's template."""

from collections.abc import Iterable, Iterator
from functools import partial

from prelingc.formats.shared.columns import Articles, link_targets
from prelingc.formats.shared.html import ArticleRenderer
from prelingc.formats.shared.job import Job
from prelingc.ir.article import Layout


def render_articles(job: Job, links: Iterable[bytes], default: ArticleRenderer) -> Iterator[Articles]:
    """Block by block. `links` has the `<a>` element that leads to each entry."""
    dictionary = job.dictionary
    renderer = default
    if job.template:
        from prelingc.formats.shared.template import renderer_for

        renderer = renderer_for(job.template, dictionary.properties)
    layout = Layout(dictionary.properties, dictionary.width)
    return job.map_tasks(partial(renderer, layout, link_targets(dictionary, links)), dictionary.blocks)
