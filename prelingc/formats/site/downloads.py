"""The dictionary in other formats, made for a site's readers to take away."""

import os
import re
from collections.abc import Iterator
from io import BytesIO
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from prelingc.formats.contract.job import Job
from prelingc.formats.site.folder import content_name
from prelingc.ir.derived.languages import tag_of


class Download(NamedTuple):
    format: str
    #: In the site's folder, and on the reader's device.
    name: str
    saved_as: str
    size: int


def downloads(job: Job) -> Iterator[tuple[Download, bytes]]:
    """Each is made anew, since the project's own output in that format may hold hidden fields."""
    title = re.sub(r"[\W_]+", "-", job.title).strip("-")[:60] or "dictionary"
    for named in dict.fromkeys(job.options.downloads):
        # Nothing is written at this path, which only gives the files their names.
        folder = job.stem + "_downloads"
        format_name, rendered = job.render_for_readers(os.path.join(folder, _stem(job, title, named)), named)
        files = {
            os.path.relpath(path, folder): b"".join(chunks) for path, chunks in rendered if chunks is not None
        }
        if len(files) == 1:
            ((saved_as, content),) = files.items()
        else:
            saved_as, content = f"{title}-{format_name}.zip", _zipped(title, files)
        name = content_name(content, os.path.splitext(saved_as)[1])
        yield (
            Download("HTML" if name.endswith(".html") else format_name, name, saved_as, len(content)),
            content,
        )


def _stem(job: Job, title: str, named: str) -> str:
    """A Kobo knows a dictionary only by such a name."""
    if named.lower().lstrip(".") not in ("kobo", "zip"):
        return title
    codes = [tag_of(job.dictionary.properties, name).partition("-")[0] for name in ("langIso1", "langIso2")]
    return f"dicthtml-{'-'.join(codes) if all(codes) else title}"


def _zipped(folder: str, files: dict[str, bytes]) -> bytes:
    with ZipFile(buffer := BytesIO(), "w") as archive:
        for name, content in files.items():
            member = ZipInfo(f"{folder}/{name}")
            member.create_system, member.external_attr = 3, 0o644 << 16
            archive.writestr(member, content, ZIP_DEFLATED)
    return buffer.getvalue()
