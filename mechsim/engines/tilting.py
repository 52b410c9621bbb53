"""Runs a machine that stands on a tilting bed, in the bed's own frame.

The bed is a driven joint that bears the inertia and the weight of all that it carries. The machine feels
its angle as a turn of gravity. The inertial forces of the tilting itself are left out.
"""

import math
from collections.abc import Callable

import numpy as np

from mechsim.engines.base import Engine
from mechsim.model import Model
from mechsim.model.bed import levelled, shifts_of


class Tilting:
    def __init__(self, model: Model, start: Callable[[Model], Engine]) -> None:
        level, bed_load = levelled(model)
        self.model, self.inner = model, start(level)
        inner = self.inner
        self.drive, self.release, self.gauge, self.rest = inner.drive, inner.release, inner.gauge, inner.rest
        self.contacts, self.pull, self.close = inner.contacts, inner.pull, inner.close
        self.solve_finely, self.working = inner.solve_finely, inner.working

        self._tilts = bed_load is not None
        if bed_load:
            sliding = shifts_of(level)
            self._moment, self._shifts = bed_load.moment, np.array(list(sliding.values()))
            self._gauge = inner.gauge([model.bed, *sliding])

    def step(self) -> None:
        self._lean()
        self.inner.step()

    def settle(self) -> None:
        self._lean()
        self.inner.settle()

    def _lean(self) -> None:
        if not self._tilts:
            return
        positions, g = self._gauge()[0], self.model.gravity
        along, down = g * math.sin(positions[0]), -g * math.cos(positions[0])
        x, _, z = (self._moment + positions[1:] @ self._shifts).tolist()
        self.inner.pull((along, 0.0, down), self.model.bed, (z * along - x * down) * self.model.mass_scale)
