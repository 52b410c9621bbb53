"""Where a call's notes, warnings and progress go: to Python's warnings, unless the caller has a listener."""

import inspect
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from contextvars import ContextVar
from typing import Any

from mechsim.errors import MechsimWarning
from mechsim.running.listeners import Listener

_NOTEBOOK_DELAY = 1.0  # s: a shorter call shows no bar
_SAID: set[str] = set()


class Progress(Listener):
    """Shows progress as a bar on standard error, if it is `visible`."""

    def __init__(self, unit: str, *, visible: bool, delay: float = 0.0) -> None:
        self._unit, self._visible, self._delay = unit, visible, delay
        self._bar: Any = None

    def progress(self, done: int, total: int) -> None:
        if self._bar is None and self._visible:
            from tqdm import tqdm

            layout = "{percentage:3.0f}% |{bar}| {n}/{total} {unit}s, {remaining} left"
            self._bar = tqdm(
                total=total,
                unit=self._unit,
                bar_format=layout,
                leave=False,
                dynamic_ncols=True,
                delay=self._delay,
            )
        if self._bar is not None:
            self._bar.total = total
            self._bar.update(done - self._bar.n)

    def read(self, text: str, *, partly: bool) -> None:
        """Pass on what a file was read as. A program is warned only if a part of the file was ignored."""
        if partly:
            self.note(text)

    def announce(self, text: str) -> None:
        """Something that the user is waiting to hear."""
        print(text, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._bar is not None:
            self._bar.clear()

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
        self._bar = None


class _Warnings(Progress):
    def __init__(self, unit: str) -> None:
        super().__init__(unit, visible="ipykernel" in sys.modules and _in_a_kernel(), delay=_NOTEBOOK_DELAY)

    def note(self, text: str) -> None:
        self.warn(text)

    def note_once(self, text: str) -> None:
        if text not in _SAID:
            _SAID.add(text)
            self.note(text)

    def warn(self, text: str) -> None:
        warnings.warn(text, MechsimWarning, stacklevel=_depth_of_caller())


LISTENER: ContextVar[Callable[[str], Progress]] = ContextVar("listener", default=_Warnings)
"""Makes the listener for a call, given what its progress is counted in."""


@contextmanager
def listening(unit: str = "column") -> Iterator[Progress]:
    with closing(LISTENER.get()(unit)) as listener:
        yield listener


def _in_a_kernel() -> bool:
    return type(sys.stderr).__module__.startswith("ipykernel")


def _depth_of_caller() -> int:
    """How far up the stack the user's own line is, so that a warning points there."""
    frame, depth = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "mechsim":
        frame, depth = frame.f_back, depth + 1
    return depth
