"""The ladder machine of the paper's section 4, put together."""

import math
from collections.abc import Iterator
from functools import cached_property
from types import MappingProxyType
from typing import ClassVar

from mechsim.design import Design, Rule, value_of
from mechsim.machines import inputs
from mechsim.machines.blueprint import Blueprint
from mechsim.machines.diagnosis import Finding
from mechsim.machines.drives import Drive, sized_hand
from mechsim.machines.faults import Fault, FaultKind, loosen, remove, seize, without_shape
from mechsim.machines.hinges import hand_rule
from mechsim.machines.ladder import cycle, diagnosis, frame, parts, rules, variations, wheels
from mechsim.machines.ladder.bending import Bending
from mechsim.machines.ladder.bending_rules import bending_rules, sized_supports
from mechsim.machines.ladder.clearances import clearance_rules
from mechsim.machines.ladder.controller import LadderProcessor
from mechsim.machines.ladder.elastic import Cuts, elastic
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads, loads_of, reset_drive, sized_drives, sized_push
from mechsim.machines.log import Observation
from mechsim.machines.processor import Processor
from mechsim.machines.rig import Rig
from mechsim.matrices import Bits
from mechsim.model import QUARTER_TURN, Model, Part, Vec3, name_of

_SETTLING = 0.2  # s of each column that go on setting inputs, and on parts coming to rest


def _jam(model: Model, ladder: Part, fault: Fault) -> Model:
    return seize(model, model.named[name_of("pusher", ladder.row)], fault)


def _remove_rung(model: Model, ladder: Part, fault: Fault) -> Model:
    return model.with_part(without_shape(ladder, fault.at[1]))


class LadderBlueprint(Blueprint):
    name = "ladder"
    roles, stages, legend = cycle.ROLES, cycle.STAGES, cycle.LEGEND
    variations = variations.DRIVEN
    can_bend = True
    hold_rule = "hinge-jolt"
    fault_kinds = MappingProxyType(
        {
            "stuck-axis": FaultKind("axis", "J", seize),
            "missing-segment": FaultKind("segment", "I,J", remove),
            "loose-segment": FaultKind("segment", "I,J", loosen, needs_hinges=True),
            "jammed-ladder": FaultKind("ladder", "I", _jam),
            "missing-rung": FaultKind("ladder", "I,J", _remove_rung),
            "stuck-switch": FaultKind("switch", "I", seize),
        }
    )
    colliding_kinds: ClassVar[tuple[tuple[str, str], ...]] = (
        ("segment", "ladder"),
        ("segment", "segment"),
        ("segment", "axis"),
        ("axis", "ladder"),
        ("ladder", "switch"),
        ("switch", "reset_bar"),
        *((kind, "track") for kind in wheels.KINDS),
    )
    _too_little = "its push is too weak"

    def _rules(self) -> list[Rule]:
        return [*self._rigid_rules(), *self._bending_rules()]

    def simulated(self, model: Model, *, bending: bool, ideal_wheels: bool = False) -> Model:
        if ideal_wheels:
            return wheels.on_slides(model, self.design.ladder.wheel_radius)
        return elastic(model, self._cuts) if bending else wheels.on_end_axles(model)

    @property
    def rolling_rules(self) -> list[Rule]:
        return wheels.rolling_rules(self.layout, self.design, self.loads, self._slope)

    @property
    def _slope(self) -> float:
        """The steepest slope on which its ladders roll."""
        return 0.0

    @property
    def elastic_joints(self) -> tuple[int, int]:
        cuts = self._cuts
        return len(cuts.hinges) + len(cuts.slides), 3 * len(cuts.nodes) + len(self.layout.stop_rows)

    @cached_property
    def bending(self) -> Bending:
        """How the machine bends as it is built, with `mass_scale` and `stiffness_scale`."""
        physics = self.design.physics
        return self._bending(self.layout, self.loads, physics.mass_scale, physics.stiffness_scale)

    @property
    def weakest_column(self) -> int:
        lay = self.layout
        return min(
            max(round((self.bending.ladder_sag.place + lay.tail_x) / lay.pitch + 0.5), 0), lay.columns - 1
        )

    @cached_property
    def _cuts(self) -> Cuts:
        return Cuts(self.bending)

    def _bending(
        self, lay: Layout, loads: Loads, mass_scale: float = 1, stiffness_scale: float = 1
    ) -> Bending:
        ladder = lay.design.ladder
        push = sized_push(lay.design, loads) if ladder.push_force is None else ladder.push_force
        push = max(push, ladder.hand_force)
        speed = min(ladder.speed, math.sqrt(2 * push / (loads.ladder_mass * mass_scale) * lay.blocked_travel))
        return Bending(lay, loads, push, speed, mass_scale, stiffness_scale)

    def _bending_rules(self) -> list[Rule]:
        turn = self.cycle.drives["axis"]
        return bending_rules(self.bending, rules.hinge_of(self.design, self.loads), turn, turn.effort)

    def _rigid_rules(self) -> list[Rule]:
        lay, design, loads, drives = self.layout, self.design, self.loads, self.cycle.drives
        friction, push = design.physics.friction_scale, value_of(design, "ladder.push_force")
        jolt = rules.driven_jolt(lay, design, loads, drives["axis"], rules.impact_speed(lay, design, loads))
        return [
            *clearance_rules(lay),
            *rules.holding_rules(design, loads, jolt),
            hand_rule(drives["segment"], design.segment.hold_torque * friction),
            inputs.drive_rule(drives["input"], inputs.FRICTION * friction),
            *rules.drive_rules(lay, design, loads),
            rules.reset_rule(lay, design, loads),
            *rules.simulation_rules(lay, design, loads, design.ladder.speed, push),
        ]

    def processor(self, rig: Rig) -> Processor:
        return LadderProcessor(rig, self.cycle, self._cuts)

    @property
    def column_seconds(self) -> float:
        lay = self.layout
        travel = 2 * (lay.stroke + lay.reset_travel) / self.design.ladder.speed
        return _SETTLING + QUARTER_TURN / self.design.axis.speed + self.design.axis.ramp + travel

    @property
    def loading_seconds(self) -> float:
        return self.cycle.drives["segment"].seconds(QUARTER_TURN)

    @property
    def contact_margin(self) -> float:
        return super().contact_margin + 2 * self.design.ladder.speed * self.design.physics.timestep

    @property
    def overrun(self) -> tuple[tuple[str, Vec3], ...]:
        """A ladder pivots freely on its pin, so its front can rise until the last shaft stops it."""
        lay = self.layout
        rise = self.design.axis.drop + 2 * parts.PIN_PLAY * lay.unit
        slope = min(rise / (lay.x(lay.columns - 1) - lay.tail_x - lay.stroke), 1)
        return (("ladder", (slope**2 * lay.ladder_length, 0.0, slope * lay.ladder_length)),)

    def _drives(self) -> dict[str, Drive]:
        design = self.design
        return {
            "segment": self._hand,
            "input": inputs.drive_for(parts.input_slider(self.layout, 0)),
            "axis": Drive(value_of(design, "axis.torque"), design.axis.speed, design.axis.ramp),
            "pusher": Drive(value_of(design, "ladder.push_force"), design.ladder.speed),
            "reset_bar": reset_drive(design),
        }

    def explain(self, observed: Observation, row: int, read: bool, entries: Bits, vector: Bits) -> Finding:
        wrong = diagnosis.WrongRow(self.layout, observed, row, entries, vector)
        if read:
            return wrong.false_one(self._too_little, self.bed)

        def length(j: int) -> float:
            bar = self.flaws.applied(parts.segment(self.layout, row, j, True), self.variations).shapes[0]
            return bar.centre[1] + bar.size[1] / 2

        return wrong.false_zero(length)

    @property
    def _hand(self) -> Drive:
        return sized_hand(self.design.segment.hold_torque, self.loads.hinge_inertia)

    def _lay_out(self, design: Design) -> None:
        self.layout = self._supported(Layout(design, *self.shape))
        self.loads = loads_of(self.layout)

    def _supported(self, lay: Layout) -> Layout:
        return sized_supports(lay, lambda lay: self._bending(lay, loads_of(lay))).lay

    def _supports(self) -> dict[str, float]:
        return {
            key: value_of(self.layout.design, key) for key in ("axis.stops", "axis.saddles", "ladder.axles")
        }

    def _sizes(self, design: Design) -> dict[str, float]:
        return sized_drives(design, self.loads, self.layout.rows) | self._supports()

    def _parts(self, matrix: Bits) -> Iterator[Part]:
        lay = self.layout
        yield frame.frame(lay)
        bearings, axis = frame.bearings(lay, 0), parts.axis(lay, 0)
        for j in range(lay.columns):
            yield from (lay.in_column(bearings, j), frame.input_stand(lay, j), parts.input_slider(lay, j))
            yield lay.in_column(axis, j)
            yield from parts.segments(lay, j, matrix[:, j])
        for i, ladder in enumerate(parts.ladders(lay, lay.rows)):
            yield from (frame.track(lay, i), *ladder, parts.switch(lay, i))
        yield parts.reset_bar(lay)
