"""The ladder machine of the paper's section 4, put together."""

import math
from collections.abc import Iterator
from functools import cached_property

from mechsim.design import Design, Rule, value_of
from mechsim.machines import inputs
from mechsim.machines.blueprint import Blueprint
from mechsim.machines.diagnosis import Finding, WrongCell
from mechsim.machines.drives import Drive
from mechsim.machines.hinges import hand_rule
from mechsim.machines.ladder import cycle, frame, parts, rules, variations
from mechsim.machines.ladder.array import COLLIDING_KINDS, FAULT_KINDS, LadderArray, supported, supports
from mechsim.machines.ladder.bending_rules import bending_rules
from mechsim.machines.ladder.clearances import clearance_rules
from mechsim.machines.ladder.controller import LadderProcessor
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads, loads_of, reset_drive, sized_drives, sized_push
from mechsim.machines.processor import Processor
from mechsim.machines.rig import Rig
from mechsim.matrices import Bits
from mechsim.model import Part


def _striking(lay: Layout, loads: Loads, mass_scale: float) -> tuple[float, float]:
    ladder = lay.design.ladder
    push = sized_push(lay.design, loads) if ladder.push_force is None else ladder.push_force
    push = max(push, ladder.hand_force)
    return push, min(
        ladder.speed, math.sqrt(2 * push / (loads.ladder_mass * mass_scale) * lay.blocked_travel)
    )


class LadderBlueprint(Blueprint):
    name = "ladder"
    roles, stages, legend = cycle.ROLES, cycle.STAGES, cycle.LEGEND
    variations = variations.DRIVEN
    can_bend = True
    hold_rule = "hinge-jolt"
    fault_kinds, colliding_kinds = FAULT_KINDS, COLLIDING_KINDS

    @cached_property
    def array(self) -> LadderArray:
        return LadderArray(self.design, self.layout, self.loads, _striking)

    def _rules(self) -> list[Rule]:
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
            *bending_rules(
                self.array.bending, rules.hinge_of(design, loads), drives["axis"], drives["axis"].effort
            ),
        ]

    def processor(self, rig: Rig) -> Processor:
        return LadderProcessor(rig, self.plan(rig.model), self.array.cuts)

    @property
    def column_seconds(self) -> float:
        return self.array.column_seconds

    @property
    def _top_speed(self) -> float:
        return self.design.ladder.speed

    def _drives(self) -> dict[str, Drive]:
        design = self.design
        return {
            "segment": self.array.hand,
            "input": inputs.drive_for(parts.input_slider(self.layout, 0)),
            "axis": Drive(value_of(design, "axis.torque"), design.axis.speed, design.axis.ramp),
            "pusher": Drive(value_of(design, "ladder.push_force"), design.ladder.speed),
            "reset_bar": reset_drive(design),
        }

    def explain(self, cell: WrongCell) -> Finding:
        return self.array.explain(cell, "its push is too weak", self.bed, self.flawed)

    def _lay_out(self, design: Design) -> None:
        self.layout = supported(Layout(design, *self.shape), _striking)
        self.loads = loads_of(self.layout)

    def _sizes(self, design: Design) -> dict[str, float]:
        return sized_drives(design, self.loads, self.layout.rows) | supports(self.layout)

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
