"""The machine of the paper's section 5, put together. `docs/light.md` derives its rules."""

from collections.abc import Iterator
from types import MappingProxyType

from mechsim.design import Design, Rule, value_of
from mechsim.design.materials import elasticity_of
from mechsim.design.rules import bending_rule
from mechsim.machines import inputs
from mechsim.machines.blueprint import Blueprint, Legend
from mechsim.machines.diagnosis import Finding
from mechsim.machines.drives import LEAST_ITERATIONS, Drive, effort_rule, sized_effort, sized_hand
from mechsim.machines.faults import Fault, FaultKind, alter, loosen, remove, seize
from mechsim.machines.hinges import Hinge, hand_rule
from mechsim.machines.light import diagnosis, parts
from mechsim.machines.light.beams import room_to_shift, shares, widest_beam
from mechsim.machines.light.controller import LightProcessor
from mechsim.machines.light.layout import Layout
from mechsim.machines.log import Observation
from mechsim.machines.processor import Drives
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
from mechsim.model import LIGHT, Part, X, mass_of

_AIRY = 1.22  # a beam spreads by this many wavelengths over its width, in radians, to each side


def _shift_sideways(wall: Part, fault: Fault) -> Part:
    x, y, z = wall.origin
    return wall._replace(origin=(x, y + (fault.metres or 0), z))


class LightBlueprint(Blueprint):
    name = "light"
    slowness = MappingProxyType({"mujoco": 0.6, "pybullet": 0.16})
    roles = LightProcessor.roles
    hold_rule = "shutter-jolt"
    fault_kinds = MappingProxyType(
        {
            "stuck-wall": FaultKind("J", seize("wall")),
            "stuck-shutter": FaultKind("I,J", seize("shutter")),
            "missing-shutter": FaultKind("I,J", remove("shutter")),
            "loose-shutter": FaultKind("I,J", loosen("shutter"), needs_hinges=True),
            "shifted-wall": FaultKind("J,METRES", alter("wall", _shift_sideways)),
            "covered-lamp": FaultKind("I", alter("lamp", lambda lamp, _: parts.covered(lamp))),
        }
    )
    variations = in_general("shutter", "wall") | {
        "light.window": Variation("m", ["wall"], touching(off_size)),
        "light.hold_torque": Variation("N m", ["shutter"], off_friction, needs_hinges=True),
        "light.wall_force": Variation("N", ["wall"], off_effort),
    }
    colliding_kinds = (LIGHT, "wall"), (LIGHT, "shutter"), (LIGHT, "lamp")
    legend = Legend(
        opening="This machine computes A·B. Each wall holds a column of A, and each beam tests a row.",
        load_matrix="Load A: a closed shutter is a 1, and an open one is a 0.",
        read_vector="Set the inputs to the next column of B.",
        activate_columns="Each wall whose input is 1 drops, and brings its shutters in line with the lamps.",
        evaluate_rows="The lamps shine. A single closed shutter is enough to stop a beam.",
        report_output="A dark detector shows 1. One that sees its beam shows 0.",
        reset_output="The lamps go out.",
        eye=(-0.52, -0.83, 0.20),
        output_tag=(0.7, -0.5, 0.0),
        row_number=(-0.62, 0.0, 0.0),
        column_number=(0.0, -0.55, -0.75),
        tall_eye=(-0.52, -0.83, 0.20),
        cameras=(
            ("Front", (-0.12, -1.0, 0.05)),
            ("Shutters", (-0.80, -0.58, 0.12)),
            ("Side", (-0.52, -0.83, 0.20)),
        ),
        tester="beam",
        hands=("shutter", "input"),
        motors=(("wall", (0.0, 0.25, 0.32)),),
        purposes=(
            ("shutter", "is one entry of A. It stops light if it is closed and its wall has dropped: an AND"),
            ("wall", "holds a column of A, and drops when its input is 1"),
            ("lamp", "tests a row of A. Any one closed shutter stops its beam: an OR"),
            ("input", "holds one bit of the column of B"),
            ("detector", "shows one bit of the product: 1 in the dark, and 0 in the light"),
        ),
    )

    def _rules(self) -> list[Rule]:
        lay, light, physics = self.layout, self.design.light, self.design.physics
        drives, shutter, mass, friction = (
            self._drives(),
            self._shutter,
            physics.mass_scale,
            physics.friction_scale,
        )
        lever = shutter.kilograms * mass * abs(float(shutter.centre[1]))
        # A wall may set out upwards just after it has come down, so each jolt may use half of the detent.
        hinge = Hinge(
            light.hold_torque * friction,
            light.detent / 2,
            lever * physics.gravity,
            shutter.moment_about(X) * mass,
            lever,
        )
        lifting = drives.column.effort / (self.wall_mass * mass) - physics.gravity
        share, tie = shares(lay), 1e-9  # a detector that gets just its threshold sees the beam
        return [
            Rule(
                "window-share", share.open + tie, ">", light.threshold, "",
                "too little of a beam passes an open window, and 0s read as 1",
            ),
            Rule(
                "shutter-clearance", share.shaded, "<", max(share.open - light.threshold, 0) + tie, "",
                "the shutters beside an open window shade too much of its beam, and 0s read as 1",
            ),
            Rule(
                "beam-leak", share.leaking, "<", light.threshold, "",
                "too much of a beam gets round a closed shutter, and 1s read as 0",
            ),
            hinge.rule("shutter-hold", 0, "open shutters fall closed, and 0s read as 1"),
            hinge.rule(
                "shutter-jolt", hinge.eased(drives.column, lay.section, lifting, lifting),
                "each stop of a wall shakes its open shutters farther down, and in time 0s read as 1",
            ),
            hand_rule(drives.entry, hinge.hold + hinge.weight),
            inputs.drive_rule(drives.input, inputs.FRICTION * friction),
            effort_rule(
                "wall-lift", drives.column.effort, self.wall_mass * mass * physics.gravity, "N",
                "walls sink and stay active, and 0s read as 1",
            ),
            *self._rules_of_size(),
        ]  # fmt: skip

    def _rules_of_size(self) -> list[Rule]:
        """A wall hangs from its drive. Where a small machine fails already, these ask for no room."""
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
                "wall-stretch", stretch, room if room > 0 else lay.pitch, "m",
                "a wall's lowest windows hang below their beams, and 0s read as 1",
            ),
            bending_rule(
                "wall-stress", pull / area, material.strength, "Pa",
                "a wall tears at its top window",
            ),
            bending_rule(
                "beam-spread", spread, spare if spare > 0 else lay.pitch, "m",
                "diffraction widens a beam until too little of it passes the last window, and 0s read as 1",
            ),
        ]  # fmt: skip

    def drives(self) -> dict[str, Drive]:
        entry, slider, lift = self._drives()
        return {"shutter": entry, "input": slider, "wall": lift}

    def processor(self, rig: Rig) -> LightProcessor:
        return LightProcessor(rig, self.shape, self._drives(), self.design.light)

    @property
    def column_seconds(self) -> float:
        drives = self._drives()
        return drives.input.seconds(inputs.TRAVEL * self.layout.unit) + drives.column.seconds(
            self.layout.section
        )

    def _drives(self) -> Drives:
        light, shutter = self.design.light, self._shutter
        weight = shutter.kilograms * self.design.physics.gravity * abs(float(shutter.centre[1]))
        return Drives(
            entry=sized_hand(light.hold_torque + weight, shutter.moment_about(X)),
            input=inputs.drive_for(parts.input_slider(self.layout, 0)),
            column=Drive(value_of(self.design, "light.wall_force"), light.wall_speed, light.wall_ramp),
        )

    def explain(self, observed: Observation, row: int, read: bool, entries: Bits, vector: Bits) -> Finding:
        if read:
            return diagnosis.false_one(observed, row, entries, vector)
        return diagnosis.false_zero(self.faults, observed, row, entries, vector)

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
