"""Every entry as an HTML article, in a format's own layout or the user's template."""

from collections.abc import Iterable, Iterator
from functools import partial

from prelingc.formats.shared.columns import Articles
from prelingc.formats.shared.html import ArticleRenderer
from prelingc.formats.shared.job import Job
from prelingc.formats.shared.links import link_targets, map_linked
from prelingc.ir.article import Layout


def render_articles(
    job: Job, links: Iterable[bytes], default: ArticleRenderer, media_prefix: str = ""
) -> Iterator[Articles]:
    """Block by block. `links` has the `<a>` element that leads to each entry.

    `media_prefix` is what the address of a sound or picture has before the file's name.
    """
    dictionary = job.dictionary
    renderer = default
    if job.template:
        from prelingc.formats.shared.template import renderer_for

        renderer = renderer_for(job.template, dictionary.properties, job.labels, media_prefix)
    render = partial(renderer, Layout(dictionary.properties, dictionary.width))
    return map_linked(job, "articles", render, link_targets(dictionary, links), dictionary.blocks, Articles)
