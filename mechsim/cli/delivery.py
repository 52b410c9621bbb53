"""Hands a result over: on standard output, in the files that were asked for, and in a summary."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from functools import partial
from pathlib import Path
from typing import Any

from mechsim.api.outputs import SUFFIXES, checked_paths
from mechsim.api.replays import Watch
from mechsim.api.result import Result
from mechsim.cli.console import print_result, summarise
from mechsim.errors import InputError, OutputError, SimulationError

_SAVERS = {"output": "save", "witnesses": "save_witnesses", "report": "save_report", "plot": "save_plot"}


class Delivery:
    """A command's outputs, checked before it starts. One that fails does not cost the user the others."""

    def __init__(self, given: dict[str, Any], inputs: Iterable[str | Path]) -> None:
        """Takes the output options out of `given`. None of them may name one of the `inputs`."""
        asked = {kind: path for kind in SUFFIXES if (path := given.pop(kind, None)) is not None}
        design = [given["design"]] if given.get("design") else []
        self.paths = checked_paths(asked, [*inputs, *design])
        gui, record = given.pop("gui", False), "replay" in self.paths or "video" in self.paths
        self.watch = Watch(gui=gui, record=record, video=self.paths.get("video")) if gui or record else None
        self._failures: list[str] = []

    @contextmanager
    def open(self) -> Iterator[None]:
        """Pictures are written on leaving, also of a run that broke off: they show why."""
        with self.watch or nullcontext():
            try:
                yield
            except SimulationError:
                self._save_pictures()
                raise
            self._save_pictures()
        if self._failures:
            raise OutputError("; ".join(self._failures))

    def deliver(self, result: object, text: str) -> None:
        self._attempt(partial(print_result, text))
        for kind in (kind for kind in _SAVERS if kind in self.paths):
            self._attempt(partial(getattr(result, _SAVERS[kind]), self.paths[kind]))

    def deliver_product(self, result: Result) -> None:
        self.deliver(result, str(result))
        wrong = f"WRONG in {len(result.wrong_cells):,} of {result.product.size:,} cells"
        summarise(result.report, "right" if result.correct else wrong)

    def _save_pictures(self) -> None:
        if replay := self.watch and self.watch.replay:
            savers: Mapping[str, Callable[[Path], None]] = {"replay": replay.save, "video": replay.save_video}
            for kind, save in savers.items():
                if kind in self.paths:
                    self._attempt(partial(save, self.paths[kind]))

    def _attempt(self, write: Callable[[], None]) -> None:
        try:
            write()
        except InputError as error:
            self._failures.append(str(error))
        except OSError as error:
            self._failures.append(f"an output could not be written: {error.strerror or error}")
