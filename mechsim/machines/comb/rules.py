"""The comb machine's design rules. `docs/comb.md` derives each."""

import math
from collections.abc import Mapping

from mechsim.design import Design, Rule, value_of
from mechsim.design.materials import elasticity_of
from mechsim.design.rules import bending_rule
from mechsim.machines import inputs
from mechsim.machines.comb import parts
from mechsim.machines.comb.loads import (
    MOST_LAG,
    arrival,
    bar_load,
    bed_resistance,
    holding_leverage,
    holding_torque,
    pull,
    reach,
    slipping_torque,
    slowest_tilt,
    solver_lag,
    turning_torque,
)
from mechsim.machines.drives import RESERVE, Drive, effort_rule
from mechsim.machines.hinges import hand_rule
from mechsim.machines.ladder import rules
from mechsim.machines.ladder.clearances import clearance_rules
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads
from mechsim.machines.thresholds import IN_PLACE
from mechsim.model import QUARTER_TURN
from mechsim.model.bed import BedLoad


def comb_rules(
    lay: Layout, design: Design, loads: Loads, drives: Mapping[str, Drive], bed_load: BedLoad
) -> list[Rule]:
    comb, physics = design.comb, design.physics
    mass, friction = physics.mass_scale, physics.friction_scale
    brake, drawn_clutch = value_of(design, "comb.axis_brake"), value_of(design, "comb.fork_clutch")
    clutch = drawn_clutch * friction
    holding, rolling = holding_torque(design, loads, brake), loads.rolling_force * physics.bearing_scale
    push, push_home = (pull(design, loads, tilt) * mass for tilt in (comb.tilt, comb.back_tilt))
    impact = arrival(design, loads, lay.blocked_travel, value_of(design, "comb.tilt_speed")).speed
    fastest = math.sqrt(2 * max(push, push_home) / (loads.ladder_inertia * mass) * lay.stroke)
    hinge, resistance = rules.hinge_of(design, loads), bed_resistance(lay, design, loads, bed_load)
    throwing = _throwing(lay, design, loads, slowest_tilt(design, bed_load, resistance))
    slipping = slipping_torque(lay, design, drawn_clutch, impact)
    return [
        *clearance_rules(lay),
        *rules.holding_rules(design, loads, _jolt(lay, design, loads, drives["bar"], impact)),
        hand_rule(drives["segment"], hinge.hold + hinge.weight * math.sin(comb.back_tilt)),
        inputs.drive_rule(drives["peg"], inputs.FRICTION * friction),
        effort_rule(
            "axis-brake", holding, loads.axis_torque * mass, "N m",
            "an axis with no peg turns under the weight of its 1s, and 0s read as 1",
        ),
        effort_rule(
            "fork-clutch", clutch, turning_torque(design, loads, brake, drives["bar"].ramp), "N m",
            "a fork slips and leaves its axis behind, and 1s read as 0", since=3,
        ),
        rules.lock_rule(
            holding + min(clutch, holding_leverage(lay) * drives["bar"].effort),
            rules.locking_torque(lay, design, loads, push, impact),
        ),
        effort_rule(
            "bar-drive", drives["bar"].effort, bar_load(lay, design, loads, brake, slipping), "N",
            "the bar stalls when many axes must turn",
        ),
        effort_rule(
            "bed-drive", value_of(design, "comb.bed_torque"), resistance, "N m",
            "the bed's drive is too weak to tilt it",
        ),
        effort_rule(
            "tilt-push", push, rolling + throwing, "N",
            "a free ladder stops before it has thrown its switch, and 0s read as 1",
        ),
        effort_rule(
            "tilt-home", push_home, rolling, "N",
            "the ladders do not roll home, and segments land on their rungs",
        ),
        effort_rule(
            "switch-slope", design.switch.hold_force * friction,
            loads.switch_mass * mass * physics.gravity * math.sin(comb.tilt), "N",
            "switches slide under their own weight",
        ),
        rules.reset_rule(lay, design, loads, comb.back_tilt),
        *rules.simulation_rules(lay, design, loads, fastest, push),
        *_fork_rules(lay, design, loads, drives["bar"]),
    ]  # fmt: skip


def _fork_rules(lay: Layout, design: Design, loads: Loads, bar: Drive) -> list[Rule]:
    """What the engines need in order to be right about a peg in its fork."""
    physics = design.physics
    step = bar.speed * physics.timestep
    lag = solver_lag(lay, design, loads, value_of(design, "physics.solver_iterations"))
    return [
        Rule(
            "peg-per-step", step, "<", parts.PRONG * lay.unit / 2, "m",
            "a peg can pass into a prong of its fork between two timesteps",
            "simulation", since=2,
        ),
        Rule(
            "peg-skid", physics.friction * physics.friction_scale * step, "<", 2 * parts.PLAY * lay.unit, "m",
            "MuJoCo throws a skidding peg from prong to prong, and the fork slips on its clutch",
            "simulation", since=3,
        ),
        Rule(
            "solver-lag", lag, "<", MOST_LAG, "rad",
            "the solver gives up before a fork's turn reaches its axis, and the axis falls short",
            "simulation", since=3,
        ),
    ]  # fmt: skip


def bar_rules(lay: Layout, design: Design, force: float) -> list[Rule]:
    """The rules of bending for a bar that carries this force at its driven end, and sheds it evenly."""
    material = elasticity_of(design.axis.material, design.physics.stiffness_scale)
    area, length = parts.BAR[0] * parts.BAR[1] * lay.unit**2, lay.x(lay.columns)
    # At the end of its stroke a peg moves by twice its reach for each radian of its fork.
    room = 2 * reach(lay) * IN_PLACE * QUARTER_TURN - 2 * parts.PLAY * lay.unit
    span = lay.x(min(columns_per_guide(lay, force), lay.columns))
    return [
        bending_rule(
            "bar-stretch", force * length / (2 * material.young * area), room, "m",
            "the far end of the bar falls short, and its axes do not turn all the way",
        ),
        bending_rule(
            "bar-buckling", force, _euler(lay, material.young) / span**2, "N",
            "the bar bows between its guides",
        ),
        bending_rule("bar-stress", force / area, material.strength, "Pa", "the bar yields or breaks"),
    ]  # fmt: skip


def columns_per_guide(lay: Layout, force: float) -> int:
    """The most columns between two guides that leave the bar able to bear twice its force."""
    young = elasticity_of(lay.design.axis.material).young
    return max(int(math.sqrt(_euler(lay, young) / (RESERVE * max(force, 1e-9))) / lay.pitch), 1)


def _euler(lay: Layout, young: float) -> float:
    """The load that buckles a metre of the bar."""
    return math.pi**2 * young * parts.BAR[1] * parts.BAR[0] ** 3 * lay.unit**4 / 12


def _jolt(lay: Layout, design: Design, loads: Loads, bar: Drive, impact: float) -> float:
    """The hold that a hinge needs when a peg turns its axis, or a ladder jerks it, whichever is more."""
    hinge, speed = rules.hinge_of(design, loads), design.axis.speed
    # A fork that leans 45° turns half as fast as an upright one, and is slowed by its own leaning.
    turned = hinge.jolt(speed, speed / bar.ramp / 2 + speed**2 / 2)
    return max(turned, hinge.blow(impact / max(lay.rung_depth, lay.unit)))


def _throwing(lay: Layout, design: Design, loads: Loads, tilt_speed: float) -> float:
    """What the slope must add to a ladder's momentum for it to throw its switch."""
    physics, switch = design.physics, design.switch
    speed, then = arrival(design, loads, lay.free_travel, tilt_speed)
    kept = rules.kept_energy(loads.ladder_mass, loads.switch_mass)
    coasting = kept * loads.ladder_mass * physics.mass_scale * speed**2 / 2 / switch.throw
    still_to_come = pull(design, loads, design.comb.tilt) * physics.mass_scale - then
    hold = switch.hold_force * physics.friction_scale
    return hold - min(max(coasting - still_to_come, 0), hold)
