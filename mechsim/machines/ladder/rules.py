"""The ladder machine's design rules. `docs/machine.md` derives each."""

import math

from mechsim.design import Design, Rule, value_of
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import PUSH_BACK, Loads, sinking
from mechsim.machines.processor import IN_PLACE
from mechsim.model import QUARTER_TURN


def clearance_rules(lay: Layout) -> list[Rule]:
    d = lay.design
    folded_radius = max(math.hypot(d.segment.width / 2, lay.segment_top), d.axis.thickness / math.sqrt(2))
    return [
        Rule(
            "swing-clearance", math.hypot(lay.rung_gap, lay.rung_depth) - lay.swing_radius, ">", 0, "m",
            "a turning segment strikes a rung, and its axis stalls",
        ),
        Rule(
            "blocking-depth", d.segment.length - lay.rung_depth, ">", 0, "m",
            "ladders pass under the hanging segments, and 1s read as 0",
        ),
        Rule(
            "head-clearance", lay.rung_depth - folded_radius, ">", 0, "m",
            "rungs strike the shafts and the folded segments, and 0s read as 1",
        ),
        Rule(
            "arm-clearance", d.ladder.width / 2 + lay.hinge_offset - d.segment.width / 2, ">", 0, "m",
            "a turning segment lands on a ladder's arm",
        ),
        Rule(
            "segment-spacing", lay.pitch - lay.swing_radius - folded_radius, ">", 0, "m",
            "a segment strikes its neighbour or the next axis",
        ),
        Rule(
            "lane-clearance", lay.pitch - 2 * lay.wheel_offset - lay.wheel_width - 2 * lay.unit, ">", 0, "m",
            "the wheels of neighbouring ladders would overlap, which the simulation does not model",
        ),
    ]  # fmt: skip


def holding_rules(design: Design, loads: Loads) -> list[Rule]:
    mass, friction = design.physics.mass_scale, design.physics.friction_scale
    rebound = PUSH_BACK * design.ladder.speed
    return [
        Rule(
            "hinge-hold", design.segment.hold_torque * friction, ">", loads.droop_torque * mass, "N m",
            "folded segments droop on an active axis, and 0s read as 1",
        ),
        Rule(
            "hinge-jolt", design.segment.hold_torque * friction, ">",
            (loads.droop_torque + loads.jolt_energy / (IN_PLACE * QUARTER_TURN)) * mass, "N m",
            "each stop of an axis shakes its folded segments farther out, and in time 0s read as 1",
        ),
        Rule(
            "switch-hold", design.switch.hold_force * friction, ">",
            loads.switch_mass * mass * rebound**2 / 2 / (design.switch.throw / 4), "N",
            "a switch rebounds from its stop and ends between 0 and 1",
        ),
    ]  # fmt: skip


def drive_rules(lay: Layout, design: Design, loads: Loads) -> list[Rule]:
    mass, friction = design.physics.mass_scale, design.physics.friction_scale
    torque, push = value_of(design, "axis.torque"), value_of(design, "ladder.push_force")
    back_drive = 0 if design.axis.self_locking else lay.rows * push * lay.rung_depth
    return [
        Rule(
            "axis-drive", torque, ">", loads.axis_torque * mass, "N m",
            "an axis full of 1s cannot lift them, and stays active",
        ),
        Rule(
            "axis-lock", torque, ">", back_drive, "N m",
            "blocked ladders drive an axis back from its stop, and 1s read as 0",
        ),
        Rule(
            "ladder-push", push, ">", (loads.rolling_force + design.switch.hold_force) * friction, "N",
            "only momentum can throw a switch, and without it 0s read as 1",
        ),
    ]  # fmt: skip


def reset_rule(lay: Layout, design: Design) -> Rule:
    return Rule(
        "switch-reset", value_of(design, "switch.reset_force"), ">",
        lay.rows * design.switch.hold_force * design.physics.friction_scale, "N",
        "the reset bar stalls, and switches stay at 0",
    )  # fmt: skip


def simulation_rules(design: Design, loads: Loads, speed: float, push: float) -> list[Rule]:
    """What the engine needs in order to be right about ladders of this top speed and push."""
    physics, thinnest = design.physics, min(design.segment.thickness, design.ladder.thickness)
    fastest = max(speed, design.axis.speed * design.segment.length)
    depth = sinking(design, loads, push, value_of(design, "physics.solver_iterations"))
    return [
        Rule(
            "travel-per-step", fastest * physics.timestep, "<", thinnest / 2, "m",
            "parts can pass through each other between two timesteps",
        ),
        Rule(
            "solver-sinking", depth, "<", thinnest / 4, "m",
            "the solver gives up before a push reaches the hard stop, and ladders sink through segments",
        ),
    ]  # fmt: skip
