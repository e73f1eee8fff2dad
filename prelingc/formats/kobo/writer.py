"""Writes a zip archive of a word index and of one compressed HTML file for each prefix."""

import io
import os
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial

import regex
from marisa_trie import Trie
from zlib_ng import zlib_ng

from prelingc.diagnostics import Location, failure
from prelingc.formats.articles.columns import Articles
from prelingc.formats.articles.directions import languages_of
from prelingc.formats.articles.forms import other_keys
from prelingc.formats.articles.html import HTML
from prelingc.formats.articles.links import LinkedBlock, linked_blocks
from prelingc.formats.articles.parts import Part
from prelingc.formats.articles.plain import plain_look, shorten_repeated, without_media
from prelingc.formats.articles.rendering import BlockRenderer, block_renderer
from prelingc.formats.contract.job import Job, OutputFile

# The device looks for a word inside an attribute as it is, so it can hold no entity.
_IN_NAME = str.maketrans('"<>', "”‹›")
_CYRILLIC = regex.compile(r"\p{Script=Cyrillic}")
_COMPRESSION_LEVEL = 6

#: By a name and a row, the variants that find its article.
_Places = dict[tuple[str, int], dict[str, None]]


def write(job: Job) -> Iterator[OutputFile]:
    if not os.path.basename(job.path).startswith("dicthtml"):
        message = "a .zip output is a Kobo dictionary, which must have a name such as dicthtml-fr-sv.zip"
        raise failure("unknown-format", message, Location(job.path))
    # Pictures crash some of the device's versions, and it has no sound.
    job = without_media(job, "Kobo", Part)
    languages = languages_of(job)
    render = block_renderer(job, plain_look(languages), languages)
    blocks = linked_blocks(job, [block.headwords for block in job.dictionary.blocks])
    rendered = job.map_cached("articles", partial(_articles, render), blocks, Articles)
    headwords = job.dictionary.headwords()
    names = [headword.translate(_IN_NAME) for headword in headwords]
    files, words = _place(job, names)
    articles = [article for block in rendered for article in block]
    copies = list(articles)
    copied_rows = (row for places in files.values() for _, row in places)
    shorten_repeated(copies, copied_rows, lambda row: HTML.escape(headwords[row]).encode(), job.labels)

    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(_member("words"), Trie(sorted(words)).tobytes())
        for start, places in sorted(files.items()):
            entries = [
                _entry(
                    name,
                    variants,
                    (articles if name == names[row] and prefix(name) == start else copies)[row],
                )
                # After a miss the device takes the first word that starts alike, so short ones come first.
                for (name, row), variants in sorted(places.items(), key=lambda place: place[0][0])
            ]
            html = b"".join([b'<?xml version="1.0" encoding="utf-8"?><html>\n', *entries, b"</html>\n"])
            archive.writestr(_member(f"{start}.html"), _gzipped(html))
    yield OutputFile(job.path, [packed.getvalue()])


def _articles(render: BlockRenderer, linked: LinkedBlock) -> Articles:
    return render(linked.links(HTML.escape_raw), linked.block)


def prefix(word: str) -> str:
    """The one file in which the device looks for a word."""
    return _prefix_of(word[:2])


@cache
def _prefix_of(start: str) -> str:
    start = _lower(start).strip()
    if _CYRILLIC.match(start):
        return start
    return start.ljust(2, "a") if start.isalpha() else "11"


def _lower(word: str) -> str:
    """A character at a time, as the device does it: İ is i, and a last Σ is σ."""
    return word.lower() if word.isascii() else "".join(each.lower()[0] for each in word)


def _place(job: Job, names: list[str]) -> tuple[dict[str, _Places], set[str]]:
    """What each file holds, and all the words that can be found."""
    files: defaultdict[str, _Places] = defaultdict(dict)
    for rows in job.dictionary.spans:
        files[prefix(names[rows.start])][names[rows.start], rows.start] = {}
    words, taken = set(names), set(map(_lower, names))
    for row, _, text in other_keys(job.dictionary):
        words.add(form := text.translate(_IN_NAME))
        # A headword hides the variants that are spelled like it, so such a form has to be a headword too.
        if _lower(form) in taken:
            files[prefix(form)].setdefault((form, row), {})
        else:
            files[prefix(form)].setdefault((names[row], row), {})[_lower(form)] = None
    return files, words


def _entry(name: str, variants: dict[str, None], article: bytes) -> bytes:
    """The device finds these tags with regular expressions, so even their spaces matter."""
    listed = "".join(f'<variant name="{each}"/>' for each in variants)
    return b"<w>%s<div>%s</div></w>\n" % (f'<a name="{name}" /><var>{listed}</var>'.encode(), article)


def _member(name: str) -> zipfile.ZipInfo:
    """The same on every system, and at any time."""
    member = zipfile.ZipInfo()
    member.filename, member.create_system, member.external_attr = name, 3, 0o100644 << 16
    return member


def _gzipped(data: bytes) -> bytes:
    packed = zlib_ng.compress(data, _COMPRESSION_LEVEL, 16 + zlib_ng.MAX_WBITS)
    # The tenth byte names the system that wrote the file.
    return packed[:9] + b"\xff" + packed[10:]
