"""Settings that an engine keeps for the whole process, which other code in it may rely on."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class GlobalSettings:
    """Changes an engine's settings while any machine works, and puts them back after the last."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = 0

    @contextmanager
    def changed(self, change: Callable[[], object], put_back: Callable[[], object]) -> Iterator[None]:
        with self._lock:
            if not self._users:
                change()
            self._users += 1
        try:
            yield
        finally:
            with self._lock:
                self._users -= 1
                if not self._users:
                    put_back()
