"""A machine's cycle as plain data. Its plan, its captions and its buttons are made from that."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from mechsim.machines.drives import Drive
from mechsim.machines.log import Operation


class Roles(NamedTuple):
    """The kind of part that plays each of the paper's roles."""

    entry: str  # of A
    input: str  # a coordinate of the input vector
    column: str
    row: str
    output: str


class Move(NamedTuple):
    """The parts of one kind go to a stop, under the drive of that kind. A kind with no drive is moved by a
    cam, or else switched.

    "given" sends each part to the bit that the operation was given, and "inputs" to the bit that its
    input shows. "columns" turns a shaft once for each column of a batch. As in the paper's Matvec, an
    entry, an input or a column moves only if it is out of place.
    """

    kind: str
    to: Literal["lower", "upper", "given", "inputs", "columns"]
    button: str = ""  # that makes this move by hand
    order: str = ""  # that asks for it; {} stands for the parts that are still to move
    followers: str = ""  # a kind with no drive that goes the same way; columns only where an input is 1
    may_jam: bool = False  # the followers, or else the parts themselves, may rightly be stopped short
    resets: bool = False  # it pushes the outputs back, and stays until they stand
    during: tuple[float, float] | None = None  # from and to which share of a turn a cam makes it
    pressed: float = 0.0  # s for which a hand then keeps the parts at their stops, before it lets go


class Stage(NamedTuple):
    """How a machine does one of the paper's operations."""

    caption: str
    moves: tuple[Move, ...] = ()


class Cycle(NamedTuple):
    roles: Roles
    stages: Mapping[Operation, Stage]
    drives: Mapping[str, Drive]  # by kind of part
    shaft: str = ""  # the part whose turn makes all the moves that have a `during`
    shown: float = 0.0  # of that turn: by then, a column's outputs are set
    clearing: tuple[Move, ...] = ()  # what readies the machine for another batch

    def moves(self, *operations: Operation) -> list[Move]:
        """The moves of these operations in order, or of all six."""
        return [move for operation in operations or Operation for move in self.stages[operation].moves]

    @property
    def jamming(self) -> str:
        """The kind of part that an entry can stop, if there is one."""
        return next((move.followers or move.kind for move in self.moves() if move.may_jam), "")

    @property
    def buttons(self) -> dict[str, dict[str, str]]:
        """For each kind of part that a hand works, in the order of a column: where each button sends it."""
        loading, *others = Operation
        groups = (
            {self.shaft: {"Turn once": "upper"}}
            if self.shaft
            else {self.roles.input: {"Next of B": "given", "All to 0": "lower"}}
        )
        for move in (*self.moves(*others, loading), *self.clearing):
            if move.button:
                groups.setdefault(move.kind, {})[move.button] = move.to
        return groups

    def as_json(self) -> dict[str, Any]:
        drives = {kind: drive._asdict() for kind, drive in self.drives.items()}
        operations = {
            operation.value: {
                "caption": caption,
                "moves": [move._asdict() | {"drive": drives.get(move.kind)} for move in moves],
            }
            for operation, (caption, moves) in self.stages.items()
        }
        return {"roles": self.roles._asdict(), "shaft": self.shaft, "operations": operations}
