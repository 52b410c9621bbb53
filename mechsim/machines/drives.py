"""Drives: what they can do, how they are eased, and how they are sized from their loads."""

import math
from typing import NamedTuple

import numpy as np

from mechsim.design import Rule
from mechsim.model import Floats

RESERVE = 2.0  # a sized drive has this many times the effort that just moves its load
SAFETY = 1.05  # a rule asks this many times the effort that just balances a load
RUN_UP = 0.025  # s in which a sized drive could get up to speed
HAND_SPEED = 25.0  # rad/s at which loading pivots a segment or a shutter
LEAST_ITERATIONS = 30
_FEWEST_RAMP_STEPS = 3


class Drive(NamedTuple):
    effort: float  # N or N m
    speed: float  # m/s or rad/s
    ramp: float = 0.0  # s over which it is eased up to speed, and down again; 0 to use all its effort

    def gain(self, timestep: float) -> float:
        """The most that an eased drive changes its speed in one step."""
        return self.speed * min(timestep / self.ramp, 1 / _FEWEST_RAMP_STEPS)

    def braking(self, timestep: float, remaining: Floats) -> Floats:
        """The speeds from which parts that lose `gain` in each further step stop just at their targets."""
        gain = self.gain(timestep)
        further = np.floor(np.sqrt(0.25 + (2 / gain / timestep) * remaining) - 0.5)
        speeds: Floats = remaining / timestep / (further + 1) + gain * further / 2
        return speeds

    def eased(self, step: int, timestep: float, remaining: Floats) -> Floats:
        """The speeds to ask for after so many steps, of parts that have so far to go."""
        # An engine may spend the first step waking a part, so the second asks for no more.
        rising = min(self.gain(timestep) * max(step, 1), self.speed)
        if remaining.min() > self.speed * (self.speed / self.gain(timestep) + 2) * timestep / 2:
            return np.full(remaining.shape, rising)  # none need brake yet
        return np.minimum(self.braking(timestep, remaining), rising)

    def seconds(self, stroke: float) -> float:
        """How long a stroke takes if nothing hinders it."""
        return stroke / self.speed + self.ramp

    def top_speed(self, stroke: float) -> float:
        """The highest speed that an eased stroke reaches."""
        return min(self.speed, math.sqrt(self.speed / self.ramp * stroke))

    def speed_at_stop(self, stroke: float, braking: float) -> float:
        """The speed at which a part hits its stop, if the drive cannot slow it by more than `braking`."""
        return self.top_speed(stroke) * math.sqrt(1 - min(max(braking * self.ramp / self.speed, 0), 1))


def effort_rule(name: str, effort: float, load: float, unit: str, failure: str, since: int = 1) -> Rule:
    return Rule(name, effort, ">", SAFETY * load, unit, failure, since=since)


def rounded(value: float) -> float:
    return float(f"{value:.3g}")


def sized_effort(resistance: float, inertia: float, speed: float, run_up: float = RUN_UP) -> float:
    """Enough to overcome a resistance with some to spare, and to get up to speed."""
    return rounded(RESERVE * resistance + inertia * speed / run_up)


def sized_drive(resistance: float, inertia: float, speed: float) -> Drive:
    return Drive(sized_effort(resistance, inertia, speed), speed)


def sized_hand(resistance: float, inertia: float) -> Drive:
    """The drive of the hand that loads A. It is eased, since a blow on one hinge shakes its neighbours."""
    return sized_drive(resistance, inertia, HAND_SPEED)._replace(ramp=RUN_UP)
