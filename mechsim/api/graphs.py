"""Graph problems."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, Unpack

import numpy as np

from mechsim.api.notes import listening
from mechsim.api.options import MachineOptions, ProductOptions, parse_options, with_options
from mechsim.api.outputs import Reported, checked_path
from mechsim.api.replays import Replay, Replayable, Watch
from mechsim.api.result import Result, result_of
from mechsim.errors import InputError
from mechsim.files import StrPath
from mechsim.machines import Operation
from mechsim.matrices import write_matrix
from mechsim.matrices.graphs import Graph, as_graph
from mechsim.running import graphs
from mechsim.running.columns import resumable
from mechsim.running.listeners import Listener
from mechsim.running.reports import heading
from mechsim.running.run import Run
from mechsim.viewers.recording.graph_story import stories
from mechsim.viewers.recording.recorder import record_again

_SUMMED = "parallel_steps", "simulated_seconds", "work_joules"


@dataclass(frozen=True, eq=False)
class GraphResult(Reported, Replayable):
    """A graph problem's answer and costs. Its replay shows every product."""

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
        solution = self._solution
        keys = "correct", "explanations", "operations", *_SUMMED, "events"
        return {
            **heading(solution.runs[0].options if solution.runs else solution.options),
            "problem": solution.problem,
            "nodes": list(map(_label, self.nodes)),
            "answer": _plain(self.answer),
            **{key: getattr(self, key) for key in keys},
            "resumed_columns": sum(run.resumed for run in solution.runs),
            "products": [product.report for product in self.products],
        }

    def save(self, path: StrPath) -> None:
        """Write a closure with its nodes' names, in the format that the name's ending says."""
        if self._solution.problem != "closure":
            raise InputError(f"the answer of {self._solution.problem} is no matrix; save_report keeps it")
        write_matrix(self._solution.graph.like(self.answer), checked_path("output", path))

    @cached_property
    def _replay(self) -> Replay:
        runs, told = self._solution.runs, stories(self._solution)
        records = [
            partial(record_again, run.options, run.a, run.b, run.product, story)
            for run, story in zip(runs, told, strict=True)
        ]
        return Replay(records, f"{told[0].answer}\n")

    def _repr_html_(self) -> str | None:
        return self._replay._repr_html_() if self.products else None


@with_options("G", graph=True)
def reach(
    G: Any, source: Hashable, *, undirected: bool = False, **options: Unpack[MachineOptions]
) -> GraphResult:
    """Search G breadth first on one machine. The answer maps each node that is reached to its distance.

    G is a NetworkX graph, a list of pairs, a DataFrame of edges, an adjacency matrix or a file's path.
    `undirected` takes each edge both ways.
    """
    with listening() as listener, resumable(listener):
        chosen, _ = parse_options(options, listener)
        return _result_of(graphs.reach(chosen, graph_of(G, undirected, listener), source, listener))


@with_options("G", graph=True)
def closure(
    G: Any, *, reflexive: bool = False, undirected: bool = False, **options: Unpack[ProductOptions]
) -> GraphResult:
    """The answer is a Boolean array over `nodes`, true where a path of one edge or more leads from i to j.

    G is as for `reach`. `reflexive` adds the diagonal.
    """
    with listening() as listener, resumable(listener):
        chosen, parallelism = parse_options(options, listener)
        graph = graph_of(G, undirected, listener)
        return _result_of(graphs.closure(chosen, graph, listener, parallelism, reflexive=bool(reflexive)))


@with_options("G", graph=True)
def triangles(G: Any, *, undirected: bool = False, **options: Unpack[ProductOptions]) -> GraphResult:
    """The answer lists each triangle of an undirected graph once, as a tuple of its nodes.

    G is as for `reach`, and must have each edge both ways.
    """
    with listening() as listener, resumable(listener):
        chosen, parallelism = parse_options(options, listener)
        return _result_of(graphs.triangles(chosen, graph_of(G, undirected, listener), listener, parallelism))


def show_again(result: GraphResult, watch: Watch) -> None:
    """Repeat the products, for the viewers alone."""
    replay, runs = result._replay, result._solution.runs
    watch.repeat(runs[_worth_watching(runs)], replay)


def _worth_watching(runs: list[Run]) -> int:
    """Which product a window shows: the first that was wrong, or else the last."""
    return next((number for number, run in enumerate(runs) if not run.correct), len(runs) - 1)


def graph_of(G: Any, undirected: bool, listener: Listener) -> Graph:
    graph = as_graph(G)
    listener.tell_notes(graph.matrix)
    return graph.both_ways() if undirected else graph


def _plain(answer: Any) -> list[Any]:
    """A closure as rows of 0 and 1, distances as pairs, and triangles as triples."""
    if isinstance(answer, np.ndarray):
        return list(answer.astype(int).tolist())
    return [list(map(_label, row)) for row in (answer.items() if isinstance(answer, dict) else answer)]


def _label(node: Hashable) -> int | str:
    return node if type(node) is int else str(node)


def _result_of(solution: graphs.Solution) -> GraphResult:
    results = [result_of(run) for run in solution.runs]
    kinds = [*(kind.value for kind in Operation), "total"]
    return GraphResult(
        solution.answer,
        correct=solution.agrees and all(result.correct for result in results),
        answer_correct=solution.agrees,
        nodes=list(solution.graph.nodes),
        explanations=[f"product {n}, {text}" for n, r in enumerate(results) for text in r.explanations],
        operations={kind: sum(result.operations[kind] for result in results) for kind in kinds},
        **{cost: round(sum(getattr(result, cost) for result in results), 6) for cost in _SUMMED},
        events=[event | {"product": n} for n, result in enumerate(results) for event in result.events],
        products=results,
        _solution=solution,
    )
