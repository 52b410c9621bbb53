"""What the comb machine's bar and bed must move, and how its ladders roll."""

import math
from typing import NamedTuple

import numpy as np

from mechsim.design import Design, value_of
from mechsim.machines.comb import parts
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads, loads_of
from mechsim.machines.ladder.rules import axis_friction, yielding_angle
from mechsim.machines.thresholds import IN_PLACE
from mechsim.model import QUARTER_TURN, Y, mass_of
from mechsim.model.bed import BedLoad

MOST_LAG = 0.4 * IN_PLACE * QUARTER_TURN  # rad: a lag grows to over twice itself in one turn
_LEANS = np.linspace(0, QUARTER_TURN / 2, 10)  # of a fork, from upright
_SWINGING = 0.65  # times the square of its top speed: the most by which a steady peg speeds a fork up
_LEAST_LEVERAGE = 1e-3  # of the reach: stands for a fork that has locked on its peg


class Arrival(NamedTuple):
    """A ladder that has rolled some way down the tilting bed."""

    speed: float  # m/s
    pull: float  # N of gravity on it just then


def comb_loads(lay: Layout) -> Loads:
    """The ladder machine's loads, with each fork's weight on its axis's bearings."""
    return loads_of(lay)._replace(axis_friction=parts.axis(lay, 0).joint.bearing)


def reach(lay: Layout) -> float:
    """The distance from an axis to the pegs' path."""
    return parts.REACH * lay.unit


def holding_leverage(lay: Layout) -> float:
    """The bar's mean lever on an axis that is driven back. It shortens as the fork comes upright."""
    angle = yielding_angle(lay)
    return reach(lay) * ((1 - math.tan(QUARTER_TURN / 2 - angle)) / angle if angle else 2)


def pull(design: Design, loads: Loads, tilt: float) -> float:
    """Gravity's push on one ladder, as drawn."""
    return loads.ladder_mass * design.physics.gravity * math.sin(tilt)


def peg_pinch(lay: Layout, friction: float, brake: float) -> float:
    """The force that draws a peg out of a braked fork."""
    return friction * brake / reach(lay)


def turning_torque(design: Design, loads: Loads, brake: float, ramp: float) -> float:
    """The most that a fork passes to its axis on the way out, if the bar is eased over `ramp` seconds."""
    speed, physics = design.axis.speed, design.physics
    acceleration = speed / ramp + _SWINGING * speed**2
    return holding_torque(design, loads, brake) + physics.mass_scale * loads.axis_inertia * acceleration


def holding_torque(design: Design, loads: Loads, brake: float) -> float:
    """The friction of an axis: that of this brake as it is drawn, and of its bearings."""
    return brake * design.physics.friction_scale + axis_friction(design, loads)


def solver_lag(lay: Layout, design: Design, loads: Loads, iterations: float) -> float:
    """The radians that an axis falls behind its light fork, before the solver has got it up to speed."""
    mass_ratio = loads.axis_inertia / mass_of(parts.fork(lay, 0, 0).shapes).moment_about(Y)
    return design.axis.speed * design.physics.timestep * mass_ratio / iterations


def slipping_torque(lay: Layout, design: Design, clutch: float, impact: float) -> float:
    """What it takes, at home, to turn back a fork that a jam has made slip out of its notch; else 0.

    Ladders that drive an axis back at the speed `impact` must set the bar moving, through the clutch.
    """
    physics, speed = design.physics, impact / max(lay.rung_depth, lay.unit) * 2 * reach(lay)
    torque, energy = clutch * physics.friction_scale, physics.mass_scale * bar_mass(lay) * speed**2 / 2
    return torque if yielding_angle(lay) and energy > torque * parts.NOTCH / 2 else 0.0


def bar_load(lay: Layout, design: Design, loads: Loads, brake: float, slipping: float) -> float:
    """The most force that the bar needs to turn every axis back, uphill, against its friction and its 1s."""
    tilt, physics = design.comb.back_tilt, design.physics
    friction, mass_scale = physics.friction * physics.friction_scale, physics.mass_scale
    torque = holding_torque(design, loads, brake) + mass_scale * loads.axis_torque * np.sin(
        np.minimum(QUARTER_TURN / 2 + _LEANS + tilt, QUARTER_TURN)
    )
    torque[-1] = max(torque[-1], slipping)
    # A peg that slides out along a prong rubs on it, off the fork's centre line.
    leverage = reach(lay) / np.cos(_LEANS) - friction * (parts.PEG / 2 + parts.PLAY) * lay.unit
    force = (
        torque
        * (np.cos(_LEANS) + friction * np.sin(_LEANS))
        / np.maximum(leverage, _LEAST_LEVERAGE * reach(lay))
    )
    own = (
        physics.gravity * bar_mass(lay) * math.sin(tilt)
        + parts.bar(lay).joint.bearing * physics.friction_scale
    )
    return lay.columns * float(force.max()) + mass_scale * own


def bar_mass(lay: Layout) -> float:
    return (
        mass_of(parts.bar(lay).shapes).kilograms + lay.columns * mass_of(parts.peg(lay, 0).shapes).kilograms
    )


def bar_inertia(lay: Layout, loads: Loads) -> float:
    """The mass that the bar's drive feels as every fork passes upright."""
    return bar_mass(lay) + lay.columns * loads.axis_inertia / reach(lay) ** 2


def bed_resistance(lay: Layout, design: Design, loads: Loads, bed_load: BedLoad) -> float:
    """The most that weight and friction hold the bed with at either end of its tilt."""
    gravity, comb, (x, _, z) = design.physics.gravity, design.comb, bed_load.moment
    x += lay.side * 2 * reach(lay) * bar_mass(lay)  # the bar is out while the bed tilts
    ones = lay.columns * loads.axis_torque
    rolled = lay.rows * (loads.ladder_mass * lay.stroke + loads.switch_mass * design.switch.throw)
    against_back, against_ahead = (ones, 0.0) if lay.side < 0 else (0.0, ones)
    back = gravity * (z * math.sin(comb.back_tilt) - x * math.cos(comb.back_tilt)) + against_back
    ahead = gravity * (z * math.sin(comb.tilt) + (x + rolled) * math.cos(comb.tilt)) + against_ahead
    rubbing = parts.bed(lay, bed_load.kilograms).joint.bearing * design.physics.friction_scale
    return float(max(back, ahead) + rubbing) * design.physics.mass_scale


def arrival(design: Design, loads: Loads, distance: float, tilt_speed: float) -> Arrival:
    """A ladder after it has rolled `distance`. It starts to roll while the bed is still tilting."""
    physics = design.physics
    rolling, inertia = loads.rolling_force * physics.bearing_scale, loads.ladder_inertia * physics.mass_scale
    full = pull(design, loads, design.comb.tilt) * physics.mass_scale
    if full <= rolling:
        return Arrival(0.0, full)
    growth = full / design.comb.tilt * tilt_speed  # N/s
    seconds = min((6 * inertia * distance / growth) ** (1 / 3), (full - rolling) / growth)
    speed, rolled = growth * seconds**2 / (2 * inertia), growth * seconds**3 / (6 * inertia)
    rest = 2 * (full - rolling) / inertia * max(distance - rolled, 0)
    return Arrival(math.sqrt(speed**2 + rest), rolling + growth * seconds)


def slowest_tilt(design: Design, bed_load: BedLoad, resistance: float) -> float:
    """The speed that the bed can be counted on to have as it passes level."""
    spare = (value_of(design, "comb.bed_torque") - resistance) / design.physics.mass_scale
    gained = math.sqrt(2 * max(spare, 1e-9) / bed_load.inertia * design.comb.back_tilt)
    return float(min(value_of(design, "comb.tilt_speed"), gained))
