"""Zstandard, for the results of an output whose cache would be many times the size of its source."""

import sys
from functools import cache
from importlib import import_module
from types import ModuleType

# A smaller result would not repay the import.
_LEAST_BYTES = 64_000
# No MessagePack value starts so.
_MAGIC = b"\x28\xb5\x2f\xfd"


@cache
def _zstd() -> ModuleType | None:
    """A Python may have been built without it."""
    try:
        return import_module("compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd")
    except ImportError:
        return None


def compressed(data: bytes) -> bytes:
    return bytes(zstd.compress(data, 1)) if len(data) >= _LEAST_BYTES and (zstd := _zstd()) else data


def decompressed(data: memoryview) -> bytes | memoryview:
    """Empty if it cannot be read here."""
    if data[: len(_MAGIC)] != _MAGIC:
        return data
    return bytes(zstd.decompress(data)) if (zstd := _zstd()) else b""
