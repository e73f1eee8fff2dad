"""Writes the `.mdx`, with one record a key, and an `.mdd` if there are sounds or pictures."""

import re
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import accumulate, chain

from prelingc.formats.articles.columns import Articles, rewritten
from prelingc.formats.articles.directions import Languages, languages_of
from prelingc.formats.articles.homographs import Text, by_key
from prelingc.formats.articles.html import HTML
from prelingc.formats.articles.links import LinkedBlock, linked_blocks
from prelingc.formats.articles.parts import Look, Mark, Part
from prelingc.formats.articles.plain import plain_look, shorten_repeated
from prelingc.formats.articles.rendering import BlockRenderer, block_renderer
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.mdict.container import header, key_section, packed, record_table, runs
from prelingc.formats.mdict.keys import REDIRECTION, in_order, links_to, place_forms
from prelingc.ir.properties import author_line, text_of

_BETWEEN_ENTRIES = b"<br><br>"
_RECORD_BLOCK_BYTES = 64 << 10
# Readers take digits of any script between backticks for the number of a style.
_STYLE_MARKER = re.compile(rb"`(?=[0-9\x80-\xff])")


def write(job: Job) -> Iterator[OutputFile]:
    job = job.with_media()
    languages = languages_of(job)
    render = block_renderer(job, _look(languages), languages)
    blocks = linked_blocks(job, [block.headwords for block in job.dictionary.blocks])
    rendered = job.map_cached("articles", partial(_articles, render), blocks, Articles)
    headwords = [each for block in job.dictionary.blocks for each in block.headwords.split(b"\n")]
    redirected, copied = place_forms(job, headwords)
    keys = in_order({*headwords, *redirected, *(form for form, _ in copied)})

    articles = chain.from_iterable(rendered)
    records = by_key(zip(headwords, articles, strict=True), _BETWEEN_ENTRIES.__add__)
    records |= by_key(_with_copies(job, records, copied), _BETWEEN_ENTRIES.__add__)
    records |= {form: REDIRECTION + lemma for form, lemma in redirected.items()}
    media = _media_file(job, job.media.files) if job.media.files else None
    yield OutputFile(job.stem + ".mdd", media)
    yield OutputFile(job.path, _text_file(job, keys, list(map(records.__getitem__, keys))))


def _look(languages: Languages) -> Look:
    look = plain_look(languages)
    sound, sound_end = '<a href="sound://', '">🔊 {label}</a>'
    line = look.marks[Part.LABELLED]
    own = {
        Part.AUDIO: Mark(
            line.before.replace("{label}: ", sound), sound_end + line.after, f"{sound_end} {sound}"
        ),
        Part.PICTURE: Mark('<img src="', '" style="max-width:100%">'),
    }
    return look._replace(marks={**look.marks, **own})


def _articles(render: BlockRenderer, linked: LinkedBlock) -> Articles:
    return rewritten(render(linked.links(links_to), linked.block), _as_text)


def _as_text(html: bytes) -> bytes:
    """Without what a reader would take for a command."""
    if b"`" in html:
        html = _STYLE_MARKER.sub(b"&#96;", html)
    return html.replace(REDIRECTION, b"&#64;" + REDIRECTION[1:]) if b"@" in html else html


def _with_copies(
    job: Job, records: Mapping[bytes, Text], copied: list[tuple[bytes, bytes]]
) -> Iterator[tuple[bytes, bytes]]:
    """The articles of each form that does not redirect: its own if it is a headword, and then its lemmas'."""
    forms = dict.fromkeys(form for form, _ in copied)
    yield from ((form, bytes(records[form])) for form in forms if form in records)
    lemmas = list(dict.fromkeys(lemma for _, lemma in copied))
    numbers = {lemma: number for number, lemma in enumerate(lemmas)}
    copies = [bytes(records[lemma]) for lemma in lemmas]
    copied_numbers = [numbers[lemma] for _, lemma in copied]
    shorten_repeated(copies, copied_numbers, lambda number: _as_text(links_to(lemmas[number])), job.labels)
    yield from ((form, copies[numbers[lemma]]) for form, lemma in copied)


def _text_file(job: Job, keys: list[bytes], records: list[Text]) -> Iterator[bytes]:
    properties = job.dictionary.properties
    about = [
        author_line(properties),
        *(text_of(properties, n) for n in ("dicInfo", "copyright", "dicStatus")),
    ]
    attributes = {
        "Encoding": "UTF-8",
        "Format": "Html",
        "KeyCaseSensitive": "No",
        "StripKey": "Yes",
        # Each line of an article states its own direction where that is needed.
        "Left2Right": "Yes",
        # GoldenDict reads a title with angle brackets as HTML.
        "Title": job.title.replace("<", "‹").replace(">", "›"),
        "Description": "<br>".join(map(HTML.translate, filter(None, about))),
        "StyleSheet": "",
    }
    offsets = list(accumulate((len(each) + 1 for each in records), initial=0))
    edges = list(runs(offsets, _RECORD_BLOCK_BYTES))
    with ThreadPoolExecutor(job.threads) as pool:
        packing = pool.map(lambda run: packed(b"\0".join([*records[slice(*run)], b""])), edges)
        key_chunks = key_section(keys, offsets, unit=1)
        blocks = list(packing)
    sizes = [
        (len(block), offsets[end] - offsets[start]) for block, (start, end) in zip(blocks, edges, strict=True)
    ]
    yield from (header("Dictionary", attributes), *key_chunks, record_table(len(keys), sizes), *blocks)


def _media_file(job: Job, files: Mapping[str, Callable[[], bytes]]) -> Iterator[bytes]:
    """Recordings may not fit in memory together, so each is read once for its size and once to be stored."""
    names = sorted(files)
    sizes = [(len(packed(data, 0)), len(data)) for data in (files[name]() for name in names)]
    attributes = {
        "Encoding": "",
        "Format": "",
        "KeyCaseSensitive": "No",
        "StripKey": "No",
        "Title": job.title,
    }
    yield header("Library_Data", attributes)
    offsets = list(accumulate((size for _, size in sizes), initial=0))
    yield from key_section([f"\\{name}".encode("utf-16-le") for name in names], offsets, unit=2)
    yield record_table(len(names), sizes)
    yield from (packed(files[name](), 0) for name in names)
