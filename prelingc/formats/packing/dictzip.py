"""dictzip: a gzip file whose chunks inflate alone, with their sizes listed in the header."""

import struct
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

from zlib_ng import zlib_ng

from prelingc import limits
from prelingc.diagnostics import CompileError, Location, failure
from prelingc.formats.contract.job import Job
from prelingc.formats.contract.lexicon import Buffer
from prelingc.formats.packing.binary import damaged
from prelingc.formats.packing.pieces import Pieces

MAGIC = b"\x1f\x8b"
CHUNK_BYTES = 58_315
# The lowest level that stays within 10% of dictzip's own size.
_LEVEL = 4
_BATCH_CHUNKS = 32
_EXTRA, _NAME, _COMMENT, _HEADER_CRC = 4, 8, 16, 2
# Magic, method, flags, time, extra flags, system, extra length;
# then "RA", its length, version, chunk length, chunk count.
_HEADER = struct.Struct("<2sBBIBBH2sHHHH")
_TRAILER = struct.Struct("<II")
# libbedic fails on a chunk that ends the stream, so the final block stands after the last chunk.
_FINAL_BLOCK = b"\x03\x00"


class Deflated(NamedTuple):
    """A run of chunks, with the size and checksum of the text in them."""

    chunks: list[bytes]
    size: int
    crc: int


def compress(text: Pieces, job: Job, after: Sequence[Deflated] = ()) -> list[bytes]:
    """The file for some text. `after` is what comes before it, and must be of whole chunks."""

    def deflated_from(start: int) -> Deflated:
        # A thread joins one chunk at a time, so that no other waits long for the interpreter.
        starts = range(start, min(start + _BATCH_CHUNKS * CHUNK_BYTES, text.size), CHUNK_BYTES)
        return _deflated(text.read(each, CHUNK_BYTES) for each in starts)

    size = sum(run.size for run in after) + text.size
    require_room(size, job)
    chunks: list[bytes] = []
    crc = 0
    starts = range(0, text.size, _BATCH_CHUNKS * CHUNK_BYTES)
    for run in chain(after, _in_threads(deflated_from, starts, min(job.threads, len(starts)))):
        crc = zlib_ng.crc32_combine(crc, run.crc, run.size)
        chunks += run.chunks
    # Even no text makes a chunk, which readers insist on.
    chunks = chunks or [zlib_ng.compressobj(_LEVEL, wbits=-15).flush(zlib_ng.Z_FULL_FLUSH)]
    table = struct.pack(f"<{len(chunks)}H", *map(len, chunks))
    header = _HEADER.pack(
        MAGIC, 8, _EXTRA, 0, 0, 3, 10 + len(table), b"RA", 6 + len(table), 1, CHUNK_BYTES, len(chunks)
    )
    return [header, table, *chunks, _FINAL_BLOCK, _TRAILER.pack(crc, size)]


def _in_threads(deflate: Callable[[int], Deflated], starts: range, threads: int) -> list[Deflated]:
    if threads < 2:
        return list(map(deflate, starts))
    from concurrent.futures import ThreadPoolExecutor

    pool = ThreadPoolExecutor(threads)
    try:
        return list(pool.map(deflate, starts))
    finally:
        pool.shutdown(cancel_futures=True)


def require_room(text_bytes: int, job: Job) -> None:
    if text_bytes > limits.DICTZIP_CHUNKS * CHUNK_BYTES:
        raise job.too_large("a dictzip file cannot hold more than 1.9 GB")


def deflated(text: bytes) -> Deflated:
    view = memoryview(text)
    return _deflated(view[start : start + CHUNK_BYTES] for start in range(0, len(text), CHUNK_BYTES))


def _deflated(texts: Iterable[bytes | memoryview]) -> Deflated:
    deflater = zlib_ng.compressobj(_LEVEL, wbits=-15)
    chunks = []
    size = crc = 0
    for text in texts:
        # A full flush forgets all that came before, so each chunk inflates alone.
        chunks.append(deflater.compress(text) + deflater.flush(zlib_ng.Z_FULL_FLUSH))
        size, crc = size + len(text), zlib_ng.crc32(text, crc)
    return Deflated(chunks, size, crc)


class DictzipFile:
    """Slices like the bytes that it holds, inflating only the chunks that a slice touches."""

    def __init__(self, data: Buffer, path: str) -> None:
        self._data = data
        self._path = path
        self._latest = (-1, b"")
        if len(data) < _HEADER.size + _TRAILER.size:
            raise self._damaged(len(data), "the file ends inside its gzip header")
        fields = _HEADER.unpack(data[: _HEADER.size])
        magic, method, flags, _, _, _, extra_size, name, _, version, self._chunk_bytes, count = fields
        if (magic, method) != (MAGIC, 8):
            raise self._damaged(0, "this is not a gzip file")
        if not flags & _EXTRA or (name, version) != (b"RA", 1):
            raise self._damaged(12, "this is plain gzip, without dictzip's table; unpack it with gunzip")
        end = len(data) - _TRAILER.size
        if not 10 + 2 * count <= extra_size <= end - 12:
            raise self._damaged(20, f"the table of {count} chunks does not fit in the header")
        start = 12 + extra_size
        for flag in (_NAME, _COMMENT):
            if flags & flag:
                start = data.find(b"\0", start) + 1 or len(data)
        start += 2 if flags & _HEADER_CRC else 0
        self._offsets = list(accumulate(struct.unpack_from(f"<{count}H", data, _HEADER.size), initial=start))
        if self._offsets[-1] > end:
            raise self._damaged(
                len(data), f"the file is cut short: its chunks end at byte {self._offsets[-1]}"
            )
        self._crc, self._size = _TRAILER.unpack(data[end:])
        if (
            not max(count - 1, 0) * self._chunk_bytes <= self._size <= count * self._chunk_bytes
            or not self._chunk_bytes
        ):
            raise self._damaged(
                end + 4, f"{count} chunks of {self._chunk_bytes} bytes cannot make {self._size}"
            )
        if self._size > limits.INFLATED_BYTES:
            message = f"the file inflates to more than the limit of {limits.spell(limits.INFLATED_BYTES)}"
            raise failure("limit-exceeded", message, Location(path))

    def _damaged(self, offset: int, message: str) -> CompileError:
        return damaged(self._path, f"byte {offset}", message)

    def __len__(self) -> int:
        return int(self._size)

    def __getitem__(self, span: slice) -> bytes:
        start, stop, _ = span.indices(len(self))
        if start >= stop:
            return b""
        first, skip = divmod(start, self._chunk_bytes)
        chunks = map(self._chunk, range(first, (stop - 1) // self._chunk_bytes + 1))
        return b"".join(chunks)[skip : skip + stop - start]

    def whole(self) -> bytes:
        """Only this checks the checksum."""
        content = b"".join(map(self._chunk, range(len(self._offsets) - 1)))
        if zlib_ng.crc32(content) != self._crc:
            raise self._damaged(len(self._data) - _TRAILER.size, "the content does not match its checksum")
        return content

    def _chunk(self, number: int) -> bytes:
        if self._latest[0] != number:
            start, end = self._offsets[number : number + 2]
            expected = min(self._chunk_bytes, len(self) - number * self._chunk_bytes)
            try:
                chunk = zlib_ng.decompressobj(-15).decompress(self._data[start:end], expected + 1)
            except zlib_ng.error:  # type: ignore[misc]  # Its stub declares an instance.
                raise self._damaged(start, f"chunk {number + 1} does not inflate") from None
            if len(chunk) != expected:
                raise self._damaged(start, f"chunk {number + 1} does not inflate to {expected} bytes")
            self._latest = (number, chunk)
        return self._latest[1]
