"""`prelingc check`."""

import os
from collections.abc import Iterator, Sequence
from typing import Any

import click

from prelingc.cli import parameters, reports
from prelingc.cli.parameters import FILE, examples, overrides_from, project_targets
from prelingc.cli.progress import with_progress
from prelingc.cli.terminal import counted, messages, results, shown_path
from prelingc.diagnostics import CompileError, Report
from prelingc.driver import api
from prelingc.options.declaration import Group
from prelingc.project.settings import Overrides, Target


@click.command(epilog=examples("check master.preling --strict", "check modules/nouns.txt --fix"))
@click.argument("files", type=FILE, nargs=-1, metavar="[FILE]...")
@click.option("--fix", is_flag=True, help="Make the repairs that are safe.")
@click.option(
    "--format",
    "form",
    type=click.Choice(["text", "concise", "json", "github"]),
    default="text",
    help="How to print the faults.",
)
@click.option(
    "--pre-commit", is_flag=True, help="Skip files that no master includes, and stay in the repository."
)
@parameters.declared(Group.LINT, Group.SUPPLEMENTS, Group.FORMS, Group.LAYOUT, Group.READING, Group.SOURCE)
def check(files: tuple[str, ...], fix: bool, form: str, pre_commit: bool, **given: Any) -> int:
    """Report every fault without building.

    A module is checked through the masters that include it. FILE may also be a compiled dictionary, a
    treebank or a source of forms. Without FILE, all that prelingc.toml names is checked.
    """
    overrides = overrides_from(given)
    if form in ("concise", "json"):
        overrides.setdefault("max_per_rule", 0)
    try:
        targets = _targets(files, overrides, pre_commit)
        report = reports.combined(_check_each(targets, fix))
    except CompileError as problem:
        targets, report = [], problem.report
    reports.show(report, results(), form)
    if form == "text" and targets and not reports.has_faults(report):
        results().say(f"no faults in {', '.join(shown_path(each.source) for each in targets)}", fg="green")
    return int(not report.ok)


def _targets(files: Sequence[str], overrides: Overrides, pre_commit: bool) -> list[Target]:
    from prelingc.project import masters

    if pre_commit:
        here = os.path.realpath(os.curdir)
        root = os.path.realpath(overrides.get("root") or masters.repository_of(here) or here)
        return masters.targets_for_commit(files, {**overrides, "root": root})
    return masters.targets_for(files, overrides) if files else project_targets(overrides)


def _check_each(targets: Sequence[Target], fix: bool) -> Iterator[Report]:
    for target in targets if fix else ():
        from prelingc.project import fixing

        for path, count in fixing.fix(target.source, target.options).items():
            messages().say(f"fixed {counted(count, 'fault')} in {shown_path(path)}")
    for target in targets:
        with with_progress(target.options) as options:
            report = api.check(target.source, options)
        yield report
