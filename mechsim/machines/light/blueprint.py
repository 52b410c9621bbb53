"""The machine of the paper's section 5, put together. `docs/light.md` derives its rules."""

import math
from collections.abc import Iterator
from types import MappingProxyType

from mechsim.design import Design, Rule, value_of
from mechsim.machines import inputs
from mechsim.machines.blueprint import Blueprint, Legend
from mechsim.machines.faults import Fault, FaultKind, alter, loosen, remove, seize
from mechsim.machines.journal import Finding, Sight
from mechsim.machines.light import diagnosis, parts
from mechsim.machines.light.controller import LightProcessor
from mechsim.machines.light.layout import Layout
from mechsim.machines.processor import Drives
from mechsim.machines.rig import Drive, Rig
from mechsim.machines.sizing import HAND_SPEED, LEAST_ITERATIONS, sized_drive, sized_effort
from mechsim.machines.variations import (
    Variation,
    in_general,
    off_effort,
    off_friction,
    off_size,
    touching,
)
from mechsim.matrices import Bits
from mechsim.model import LIGHT, Part, X, mass_of


def _shift_sideways(wall: Part, fault: Fault) -> Part:
    x, y, z = wall.origin
    return wall._replace(origin=(x, y + (fault.metres or 0), z))


class LightBlueprint(Blueprint):
    name = "light"
    roles = LightProcessor.roles
    hold_rule = "shutter-hold"
    fault_kinds = MappingProxyType(
        {
            "stuck-wall": FaultKind("J", seize("wall")),
            "stuck-shutter": FaultKind("I,J", seize("shutter")),
            "missing-shutter": FaultKind("I,J", remove("shutter")),
            "loose-shutter": FaultKind("I,J", loosen("shutter")),
            "shifted-wall": FaultKind("J,METRES", alter("wall", _shift_sideways)),
            "covered-lamp": FaultKind("I", alter("lamp", lambda lamp, _: parts.covered(lamp))),
        }
    )
    variations = in_general("shutter", "wall") | {
        "light.window": Variation("m", ["wall"], touching(off_size)),
        "light.hold_torque": Variation("N m", ["shutter"], off_friction),
        "light.wall_force": Variation("N", ["wall"], off_effort),
    }
    meetings = (LIGHT, "wall"), (LIGHT, "shutter"), (LIGHT, "lamp")
    legend = Legend(
        opening="This machine computes A·B. Each wall holds a column of A, and each beam tests a row.",
        load_matrix="Load A: a closed shutter is a 1, and an open one is a 0.",
        read_vector="Set the inputs to the next column of B.",
        activate_columns="Each wall whose input is 1 drops, and brings its shutters in line with the lamps.",
        evaluate_rows="The lamps shine. A single closed shutter is enough to stop a beam.",
        report_output="A dark detector shows 1. One that sees its beam shows 0.",
        reset_output="The lamps go out.",
        eye=(-0.62, -0.74, 0.26),
        output_tag=(0.6, -0.2, 0.0),
    )

    def rules(self) -> list[Rule]:
        lay, light, physics = self.layout, self.design.light, self.design.physics
        gravity = physics.gravity * physics.mass_scale
        droop = self._shutter.kilograms * gravity * abs(self._shutter.centre[1])
        return [
            Rule(
                "window-share", min(1, (light.window / light.beam) ** 2) + 1e-9, ">", light.threshold, "",
                "too little of a beam passes an open window, and 0s read as 1",
            ),
            Rule(
                "shutter-clearance", lay.shutter_arm * math.sqrt(2) - lay.shutter_diameter / 2, ">",
                min(light.beam, light.window) / 2, "m",
                "an open shutter shades the beam",
            ),
            Rule(
                "shutter-hold", light.hold_torque * physics.friction_scale, ">", float(droop), "N m",
                "open shutters fall closed, and 0s read as 1",
            ),
            Rule(
                "wall-lift", value_of(self.design, "light.wall_force"), ">", self.wall_mass * gravity, "N",
                "walls sink and stay active, and 0s read as 1",
            ),
        ]  # fmt: skip

    def processor(self, rig: Rig) -> LightProcessor:
        light = self.design.light
        drives = Drives(
            entry=sized_drive(light.hold_torque, self._shutter.moment_about(X), HAND_SPEED),
            input=inputs.drive_for(parts.input_slider(self.layout, 0)),
            column=Drive(value_of(self.design, "light.wall_force"), light.wall_speed),
        )
        return LightProcessor(rig, self.shape, drives, light)

    def explain(self, sight: Sight, row: int, read: bool, entries: Bits, vector: Bits) -> Finding:
        if read:
            return diagnosis.false_one(sight, row, entries, vector)
        return diagnosis.false_zero(self.faults, sight, row, entries, vector)

    def _lay_out(self, design: Design) -> None:
        self.layout = lay = Layout(design, *self.shape)
        self._shutter = mass_of(parts.shutter(lay, 0, 0, False).shapes)
        self.wall_mass = mass_of(parts.wall(lay, 0).shapes).kilograms + lay.rows * self._shutter.kilograms

    def _sizes(self, design: Design) -> dict[str, float]:
        weight = self.wall_mass * design.physics.gravity
        return {
            "light.wall_force": sized_effort(weight, self.wall_mass, design.light.wall_speed),
            "physics.solver_iterations": LEAST_ITERATIONS,
        }

    def _parts(self, matrix: Bits) -> Iterator[Part]:
        lay = self.layout
        yield parts.frame(lay)
        for j in range(lay.columns):
            yield from (parts.input_slider(lay, j), parts.wall(lay, j))
            yield from (parts.shutter(lay, i, j, bool(matrix[i, j])) for i in range(lay.rows))
        for i in range(lay.rows):
            yield from (parts.lamp(lay, i), parts.detector(lay, i))
