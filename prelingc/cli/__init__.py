"""The command line: the only place that prints or exits."""

import gc
import os
import signal
import sys
from typing import NoReturn

import click

from prelingc import __version__
from prelingc.cli import building, checking, reading, terminal
from prelingc.cli import init as starting
from prelingc.cli.parameters import examples

_COMMANDS = (
    *(building.build, building.reverse, building.decompile),
    *(checking.check, checking.explain),
    *(reading.lookup, reading.info, reading.inflect),
    starting.init,
)


@click.group(
    commands=_COMMANDS,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=examples("init my-dictionary", "build master.preling -o fr_sv.ling", "lookup fr_sv.ling maison"),
)
@click.version_option(__version__, message="prelingc %(version)s")
def prelingc() -> None:
    """Compile PRELING dictionaries to LING, bedic, StarDict and web sites."""


@prelingc.result_callback()
def _finish(status: int | None) -> None:
    # Here a closed pipe still ends the program silently, which it would not at exit.
    sys.stdout.flush()
    sys.exit(status or 0)


def main() -> None:
    terminal.prepare_streams()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if (number := getattr(signal, name, None)) and signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, _leave)
    try:
        prelingc(prog_name="prelingc")
    except OSError as problem:
        # What is still buffered would fail again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(f"prelingc: {terminal.printable(str(problem))}")
    finally:
        # Spares the interpreter a last walk over every object.
        gc.freeze()


def _leave(number: int, _frame: object) -> NoReturn:
    """As an exception, so that workers are stopped and temporary files removed on the way out."""
    sys.exit(128 + number)
