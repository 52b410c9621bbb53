"""What every pool can do."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from typing import TypeVar

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")
OnNote = Callable[[str], None]


class Pool(AbstractContextManager["Pool"]):
    size: int  # how many items it works on at once
    shares: int  # into how many a long job is best cut

    @abstractmethod
    def run(
        self, task: Callable[[Item], Iterable[Outcome]], items: Sequence[Item]
    ) -> Iterator[tuple[int, Outcome]]:
        """All that `task` yields for each item, with the item's index. Those of one item come in order.

        `task` is a module's function, and gives the same for an item wherever and whenever it runs.
        """

    @abstractmethod
    def close(self) -> None: ...

    def __exit__(self, *_: object) -> None:
        self.close()
