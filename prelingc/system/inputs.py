"""The one door through which files are read. It keeps a digest of each, and guards `--root`."""

import mmap
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from io import FileIO
from typing import NamedTuple

from xxhash import xxh3_128, xxh3_128_hexdigest

from prelingc import limits
from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.options.declaration import Path
from prelingc.system.names import as_on_disk, resolved

ABSENT = "absent"
_STEP = 1 << 18
# Past this much, a module's bytes are not held beside its blocks, but read again when they are needed.
_HELD_BYTES = 16 << 20


def canonical(path: Path) -> str:
    """One name for a file however it is reached. A link's own name stays: includes are relative to it."""
    folder, name = os.path.split(os.fspath(path))
    if name in ("", ".", ".."):
        return resolved(path)
    return as_on_disk(os.path.join(os.path.realpath(folder), name))


def is_inside(path: str, folder: str) -> bool:
    return os.path.join(path, "").startswith(os.path.join(folder, ""))


class FileContent(NamedTuple):
    """A file as a run first read it."""

    path: str
    size: int
    digest: str
    held: bytes | None

    def read(self) -> bytes:
        return read_unchanged(self.path, self.digest) if self.held is None else self.held


class _Contents(dict[str, bytes]):
    """Also gives those that are no longer held."""

    def __init__(self) -> None:
        self.dropped: dict[str, FileContent] = {}

    def __missing__(self, path: str) -> bytes:
        return self.dropped[path].read()


class Inputs:
    def __init__(self, root: Path | None = None) -> None:
        self.root = resolved(root) if root is not None else None
        #: By the path as it was opened, so that a link that now leads elsewhere counts as a change.
        self.digests: dict[str, str] = {}
        #: Setting one makes a run read that instead of the disk.
        self.contents = _Contents()
        self.canonical = cache(canonical)
        self.as_on_disk = as_on_disk
        self._total = 0

    def confine(self, path: str) -> None:
        if self.root and not is_inside(resolved(path), self.root):
            raise failure("outside-root", f"it is outside {self.root}", Location(path))

    def read(self, path: str) -> bytes:
        self.confine(path)
        self.digests.setdefault(path, ABSENT)
        if os.path.isdir(path):
            self.digests[path] = self.current_digest(path)
        name = self.canonical(path)
        if name not in self.contents and name not in self.contents.dropped:
            with self._open(path) as file:
                self._total += os.fstat(file.fileno()).st_size
                if self._total > limits.SOURCE_BYTES:
                    message = (
                        f"the files add up to more than the limit of {limits.spell(limits.SOURCE_BYTES)}"
                    )
                    raise failure("limit-exceeded", message, Location(path))
                self.contents[name] = file.read()
        data = self.contents[name]
        if self.digests[path] == ABSENT:
            self.digests[path] = xxh3_128_hexdigest(data)
        return data

    def content(self, path: str) -> FileContent:
        """Like `read`, for one of many files that together may be huge."""
        name = self.canonical(path)
        was_held, was_seen = name in self.contents, path in self.digests
        data = self.read(path)
        # An earlier digest may be of what the file held before it was read.
        digest = xxh3_128_hexdigest(data) if was_seen else self.digests[path]
        content = FileContent(name, len(data), digest, data)
        if was_held or self._total <= _HELD_BYTES:
            return content
        self.contents.pop(name, None)
        return self.contents.dropped.setdefault(name, content._replace(held=None))

    def read_if_present(self, path: str) -> bytes | None:
        """A file that is absent is an input too, since a build must notice when it appears."""
        self.confine(path)
        self.digests.setdefault(path, ABSENT)
        return self.read(path) if os.path.exists(path) else None

    def exists(self, path: str) -> bool:
        if path not in self.digests:
            self.digests[path] = self.current_digest(path)
        return self.digests[path] != ABSENT

    def map(self, path: str) -> bytes | mmap.mmap:
        """For random access. Nothing is read yet, so there is no digest."""
        with self._open(path) as file:
            is_empty = not os.fstat(file.fileno()).st_size
            return b"" if is_empty else mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)

    def listing(self, folder: str) -> list[str]:
        """The names in a folder, but not hidden ones such as the cache and editors' swap files."""
        self.confine(folder)
        self.digests[folder] = ABSENT if os.path.isdir(folder) else self.current_digest(folder)
        names = self._names(folder)
        self.digests[folder] = _digest_of_names(names)
        return names

    def current_digest(self, path: str) -> str:
        """What reading would now put in `digests`, without holding the file in memory."""
        try:
            if os.path.isdir(path):
                return _digest_of_names(self._names(path))
            digest, buffer = xxh3_128(), memoryview(bytearray(_STEP))
            with self._open(path) as file:
                while size := file.readinto(buffer):
                    digest.update(buffer[:size])
            return digest.hexdigest()
        except CompileError:
            return ABSENT

    def similar(self, path: str) -> str | None:
        from difflib import get_close_matches

        folder, name = os.path.split(path)
        if not os.path.isdir(folder or "."):
            near = self.similar(folder) if name and len(path) < 1000 else None
            return f"{near}/{name}" if near else None
        try:
            by_case = {each.lower(): each for each in self._names(folder or ".") if each != name}
        except CompileError:
            return None
        if name.lower() in by_case:
            return by_case[name.lower()]
        # Comparing every missing name with every file would take quadratic time.
        close = get_close_matches(name.lower()[:255], by_case, 1, 0.75) if len(by_case) < 500 else []
        return by_case[close[0]] if close else None

    def _names(self, folder: str) -> list[str]:
        with self._explained(folder):
            return sorted(name for name in os.listdir(folder) if not name.startswith("."))

    @contextmanager
    def _open(self, path: str) -> Iterator[FileIO]:
        with self._explained(path):
            # Before opening, since opening a pipe would wait for a writer.
            mode = os.stat(path).st_mode
            if not stat.S_ISREG(mode):
                kind = "a folder" if stat.S_ISDIR(mode) else "a device or a pipe"
                raise failure("unreadable-file", f"it is {kind}, not a regular file", Location(path))
            with open(path, "rb", buffering=0) as file:
                yield file

    @contextmanager
    def _explained(self, path: str) -> Iterator[None]:
        self.confine(path)
        try:
            yield
        except FileNotFoundError:
            raise failure("missing-file", "there is no such file or folder", Location(path)) from None
        except OSError as problem:
            raise failure(
                "unreadable-file", f"it cannot be read: {problem.strerror}", Location(path)
            ) from None

    def require(self, path: str) -> None:
        """For a path that the user has typed, and may have mistyped."""
        self.confine(path)
        if not os.path.exists(path) and (near := self.similar(path)):
            self.digests[path] = ABSENT
            raise failure(
                "missing-file", f"there is no such file; did you mean {quote(near)}?", Location(path)
            )


def read_unchanged(path: str, digest: str) -> bytes:
    inputs = Inputs()
    content = inputs.read(path)
    if inputs.digests[path] != digest:
        raise failure("unreadable-file", "it changed during the build; build again", Location(path))
    return content


def _digest_of_names(names: list[str]) -> str:
    return xxh3_128_hexdigest(os.fsencode("/".join(["folder", *names])))
