"""A cycle flattened for one built machine. The rig, the page and the exported script step through it."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from mechsim.machines.cycle import Cycle, Move, Roles
from mechsim.machines.drives import Drive
from mechsim.machines.log import Operation
from mechsim.machines.thresholds import Thresholds, thresholds_of
from mechsim.model import Model

Names = tuple[str, ...]


class Step(NamedTuple):
    """One move of named parts.

    "drive" sends them, and waits until they stand. "switch" changes them at once. "hold" keeps them at their
    lower stops from now on. "release" lets go of them after `move.pressed`. "read" looks at outputs.
    """

    operation: Operation
    action: Literal["drive", "switch", "hold", "release", "read"]
    move: Move
    parts: Names
    slot: int = 0  # the column of a batch that it serves; it is left out of a batch that is shorter
    drive: Drive | None = None
    thresholds: Thresholds = Thresholds()
    followers: Names = ()
    inputs: Names = ()  # one for each follower, which goes only where that is 1; or else for each part
    pushed: Names = ()  # outputs that it may set moving
    if_out_of_place: bool = False  # a part that is there already is neither driven nor counted
    lets_go: bool = False
    cams: tuple["Step", ...] = ()  # the steps that a shaft makes as it turns; they are counted, not commanded
    at: float = 0.0  # for one of those: how far into its slot's turn it comes

    def as_json(self) -> dict[str, Any]:
        own = {key: value for key, value in self._asdict().items() if key != "move"}
        return (self.move._asdict() | own) | {
            "drive": self.drive and self.drive._asdict(),
            "thresholds": self.thresholds._asdict(),
            "cams": [cam.as_json() for cam in self.cams],
        }


Steps = tuple[Step, ...]


class Plan(NamedTuple):
    roles: Roles
    start: Steps  # once it is built
    loading: Steps  # for each A
    batch: Steps  # for each batch of B's columns
    clearing: Steps  # between two batches

    def of(self, operation: Operation) -> Steps:
        return tuple(step for step in (*self.loading, *self.batch) if step.operation is operation)

    def as_json(self) -> dict[str, Any]:
        return {key: [step.as_json() for step in getattr(self, key)] for key in self._fields[1:]}


def plan_of(cycle: Cycle, model: Model) -> Plan:
    return _Planner(cycle, model).plan()


class _Planner:
    def __init__(self, cycle: Cycle, model: Model) -> None:
        self.cycle, self.roles, self.model = cycle, cycle.roles, model
        self.groups: dict[str, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
        """The parts of each kind that move together: entries by column, and others by slot."""
        for name, part in model.named.items():
            if not part.piece:
                group = part.column if part.kind == self.roles.entry else part.slot
                self.groups[part.kind][group or 0].append(name)

    def plan(self) -> Plan:
        cycle, roles, (loading, *others) = self.cycle, self.roles, Operation
        start = (  # or the weight of its 1s would activate a column
            Step(loading, "hold", Move(kind, "lower"), self._all(kind), drive=drive)
            for kind, drive in cycle.drives.items()
            if kind not in (roles.entry, roles.input, roles.output)
        )
        if cycle.shaft:
            turn = self._moves(Operation.ACTIVATE_COLUMNS, Move(cycle.shaft, "columns"))
            batch = (*self._operation(Operation.READ_VECTOR), *turn)
        else:
            batch = tuple(step for operation in others for step in self._operation(operation))
        clearing = (step for move in cycle.clearing for step in self._moves(Operation.RESET_OUTPUT, move))
        return Plan(roles, tuple(start), tuple(self._operation(loading)), batch, tuple(clearing))

    def _operation(self, operation: Operation, slot: int | None = None) -> Iterator[Step]:
        for move in self.cycle.moves(operation):
            yield from self._moves(operation, move, slot)
        if operation is Operation.REPORT_OUTPUT:
            outputs = self._of(self.roles.output, slot or 0)
            yield Step(operation, "read", Move(self.roles.output, "lower"), outputs, slot or 0)

    def _moves(self, operation: Operation, move: Move, turn: int | None = None) -> Iterator[Step]:
        roles, drive = self.roles, self.cycle.drives.get(move.kind)
        is_entry = move.kind == roles.entry
        needs_inputs = move.to == "inputs" or move.followers == roles.column
        for group, names in self.groups[move.kind].items():
            slot, first = turn or (0 if is_entry else group), self.model.named[names[0]]
            yield Step(
                operation,
                "drive" if drive or move.during else "switch",
                move,
                tuple(names),
                slot,
                drive,
                thresholds_of(drive, first.joint.span, bool(move.followers)) if drive else Thresholds(),
                self._all(move.followers),
                self._of(roles.input, slot) if needs_inputs else (),
                self._of(roles.output, slot) if move.may_jam or move.resets else (),
                if_out_of_place=move.kind in (roles.entry, roles.input, roles.column, roles.output),
                lets_go=is_entry or (first.slot is not None and not move.pressed),
                cams=tuple(self._cams()) if move.kind == self.cycle.shaft else (),
            )
        if move.pressed:
            yield Step(operation, "release", move, self._all(move.kind))

    def _cams(self) -> Iterator[Step]:
        for slot in self.groups[self.roles.output]:
            at = 0.0
            for operation in [*Operation][2:]:
                for step in self._operation(operation, slot):
                    at = max(at, step.move.during[0] if step.move.during else self.cycle.shown)
                    yield step._replace(at=at)

    def _of(self, kind: str, slot: int) -> Names:
        return tuple(self.groups[kind][slot])

    def _all(self, kind: str) -> Names:
        return tuple(name for names in self.groups[kind].values() for name in names)
