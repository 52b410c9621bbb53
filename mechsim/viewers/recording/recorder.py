"""The engine's own motion, sampled as a machine works. Recording only reads, and changes no result."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from mechsim.errors import HalfWayError, InputError, SimulationError
from mechsim.machines import Beam, Block, Blueprint, Operation, Processor, Roles, Watcher
from mechsim.matrices import Bits, Matrix
from mechsim.model import Floats, Model
from mechsim.running.calls import Call
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.products import run_product
from mechsim.running.run import Run
from mechsim.running.simulation import Simulation

if TYPE_CHECKING:
    from mechsim.viewers.recording.graph_story import GraphStory

INTERVAL = 0.008  # simulated seconds between frames
MOST_FRAMES = 30_000
MOST_POSITIONS = 12_000_000  # frames times parts: about 100 MB, and a 34×34 product
_FRAMES_PER_STEP = 16  # of a parallel step, on average


class Frame(NamedTuple):
    """The machine at one instant."""

    seconds: float  # simulated
    joints: Floats  # (parts,) in the model's order
    operation: Operation | None  # None before the first
    column: int | None  # of B; None while A is loaded
    operations: int  # counted so far
    blocks: tuple[Block, ...]
    beams: tuple[Beam, ...]
    matrix: Bits  # A, as the machine was last told to hold it
    shown: int  # how many outputs have been asked for
    closing: bool = False  # the last frame of its operation


@dataclass
class Recording:
    options: Options
    blueprint: Blueprint
    model: Model
    a: Matrix
    b: Matrix
    frames: list[Frame] = field(default_factory=list)
    end: Run | SimulationError | str | None = None  # a text closes a sequence of calls; None while at work
    story: "GraphStory | None" = None  # the graph problem that this product is part of

    @property
    def roles(self) -> Roles:
        return self.blueprint.roles


class Recorder(Listener, Watcher):
    """Listens to one product, and forwards each event to `listener`. `a` and `b` must be matched."""

    def __init__(
        self,
        options: Options,
        a: Matrix,
        b: Matrix,
        listener: Listener,
        *,
        keep: bool = True,
        story: "GraphStory | None" = None,
    ) -> None:
        if keep:
            check_length(options, a, b)
        self.on_frame: Callable[[Recording, Frame], object] = lambda *_: None
        self._run, self._listener, self._keep = (options, a, b), listener, keep
        self._story = story
        self._operation: Operation | None = None
        self._open = False  # an operation is under way
        self._steps = self._operations = self._shown = 0
        self._matrix = a.bits

    def run(self) -> Recording:
        """Multiply. A machine that cannot finish still leaves a recording, which ends in its error."""
        end: Run | SimulationError
        try:
            end = run_product(*self._run, self)
        except SimulationError as error:
            if self._operation is None:
                raise
            end = error
        self.recording.end = end
        return self.recording

    def run_calls(self, calls: Sequence[Call]) -> Recording:
        """Make the calls on a new machine. B has the vector that stands at each report."""
        options, a, _ = self._run
        end: SimulationError | str
        with Simulation(options, a, self) as simulation:
            try:
                for call in calls:
                    self._make(simulation, call)
                end = f"Done, after {self._operations:,} operations."
            except SimulationError as error:
                end = error
        self.recording.end = end
        return self.recording

    def warn(self, text: str) -> None:
        self._listener.warn(text)

    def note(self, text: str) -> None:
        self._listener.note(text)

    def progress(self, done: int, total: int) -> None:
        if done:
            self._close_operation()
        self._listener.progress(done, total)

    def watch(self, blueprint: Blueprint, processor: Processor) -> Watcher:
        options, a, b = self._run
        model = processor.rig.model
        self.recording = Recording(options, blueprint, model, a, b, story=self._story)
        self._processor = processor
        self._joints = np.array([part.joint.start for part in model.parts])
        self._moving = np.array([part.moves for part in model.parts])
        self._gauge = processor.rig.engine.gauge([part.name for part in model.parts if part.moves])
        index = {name: number for number, name in enumerate(model.named)}
        mimics = {n: part.joint.mimics for n, part in enumerate(model.parts) if part.joint.mimics}
        self._mimics, self._mimicked = list(mimics), [index[leader] for leader, _ in mimics.values()]
        self._ratios = np.array([ratio for _, ratio in mimics.values()])
        self._every = max(1, round(INTERVAL * blueprint.legend.pace / model.timestep))
        self._take(closing=True)
        return self

    def began(self, operation: Operation, number: int) -> None:
        if operation is not self._operation:
            self._close_operation()
        self._operation, self._open = operation, True
        self._operations += number
        if operation is Operation.REPORT_OUTPUT:  # it takes no time, and may be the last thing that happens
            self._shown += 1
            self._close_operation()

    def _make(self, simulation: Simulation, call: Call) -> None:
        if call.operation is Operation.LOAD_MATRIX:
            assert call.bits is not None
            self._matrix = call.bits
            simulation.load(Matrix(call.bits))
            simulation.holding_a()
        else:
            simulation.holding_a()
            with suppress(HalfWayError):  # whoever made the calls went on after it
                simulation.make(call)
        self._close_operation()

    def stepped(self) -> None:
        self._steps += 1
        if self._steps % self._every == 0:
            self._take(closing=False)

    def _close_operation(self) -> None:
        if self._open:
            self._take(closing=True)

    def _take(self, *, closing: bool) -> None:
        self._open = not closing
        joints = self._joints.copy()
        joints[self._moving] = self._gauge()[0]
        joints[self._mimics] = joints[self._mimicked] * self._ratios
        testing = self._operation in (Operation.EVALUATE_ROWS, Operation.REPORT_OUTPUT)
        past = self._operation in (Operation.REPORT_OUTPUT, Operation.RESET_OUTPUT) and self._shown > 0
        frame = Frame(
            seconds=self._steps * self.recording.model.timestep,
            joints=joints,
            operation=self._operation,
            column=None if self._operation in (None, Operation.LOAD_MATRIX) else self._shown - past,
            operations=self._operations,
            blocks=tuple(self._processor.blocks()) if testing else (),
            beams=tuple(self._processor.beams()) if testing else (),
            matrix=self._matrix,
            shown=self._shown,
            closing=closing,
        )
        if self._keep:
            self.recording.frames.append(frame)
            _check(len(self.recording.frames) // 2, len(joints))  # slow drives can outrun the estimate
        self.on_frame(self.recording, frame)


def record(options: Options, a: Matrix, b: Matrix) -> Recording:
    """Multiply `a` by `b`, which must be matched, and record the run."""
    return Recorder(options, a, b, Listener()).run()


def record_again(
    options: Options, a: Matrix, b: Matrix, product: Bits, story: "GraphStory | None" = None
) -> Recording:
    """Repeat a run that gave `product`, and record it."""
    recording = Recorder(options, a, b, Listener(), story=story).run()
    if not (isinstance(recording.end, Run) and np.array_equal(recording.end.product, product)):
        raise SimulationError("a newly built machine did not repeat this product")
    return recording


def record_calls(options: Options, calls: Sequence[Call], a: Matrix) -> Recording:
    """Record calls on a machine that is built for `a`. The first call loads it."""
    vectors, vector, waiting = [], np.zeros(a.bits.shape[1], dtype=bool), False
    for operation, bits in calls:
        vector = bits if operation is Operation.READ_VECTOR and bits is not None else vector
        if operation is Operation.REPORT_OUTPUT:
            vectors.append(vector)
        waiting = operation is not Operation.REPORT_OUTPUT and (
            waiting or operation is not Operation.RESET_OUTPUT
        )
    b = Matrix(np.column_stack([*vectors, vector] if waiting or not vectors else vectors), a.column_labels)
    return Recorder(replace(options, segments="hinged"), a, b, Listener()).run_calls(calls)


def check_length(options: Options, a: Matrix, b: Matrix) -> None:
    """Refuse, before it starts, a run that would be too long to record."""
    m, k, ones = len(a.bits), len(b.bits), int(a.bits.sum())
    parts = m * k + 7 * m + 4 * k

    def frames(columns: int, schedule: str) -> int:
        steps = k + 7 * columns if schedule == "parallel" else ones + columns * (2 * m + k + 2)
        return steps * _FRAMES_PER_STEP

    ways = {
        "fewer columns of B": frames(1, options.schedule),
        "the parallel schedule": frames(b.bits.shape[1], "parallel"),
    }
    advice = [way for way, needed in ways.items() if needed <= _most_frames(parts)]
    _check(frames(b.bits.shape[1], options.schedule), parts, " or ".join([*advice, "a smaller A"]))


def _most_frames(parts: int) -> int:
    return min(MOST_FRAMES, MOST_POSITIONS // parts)


def _check(frames: int, parts: int, advice: str = "quicker drives or a smaller product") -> None:
    if frames > (most := _most_frames(parts)):
        raise InputError(
            f"this run is too long to record: it needs about {frames:,} frames, and {most:,} fit for a "
            f"machine of this size. Use {advice}"
        )
