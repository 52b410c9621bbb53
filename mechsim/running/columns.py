"""Keeps the finished columns of a long run, so that the same run goes on from them after an interruption."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from mechsim.errors import counted
from mechsim.machines.log import Event, Log, Observation, Operation, RowObservation, Strains
from mechsim.matrices import Bits
from mechsim.running.journals import Journal, Recalled, fingerprint, journal_folder, usual_journal
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.simulation import Reading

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
    """Within this block, products keep journals. Only an interruption leaves one behind."""
    token = _CALL.set(call := _Call(listener))
    try:
        yield
    except KeyboardInterrupt:
        if call.paths:
            listener.hint(f"finished columns are kept in {journal_folder()}")
        call.paths.clear()
        raise
    finally:
        _CALL.reset(token)
        for path in call.paths:
            _remove(path)


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()


class ColumnJournal:
    """The readings of one product by column. Outside `resumable` it only holds them."""

    def __init__(self, options: Options, a: Bits, b: Bits, batches: Sequence[range]) -> None:
        """The columns of one of the `batches` are of use only together."""
        self.finished: dict[int, Reading] = {}
        self._call, self._unwritten = _CALL.get(), list[int]()
        self._batches = {column: batch for batch in batches for column in batch}
        if call := self._call:
            subject = fingerprint(options, a, b)
            path = journal_folder() / f"columns-{subject}.jsonl"
            self._journal = Journal(path, "mechsim column journal", call.give_up, subject)
            with suppress(OSError):
                if path not in call.paths and path.exists():  # else this call made the same product before
                    self._recall(call)
        self.resumed = len(self.finished)

    def _recall(self, call: _Call) -> None:
        entries, damaged, _ = self._journal.read() or Recalled([], damaged=1)
        self.finished = {column: _reading(facts) for column, facts in entries}
        self.finished = {column: self.finished[column] for column in self._of_use(self.finished)}
        if damaged:
            call.listener.hint(
                f"the journal has {counted(damaged, 'damaged line')}, whose work is done again"
            )
        if self.finished:
            call.listener.hint(f"resuming: an earlier run finished {len(self.finished):,} of the columns")
            call.paths.add(self._journal.path)
        else:
            self._journal.forget()
            _remove(self._journal.path)

    def _of_use(self, columns: Iterable[int]) -> list[int]:
        """Those of these columns whose whole batch is finished."""
        batches = {self._batches[column] for column in columns if column in self._batches}
        return sorted(k for batch in batches if all(k in self.finished for k in batch) for k in batch)

    def keep(self, column: int, reading: Reading) -> None:
        self.finished[column] = reading
        self._unwritten.append(column)
        call = self._call
        if not call or call.failed or time.monotonic() - call.began < WORTH_KEEPING:
            return
        if (ready := self._of_use(self._unwritten)) and (path := usual_journal(self._journal.path.name)):
            call.paths.add(path)
            self._journal.append(*([k, _facts(self.finished[k])] for k in ready))
            self._unwritten = [column for column in self._unwritten if column not in ready]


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
        missing=tuple(seen.pop("missing", ())),
        strains=strains and Strains(*map(np.array, strains)),
        **{key: np.array(values) for key, values in seen.items()},
    )
    facts["operations"] = Counter({Operation(kind): count for kind, count in facts["operations"].items()})
    facts["events"] = [Event(*event) for event in facts["events"]]
    return Reading(bits, Log(**facts, observed=observed))
