"""How the two cams move their followers. Angles are in turns of the crank."""

from typing import NamedTuple

import numpy as np

from mechsim.model import Floats

GENTLE = 0.85  # the share of a stroke in which only weight keeps a follower on its cam


class Lift(NamedTuple):
    """A follower's way from home, and how that changes for each turn and each turn squared."""

    travel: Floats  # m
    speed: Floats
    acceleration: Floats


class Cam(NamedTuple):
    """Its follower goes out in the first half of a turn, and comes home in the mirror image of that.

    Each stroke has two even accelerations. The downhill one is gentle, since weight must supply it.
    """

    start: float
    share: float  # of a turn, for one stroke
    stroke: float  # m
    uphill: bool  # on the way out

    @property
    def out(self) -> tuple[float, float]:
        return self.start, self.start + self.share

    @property
    def home(self) -> tuple[float, float]:
        return 1 - self.start - self.share, 1 - self.start

    @property
    def top_speed(self) -> float:
        return 2 * self.stroke / self.share

    @property
    def gentle_acceleration(self) -> float:
        return self.top_speed / (GENTLE * self.share)

    def lift(self, turns: Floats) -> Lift:
        first = 1 - GENTLE if self.uphill else GENTLE  # the share of the stroke in which it gains speed
        part = (np.minimum(turns % 1, -turns % 1) - self.start) / self.share
        moving, part = (part > 0) & (part < 1), part.clip(0, 1)
        gaining = part < first
        travel = np.where(gaining, part**2 / first, 1 - (1 - part) ** 2 / (1 - first))
        speed = np.where(gaining, part / first, (1 - part) / (1 - first)) * np.where(turns % 1 < 0.5, 1, -1)
        acceleration = np.where(gaining, 1 / first, -1 / (1 - first)) * moving
        return Lift(self.stroke * travel, self.top_speed * speed, self.top_speed / self.share * acceleration)
