"""Writes the entry page, and beside it a folder of files that a manifest lists."""

import os
import re
from collections.abc import Iterator
from importlib.resources import files
from itertools import chain
from urllib.parse import quote

from xxhash import xxh3_64_hexdigest

from prelingc.formats.articles.directions import languages_of
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.contract.media import PUBLISHED_NAME
from prelingc.formats.site import front_page
from prelingc.formats.site.contents import Contents

_ASSETS = {
    "css": ("style.css", "print.css"),
    "js": ("folding.js", "data.js", "search.js", "list.js", "page.js"),
}
_MANIFEST = "manifest.txt"
# A manifest may have been edited, so it can only ever name files of these shapes. The first release wrote
# those with words in their names.
_REMOVABLE = re.compile(
    rf"[0-9a-f]{{16}}\.(js|css)|{PUBLISHED_NAME.pattern}|((page|index)-[0-9]{{1,9}}|dictionary|page)\.js|style\.css"
)


def write(job: Job) -> Iterator[OutputFile]:
    job = job.with_media()
    folder = job.stem + "_files"
    address = quote(os.fsencode(os.path.basename(folder)))
    languages = languages_of(job)
    contents = Contents(job, languages, address)
    assets = dict(map(_bundle, _ASSETS))
    written: dict[str, None] = {}
    for name, content in chain(
        assets.items(),
        ((f"{shard.name}.js", shard.script) for shard in contents.shards()),
        ((name, read()) for name, read in job.media.files.items()),
    ):
        if name not in written:
            written[name] = None
            yield OutputFile(os.path.join(folder, name), [content])
    manifest = os.path.join(folder, _MANIFEST)
    for name in dict.fromkeys(job.earlier(manifest).decode(errors="replace").split()):
        if name not in written and _REMOVABLE.fullmatch(name):
            yield OutputFile(os.path.join(folder, name), None)
    yield OutputFile(manifest, ["\n".join([*written, ""]).encode()])
    yield OutputFile(job.path, [front_page.render(job, languages, contents, address, list(assets))])


def _bundle(kind: str) -> tuple[str, bytes]:
    content = b"\n".join((files(__package__) / "assets" / name).read_bytes() for name in _ASSETS[kind])
    return f"{xxh3_64_hexdigest(content)}.{kind}", content
