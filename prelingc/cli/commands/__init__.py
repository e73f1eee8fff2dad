"""One module a command, and the group of them all."""

import sys
from collections.abc import Iterator, Mapping
from importlib import import_module

import click

from prelingc import __version__
from prelingc.cli.parameters import examples

_NAMES = "build check decompile diff explain gaps import inflect info init lookup reverse".split()


class _Commands(Mapping[str, click.Command]):
    """Each is loaded when it is asked for, since a run needs only one."""

    def __getitem__(self, name: str) -> click.Command:
        if name not in _NAMES:
            raise KeyError(name)
        module, function = ("importing", "import_") if name == "import" else (name, name)
        command: click.Command = getattr(import_module(f"{__name__}.{module}"), function)
        return command

    def __iter__(self) -> Iterator[str]:
        return iter(_NAMES)

    def __len__(self) -> int:
        return len(_NAMES)


@click.group(
    commands=_Commands(),
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=examples("init my-dictionary", "build master.preling -o fr_sv.ling", "lookup fr_sv.ling maison"),
)
@click.version_option(__version__, message="prelingc %(version)s")
def prelingc() -> None:
    """Make a dictionary's web site, book, e-reader files and flash cards.

    The source may be a spreadsheet, PRELING, or a file from Toolbox, FieldWorks or another tool.
    """


@prelingc.result_callback()
def _finish(status: int | None) -> None:
    # Here a closed pipe still ends the program silently, which it would not at exit.
    sys.stdout.flush()
    sys.exit(status or 0)
