"""How a stage asks for work to be shared among processes without knowing of any."""

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")


class Mapper(Protocol):
    def __call__(self, function: Callable[[Task], Result], tasks: Sequence[Task], /) -> Iterator[Result]:
        """Like `map`, but may work ahead. The function, the tasks and the results must be picklable."""


class CachedMapper(Protocol):
    def __call__(
        self,
        stage: str,
        function: Callable[[Task], Result],
        tasks: Sequence[Task],
        shape: type[Result],
        /,
    ) -> Iterator[Result]:
        """Like `Mapper`, but a task that the last build did in this `stage` is not done again.

        A result is known by the content of its task and of the function, bound arguments included. A set
        among them has no fixed order, and so is never known again. `shape` is the results' type, for msgspec.
        """
