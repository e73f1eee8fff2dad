"""Reads the files of a StarDict dictionary into keys, synonyms and the bytes of articles."""

import os
import re
from collections.abc import Callable, Iterator
from operator import itemgetter
from struct import Struct
from typing import NamedTuple

from zlib_ng import zlib_ng

from prelingc import limits
from prelingc.diagnostics import Diagnostic, Location, Severity, failure, quote
from prelingc.formats.contract.source import Source
from prelingc.formats.packing.binary import damaged, decode

_MAGIC = b"StarDict's dict ifo file"
_GZIP = 16 + zlib_ng.MAX_WBITS
_SYNONYM = re.compile(rb"([^\0]*)\0(....)", re.DOTALL)
# Articles may overlap, so a small index could otherwise stand for any amount of text.
_MOST_OVERLAP = 4


class StarDictFiles(NamedTuple):
    info: dict[str, str]
    index_path: str
    #: In the index's order: each key, and the offset and size of its article in `text`.
    keys: list[bytes]
    extents: list[tuple[int, int]]
    #: Each with the number of its key.
    synonyms: list[tuple[bytes, int]]
    text: bytes
    text_path: str


def read_files(source: Source) -> StarDictFiles:
    info = _info(source)
    stem = source.path[: -len(".ifo")] if source.path.lower().endswith(".ifo") else source.path
    size = info.get("idxfilesize", "").lstrip("0") or "0"
    index_path, index = _unpacked(source, stem, (".idx", ".idx.gz"), lambda data: str(len(data)) == size)
    extent = Struct(">QI" if info.get("idxoffsetbits") == "64" else ">II")
    records = _records(re.compile(rb"([^\0]*)\0(.{%d})" % extent.size, re.DOTALL), index, index_path)
    keys = [key for key, _ in records]
    extents = list(extent.iter_unpack(b"".join([numbers for _, numbers in records])))
    if info.get("wordcount", "").isdecimal() and info["wordcount"].lstrip("0") != str(len(keys) or ""):
        message = f"it has {len(keys):,} keys, but the .ifo file says {quote(info['wordcount'])}"
        raise damaged(index_path, f"byte {len(index)}", message)
    end = max(map(sum, extents), default=0)
    text_path, text = _unpacked(source, stem, (".dict.dz", ".dict"), lambda data: len(data) == end)
    if end > len(text):
        raise damaged(text_path, f"byte {len(text)}", f"it ends here, but the index reaches byte {end:,}")
    most = _MOST_OVERLAP * len(text)
    # Keys that share an article do not count, but it is slow to find those.
    if sum(map(itemgetter(1), extents)) > most and sum(map(itemgetter(1), set(extents))) > most:
        message = f"its articles overlap to more than {_MOST_OVERLAP} times their size"
        raise failure("limit-exceeded", message, Location(index_path))
    synonyms = list(_synonyms(source, stem, info, len(keys)))
    return StarDictFiles(info, index_path, keys, extents, synonyms, text, text_path)


def _info(source: Source) -> dict[str, str]:
    data = source.data.removeprefix(b"\xef\xbb\xbf")
    if not data.startswith(_MAGIC):
        raise damaged(source.path, "byte 0", f"it does not start with {quote(_MAGIC.decode())}")
    lines = re.split(r"[\r\n]+", decode(data, source.path, 0, "the text").replace("\0", ""))
    return {name.strip(): value.strip() for name, _, value in (line.partition("=") for line in lines)}


def _unpacked(
    source: Source, stem: str, suffixes: tuple[str, str], fits: Callable[[bytes], bool]
) -> tuple[str, bytes]:
    """Where there is both a plain and a packed file, the first that `fits` the other files is taken."""
    found = {}
    for path in (stem + suffix for suffix in suffixes):
        if (data := source.read_beside(path)) is not None:
            found[path] = _inflated(data, path) if path.endswith("z") else data
    if not found:
        message = f"there is no {' or '.join(sorted(suffixes))} file of the same name beside it"
        raise failure("missing-file", message, Location(source.path))
    taken, *others = sorted(found, key=lambda path: not fits(found[path]))
    if others and found[others[0]] != found[taken]:
        name = quote(os.path.basename(taken))
        message = f"this file differs from {name}, which was read instead; delete the one that is out of date"
        source.faults.add(Diagnostic(Severity.WARNING, "stale-file", message, Location(others[0])))
    return taken, found[taken]


def _inflated(data: bytes, path: str) -> bytes:
    inflater = zlib_ng.decompressobj(_GZIP)
    try:
        inflated = inflater.decompress(data, limits.INFLATED_BYTES)
    except zlib_ng.error as problem:  # type: ignore[misc]
        raise damaged(path, "byte 0", f"it cannot be unpacked: {problem}") from None
    if inflater.eof:
        return inflated
    if len(inflated) < limits.INFLATED_BYTES:
        raise damaged(path, f"byte {len(data)}", "the compressed data ends too early")
    message = f"unpacked, it is over the limit of {limits.spell(limits.INFLATED_BYTES)}"
    raise failure("limit-exceeded", message, Location(path))


def _records(pattern: re.Pattern[bytes], data: bytes, path: str) -> list[tuple[bytes, bytes]]:
    """Each must start where the one before it ends. A plain search would try again from every byte."""
    records = re.compile(pattern.pattern + rb"|.+", re.DOTALL).findall(data)
    if records and not records[-1][1]:
        start = sum(len(key) + 1 + len(numbers) for key, numbers in records[:-1])
        raise damaged(path, f"byte {start}", "the last record is cut short")
    return records


def _synonyms(source: Source, stem: str, info: dict[str, str], size: int) -> Iterator[tuple[bytes, int]]:
    if not info.get("synwordcount", "").strip("0") and not source.exists(stem + ".syn"):
        return
    path, data = _unpacked(source, stem, (".syn", ".syn.dz"), bool)
    offset = 0
    for word, packed in _records(_SYNONYM, data, path):
        if (number := int.from_bytes(packed)) >= size:
            raise damaged(path, f"byte {offset}", f"this synonym leads to key {number:,} of {size:,}")
        offset += len(word) + 1 + len(packed)
        yield word, number
