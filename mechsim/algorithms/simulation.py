"""One machine standing in one engine."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechsim.algorithms.product import algorithm_1, times_columns
from mechsim.algorithms.setup import Setup
from mechsim.engines import start_engine
from mechsim.errors import SimulationError
from mechsim.machines import Blueprint, Page, Rig
from mechsim.matrices import Bits


class Reading(NamedTuple):
    """One column of a product as the machine showed it, and what it took to get there."""

    bits: Bits
    page: Page


class Simulation:
    """Built with every entry at 0: a matrix gets in only by being loaded."""

    def __init__(self, setup: Setup, blueprint: Blueprint) -> None:
        model = blueprint.build(np.zeros(blueprint.shape, dtype=bool))
        self.rig = Rig(start_engine(setup.engine, model), setup.schedule)
        self.processor = blueprint.processor(self.rig)

    def readings(self, a: Bits | None, b: Bits) -> Iterator[Reading]:
        """Load `a`, unless the machine is to keep the matrix it has, and multiply by each column of `b`."""
        outputs = times_columns(self.processor, b) if a is None else algorithm_1(self.processor, a, b)
        for column in range(b.shape[1]):
            try:
                yield Reading(next(outputs), self.rig.turn_page())
            except SimulationError as error:
                raise SimulationError(f"column {column}: {error}") from None

    def close(self) -> None:
        self.rig.engine.close()
