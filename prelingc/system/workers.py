"""Spreads tasks over processes.

The standard pools can hang for ever when a worker is killed halfway through sending a result. Here each
worker has a socket of its own, so its death is simply the end of that stream.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import socket
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from io import BufferedReader
from itertools import cycle, islice
from queue import SimpleQueue
from typing import Any

from prelingc.diagnostics import CompileError, Location, failure
from prelingc.ir.work import Result, Task
from prelingc.system.signals import deferred_signals


def start_method() -> str:
    """Forked workers start at once and share the tasks, but a fork is only safe without threads."""
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


@contextmanager
def in_workers(
    function: Callable[[Task], Result], tasks: Sequence[Task], jobs: int, subject: str
) -> Iterator[Iterator[Result]]:
    """The work starts at once, and the results come in order. No worker outlives the block."""
    context: Any = multiprocessing.get_context(start_method())
    with ExitStack() as cleanup:
        streams = []
        for number in range(jobs):
            with _death_explained(subject), deferred_signals():
                receiver, sender = socket.socketpair()
                with receiver, sender:
                    streams.append(cleanup.enter_context(receiver.makefile("rb")))
                    process = context.Process(
                        target=_work, args=(function, tasks[number::jobs], sender), daemon=True
                    )
                    process.start()
                cleanup.callback(process.join)
                cleanup.callback(process.kill)
        yield (_receive(stream, subject) for stream in islice(cycle(streams), len(tasks)))


def _receive(stream: BufferedReader, subject: str) -> Any:
    with _death_explained(subject):
        result = pickle.load(stream)
    if isinstance(result, Exception):
        raise result
    return result


@contextmanager
def _death_explained(subject: str) -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError, pickle.UnpicklingError):
        message = "a worker process ended early, perhaps for lack of memory; try again with -j 1"
        raise failure("worker-died", message, Location(subject)) from None


def _work(function: Callable[[Task], Result], tasks: Sequence[Task], sender: socket.socket) -> None:
    # Ctrl-C reaches the whole process group; the parent alone decides what happens.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
    gc.disable()
    # A thread sends, so that the work goes on while the parent is busy.
    outbox: SimpleQueue[object] = SimpleQueue()
    threading.Thread(target=_deliver, args=(outbox, sender), daemon=True).start()
    watchdog = threading.Thread(target=_end_with_parent, daemon=True)
    watchdog.start()
    try:
        for task in tasks:
            outbox.put(function(task))
    except (CompileError, MemoryError) as problem:
        outbox.put(problem)
    watchdog.join()


def _deliver(outbox: SimpleQueue[object], sender: socket.socket) -> None:
    """Only ends if a result cannot be sent, and then the parent must not wait for it."""
    try:
        with suppress(OSError, MemoryError), sender.makefile("wb") as stream:
            while True:
                pickle.dump(outbox.get(), stream, pickle.HIGHEST_PROTOCOL)
                stream.flush()
    finally:
        os._exit(1)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
