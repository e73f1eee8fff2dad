"""`prelingc.toml`, and how the command line's options combine with it."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from prelingc.diagnostics import Location, failure
from prelingc.driver.options import Options
from prelingc.options.declaration import declarations
from prelingc.system.inputs import Inputs, canonical, is_inside

FILE_NAME = "prelingc.toml"

#: The `Options` that the command line sets.
Overrides = Mapping[str, Any]


class Target(NamedTuple):
    """A source, with all that is known about how to build it."""

    source: str
    options: Options
    outputs: tuple[str, ...] = ()
    reverse: tuple[str, ...] = ()
    project_file: str | None = None

    def overridden(self, overrides: Overrides) -> "Target":
        """Lists add up, and the command line has the last word on a rule."""
        own, changes = self.options, dict(overrides)
        own = replace(
            own,
            enable=[rule for rule in own.enable if rule not in overrides.get("disable", ())],
            disable=[rule for rule in own.disable if rule not in overrides.get("enable", ())],
        )
        for name, declared in declarations(Options).items():
            if declared.adds_up and name in overrides:
                changes[name] = (*getattr(own, name), *overrides[name])
        return self._replace(options=replace(own, **changes))


class Project(NamedTuple):
    path: str
    lint: Options
    targets: list[Target]


def find_project(folder: str, overrides: Overrides) -> Project | None:
    """The nearest project file in or above a folder, within its repository."""
    folder, root = os.path.realpath(folder), overrides.get("root")
    while not root or is_inside(folder, os.path.realpath(root)):
        if os.path.lexists(path := os.path.join(folder, FILE_NAME)):
            return read_project(path, overrides)
        if os.path.exists(os.path.join(folder, ".git")) or folder == os.path.dirname(folder):
            break
        folder = os.path.dirname(folder)
    return None


def targets_named(path: str, overrides: Overrides) -> list[Target]:
    """A project file, or the folder that has one, stands for all its dictionaries."""
    file = canonical(os.path.join(path, FILE_NAME) if os.path.isdir(path) else path)
    if os.path.basename(file) == FILE_NAME and os.path.exists(file):
        if not (targets := read_project(file, overrides).targets):
            raise failure("bad-project-file", "it names no [[dictionary]]", Location(file))
        return targets
    return [target_for(path, overrides)]


def target_for(source: str, overrides: Overrides) -> Target:
    """A source keeps its project's settings however it is named."""
    source = canonical(source)
    near = find_project(os.path.dirname(source), overrides)
    for project in filter(None, [near or find_project(os.curdir, overrides)]):
        for target in project.targets:
            if target.source == source:
                return target
    target = Target(source, near.lint, project_file=near.path) if near else Target(source, Options())
    return target.overridden(overrides)


def read_project(path: str, overrides: Overrides) -> Project:
    """Its targets come with the overrides applied."""
    from prelingc.project.project_file import read_tables

    lint, dictionaries = read_tables(path, Inputs(overrides.get("root")).read(path))
    targets = [Target(*each, project_file=path).overridden(overrides) for each in dictionaries]
    return Project(path, lint, [_among(target, targets) for target in targets])


def _among(target: Target, targets: list[Target]) -> Target:
    neighbours = [(each.source, each.options) for each in targets if each.source != target.source]
    return target._replace(options=replace(target.options, neighbours=tuple(neighbours)))
