"""`prelingc init`."""

import os
import re
from typing import TYPE_CHECKING

import click

from prelingc.cli.parameters import FOLDER, examples, reporting_faults
from prelingc.cli.printing.terminal import results, shown_path

if TYPE_CHECKING:
    from prelingc.project.languages import NamedLanguage


def _language(_context: click.Context, _parameter: click.Parameter, text: str) -> "NamedLanguage":
    from prelingc.project.languages import named_language

    try:
        return named_language(text)
    except ValueError as problem:
        raise click.BadParameter(str(problem)) from None


@click.command(epilog=examples("init my-dictionary", "init slovnyk --lang1 uk --lang2 English"))
@click.argument("folder", type=FOLDER, default=os.curdir, metavar="[DIR]")
@click.option(
    "--lang1",
    default="en",
    metavar="LANGUAGE",
    callback=_language,
    help="The language of the headwords, as a code or a name. By default English.",
)
@click.option(
    "--lang2",
    default="es",
    metavar="LANGUAGE",
    callback=_language,
    help="The language of the translations. By default Spanish.",
)
@click.option("--github-pages", is_flag=True, help="Also write what GitHub needs to publish the site.")
@reporting_faults
def init(folder: str, lang1: "NamedLanguage", lang2: "NamedLanguage", github_pages: bool) -> None:
    """Start a small project. A file that exists is never overwritten."""
    from prelingc.project.scaffold import create_project

    screen = results()
    for path, is_new in create_project(folder, lang1, lang2, github_pages=github_pages).items():
        screen.say(
            f"wrote {shown_path(path)}" if is_new else f"kept  {shown_path(path)}, which exists",
            dim=not is_new,
        )
    say_what_is_next(folder)
    if github_pages:
        screen.say("")
        screen.say(
            'To publish, push the project to GitHub, and set Settings > Pages > Source to "GitHub Actions".'
        )
        screen.say("In a public repository anyone can read the sources, with all that is hidden or private.")


def say_what_is_next(folder: str) -> None:
    """A command a line, since Windows PowerShell has no `&&`."""
    screen = results()
    screen.say("")
    screen.say("Next, run:")
    if not os.path.samefile(folder, os.curdir):
        screen.say(f"  cd {_for_any_shell(shown_path(folder))}", bold=True)
    screen.say("  prelingc build", bold=True)
    screen.say("Then open build/site/index.html")


def _for_any_shell(path: str) -> str:
    """Quoted so that sh and PowerShell read it alike, where the two allow that."""
    if path.startswith("-"):
        path = f"./{path}"
    if re.fullmatch(r"[\w./-]+", path):
        return path
    if "'" in path and not re.search(r'["$`!]', path):
        return f'"{path}"'
    return "'" + path.replace("'", "''" if os.name == "nt" else "'\\''") + "'"
