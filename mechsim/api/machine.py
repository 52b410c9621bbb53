"""One machine that stays built."""

import threading
import weakref
from dataclasses import replace
from functools import partial
from typing import Any, NoReturn, Self, Unpack

from mechsim.api.notes import listening
from mechsim.api.options import MachineOptions, parse_options, with_options
from mechsim.api.replays import Replay
from mechsim.api.result import Result, result_of
from mechsim.errors import InputError
from mechsim.files import StrPath
from mechsim.machines import Operation
from mechsim.matrices import A_LIMITS, B_LIMITS, Bits, Matrix, as_matrix, conform
from mechsim.running.calls import Call, calls_for_product
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.run import Run, with_total
from mechsim.running.simulation import Simulation
from mechsim.viewers.recording.recorder import Recording, record_calls

_MOST_CALLS = 2000  # that are kept for a replay, which could not hold more


class Machine:
    """One machine that stays built, for product after product or for the paper's operations one by one.

    The operations may come in any order, and do what the real machine would. Calls from several threads
    take turns.

    >>> with Machine([[1, 0], [1, 1]]) as machine:
    ...     machine.read_vector([0, 1])
    ...     machine.activate_columns()
    ...     machine.evaluate_rows()
    ...     machine.report_output().tolist()
    [False, True]
    """

    @with_options("A")
    def __init__(self, A: Any, **options: Unpack[MachineOptions]) -> None:
        """Build a machine for matrices of A's shape, and give it A to load."""
        self._first_a = as_matrix(A, "A", limits=A_LIMITS)
        with listening() as listener:
            self._simulation = Simulation(parse_options(options, listener)[0], self._first_a, listener)
        self._simulation.listener = Listener()
        self._lock = threading.RLock()
        self._calls: list[Call] = []
        self._events: list[dict[str, Any]] = []
        self._in_order = True  # since it was built, it has made whole products alone
        weakref.finalize(self, self._simulation.close)

    def load(self, A: Any) -> None:
        """Take another A of the same shape. It is loaded, and counted, before whatever is asked next."""
        a = as_matrix(A, "A", limits=A_LIMITS)
        with self._lock:
            self._simulation.load(a)

    def read_vector(self, v: Any) -> None:
        """Set the inputs to a vector, which has an entry for each column of A."""
        with self._lock, listening() as listener:
            b = self._fitted(as_matrix(v, "v", limits=B_LIMITS), listener)
            if b.bits.shape[1] != 1:
                raise InputError(f"v: has {b.bits.shape[1]} columns, and the inputs hold one vector")
            self._make(Call(Operation.READ_VECTOR, b.bits[:, 0]))

    def activate_columns(self) -> None:
        """Make each column active or not, as its input says."""
        self._make(Call(Operation.ACTIVATE_COLUMNS))

    def evaluate_rows(self) -> None:
        """Push the ladders, tilt the bed or light the lamps, so that each row sets its output."""
        self._make(Call(Operation.EVALUATE_ROWS))

    def report_output(self) -> Bits:
        """What the outputs show, as a Boolean array. One that shows neither 0 nor 1 is a SimulationError."""
        output = self._make(Call(Operation.REPORT_OUTPUT))
        assert output is not None
        return output

    def reset_output(self) -> None:
        """Bring the rows home, and every output back to 1."""
        self._make(Call(Operation.RESET_OUTPUT))

    def multiply(self, B: Any) -> Result:
        """A·B. As in the paper, the outputs must have been reset: a switch that still shows 0 stays at 0."""
        with self._lock, listening() as listener:
            b = self._fitted(as_matrix(B, "B", limits=B_LIMITS), listener)
            self._keep(*calls_for_product(b.bits[:, :_MOST_CALLS]))
            simulation, total, readings = self._simulation, b.bits.shape[1], []
            listener.progress(0, total)
            for column, reading in simulation.readings(b.bits):
                readings.append(reading)
                listener.progress(column + 1, total)
            return result_of(Run(simulation.options, simulation.blueprint, simulation.a, b, readings), B)

    @property
    def operations(self) -> dict[str, int]:
        """The operations so far by kind, with their `total`."""
        with self._lock:
            if self._simulation.unloaded:
                self._keep()
            return with_total(self._simulation.counted())

    @property
    def events(self) -> list[dict[str, Any]]:
        """The stalls and droops of the single operations so far. A product's are in its result."""
        return list(self._events)

    def replay(self) -> Replay:
        """A replay of all this machine's calls since it was built.

        A new machine repeats them to record it.
        """
        with self._lock:
            options, calls, a = self._simulation.options, self._calls + self._loading(), self._first_a
        return Replay([partial(_record, options, calls, a)])

    def save_replay(self, path: StrPath) -> None:
        """Write `replay()` as an .html file that plays in any browser, offline."""
        self.replay().save(path)

    def restart(self) -> None:
        """Go on with a newly built machine that holds the same A, whatever state this one was left in."""
        with self._lock:
            self.close()
            self._events = []

    def close(self) -> None:
        """Free the engine. A later call would build the machine anew."""
        with self._lock:
            self._simulation.close()
            self._calls = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._simulation.close()  # but its calls are kept, so that a replay can still be made

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "a Machine cannot be copied or pickled, since its state is the engine's; build another"
        )

    def _fitted(self, b: Matrix, listener: Listener) -> Matrix:
        held = self._simulation.a
        a, b = conform(held, b)
        listener.tell_notes(a, b)
        if a.bits.shape != held.bits.shape:
            raise InputError(f"{b.name}: has nodes that this machine has no columns for")
        self._simulation.a = replace(held, notes=())  # they have been told
        return b

    def _make(self, call: Call) -> Bits | None:
        with self._lock:
            self._keep(call)
            self._in_order = False
            output, log = self._simulation.make(call)
            self._events += [event.as_json() | {"operation": call.operation.value} for event in log.events]
            return output

    def _keep(self, *calls: Call) -> None:
        simulation = self._simulation
        if not simulation.is_built:
            # A replay runs on one machine. It goes on only if a new one could not be told from the last.
            is_product = len(calls) != 1
            if simulation.columns_interact or not (self._in_order and is_product):
                self._calls = []
            self._in_order = True
        if len(self._calls) <= _MOST_CALLS:
            self._calls += [*self._loading(), *calls]

    def _loading(self) -> list[Call]:
        """The call that loads A, if that comes before whatever is asked next."""
        needed = self._simulation.unloaded or not self._calls
        return [Call(Operation.LOAD_MATRIX, self._simulation.a.bits)] if needed else []


def _record(options: Options, calls: list[Call], a: Matrix) -> Recording:
    if len(calls) > _MOST_CALLS:
        raise InputError(f"this machine has made over {_MOST_CALLS:,} calls, which is too many to record")
    return record_calls(options, calls, a)
