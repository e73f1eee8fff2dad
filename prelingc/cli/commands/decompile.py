"""`prelingc decompile`."""

from dataclasses import replace
from typing import Any

import click

from prelingc.cli import parameters
from prelingc.cli.parameters import FILE, examples, reporting_faults
from prelingc.cli.printing import reports
from prelingc.cli.printing.progress import with_progress
from prelingc.cli.printing.terminal import messages, results
from prelingc.driver import api
from prelingc.formats import preling, table
from prelingc.options.declaration import Group


def _text_name(_context: click.Context, _parameter: click.Parameter, path: str) -> str:
    kind = table.format_named(path)
    if kind and kind is not preling.FORMAT:
        otherwise = f", or write {kind.name} with `prelingc build`" if kind.write else ""
        remedy = f"end the name in .preling{otherwise}"
        message = f"decompile writes PRELING, but {path} is the name of a {kind.name} file; {remedy}"
        raise click.BadParameter(messages().text(message))
    return path


@click.command(epilog=examples("decompile old.dic.dz -o old.preling"))
@click.argument("source", type=FILE)
@click.option(
    "-o",
    "--output",
    type=FILE,
    default="-",
    callback=_text_name,
    metavar="OUT",
    help="Write there, not to standard output.",
)
@parameters.declared(Group.READING, Group.SOURCE)
@reporting_faults
def decompile(source: str, output: str, **given: Any) -> None:
    """Print any dictionary as one flat PRELING file."""
    from prelingc.formats.ling.extras import lost_blocks
    from prelingc.formats.preling.writer import render
    from prelingc.system.staging import write_files

    with with_progress(parameters.reading_options(source, given)) as options:
        dictionary, report = api.load_with_report(source, options)
    if dictionary.extra_blocks:
        lost = dictionary.diagnose(lost_blocks(dictionary, "PRELING"))
        report = replace(report, diagnostics=(*report.diagnostics, lost))
    reports.show(report, messages())
    if output == "-":
        results().data(render(dictionary))
    else:
        write_files({output: render(dictionary)}, protected=report.inputs)
