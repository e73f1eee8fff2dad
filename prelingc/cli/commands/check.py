"""`prelingc check`."""

import os
from collections.abc import Iterator, Sequence
from glob import glob
from typing import Any

import click

from prelingc.cli import parameters
from prelingc.cli.parameters import FILE, examples, overrides_from, project_targets
from prelingc.cli.printing import reports
from prelingc.cli.printing.progress import with_progress
from prelingc.cli.printing.terminal import counted, messages, results, shown_path
from prelingc.diagnostics import CompileError, Report
from prelingc.driver import api
from prelingc.options.declaration import Group
from prelingc.project.settings import Overrides, Target


class _Check(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """pre-commit puts no `--` before the files, and a module of suffixes may be named `-tion.txt`."""
        if "--pre-commit" in args:
            options = {name for each in self.get_params(ctx) for name in (*each.opts, *each.secondary_opts)}
            files = {each for each in args if each.startswith("-") and os.path.lexists(each)} - options
            args = [os.path.join(os.curdir, each) if each in files else each for each in args]
        return super().parse_args(ctx, args)


@click.command(cls=_Check, epilog=examples("check master.preling --strict", "check modules/nouns.txt --fix"))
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

    A module is checked through the masters that include it. FILE may also be a folder of modules, a compiled
    dictionary, a treebank or a source of forms. Without FILE, all that prelingc.toml names is checked.
    """
    from prelingc.project.forgotten import forgotten_modules
    from prelingc.project.masters import targets_for

    files = _with_wildcards_expanded(files)
    overrides = overrides_from(given)
    if form in ("concise", "json"):
        overrides.setdefault("max_per_rule", 0)
    try:
        if pre_commit:
            targets, report = _check_commit(files, overrides, fix)
        else:
            targets = targets_for(files, overrides) if files else project_targets(overrides)
            found = list(_check_each(targets, fix))
            checked = list(zip(targets, found, strict=True))
            report = reports.combined([*found, *forgotten_modules(checked, overrides)])
    except CompileError as problem:
        targets, report = [], problem.report
    reports.show(report, results(), form)
    if form == "text" and targets and not reports.has_faults(report):
        results().say(f"no faults in {', '.join(shown_path(each.source) for each in targets)}", fg="green")
    return int(not report.ok)


def _with_wildcards_expanded(names: Sequence[str]) -> tuple[str, ...]:
    """No shell on Windows does it."""
    return tuple(
        found
        for name in names
        for found in (not os.path.lexists(name) and sorted(glob(name, recursive=True))) or [name]
    )


def _check_commit(files: Sequence[str], overrides: Overrides, fix: bool) -> tuple[list[Target], Report]:
    from prelingc.project import masters
    from prelingc.project.commit import Commit, repository_of

    here = os.path.realpath(os.curdir)
    repository = repository_of(here)
    commit = Commit(repository, files)
    root = os.path.realpath(overrides.get("root") or repository or here)
    targets = masters.targets_for_commit(commit, {**overrides, "root": root})
    checked = zip(targets, _check_each(targets, fix), strict=True)
    return targets, reports.combined(commit.with_absent_files(*each) for each in checked)


def _check_each(targets: Sequence[Target], fix: bool) -> Iterator[Report]:
    for target in targets if fix else ():
        _repair(target)
    for target in targets:
        with with_progress(target.options) as options:
            report = api.check(target.source, options)
        yield report


def _repair(target: Target) -> None:
    from prelingc.project import fixing

    repairs = fixing.fix(target.source, target.options)
    for path, count in repairs.made.items():
        messages().say(f"fixed {counted(count, 'fault')} in {shown_path(path)}")
    for fault, reason in repairs.declined:
        at = fault.location
        messages().say(f"did not fix {fault.rule} at {shown_path(at.path)}{at.position}: {reason}")
