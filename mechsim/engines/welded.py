"""Stands between a machine and an engine, so that the engine gets only parts that move or touch."""

from collections.abc import Callable, Sequence

import numpy as np

from mechsim.engines.base import Contact, Engine, Gauge
from mechsim.model import Floats, Model
from mechsim.model.welding import bodies_after_welding, welded


class Welded:
    """Locked parts are answered for here: they ignore their drives, and stay where they start."""

    def __init__(self, model: Model, start: Callable[[Model], Engine]) -> None:
        self.model = model
        self.inner = inner = start(welded(model))
        self.step, self.rest, self.pull, self.close = inner.step, inner.rest, inner.pull, inner.close
        self.settle, self.working = inner.settle, inner.working
        self.solve_finely, self._bodies = inner.solve_finely, bodies_after_welding(model)

    def drive(self, part: str, target: float, effort: float, speed: float) -> None:
        if not (joint := self.model.named[part].joint).locked:
            self.inner.drive(part, target, effort + joint.effort_error, speed)

    def release(self, part: str) -> None:
        if self.model.named[part].moves:
            self.inner.release(part)

    def contacts(self, part: str) -> list[Contact]:
        return self.inner.contacts(self._bodies[part])

    def gauge(self, parts: Sequence[str]) -> Gauge:
        moving = [slot for slot, part in enumerate(parts) if self.model.named[part].moves]
        gauge = self.inner.gauge([parts[slot] for slot in moving])
        if len(moving) == len(parts):
            return gauge
        starts = np.array([self.model.named[part].joint.start for part in parts])

        def read() -> tuple[Floats, Floats]:
            positions, efforts = starts.copy(), np.zeros(len(parts))
            positions[moving], efforts[moving] = gauge()
            return positions, efforts

        return read
