"""What every machine does, and the paper's six operations for those that make them one at a time."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from mechsim.errors import InputError
from mechsim.machines.cycle import Cycle, Move
from mechsim.machines.log import Beam, Block, Event, Operation
from mechsim.machines.rig import IN_PLACE, Rig, describe, where
from mechsim.matrices import Bits
from mechsim.model import Floats, name_of

READABLE = 0.25  # of its throw: an output farther than this from both stops shows neither 0 nor 1
SETTLED = 0.05  # of the speed of what resets the outputs: it stays until none moves as fast


class Processor(ABC):
    """Holds A and answers columns of B. It commands drives and reads positions, and computes nothing."""

    def __init__(self, rig: Rig, shape: tuple[int, int], cycle: Cycle) -> None:
        self.rig, self.shape, self.cycle, self.roles = rig, shape, cycle, cycle.roles
        self._names = cache(rig.model.names)
        self._inputs, self._columns = self._names(self.roles.input), self._names(self.roles.column)
        self._outputs = self._names(self.roles.output)
        self._loaded = np.zeros(shape, dtype=bool)  # kept only to notice entries that stray
        by_hand = self.roles.entry, self.roles.input, self.roles.output
        for kind, drive in cycle.drives.items():  # or the weight of its 1s would activate a column
            if kind not in by_hand:
                rig.hold(self._names(kind), drive)

    def load_matrix(self, matrix: Bits) -> None:
        """Requirement 1: set the entries that differ, one column after another."""
        self._perform(Operation.LOAD_MATRIX, matrix)
        self._loaded = matrix.copy()

    @abstractmethod
    def multiply(self, batch: Bits, *, more: bool) -> Iterator[Bits]:
        """The product's column for each column of `batch`, each with its log in the rig.

        If `more` batches follow, the machine is left ready for them.
        """

    def restore_state(self, vector: Bits) -> None:  # noqa: B027
        """Become as a batch that ended in `vector` would leave the machine. By default, that is as built."""

    @abstractmethod
    def blocks(self) -> list[Block]:
        """What is stopping each row just now, for viewers."""

    def beams(self) -> list[Beam]:
        """The light that shines just now, for viewers."""
        return []

    def _is_held(self, part: str) -> bool:
        """Whether something presses back a part that may jam."""
        return False

    def _presses(self, move: Move, positions: Floats) -> bool:
        """Whether heavy parts may now press light ones. The move's followers come last in `positions`."""
        return False

    def _perform(self, operation: Operation, given: Bits | None = None) -> None:
        rig, earlier = self.rig, dict[str, Event]()
        for move in self.cycle.moves(operation):
            self._make(operation, move, given)
            rig.stalls |= earlier  # getting back does not make up for a stall on the way out
            earlier |= {name: rig.stalls[name] for name in self._names(move.kind) if name in rig.stalls}

    def _make(self, operation: Operation, move: Move, given: Bits | None) -> None:
        rig, parts = self.rig, self._names(move.kind)
        if move.kind not in self.cycle.drives:
            rig.count(operation, len(parts))
            return
        drive = self.cycle.drives[move.kind]
        bits = self._goals(move, len(parts), given)
        if move.kind == self.roles.entry:
            for j in range(self.shape[1]):
                rows, names = self._entries(j)
                if rig.model.latched:  # it was built with this matrix in it
                    rig.count(operation, int(bits[rows, j].sum()))
                else:
                    rig.operate(operation, self._out_of_place(names, bits[rows, j]), drive, let_go=True)
        elif move.kind in (self.roles.input, self.roles.column):
            rig.operate(operation, self._out_of_place(parts, bits), drive)
        else:
            rig.operate(
                operation,
                dict(zip(parts, bits.tolist(), strict=True)),
                drive,
                dict.fromkeys(self._followers(move), move.to == "upper"),
                held=self._is_held if move.may_jam else None,
                pressing=partial(self._presses, move),
            )
        if move.resets:  # it catches any output that rebounds
            rig.wait_for(self._outputs, SETTLED * drive.speed)
            self._outputs_reset = rig.settings(self._outputs)

    def _goals(self, move: Move, count: int, given: Bits | None) -> Bits:
        if move.to == "given":
            assert given is not None
            return given
        return (
            self.rig.settings(self._inputs) > 0.5
            if move.to == "inputs"
            else np.full(count, move.to == "upper")
        )

    def _followers(self, move: Move) -> list[str]:
        """The parts to count and wait for. Only contact or gravity moves them."""
        if move.followers != self.roles.column:
            return self._names(move.followers)
        return [self._columns[j] for j in np.flatnonzero(self.rig.settings(self._inputs) > 0.5)]

    def _out_of_place(self, parts: list[str], bits: Bits) -> dict[str, bool]:
        states = zip(parts, map(bool, bits), self.rig.settings(parts), strict=True)
        return {part: bit for part, bit, setting in states if abs(setting - bit) > IN_PLACE}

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


class StepwiseProcessor(Processor):
    """The paper's matrix-vector processor, whose operations can be asked for one by one."""

    def multiply(self, batch: Bits, *, more: bool) -> Iterator[Bits]:
        for column in batch.T:
            self.read_vector(column)
            output = self.matvec()
            self.reset_output()
            yield output

    def matvec(self) -> Bits:
        """The paper's procedure Matvec: the product of the input array and the input vector."""
        self.activate_columns()
        self.evaluate_rows()
        return self.report_output()

    def read_vector(self, vector: Bits) -> None:
        """Requirement 2: set the inputs that differ."""
        self._perform(Operation.READ_VECTOR, vector)

    def activate_columns(self) -> None:
        """Requirement 4: make each column agree with its input."""
        self._perform(Operation.ACTIVATE_COLUMNS)

    def evaluate_rows(self) -> None:
        """Requirement 5: let each row set its output."""
        self._perform(Operation.EVALUATE_ROWS)

    @abstractmethod
    def report_output(self) -> Bits:
        """Requirement 3: read the outputs, and nothing else."""

    def reset_output(self) -> None:
        """Requirement 6: bring every output back to its first state."""
        self._perform(Operation.RESET_OUTPUT)

    def restore_state(self, vector: Bits) -> None:
        """Set the inputs and the columns, without testing any row."""
        self.read_vector(vector)
        undone = {move.kind for move in self.cycle.moves(Operation.RESET_OUTPUT)}
        if undone.isdisjoint(move.kind for move in self.cycle.moves(Operation.ACTIVATE_COLUMNS)):
            self.activate_columns()


def stepwise(processor: Processor, machine: str) -> StepwiseProcessor:
    if not isinstance(processor, StepwiseProcessor):
        raise InputError(
            f"the {machine} machine makes the operations of a column in one motion, so they "
            "cannot be asked for or replayed one by one; use multiply, and its result's replay"
        )
    return processor
