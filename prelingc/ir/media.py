"""The types of sound and picture that may be published: those that browsers know, and that run no script."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from prelingc.ir.dictionary import IMAGE_SIGNATURES
from prelingc.ir.fields import AUDIO, PICTURE

HEAD_BYTES = 64


class MediaKind(NamedTuple):
    #: Its name in `extFieldList`.
    field: str
    noun: str
    #: By suffix, how a file of that type starts.
    signatures: Mapping[str, bytes]

    def suffix_for(self, head: bytes) -> str | None:
        """The type that a file's first bytes show, whatever it is called."""
        types = self.signatures.items()
        return next((suffix for suffix, start in types if re.match(start, head, re.DOTALL)), None)

    @property
    def spelled_types(self) -> str:
        *most, last = (suffix[1:].upper() for suffix in self.signatures)
        return f"{', '.join(most)} or {last}"


SOUNDS = MediaKind(
    AUDIO,
    "sound",
    {
        ".mp3": rb"ID3[\x02-\x04]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb]",
        ".ogg": rb"OggS\0",
        ".wav": rb"RIFF....WAVE",
        ".flac": rb"fLaC",
        ".m4a": rb"....ftyp(?:M4A|mp4|iso|3gp|dash)",
        ".aac": rb"\xff[\xf0\xf1\xf8\xf9]",
        ".webm": rb"\x1aE\xdf\xa3.*webm",
    },
)
PICTURES = MediaKind(
    PICTURE,
    "picture",
    {
        ".jpg": IMAGE_SIGNATURES["jpeg"],
        ".png": IMAGE_SIGNATURES["png"],
        ".gif": IMAGE_SIGNATURES["gif"],
        ".webp": IMAGE_SIGNATURES["webp"],
        ".avif": rb"....ftypavi[fs]",
        ".bmp": rb"BM....\0\0\0\0",
    },
)
MEDIA_KINDS = (SOUNDS, PICTURES)
SOUND_SUFFIXES = (*SOUNDS.signatures, ".opus", ".oga", ".spx")

#: What people call such files, with the types that they must convert first.
MEDIA_SUFFIXES = (
    *SOUNDS.signatures,
    *PICTURES.signatures,
    *".jpeg .jfif .opus .oga .mp4 .3gp .wma .aif .aiff .amr .svg .tif .tiff .heic .wmf".split(),
)


def is_file_name(text: str) -> bool:
    """Whether an item of a media field names a file. Such a field may also hold remarks or web addresses."""
    return text.lower().endswith(MEDIA_SUFFIXES) and "://" not in text
