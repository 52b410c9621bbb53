"""The ladder machine of the paper's section 4, put together."""

from collections.abc import Iterable, Iterator
from types import MappingProxyType

from mechsim.design import Design, Rule, value_of
from mechsim.machines.blueprint import Blueprint, Legend
from mechsim.machines.faults import FaultKind, loosen, remove, seize
from mechsim.machines.journal import Sight
from mechsim.machines.ladder import diagnosis, frame, parts, rules
from mechsim.machines.ladder.controller import LadderProcessor
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import loads_of, sized_drives, sized_effort
from mechsim.machines.processor import Drives
from mechsim.machines.rig import Drive, Rig
from mechsim.matrices import Bits
from mechsim.model import Model, Part, name_of

HAND_SPEED = 25.0  # rad/s at which loading pivots a segment


def _remove_rung(model: Model, at: tuple[int, ...]) -> Model:
    """Rungs are a ladder's first shapes. One that is gone keeps its place, so that others keep theirs."""
    i, j = at
    ladder = model.named[name_of("ladder", i)]
    gone = ladder.shapes[j]._replace(collides=False, solid=False)
    return model.with_part(ladder._replace(shapes=(*ladder.shapes[:j], gone, *ladder.shapes[j + 1 :])))


class LadderBlueprint(Blueprint):
    name = "ladder"
    fault_kinds = MappingProxyType(
        {
            "stuck-axis": FaultKind("J", seize("axis")),
            "missing-segment": FaultKind("I,J", remove("segment")),
            "loose-segment": FaultKind("I,J", loosen("segment")),
            "jammed-ladder": FaultKind("I", seize("pusher")),
            "missing-rung": FaultKind("I,J", _remove_rung),
            "stuck-switch": FaultKind("I", seize("switch")),
        }
    )
    meetings = (
        ("segment", "ladder"),
        ("segment", "segment"),
        ("segment", "axis"),
        ("axis", "ladder"),
        ("ladder", "switch"),
        ("switch", "reset_bar"),
        ("front_wheels", "track"),
        ("rear_wheels", "track"),
    )
    legend = Legend(
        opening="This machine computes A·B. Each axis holds a column of A, and each ladder tests a row.",
        load_matrix="Load A: a segment that stands out is a 1, and one folded along its axis is a 0.",
        read_vector="Set the inputs to the next column of B.",
        activate_columns="Each axis whose input is 1 turns, and its 1s hang down through the ladders.",
        evaluate_rows="Push every ladder. A single hanging segment is enough to jam it.",
        report_output="A jammed ladder leaves its switch at 1. A free one has knocked its switch to 0.",
        reset_output="The ladders roll home, and the bar puts the switches back to 1.",
    )

    def __init__(self, design: Design, shape: tuple[int, int], faults: Iterable[str] = ()) -> None:
        self.layout = Layout(design, *shape)
        self.loads = loads_of(self.layout)
        super().__init__(design, shape, faults)

    def rules(self) -> list[Rule]:
        lay, design, loads = self.layout, self.design, self.loads
        return [
            *rules.clearance_rules(lay),
            *rules.holding_rules(design, loads),
            *rules.drive_rules(lay, design, loads),
            rules.reset_rule(lay, design),
            *rules.simulation_rules(
                design, loads, design.ladder.speed, value_of(design, "ladder.push_force")
            ),
        ]

    def processor(self, rig: Rig) -> LadderProcessor:
        push = Drive(value_of(self.design, "ladder.push_force"), self.design.ladder.speed)
        reset = Drive(value_of(self.design, "switch.reset_force"), self.design.ladder.speed)
        return LadderProcessor(rig, self.shape, self._drives(), push, reset)

    def explain(self, sight: Sight, row: int, read: bool, entries: Bits, vector: Bits) -> str:
        if read:
            return diagnosis.false_one(self.layout, sight, row, entries, vector)
        return diagnosis.false_zero(self.layout, self.faults, sight, row, entries, vector)

    def _drives(self) -> Drives:
        design, speed = self.design, self.design.ladder.speed
        return Drives(
            entry=Drive(
                sized_effort(design.segment.hold_torque, self.loads.hinge_inertia, HAND_SPEED), HAND_SPEED
            ),
            input=Drive(sized_effort(parts.INPUT_FRICTION, self.loads.input_mass, speed), speed),
            column=Drive(value_of(design, "axis.torque"), design.axis.speed),
        )

    def _sizes(self, design: Design) -> dict[str, float]:
        return sized_drives(design, self.loads, self.layout.rows)

    def _parts(self, matrix: Bits) -> Iterator[Part]:
        lay = self.layout
        yield frame.frame(lay)
        for j in range(lay.columns):
            yield from (frame.bearings(lay, j), frame.input_stand(lay, j), parts.input_slider(lay, j))
            yield parts.axis(lay, j)
            yield from (parts.segment(lay, i, j, bool(matrix[i, j])) for i in range(lay.rows))
        for i in range(lay.rows):
            yield from (frame.track(lay, i), *parts.ladder(lay, i), parts.switch(lay, i))
        yield parts.reset_bar(lay)
