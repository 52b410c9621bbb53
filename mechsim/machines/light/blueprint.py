"""The machine of the paper's section 5, put together. `docs/light.md` derives its rules."""

from collections.abc import Iterator
from types import MappingProxyType
from typing import Any

from mechsim.design import Design, Rule, value_of
from mechsim.design.materials import elasticity_of
from mechsim.design.rules import bending_rule
from mechsim.machines import inputs
from mechsim.machines.blueprint import Blueprint
from mechsim.machines.diagnosis import Finding, WrongCell
from mechsim.machines.drives import LEAST_ITERATIONS, Drive, effort_rule, sized_effort, sized_hand
from mechsim.machines.faults import Fault, FaultKind, loosen, remove, seize
from mechsim.machines.hinges import Hinge, hand_rule
from mechsim.machines.light import cycle, diagnosis, parts
from mechsim.machines.light.beams import ray_offsets, room_to_shift, shares, widest_beam
from mechsim.machines.light.controller import LightProcessor
from mechsim.machines.light.layout import Layout
from mechsim.machines.rig import Rig
from mechsim.machines.variations import (
    Variation,
    in_general,
    off_effort,
    off_friction,
    off_size,
    touching,
)
from mechsim.matrices import Bits
from mechsim.model import LIGHT, Model, Part, X, mass_of

_AIRY = 1.22  # a beam spreads by this many wavelengths over its width, in radians, to each side


def _shift_sideways(model: Model, wall: Part, fault: Fault) -> Model:
    x, y, z = wall.origin
    return model.with_part(wall._replace(origin=(x, y + (fault.amount or 0), z)))


class LightBlueprint(Blueprint):
    name = "light"
    slowness = MappingProxyType({"mujoco": 0.6, "pybullet": 0.16})
    roles, stages, legend = cycle.ROLES, cycle.STAGES, cycle.LEGEND
    hold_rule = "shutter-jolt"
    fault_kinds = MappingProxyType(
        {
            "stuck-wall": FaultKind("wall", "J", seize),
            "stuck-shutter": FaultKind("shutter", "I,J", seize),
            "missing-shutter": FaultKind("shutter", "I,J", remove),
            "loose-shutter": FaultKind("shutter", "I,J", loosen, needs_hinges=True),
            "shifted-wall": FaultKind("wall", "J,METRES", _shift_sideways),
            "covered-lamp": FaultKind(
                "lamp", "I", lambda model, lamp, _: model.with_part(parts.covered(lamp))
            ),
        }
    )
    variations = in_general("shutter", "wall") | {
        "light.window": Variation("m", ["wall"], touching(off_size)),
        "light.hold_torque": Variation("N m", ["shutter"], off_friction, needs_hinges=True),
        "light.wall_force": Variation("N", ["wall"], off_effort),
    }
    colliding_kinds = (LIGHT, "wall"), (LIGHT, "shutter"), (LIGHT, "lamp")

    def _rules(self) -> list[Rule]:
        lay, light, physics = self.layout, self.design.light, self.design.physics
        drives, shutter = self.cycle.drives, self._shutter
        mass, friction = physics.mass_scale, physics.friction_scale
        lever = shutter.kilograms * mass * abs(float(shutter.centre[1]))
        # A wall may set out upwards just after it has come down, so each jolt may use half of the detent.
        hinge = Hinge(
            light.hold_torque * friction,
            light.detent / 2,
            lever * physics.gravity,
            shutter.moment_about(X) * mass,
            lever,
        )
        load = self.wall_mass * mass * physics.gravity + self._guide_friction * physics.bearing_scale
        lifting = (drives["wall"].effort - load) / (self.wall_mass * mass)
        share, tie = shares(lay), 1e-9  # a detector that gets just its threshold sees the beam
        return [
            Rule(
                "window-share", share.open + tie, ">", light.threshold, "",
                "too little of a beam passes an open window, and 0s read as 1",
            ),
            Rule(
                "shutter-clearance", share.shaded, "<", share.open - light.threshold + tie, "",
                "the shutters beside an open window shade too much of its beam, and 0s read as 1",
            ),
            Rule(
                "beam-leak", share.leaking, "<", light.threshold, "",
                "too much of a beam gets round a closed shutter, and 1s read as 0", since=2,
            ),
            hinge.rule("shutter-hold", 0, "open shutters fall closed, and 0s read as 1"),
            hinge.rule(
                "shutter-jolt", hinge.eased(drives["wall"], lay.section, lifting, lifting),
                "each stop of a wall shakes its open shutters farther down, and in time 0s read as 1",
                since=2,
            ),
            hand_rule(drives["shutter"], hinge.hold + hinge.weight),
            inputs.drive_rule(drives["input"], inputs.FRICTION * friction),
            effort_rule(
                "wall-lift", drives["wall"].effort, load, "N",
                "walls sink and stay active, and 0s read as 1",
            ),
            *self._rules_of_size(),
        ]  # fmt: skip

    def _rules_of_size(self) -> list[Rule]:
        """The rules that limit a machine's size."""
        lay, light, physics = self.layout, self.design.light, self.design.physics
        material = elasticity_of(light.material, physics.stiffness_scale)
        weight, area = (
            self.wall_mass * physics.mass_scale * physics.gravity,
            lay.wall_thickness * (lay.wall_width - light.window),
        )
        stretch, room = weight * lay.rows * lay.pitch / (2 * material.young * area), room_to_shift(lay)
        spread = 2 * _AIRY * light.wavelength * (lay.detector_x - lay.lamp_x) / min(light.beam, light.window)
        pull = max(weight, value_of(self.design, "light.wall_force"))
        spare = widest_beam(lay) - light.beam
        return [
            bending_rule(
                "wall-stretch", stretch, room, "m",
                "a wall's lowest windows hang below their beams, and 0s read as 1",
            ),
            bending_rule(
                "wall-stress", pull / area, material.strength, "Pa",
                "a wall tears at its top window",
            ),
            bending_rule(
                "beam-spread", spread, spare, "m",
                "diffraction widens a beam until too little of it passes the last window, and 0s read as 1",
            ),
        ]  # fmt: skip

    def beams(self) -> dict[str, Any]:
        lay, light = self.layout, self.design.light
        return {
            "threshold": light.threshold,
            "ends": [(parts.lamp(lay, i).origin, parts.detector(lay, i).origin) for i in range(lay.rows)],
            "rays": (ray_offsets() * light.beam / 2).round(9).tolist(),
        }

    def processor(self, rig: Rig) -> LightProcessor:
        return LightProcessor(rig, self.plan(rig.model), self.layout)

    @property
    def column_seconds(self) -> float:
        lay, drives = self.layout, self.cycle.drives
        return drives["input"].seconds(inputs.TRAVEL * lay.unit) + drives["wall"].seconds(lay.section)

    def _drives(self) -> dict[str, Drive]:
        light, shutter = self.design.light, self._shutter
        weight = shutter.kilograms * self.design.physics.gravity * abs(float(shutter.centre[1]))
        return {
            "shutter": sized_hand(light.hold_torque + weight, shutter.moment_about(X)),
            "input": inputs.drive_for(parts.input_slider(self.layout, 0)),
            "wall": Drive(value_of(self.design, "light.wall_force"), light.wall_speed, light.wall_ramp),
        }

    def explain(self, cell: WrongCell) -> Finding:
        observed, row, read, entries, vector = cell
        if read:
            return diagnosis.false_one(observed, row, entries, vector)
        return diagnosis.false_zero(observed, row, entries, vector)

    def _lay_out(self, design: Design) -> None:
        self.layout = lay = Layout(design, *self.shape)
        self._shutter = mass_of(parts.shutter(lay, 0, 0, False).shapes)
        wall = parts.wall(lay, 0)
        self._guide_friction = wall.joint.bearing
        self.wall_mass = mass_of(wall.shapes).kilograms + lay.rows * self._shutter.kilograms

    def _sizes(self, design: Design) -> dict[str, float]:
        load = self.wall_mass * design.physics.gravity + self._guide_friction
        return {
            "light.wall_force": sized_effort(load, self.wall_mass, design.light.wall_speed),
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
