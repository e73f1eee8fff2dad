"""Spreads tasks over processes.

The standard pools can hang for ever when a worker is killed halfway through sending a result. Here each
worker has a socket of its own, so its death is simply the end of that stream.
"""

import multiprocessing
import pickle
import socket
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from itertools import cycle, islice
from queue import SimpleQueue
from typing import Any

from prelingc.diagnostics import Location, failure
from prelingc.ir.work import Result, Task
from prelingc.system.signals import deferred_signals
from prelingc.system.worker import Batch, deliver, work

# A spawned worker starts Python and imports prelingc before it does anything, and is sent all its tasks.
# With a smaller share than this, it would end later than the parent working alone.
SPAWNED_SHARE_BYTES = 8 << 20


def start_method() -> str:
    """Forked workers start at once and share the tasks, but a fork is only safe without threads."""
    return "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"


class Workers:
    """Those of one run. None outlives `cleanup`."""

    def __init__(self, subject: str, cleanup: ExitStack) -> None:
        self._subject = subject
        self._cleanup = cleanup
        self._spawned: list[_Worker] = []

    def map(
        self, function: Callable[[Task], Result], tasks: Sequence[Task], jobs: int, size: int
    ) -> Iterator[Result]:
        """The work starts at once, and the results come in order. Several calls may be under way."""
        stage = self._cleanup.enter_context(ExitStack())
        with self._death_explained():
            if start_method() == "fork":
                batches = [Batch(function, tasks[number::jobs]) for number in range(jobs)]
                shares = [
                    _Worker("fork", self._subject, stage, batch).expect(len(batch.tasks)) for batch in batches
                ]
            elif crew := self._spawned_for(jobs, size):
                pickled = pickle.dumps(function, pickle.HIGHEST_PROTOCOL)
                shares = [each.send(pickled, tasks[number :: len(crew)]) for number, each in enumerate(crew)]
            else:
                return map(function, tasks)
        return self._in_turn(shares, len(tasks), stage)

    def _spawned_for(self, jobs: int, size: int) -> list["_Worker"]:
        """They are sent nothing until all are starting, so none waits for another. They serve every stage."""
        wanted = min(jobs, size // SPAWNED_SHARE_BYTES)
        while wanted > 1 and len(self._spawned) < wanted:
            self._spawned.append(_Worker("spawn", self._subject, self._cleanup, None))
        return self._spawned[:jobs]

    def _in_turn(self, shares: list[Iterator[Any]], count: int, stage: ExitStack) -> Iterator[Any]:
        with stage:
            for share in islice(cycle(shares), count):
                with self._death_explained():
                    result = next(share)
                if isinstance(result, Exception):
                    raise result
                yield result

    @contextmanager
    def _death_explained(self) -> Iterator[None]:
        try:
            yield
        except (EOFError, OSError, pickle.UnpicklingError):
            message = "a worker process ended early, perhaps for lack of memory; try again with -j 1"
            raise failure("worker-died", message, Location(self._subject)) from None


class _Worker:
    """The parent's end of a worker."""

    def __init__(self, method: str, subject: str, cleanup: ExitStack, inherited: Batch | None) -> None:
        context: Any = multiprocessing.get_context(method)
        self._outbox: SimpleQueue[object] = SimpleQueue()
        #: For each result that is still to come, the batch's results that it belongs with.
        self._expected: deque[deque[Any]] = deque()
        with deferred_signals():
            ours, theirs = socket.socketpair()
            with theirs:
                self._stream = cleanup.enter_context(cleanup.enter_context(ours).makefile("rb"))
                process = context.Process(target=work, args=(theirs, subject, inherited), daemon=True)
                process.start()
            if not inherited:
                self._start_sending(ours, cleanup)
            cleanup.callback(process.join)
            cleanup.callback(process.kill)

    def _start_sending(self, connection: socket.socket, cleanup: ExitStack) -> None:
        """In a thread, since a busy worker reads nothing."""

        def hang_up() -> None:
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)

        sender = threading.Thread(target=deliver, args=(self._outbox, connection, hang_up), daemon=True)
        sender.start()
        cleanup.callback(sender.join)
        # Sending anything on a socket that is shut ends the thread.
        cleanup.callback(self._outbox.put, None)
        cleanup.callback(hang_up)

    def send(self, function: bytes, tasks: Sequence[object]) -> Iterator[Any]:
        for message in [(function, len(tasks)), *tasks]:
            self._outbox.put(message)
        return self.expect(len(tasks))

    def expect(self, count: int) -> Iterator[Any]:
        arrived: deque[Any] = deque()
        self._expected += [arrived] * count
        return (self._take(arrived) for _ in range(count))

    def _take(self, arrived: deque[Any]) -> Any:
        """Results of an earlier batch come first, and are kept for it."""
        while not arrived:
            self._expected.popleft().append(pickle.load(self._stream))
        return arrived.popleft()
