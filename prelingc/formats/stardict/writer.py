"""Writes StarDict: `.ifo`, `.idx`, `.dict.dz`, and `.syn` for inflected forms."""

import os
from collections.abc import Iterator

from prelingc.formats.articles.directions import Languages, languages_of
from prelingc.formats.articles.html import HTML
from prelingc.formats.articles.plain import plain_look
from prelingc.formats.articles.rendering import block_renderer
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.stardict.addresses import OWN_LAYOUT, TEMPLATE_LAYOUT
from prelingc.formats.stardict.index import IndexPart, index_parts, synonym_records
from prelingc.formats.stardict.keys import index_keys, place_forms
from prelingc.formats.stardict.text import whole_text
from prelingc.ir.properties import author_line, text_of
from prelingc.ir.text.characters import CONTROL
from prelingc.ir.text.markup import PLAIN


def write(job: Job) -> Iterator[OutputFile]:
    job = job.with_media()
    languages = languages_of(job)
    key_lines = list(index_keys(job))
    synonyms, copies = place_forms(job, key_lines)
    text = whole_text(job, block_renderer(job, plain_look(languages), languages), key_lines, copies)
    indexing = index_parts(job, text.listings(), synonyms.values())
    yield OutputFile(job.stem + ".dict.dz", text.compressed(job))
    index = list(indexing)
    yield OutputFile(job.stem + ".idx", [part.records for part in index])
    yield OutputFile(job.stem + ".syn", [synonym_records(synonyms, index)] if synonyms else None)
    # Some readers would prefer these to the files that were just written.
    yield from (OutputFile(job.stem + suffix, None) for suffix in (".dict", ".idx.gz", ".syn.dz"))
    for name, read in job.media.files.items():
        yield OutputFile(os.path.join(os.path.dirname(job.path), "res", name), [read()])
    yield OutputFile(job.path, [_info(job, languages, index, len(synonyms))])


def _info(job: Job, languages: Languages, index: list[IndexPart], synonyms: int) -> bytes:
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
        "wordcount": str(sum(part.key_count for part in index)),
        "synwordcount": str(synonyms or ""),
        "idxfilesize": str(sum(len(part.records) for part in index)),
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
