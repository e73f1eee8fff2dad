"""Pictures as every Kindle can show them: plain JPEG, and small."""

import io
from collections.abc import Callable

#: A larger record can close the reader.
_MOST_BYTES = 127 * 1024
_LONGEST_SIDE = 1024
_QUALITY = 80


def fitted(read: Callable[[], bytes]) -> bytes:
    from PIL import Image

    with Image.open(io.BytesIO(read())) as source:
        # Pillow would clip 16-bit greys rather than scale them.
        scaled = source.point(lambda grey: grey / 256) if source.mode.startswith("I") else source
        layer = scaled.convert("RGBA")
    picture = Image.alpha_composite(Image.new("RGBA", layer.size, "white"), layer).convert("RGB")
    side = _LONGEST_SIDE
    while True:
        picture.thumbnail((side, side))
        picture.save(packed := io.BytesIO(), "JPEG", quality=_QUALITY)
        if packed.tell() <= _MOST_BYTES:
            return packed.getvalue()
        side = max(picture.size) * 4 // 5
