"""What every machine does, and the paper's six operations for those that make them one at a time."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from mechsim.errors import InputError
from mechsim.machines.cycle import Move
from mechsim.machines.log import Beam, Block, Event, Operation
from mechsim.machines.plan import Plan, Step, Steps
from mechsim.machines.rig import Rig, describe, where
from mechsim.machines.thresholds import IN_PLACE
from mechsim.matrices import Bits
from mechsim.model import Floats, name_of


class Processor(ABC):
    """Holds A and answers columns of B. It steps through a plan, and computes nothing."""

    def __init__(self, rig: Rig, shape: tuple[int, int], plan: Plan) -> None:
        self.rig, self.shape, self.plan, self.roles = rig, shape, plan, plan.roles
        self._inputs, self._columns, self._outputs = (
            rig.model.names(kind) for kind in (self.roles.input, self.roles.column, self.roles.output)
        )
        self._loaded = np.zeros(shape, dtype=bool)  # kept only to notice entries that stray
        self._take(plan.start)

    def load_matrix(self, matrix: Bits) -> None:
        """Requirement 1: set the entries that differ, one column after another."""
        self._take(self.plan.loading, matrix)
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

    def _take(self, steps: Steps, given: Bits | None = None) -> None:
        """`given` is A, or a batch of B."""
        rig, earlier = self.rig, dict[str, Event]()
        for step in steps:
            if given is None or step.slot < given.shape[1]:
                self._make(step, given)
                rig.stalls |= earlier  # getting back does not make up for a stall on the way out
                earlier |= {name: rig.stalls[name] for name in step.parts if name in rig.stalls}

    def _make(self, step: Step, given: Bits | None) -> None:
        rig, move = self.rig, step.move
        if step.action == "hold":
            rig.hold(step)
        elif step.action == "switch":
            rig.count(step.operation, len(step.parts))
        elif step.action == "release":
            rig.wait(move.pressed)
            for part in step.parts:
                rig.engine.release(part)
        elif move.kind == self.roles.entry and rig.model.latched:  # it was built with this matrix in it
            rig.count(step.operation, int(self._goals(step, given).sum()))
        else:
            goals = dict(zip(step.parts, self._goals(step, given).tolist(), strict=True))
            rig.operate(
                step,
                self._out_of_place(step, goals) if step.if_out_of_place else goals,
                dict.fromkeys(self._followers(step), move.to == "upper"),
                held=self._is_held if move.may_jam else None,
                pressing=partial(self._presses, move),
            )
        if move.resets:  # it catches any output that rebounds
            rig.wait_for(step.pushed, step.thresholds)
            self._outputs_reset = rig.settings(self._outputs)

    def _goals(self, step: Step, given: Bits | None) -> Bits:
        if step.move.to == "inputs":
            return self.rig.settings(step.inputs) > 0.5
        if step.move.to != "given":
            return np.full(len(step.parts), step.move.to == "upper")
        assert given is not None
        if step.move.kind != self.roles.entry:
            return given[:, step.slot]
        entries = [self.rig.model.named[name] for name in step.parts]
        return given[np.array([entry.row for entry in entries]), entries[0].column]

    def _followers(self, step: Step) -> Sequence[str]:
        """The parts to count and wait for. Only contact or gravity moves them."""
        if not (step.followers and step.inputs):
            return step.followers
        return [step.followers[j] for j in np.flatnonzero(self.rig.settings(step.inputs) > 0.5)]

    def _out_of_place(self, step: Step, goals: dict[str, bool]) -> dict[str, bool]:
        states = zip(goals.items(), self.rig.settings(step.parts), strict=True)
        return {part: bit for (part, bit), at in states if abs(at - bit) > step.thresholds.in_place}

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
        self._take(self.plan.of(Operation.READ_VECTOR), vector[:, None])

    def activate_columns(self) -> None:
        """Requirement 4: make each column agree with its input."""
        self._take(self.plan.of(Operation.ACTIVATE_COLUMNS))

    def evaluate_rows(self) -> None:
        """Requirement 5: let each row set its output."""
        self._take(self.plan.of(Operation.EVALUATE_ROWS))

    @abstractmethod
    def report_output(self) -> Bits:
        """Requirement 3: read the outputs, and nothing else."""

    def reset_output(self) -> None:
        """Requirement 6: bring every output back to its first state."""
        self._take(self.plan.of(Operation.RESET_OUTPUT))

    def restore_state(self, vector: Bits) -> None:
        """Set the inputs and the columns, without testing any row."""
        self.read_vector(vector)
        undone = {step.move.kind for step in self.plan.of(Operation.RESET_OUTPUT)}
        if undone.isdisjoint(step.move.kind for step in self.plan.of(Operation.ACTIVATE_COLUMNS)):
            self.activate_columns()


def stepwise(processor: Processor, machine: str) -> StepwiseProcessor:
    if not isinstance(processor, StepwiseProcessor):
        raise InputError(
            f"the {machine} machine makes the operations of a column in one motion, so they "
            "cannot be asked for or replayed one by one; use multiply, and its result's replay"
        )
    return processor
