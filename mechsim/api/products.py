"""Products."""

from contextlib import nullcontext
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Unpack

import numpy as np

from mechsim.api.notes import listening
from mechsim.api.options import ParallelOptions, document_options, parse_options
from mechsim.api.outputs import Reported, checked_path
from mechsim.api.reading import reads_files
from mechsim.api.replays import Replay, Watch
from mechsim.errors import SimulationError
from mechsim.files import StrPath, whole_file
from mechsim.matrices import A_LIMITS, B_LIMITS, Matrix, as_matrix, format_matrix, write_matrix
from mechsim.running import result as plain
from mechsim.running.columns import resumable
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.runner import matched, multiply_once
from mechsim.viewers.recording.narration import verdict
from mechsim.viewers.recording.recorder import Recording, record
from mechsim.workers import Parallelism


@dataclass(frozen=True, eq=False)
class Result(plain.Result, Reported):
    """The product that the machine showed, and the facts of its run. A notebook shows it as a replay."""

    _run: tuple[Options, Matrix, Matrix] = field(repr=False)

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
            cells = "1 cell" if missing == 1 else f"{missing:,} cells"
            with listening() as listener:
                listener.note(f"no column of A stopped the row of {cells} at 1, so {target} has -1 there")

    def save_replay(self, path: StrPath) -> None:
        """Write an .html file that plays the run in any browser, offline."""
        self._replay.save(path)

    def save_video(self, path: StrPath) -> None:
        """Render the run as a .gif or an .mp4."""
        self._replay.save_video(path)

    def __str__(self) -> str:
        return format_matrix(self._columns)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_replay"}

    @property
    def _columns(self) -> Any:
        return self.product.reshape(len(self.product), -1)

    @cached_property
    def _replay(self) -> Replay:
        return Replay(self._record, f"{self}{verdict(self)}\n")

    def _record(self) -> Recording:
        """Runs repeat exactly, so recording can wait until somebody looks."""
        recording = record(*self._run)
        if not (
            isinstance(recording.end, plain.Result) and np.array_equal(recording.end.product, self._columns)
        ):
            raise SimulationError("a newly built machine did not repeat this product")
        return recording

    def _repr_html_(self) -> str:
        return self._replay._repr_html_()


@reads_files("A", "B")
@document_options(ParallelOptions)
def multiply(A: Any, B: Any, *, gui: bool | Watch = False, **options: Unpack[ParallelOptions]) -> Result:
    """Build the machine for A, run it on each column of B, and return what its outputs showed.

    Args:
        A: An m×k matrix: nested lists, a NumPy array, a SciPy sparse matrix, a DataFrame or a file's path.
        B: A k×p matrix in any of those forms. A flat vector gives a flat product.
        gui: Whether to show the run in PyBullet's window, and return when that is closed.

    Returns:
        The result, also when the machine was wrong: see `correct` and `explanations`.

    Raises:
        InputError: A matrix or an option is unusable.
        SimulationError: The machine could not be read, or could not finish.
    """
    with listening() as listener:
        chosen, parallelism = parse_options(options, ParallelOptions, listener)
        a, b = factors(A, B, listener)
        return shaped_like(B, product_of(chosen, a, b, listener, parallelism, gui))


def factors(A: Any, B: Any, listener: Listener) -> tuple[Matrix, Matrix]:
    return matched(as_matrix(A, "A", limits=A_LIMITS), as_matrix(B, "B", limits=B_LIMITS), listener.note)


def product_of(
    options: Options, a: Matrix, b: Matrix, listener: Listener, parallelism: Parallelism, gui: bool | Watch
) -> Result:
    if not gui:
        with resumable(listener):
            return public(multiply_once(options, a, b, listener, parallelism), options, a, b)
    if parallelism.scheduler or (parallelism.jobs or 1) > 1:
        listener.note("a run that is watched or recorded uses one copy of the machine, in this process")
    with nullcontext(gui) if isinstance(gui, Watch) else Watch(gui=True) as watch:
        return public(watch.multiply(options, a, b, listener), options, a, b)


def public(result: plain.Result, options: Options, a: Matrix, b: Matrix) -> Result:
    return Result(**vars(result), _run=(options, deepcopy(a), deepcopy(b)))  # the caller may reuse its arrays


def shaped_like(B: Any, result: Result) -> Result:
    listed_flat = isinstance(B, list | tuple) and np.ndim(B[0]) == 0 and not isinstance(B[0], str)
    flat = listed_flat or getattr(B, "ndim", None) == 1
    return replace(result, product=result.product[:, 0]) if flat and result.product.shape[1] == 1 else result
