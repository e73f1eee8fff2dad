"""Which pictures a book can hold."""

from collections.abc import Iterator

from prelingc.formats.contract.job import Job
from prelingc.formats.contract.media import mentions
from prelingc.ir.dictionary import Finding
from prelingc.ir.media import PICTURES

LEFT_OUT = "this picture is left out of the PDF; save it as PNG or JPEG"


def is_printable(name: str) -> bool:
    return name.endswith((".png", ".jpg", ".gif", ".webp"))


def unprintable_pictures(job: Job) -> Iterator[Finding]:
    for each in mentions(job.dictionary):
        name = job.media.names.get((PICTURES.field, each.path))
        if name and not is_printable(name):
            yield Finding(LEFT_OUT, each.row, each.field, each.text, rule="unusable-media")
