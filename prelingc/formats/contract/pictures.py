"""A picture as it is published: upright, no larger than a screen needs, and silent on how it was made."""

import io
import warnings
from typing import TYPE_CHECKING, Any

from prelingc import limits
from prelingc.diagnostics import Location, failure

if TYPE_CHECKING:
    from PIL.Image import Image

LONGEST_SIDE = 1280
_QUALITY = 82
# What Pillow reports of a file that tells only how to show it.
_HARMLESS = frozenset(
    """adobe adobe_transform aspect background chromaticity compression default_image disposal dpi duration
    extension gamma interlace jfif jfif_density jfif_unit jfif_version loop progression progressive srgb
    timestamp transparency version""".split()
)
_METADATA_MARKS = (b"Exif\0", b"eXIf", b"EXIF", b"xmpmeta", b"tIME", b"Photoshop 3")
_ENDINGS = {"JPEG": b"\xff\xd9", "PNG": b"IEND\xaeB`\x82", "GIF": b";"}


def published_picture(data: bytes, path: str) -> bytes:
    """In the type that it has. A picture that needs no change keeps its bytes."""
    from PIL import Image

    has_marks = any(mark in data for mark in _METADATA_MARKS)
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(data)) as picture:
            if picture.width * picture.height * getattr(picture, "n_frames", 1) > limits.PICTURE_PIXELS:
                raise Image.DecompressionBombError
            is_small = max(picture.size) <= LONGEST_SIDE
            return data if is_small and not has_marks and _is_bare(picture, data) else _remade(picture)
    except Image.DecompressionBombError:
        message = f"this picture has more than the limit of {limits.PICTURE_PIXELS:,} pixels; save it smaller"
        raise failure("limit-exceeded", message, Location(path)) from None
    except Exception:  # Pillow's decoders fail in many ways.
        if not has_marks:
            return data
        message = "this picture is damaged, so its metadata cannot be removed; save it again"
        raise failure("damaged-file", message, Location(path)) from None


def _is_bare(picture: "Image", data: bytes) -> bool:
    # A PNG may have text after its pixels, which shows only once those are read.
    picture.load()
    segments = {name for name, _ in getattr(picture, "applist", ())} - {"APP0", "APP14"}
    has_more = segments or getattr(picture, "private_chunks", None) or picture.info.keys() - _HARMLESS
    return not has_more and data.endswith(_ENDINGS.get(picture.format or "", b""))


def _remade(picture: "Image") -> bytes:
    from PIL import ImageOps, ImageSequence

    # A phone's JPEG may hold further pictures, and is then called MPO.
    kind = "JPEG" if picture.format == "MPO" else picture.format
    settings: dict[str, Any] = {"quality": _QUALITY}
    if kind != "JPEG" and getattr(picture, "is_animated", False):
        frames = [frame.convert("RGBA") for frame in ImageSequence.Iterator(picture)]
        durations = [frame.info.get("duration", 100) for frame in frames]
        settings |= {"save_all": True, "append_images": frames[1:], "duration": durations, "loop": 0}
    else:
        # A JPEG is then decoded at a fraction of its size, which is several times as quick.
        picture.draft(None, (LONGEST_SIDE, LONGEST_SIDE))
        upright = ImageOps.exif_transpose(picture)
        if max(upright.size) > LONGEST_SIDE and upright.mode not in ("RGB", "RGBA", "L", "LA", "CMYK"):
            upright = upright.convert("RGBA" if upright.has_transparency_data else "RGB")
        frames = [upright]
        # Without its profile, a phone's picture looks dull.
        if kind == "JPEG" and (profile := picture.info.get("icc_profile")):
            settings["icc_profile"] = profile
    for frame in frames:
        frame.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
        frame.info = {name: value for name, value in frame.info.items() if name == "transparency"}
    written = io.BytesIO()
    frames[0].save(written, kind, **settings)
    return written.getvalue()
