"""What makes a site its owners': a colour, fonts, a logo, and the icons of a phone's home screen."""

import re
from functools import partial
from io import BytesIO
from typing import TYPE_CHECKING, NamedTuple

from prelingc.diagnostics import Location, failure
from prelingc.formats.contract.job import Job
from prelingc.ir.properties import text_of

if TYPE_CHECKING:
    from PIL.Image import Image

USUAL_COLOUR = "#1d5c8f"
#: The sides in pixels that phones ask for.
ICON_SIDES = (192, 512)
_LOGO_BOX = (640, 160)
# WCAG's least contrast for small text, with a margin for rounding.
_LEAST_CONTRAST = 4.6
_BLACK, _WHITE, _DARK_CARD = (0, 0, 0), (255, 255, 255), (0x1E, 0x21, 0x27)
# The left page of an open book, in hundredths of the icon. Phones may cut an icon to a circle.
_PAGE = ((24, 32), (36, 31), (48.5, 36), (48.5, 70), (36, 65), (24, 66))

Colour = tuple[int, ...]


class Pictures(NamedTuple):
    """As PNG."""

    #: Empty if the site has none.
    logo: bytes
    icons: list[bytes]


def own_style(job: Job) -> str:
    """What follows the style sheet. A font that a reader lacks gives way to the usual ones."""
    rules = []
    for number in (1, 2):
        if font := text_of(job.dictionary.properties, f"displayFontName{number}").strip():
            name = re.sub(r"[^\w -]", lambda found: f"\\{ord(found[0]):06x}", font)
            fonts = f'--serif{number}: "{name}", var(--serif); --sans{number}: "{name}", var(--sans);'
            rules.append(f":root {{ {fonts} }}")
    if colour := job.options.colour:
        own = tuple(bytes.fromhex(colour[1:]))
        light = _accents(own, wash=_mixed(own, _WHITE, 0.9), ground=(0xFA, 0xF8, 0xF4), ink=_BLACK)
        dark = _accents(own, wash=_mixed(own, _DARK_CARD, 0.91), ground=_DARK_CARD, ink=_WHITE)
        rules += (
            f"@media screen {{ :root {{ {light} }} html {{ border-top: .4rem solid {colour}; }} }}",
            f"@media screen and (prefers-color-scheme: dark) {{ :root {{ {dark} }} }}",
        )
    return "\n".join(rules)


def _accents(own: Colour, wash: Colour, ground: Colour, ink: Colour) -> str:
    """Links take the colour, moved towards the ink just so far that they can be read."""
    shades = (_mixed(own, ink, step / 50) for step in range(51))
    accent = next(
        each for each in shades if min(_contrast(each, wash), _contrast(each, ground)) >= _LEAST_CONTRAST
    )
    return f"--accent: #{bytes(accent).hex()}; --wash: #{bytes(wash).hex()};"


def _mixed(colour: Colour, other: Colour, share: float) -> Colour:
    return tuple(round(a + (b - a) * share) for a, b in zip(colour, other, strict=True))


def _contrast(*colours: Colour) -> float:
    darker, lighter = sorted(map(_luminance, colours))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: Colour) -> float:
    red, green, blue = (n / 3294.6 if n <= 10 else ((n / 255 + 0.055) / 1.055) ** 2.4 for n in colour)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def pictures_of(job: Job) -> Pictures:
    logo = job.read_input(job.options.logo) if job.options.logo else None
    draw = partial(_drawn, job.options.colour or USUAL_COLOUR)
    (made,) = job.map_cached("icons", draw, [logo], Pictures)
    if not made.icons:
        message = "the logo is no picture that can be read, or far too large a one; save it as PNG or JPEG"
        raise failure("unusable-logo", message, Location(str(job.options.logo)))
    return made


def _drawn(colour: str, logo: bytes | None) -> Pictures:
    """Only the logo's pixels are kept, and none of its metadata. There are no icons if it cannot be read."""
    from PIL import Image, ImageDraw, ImageOps

    side = 2 * max(ICON_SIDES)
    icon = Image.new("RGB", (side, side), colour if logo is None else "white")
    if logo is None:
        ink = "white" if _contrast(tuple(bytes.fromhex(colour[1:])), _WHITE) > 2 else "black"
        for page in (_PAGE, [(100 - x, y) for x, y in _PAGE]):
            ImageDraw.Draw(icon).polygon([(x * side / 100, y * side / 100) for x, y in page], ink)
        return Pictures(b"", _icons(icon))
    try:
        opened = Image.open(BytesIO(logo), formats=["PNG", "JPEG", "GIF", "WEBP", "BMP"])
        picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return Pictures(b"", [])
    picture.info.clear()
    inner = ImageOps.contain(picture, (side * 3 // 4, side * 3 // 4))
    icon.paste(inner, ((side - inner.width) // 2, (side - inner.height) // 2), inner)
    picture.thumbnail(_LOGO_BOX)
    return Pictures(_png(picture), _icons(icon))


def _icons(icon: "Image") -> list[bytes]:
    return [_png(icon.resize((side, side))) for side in ICON_SIDES]


def _png(picture: "Image") -> bytes:
    picture.save(file := BytesIO(), "PNG")
    return file.getvalue()
