"""The life of one worker process."""

import gc
import multiprocessing
import os
import pickle
import signal
import socket
import sys
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from queue import SimpleQueue
from typing import Any, NamedTuple

from prelingc.diagnostics import CompileError
from prelingc.system.libraries import libraries_explained


class Batch(NamedTuple):
    function: Callable[[Any], Any]
    tasks: Sequence[Any]


def work(connection: socket.socket, subject: str, inherited: Batch | None) -> None:
    """Sends back one result or fault for each task, in order, until it is killed."""
    # Ctrl-C reaches the whole process group; the parent alone decides what happens.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
    gc.disable()
    # A thread sends, so that the work goes on while the parent is busy.
    outbox: SimpleQueue[object] = SimpleQueue()
    threading.Thread(target=deliver, args=(outbox, connection, _leave), daemon=True).start()
    watchdog = threading.Thread(target=_end_with_parent, daemon=True)
    watchdog.start()
    for function, tasks in [inherited] if inherited else _received(connection):
        for result in _results(function, tasks, subject):
            outbox.put(result)
    watchdog.join()


def deliver(outbox: SimpleQueue[object], connection: socket.socket, give_up: Callable[[], object]) -> None:
    """Only ends if something cannot be sent, and then the other side must not wait for it."""
    try:
        with suppress(OSError, MemoryError, ValueError), connection.makefile("wb") as stream:
            while True:
                pickle.dump(outbox.get(), stream, pickle.HIGHEST_PROTOCOL)
                stream.flush()
    finally:
        give_up()


def _received(connection: socket.socket) -> Iterator[tuple[Callable[[Any], Any], Iterable[Any]]]:
    """A batch comes as its pickled function and the number of its tasks, and then each task."""
    with connection.makefile("rb") as stream:

        def receive() -> Any:
            try:
                return pickle.load(stream)
            except (EOFError, OSError, pickle.UnpicklingError):
                _leave()

        while True:
            function, count = receive()
            yield pickle.loads(function), (receive() for _ in range(count))


def _results(function: Callable[[Any], Any], tasks: Iterable[Any], subject: str) -> Iterator[object]:
    """A fault also stands for the tasks after it, whose results nobody will ask for."""
    fault = None
    for task in tasks:
        try:
            with libraries_explained(subject):
                yield fault or function(task)
        except (CompileError, MemoryError) as problem:
            yield (fault := problem)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        _leave()


def _leave() -> None:
    os._exit(1)
