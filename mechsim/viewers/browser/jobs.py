"""What the viewer is asked to simulate, and the thread that does it."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from mechsim.errors import InputError, MechsimError, unknown
from mechsim.matrices import Matrix
from mechsim.matrices.graphs import as_graph
from mechsim.running import graphs
from mechsim.running.listeners import Listener
from mechsim.running.options import Options, shape_of
from mechsim.scenarios import PROBLEMS, Scenario
from mechsim.viewers.recording.graph_story import worth_watching
from mechsim.viewers.recording.recorder import Frame, Recorder, Recording, check_length
from mechsim.workers import ONE_PROCESS


@dataclass(frozen=True)
class Job:
    """A run that can be recorded: making one that cannot raises InputError. `a` and `b` are matched.

    In a graph problem `a` is the graph, and `b` is not used.
    """

    options: Options
    a: Matrix
    b: Matrix
    problem: str = "product"
    source: int = 0  # the node that "reach" starts from

    def __post_init__(self) -> None:
        if self.problem not in PROBLEMS:
            raise unknown("problem", self.problem, PROBLEMS)
        check_length(self.options, *self.factors())
        self.options.blueprint(shape_of(*self.factors()))

    @classmethod
    def of(cls, scenario: Scenario, options: Options) -> Self:
        return cls(options, scenario.a, scenario.b, scenario.problem, scenario.source)

    def factors(self) -> tuple[Matrix, Matrix]:
        """A and B, as far as they are known before the machine has run."""
        if self.problem == "product":
            return self.a, self.b
        graph = as_graph(replace(self.a, name=self.a.name or "A"))
        edges, size = graph.matrix.bits, len(graph.nodes)
        nodes = np.eye(size, dtype=bool)
        if self.problem == "closure":
            return graph.like(edges), graph.like(edges | nodes)
        if self.problem == "reach":
            if self.source not in range(size):
                raise InputError(f"the graph has no node {self.source}; its nodes are 0 to {size - 1}")
            return graph.like(edges.T), Matrix(nodes[:, [self.source]], graph.matrix.row_labels)
        if (edges != edges.T).any():
            raise InputError("triangles are of an undirected graph; --undirected takes each edge both ways")
        one, other = np.nonzero(np.triu(edges, 1))
        if not len(one):
            raise InputError("the graph has no edge, so there is no product to show")
        return graph.like(~edges | nodes), Matrix(nodes[:, one] | nodes[:, other], graph.matrix.row_labels)

    def flipped(self, name: str, row: int, column: int) -> Self:
        """With one bit of "A" or "B" the other way. In a graph problem, that is an edge."""
        if name != "A" and self.problem != "product":
            raise InputError("a graph problem makes its own B; click a cell of A to add or remove an edge")
        matrix = self.a if name == "A" else self.b
        bits = matrix.bits.copy()
        if row not in range(bits.shape[0]) or column not in range(bits.shape[1]):
            raise InputError(f"{name} has no cell {row},{column}")
        if self.problem == "reach":  # the machine holds the graph transposed
            row, column = column, row
        bits[row, column] ^= True
        if self.problem == "triangles":
            bits[column, row] = bits[row, column]
        matrix = replace(matrix, bits=bits)
        return replace(self, a=matrix) if name == "A" else replace(self, b=matrix)

    def with_faults(self, *faults: str) -> Self:
        return replace(self, options=replace(self.options, faults=tuple(dict.fromkeys(faults))))

    def with_value(self, key: str, value: str) -> Self:
        return replace(self, options=self.options.overlaid(settings={key: value}))


class _Cancelled(Exception):
    """Nobody is waiting for this run any more."""


class BackgroundRun:
    """Records a job in the background. Its recording can be watched while it grows."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.recording: Recording | None = None  # from its first frame on
        self.failure = ""  # why the recording will never be finished
        self.progress = 0.0  # from 0 to 1
        self._cancelled = False
        self._thread = threading.Thread(target=self._work)
        self._thread.start()

    def cancel(self) -> None:
        self._cancelled = True

    def wait(self) -> None:
        self._thread.join()

    def _work(self) -> None:
        try:
            self._record()
        except _Cancelled:
            pass
        except MechsimError as error:
            self.failure = str(error)
        except Exception as error:  # or the page would wait for ever
            self.failure = f"the simulation failed: {error!r}"

    def _record(self) -> None:
        job, listener, story = self.job, _Progress(self._advance), None
        a, b = job.a, job.b
        if job.problem != "product":
            run, story = worth_watching(_solve(job, listener))
            a, b = run.a, run.b

        def publish(recording: Recording, _: Frame) -> None:
            recording.story = story
            self.recording = recording
            self._advance(self.progress)

        recorder = Recorder(job.options, a, b, listener)
        recorder.on_frame = publish
        recorder.run()

    def _advance(self, share: float) -> None:
        if self._cancelled:
            raise _Cancelled
        self.progress = share


def _solve(job: Job, listener: Listener) -> graphs.Solution:
    graph = as_graph(job.a)
    if job.problem == "reach":
        return graphs.reach(job.options, graph, graph.nodes[job.source], listener)
    if job.problem == "closure":
        return graphs.closure(job.options, graph, listener, ONE_PROCESS, reflexive=False)
    return graphs.triangles(job.options, graph, listener, ONE_PROCESS)


class _Progress(Listener):
    def __init__(self, advance: Callable[[float], None]) -> None:
        self._advance = advance

    def progress(self, done: int, total: int) -> None:
        self._advance(done / total)
