"""The parallel machine of the paper's section 4.1, put together. `docs/comb.md` derives its rules."""

import math
from collections.abc import Iterator
from functools import cached_property
from types import MappingProxyType

import numpy as np

from mechsim.design import Design, Rule, value_of
from mechsim.machines import inputs
from mechsim.machines.comb import parts
from mechsim.machines.comb.controller import CombProcessor
from mechsim.machines.faults import Fault, FaultKind, alter, seize, without_shape
from mechsim.machines.ladder import frame, rules
from mechsim.machines.ladder import parts as ladder_parts
from mechsim.machines.ladder.blueprint import LadderBlueprint
from mechsim.machines.ladder.loads import sized_drives, sized_iterations
from mechsim.machines.ladder.variations import PASSIVE
from mechsim.machines.processor import Drives
from mechsim.machines.rig import Drive, Rig
from mechsim.machines.sizing import RESERVE, rounded, sized_effort
from mechsim.machines.variations import Variation, off_friction
from mechsim.matrices import Bits
from mechsim.model import Model, Part, mass_of
from mechsim.model.bed import Burden, burden_of, put_on

_EDGE_SPEED = 1.0  # m/s at the ends of a tilting bed, so a long one tilts slowly
_FASTEST_TILT = 1.5  # rad/s
_BED_RUN_UP = 0.08  # s
_BAR_RUN_UP = 0.05  # s; a jolt would shake folded segments out


def _seize_axis(model: Model, fault: Fault) -> Model:
    slipping = alter("fork", lambda fork, _: fork.rejoined(locked=False))
    return slipping(seize("axis")(model, fault), fault)


class CombBlueprint(LadderBlueprint):
    name = "comb"
    roles = CombProcessor.roles
    fault_kinds = MappingProxyType(
        {
            **LadderBlueprint.fault_kinds,
            "stuck-axis": FaultKind("J", _seize_axis),
            "missing-peg": FaultKind(
                "J", alter("peg", lambda peg, _: without_shape(without_shape(peg, 0), 1))
            ),
        }
    )
    variations = PASSIVE | {"comb.axis_brake": Variation("N m", ["axis"], off_friction)}
    meetings = (*LadderBlueprint.meetings, ("peg", "fork"))
    legend = LadderBlueprint.legend._replace(
        read_vector="Push a peg through the bar for each 1 in the next column of B.",
        activate_columns="The bar moves once. Each peg turns its axis, whose 1s hang through the ladders.",
        evaluate_rows="The bed tilts, and every ladder rolls. One hanging segment is enough to jam it.",
        reset_output="The bed tilts back, the switches return to 1, and the bar turns the axes back.",
    )
    _too_little = "the bed tilts too little"

    def rules(self) -> list[Rule]:
        lay, design, loads = self.layout, self.design, self.loads
        comb, mass, friction = design.comb, design.physics.mass_scale, design.physics.friction_scale
        brake, pull = value_of(design, "comb.axis_brake") * friction, self._pull(design, comb.tilt) * mass
        pull_home = self._pull(design, comb.back_tilt) * mass
        steepest = max(comb.tilt, comb.back_tilt)
        fastest = math.sqrt(2 * self._pull(design, steepest) / loads.ladder_inertia * lay.stroke)
        return [
            *rules.clearance_rules(lay),
            *rules.holding_rules(design, loads),
            Rule(
                "axis-brake", brake, ">", loads.axis_torque * mass, "N m",
                "an axis with no peg turns under the weight of its 1s, and 0s read as 1",
            ),
            Rule(
                "bar-drive", value_of(design, "comb.bar_force"), ">",
                lay.columns * (brake + loads.axis_torque * mass) / self._reach, "N",
                "the bar stalls when many axes must turn",
            ),
            Rule(
                "bed-drive", value_of(design, "comb.bed_torque"), ">", self._imbalance(design) * mass, "N m",
                "the bed cannot lift its low end",
            ),
            Rule(
                "tilt-push", pull, ">", (loads.rolling_force + design.switch.hold_force) * friction, "N",
                "gravity alone cannot throw a switch, and 0s may read as 1",
            ),
            Rule(
                "tilt-home", pull_home, ">", loads.rolling_force * friction, "N",
                "the ladders do not roll home, and segments land on their rungs",
            ),
            Rule(
                "switch-slope", design.switch.hold_force * friction, ">",
                loads.switch_mass * mass * design.physics.gravity * math.sin(steepest), "N",
                "switches slide under their own weight",
            ),
            rules.reset_rule(lay, design),
            *rules.simulation_rules(design, loads, fastest, pull),
        ]  # fmt: skip

    def processor(self, rig: Rig) -> CombProcessor:
        design = self.design
        peg = inputs.drive_for(parts.peg(self.layout, 0))
        pinch = (
            design.physics.friction * value_of(design, "comb.axis_brake") / self._reach
        )  # by a braked fork
        drives = Drives(
            entry=self._hand,
            input=peg._replace(effort=peg.effort + RESERVE * pinch),
            column=Drive(value_of(design, "comb.bar_force"), design.axis.speed * self._reach, _BAR_RUN_UP),
        )
        speed = value_of(design, "comb.tilt_speed")
        tilt = Drive(value_of(design, "comb.bed_torque"), speed, _BED_RUN_UP, design.comb.back_tilt / speed)
        return CombProcessor(rig, self.shape, drives, tilt, self._reset)

    def _sizes(self, design: Design) -> dict[str, float]:
        lay, loads, comb = self.layout, self.loads, design.comb
        brake = rounded(RESERVE * loads.axis_torque) if comb.axis_brake is None else comb.axis_brake
        bar_mass = (
            mass_of(parts.bar(lay).shapes).kilograms + lay.columns * loads.axis_inertia / self._reach**2
        )
        bar_load = lay.columns * (brake + loads.axis_torque) / self._reach
        tilt_speed = comb.tilt_speed or rounded(
            min(_FASTEST_TILT, 2 * _EDGE_SPEED / frame.board_of(lay).size[0])
        )
        return {
            "comb.axis_brake": brake,
            "comb.bar_force": sized_effort(bar_load, bar_mass, design.axis.speed * self._reach, _BAR_RUN_UP),
            "comb.tilt_speed": tilt_speed,
            "comb.bed_torque": sized_effort(
                self._imbalance(design), self._burden.inertia, tilt_speed, _BED_RUN_UP
            ),
            "switch.reset_force": sized_drives(design, loads, lay.rows)["switch.reset_force"],
            # A ladder that rolls gently still strikes as hard as one that is pushed.
            "physics.solver_iterations": max(
                sized_iterations(design, loads, self._pull(design, comb.tilt)),
                math.ceil(2 * loads.mass_ratio),
            ),
        }

    def _parts(self, matrix: Bits) -> Iterator[Part]:
        bed = parts.bed(self.layout)
        yield from (parts.trestle(self.layout), bed)
        brake = value_of(self.design, "comb.axis_brake")
        yield from (put_on(bed, part) for part in self._carried(matrix, brake))

    def _carried(self, matrix: Bits, brake: float) -> Iterator[Part]:
        lay = self.layout
        yield from (frame.frame(lay), parts.bar_guides(lay), parts.bar(lay))
        for j in range(lay.columns):
            yield from (frame.bearings(lay, j), parts.peg(lay, j))
            yield from (ladder_parts.axis(lay, j).rejoined(friction=brake), parts.fork(lay, j, 1.5 * brake))
            yield from ladder_parts.segments(lay, j, matrix[:, j])
        for i in range(len(matrix)):
            yield from (frame.track(lay, i), *ladder_parts.ladder(lay, i), ladder_parts.switch(lay, i))
        yield ladder_parts.reset_bar(lay)

    @property
    def _reach(self) -> float:
        return parts.REACH * self.layout.unit

    def _pull(self, design: Design, tilt: float) -> float:
        """Gravity's push on one ladder."""
        return self.loads.ladder_mass * design.physics.gravity * math.sin(tilt)

    @cached_property
    def _burden(self) -> Burden:
        """Every row weighs on the spindle alike, so a bed with no row and a bed with one tell it all."""
        lay, pivot = self.layout, np.array(parts.bed(self.layout).origin)
        none, one = (
            burden_of(list(self._carried(np.zeros((rows, lay.columns), dtype=bool), 0)), pivot)
            for rows in (0, 1)
        )
        return Burden(
            none.moment + lay.rows * (one.moment - none.moment),
            none.inertia + lay.rows * (one.inertia - none.inertia),
        )

    def _imbalance(self, design: Design) -> float:
        """The most that weight turns the bed: at the steepest tilt, with every ladder and 1 out."""
        lay, gravity, (x, _, z) = self.layout, design.physics.gravity, self._burden.moment
        shifted = (
            lay.rows * self.loads.ladder_mass * lay.stroke * gravity + lay.columns * self.loads.axis_torque
        )
        return float(
            gravity * (abs(x) + z * math.sin(max(design.comb.tilt, design.comb.back_tilt))) + shifted
        )
