"""This process and some helper processes.

`multiprocessing` would run a user's script again in each helper, or fork a process that has threads.
"""

import itertools
import json
import os
import pickle
import queue
import subprocess
import sys
import tempfile
import threading
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, suppress
from typing import Any

from mechsim.crews.base import Crew, Item, Outcome, Tell

_START = (
    "import json, sys; sys.path[:] = json.loads(sys.argv[1]); from mechsim.crews.helper import serve; serve()"
)

News = tuple[str, int, Any]  # "outcome", "done", "error" or "lost"; the item's index; what came


class LocalCrew(Crew):
    def __init__(self, hands: int, tell: Tell) -> None:
        self.hands = self.shares = hands
        self._tell = tell
        self._helpers: list[subprocess.Popen[bytes]] = []
        with ExitStack() as undo:
            # Helpers are ended without warning, so their temporary files go where they can be swept up.
            scratch = undo.enter_context(tempfile.TemporaryDirectory(prefix="mechsim-")) if hands > 1 else ""
            undo.callback(self._dismiss)
            for _ in range(hands - 1):
                self._helpers.append(_start(scratch))
            self._undo = undo.pop_all()

    def run(
        self, task: Callable[[Item], Iterable[Outcome]], items: Sequence[Item]
    ) -> Iterator[tuple[int, Outcome]]:
        waiting: queue.SimpleQueue[int] = queue.SimpleQueue()
        news: queue.SimpleQueue[News] = queue.SimpleQueue()
        for index in range(len(items)):
            waiting.put(index)
        delivered: Counter[int] = Counter()
        unfinished = set(range(len(items)))

        def hear(*, wait: bool) -> Iterator[tuple[int, Outcome]]:
            while wait or not news.empty():
                (kind, index, content), wait = news.get(), False
                if kind == "error":
                    raise content
                if kind == "outcome":
                    delivered[index] += 1
                    yield index, content
                elif kind == "done":
                    unfinished.remove(index)
                else:
                    self._tell("a worker was lost, so its work is being run again")
                    lost.append(index)

        lost: list[int] = []
        for helper in self._helpers:
            if helper.poll() is None:
                threading.Thread(target=_feed, args=(helper, task, items, waiting, news), daemon=True).start()
        while unfinished:
            mine = lost.pop() if lost else _take(waiting)
            if mine is not None:
                for outcome in itertools.islice(task(items[mine]), delivered[mine], None):
                    yield mine, outcome
                    yield from hear(wait=False)
                unfinished.remove(mine)
            yield from hear(wait=mine is None)

    def close(self) -> None:
        self._undo.close()

    def _dismiss(self) -> None:
        for helper in self._helpers:
            helper.kill()
        for helper in self._helpers:
            helper.wait()
            for pipe in (helper.stdin, helper.stdout):
                assert pipe
                with suppress(OSError):
                    pipe.close()


def _start(scratch: str) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _START, json.dumps(list(map(str, sys.path)))],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"TMPDIR": scratch, "OPENBLAS_NUM_THREADS": "1"},
        start_new_session=True,  # Ctrl-C goes to the command alone, which then ends its helpers
    )


def _take(waiting: queue.SimpleQueue[int]) -> int | None:
    with suppress(queue.Empty):
        return waiting.get_nowait()
    return None


def _feed(
    helper: subprocess.Popen[bytes],
    task: Callable[[Any], Any],
    items: Sequence[Any],
    waiting: queue.SimpleQueue[int],
    news: queue.SimpleQueue[News],
) -> None:
    assert helper.stdin and helper.stdout
    while (index := _take(waiting)) is not None:
        try:
            pickle.dump((task, items[index]), helper.stdin)
            helper.stdin.flush()
            kind = "outcome"
            while kind == "outcome":
                kind, content = pickle.load(helper.stdout)
                news.put((kind, index, content))
        except Exception:  # whatever went wrong, nobody must wait for this item
            helper.kill()
            news.put(("lost", index, None))
            return
