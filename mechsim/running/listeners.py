"""Notes, warnings and progress, on their way from a run to its user."""

from collections.abc import Callable

from mechsim.machines import Blueprint, Processor, Watcher
from mechsim.matrices import Matrix


class Listener:
    """Is told how a run is going. By default it does nothing."""

    def note(self, text: str) -> None:
        """Something about the input or the run that the user should know."""

    def tell_notes(self, *matrices: Matrix) -> None:
        for text in dict.fromkeys(text for matrix in matrices for text in matrix.notes):
            self.note(text)

    def note_once(self, text: str) -> None:
        """A note that is the same for every run of this process."""
        self.note(text)

    def warn(self, text: str) -> None:
        """A design rule is broken."""

    def hint(self, text: str) -> None:
        """Advice, which nobody needs to act on."""

    def progress(self, done: int, total: int) -> None:
        """So many columns of B are finished."""

    def watch(self, blueprint: Blueprint, processor: Processor) -> Watcher:
        """The machine is built, and about to work. What is returned sees each step."""
        return Watcher()


class CombinedListener(Listener):
    """Makes several products sound like one: it adds their progress up, and passes each remark on once."""

    def __init__(self, listener: Listener, total: int) -> None:
        self._listener, self._total, self._before = listener, total, 0
        self._said: set[str] = set()

    def note(self, text: str) -> None:
        self._once(self._listener.note, text)

    def warn(self, text: str) -> None:
        self._once(self._listener.warn, text)

    def hint(self, text: str) -> None:
        self._once(self._listener.hint, text)

    def progress(self, done: int, total: int) -> None:
        self._listener.progress(self._before + done, self._total)
        if done == total:
            self._before += total

    def _once(self, on_note: Callable[[str], None], text: str) -> None:
        if text not in self._said:
            self._said.add(text)
            on_note(text)
