"""Writes the entry page, and beside it a folder of scripts that a manifest lists."""

import os
import re
from collections.abc import Iterator
from importlib.resources import files
from urllib.parse import quote

import msgspec
from xxhash import xxh3_64

from prelingc.formats.shared.job import Job, OutputFile
from prelingc.formats.site import front_page
from prelingc.formats.site.data import SiteData
from prelingc.language.collation import ACCENTS, PLAIN_LETTERS

_ASSETS = ("dictionary.js", "page.js", "style.css")
_MANIFEST = "manifest.txt"
# A manifest may have been edited, so it can only ever name files of these shapes.
_REMOVABLE = re.compile(r"(page|index)-[0-9]{1,9}\.js")


def write(job: Job) -> Iterator[OutputFile]:
    folder = job.stem + "_files"
    data = SiteData(job)
    written: dict[str, None] = {}
    # In every URL, so that a browser never mixes the files of two editions.
    version = xxh3_64()
    for name, content in _contents(data):
        written[name] = None
        version.update(content)
        yield OutputFile(os.path.join(folder, name), [content])
    manifest = os.path.join(folder, _MANIFEST)
    for name in dict.fromkeys(job.earlier(manifest).decode(errors="replace").split()):
        if name not in written and _REMOVABLE.fullmatch(name):
            yield OutputFile(os.path.join(folder, name), None)
    yield OutputFile(manifest, ["\n".join([*written, ""]).encode()])
    catalogue: dict[str, object] = {
        "letters": data.letters,
        "pageStarts": data.page_starts,
        "shardKeys": data.shard_keys,
        "accents": ACCENTS,
        "plainLetters": PLAIN_LETTERS,
    }
    address = quote(os.fsencode(os.path.basename(folder)))
    yield OutputFile(job.path, [front_page.render(job, address, version.hexdigest(), catalogue)])


def _contents(data: SiteData) -> Iterator[tuple[str, bytes]]:
    for name in _ASSETS:
        yield name, (files("prelingc.formats.site") / "assets" / name).read_bytes()
    for kind, parts in (("page", data.pages()), ("index", data.shards())):
        for number, part in enumerate(parts):
            name = f"{kind}-{number}"
            yield f"{name}.js", b'Dictionary.receive("%s",%s)\n' % (name.encode(), msgspec.json.encode(part))
