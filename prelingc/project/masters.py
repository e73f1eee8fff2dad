"""From the files that someone has changed to the dictionaries in whose context they must be checked."""

import os
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from prelingc.diagnostics import CompileError
from prelingc.driver.options import Options
from prelingc.driver.reading.conventions import Conventions
from prelingc.formats import preling, table
from prelingc.frontend.preling.includes import File, Request, gather
from prelingc.frontend.preling.module import Module
from prelingc.frontend.preling.outline import read_outline
from prelingc.project.commit import Commit, repository_of
from prelingc.project.settings import (
    FILE_NAME,
    Overrides,
    Target,
    find_project,
    read_project,
    target_for,
    targets_named,
)
from prelingc.system.inputs import Inputs, canonical, is_inside

_TEXT_SUFFIXES = (".preling", ".txt", ".csv", ".tsv", ".tab")
_SOURCE_SUFFIXES = tuple(suffix for each in table.FORMATS if each.is_typed for suffix in each.suffixes)
MODULE_SUFFIXES = (*_TEXT_SUFFIXES, *_SOURCE_SUFFIXES, ".xlsx", ".ods")
_NEVER_MODULES = (
    FILE_NAME,
    *table.TREEBANK_SUFFIXES,
    *(suffix for each in table.FORMATS if each.read for suffix in each.suffixes),
)
_NOT_THE_AUTHORS = ("node_modules", "site-packages", "__pycache__")


class _Reach(NamedTuple):
    """The files that a dictionary is made of, and whether any that it includes is missing."""

    files: set[str]
    is_broken: bool


def targets_for(files: Sequence[str], overrides: Overrides) -> list[Target]:
    """Each master once. A file that no master includes stands for itself."""
    finder = Finder(overrides)
    targets: dict[str, Target] = {}
    for path in (each for name in files for each in _files_meant(canonical(name))):
        if path.lower().endswith(".dat") and os.path.isfile(path):
            found = [target_for(os.path.dirname(path), overrides)]
        elif os.path.isdir(path) or path.lower().endswith(_NEVER_MODULES):
            found = targets_named(path, overrides)
        else:
            found = finder.masters_of(path) or [target_for(path, overrides)]
        targets |= {each.source: each for each in found}
    return list(targets.values())


def _files_meant(path: str) -> list[str]:
    """A folder that is no project and holds no paradigms stands for the modules in it."""
    if not os.path.isdir(path) or os.path.exists(os.path.join(path, FILE_NAME)):
        return [path]
    files = list(files_under(path))
    if any(os.path.basename(each).lower() == "description.dat" for each in files):
        return [path]
    return [each for each in files if each.lower().endswith(MODULE_SUFFIXES)] or [path]


def targets_for_commit(commit: Commit, overrides: Overrides) -> list[Target]:
    """Those that the commit touches, and any with an include that is missing or not tracked."""
    root = overrides["root"]
    finder = Finder(overrides)
    changed = commit.changed
    # A link to a folder can stand anywhere in any path.
    has_moved_link = any(map(os.path.islink, changed))
    everything = list(files_under(root))
    projects = [read_project(path, overrides) for path in everything if os.path.basename(path) == FILE_NAME]
    named = [target for project in projects for target in project.targets]
    covered = {path for target in named for path in finder.reach(target).files}
    loose = [
        path
        for path in changed - covered
        if path.lower().endswith(_SOURCE_SUFFIXES) and os.path.lexists(path)
    ]
    others = finder.masters_among(
        [*(path for path in everything if path not in covered and commit.holds(path)), *loose], loose
    )

    def is_affected(target: Target) -> bool:
        reach = finder.reach(target)
        return (
            reach.is_broken
            or has_moved_link
            or not all(map(commit.holds, reach.files))
            or target.project_file in changed
            or not reach.files.isdisjoint(changed)
            or any(
                not os.path.exists(extra) or any(is_inside(path, extra) for path in changed)
                for extra in target.options.named_files()
            )
        )

    return list(filter(is_affected, [*named, *others]))


class Finder:
    def __init__(self, overrides: Overrides) -> None:
        self._overrides = overrides
        self._root = overrides.get("root")
        self._reaches: dict[str, _Reach] = {}
        self._project_near = cache(lambda folder: find_project(folder, overrides))
        self._masters_in = cache(lambda repository: self.masters_among(files_under(repository)))

    @cached_property
    def _inputs(self) -> Inputs:
        return Inputs(self._root)

    def masters_of(self, path: str) -> list[Target]:
        folder = os.path.dirname(path)
        project = self._project_near(folder) or self._project_near(os.curdir)
        named = project.targets if project else []
        if found := [target for target in named if path in self.reach(target).files]:
            return found
        repository = repository_of(folder)
        masters = self._masters_in(repository) if repository else self.masters_among(_nearby(folder))
        return [target for target in masters if path in self.reach(target).files]

    def masters_among(self, paths: Iterable[str], certain: Sequence[str] = ()) -> list[Target]:
        """The files that include others and are not included themselves."""
        masters: list[Target] = []
        candidates = sorted({path for path in paths if path in certain or self._may_include(path)})
        covered: set[str] = set()
        for path in sorted(candidates, key=lambda path: not path.lower().endswith(".preling")):
            if path in covered:
                continue
            target = target_for(path, self._overrides)
            files = self.reach(target).files
            # Notes that only mention `_include` are no master.
            if (
                len(files) > 1
                or path.lower().endswith(_SOURCE_SUFFIXES)
                or b"%preling" in self._ascii(path)[:99]
            ):
                masters = [each for each in masters if each.source not in files] + [target]
                covered |= files
        return masters

    def _may_include(self, path: str) -> bool:
        return path.lower().endswith(_TEXT_SUFFIXES) and b"_include" in self._ascii(path)

    def _ascii(self, path: str) -> bytes:
        try:
            return Inputs(self._root).read(path).replace(b"\0", b"")
        except CompileError:
            return b""

    def reach(self, target: Target) -> _Reach:
        if target.source not in self._reaches:
            self._reaches[target.source] = self._follow(target.source, target.options)
        return self._reaches[target.source]

    def _follow(self, source: str, options: Options) -> _Reach:
        try:
            raw = self._inputs.read(source)
            if (
                table.source_format(source, raw[: table.HEAD_BYTES], options.source_format)
                is not preling.FORMAT
            ):
                return _Reach({source}, False)
        except CompileError:
            return _Reach({source}, True)
        conventions = Conventions(source, options)
        master = Request(source, self._inputs.content(source), conventions.of_master())
        waiting = [gather(master, self._inputs, conventions.of_module, _outlines)]
        seen, is_broken = set(waiting), False
        while waiting:
            for found in waiting.pop().targets:
                if not isinstance(found, File):
                    is_broken = True
                elif found not in seen:
                    seen.add(found)
                    waiting.append(found)
        # A link is committed under its own name, and an edit to it under its target's.
        paths = {file.request.path for file in seen}
        return _Reach(paths | set(map(os.path.realpath, paths)), is_broken)


def _outlines(requests: list[Request]) -> Iterator[Module]:
    return (Module(read_outline(request.content.read(), request.given)[0], []) for request in requests)


def files_under(root: str) -> Iterator[str]:
    for folder, folders, names in os.walk(root):
        folders[:] = sorted(
            name for name in folders if not name.startswith(".") and name not in _NOT_THE_AUTHORS
        )
        yield from (os.path.join(folder, name) for name in sorted(names))


def _nearby(folder: str) -> Iterator[str]:
    """Outside a repository there is no telling how large the tree is, so only the folders above are tried."""
    here = os.path.realpath(os.curdir)
    top = here if is_inside(folder, here) and folder != here else os.path.dirname(folder)
    while True:
        if os.access(folder, os.R_OK):
            yield from (os.path.join(folder, name) for name in next(os.walk(folder), ("", [], []))[2])
        if folder == top:
            return
        folder = os.path.dirname(folder)
