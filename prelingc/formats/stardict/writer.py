"""Writes StarDict: `.ifo`, `.idx`, `.dict.dz`, and `.syn` for inflected forms."""

import os
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import compress, count

from prelingc.formats.articles.directions import Languages, languages_of
from prelingc.formats.articles.html import HTML
from prelingc.formats.articles.links import linked_blocks
from prelingc.formats.articles.plain import plain_look, shorten_repeated
from prelingc.formats.articles.rendering import block_renderer
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.contract.labels import Labels
from prelingc.formats.stardict.addresses import OWN_LAYOUT, TEMPLATE_LAYOUT
from prelingc.formats.stardict.index import Index, index_of
from prelingc.formats.stardict.keys import Copy, index_keys, links_to, place_forms
from prelingc.formats.stardict.text import BlockText, WholeText, block_text, held_back
from prelingc.ir.properties import author_line, text_of
from prelingc.ir.text.characters import CONTROL
from prelingc.ir.text.markup import PLAIN


def write(job: Job) -> Iterator[OutputFile]:
    job = job.with_media()
    languages = languages_of(job)
    key_lines = list(index_keys(job))
    synonyms, borrowed = place_forms(job, key_lines)
    with_copies = [key for copy in borrowed for key in (copy.form, copy.headword)]
    holding = job.map_cached("homographs", partial(held_back, with_copies), [key_lines], list[bytes])
    linked = linked_blocks(job, key_lines)
    (is_held,) = holding
    tasks = list(zip(linked, is_held, strict=True))
    render = block_renderer(job, plain_look(languages), languages)
    blocks = job.map_cached("text", partial(block_text, render), tasks, BlockText)

    text = WholeText(job)
    text.end_with(_with_forms(map(text.take, blocks), is_held, borrowed, job.labels))
    indexing = job.map_cached("index", index_of, [(text.listings, synonyms)], Index)
    yield OutputFile(job.stem + ".dict.dz", text.compressed())
    (index,) = indexing
    yield OutputFile(job.stem + ".idx", [index.keys])
    yield OutputFile(job.stem + ".syn", [index.forms] if synonyms else None)
    # Some readers would prefer these to the files that were just written.
    yield from (OutputFile(job.stem + suffix, None) for suffix in (".dict", ".idx.gz", ".syn.dz"))
    for name, read in job.media.files.items():
        yield OutputFile(os.path.join(os.path.dirname(job.path), "res", name), [read()])
    yield OutputFile(job.path, [_info(job, languages, index.key_count, len(synonyms), len(index.keys))])


def _with_forms(
    loose: Iterable[list[tuple[bytes, bytes]]], is_held: list[bytes], borrowed: list[Copy], labels: Labels
) -> Iterator[tuple[bytes, bytes]]:
    """Each block's loose articles, and then each borrowing form with the article of its row."""
    articles: dict[int, bytes] = {}
    start = 0
    for pairs, flags in zip(loose, is_held, strict=True):
        yield from pairs
        if borrowed:
            # The rows that were held back come first, and every borrowed row is among them.
            articles.update(zip(compress(count(start), flags), (text for _, text in pairs), strict=False))
        start += len(flags)
    headwords = {copy.row: copy.headword for copy in borrowed}
    shorten_repeated(articles, (copy.row for copy in borrowed), lambda row: links_to(headwords[row]), labels)
    yield from ((copy.form, articles[copy.row]) for copy in borrowed)


def _info(job: Job, languages: Languages, words: int, synonyms: int, index_bytes: int) -> bytes:
    properties = job.dictionary.properties
    is_shown = {
        "dicInfo": properties.get("showDicInfo") is True,
        "copyright": True,
        "dicStatus": properties.get("showDicStatus") is True,
    }
    about = (text_of(properties, name) for name in is_shown if is_shown[name])
    pair = [each.tag.partition("-")[0] for each in (languages.headwords, languages.translations)]
    values = {
        "version": "2.4.2",
        "bookname": job.title,
        "wordcount": str(words),
        "synwordcount": str(synonyms or ""),
        "idxfilesize": str(index_bytes),
        "author": PLAIN.translate(author_line(properties)),
        "email": PLAIN.translate(text_of(properties, "contactAuthor")),
        "website": text_of(properties, "dicUrl"),
        "description": "<br>".join(map(HTML.translate, filter(None, about))),
        "date": text_of(properties, "versionDate").replace("-", "."),
        "lang": "-".join(pair) if all(pair) else "",
        "sametypesequence": "h",
        "layout": TEMPLATE_LAYOUT if job.template else OWN_LAYOUT,
    }
    # Some readers also end a line at U+0085, U+2028 or a form feed.
    lines = (
        f"{name}={' '.join(CONTROL.sub(' ', value).split())}\n" for name, value in values.items() if value
    )
    return "".join(["StarDict's dict ifo file\n", *lines]).encode()
