"""A finished product: what the machine showed, what that cost, and how it was judged."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from mechsim.algorithms.judge import judge
from mechsim.machines import Blueprint, Finding, Log, Operation
from mechsim.matrices import Bits, Matrix
from mechsim.running.options import Options
from mechsim.running.simulation import Reading


@dataclass(frozen=True, eq=False)
class Run:
    options: Options  # with its shortcuts chosen
    blueprint: Blueprint
    a: Matrix
    b: Matrix
    readings: Sequence[Reading]
    resumed: int = 0  # of those, that came from a journal

    @cached_property
    def product(self) -> Bits:
        return np.column_stack([reading.bits for reading in self.readings])

    @cached_property
    def wrong(self) -> dict[tuple[int, int], Finding]:
        """Each wrong cell, row by row, with its explanation."""
        return judge(self.blueprint, self.a.bits, self.b.bits, self.product, self._logs)

    @property
    def correct(self) -> bool:
        return not self.wrong

    @property
    def explanations(self) -> list[str]:
        return [finding.text for finding in self.wrong.values()]

    @property
    def operations(self) -> dict[str, int]:
        return with_total(sum((log.operations for log in self._logs), Counter()))

    @property
    def costs(self) -> dict[str, Any]:
        logs = self._logs
        return {
            "parallel_steps": sum(log.parallel_steps for log in logs),
            "simulated_seconds": _rounded(sum(log.seconds for log in logs)),
            "work_joules": _rounded(sum(log.work_joules for log in logs)),
            "peak_force_n": _rounded(max(log.peak_force_n for log in logs)),
        }

    @property
    def events(self) -> list[dict[str, Any]]:
        events: list[dict[str, Any]] = [
            {"kind": "rule", "subject": rule.name, "message": rule.warning(), "column": None}
            for rule in self.blueprint.broken_rules()
        ]
        drooped = set()
        for column, log in enumerate(self._logs):
            for event in log.events:
                if event.kind == "droop":
                    if event.subject in drooped:
                        continue  # it stays down, and is seen again each time its axis turns
                    drooped.add(event.subject)
                events.append(event.as_json() | {"column": column})
        return events

    @property
    def columns(self) -> list[dict[str, Any]]:
        """What was observed of each row in each column, as plain values."""
        return [_column(log) for log in self._logs]

    @property
    def _logs(self) -> list[Log]:
        return [reading.log for reading in self.readings]


def with_total(counts: Counter[Operation]) -> dict[str, int]:
    return {kind.value: counts[kind] for kind in Operation} | {"total": counts.total()}


def _column(log: Log) -> dict[str, Any]:
    assert log.observed is not None
    rows = [
        {
            "travel_m": _rounded(row.travel_m),
            "force_n": _rounded(row.force_n),
            "blocked_by": list(row.blocked_by),
            "witness": row.witness,
        }
        | ({} if row.light_share is None else {"light_share": _rounded(row.light_share)})
        | ({} if row.farthest_m is None else {"farthest_m": _rounded(row.farthest_m)})
        for row in log.observed.rows
    ]
    return {"rows": rows}


def _rounded(value: float) -> float:
    return round(value, 6) + 0.0
