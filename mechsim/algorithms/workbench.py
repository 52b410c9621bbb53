"""Keeps one machine for product after product. The command line and the public API both work through it."""

from collections.abc import Callable
from typing import Self

from mechsim.algorithms.result import Result, conclude
from mechsim.algorithms.setup import Setup
from mechsim.algorithms.simulation import Simulation
from mechsim.errors import InputError, SimulationError
from mechsim.machines import Blueprint, Processor, Watcher
from mechsim.matrices import Matrix, conform


class Listener:
    """Hears how a run is going. This one ignores it."""

    def note(self, text: str) -> None:
        """Something about the input or the run that the user should know."""

    def warn(self, text: str) -> None:
        """A design rule is broken."""

    def progress(self, done: int, total: int) -> None:
        """So many columns of B are finished."""

    def watch(self, blueprint: Blueprint, processor: Processor) -> Watcher:
        """The machine is built, and about to work. What is returned sees each step."""
        return Watcher()


class Workbench:
    def __init__(self, setup: Setup, a: Matrix, listener: Listener | None = None) -> None:
        self.setup = setup
        self.blueprint = setup.blueprint(a.bits.shape)
        self._listener = listener or Listener()
        self._simulation: Simulation | None = None
        self.load(a)
        for rule in self.blueprint.broken_rules():
            self._listener.warn(rule.warning())

    def load(self, a: Matrix) -> None:
        """Take a new A. The next product begins by loading it, and counts that."""
        if a.bits.shape != self.blueprint.shape:
            built, given = ("×".join(map(str, shape)) for shape in (self.blueprint.shape, a.bits.shape))
            raise InputError(f"{a.name}: is {given}, and this machine was built for {built}")
        self._a, self._loaded = a, False

    def multiply(self, b: Matrix) -> Result:
        """`b` has a row for each column of A, in the same order."""
        total, readings = b.bits.shape[1], []
        self._listener.progress(0, total)
        try:
            self._simulation = self._simulation or Simulation(self.setup, self.blueprint)
            self._simulation.rig.watcher = self._listener.watch(self.blueprint, self._simulation.processor)
            for reading in self._simulation.readings(None if self._loaded else self._a.bits, b.bits):
                readings.append(reading)
                self._listener.progress(len(readings), total)
        except BaseException as error:
            self.close()  # it stopped in mid-motion, so any further product gets a new machine
            broken = ", ".join(rule.name for rule in self.blueprint.broken_rules())
            if isinstance(error, SimulationError) and broken:
                raise SimulationError(f"{error} (the design breaks {broken})") from None
            raise
        self._loaded = True
        return conclude(self.setup, self.blueprint, self._a, b, readings)

    def close(self) -> None:
        if self._simulation:
            self._simulation.close()
        self._simulation, self._loaded = None, False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def matched(a: Matrix, b: Matrix, tell: Callable[[str], None]) -> tuple[Matrix, Matrix]:
    """A and B made to fit each other, after telling each of their notes once."""
    a, b = conform(a, b)
    for note in dict.fromkeys(a.notes + b.notes):
        tell(note)
    return a, b


def multiply_once(setup: Setup, a: Matrix, b: Matrix, listener: Listener) -> Result:
    a, b = matched(a, b, listener.note)
    with Workbench(setup, a, listener) as bench:
        return bench.multiply(b)
