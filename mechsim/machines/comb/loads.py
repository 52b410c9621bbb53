"""What the comb machine's bar and bed must move, and how its ladders roll."""

import math
from typing import NamedTuple

import numpy as np

from mechsim.design import Design, value_of
from mechsim.machines.comb import parts
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads
from mechsim.model import QUARTER_TURN, mass_of
from mechsim.model.bed import BedLoad

_LEANS = np.linspace(0, QUARTER_TURN / 2, 10)  # of a fork, from upright
_LEAST_LEVERAGE = 1e-3  # of the reach: stands for a fork that has locked on its peg


class Arrival(NamedTuple):
    """A ladder that has rolled some way down the tilting bed."""

    speed: float  # m/s
    pull: float  # N of gravity on it just then


def reach(lay: Layout) -> float:
    """From an axis to the pegs' path."""
    return parts.REACH * lay.unit


def pull(design: Design, loads: Loads, tilt: float) -> float:
    """Gravity's push on one ladder, as drawn."""
    return loads.ladder_mass * design.physics.gravity * math.sin(tilt)


def peg_pinch(lay: Layout, friction: float, brake: float) -> float:
    """The force that draws a peg out of a braked fork."""
    return friction * brake / reach(lay)


def bar_load(lay: Layout, loads: Loads, brake: float, friction: float, mass_scale: float = 1.0) -> float:
    """The most that it takes to bring every axis back against its brake and the moment of its 1s, uphill."""
    tilt, gravity = lay.design.comb.back_tilt, lay.design.physics.gravity
    torque = brake + mass_scale * loads.axis_torque * np.sin(
        np.minimum(QUARTER_TURN / 2 + _LEANS + tilt, QUARTER_TURN)
    )
    # A peg that slides out along a prong rubs on it, off the fork's centre line.
    leverage = reach(lay) / np.cos(_LEANS) - friction * (parts.PEG / 2 + parts.PLAY) * lay.unit
    force = (
        torque
        * (np.cos(_LEANS) + friction * np.sin(_LEANS))
        / np.maximum(leverage, _LEAST_LEVERAGE * reach(lay))
    )
    return lay.columns * float(force.max()) + mass_scale * bar_mass(lay) * gravity * math.sin(tilt)


def bar_mass(lay: Layout) -> float:
    return (
        mass_of(parts.bar(lay).shapes).kilograms + lay.columns * mass_of(parts.peg(lay, 0).shapes).kilograms
    )


def bar_inertia(lay: Layout, loads: Loads) -> float:
    """The mass that the bar's drive feels as every fork passes upright."""
    return bar_mass(lay) + lay.columns * loads.axis_inertia / reach(lay) ** 2


def imbalance(lay: Layout, design: Design, loads: Loads, bed_load: BedLoad) -> float:
    """The most that weight holds the bed down at either end of its tilt, as drawn."""
    gravity, comb, (x, _, z) = design.physics.gravity, design.comb, bed_load.moment
    x += lay.side * 2 * reach(lay) * bar_mass(lay)  # the bar is out while the bed tilts
    ones = lay.columns * loads.axis_torque
    rolled = lay.rows * (loads.ladder_mass * lay.stroke + loads.switch_mass * design.switch.throw)
    against_back, against_ahead = (ones, 0.0) if lay.side < 0 else (0.0, ones)
    back = gravity * (z * math.sin(comb.back_tilt) - x * math.cos(comb.back_tilt)) + against_back
    ahead = gravity * (z * math.sin(comb.tilt) + (x + rolled) * math.cos(comb.tilt)) + against_ahead
    return float(max(back, ahead))


def arrival(design: Design, loads: Loads, distance: float, tilt_speed: float) -> Arrival:
    """A ladder after `distance`. It sets out once the slope overcomes its wheels, as the pull still grows."""
    physics = design.physics
    rolling, inertia = loads.rolling_force * physics.friction_scale, loads.ladder_inertia * physics.mass_scale
    full = pull(design, loads, design.comb.tilt) * physics.mass_scale
    if full <= rolling:
        return Arrival(0.0, full)
    growth = full / design.comb.tilt * tilt_speed  # N/s
    seconds = min((6 * inertia * distance / growth) ** (1 / 3), (full - rolling) / growth)
    speed, rolled = growth * seconds**2 / (2 * inertia), growth * seconds**3 / (6 * inertia)
    rest = 2 * (full - rolling) / inertia * max(distance - rolled, 0)
    return Arrival(math.sqrt(speed**2 + rest), rolling + growth * seconds)


def slowest_tilt(design: Design, bed_load: BedLoad, imbalance: float) -> float:
    """The speed that the bed can be counted on to have as it passes level."""
    spare = value_of(design, "comb.bed_torque") / design.physics.mass_scale - imbalance
    gained = math.sqrt(2 * max(spare, 1e-9) / bed_load.inertia * design.comb.back_tilt)
    return float(min(value_of(design, "comb.tilt_speed"), gained))
