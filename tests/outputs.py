"""Every kind of output, and its content without any packing. A new format joins by its row in the table."""

import gzip
import io
import re
import zipfile
import zlib
from pathlib import Path

import pytest

import prelingc
from prelingc.formats import kobo, table
from tests.support import REPOSITORY, program, run

EVERY_FIELD = REPOSITORY / "examples/velani/master.preling"


def name_for(kind):
    return ("dicthtml-velani" if kind is kobo.FORMAT else "velani") + kind.suffixes[0]


every_format = pytest.mark.parametrize("kind", table.WRITTEN, ids=name_for)


def build_in(folder, source, kind, is_reverse=False, **options):
    path = Path(folder, name_for(kind))
    if path.suffix == ".pdf":
        program("pdftotext")
    forward, reverse = ((), path) if is_reverse else (path, ())
    return prelingc.build(source, forward, prelingc.Options(cache=False, **options), reverse=reverse)


def unpacked(folder):
    """The names and the bytes of all files, and of all that is packed inside them."""
    parts = []
    for path in sorted(each for each in Path(folder).rglob("*") if each.is_file()):
        parts += [path.name.encode(), *layers(path.read_bytes())]
        if path.suffix == ".pdf":
            parts.append(" ".join(run(program("pdftotext"), "-raw", path, "-").stdout.split()).encode())
    return b"\n".join(parts)


def holds(content, text):
    return any(text.encode(encoding) in content for encoding in ("utf-8", "utf-16-le", "utf-16-be"))


def layers(data):
    yield data
    if data.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for name in archive.namelist():
                yield from layers(archive.read(name))
    elif data.startswith(b"\x1f\x8b"):
        yield from layers(gzip.decompress(data))
    else:
        for start in re.finditer(rb"\x78[\x01\x5e\x9c\xda]", data):
            try:
                yield zlib.decompressobj().decompress(memoryview(data)[start.start() :])
            except zlib.error:
                continue
