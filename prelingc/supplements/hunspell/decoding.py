"""The text of a Hunspell file. Its flags may be bytes that are no text, so `decode` would refuse it."""

import re
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.text.encodings import codec_name, evident_encoding, is_utf8, to_utf8
from prelingc.text.spans import Fault, Span, error, span_at, warning

#: What a byte becomes that is not of the file's encoding.
STRAY_BYTE = re.compile("[\0\udc80-\udcff]")

_SET = re.compile(rb"^[ \t]*SET[ \t]+([!-~]+)", re.MULTILINE)
_DEFAULT = "iso8859-1"
_OWN_NAMES = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis-620"}


class HunspellText(NamedTuple):
    text: str
    encoding: str
    faults: list[Fault]


def stated_encoding(affix_file: bytes) -> tuple[str, list[Fault]]:
    data = _with_plain_lines(affix_file, evident_encoding(affix_file) or "latin-1")
    if not (stated := _SET.search(data)):
        return _DEFAULT, []
    name = stated[1].decode()
    known = codec_name(_OWN_NAMES.get(name.lower(), name))
    if known and not known.startswith(("utf-16", "utf-32")):
        return known, []
    message = f"Hunspell files cannot be read in {quote(name)}; save both as UTF-8, and write SET UTF-8"
    return _DEFAULT, [error("bad-hunspell", message, span_at(data, stated.start(1), len(name)))]


def read_text(raw: bytes, stated: str) -> HunspellText:
    encoding = evident_encoding(raw) or ("utf-8" if not raw.isascii() and is_utf8(raw) else stated)
    faults = []
    if stated != "utf-8" and encoding != stated:
        message = (
            f"the .aff file says that this is {stated.upper()}, but it is {encoding.upper()} "
            "and was read so; save both files as UTF-8, and start the .aff with the line SET UTF-8"
        )
        faults.append(warning("encoding-mismatch", message, Span(1)))
    return HunspellText(_with_plain_lines(raw, encoding).decode(errors="surrogateescape"), encoding, faults)


def _with_plain_lines(raw: bytes, encoding: str) -> bytes:
    """As UTF-8 with LF, but with stray bytes left as they are."""
    if encoding.startswith(("utf-16", "utf-32")):
        return to_utf8(raw, encoding)
    text = raw.decode(encoding, "surrogateescape").removeprefix("\ufeff").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n").encode(errors="surrogateescape")
