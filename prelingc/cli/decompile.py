"""`prelingc decompile`."""

from typing import Any

import click

from prelingc.cli import parameters, reports
from prelingc.cli.parameters import FILE, examples, reporting_faults
from prelingc.cli.progress import with_progress
from prelingc.cli.terminal import messages, results
from prelingc.driver import api
from prelingc.options.declaration import Group


@click.command(epilog=examples("decompile old.dic.dz -o old.preling"))
@click.argument("source", type=FILE)
@click.option(
    "-o", "--output", type=FILE, default="-", metavar="OUT", help="Write there, not to standard output."
)
@parameters.declared(Group.READING, Group.SOURCE)
@reporting_faults
def decompile(source: str, output: str, **given: Any) -> None:
    """Print any dictionary as one flat PRELING file."""
    from prelingc.formats.preling.writer import render
    from prelingc.system.staging import write_files

    with with_progress(parameters.reading_options(source, given)) as options:
        dictionary, report = api.load_with_report(source, options)
    reports.show(report, messages())
    if output == "-":
        results().data(render(dictionary))
    else:
        write_files({output: render(dictionary)}, protected=report.inputs)
