"""Keeps the finished columns of a long run, so that the same run goes on from them after an interruption."""

import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from mechsim.machines.log import Event, Log, Observation, Operation, RowObservation, Strains
from mechsim.matrices import Bits
from mechsim.running.journals import Journal, fingerprint, journal_folder, usual_journal
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.simulation import Reading

COLUMNS_FORMAT = 1
WORTH_KEEPING = 2.0  # s: a shorter call writes nothing


@dataclass
class _Call:
    """One call of a public function, which may make several products."""

    listener: Listener
    began: float = field(default_factory=time.monotonic)
    paths: set[Path] = field(default_factory=set)
    failed: bool = False  # to write

    def give_up(self, cause: str) -> None:
        self.failed = True
        self.listener.hint(f"{cause}; the run goes on without its journal")


_CALL: ContextVar[_Call | None] = ContextVar("call", default=None)


@contextmanager
def resumable(listener: Listener) -> Iterator[None]:
    """The products made within this keep journals."""
    token = _CALL.set(call := _Call(listener))
    try:
        yield
    except KeyboardInterrupt:
        for folder in {path.parent for path in call.paths}:
            listener.hint(f"finished columns are kept in {folder}")
        raise
    else:
        for path in call.paths:
            with suppress(OSError):
                path.unlink()
    finally:
        _CALL.reset(token)


class ColumnJournal:
    """The readings of one product by column. Outside `resumable` it only holds them."""

    def __init__(self, options: Options, a: Bits, b: Bits) -> None:
        self.finished: dict[int, Reading] = {}
        self._call, self._unwritten = _CALL.get(), list[int]()
        if not self._call:
            return
        path = journal_folder() / f"columns-{fingerprint(options, a, b)}.jsonl"
        self._journal = Journal(path, "mechsim column journal", COLUMNS_FORMAT, self._call.give_up)
        with suppress(OSError):
            if path not in self._call.paths and path.exists():  # else this call made the same product before
                for entry in self._journal.read() or ():
                    with suppress(ValueError, TypeError, KeyError):  # that column is run again
                        column, facts = entry
                        self.finished[column] = _reading(facts)
                self._call.paths.add(path)

    def go_on(self, listener: Listener, *, columns_interact: bool) -> None:
        """Say what becomes of the columns that an earlier run left."""
        if self.finished and columns_interact:
            listener.hint("starting again, since each column may leave this machine changed for the next")
            self.finished = {}
            self._journal.forget()
        elif self.finished:
            listener.hint(f"resuming: an earlier run finished {len(self.finished):,} of the columns")

    def keep(self, column: int, reading: Reading) -> None:
        self.finished[column] = reading
        self._unwritten.append(column)
        call = self._call
        if not call or call.failed or time.monotonic() - call.began < WORTH_KEEPING:
            return
        if path := usual_journal(self._journal.path.name):
            call.paths.add(path)
            self._journal.append(*([k, _facts(self.finished[k])] for k in self._unwritten))
            self._unwritten = []


def _facts(reading: Reading) -> dict[str, Any]:
    seen = reading.log.observed
    assert seen is not None
    observed = seen._asdict() | {"strays": list(seen.strays.items())}
    return vars(reading.log) | {"bits": reading.bits, "observed": observed}


def _reading(facts: dict[str, Any]) -> Reading:
    bits, seen = np.array(facts.pop("bits"), dtype=bool), facts.pop("observed")
    rows, strays, stalls, strains = (seen.pop(key) for key in ("rows", "strays", "stalls", "strains"))
    observed = Observation(
        rows=[RowObservation(travel, force, tuple(blocks), *rest) for travel, force, blocks, *rest in rows],
        strays={(i, j): setting for (i, j), setting in strays},
        stalls={part: Event(*event) for part, event in stalls.items()},
        measured=seen.pop("measured", {}),
        strains=strains and Strains(*map(np.array, strains)),
        **{key: np.array(values) for key, values in seen.items()},
    )
    facts["operations"] = Counter({Operation(kind): count for kind, count in facts["operations"].items()})
    facts["events"] = [Event(*event) for event in facts["events"]]
    return Reading(bits, Log(**facts, observed=observed))
