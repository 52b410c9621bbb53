"""The parallel machine of the paper's section 4.1, put together. `docs/comb.md` derives its rules."""

import math
from collections.abc import Iterator
from functools import cached_property
from types import MappingProxyType

import numpy as np

from mechsim.design import Design, Rule, changed, value_of
from mechsim.machines import inputs
from mechsim.machines.blueprint import Blueprint
from mechsim.machines.comb import cycle, parts
from mechsim.machines.comb.controller import CombProcessor
from mechsim.machines.comb.loads import (
    MOST_LAG,
    arrival,
    bar_inertia,
    bar_load,
    bed_resistance,
    comb_loads,
    peg_pinch,
    pull,
    reach,
    slipping_torque,
    solver_lag,
    turning_torque,
)
from mechsim.machines.comb.rules import bar_rules, columns_per_guide, comb_rules
from mechsim.machines.diagnosis import Finding, WrongCell
from mechsim.machines.drives import RESERVE, SAFETY, Drive, rounded, sized_effort
from mechsim.machines.faults import Fault, FaultKind, without_shape
from mechsim.machines.ladder import frame
from mechsim.machines.ladder import parts as ladder_parts
from mechsim.machines.ladder.array import COLLIDING_KINDS, FAULT_KINDS, LadderArray, supported, supports
from mechsim.machines.ladder.bending_rules import bending_rules
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads, reset_drive, sized_drives, sized_iterations
from mechsim.machines.ladder.rules import hinge_of, locking_torque
from mechsim.machines.ladder.variations import PASSIVE
from mechsim.machines.rig import Rig
from mechsim.machines.variations import Variation, off_friction
from mechsim.matrices import Bits
from mechsim.model import Model, Part, name_of
from mechsim.model.bed import BedLoad, load_about, put_on

_EDGE_SPEED = 1.0  # m/s at the ends of a tilting bed, so a long one tilts slowly
_FASTEST_TILT = 1.5  # rad/s
_SHAKING = 0.04  # of a segment's weight: the most that loading it may add to the load on its axis
_BED_RUN_UP = 0.08  # s
_BAR_RUN_UP = 0.05  # s; a jolt would shake folded segments out


def _tilt_speed(lay: Layout) -> float:
    return lay.design.comb.tilt_speed or rounded(
        min(_FASTEST_TILT, 2 * _EDGE_SPEED / frame.board_of(lay).size[0])
    )


def _remove_peg(model: Model, peg: Part, _: Fault) -> Model:
    return model.with_part(without_shape(without_shape(peg, 0), 1))


def _striking(lay: Layout, loads: Loads, mass_scale: float) -> tuple[float, float]:
    design = changed(lay.design, {"physics.mass_scale": mass_scale})
    push = max(pull(design, loads, design.comb.tilt) * mass_scale, design.ladder.hand_force)
    return push, arrival(design, loads, lay.blocked_travel, _tilt_speed(lay)).speed


class CombBlueprint(Blueprint):
    name = "comb"
    slowness = MappingProxyType({"mujoco": 1.1, "pybullet": 2.0})
    roles, stages, legend = cycle.ROLES, cycle.STAGES, cycle.LEGEND
    bed = "bed"
    can_bend = True
    hold_rule = "hinge-jolt"
    fault_kinds = MappingProxyType({**FAULT_KINDS, "missing-peg": FaultKind("peg", "J", _remove_peg)})
    variations = PASSIVE | {
        "comb.axis_brake": Variation("N m", ["axis"], off_friction),
        "comb.fork_clutch": Variation("N m", ["fork"], off_friction),
    }
    colliding_kinds = (*COLLIDING_KINDS, ("peg", "fork"))

    @cached_property
    def array(self) -> LadderArray:
        comb = self.design.comb
        return LadderArray(self.design, self.layout, self.loads, _striking, max(comb.tilt, comb.back_tilt))

    def explain(self, cell: WrongCell) -> Finding:
        return self.array.explain(cell, "the bed tilts too little", self.bed, self.flawed)

    def _lay_out(self, design: Design) -> None:
        self.layout = supported(Layout(design, *self.shape), _striking)
        self.loads = comb_loads(self.layout)

    def _rules(self) -> list[Rule]:
        lay, design, loads = self.layout, self.design, self.loads
        turn = Drive(0.0, design.axis.speed, _BAR_RUN_UP)
        torque = design.physics.mass_scale * (loads.axis_torque + loads.axis_inertia * turn.speed / turn.ramp)
        return [
            *comb_rules(lay, design, loads, self.cycle.drives, self._bed_load),
            *bending_rules(self.array.bending, hinge_of(design, loads), turn, torque),
            *bar_rules(lay, design, self._bar_force),
        ]

    @property
    def _frictions(self) -> tuple[float, float]:
        """The friction of each axis's brake, and that of its fork's clutch."""
        return value_of(self.design, "comb.axis_brake"), value_of(self.design, "comb.fork_clutch")

    @cached_property
    def _bar_force(self) -> float:
        """The most that the bar carries: what brings every axis back, or all that its drive has."""
        lay, physics, bar = self.layout, self.design.physics, self.cycle.drives["bar"]
        brake, clutch = self._frictions
        slipping = slipping_torque(lay, self.design, clutch, self.array.bending.speed)
        load = bar_load(lay, self.design, self.loads, brake, slipping)
        return min(
            load + bar_inertia(lay, self.loads) * physics.mass_scale * bar.speed / bar.ramp / 2, bar.effort
        )

    def processor(self, rig: Rig) -> CombProcessor:
        return CombProcessor(rig, self.plan(rig.model), self.array.cuts)

    @property
    def column_seconds(self) -> float:
        """The bar moves twice, and the bed tilts to and fro."""
        return 2 * self.array.column_seconds + 4 * self.design.comb.tilt / _tilt_speed(self.layout)

    @property
    def _top_speed(self) -> float:
        return self.design.ladder.speed

    def _drives(self) -> dict[str, Drive]:
        lay, design = self.layout, self.design
        peg = inputs.drive_for(parts.peg(lay, 0))
        pinch = peg_pinch(
            lay, design.physics.friction, value_of(design, "comb.axis_brake") + self.loads.axis_friction
        )
        return {
            "segment": self._gentle_hand,
            "peg": peg._replace(effort=peg.effort + RESERVE * pinch),
            "bar": Drive(value_of(design, "comb.bar_force"), design.axis.speed * reach(lay), _BAR_RUN_UP),
            "bed": Drive(
                value_of(design, "comb.bed_torque"), value_of(design, "comb.tilt_speed"), _BED_RUN_UP
            ),
            "reset_bar": reset_drive(design),
        }

    @property
    def _gentle_hand(self) -> Drive:
        """The loading hand's drive. It is gentle, since only a brake holds the axis that it pushes on."""
        lay, hand = self.layout, self.array.hand
        offset = lay.segment_top - lay.design.segment.thickness / 2
        shaking = offset * math.hypot(hand.speed**2, hand.speed / hand.ramp) / lay.design.physics.gravity
        slower = max(math.sqrt(shaking / _SHAKING), 1)
        return hand._replace(speed=hand.speed / slower, ramp=hand.ramp * slower)

    def _sizes(self, design: Design) -> dict[str, float]:
        lay, loads, comb = self.layout, self.loads, design.comb
        drawn = changed(design, {"physics.mass_scale": 1.0, "physics.friction_scale": 1.0})
        brake = rounded(RESERVE * loads.axis_torque) if comb.axis_brake is None else comb.axis_brake
        tilt_speed = _tilt_speed(lay)
        impact = arrival(drawn, loads, lay.blocked_travel, tilt_speed).speed
        locking = locking_torque(lay, drawn, loads, pull(design, loads, comb.tilt), impact)
        clutch = rounded(RESERVE * max(turning_torque(drawn, loads, brake, _BAR_RUN_UP), locking))
        slipping = slipping_torque(
            lay, drawn, clutch if comb.fork_clutch is None else comb.fork_clutch, impact
        )
        bar_force = sized_effort(
            bar_load(lay, drawn, loads, brake, slipping),
            bar_inertia(lay, loads),
            design.axis.speed * reach(lay),
            _BAR_RUN_UP,
        )
        return supports(lay) | {
            "comb.axis_brake": brake,
            "comb.fork_clutch": clutch,
            "comb.bar_force": bar_force,
            "comb.tilt_speed": tilt_speed,
            "comb.bed_torque": sized_effort(
                bed_resistance(lay, drawn, loads, self._bed_load),
                self._bed_load.inertia,
                tilt_speed,
                _BED_RUN_UP,
            ),
            "switch.reset_force": sized_drives(design, loads, lay.rows)["switch.reset_force"],
            # A ladder that rolls gently still strikes as hard as one that is pushed.
            "physics.solver_iterations": max(
                sized_iterations(design, loads, pull(design, loads, comb.tilt)),
                math.ceil(2 * loads.mass_ratio),
                math.ceil(SAFETY * solver_lag(lay, design, loads, 1) / MOST_LAG),
            ),
        }

    def _parts(self, matrix: Bits) -> Iterator[Part]:
        bed = parts.bed(self.layout, self._bed_load.kilograms)
        yield from (parts.trestle(self.layout), bed)
        yield from (put_on(bed, part) for part in self._carried(matrix, *self._frictions))
        yield put_on(bed, parts.bar_guides(self.layout, columns_per_guide(self.layout, self._bar_force)))

    def _carried(self, matrix: Bits, brake: float = 0.0, clutch: float = 0.0) -> Iterator[Part]:
        lay = self.layout
        yield from (frame.frame(lay), parts.bar(lay))
        column = (frame.bearings(lay, 0), parts.peg(lay, 0), parts.axis(lay, brake))
        fork = parts.fork(lay, 0, clutch)
        for j in range(matrix.shape[1]):
            yield from (lay.in_column(part, j) for part in column)
            yield fork._replace(column=j, parent=name_of("axis", j))
            yield from ladder_parts.segments(lay, j, matrix[:, j])
        for i, ladder in enumerate(ladder_parts.ladders(lay, len(matrix))):
            yield from (frame.track(lay, i), *ladder, ladder_parts.switch(lay, i))
        yield ladder_parts.reset_bar(lay)

    @cached_property
    def _bed_load(self) -> BedLoad:
        """The load on the bed.

        All rows weigh alike, so it is worked out from beds with no row and with one.
        """
        lay, pivot = self.layout, np.array(parts.bed(self.layout).origin)
        none, one = (
            load_about(list(self._carried(np.zeros((rows, lay.columns), dtype=bool))), pivot)
            for rows in (0, 1)
        )
        return BedLoad(
            none.kilograms + lay.rows * (one.kilograms - none.kilograms),
            none.moment + lay.rows * (one.moment - none.moment),
            none.inertia + lay.rows * (one.inertia - none.inertia),
        )
