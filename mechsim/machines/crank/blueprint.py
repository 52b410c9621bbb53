"""The machine that runs from one crank, put together. `docs/crank.md` derives its rules."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from types import MappingProxyType

from mechsim.design import Design, Rule, value_of
from mechsim.machines import inputs
from mechsim.machines.blueprint import Blueprint
from mechsim.machines.crank import cycle, parts, stand, train
from mechsim.machines.crank.controller import CrankProcessor
from mechsim.machines.crank.diagnosis import mistiming
from mechsim.machines.crank.layout import LEVER, CrankLayout
from mechsim.machines.crank.loads import CrankLoads, ladder_loads
from mechsim.machines.crank.rules import camshaft_rules, crank_rules, sized_camshaft
from mechsim.machines.cycle import Cycle
from mechsim.machines.diagnosis import Finding, WrongCell
from mechsim.machines.drives import RESERVE, Drive, rounded, sized_drive
from mechsim.machines.faults import Fault, FaultKind, seize, without_shape
from mechsim.machines.ladder import parts as ladder_parts
from mechsim.machines.ladder.array import COLLIDING_KINDS, FAULT_KINDS, LadderArray, supported, supports
from mechsim.machines.ladder.bending_rules import bending_rules
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads, sized_iterations
from mechsim.machines.ladder.rules import hinge_of
from mechsim.machines.ladder.variations import PASSIVE
from mechsim.machines.rig import Rig
from mechsim.machines.variations import Variation, off_effort
from mechsim.matrices import Bits
from mechsim.model import Model, Part, mass_of, name_of, shape_name
from mechsim.model.bed import put_on

_PERIOD_RESERVE = 1.5  # a sized period is this many times the shortest, so that a hand's speed may wander
_LONGEST_PERIOD = 20.0  # s: past this, a broken rule serves the user better than a run without end
_LONGEST_RAMP = 0.3  # s


def _jam(model: Model, ladder: Part, _: Fault) -> Model:
    """Lock a ladder at the place where the bar holds it at home."""
    return model.with_part(model.named[name_of("pusher", ladder.row)].with_joint(locked=True))


def _remove_peg(model: Model, peg: Part, _: Fault) -> Model:
    """Break a peg off. Its knob is left, so that the hand still has something to push."""
    return model.with_part(without_shape(peg, 0))


def _shift_cam(model: Model, cam: Part, fault: Fault) -> Model:
    return model.with_part(cam._replace(rpy=(0, math.tau * (fault.amount or 0), 0)))


def _striking(lay: Layout, loads: Loads, mass_scale: float) -> tuple[float, float]:
    """A ladder is taken to meet its segment at the speed of a free roll, which the bar never exceeds."""
    design = lay.design
    along = design.physics.gravity * math.sin(design.crank.tilt)
    push = max(loads.ladder_mass * mass_scale * along, design.ladder.hand_force)
    return push, math.sqrt(2 * along * lay.blocked_travel)


class CrankBlueprint(Blueprint):
    name = "crank"
    roles, stages, legend = cycle.ROLES, cycle.STAGES, cycle.LEGEND
    bed = "bed"
    tray_key = "crank.tray_columns"
    hold_rule = "hinge-jolt"
    slowness = MappingProxyType({"mujoco": 2.6, "pybullet": 6.5})
    fault_kinds = MappingProxyType(
        {
            **FAULT_KINDS,
            "jammed-ladder": FaultKind("ladder", "I", _jam),
            "stuck-switch": FaultKind("switch", "I,K", seize),
            "missing-peg": FaultKind("peg", "J,K", _remove_peg),
            "shifted-cam": FaultKind("bar_cam", "TURNS", _shift_cam),
        }
    )
    variations = {key: kind for key, kind in PASSIVE.items() if key != "switch.reset_force"} | {
        "crank.torque": Variation("N m", ["crank"], off_effort)
    }
    colliding_kinds = (
        *(pair for pair in COLLIDING_KINDS if "reset_bar" not in pair),
        ("peg", "axis"),
        ("bar", "pusher"),
        ("table_cam", "table"),
        ("bar_cam", "bar"),
    )

    @cached_property
    def array(self) -> LadderArray:
        return LadderArray(self.design, self.layout, self.loads, _striking, self.design.crank.tilt)

    @cached_property
    def cycle(self) -> Cycle:
        stages = cycle.timed(self.layout.cams)
        return Cycle(self.roles, stages, self._drives(), "crank", cycle.SHOWN, cycle.CLEARING)

    def processor(self, rig: Rig) -> CrankProcessor:
        return CrankProcessor(rig, self.plan(rig.model), self.layout)

    def explain(self, cell: WrongCell) -> Finding:
        observed, row, read, entries, vector = cell
        if finding := mistiming(self.layout, observed):
            return finding
        slot = round(observed.measured["slot"])
        needed = (entries & vector).nonzero()[0].tolist()
        if not read and all(shape_name(name_of("peg", j, slot), 0) in observed.missing for j in needed):
            seen = "; ".join(f"the tray had no peg {j},{slot} to turn axis {j}" for j in needed)
            return Finding("a part was missing", f"ladder {row} got through: {seen}")
        return self.array.explain(cell, "the bed leans too little", self.bed, self.flawed)

    @property
    def column_seconds(self) -> float:
        return float(value_of(self.design, "crank.period"))

    @property
    def _top_speed(self) -> float:
        return self.layout.cams[1].top_speed / self.column_seconds

    @cached_property
    def _as_built(self) -> CrankLoads:
        physics = self.design.physics
        return CrankLoads(self.layout, self.loads, physics.mass_scale, physics.friction_scale)

    def _rules(self) -> list[Rule]:
        loads, period = self._as_built, self.column_seconds
        speed, acceleration = loads.swing.speed.max() / period, loads.swing.acceleration.max() / period**2
        torque = self.design.physics.mass_scale * (
            self.loads.axis_torque + self.loads.axis_inertia * acceleration
        )
        turn = Drive(0.0, float(speed), float(speed / acceleration))
        return [
            *crank_rules(self.design, loads, self.cycle.drives),
            *bending_rules(self.array.bending, hinge_of(self.design, self.loads), turn, float(torque)),
            *camshaft_rules(self.design, loads),
        ]

    def _lay_out(self, design: Design) -> None:
        lay = supported(CrankLayout(design, *self.shape, self.tray), _striking)
        self.loads = ladder_loads(lay)
        self._weight_per_metre = mass_of(parts.return_weight(lay, 1.0)).kilograms
        if (kilograms := design.crank.return_weight) is None:
            kilograms = rounded(
                max(CrankLoads(lay, self.loads).sized_weight(), lay.unit) * self._weight_per_metre
            )
        lay = replace(lay, weight_length=kilograms / self._weight_per_metre, camshaft=12 * lay.unit)
        loads = CrankLoads(lay, self.loads)
        attainable = (
            _PERIOD_RESERVE * period for period in loads.periods if _PERIOD_RESERVE * period < _LONGEST_PERIOD
        )
        self._sized_period = rounded(max(attainable, default=_LONGEST_PERIOD))
        torque = loads.torque(design.crank.period or self._sized_period)
        self.layout = replace(lay, camshaft=sized_camshaft(lay, torque))
        self._as_drawn = CrankLoads(self.layout, self.loads)

    def _sizes(self, design: Design) -> dict[str, float]:
        lay, loads = self.layout, self._as_drawn
        turning = design.crank.period or self._sized_period
        starting = loads.crank_inertia * math.tau / turning / self._ramp(design, turning)
        # A push must pass from all the axes to the light part of the tray that holds one column's pegs.
        lengths = math.ceil(lay.tray * lay.columns / 16)
        axes = lay.columns * loads.axis_inertia / (LEVER * lay.unit) ** 2 / (loads.masses["table"] / lengths)
        ladders = lay.rows * self.loads.ladder_inertia / loads.masses["bar"]
        return supports(lay) | {
            "crank.period": self._sized_period,
            "crank.torque": rounded(max(RESERVE * loads.torque(), loads.torque(turning)) + starting),
            "crank.return_weight": rounded(lay.weight_length * self._weight_per_metre),
            "crank.tray_columns": lay.tray,
            "physics.solver_iterations": max(
                sized_iterations(design, self.loads, loads.pull),
                min(math.ceil(2 * max(axes, ladders)), 10_000),
            ),
        }

    def _ramp(self, design: Design, period: float) -> float:
        """The time in which the crank gets up to speed, which is before the first cam acts."""
        return min(0.8 * design.crank.idle * period, _LONGEST_RAMP)

    def _drives(self) -> dict[str, Drive]:
        design, period, gravity = self.design, self.column_seconds, self.design.physics.gravity

        def by_hand(part: Part) -> Drive:
            mass = mass_of(part.shapes).kilograms
            return sized_drive(part.joint.friction + mass * gravity, mass, inputs.PACE * part.joint.upper)

        return {
            "segment": self.array.hand,
            "peg": by_hand(next(parts.pegs(self.layout))),
            "switch": by_hand(next(parts.switches(self.layout))),
            "crank": Drive(value_of(design, "crank.torque"), math.tau / period, self._ramp(design, period)),
        }

    def _parts(self, matrix: Bits) -> Iterator[Part]:
        bed = stand.bed(self.layout)
        yield from (stand.trestle(self.layout), bed)
        for part in self._carried(matrix):
            if part.kind in self._as_drawn.masses:
                part = part.with_joint(bearing=self._as_drawn.bearing(part.kind))
            yield put_on(bed, part)

    def _carried(self, matrix: Bits) -> Iterator[Part]:
        lay = self.layout
        yield from (
            stand.frame(lay),
            train.crank(lay),
            *train.cams(lay),
            train.lay_shaft(lay),
            train.tray_shaft(lay),
        )
        yield from (parts.bar(lay), parts.table(lay), parts.tray(lay), *parts.pegs(lay))
        column = stand.bearings(lay, 0), parts.axis(lay, 0)
        for j in range(lay.columns):
            yield from (lay.in_column(part, j) for part in column)
            yield from ladder_parts.segments(lay, j, matrix[:, j])
        for i, (pusher, *carried) in enumerate(ladder_parts.ladders(lay, lay.rows)):
            yield from (stand.track(lay, i), parts.hooked(lay, pusher), *carried)
        yield from (parts.switch_frame(lay), *parts.switches(lay))
