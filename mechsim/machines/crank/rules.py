"""The crank machine's design rules. `docs/crank.md` derives each."""

import math
from collections.abc import Mapping

import numpy as np

from mechsim.design import Design, Rule, changed, value_of
from mechsim.design.materials import elasticity_of
from mechsim.design.rules import bending_rule
from mechsim.machines import inputs
from mechsim.machines.crank import parts
from mechsim.machines.crank.cams import GENTLE
from mechsim.machines.crank.layout import BALL, LEVER, PEG_PITCH, ROLLER, CrankLayout
from mechsim.machines.crank.loads import TURN, CrankLoads
from mechsim.machines.drives import Drive, effort_rule
from mechsim.machines.hinges import hand_rule
from mechsim.machines.ladder import rules
from mechsim.machines.ladder.clearances import clearance_rules
from mechsim.model import mass_of

_SPEED_SAFETY = 1.05


def crank_rules(design: Design, loads: CrankLoads, drives: Mapping[str, Drive]) -> list[Rule]:
    lay, ladder, physics = loads.lay, loads.ladder, design.physics
    mass, friction, period = physics.mass_scale, physics.friction_scale, value_of(design, "crank.period")
    table, bar = lay.cams
    hinge, peg = rules.hinge_of(design, ladder), next(parts.pegs(lay))
    weight, hold = mass * physics.gravity, design.switch.hold_force * friction
    peg_weight, speed = mass_of(peg.shapes).kilograms * weight, bar.top_speed / period
    return [
        *clearance_rules(lay),
        *rules.holding_rules(design, ladder, _jolt(design, loads, period)),
        hand_rule(drives["segment"], hinge.hold + hinge.weight * math.sin(design.crank.tilt)),
        inputs.drive_rule(drives["peg"], peg.joint.friction * friction + peg_weight),
        effort_rule(
            "switch-reset", drives["switch"].effort, hold + ladder.switch_mass * weight, "N",
            "the hand cannot push the switches back for the next tray",
        ),
        effort_rule(
            "peg-hold", peg.joint.friction * friction, peg_weight, "N",
            "raised pegs sink under their own weight, and 0s of B act as 1s",
        ),
        effort_rule(
            "switch-slope", hold, ladder.switch_mass * weight * math.sin(design.crank.tilt), "N",
            "switches slide under their own weight",
        ),
        effort_rule(
            "tilt-push", loads.pull, loads.rolling_force + hold, "N",
            "a free ladder stops before it has thrown its switch, and 0s read as 1",
        ),
        Rule(
            "nose-lift", physics.friction * friction * loads.pull, "<",
            0.4 * ladder.mass_on_wheels * weight * math.cos(design.crank.tilt), "N",
            "a climbing switch lifts its ladder off the rails",
        ),
        Rule(
            "axis-return", float(loads.returning.min()), ">", 0, "N m",
            "a return weight cannot lift an axis full of 1s, which stays active",
        ),
        Rule(
            "cam-timing", _timing_clearance(loads), ">", 0, "m",
            "ladders set out before the segments hang, and the segments land on their rungs",
        ),
        Rule(
            "peg-span", design.crank.idle * PEG_PITCH * lay.unit, ">", (BALL + 0.5) * lay.unit, "m",
            "the pegs of the next column catch levers that should stay still",
        ),
        Rule(
            "cam-slope", max(cam.top_speed for cam in lay.cams) / math.tau, "<", 1.5 * lay.cam_base, "m",
            "a cam is too steep for its follower to roll over",
        ),
        Rule(
            "cam-follower", period, ">", max(loads.table_period, loads.bar_period), "s",
            "the table or the bar leaves its cam, and falls back on it with a blow",
        ),
        Rule(
            "axis-follower", period, ">", loads.axis_period, "s",
            "axes leave their pegs, and strike their stops",
        ),
        Rule(
            "crank-speed", period, ">", _SPEED_SAFETY * loads.throw_period, "s",
            "the bar takes the ladders back before they have thrown their switches, and 0s read as 1",
        ),
        effort_rule(
            "crank-torque", drives["crank"].effort, loads.torque(), "N m",
            "the crank stalls when many axes must turn",
        ),
        *rules.simulation_rules(lay, changed(design, {"ladder.speed": speed}), ladder, speed, loads.pull),
        Rule(
            "peg-per-step", max(table.top_speed, bar.top_speed) / period * physics.timestep, "<",
            min(BALL, ROLLER) * lay.unit / 2, "m",
            "a ball can pass into its peg, its cam or the bar between two timesteps",
            "simulation",
        ),
    ]  # fmt: skip


def camshaft_rules(design: Design, loads: CrankLoads) -> list[Rule]:
    lay, steel = loads.lay, elasticity_of("steel", design.physics.stiffness_scale)
    torque = loads.torque(value_of(design, "crank.period"))
    return [
        bending_rule(
            "camshaft-stress", 16 * torque / (math.pi * lay.camshaft**3), steel.shear_strength, "Pa",
            "the camshaft yields",
        ),
        bending_rule(
            "camshaft-twist", _twist(lay, torque, steel.shear) / lay.camshaft**4, _slack(lay), "rad",
            "the cams fall out of step with the tray, and pegs strike the levers from the side",
        ),
    ]  # fmt: skip


def sized_camshaft(lay: CrankLayout, torque: float) -> float:
    """A diameter that bears twice this torque, and that still fits inside its pinion."""
    steel = elasticity_of("steel")
    strong = (2 * 16 * torque / (math.pi * steel.shear_strength)) ** (1 / 3)
    stiff = (2 * _twist(lay, torque, steel.shear) / (_slack(lay) if _slack(lay) > 0 else math.pi)) ** (1 / 4)
    return min(max(strong, stiff, 12 * lay.unit), 36 * lay.unit)


def _twist(lay: CrankLayout, torque: float, shear: float) -> float:
    """The camshaft's twist between the bar's cam and the gears, times the fourth power of its diameter."""
    return 32 * torque * (lay.gears_y - lay.bar_cam_y) / (math.pi * shear)


def _slack(lay: CrankLayout) -> float:
    """The angle by which the tray may lead or lag."""
    return math.pi * (lay.design.crank.idle - BALL / PEG_PITCH)


def _timing_clearance(loads: CrankLoads) -> float:
    """The least that a rung's corner keeps clear of a segment's tip, until the segment has swung past it."""
    lay, out = loads.lay, TURN <= 0.5
    gap, angle = lay.rung_gap - lay.cams[1].lift(TURN[out]).travel, loads.swing.angle[out]
    clear = np.hypot(np.maximum(gap, 0), lay.rung_depth) - lay.swing_radius
    past = gap * np.sin(angle) - lay.rung_depth * np.cos(angle) > lay.segment_top
    return float(clear[: past.argmax() + 1 if past.any() else None].min())


def _jolt(design: Design, loads: CrankLoads, period: float) -> float:
    """The hold that a hinge needs when a peg strikes its axis, or a ladder presses that to its stop."""
    lay, (table, bar) = loads.lay, loads.lay.cams
    hinge = rules.hinge_of(design, loads.ladder)
    struck = math.sqrt(2 * table.top_speed / table.share / (1 - GENTLE) * lay.unit) / (LEVER * lay.unit * 0.7)
    turning = max(float(loads.swing.speed.max()), struck)
    return hinge.blow(max(turning, bar.top_speed / max(lay.rung_depth, lay.unit)) / period)
