"""`prelingc init`."""

import os
import shlex

import click

from prelingc.cli.parameters import FOLDER, examples, reporting_faults
from prelingc.cli.terminal import results, shown_path


@click.command(epilog=examples("init my-dictionary"))
@click.argument("folder", type=FOLDER, default=os.curdir, metavar="[DIR]")
@reporting_faults
def init(folder: str) -> None:
    """Start a small project. A file that exists is never overwritten."""
    from prelingc.project.scaffold import create_project

    screen = results()
    for path, is_new in create_project(folder).items():
        screen.say(
            f"wrote {shown_path(path)}" if is_new else f"kept  {shown_path(path)}, which exists",
            dim=not is_new,
        )
    enter = "" if os.path.samefile(folder, os.curdir) else f"cd {shlex.quote(shown_path(folder))} && "
    screen.line(
        "\nNext: ", screen.text(f"{enter}prelingc build", bold=True), ", then open build/site/index.html"
    )
