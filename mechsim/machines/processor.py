"""The paper's matrix-vector processor: six operations, and the part of them that all machines share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import ClassVar, NamedTuple

import numpy as np

from mechsim.machines.drives import Drive
from mechsim.machines.log import Beam, Block, Event, Operation
from mechsim.machines.rig import IN_PLACE, Rig, describe, where
from mechsim.matrices import Bits
from mechsim.model import Floats, name_of


class Drives(NamedTuple):
    entry: Drive
    input: Drive
    column: Drive


class Roles(NamedTuple):
    """The kind of part that plays each of the paper's roles."""

    entry: str  # of A
    input: str  # a coordinate of the input vector
    column: str
    row: str
    output: str


class Processor(ABC):
    """Holds A and answers A·v. It commands drives and reads positions, and computes nothing."""

    roles: ClassVar[Roles]

    def __init__(self, rig: Rig, shape: tuple[int, int], drives: Drives) -> None:
        self.rig = rig
        self.shape = shape
        self._drives = drives
        self._inputs = [name_of(self.roles.input, j) for j in range(shape[1])]
        self._columns = [name_of(self.roles.column, j) for j in range(shape[1])]
        self._loaded = np.zeros(shape, dtype=bool)  # kept only to notice entries that stray

    def load_matrix(self, matrix: Bits) -> None:
        """Requirement 1: set the entries that differ, one column after another."""
        self._deactivate_all()
        for j in range(self.shape[1]):
            rows, names = self._entries(j)
            if self.rig.model.latched:  # it was built with this matrix in it
                self.rig.count(Operation.LOAD_MATRIX, int(matrix[rows, j].sum()))
            else:
                self._set(Operation.LOAD_MATRIX, names, matrix[rows, j], self._drives.entry, let_go=True)
        self._loaded = matrix.copy()

    def read_vector(self, vector: Bits) -> None:
        """Requirement 2: set the inputs that differ."""
        self._set(Operation.READ_VECTOR, self._inputs, vector, self._drives.input)

    def activate_columns(self) -> None:
        """Requirement 4: scan the inputs, and move each column that disagrees with its own."""
        wanted = self.rig.settings(self._inputs) > 0.5
        self._set(Operation.ACTIVATE_COLUMNS, self._columns, wanted, self._drives.column)

    @abstractmethod
    def evaluate_rows(self) -> None:
        """Requirement 5: let each row set its output."""

    @abstractmethod
    def report_output(self) -> Bits:
        """Requirement 3: read the outputs, and nothing else."""

    @abstractmethod
    def reset_output(self) -> None:
        """Requirement 6: bring every output back to its first state."""

    def restore_state(self, vector: Bits) -> None:
        """Come to stand as a product with `vector` leaves the machine, without making that product."""
        self.read_vector(vector)
        self.activate_columns()

    @abstractmethod
    def blocks(self) -> list[Block]:
        """For viewers: what is stopping each row just now."""

    def beams(self) -> list[Beam]:
        """For viewers: the light that shines just now."""
        return []

    def drives(self) -> dict[str, Drive]:
        """For whoever works the machine in the controller's place: the drive of each kind that has one."""
        roles, drives = self.roles, self._drives
        return {roles.entry: drives.entry, roles.input: drives.input, roles.column: drives.column}

    def _deactivate_all(self) -> None:
        self._set(Operation.LOAD_MATRIX, self._columns, [False] * self.shape[1], self._drives.column)

    def _set(
        self,
        operation: Operation,
        parts: list[str],
        bits: Iterable[bool],
        drive: Drive,
        *,
        let_go: bool = False,
    ) -> None:
        states = zip(parts, map(bool, bits), self.rig.settings(parts), strict=True)
        goals = {part: bit for part, bit, setting in states if abs(setting - bit) > IN_PLACE}
        self.rig.operate(operation, goals, drive, let_go=let_go)

    def _entries(self, column: int) -> tuple[list[int], list[str]]:
        """The rows in which the column has an entry's part, and the parts' names."""
        rows = [
            i for i in range(self.shape[0]) if name_of(self.roles.entry, i, column) in self.rig.model.named
        ]
        return rows, [name_of(self.roles.entry, i, column) for i in rows]

    def _strays(self, activation: Floats) -> dict[tuple[int, int], float]:
        """Look along the activated columns for entries that are not as loaded, and note those that fell."""
        strays: dict[tuple[int, int], float] = {}
        if self.rig.model.latched:
            return strays
        for j in np.flatnonzero(activation > IN_PLACE).tolist():
            rows, names = self._entries(j)
            settings = self.rig.settings(names)
            for index in np.flatnonzero(np.abs(settings - self._loaded[rows, j]) > IN_PLACE):
                i, part = rows[index], self.rig.model.named[names[index]]
                strays[i, j] = float(settings[index])
                if (
                    part.moves
                    and not self._loaded[i, j]
                    and strays[i, j] > 0
                    and part.name not in self.rig.stalls
                ):
                    message = f"{describe(part)} drooped by {where(part, strays[i, j])}"
                    self.rig.log.events.append(Event("droop", part.name, message))
        return strays
