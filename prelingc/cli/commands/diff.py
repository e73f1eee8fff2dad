"""`prelingc diff`."""

import os
from dataclasses import replace
from typing import Any

import click

from prelingc.cli import parameters
from prelingc.cli.parameters import FILE, examples, reading_options
from prelingc.cli.printing import reports
from prelingc.cli.printing.terminal import messages, results
from prelingc.diagnostics import CompileError
from prelingc.options.declaration import Group

# git gives a diff driver the path, and then each side's file, hash and mode. A renamed file has two more.
_FROM_GIT = (7, 9)
_NO_FILE = ("/dev/null", os.devnull)


@click.command(epilog=examples("diff old.ling master.preling", "diff old.xlsx words.xlsx --format markdown"))
@click.argument("files", type=FILE, nargs=-1, metavar="OLD NEW")
@click.option(
    "--format",
    "style",
    type=click.Choice(["text", "markdown", "json"]),
    default="text",
    help="How to print the changes.",
)
@click.option("--json", "as_json", is_flag=True, help="The same as --format json.")
@parameters.declared(Group.READING, Group.SOURCE)
def diff(files: tuple[str, ...], style: str, as_json: bool, **given: Any) -> int:
    """Compare two sources or built dictionaries, entry by entry.

    The order of the entries does not count, nor which module has them. The exit status is 0 if nothing
    differs, 1 if something does, and 2 if a file cannot be read.
    """
    from prelingc.cli.printing import difference as printing
    from prelingc.driver.api import load_as_written
    from prelingc.query.difference import difference

    is_for_git = len(files) in _FROM_GIT
    if len(files) != 2 and not is_for_git:
        raise click.UsageError("name two dictionaries: the old one, and then the new one")
    # Each file, with the one whose settings in prelingc.toml apply to it.
    sides = [(files[1], files[0]), (files[4], files[0])] if is_for_git else [(each, each) for each in files]
    try:
        found = difference(
            *(
                None
                if path in _NO_FILE
                else load_as_written(path, replace(reading_options(named, given), cache=False))
                for path, named in sides
            )
        )
    except CompileError as problem:
        reports.show(problem.report, messages())
        return 2
    screen = results()
    if as_json or style == "json":
        screen.json(printing.as_json(found))
    else:
        if is_for_git:
            screen.say(files[0], bold=True)
        (printing.show_markdown if style == "markdown" else printing.show_text)(found, screen)
    # git takes any other status than 0 for a failure.
    return int(any(found) and not is_for_git)
