"""When two paths name one file, also on disks that ignore letter case or that number no files."""

import os
import unicodedata
from functools import lru_cache

from prelingc.options.declaration import Path


def folded(name: str) -> str:
    """What is left of a name on the disks of Windows and macOS."""
    return unicodedata.normalize("NFC", name).lower()


def resolved(path: Path) -> str:
    """With every link followed. On macOS, `realpath` alone keeps the letter case that was typed."""
    return as_on_disk(os.path.realpath(path))


def as_on_disk(path: str) -> str:
    """An absolute path in the letter case and the accents that its folders list it with."""
    folder, name = os.path.split(path)
    if not name:
        return path
    if _may_be_spelled_otherwise(folder, name):
        name = _listed_name(folder, name)
    return os.path.join(as_on_disk(folder), name)


def _may_be_spelled_otherwise(folder: str, name: str) -> bool:
    """Spares a disk that tells case apart the listing of its folders."""
    if name.isascii() and not os.path.lexists(os.path.join(folder, name.swapcase())):
        return False
    return os.path.lexists(os.path.join(folder, name))


def _listed_name(folder: str, name: str) -> str:
    try:
        if name in _spellings(folder, os.stat(folder).st_mtime_ns).get(folded(name), ()):
            return name
        # Listed afresh, since not every disk gives a folder a new time when a file is added.
        spellings = _spellings.__wrapped__(folder, 0).get(folded(name), [name])
    except OSError:
        return name
    return name if name in spellings else spellings[0]


@lru_cache(maxsize=64)
def _spellings(folder: str, _changed_at: int) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name in os.listdir(folder):
        found.setdefault(folded(name), []).append(name)
    return found


def ignores_case(path: str) -> bool:
    """Judged by the nearest name above the path that exists and has letters."""
    folder, name = os.path.split(path)
    if not name:
        return False
    other = os.path.join(folder, name.swapcase())
    if name == name.swapcase() or not os.path.lexists(path):
        return ignores_case(folder)
    return os.path.lexists(other) and as_on_disk(other) == as_on_disk(path)


class FileSet:
    """Files, whether they exist yet or not, by whatever path they are reached."""

    def __init__(self) -> None:
        self._paths: dict[str, set[str]] = {}
        self._numbers: set[tuple[int, int]] = set()

    def add(self, real_path: str) -> None:
        self._paths.setdefault(folded(real_path), set()).add(real_path)

    def add_with_hard_links(self, real_path: str) -> None:
        self.add(real_path)
        if number := _file_number(real_path):
            self._numbers.add(number)

    def __contains__(self, real_path: str) -> bool:
        alike = self._paths.get(folded(real_path), set())
        if real_path in alike or (alike and ignores_case(real_path)):
            return True
        return bool(self._numbers) and _file_number(real_path) in self._numbers


def _file_number(path: str) -> tuple[int, int] | None:
    """Some network drives give every file the number 0."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return (status.st_dev, status.st_ino) if status.st_ino else None
