import io
from pathlib import Path

import pytest
from PIL import Image, PngImagePlugin

import prelingc
from prelingc import limits
from prelingc.formats.contract.pictures import LONGEST_SIDE, published_picture
from prelingc.ir.entry import Entry, Picture, Sense
from tests.entries import source_of
from tests.outputs import build_in, every_format, holds, unpacked
from tests.support import PNG, refusal, write

ORIENTATION, DESCRIPTION, GPS = 0x0112, 0x010E, 0x8825


def saved(kind, size=(40, 20), **settings):
    """Red on its left, and blue on its right."""
    picture, file = Image.new("RGB", size, "blue"), io.BytesIO()
    picture.paste("red", (0, 0, size[0] // 2, size[1]))
    picture.save(file, kind, **settings)
    return file.getvalue()


def exif(orientation=1):
    tags = Image.Exif()
    tags[ORIENTATION], tags[DESCRIPTION], tags[GPS] = orientation, "secretplace", {1: "N", 2: (1.0, 2.0, 3.0)}
    return tags


def png_text():
    text = PngImagePlugin.PngInfo()
    text.add_text("Location", "secretplace")
    return text


@pytest.mark.parametrize(
    "data",
    [
        *(saved(kind, exif=exif()) for kind in ("JPEG", "PNG", "WEBP", "AVIF")),
        *(saved(kind, comment=b"secretplace") for kind in ("JPEG", "GIF")),
        saved("GIF", comment=b"secretplace", save_all=True, append_images=[Image.new("RGB", (40, 20))]),
        saved("PNG", pnginfo=png_text()),
        saved("WEBP", xmp=b"secretplace"),
        saved("JPEG") + b"secretplace",
    ],
    ids=range(10),
)
def test_metadata_goes(data):
    published = published_picture(data, "a")
    before, after = (Image.open(io.BytesIO(each)) for each in (data, published))
    assert b"secretplace" in data and b"secretplace" not in published and not after.getexif()
    assert (after.format, after.size, getattr(after, "n_frames", 1)) == (
        before.format,
        (40, 20),
        getattr(before, "n_frames", 1),
    )


def test_photograph_is_turned_and_scaled():
    picture = Image.open(io.BytesIO(published_picture(saved("JPEG", (4000, 2000), exif=exif(6)), "a")))
    assert picture.size == (LONGEST_SIDE // 2, LONGEST_SIDE)
    assert picture.getpixel((9, 9))[0] > 200 and picture.getpixel((9, LONGEST_SIDE - 9))[2] > 200


def test_picture_that_needs_nothing_keeps_its_bytes():
    assert [published_picture(each, "a") for each in (PNG, saved("JPEG"))] == [PNG, saved("JPEG")]


def test_refusals(monkeypatch):
    assert refusal(published_picture, saved("JPEG", exif=exif())[:300], "a.jpg").rule == "damaged-file"
    monkeypatch.setattr(limits, "PICTURE_PIXELS", 100)
    assert refusal(published_picture, saved("PNG"), "a.png").rule == "limit-exceeded"


@every_format
def test_no_output_has_metadata(kind):
    write("a.jpg", saved("JPEG", exif=exif()))
    build_in("out", source_of([Entry("a", [Sense(["river"], pictures=[Picture("a.jpg")])])]), kind)
    assert holds(unpacked("out"), "river") and not holds(unpacked("out"), "secretplace")


def test_changed_picture_is_published_anew():
    source = source_of([Entry("a", [Sense(["x"], pictures=[Picture("a.jpg")])])])
    for size in (40, 20), (30, 10):
        write("a.jpg", saved("JPEG", size, exif=exif()))
        prelingc.build(source, "out/a.ifo")
        assert [Image.open(each).size for each in Path("out/res").iterdir()] == [size]
