"""Temporary files beside their targets, and the clearing of those that a killed build has left."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

_PREFIX, _SUFFIX = ".prelingc-", ".tmp"
_DAY = 86_400


def temporary_name(folder: str) -> str:
    return os.path.join(folder, f"{_PREFIX}{os.urandom(8).hex()}{_SUFFIX}")


def sweep(folder: str) -> None:
    """Removes what killed builds have left, unless another build is at work there."""
    with suppress(OSError), locked(folder, exclusive=True) as is_alone:
        for name in os.listdir(folder):
            if name.startswith(_PREFIX) and name.endswith(_SUFFIX):
                path = os.path.join(folder, name)
                if is_alone or os.lstat(path).st_mtime < time.time() - _DAY:
                    os.unlink(path)


@contextmanager
def locked(folder: str, exclusive: bool) -> Iterator[bool]:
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
