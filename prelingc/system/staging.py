"""Writes files beside their targets, then puts them all in place at once, or none."""

import errno
import os
import stat
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from itertools import chain
from typing import BinaryIO, Self

from xxhash import xxh3_128

from prelingc.diagnostics import CompileError, Location, failure
from prelingc.system.inputs import ABSENT
from prelingc.system.names import FileSet
from prelingc.system.scratch import locked, sweep, temporary_name
from prelingc.system.signals import deferred_signals

# A virus scanner or an indexer lets go of a file within a moment. A dictionary program does not.
_RETRY_SECONDS = (0.05, 0.1, 0.2, 0.4, 0.75)
_STEP = 1 << 20


class Staging:
    def __init__(self, protected: Iterable[str] = (), *, durable: bool = False) -> None:
        """A `durable` file is forced to the disk before it replaces another: no build can make it again."""
        self._durable = durable
        self._inputs = FileSet()
        for path in protected:
            self._inputs.add_with_hard_links(os.path.realpath(path))
        self._outputs = FileSet()
        #: Of what will be at each target.
        self._digests: dict[str, str] = {}
        #: For each target, the file that will replace it; None to remove it.
        self._staged: dict[str, str | None] = {}
        self._folders: set[str] = set()
        self._real_folder = cache(os.path.realpath)
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with deferred_signals():
            self._cleanup.close()

    def claim(self, path: str, digest: str) -> None:
        """For a file that stays as it is, and that no other output may change."""
        target = self._target(path)
        if self._digests.get(target) != digest:
            self._claim(path, target)
            self._digests[target] = digest

    def is_free(self, path: str) -> bool:
        target = self._target(path)
        return target not in self._outputs and target not in self._inputs

    def add(self, path: str, chunks: Iterable[bytes] | None, *, rewrite: bool = False) -> str:
        """The digest of what will be at `path`. A file that already has these bytes is left untouched.

        A symbolic link is written through, not replaced. Two outputs may share a file if they agree on
        its content, as dictionaries do with a picture.
        """
        target = self._target(path)
        if chunks is not None and target in self._digests:
            if _digest_of(chunks) != self._digests[target]:
                raise shared_path(path)
            return self._digests[target]
        self._claim(path, target)
        with _explained(path):
            if os.path.exists(target) and not os.path.isfile(target):
                raise OSError(0, "it is not a regular file")
            if chunks is None:
                if os.path.lexists(path):
                    self._staged[path] = None
                return ABSENT
            digest = xxh3_128()
            content = _passed_to(digest.update, chunks)
            if changed := content if rewrite else _unless_same(content, target):
                self._write(target, changed)
            self._digests[target] = digest.hexdigest()
            return self._digests[target]

    def replaces(self, path: str) -> bool:
        """Whether committing would lose what is now at a path that was added."""
        return os.path.exists(path) and (path in self._staged or self._target(path) in self._staged)

    def preview(self, path: str) -> str:
        """Where the content that was added for a path can be read before the commit."""
        return self._staged.get(self._target(path)) or path

    def commit(self) -> None:
        with deferred_signals(), ExitStack() as undo:
            for target, temporary in self._staged.items():
                with _explained(target):
                    if len(self._staged) > 1:
                        self._prepare_undo(target, undo)
                    if temporary:
                        _patiently(os.replace, temporary, target)
                    elif os.path.lexists(target):
                        _patiently(os.unlink, target)
            undo.pop_all()

    def _target(self, path: str) -> str:
        """With every link followed. The thousands of files of a site share one folder."""
        folder, name = os.path.split(path)
        target = os.path.join(self._real_folder(folder), name)
        return os.path.realpath(target) if os.path.islink(target) else target

    def _claim(self, path: str, target: str) -> None:
        if target in self._outputs:
            raise shared_path(path)
        if target in self._inputs:
            message = "this output would replace a file that it is built from; name another"
            raise failure("output-is-input", message, Location(path))
        self._outputs.add(target)

    def _write(self, target: str, chunks: Iterable[bytes]) -> None:
        temporary = self._staged[target] = self._scratch(os.path.dirname(target))
        with open(temporary, "xb") as file:
            file.writelines(chunks)
            if self._durable:
                file.flush()
                os.fsync(file.fileno())
        with suppress(OSError):
            os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))

    def _prepare_undo(self, target: str, undo: ExitStack) -> None:
        if not os.path.lexists(target):
            undo.callback(_remove, target)
            return
        earlier = self._scratch(os.path.dirname(target))
        if not _linked(target, earlier):
            _patiently(os.rename, target, earlier)
        undo.callback(_restore, earlier, target)

    def _scratch(self, folder: str) -> str:
        if folder not in self._folders:
            os.makedirs(folder, exist_ok=True)
            sweep(folder)
            self._cleanup.enter_context(locked(folder, exclusive=False))
            self._folders.add(folder)
        path = temporary_name(folder)
        self._cleanup.callback(_remove, path)
        return path


def write_files(
    contents: Mapping[str, Iterable[bytes]], protected: Iterable[str] = (), *, durable: bool = False
) -> None:
    with Staging(protected, durable=durable) as staging:
        for path, chunks in contents.items():
            staging.add(path, chunks, rewrite=True)
        staging.commit()


def shared_path(path: str) -> CompileError:
    message = "this output would replace another output; give each a name of its own"
    return failure("output-is-input", message, Location(path))


def _digest_of(chunks: Iterable[bytes]) -> str:
    digest = xxh3_128()
    for chunk in chunks:
        digest.update(chunk)
    return digest.hexdigest()


def _passed_to(observer: Callable[[bytes], object], chunks: Iterable[bytes]) -> Iterator[bytes]:
    for chunk in chunks:
        observer(chunk)
        yield chunk


def _unless_same(chunks: Iterator[bytes], path: str) -> Iterator[bytes] | None:
    """All the content, or None if the file has just that. What matched is read again, not held in memory."""
    with ExitStack() as stack:
        try:
            file = stack.enter_context(open(path, "rb"))
        except OSError:
            return chunks
        matched = 0
        for chunk in chunks:
            if file.read(len(chunk)) != chunk:
                return chain(_start_of(file, matched, stack.pop_all()), [chunk], chunks)
            matched += len(chunk)
        return _start_of(file, matched, stack.pop_all()) if file.read(1) else None


def _start_of(file: BinaryIO, size: int, closing: ExitStack) -> Iterator[bytes]:
    with closing:
        file.seek(0)
        for start in range(0, size, _STEP):
            yield file.read(min(_STEP, size - start))


def _linked(path: str, link: str) -> bool:
    """FAT, as on a memory card, has no hard links. Windows could not delete one to a file that is open."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.link(path, link)
            return True
    return False


def _patiently(step: Callable[..., None], *paths: str) -> None:
    """Windows, and its shared folders, will not replace a file that a program has open."""
    for pause in (*_RETRY_SECONDS, 0):
        try:
            return step(*paths)
        except OSError as problem:
            if problem.errno not in (errno.EACCES, errno.EBUSY):
                raise
        time.sleep(pause)
    raise OSError(0, "it is read-only, or open in a program such as GoldenDict or Excel; close it there")


def _remove(path: str) -> None:
    with suppress(OSError):
        os.unlink(path)


def _restore(earlier: str, target: str) -> None:
    with suppress(OSError):
        os.replace(earlier, target)


@contextmanager
def _explained(path: str) -> Iterator[None]:
    try:
        yield
    except OSError as problem:
        message = f"cannot write this file: {problem.strerror}; nothing was changed"
        raise failure("write-failed", message, Location(path)) from None
