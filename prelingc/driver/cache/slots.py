"""`.prelingc_cache/`: slots for each source file and each output, and none for what they were before.

Whatever goes wrong here is a miss, never an error.
"""

import os
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from importlib.machinery import PathFinder
from typing import TypeVar

from xxhash import xxh3_128, xxh3_128_hexdigest

import prelingc
from prelingc.system.scratch import sweep, temporary_name

FOLDER = ".prelingc_cache"
_MARKER = ".gitignore"
_SUFFIX = ".slot"
_SEAL_BYTES = 16

Value = TypeVar("Value")


@cache
def tool_version() -> str:
    """Two installs from git may have one version number, so the package's files count too."""
    files = sorted(_sizes_and_times(os.path.dirname(prelingc.__file__)))
    # Installing or updating ICU changes the alphabetical order.
    icu = PathFinder.find_spec("icu")
    icu_time = icu and icu.origin and os.stat(icu.origin).st_mtime_ns
    return fingerprint(prelingc.__version__, sys.version, files, icu_time)


def _sizes_and_times(folder: str) -> Iterator[tuple[str, int, int]]:
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if not entry.is_dir():
                yield entry.name, entry.stat().st_size, entry.stat().st_mtime_ns
            elif entry.name != "__pycache__":
                yield from _sizes_and_times(entry.path)


def fingerprint(*values: object) -> str:
    return xxh3_128_hexdigest(ascii(values).encode())


class Cache:
    """A slot is its subject's path, NUL, a seal, and the data."""

    def __init__(self, beside: str | None) -> None:
        self._folder = os.path.join(beside, FOLDER) if beside else ""
        self.salt = self._read_salt()

    def _read_salt(self) -> bytes:
        """No checkout can set an inode and its change time, so slots that came with one are void."""
        with suppress(OSError):
            if stat.S_ISDIR(os.lstat(self._folder).st_mode):
                marker = os.lstat(os.path.join(self._folder, _MARKER))
                return f"{marker.st_ino}:{marker.st_ctime_ns}".encode()
        return b""

    def prepare(self) -> None:
        """Before the first write, and before workers get their copies."""
        if self._folder and not self.salt and not os.path.islink(self._folder):
            with suppress(OSError):
                with suppress(FileExistsError):
                    os.mkdir(self._folder)
                with open(os.path.join(self._folder, _MARKER), "x") as marker:
                    marker.write("*\n")
            self.salt = self._read_salt()

    def get(self, kind: str, subject: str, key: str = "", part: str = "") -> memoryview | None:
        slot = _read_regular(self._slot(kind, subject, part)) if self.salt else b""
        start = slot.find(b"\0") + 1 + _SEAL_BYTES
        data = memoryview(slot)[start:]
        return data if slot and slot[start - _SEAL_BYTES : start] == self._seal(key, data) else None

    def put(self, kind: str, subject: str, key: str, data: bytes, part: str = "") -> bool:
        """Whether it could be stored."""
        if not self.salt:
            return False
        slot, temporary = self._slot(kind, subject, part), temporary_name(self._folder)
        try:
            with open(temporary, "xb") as file:
                file.writelines([os.fsencode(subject), b"\0", self._seal(key, data), data])
            # Renaming over a file makes ext4 flush it, which a cache does not need.
            with suppress(FileNotFoundError):
                os.unlink(slot)
            os.replace(temporary, slot)
        except OSError:
            with suppress(OSError):
                os.unlink(temporary)
            return False
        return True

    def recall(self, subject: str, key: str, shape: type[Value]) -> Value | None:
        """What `store` has kept for a source file."""
        import msgspec

        data = self.get("source", subject, tool_version() + key)
        with suppress(msgspec.MsgspecError):
            return msgspec.msgpack.decode(data, type=shape) if data else None
        return None

    def store(self, subject: str, key: str, value: object) -> bool:
        """Whether it could be stored."""
        if self.salt:
            import msgspec

            # A message can cite bytes that are no text.
            with suppress(UnicodeError):
                return self.put("source", subject, tool_version() + key, msgspec.msgpack.encode(value))
        return False

    def keep(self, subject: str, key: str, compute: Callable[[], Value]) -> Value:
        self.store(subject, key, value := compute())
        return value

    def parts(self, kind: str, subject: str) -> list[str]:
        prefix = fingerprint(kind, subject)
        with suppress(OSError):
            names = os.listdir(self._folder) if self.salt else []
            return [name[len(prefix) :].removesuffix(_SUFFIX) for name in names if name.startswith(prefix)]
        return []

    def drop_part(self, kind: str, subject: str, part: str) -> None:
        with suppress(OSError):
            os.unlink(self._slot(kind, subject, part))

    def prune(self) -> None:
        """Drops the slots of files that are gone."""
        if not self.salt:
            return
        sweep(self._folder)
        with suppress(OSError):
            for name in os.listdir(self._folder):
                path = os.path.join(self._folder, name)
                if name.endswith(_SUFFIX) and not os.path.exists(
                    _read_regular(path, 4096).partition(b"\0")[0]
                ):
                    os.unlink(path)

    def _slot(self, kind: str, subject: str, part: str = "") -> str:
        return os.path.join(self._folder, fingerprint(kind, subject) + part + _SUFFIX)

    def _seal(self, key: str, data: bytes | memoryview) -> bytes:
        digest = xxh3_128(self.salt + key.encode())
        digest.update(data)
        return digest.digest()


def _read_regular(path: str, size: int = -1) -> bytes:
    with suppress(OSError):
        if stat.S_ISREG(os.lstat(path).st_mode):
            with open(path, "rb") as file:
                return file.read(size)
    return b""
