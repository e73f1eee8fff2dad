"""Renders the articles a block at a time, lays them out as one book, and indexes their places."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from prelingc.formats.articles.columns import Articles
from prelingc.formats.articles.directions import languages_of
from prelingc.formats.articles.links import LinkedBlock, linked_blocks
from prelingc.formats.articles.losses import losses
from prelingc.formats.articles.parts import Part
from prelingc.formats.articles.plain import plain_look
from prelingc.formats.articles.rendering import BlockRenderer, block_renderer
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.kindle.container import MOST_RECORDS, Book, file_of
from prelingc.formats.kindle.index import Index, TooManyLabels
from prelingc.formats.kindle.labels import Labels
from prelingc.formats.kindle.languages import filed_languages
from prelingc.formats.kindle.pages import MOST_BYTES, lay_out, too_much
from prelingc.formats.kindle.pictures import Pictures
from prelingc.formats.kindle.text import links_to
from prelingc.ir.fields import PICTURE
from prelingc.ir.properties import author_line
from prelingc.ir.text.markup import PLAIN

# The file's offsets have four bytes, and the text and the index need their share.
_MOST_PICTURE_BYTES = 3 * 10**9


def write(job: Job) -> Iterator[OutputFile]:
    job.warn(losses(job.media.published(job.dictionary), "Kindle", set(Part) - {Part.AUDIO}))
    names = {key: name for key, name in job.media.names.items() if key[0] == PICTURE}
    job = job._replace(media=replace(job.media, names=names)).with_media()
    pictures = Pictures(job)
    languages = languages_of(job)
    headwords, translations = filed_languages(job, languages)
    render = block_renderer(job, plain_look(languages), languages)
    blocks = linked_blocks(job, [block.headwords for block in job.dictionary.blocks])
    rendered = job.map_cached("articles", partial(_articles, render), blocks, Articles)
    labels = Labels(job)
    index = Index(labels)
    text, pointers = lay_out(job, languages, labels, index.labels, _each_article(job, rendered, pictures))
    try:
        records = index.records(pointers, headwords.number)
    except TooManyLabels:
        raise job.too_large(f"Kindle's index has no room for {len(pointers):,} words and forms") from None
    author = PLAIN.translate(author_line(job.dictionary.properties))
    book = Book(job.title, author, headwords, translations, text, records, pictures.records())
    if book.record_count > MOST_RECORDS:
        raise too_much(job)
    if sum(map(len, book.pictures)) > _MOST_PICTURE_BYTES:
        raise job.too_large("a Kindle dictionary holds 3 GB of pictures at most")
    yield OutputFile(job.path, file_of(book))


def _articles(render: BlockRenderer, linked: LinkedBlock) -> Articles:
    return render(linked.links(links_to), linked.block)


def _each_article(job: Job, blocks: Iterator[Articles], pictures: Pictures) -> Iterator[bytes]:
    size = 0
    for block in blocks:
        if (size := size + sum(map(len, block))) > MOST_BYTES:
            raise too_much(job)
        yield from map(pictures.numbered, block)
