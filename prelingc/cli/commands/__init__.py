"""One module a command, and the group of them all."""

import sys

import click

from prelingc import __version__
from prelingc.cli.commands import (
    build,
    check,
    decompile,
    diff,
    explain,
    gaps,
    importing,
    inflect,
    info,
    init,
    lookup,
    reverse,
)
from prelingc.cli.parameters import examples

_COMMANDS = (
    build.build,
    check.check,
    decompile.decompile,
    diff.diff,
    explain.explain,
    gaps.gaps,
    importing.import_,
    inflect.inflect,
    info.info,
    init.init,
    lookup.lookup,
    reverse.reverse,
)


@click.group(
    commands=_COMMANDS,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=examples("init my-dictionary", "build master.preling -o fr_sv.ling", "lookup fr_sv.ling maison"),
)
@click.version_option(__version__, message="prelingc %(version)s")
def prelingc() -> None:
    """Compile PRELING dictionaries to LING, bedic, StarDict, Kobo, web sites and PDF."""


@prelingc.result_callback()
def _finish(status: int | None) -> None:
    # Here a closed pipe still ends the program silently, which it would not at exit.
    sys.stdout.flush()
    sys.exit(status or 0)
