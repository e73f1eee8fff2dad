"""`prelingc.toml`, and how the command line's options combine with it."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from prelingc.diagnostics import CompileError, Location, failure
from prelingc.driver.options import Options
from prelingc.formats.table import ling_name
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
        enable, disable = overrides.get("enable", ()), overrides.get("disable", ())
        changes["enable"] = (*(rule for rule in own.enable if rule not in disable), *enable)
        changes["disable"] = (*(rule for rule in own.disable if rule not in enable), *disable)
        changes["examples"] = (*own.examples, *overrides.get("examples", ()))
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
    import tomllib

    import msgspec

    from prelingc.project.schema import ProjectFile
    from prelingc.text.decoding import decode

    decoded = decode(Inputs(overrides.get("root")).read(path), remedy="save it as UTF-8")
    lines = decoded.lines()
    for fault in decoded.faults:
        raise _fault(path, lines, fault.message, fault.span.line)
    try:
        stated = msgspec.convert(tomllib.loads("\n".join(lines)), ProjectFile)
        lint = Options(strict=stated.lint.strict, enable=stated.lint.enable, disable=stated.lint.disable)
        targets = []
        for each in stated.dictionary:
            outputs, reverse = (
                tuple(_beside(path, name) for name in names) for names in (each.outputs, each.reverse)
            )
            options = replace(
                lint,
                encoding=each.encoding,
                separator=each.separator,
                sort=each.sort,
                forward_name=ling_name(outputs),
                inflections=each.inflections and _beside(path, each.inflections),
                examples=[_beside(path, name) for name in each.examples],
                template=each.template and _beside(path, each.template),
            )
            targets.append(Target(_beside(path, each.source), options, outputs, reverse, path))
    except (ValueError, msgspec.ValidationError, RecursionError) as problem:
        raise _fault(path, lines, str(problem), _line_of(str(problem), lines)) from None
    return Project(path, lint, [target.overridden(overrides) for target in targets])


def _beside(project_file: str, name: str) -> str:
    if "\0" in name:
        raise ValueError("a path cannot hold NUL")
    return canonical(
        os.path.join(os.path.dirname(project_file), os.fsdecode(name.replace("\\", "/").encode()))
    )


def _line_of(message: str, lines: list[str]) -> int:
    """Only syntax errors come with a line. For the others, look for the key or value that they cite."""
    if stated := re.search(r"\(at line (\d+)", message):
        return int(stated[1])
    cited = re.findall(r'unknown field `(.*?)`|\.(\w+)(?:\[\d+\])?`\Z|^"(.*?)"|^(\S+) is an error', message)
    name = "".join(cited[0]) if cited else "\n"
    return next((number for number, line in enumerate(lines, 1) if name in line.partition("#")[0]), 0)


def _fault(path: str, lines: list[str], message: str, line: int) -> CompileError:
    text = "".join(lines[line - 1 : line])[:200] if line else ""
    return failure("bad-project-file", message, Location(path, line, min(line, 1), len(text), text))
