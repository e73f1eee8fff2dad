"""The options that several commands share, and how a command meets the driver's faults."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import reduce, wraps
from typing import Any

import click

from prelingc.cli import reports
from prelingc.cli.terminal import as_typed, messages
from prelingc.diagnostics import CompileError
from prelingc.driver.options import Options
from prelingc.project.settings import FILE_NAME, Overrides, Target, find_project, target_for

Command = Callable[..., int | None]

FILE = click.Path(readable=False)
FOLDER = click.Path(file_okay=False, readable=False)


def examples(*commands: str) -> str:
    return (
        "\b\nExample" + "s" * (len(commands) > 1) + ":" + "".join(f"\n  prelingc {each}" for each in commands)
    )


def together(*options: Callable[[Command], Command]) -> Callable[[Command], Command]:
    return lambda command: reduce(lambda inner, option: option(inner), reversed(options), command)


text_options = together(
    click.option("--encoding", metavar="NAME", help="The source's encoding, such as cp1252."),
    click.option("--separator", metavar="TEXT", help='The separator of fields, such as ";" or "{tab}".'),
    click.option("--root", type=FOLDER, metavar="DIR", help="Refuse to read anything outside this folder."),
    click.option("--no-cache", is_flag=True, help="Neither read nor write the cache."),
    click.option(
        "-j",
        "--jobs",
        type=click.IntRange(1, 256),
        metavar="N",
        help="Processes to use; by default one a core.",
    ),
)
lint_options = together(
    click.option("--strict", is_flag=True, help="Fail on warnings too."),
    click.option("--disable", multiple=True, metavar="RULE", help="Switch a warning off. Repeatable."),
    click.option("--enable", multiple=True, metavar="RULE", help="Switch a warning on. Repeatable."),
    click.option(
        "--max-per-rule", type=click.IntRange(0), metavar="N", help="Faults shown of each rule; 0 for all."
    ),
)
supplement_options = together(
    click.option(
        "--inflections", type=FOLDER, metavar="DIR", help="Add inflected forms from these paradigms."
    ),
    click.option(
        "--examples",
        type=FILE,
        multiple=True,
        metavar="FILE",
        help="Add sentences from an FS treebank. Repeatable.",
    ),
)
template_option = click.option(
    "--template", type=FILE, metavar="FILE", help="Lay out StarDict and site articles with jinja2."
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def overrides_from(given: dict[str, Any]) -> dict[str, Any]:
    """The `Options` that the command line states."""
    stated = {name: value for name, value in given.items() if value is not None and value is not False}
    if stated.pop("no_cache", False):
        stated["cache"] = False
    if "separator" in stated:
        stated["separator"] = as_typed(stated["separator"])
    for name in ("enable", "disable"):
        stated[name] = tuple(rule.strip() for rules in stated.get(name, ()) for rule in rules.split(","))
    stated.setdefault(
        "jobs", len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    try:
        Options(**stated)
    except ValueError as problem:
        raise click.UsageError(messages().text(str(problem))) from None
    return stated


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
