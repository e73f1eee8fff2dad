"""Which pictures a book can hold."""

import io
from dataclasses import replace

from PIL import Image

from prelingc.formats.contract.job import Job
from prelingc.formats.contract.media import mentions
from prelingc.ir.dictionary import Finding
from prelingc.ir.media import PICTURES

UNPRINTABLE = "is damaged, or of a type that a PDF cannot hold; save it as PNG or JPEG"


def is_printable(picture: bytes) -> bool:
    """Typst would stop at one that is not, without saying which."""
    try:
        with Image.open(io.BytesIO(picture), formats=["PNG", "JPEG", "GIF", "WEBP"]) as opened:
            opened.load()
    except Exception:  # Pillow's decoders fail in many ways.
        return False
    return True


def with_printable_media(job: Job) -> Job:
    """Its `media.files` are the pictures to print. A warning names each of the others."""
    published = job.with_media()
    names = {name for (field, _), name in job.media.names.items() if field == PICTURES.field}
    pictures = {name: read for name, read in published.media.files.items() if name in names}
    refused = {name for name, read in pictures.items() if not is_printable(read())}
    job.warn(
        Finding(f"this picture is left out, as it {UNPRINTABLE}", row, field, text, rule="unusable-media")
        for row, field, _, text, path in mentions(job.dictionary)
        if job.media.names.get((PICTURES.field, path)) in refused
    )
    files = {name: read for name, read in pictures.items() if name not in refused}
    return published._replace(media=replace(published.media, files=files))
