"""Runs a machine that stands on a tilting bed, in the bed's own frame.

The bed is a driven joint that bears the inertia and the weight of all that it carries. The machine feels
its angle as a turn of gravity. The inertial forces of the tilting itself are left out.
"""

from collections.abc import Callable

import numpy as np

from mechsim.engines.base import Engine
from mechsim.model import BED, Model, mass_of
from mechsim.model.bed import levelled
from mechsim.model.rotations import vec3


class Tilting:
    def __init__(self, model: Model, start: Callable[[Model], Engine]) -> None:
        level, burden = levelled(model)
        self.model, self.inner = model, start(level)
        inner = self.inner
        self.drive, self.release, self.gauge, self.rest = inner.drive, inner.release, inner.gauge, inner.rest
        self.contacts, self.rays, self.pull, self.close = inner.contacts, inner.rays, inner.pull, inner.close
        self.brace = inner.brace

        # What slides on the bed shifts its balance.
        sliding = {name: parts for name, parts in level.assemblies().items() if _slides(level, name)}
        self._shifts = np.array(
            [
                np.multiply(ps[0].joint.axis, sum(mass_of(p.shapes).kilograms for p in ps))
                for ps in sliding.values()
            ]
        )
        self._moment = burden.moment
        self._gauge = inner.gauge([BED, *sliding])

    def step(self) -> None:
        angle, *slid = self._gauge()[0]
        gravity = self.model.gravity * np.array([np.sin(angle), 0, -np.cos(angle)])
        x, _, z = (self._moment + slid @ self._shifts) * self.model.mass_scale
        self.inner.pull(vec3(gravity), BED, z * gravity[0] - x * gravity[2])
        self.inner.step()


def _slides(model: Model, name: str) -> bool:
    return model.named[name].moves and model.named[name].joint.type == "prismatic"
