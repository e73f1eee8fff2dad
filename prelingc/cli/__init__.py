"""The command line: the only place that prints or exits."""

import gc
import os
import signal
import sys
from typing import NoReturn

from prelingc.cli.printing import terminal


def main() -> None:
    # A command makes millions of objects and hardly any cycles. Only `--watch` runs long enough to collect.
    gc.disable()
    terminal.prepare_streams()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if (number := getattr(signal, name, None)) and signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, _leave)
    try:
        from prelingc.cli.commands import prelingc

        # click would expand `~`, `$$` and `*` in every argument, a separator and a word to look up too.
        prelingc(prog_name="prelingc", windows_expand_args=False)
    except OSError as problem:
        # What is still buffered would fail again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(f"prelingc: {terminal.printable(str(problem))}")
    except ImportError as problem:
        from prelingc.system.libraries import explanation

        sys.exit(f"prelingc: {terminal.printable(explanation(problem))}")
    finally:
        # Spares the interpreter a last walk over every object.
        gc.freeze()


def _leave(number: int, _frame: object) -> NoReturn:
    """As an exception, so that workers are stopped and temporary files removed on the way out."""
    sys.exit(128 + number)
