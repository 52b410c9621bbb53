"""One machine standing in one engine."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechsim.algorithms.product import algorithm_1, times_columns
from mechsim.engines import start_engine
from mechsim.errors import SimulationError
from mechsim.machines import Blueprint, Log, Rig
from mechsim.matrices import Bits
from mechsim.running.calls import Call
from mechsim.running.costs import refuse_unless_it_fits
from mechsim.running.options import Options


class Reading(NamedTuple):
    """One column of a product as the machine showed it, and what it took to get there."""

    bits: Bits
    log: Log


class Simulation:
    """Hinged, it is built with every entry at 0, and a matrix gets in only by being loaded.

    Latched, it is built for `a` and can hold no other.
    """

    def __init__(self, options: Options, blueprint: Blueprint, a: Bits) -> None:
        refuse_unless_it_fits(options, blueprint)
        latched = options.latches(blueprint)
        model = blueprint.build(a if latched else np.zeros_like(a), latched=latched)
        model = blueprint.simulated(model, bending=options.parts == "elastic")
        self.rig = Rig(start_engine(options.engine, model), options.schedule)
        with self.rig.engine.working():
            self.processor = blueprint.processor(self.rig)

    def catch_up(self, a: Bits, vector: Bits) -> None:
        """Take over from a copy that holds `a` and has just multiplied it by `vector`, uncounted."""
        with self.rig.engine.working():
            self.processor.load_matrix(a)
            self.processor.restore_state(vector)
        self.rig.next_log()

    def readings(self, a: Bits | None, b: Bits, first: int = 0) -> Iterator[Reading]:
        """Load `a`, unless the machine is to keep the matrix it has, and multiply by each column of `b`."""
        outputs = times_columns(self.processor, b) if a is None else algorithm_1(self.processor, a, b)
        for column in range(first, first + b.shape[1]):
            try:
                with self.rig.engine.working():
                    output = next(outputs)
            except SimulationError as error:
                raise type(error)(f"column {column}: {error}") from None
            yield Reading(output, self.rig.next_log())

    def make(self, call: Call) -> Bits | None:
        with self.rig.engine.working():
            return call.make(self.processor)

    def close(self) -> None:
        self.rig.engine.close()
