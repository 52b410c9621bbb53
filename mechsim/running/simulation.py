"""One machine in one engine, for product after product or for one operation after another."""

import gc
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import NamedTuple

import numpy as np

from mechsim.algorithms.product import algorithm_1
from mechsim.engines.globals import GlobalSettings
from mechsim.errors import HalfWayError, InputError, SimulationError
from mechsim.machines import Log, Operation, Processor, stepwise
from mechsim.matrices import Bits, Matrix
from mechsim.running.calls import Call
from mechsim.running.costs import refuse_unless_it_fits
from mechsim.running.listeners import Listener
from mechsim.running.options import Options

_COLLECTOR = GlobalSettings()


def _pausing_collector() -> tuple[Callable[[], None], Callable[[], None]]:
    """Pause the garbage collector, which spends a tenth of a large run searching the model's objects."""
    return gc.disable, gc.enable if gc.isenabled() else gc.disable


class Reading(NamedTuple):
    """One column of a product as the machine showed it, and what it took to get there."""

    bits: Bits
    log: Log


class Simulation(AbstractContextManager["Simulation"]):
    """The machine for A. It is built when it is first needed, and again if it is needed after `close`.

    Hinged, it is built with every entry at 0, and a matrix gets in only by being loaded. Latched, it is
    built with A in it. A `remote` one is left to other computers, and so need not fit in this one.
    Its batches are sized for a B of so many `columns`, or else for a square one.
    """

    def __init__(
        self,
        options: Options,
        a: Matrix,
        listener: Listener | None = None,
        *,
        columns: int = 0,
        remote: bool = False,
    ) -> None:
        self.listener = listener or Listener()
        self.blueprint = blueprint = options.blueprint((*a.bits.shape, columns or a.bits.shape[1]))
        self.columns_interact = options.columns_interact(blueprint)
        self.options = options.with_shortcuts_chosen(blueprint)
        self.a, self.unloaded = a, True
        self._processor: Processor | None = None
        self._counted: Counter[Operation] = Counter()  # in the logs that are finished
        for line in options.warnings(blueprint):
            self.listener.warn(line)
        if options.segments == "latched" and any(
            r.name == blueprint.hold_rule for r in blueprint.broken_rules()
        ):
            self.listener.note("latched segments have no hinges, so this run cannot show that")
        for rule in blueprint.array.rolling_rules if options.wheels == "ideal" else ():
            if not rule.holds:
                self.listener.note(f"ideal wheels hide a problem of this machine: {rule.failure}")
        if not remote:
            refuse_unless_it_fits(self.options, blueprint)

    @property
    def processor(self) -> Processor:
        if not self._processor:
            options, blueprint, a = self.options, self.blueprint, self.a.bits
            latched = options.segments == "latched"
            model = blueprint.build(a if latched else np.zeros_like(a), latched=latched)
            model = blueprint.array.simulated(
                model, bending=options.parts == "elastic", ideal_wheels=options.wheels == "ideal"
            )
            rig = blueprint.rig(model, options.engine, options.schedule)
            with rig.engine.working():
                self._processor, self.unloaded = blueprint.processor(rig), True
            rig.watcher = self.listener.watch(blueprint, self._processor)
        return self._processor

    @property
    def is_built(self) -> bool:
        return self._processor is not None

    def load(self, a: Matrix) -> None:
        """Take a new A. Whatever is asked next begins by loading it, and counts that."""
        if a.bits.shape != self.blueprint.shape:
            built, given = ("×".join(map(str, shape)) for shape in (self.blueprint.shape, a.bits.shape))
            raise InputError(f"{a.name}: is {given}, and this machine was built for {built}")
        if self.options.segments == "latched":
            self.close()
        self.a, self.unloaded = a, True

    def readings(self, b: Bits, first: int = 0, *, more: bool = False) -> Iterator[tuple[int, Reading]]:
        """Multiply A by each column of `b`, and number the readings from `first`. `more` may follow."""
        with self._working() as processor:
            outputs = algorithm_1(
                processor, self.a.bits if self.unloaded else None, b, self.blueprint.batch, more
            )
        for column in range(first, first + b.shape[1]):
            with self._working(f"column {column}: "):
                output, self.unloaded = next(outputs), False
            yield column, Reading(output, self._next_log())

    def make(self, call: Call) -> tuple[Bits | None, Log]:
        """Make one operation, whatever came before it. An unreadable output leaves the machine as it is."""
        processor = stepwise(self.holding_a(), self.blueprint.name)
        with self._working(keep_after=HalfWayError):
            try:
                output = call.make(processor)
            finally:
                log = self._next_log()
        return output, log

    def catch_up(self, vector: Bits) -> None:
        """Set the inputs and axes to `vector`, the previous column of B. Those moves are not counted."""
        self.holding_a()
        with self._working() as processor:
            processor.restore_state(vector)
        processor.rig.next_log()

    def holding_a(self) -> Processor:
        """The processor, once it has loaded any A that was waiting."""
        with self._working() as processor:
            if self.unloaded:
                processor.load_matrix(self.a.bits)
                self.unloaded = False
        return processor

    def counted(self) -> Counter[Operation]:
        """The operations so far, with those of loading an A that was waiting."""
        if self.unloaded:
            self.holding_a()
        return self._counted + (self._processor.rig.log.operations if self._processor else Counter())

    def close(self) -> None:
        if self._processor:
            self._counted += self._processor.rig.log.operations
            self._processor.rig.engine.close()
        self._processor = None

    def __exit__(self, *_: object) -> None:
        self.close()

    def _next_log(self) -> Log:
        self._counted += (log := self.processor.rig.next_log()).operations
        return log

    @contextmanager
    def _working(self, where: str = "", keep_after: type[Exception] | tuple[()] = ()) -> Iterator[Processor]:
        try:
            with _COLLECTOR.changed(*_pausing_collector()), self.processor.rig.engine.working():
                yield self.processor
        except BaseException as error:
            if not isinstance(error, keep_after):
                self.close()  # it stopped in mid-motion, so any further product gets a new machine
            if isinstance(error, MemoryError):
                raise SimulationError("this computer ran out of memory for the machine") from None
            if isinstance(error, SimulationError):
                broken = ", ".join(rule.name for rule in self.options.broken_rules(self.blueprint))
                raise type(error)(f"{where}{error}" + (broken and f" (the design breaks {broken})")) from None
            raise
