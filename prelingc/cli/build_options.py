"""The options of `build` and `reverse`."""

from collections.abc import Sequence

import click

from prelingc.cli import parameters
from prelingc.cli.parameters import FILE, reporting_faults
from prelingc.cli.terminal import messages
from prelingc.diagnostics import CompileError
from prelingc.formats import table
from prelingc.options.declaration import Group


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


def build_options(command: parameters.Command) -> parameters.Command:
    suffixes = ", ".join(each.suffixes[0] for each in table.WRITTEN)
    return parameters.together(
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
        parameters.declared(Group.LAYOUT),
        parameters.declared(Group.REBUILD),
        click.option("--watch", is_flag=True, help="Build again whenever a source is saved."),
        click.option(
            "--depfile", type=FILE, metavar="FILE", help="Write the dependencies for make or ninja."
        ),
        click.option("-v", "--verbose", is_flag=True, help="Say what was rebuilt, and why."),
        parameters.declared(Group.LINT),
        parameters.declared(Group.READING, Group.SOURCE),
        reporting_faults,
    )(command)
