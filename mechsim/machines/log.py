"""What a machine did, and what was observed of it, logged as it happens."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechsim.model import Floats, Vec3


class Operation(StrEnum):
    """The paper's six requirements, in the order of a run."""

    LOAD_MATRIX = "load_matrix"
    READ_VECTOR = "read_vector"
    ACTIVATE_COLUMNS = "activate_columns"
    EVALUATE_ROWS = "evaluate_rows"
    REPORT_OUTPUT = "report_output"
    RESET_OUTPUT = "reset_output"


class Event(NamedTuple):
    kind: str  # "stall", "droop" or "rule"; of a loose piece, "bound", "slipped", "tipped" or "came out"
    subject: str  # the part or the rule
    message: str
    noun: str = ""  # any part of the subject's kind, as a cause names it: "a ladder", "the crank"

    def as_json(self) -> dict[str, str]:
        return {"kind": self.kind, "subject": self.subject, "message": self.message}


class RowObservation(NamedTuple):
    """One row at the end of its evaluation."""

    travel_m: float
    force_n: float
    blocked_by: tuple[int, ...]
    witness: int | None  # the one of those that stopped it most
    light_share: float | None = None  # of a beam, that reached its detector
    farthest_m: float | None = None  # that a ladder got, which may be past where it came to rest


class Strains(NamedTuple):
    """How elastic parts were bent around one push. The last five have a row and a column as A has."""

    nose_most: Floats  # m: the farthest that each ladder's nose got
    stretch_most: Floats  # m: how much of that was the ladder's own stretch
    sag_before: NDArray[np.float32]  # m, of the rung behind each axis
    sag_most: NDArray[np.float32]
    twist_before: NDArray[np.float32]  # rad, of each axis at each row, towards active
    twist_most: NDArray[np.float32]
    aside_most: NDArray[np.float32]  # m that it was bent sideways there


class Observation(NamedTuple):
    """The machine as its rows were evaluated. It explains a reading, and never makes one.

    Places are settings: 0 at a part's lower stop, which for an output shows 1, and 1 at its upper stop.
    """

    rows: list[RowObservation]
    inputs: Floats
    columns: Floats  # just before the evaluation
    columns_least: Floats  # the least activated that each was during it
    columns_after: Floats
    strays: dict[tuple[int, int], float]  # entries of activated columns that are not as loaded
    stalls: Mapping[
        str, Event
    ]  # for each part that fell short of its last command, the first stall behind that
    outputs_reset: Floats  # as the last reset left them
    outputs_before: Floats  # just before the evaluation
    outputs_after: Floats
    strains: Strains | None = None
    measured: Mapping[str, float] = {}  # whatever else the machine's own diagnosis needs
    missing: tuple[str, ...] = ()  # parts and shapes that were seen to be gone


class Block(NamedTuple):
    """An entry of A that is stopping its row at this instant."""

    row: int
    column: int
    point: Vec3  # m, on the bed
    force: Vec3  # N on the row's ladder
    by_entry: bool = True  # and not by the column's own axis or wall


class Beam(NamedTuple):
    """A row's light, as far as most of it gets."""

    row: int
    start: Vec3  # m
    end: Vec3
    width: float  # m
    seen: bool


@dataclass
class Log:
    """The cost and the events of one stretch of work: loading A, or one column of B."""

    operations: Counter[Operation] = field(default_factory=Counter)
    parallel_steps: int = 0
    seconds: float = 0.0
    work_joules: float = 0.0
    peak_force_n: float = 0.0  # of the linear drives of one step, together
    events: list[Event] = field(default_factory=list)
    observed: Observation | None = None
