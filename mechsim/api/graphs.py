"""Graph problems."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, Unpack

from mechsim.api.notes import listening
from mechsim.api.options import ParallelOptions, RunOptions, document_options, parse_options
from mechsim.api.outputs import Reported, checked_path
from mechsim.api.products import Result, public
from mechsim.api.reading import reads_files
from mechsim.api.replays import Replay, Watch
from mechsim.errors import InputError
from mechsim.files import StrPath
from mechsim.matrices import write_matrix
from mechsim.matrices.graphs import Graph, as_graph
from mechsim.running import graphs
from mechsim.running.columns import resumable
from mechsim.running.listeners import Listener
from mechsim.viewers.recording.graph_recording import record_solution
from mechsim.viewers.recording.graph_story import worth_watching


@dataclass(frozen=True, eq=False)
class GraphResult(Reported):
    """A graph problem's answer, and what all its products cost. A notebook shows one of them as a replay."""

    answer: Any
    correct: bool  # the answer, and every product on the way
    answer_correct: bool = field(repr=False)
    nodes: list[Hashable] = field(repr=False)
    explanations: list[str] = field(repr=False)
    operations: dict[str, int]
    parallel_steps: int
    simulated_seconds: float
    work_joules: float
    events: list[dict[str, Any]] = field(repr=False)
    products: list[Result] = field(repr=False)
    _solution: graphs.Solution = field(repr=False)

    @property
    def report(self) -> dict[str, Any]:
        """The same facts as plain values, as `--report` writes them."""
        return self._solution.report

    def save(self, path: StrPath) -> None:
        """Write a closure with its nodes' names, in the format that the name's ending says."""
        if self._solution.problem != "closure":
            raise InputError(f"the answer of {self._solution.problem} is no matrix; save_report keeps it")
        write_matrix(self._solution.graph.like(self.answer), checked_path("output", path))

    def save_replay(self, path: StrPath) -> None:
        """Write a replay of one product: the first that was wrong, or else the last."""
        self._replay.save(path)

    def save_video(self, path: StrPath) -> None:
        """Render that product as a .gif or an .mp4."""
        self._replay.save_video(path)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_replay"}

    @cached_property
    def _replay(self) -> Replay:
        _, story = worth_watching(self._solution)
        return Replay(partial(record_solution, self._solution), f"{story.answer}\n")

    def _repr_html_(self) -> str | None:
        return self._replay._repr_html_() if self.products else None


@reads_files("G")
@document_options(RunOptions)
def reach(
    G: Any, source: Hashable, *, undirected: bool = False, **options: Unpack[RunOptions]
) -> GraphResult:
    """Search G breadth first on one machine. The answer maps each node that is reached to its distance.

    G is a NetworkX graph, an adjacency matrix or a file's path. `undirected` takes each edge both ways.
    """
    with listening() as listener, resumable(listener):
        chosen, _ = parse_options(options, RunOptions, listener)
        return _public(graphs.reach(chosen, _graph(G, undirected, listener), source, listener))


@reads_files("G")
@document_options(ParallelOptions)
def closure(
    G: Any, *, reflexive: bool = False, undirected: bool = False, **options: Unpack[ParallelOptions]
) -> GraphResult:
    """The answer is a Boolean array over `nodes`, true where a path of one edge or more leads from i to j.

    G is as for `reach`. `reflexive` adds the diagonal.
    """
    with listening() as listener, resumable(listener):
        chosen, parallelism = parse_options(options, ParallelOptions, listener)
        graph = _graph(G, undirected, listener)
        return _public(graphs.closure(chosen, graph, listener, parallelism, reflexive=bool(reflexive)))


@reads_files("G")
@document_options(ParallelOptions)
def triangles(G: Any, *, undirected: bool = False, **options: Unpack[ParallelOptions]) -> GraphResult:
    """The answer lists each triangle of an undirected graph once, as a tuple of its nodes.

    G is as for `reach`, and must have each edge both ways.
    """
    with listening() as listener, resumable(listener):
        chosen, parallelism = parse_options(options, ParallelOptions, listener)
        return _public(graphs.triangles(chosen, _graph(G, undirected, listener), listener, parallelism))


def show_again(result: GraphResult, watch: Watch) -> None:
    """Repeat the product that is best worth watching, for the viewers alone."""
    run, story = worth_watching(result._solution)
    watch.multiply(result._solution.options, run.a, run.b, Listener())
    if watch.replay:
        watch.replay._record().story = story


def _graph(G: Any, undirected: bool, listener: Listener) -> Graph:
    graph = as_graph(G)
    for note in graph.matrix.notes:
        listener.note(note)
    return graph.both_ways() if undirected else graph


def _public(solution: graphs.Solution) -> GraphResult:
    return GraphResult(
        solution.answer,
        answer_correct=solution.agrees,
        nodes=list(solution.graph.nodes),
        products=[public(result, solution.options, a, b) for a, b, result in solution.runs],
        _solution=solution,
        **solution.facts,
    )
