"""The options that several commands share, and how a command meets the driver's faults."""

import os
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import reduce, wraps
from typing import Any

import click

from prelingc.cli.printing import reports
from prelingc.cli.printing.terminal import as_typed, messages
from prelingc.diagnostics import CompileError
from prelingc.driver.options import Options
from prelingc.formats import table
from prelingc.options.declaration import Declaration, Group, Takes, declarations
from prelingc.project.settings import FILE_NAME, Overrides, Target, find_project, target_for

Command = Callable[..., int | None]


class _Path(click.Path):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        """The shells of Windows leave `~` to the program."""
        return super().convert(os.path.expanduser(value) if sys.platform == "win32" else value, param, ctx)


FILE = _Path(readable=False)
FOLDER = _Path(file_okay=False, readable=False)
_VALUES = {
    Takes.TEXT: (str, "TEXT"),
    Takes.NUMBER: (int, "N"),
    Takes.FILE: (FILE, "FILE"),
    Takes.FOLDER: (FOLDER, "DIR"),
}


def examples(*commands: str) -> str:
    return (
        "\b\nExample"
        + ("s" if commands[1:] else "")
        + ":"
        + "".join(f"\n  prelingc {each}" for each in commands)
    )


def together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    return lambda command: reduce(lambda inner, option: option(inner), reversed(options), command)


def declared(*groups: Group) -> Callable[[Command], Command]:
    """The flags of all options in these groups."""
    options = declarations(Options).items()
    return together(*(_flag(name, each) for group in groups for name, each in options if each.group is group))


def _flag(name: str, declaration: Declaration) -> Callable[[Command], Command]:
    word = (declaration.key or name).replace("_", "-")
    settings: dict[str, Any] = {"help": declaration.help + (" Repeatable." if declaration.repeats else "")}
    if declaration.takes is Takes.YES_OR_NO:
        return click.option(f"--{word}/--no-{word}", name, default=None, **settings)
    if declaration.takes is Takes.NOTHING:
        settings["is_flag"] = True
    else:
        kind, metavar = _VALUES[declaration.takes]
        settings |= {"type": kind, "metavar": declaration.metavar or metavar, "multiple": declaration.repeats}
    return click.option(*(declaration.flags or [f"--{word}"]), name, **settings)


json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def overrides_from(given: dict[str, Any]) -> dict[str, Any]:
    """The `Options` that the command line states."""
    stated: dict[str, Any] = {"jobs": _cores()}
    for name, value in given.items():
        declaration = declarations(Options)[name]
        if declaration.takes is Takes.NOTHING:
            value = not getattr(Options, name) if value else None
        elif declaration.takes is Takes.TEXT and value:
            value = tuple(map(as_typed, value)) if declaration.repeats else as_typed(value)
        if value not in (None, ()):
            stated[name] = value
    for name in stated.keys() & {"enable", "disable"}:
        stated[name] = tuple(rule.strip() for rules in stated[name] for rule in rules.split(","))
    try:
        Options(**stated)
    except ValueError as problem:
        raise click.UsageError(messages().text(str(problem))) from None
    return stated


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def reading_options(source: str, given: dict[str, Any]) -> Options:
    """For commands that only show a dictionary, which a project's strictness must not stop."""
    return replace(target_for(source, overrides_from(given)).options, strict=False)


def project_targets(overrides: Overrides) -> list[Target]:
    project = find_project(os.curdir, overrides)
    if not project or not project.targets:
        found = "it names no [[dictionary]]" if project else "there is none here; `prelingc init` starts one"
        raise click.UsageError(f"name a source, or run this in a project with a {FILE_NAME} ({found})")
    return project.targets


def reporting_faults(command: Command) -> Command:
    @wraps(command)
    def guarded(**arguments: Any) -> int | None:
        try:
            return command(**arguments)
        except CompileError as problem:
            reports.show(problem.report, messages())
            return 1

    return guarded


def show_caveats(path: str, options: Options) -> None:
    from prelingc.query.opening import caveats

    reports.show(caveats(path, options), messages())


def _known_formats(
    _context: click.Context, _parameter: click.Parameter, paths: Sequence[str]
) -> Sequence[str]:
    for path in paths:
        try:
            table.output_format(path)
        except CompileError as problem:
            raise click.BadParameter(
                messages().text(f"{path}: {problem.report.diagnostics[0].message}")
            ) from None
    return paths


def build_options(command: Command) -> Command:
    """The options of `build` and `reverse`."""
    suffixes = ", ".join(each.suffixes[0] for each in table.WRITTEN)
    return together(
        click.option(
            "-o",
            "--output",
            "outputs",
            type=FILE,
            multiple=True,
            callback=_known_formats,
            metavar="OUT",
            help=f"A file to write; its name picks the format: {suffixes}. Repeatable.",
        ),
        declared(Group.LAYOUT),
        declared(Group.REBUILD),
        click.option("--watch", is_flag=True, help="Build again whenever a source is saved."),
        click.option(
            "--depfile", type=FILE, metavar="FILE", help="Write the dependencies for make or ninja."
        ),
        click.option("-v", "--verbose", is_flag=True, help="Say what was rebuilt, and why."),
        declared(Group.LINT),
        declared(Group.READING, Group.SOURCE),
        reporting_faults,
    )(command)
