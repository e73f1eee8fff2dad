"""Writes files beside their targets, then puts them all in place at once, or none."""

import os
import stat
import sys
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from typing import Self

from xxhash import xxh3_128

from prelingc.diagnostics import Location, failure
from prelingc.system.inputs import ABSENT
from prelingc.system.signals import deferred_signals

_PREFIX, _SUFFIX = ".prelingc-", ".tmp"
_DAY = 86_400


def temporary_name(folder: str) -> str:
    return os.path.join(folder, f"{_PREFIX}{os.urandom(8).hex()}{_SUFFIX}")


def sweep(folder: str) -> None:
    """Removes what killed builds have left, unless another build is at work there."""
    with suppress(OSError), _locked(folder, exclusive=True) as is_alone:
        for name in os.listdir(folder):
            path = os.path.join(folder, name)
            is_ours = name.startswith(_PREFIX) and name.endswith(_SUFFIX)
            if is_ours and (is_alone or os.lstat(path).st_mtime < time.time() - _DAY):
                os.unlink(path)


@contextmanager
def _locked(folder: str, exclusive: bool) -> Iterator[bool]:
    """Whether the lock is held: not every system has them. The kernel lifts it when its holder dies."""
    held = False
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                descriptor = os.open(folder, os.O_RDONLY)
                stack.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if exclusive else fcntl.LOCK_SH)
                held = True
        yield held


class Staging:
    def __init__(self, protected: Iterable[str] = ()) -> None:
        self._protected = set(filter(None, map(_identity, protected)))
        #: For each target, the file that will replace it; None to remove it.
        self._staged: dict[str, str | None] = {}
        self._folders: set[str] = set()
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with deferred_signals():
            self._cleanup.close()

    def add(self, path: str, chunks: Iterable[bytes] | None) -> str:
        """The digest of what will be at `path`. A symbolic link is written through, not replaced."""
        target = os.path.realpath(path) if chunks is not None else path
        if target in self._staged or _identity(target) in self._protected:
            what = "another output" if target in self._staged else "a file that it is built from"
            raise failure(
                "output-is-input", f"this output would replace {what}; name another", Location(path)
            )
        with _explained(path):
            if os.path.exists(target) and not os.path.isfile(target):
                raise OSError(0, "it is not a regular file")
            self._staged[target] = None
            if chunks is None:
                return ABSENT
            temporary = self._staged[target] = self._scratch(os.path.dirname(target))
            digest = xxh3_128()
            with open(temporary, "xb") as file:
                for chunk in chunks:
                    file.write(chunk)
                    digest.update(chunk)
            with suppress(OSError):
                os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
            return digest.hexdigest()

    def commit(self) -> None:
        with deferred_signals(), ExitStack() as undo:
            for target, temporary in self._staged.items():
                with _explained(target):
                    if len(self._staged) > 1:
                        self._prepare_undo(target, undo)
                    if temporary:
                        os.replace(temporary, target)
                    elif os.path.lexists(target):
                        os.unlink(target)
            undo.pop_all()

    def _prepare_undo(self, target: str, undo: ExitStack) -> None:
        if not os.path.lexists(target):
            undo.callback(_remove, target)
            return
        earlier = self._scratch(os.path.dirname(target))
        try:
            os.link(target, earlier)
        except OSError:  # FAT, as on a reader's memory card, has no hard links.
            os.rename(target, earlier)
        undo.callback(_restore, earlier, target)

    def _scratch(self, folder: str) -> str:
        if folder not in self._folders:
            os.makedirs(folder, exist_ok=True)
            sweep(folder)
            self._cleanup.enter_context(_locked(folder, exclusive=False))
            self._folders.add(folder)
        path = temporary_name(folder)
        self._cleanup.callback(_remove, path)
        return path


def write_files(contents: Mapping[str, Iterable[bytes]], protected: Iterable[str] = ()) -> None:
    with Staging(protected) as staging:
        for path, chunks in contents.items():
            staging.add(path, chunks)
        staging.commit()


def _identity(path: str) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_dev, status.st_ino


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
