"""What a product gives back."""

from copy import deepcopy
from dataclasses import dataclass, field, fields
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mechsim._version import __version__
from mechsim.api.notes import listening
from mechsim.api.outputs import Reported, checked_path
from mechsim.api.replays import Replay, Replayable
from mechsim.design import as_table
from mechsim.errors import counted
from mechsim.files import StrPath, whole_file
from mechsim.matrices import Bits, Matrix, format_matrix, write_matrix
from mechsim.running.options import Options
from mechsim.running.reports import REPORT_FORMAT, plain_options
from mechsim.running.run import Run
from mechsim.viewers.recording.captions import verdict
from mechsim.viewers.recording.recorder import record_again


@dataclass(frozen=True, eq=False)
class Result(Reported, Replayable):
    """The product that the machine showed, and the facts of its run. A notebook shows it as a replay."""

    product: Bits
    correct: bool
    wrong_cells: list[list[int]] = field(repr=False)
    explanations: list[str] = field(repr=False)  # one for each wrong cell
    causes: list[str] = field(repr=False)  # the kind of each explanation
    row_labels: list[str] | None = field(repr=False)
    column_labels: list[str] | None = field(repr=False)
    operations: dict[str, int]
    parallel_steps: int
    simulated_seconds: float
    work_joules: float
    peak_force_n: float
    machine: str = field(repr=False)
    engine: str = field(repr=False)
    schedule: str = field(repr=False)
    segments: str = field(repr=False)
    parts: str = field(repr=False)
    stands: bool = field(repr=False)  # whether a real machine would keep every rule of bending
    design: dict[str, dict[str, Any]] = field(repr=False)
    faults: list[str] = field(repr=False)
    vary: dict[str, float] = field(repr=False)
    seed: int = field(repr=False)
    events: list[dict[str, Any]] = field(repr=False)
    columns: list[dict[str, Any]] = field(repr=False)
    _setup: tuple[Options, Matrix, Matrix] = field(repr=False)
    _verdict: str = field(repr=False)
    wheels: str = field(default="simulated", repr=False)
    resumed_columns: int = field(default=0, repr=False)  # that came from the journal of an interrupted run

    @property
    def witnesses(self) -> NDArray[np.int64]:
        """For each 1 of the product, the column of A that the engine saw stop its row; otherwise -1."""
        seen = [
            [-1 if row["witness"] is None else row["witness"] for row in column["rows"]]
            for column in self.columns
        ]
        return np.where(self.product, np.transpose(seen).reshape(self.product.shape), -1)

    @property
    def report(self) -> dict[str, Any]:
        """The same facts as plain values, as `--report` writes them."""
        facts = {key.name: getattr(self, key.name) for key in fields(self) if not key.name.startswith("_")}
        rows = self._columns.astype(int).tolist()
        return {"format": REPORT_FORMAT, "version": __version__, **facts, "product": rows}

    def save(self, path: StrPath) -> None:
        """Write the product with its labels, in the format that the name's ending says."""
        rows, columns = (
            tuple(labels) if labels else None for labels in (self.row_labels, self.column_labels)
        )
        write_matrix(Matrix(self._columns, rows, columns), checked_path("output", path))

    def save_witnesses(self, path: StrPath) -> None:
        """Write `witnesses` as .txt, .csv or .npy."""
        witnesses, target = self.witnesses, checked_path("witnesses", path)
        with whole_file(target) as draft, draft.open("wb") as file:
            if target.suffix.lower() == ".npy":
                np.save(file, witnesses)
            else:
                np.savetxt(file, witnesses, "%d", "," if target.suffix.lower() == ".csv" else " ")
        if missing := int((self.product & (witnesses < 0)).sum()):
            cells = counted(missing, "cell")
            with listening() as listener:
                listener.note(f"no column of A stopped the row of {cells} at 1, so {target} has -1 there")

    def __str__(self) -> str:
        return format_matrix(self._columns)

    @property
    def _columns(self) -> Any:
        return self.product.reshape(len(self.product), -1)

    @cached_property
    def _replay(self) -> Replay:
        return Replay([partial(record_again, *self._setup, self._columns)], f"{self}{self._verdict}\n")

    def _repr_html_(self) -> str:
        return self._replay._repr_html_()


def result_of(run: Run, B: Any = None) -> Result:
    """The result of a run. If its user gave `B` as a flat vector, the product is flat too."""
    blueprint, a, b = run.blueprint, run.a, run.b
    listed_flat = isinstance(B, list | tuple) and np.ndim(B[0]) == 0 and not isinstance(B[0], str)
    flat = (listed_flat or getattr(B, "ndim", None) == 1) and run.product.shape[1] == 1
    as_built: dict[str, Any] = {
        "design": as_table(blueprint.design),
        "faults": [str(fault) for fault in blueprint.faults],
    }
    return Result(
        product=run.product[:, 0] if flat else run.product,
        correct=run.correct,
        wrong_cells=[list(cell) for cell in run.wrong],
        explanations=run.explanations,
        causes=[finding.cause for finding in run.wrong.values()],
        row_labels=None if a.row_labels is None else list(a.row_labels),
        column_labels=None if b.column_labels is None else list(b.column_labels),
        operations=run.operations,
        stands=not any(rule.group == "bending" for rule in blueprint.broken_rules()),
        events=run.events,
        columns=run.columns,
        resumed_columns=run.resumed,
        **run.costs,
        **(plain_options(run.options) | as_built),
        _setup=(run.options, deepcopy(a), deepcopy(b)),  # the caller may reuse its arrays
        _verdict=verdict(run),
    )
