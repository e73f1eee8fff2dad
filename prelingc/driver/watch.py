"""Waits for a save."""

import os
import time
from collections.abc import Mapping

import watchfiles

from prelingc.system.inputs import Inputs

# Network drives and shared folders send no events, so the digests are also compared this often.
_POLL_MILLISECONDS = 2000


def wait_for_change(digests: Mapping[str, str]) -> None:
    """Returns once a file no longer has its digest, even if it was saved during the build."""
    inputs = Inputs()

    def has_changed() -> bool:
        return any(inputs.current_digest(path) != digest for path, digest in digests.items())

    # Editors save by replacing the file, so it is the folders that are watched.
    folders = {_nearest_folder(name) for path in digests for name in (path, os.path.realpath(path))}
    if has_changed():
        return
    events = watchfiles.watch(
        *folders,
        recursive=False,
        watch_filter=None,
        step=30,
        rust_timeout=_POLL_MILLISECONDS,
        yield_on_timeout=True,
        ignore_permission_denied=True,
    )
    try:
        next(filter(lambda _: has_changed(), events))
    except (OSError, RuntimeError):  # A folder or a drive has gone, or the system has no watches left.
        while not has_changed():
            time.sleep(_POLL_MILLISECONDS / 1000)
    finally:
        events.close()


def _nearest_folder(path: str) -> str:
    """The root of a drive that is gone is no folder either, and then the current one stands in."""
    while not os.path.isdir(path):
        if (parent := os.path.dirname(path)) == path:
            return os.curdir
        path = parent
    return path
