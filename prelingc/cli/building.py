"""`build`, `reverse` and `decompile`."""

from collections.abc import Sequence
from typing import Any

import click

from prelingc.cli import parameters, reports
from prelingc.cli.parameters import FILE, examples, overrides_from, project_targets, reporting_faults
from prelingc.cli.progress import with_progress
from prelingc.cli.rounds import Builder
from prelingc.cli.terminal import messages, results
from prelingc.diagnostics import CompileError
from prelingc.driver import api
from prelingc.formats import table as formats
from prelingc.project.settings import Target, target_for, targets_named


def _known_formats(
    _context: click.Context, _parameter: click.Parameter, paths: Sequence[str]
) -> Sequence[str]:
    for path in paths:
        try:
            formats.output_format(path)
        except CompileError as problem:
            raise click.BadParameter(
                messages().text(f"{path}: {problem.report.diagnostics[0].message}")
            ) from None
    return paths


def _build_options(command: parameters.Command) -> parameters.Command:
    suffixes = ", ".join(each.suffix for each in formats.FORMATS)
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
        parameters.template_option,
        click.option("--force", is_flag=True, help="Rebuild even what is up to date."),
        click.option("--watch", is_flag=True, help="Build again whenever a source is saved."),
        click.option(
            "--depfile", type=FILE, metavar="FILE", help="Write the dependencies for make or ninja."
        ),
        click.option("-v", "--verbose", is_flag=True, help="Say what was rebuilt, and why."),
        parameters.lint_options,
        parameters.text_options,
        reporting_faults,
    )(command)


@click.command(epilog=examples("build master.preling -o fr_sv.ling -o fr_sv.ifo --sort", "build --watch"))
@click.argument("source", type=FILE, required=False)
@click.option("--sort", is_flag=True, help="Put the entries in alphabetical order.")
@parameters.supplement_options
@_build_options
def build(
    source: str | None,
    outputs: tuple[str, ...],
    watch: bool,
    depfile: str | None,
    verbose: bool,
    **given: Any,
) -> int:
    """Compile a dictionary, or all that prelingc.toml names."""
    overrides = overrides_from(given)

    def plan() -> list[Target]:
        targets = targets_named(source, overrides) if source else project_targets(overrides)
        if outputs and len(targets) > 1:
            raise click.UsageError("the project has several dictionaries, so -o needs a SOURCE")
        return [targets[0]._replace(outputs=outputs, reverse=())] if outputs else targets

    return Builder(plan, depfile, verbose).run(watch)


@click.command(epilog=examples("reverse master.preling -o sv_fr.ling"))
@click.argument("source", type=FILE)
@_build_options
def reverse(
    source: str, outputs: tuple[str, ...], watch: bool, depfile: str | None, verbose: bool, **given: Any
) -> int:
    """Make the reverse dictionary, in which each translation is a headword.

    Without -o it goes where prelingc.toml says, or else the property reverseDicFileName.
    """
    overrides = overrides_from(given)

    def plan() -> list[Target]:
        target = target_for(source, overrides)
        if named := outputs or target.reverse:
            return [target._replace(outputs=(), reverse=named)]
        from prelingc.query.info import stated_reverse_output

        return [target._replace(outputs=(), reverse=(stated_reverse_output(target.source, target.options),))]

    return Builder(plan, depfile, verbose).run(watch)


@click.command(epilog=examples("decompile old.dic.dz -o old.preling"))
@click.argument("source", type=FILE)
@click.option(
    "-o", "--output", type=FILE, default="-", metavar="OUT", help="Write there, not to standard output."
)
@parameters.text_options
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
