"""Spreads tasks over processes.

The standard pools can hang for ever when a worker is killed halfway through sending a result. Here each
worker has a pipe of its own, so its death is simply the end of that pipe.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from prelingc.diagnostics import CompileError, Location, failure
from prelingc.driver.signals import deferred_signals
from prelingc.ir.work import Result, Task

_PIPE_BYTES = 1 << 20


def start_method() -> str:
    """Forked workers start at once and share the tasks, but a fork is only safe without threads."""
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


def in_workers(
    function: Callable[[Task], Result], tasks: Sequence[Task], jobs: int, subject: str
) -> Generator[Result, None, None]:
    """The results in order. No worker outlives the iteration."""
    context: Any = multiprocessing.get_context(start_method())
    processes = []
    pipes: list[Connection] = []
    try:
        for number in range(jobs):
            receiver, sender = context.Pipe(duplex=False)
            pipes.append(receiver)
            _widen(receiver)
            process = context.Process(target=_work, args=(function, tasks[number::jobs], sender), daemon=True)
            with sender, deferred_signals():
                process.start()
                processes.append(process)
        yield from _receive(pipes, len(tasks))
    except (EOFError, OSError):
        message = "a worker process ended early, perhaps for lack of memory; try again with -j 1"
        raise failure("worker-died", message, Location(subject)) from None
    finally:
        for process in processes:
            process.kill()
        for process in processes:
            process.join()
        for pipe in pipes:
            pipe.close()


def _receive(pipes: list[Connection], count: int) -> Iterator[Any]:
    owed = {pipe: len(range(number, count, len(pipes))) for number, pipe in enumerate(pipes)}
    arrived: dict[Connection, deque[Any]] = {pipe: deque() for pipe in pipes}
    for index in range(count):
        queue = arrived[pipes[index % len(pipes)]]
        while not queue:
            for pipe in wait([pipe for pipe in pipes if owed[pipe]]):
                assert isinstance(pipe, Connection)
                arrived[pipe].append(pipe.recv())
                owed[pipe] -= 1
                if isinstance(arrived[pipe][-1], Exception):
                    owed[pipe] = 0
        if isinstance(queue[0], Exception):
            raise queue[0]
        yield queue.popleft()


def _widen(pipe: Connection) -> None:
    """A worker can then go on to its next task while its last result waits."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe.fileno(), fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


def _work(function: Callable[[Task], Result], tasks: Sequence[Task], sender: Connection) -> None:
    # Ctrl-C reaches the whole process group; the parent alone decides what happens.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.disable()
    with suppress(BrokenPipeError):
        try:
            for task in tasks:
                sender.send(function(task))
        except (CompileError, MemoryError) as problem:
            sender.send(problem)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
