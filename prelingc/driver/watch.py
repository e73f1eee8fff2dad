"""Waits for a save."""

import os
import stat
import time
from collections.abc import Callable, Mapping
from contextlib import closing, suppress
from importlib import import_module

from prelingc.system.inputs import Inputs
from prelingc.system.libraries import explanation

# Network drives and shared folders send no events, so the digests are also compared this often.
_POLL_MILLISECONDS = 2000
# FAT keeps times to two seconds, so a file that is younger may change again and keep its time.
_SETTLED_SECONDS = 3


class _Comparison:
    """Opens only the files that may have changed: on Windows, a file that is being read cannot be saved."""

    def __init__(self, digests: Mapping[str, str]) -> None:
        self._digests = digests
        #: The status that each file had when it was found unchanged.
        self._seen: dict[str, tuple[int, ...]] = {}

    def has_changed(self) -> bool:
        for path, digest in self._digests.items():
            status = _settled_status(path)
            if not status or status != self._seen.get(path):
                if Inputs().current_digest(path) != digest:
                    return True
                self._seen[path] = status
        return False


def _settled_status(path: str) -> tuple[int, ...]:
    """Empty where it is no sign that the content is the same."""
    with suppress(OSError):
        status = os.stat(path)
        if stat.S_ISREG(status.st_mode) and status.st_mtime < time.time() - _SETTLED_SECONDS:
            return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    return ()


def wait_for_change(digests: Mapping[str, str]) -> None:
    """Returns once a file no longer has its digest, even if it was saved during the build."""
    has_changed = _Comparison(digests).has_changed
    if has_changed():
        return
    # Editors save by replacing the file, so it is the folders that are watched.
    folders = {_nearest_folder(name) for path in digests for name in (path, os.path.realpath(path))}
    # The library may not load, a folder or a drive may go, and the system may have no watches left.
    with suppress(ImportError, OSError, RuntimeError):
        _wait_for_event(folders, has_changed)
        return
    while not has_changed():
        time.sleep(_POLL_MILLISECONDS / 1000)


def slowness() -> str:
    """Why a save will not be noticed at once, if it will not."""
    try:
        import_module("watchfiles")
    except ImportError as problem:
        return (
            f"a save is only noticed within {_POLL_MILLISECONDS // 1000} seconds, as {explanation(problem)}"
        )
    return ""


def _wait_for_event(folders: set[str], has_changed: Callable[[], bool]) -> None:
    import watchfiles

    events = watchfiles.watch(
        *folders,
        recursive=False,
        watch_filter=None,
        step=30,
        rust_timeout=_POLL_MILLISECONDS,
        yield_on_timeout=True,
        ignore_permission_denied=True,
    )
    with closing(events):
        next(filter(lambda _: has_changed(), events))


def _nearest_folder(path: str) -> str:
    """The root of a drive that is gone is no folder either, and then the current one stands in."""
    while not os.path.isdir(path):
        if (parent := os.path.dirname(path)) == path:
            return os.curdir
        path = parent
    return path
