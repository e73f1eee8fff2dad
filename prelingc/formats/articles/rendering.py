"""Every entry as an HTML article, in a format's own look or the user's template."""

from collections.abc import Callable
from functools import partial

from prelingc.formats.articles.articles import articles
from prelingc.formats.articles.columns import Articles
from prelingc.formats.articles.directions import Languages
from prelingc.formats.articles.html import ArticleRenderer
from prelingc.formats.articles.links import Links
from prelingc.formats.articles.parts import Look
from prelingc.formats.contract.job import Job
from prelingc.ir.block import Block

BlockRenderer = Callable[[Links, Block], Articles]


def block_renderer(job: Job, look: Look, languages: Languages, media_prefix: str = "") -> BlockRenderer:
    """`media_prefix` is what the address of a sound or picture has before the file's name."""
    dictionary = job.dictionary
    renderer: ArticleRenderer = partial(articles, look, languages, job.labels)
    if job.template:
        from prelingc.formats.articles.template import renderer_for

        renderer = renderer_for(job.template, dictionary.properties, job.labels, media_prefix)
    return partial(renderer, dictionary.layout)
