"""Temporary files and folders, and the clearing of those that a killed build has left."""

import os
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress

from prelingc.diagnostics import Location, failure

_PREFIX, _SUFFIX = ".prelingc-", ".tmp"
#: Open for as long as its folder is in use. Windows has no `flock`, but cannot delete an open file.
_IN_USE = ".in-use"
_DAY = 86_400


def temporary_name(folder: str) -> str:
    return os.path.join(folder, f"{_PREFIX}{os.urandom(8).hex()}{_SUFFIX}")


def sweep(folder: str) -> None:
    """Removes what killed builds have left, unless another build is at work there."""
    with suppress(OSError), locked(folder, exclusive=True) as is_alone:
        for name in filter(_is_temporary, os.listdir(folder)):
            path = os.path.join(folder, name)
            with suppress(OSError):
                if is_alone or _is_old(path):
                    os.unlink(path)


@contextmanager
def temporary_folder(files: Mapping[str, bytes]) -> Iterator[str]:
    """A private folder with these files. An OSError inside the block is reported as a fault of the folder."""
    import shutil
    import tempfile

    home = _usual_home()
    try:
        with ExitStack() as stack:
            home = tempfile.gettempdir()
            folder = tempfile.mkdtemp(_SUFFIX, _PREFIX)
            stack.callback(shutil.rmtree, folder, ignore_errors=True)
            stack.enter_context(locked(folder, exclusive=False))
            stack.enter_context(open(os.path.join(folder, _IN_USE), "xb"))
            for name, content in files.items():
                path = os.path.join(folder, name)
                os.makedirs(os.path.dirname(path), exist_ok=True)
                with open(path, "wb") as file:
                    file.write(content)
            yield folder
    except OSError as problem:
        message = (
            f"cannot write in this temporary folder: {problem.strerror}; "
            "make room there, or set the environment variable TMPDIR to another folder"
        )
        raise failure("write-failed", message, Location(home)) from None


def sweep_temporary_folders() -> None:
    """Removes those of killed builds. They hold a dictionary's text and pictures."""
    home = _usual_home()
    # Nearly always there are none, and this tells so in less time than it takes to load `tempfile`.
    with suppress(OSError):
        if os.access(home, os.W_OK) and not any(map(_is_temporary, os.listdir(home))):
            return
    import shutil
    import tempfile

    with suppress(OSError):
        home = tempfile.gettempdir()
        for name in filter(_is_temporary, os.listdir(home)):
            if _is_abandoned(folder := os.path.join(home, name)):
                shutil.rmtree(folder, ignore_errors=True)


def _usual_home() -> str:
    """The folder that `tempfile` takes, if it can be written in."""
    return next(filter(None, map(os.environ.get, ("TMPDIR", "TEMP", "TMP"))), "/tmp")


def _is_abandoned(folder: str) -> bool:
    if os.path.islink(folder) or not os.path.isdir(folder):
        return False
    with suppress(OSError), locked(folder, exclusive=True) as is_alone:
        if is_alone or sys.platform == "win32":
            # It is not there before the folder's maker has the lock.
            with suppress(FileNotFoundError):
                os.unlink(os.path.join(folder, _IN_USE))
                return True
        return _is_old(folder)
    return False


def _is_temporary(name: str) -> bool:
    return name.startswith(_PREFIX) and name.endswith(_SUFFIX)


def _is_old(path: str) -> bool:
    return os.lstat(path).st_mtime < time.time() - _DAY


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
