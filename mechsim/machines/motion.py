"""Follows some joints through one step of the machine: when they have come to rest, and what that cost."""

import numpy as np

from mechsim.machines.thresholds import Thresholds
from mechsim.model import Floats

_KEPT_STEPS = 1000  # of history, before it is summed up


class Motion:
    """Arrays run over the joints. The first `driven` of them have drives, whose work is measured."""

    def __init__(
        self,
        start: Floats,
        targets: Floats,
        near: Floats,
        span: Floats,
        thresholds: Thresholds,
        timestep: float,
        driven: int,
    ) -> None:
        """A joint may stop `near` short of its target."""
        self.position = self.before = start
        self.highest = start
        self.work = self.peak_effort = 0.0
        self.steps = 0
        self.hopeless = False  # for a long while, no joint has got any farther
        self._targets, self._arrived, self._driven = targets, thresholds.arrived * span, driven
        upwards = targets > start
        self._lowest = targets - np.where(upwards, near, self._arrived)
        self._highest = targets + np.where(upwards, self._arrived, near)
        self._window = max(3, round(thresholds.glance / timestep))
        is_driven = np.arange(len(span)) < driven
        self.creep = np.where(is_driven, thresholds.creep, thresholds.follower_creep) * span
        # A part with no drive may be on the rebound as it passes its target, so it must come to a stand.
        self._landing = min(thresholds.arrived, thresholds.landing * timestep) * span * is_driven
        self._patience = self._window + round(thresholds.patience / timestep)
        self._nearest = np.abs(targets - start)
        self._positions = [start] * (self._window + 1)  # the window, then one for each of `_efforts`
        self._efforts: list[Floats] = []
        self._busy = 0  # a joint that was last seen under way

    def add(self, position: Floats, effort: Floats) -> None:
        self.before, self.position = self.position, position
        self.steps += 1
        self._positions.append(position)
        self._efforts.append(effort)
        if len(self._efforts) == _KEPT_STEPS:
            self.sum_up()
        if self.steps % self._patience == 0:
            away = np.abs(self._targets - position)
            self.hopeless = not (away < self._nearest - self._arrived).any()
            self._nearest = np.minimum(self._nearest, away)

    def is_over(self) -> bool:
        """Whether each joint has arrived or stopped."""
        if self.hopeless or not self.steps:
            return self.hopeless
        now, before, one = self.position, self.before, self._busy
        moved = abs(now[one] - before[one])
        if moved > self.creep[one] and not self._lowest[one] < now[one] < self._highest[one]:
            return False  # that one look settles most steps

        busy = (now <= self._lowest) | (now >= self._highest) | (np.abs(now - before) >= self._landing)
        if self.steps >= self._window and busy.any():
            lately = np.array(self._positions[-self._window - 1 :])
            busy &= lately.max(axis=0) - lately.min(axis=0) > self.creep
        self._busy = int(busy.argmax())
        return not busy[self._busy]

    def sum_up(self) -> None:
        """Bring `work`, `peak_effort` and `highest` up to date."""
        if not self._efforts:
            return
        positions = np.array(self._positions[self._window - 1 :])
        efforts = np.array(self._efforts)[:, : self._driven]
        # An effort acts between one step's speed and the next's. Braking gives nothing back.
        moves = (positions[2:] - positions[:-2])[:, : self._driven] / 2
        self.work += float(np.maximum(efforts * moves, 0).sum())
        self.peak_effort = max(self.peak_effort, float(np.abs(efforts).sum(axis=1).max()))
        self.highest = np.maximum(self.highest, positions.max(axis=0))
        self._positions, self._efforts = self._positions[-self._window - 1 :], []
