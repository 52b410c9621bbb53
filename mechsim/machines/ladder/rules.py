"""The ladder machine's design rules. `docs/ladder.md` derives each."""

import math

from mechsim.design import Design, Rule, value_of
from mechsim.machines.drives import Drive, effort_rule
from mechsim.machines.hinges import Hinge
from mechsim.machines.ladder.clearances import lowest_point
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads, sinking
from mechsim.machines.thresholds import SETTLED
from mechsim.model import QUARTER_TURN

_STEP_SAFETY, _OVERLAP_SAFETY, _HOP_SAFETY = 1.25, 2.0, 1.6
_COASTING = 0.8  # the share of a part's momentum that a rule counts on


def hinge_of(design: Design, loads: Loads) -> Hinge:
    mass, segment = design.physics.mass_scale, design.segment
    hold = segment.hold_torque * design.physics.friction_scale
    return Hinge(
        hold, segment.detent, loads.droop_torque * mass, loads.hinge_inertia * mass, loads.hinge_lever * mass
    )


def axis_friction(design: Design, loads: Loads) -> float:
    """The friction of an axis's bearings in N m, as built."""
    return loads.axis_friction * design.physics.bearing_scale


def holding_rules(design: Design, loads: Loads, jolt: float) -> list[Rule]:
    """`jolt` is the hold, beyond its weight, that keeps a folded segment in its detent."""
    hinge, physics = hinge_of(design, loads), design.physics
    rebound = _STEP_SAFETY * SETTLED * design.ladder.speed
    return [
        hinge.rule("hinge-hold", 0, "folded segments droop on an active axis, and 0s read as 1"),
        hinge.rule(
            "hinge-jolt", jolt,
            "each stop of an axis shakes its folded segments farther out, and in time 0s read as 1",
        ),
        Rule(
            "switch-hold", design.switch.hold_force * physics.friction_scale, ">",
            loads.switch_mass * physics.mass_scale * rebound**2 / 2 / (design.switch.throw / 4), "N",
            "a switch rebounds from its stop and ends between 0 and 1",
            "simulation",
        ),
    ]  # fmt: skip


def driven_jolt(lay: Layout, design: Design, loads: Loads, turn: Drive, impact: float) -> float:
    """The hold that a hinge needs if its axis has this drive, and ladders strike at the speed `impact`."""
    hinge, mass = hinge_of(design, loads), design.physics.mass_scale
    # Over the last stretch a standing segment is still some way out from under its axis.
    stretch = min(turn.speed * turn.ramp / 2, QUARTER_TURN)
    weight = min(
        loads.hanging_torque * design.axis.self_locking + loads.axis_torque * stretch / 2, loads.axis_torque
    )
    braking = ((turn.effort - axis_friction(design, loads)) / mass - weight) / loads.axis_inertia
    eased = hinge.eased(
        turn, QUARTER_TURN, braking, (turn.effort / mass + loads.axis_torque) / loads.folded_inertia
    )
    return (
        eased
        if design.axis.self_locking
        else max(eased, hinge.blow(max(impact / lay.rung_depth, turn.speed)))
    )


def impact_speed(lay: Layout, design: Design, loads: Loads) -> float:
    """The speed of a pushed ladder as it meets a segment."""
    acceleration = value_of(design, "ladder.push_force") / (loads.ladder_mass * design.physics.mass_scale)
    return min(design.ladder.speed, math.sqrt(2 * acceleration * lay.blocked_travel))


def yielding_angle(lay: Layout) -> float:
    """How far ladders may drive an axis back, short of their switches and of the segments' tips."""
    depth, length = lay.rung_depth, lay.design.segment.length
    if lay.design.axis.self_locking or not length > depth > 0:
        return 0.0
    room = min(lay.free_travel - lay.blocked_travel, _COASTING * math.sqrt(length**2 - depth**2))
    return math.atan(room / depth)


def locking_torque(lay: Layout, design: Design, loads: Loads, push: float, impact: float) -> float:
    """What holds an active axis against ladders with this push, which meet it at the speed `impact`."""
    if not (angle := yielding_angle(lay)):
        return 0.0
    depth = lay.rung_depth
    energy = push * depth * math.tan(angle) + loads.ladder_inertia * design.physics.mass_scale * impact**2 / 2
    return lay.rows * max(energy / angle, push * (depth + design.ladder.thickness))


def lock_rule(torque: float, needed: float) -> Rule:
    return Rule(
        "axis-lock", torque, ">", needed, "N m",
        "jammed ladders drive an axis back from its stop, and 1s read as 0",
    )  # fmt: skip


def kept_energy(mover: float, moved: float) -> float:
    """The share of its energy that one mass can be counted on to keep when it has struck another."""
    return _COASTING * mover / (mover + moved)


def throwing_force(hold: float, throw: float, run: float, mover: float, moved: float, speed: float) -> float:
    """The least force with which a mass throws switches, after a free run at up to this speed."""
    kept = kept_energy(mover, moved)
    return max(hold - kept * mover * speed**2 / 2 / throw, hold * throw / (kept * run + throw))


def drive_rules(lay: Layout, design: Design, loads: Loads) -> list[Rule]:
    mass, friction, switch = design.physics.mass_scale, design.physics.friction_scale, design.switch
    torque, push = value_of(design, "axis.torque"), value_of(design, "ladder.push_force")
    locking = locking_torque(lay, design, loads, push, impact_speed(lay, design, loads))
    rubbing, rolling = axis_friction(design, loads), loads.rolling_force * design.physics.bearing_scale
    throwing = throwing_force(
        switch.hold_force * friction, switch.throw, lay.free_travel,
        loads.ladder_mass * mass, loads.switch_mass * mass, design.ladder.speed,
    )  # fmt: skip
    return [
        effort_rule(
            "axis-drive", torque, loads.axis_torque * mass + rubbing, "N m",
            "an axis's drive cannot lift a column of 1s, and the axis stays active",
        ),
        lock_rule(torque, locking + rubbing if locking else 0.0),
        effort_rule(
            "ladder-push", push, rolling + throwing, "N",
            "a free ladder stops before it has thrown its switch, and 0s read as 1",
        ),
    ]  # fmt: skip


def reset_rule(lay: Layout, design: Design, loads: Loads, slope: float = 0.0) -> Rule:
    """On a `slope`, in radians, the bar must also climb back."""
    mass, switch = design.physics.mass_scale, design.switch
    hold, run = lay.rows * switch.hold_force * design.physics.friction_scale, lay.reset_travel - switch.throw
    throwing = throwing_force(
        hold,
        switch.throw,
        run,
        loads.bar_mass * mass,
        lay.rows * loads.switch_mass * mass,
        design.ladder.speed,
    )
    rubbing = loads.bar_friction * design.physics.bearing_scale
    climbing = loads.bar_mass * mass * design.physics.gravity * math.sin(slope)
    return effort_rule(
        "switch-reset", value_of(design, "switch.reset_force"), rubbing + max(throwing, climbing), "N",
        "the reset bar stalls, and switches stay at 0",
    )  # fmt: skip


def hop_height(design: Design, loads: Loads, speed: float) -> float:
    """MuJoCo throws a skidding wheel up at μ times the speed of its skid. Wheels skid when a ladder stops."""
    friction = design.physics.friction * design.physics.friction_scale
    gripping = friction**2 * loads.mass_on_wheels / (loads.ladder_inertia - loads.ladder_mass)
    return (friction * speed / (1 + gripping)) ** 2 / (2 * design.physics.gravity)


def simulation_rules(lay: Layout, design: Design, loads: Loads, speed: float, push: float) -> list[Rule]:
    """What the engine needs in order to be right about ladders of this top speed and push."""
    rung, segment, timestep = design.ladder.thickness, design.segment.thickness, design.physics.timestep
    depth = sinking(design, loads, push, value_of(design, "physics.solver_iterations"))
    deepest_sinking = min(rung, segment) / 4
    aside = design.ladder.width / 2 + lay.hinge_offset + design.segment.width / 2  # the way out past the rung
    deepest = min((rung + segment) / 2, rung, aside, lay.free_travel - lay.blocked_travel)
    overlap = design.segment.length - lay.rung_depth
    step = _STEP_SAFETY * max(speed, design.ladder.speed) * timestep + depth
    headroom = lay.rung_depth - lowest_point(lay)
    hop = _HOP_SAFETY * hop_height(design, loads, speed)
    slip = _OVERLAP_SAFETY * (speed * timestep + depth)
    return [
        Rule(
            "travel-per-step", step, "<", deepest, "m",
            "parts can pass through each other between two timesteps",
            "simulation",
        ),
        Rule(
            "overlap-per-step", slip, "<", overlap, "m",
            "in one timestep a rung gets deeper into a segment than the tip reaches, and slips under it",
            "simulation", since=2,
        ),
        Rule(
            "wheel-hop", hop, "<", headroom, "m",
            "MuJoCo makes skidding wheels hop, and a rung knocks a folded segment out",
            "simulation", since=3,
        ),
        Rule(
            "solver-sinking", depth, "<", deepest_sinking, "m",
            "the solver gives up before a push reaches the hard stop, and ladders sink through segments",
            "simulation",
        ),
    ]  # fmt: skip
