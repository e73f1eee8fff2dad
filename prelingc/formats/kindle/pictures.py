"""Pictures as every Kindle can show them: plain JPEG, small, and known by their record's number."""

import io
import re
from collections.abc import Callable

from prelingc.formats.contract.job import Job
from prelingc.formats.contract.media import PUBLISHED_NAME, mentions
from prelingc.ir.dictionary import Finding

#: A larger record can close the reader.
_MOST_BYTES = 127 * 1024
_LONGEST_SIDE = 1024
_QUALITY = 80
_TAG = re.compile(rb"""(<img\s[^<>]*?)\bsrc=(["']?)(%s)\2([^<>]*>)""" % PUBLISHED_NAME.pattern.encode())


class Pictures:
    """The job's media are pictures only."""

    def __init__(self, job: Job) -> None:
        files = job.media.files
        converted = list(job.map_cached("jpegs", _as_jpeg, list(files.values()), bytes)) if files else []
        self._jpegs = dict(zip(files, converted, strict=True))
        self._numbers: dict[str, int] = {}
        if not all(converted):
            message = "this picture is damaged, so the Kindle file leaves it out; save it again"
            damaged = (each for each in mentions(job.dictionary) if self._jpegs.get(each.text) == b"")
            job.warn(Finding(message, each.row, each.field, rule="unusable-media") for each in damaged)

    def numbered(self, html: bytes) -> bytes:
        return _TAG.sub(self._numbered_tag, html) if self._jpegs else html

    def _numbered_tag(self, tag: re.Match[bytes]) -> bytes:
        if not self._jpegs.get(name := tag[3].decode()):
            return b""
        number = self._numbers.setdefault(name, len(self._numbers) + 1)
        return b'%srecindex="%05d"%s' % (tag[1], number, tag[4])

    def records(self) -> list[bytes]:
        """Of those that have been `numbered`, since a template may show none."""
        return [self._jpegs[name] for name in self._numbers]


def _as_jpeg(read: Callable[[], bytes]) -> bytes:
    """Empty if it cannot be decoded."""
    from PIL import Image

    try:
        with Image.open(io.BytesIO(read())) as source:
            # Pillow would clip 16-bit greys rather than scale them.
            scaled = source.point(lambda grey: grey / 256) if source.mode.startswith("I") else source
            layer = scaled.convert("RGBA")
    except Exception:  # Pillow's decoders fail in many ways.
        return b""
    picture = Image.alpha_composite(Image.new("RGBA", layer.size, "white"), layer).convert("RGB")
    side = _LONGEST_SIDE
    while True:
        picture.thumbnail((side, side))
        picture.save(packed := io.BytesIO(), "JPEG", quality=_QUALITY)
        if packed.tell() <= _MOST_BYTES:
            return packed.getvalue()
        side = max(picture.size) * 4 // 5
