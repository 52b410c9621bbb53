"""Runs the graph problems on a machine, and judges their answers."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from mechsim.algorithms import graphs, judge
from mechsim.errors import InputError
from mechsim.machines import Operation
from mechsim.matrices import Bits, Matrix
from mechsim.matrices.graphs import Graph
from mechsim.running.columns import ColumnJournal
from mechsim.running.listeners import CombinedListener, Listener
from mechsim.running.options import Options
from mechsim.running.reports import heading
from mechsim.running.result import Result, conclude
from mechsim.running.runner import Runner, multiply_once
from mechsim.running.simulation import Reading
from mechsim.workers import Parallelism


class Run(NamedTuple):
    a: Matrix
    b: Matrix
    result: Result


@dataclass(frozen=True)
class Solution:
    problem: str
    options: Options
    graph: Graph
    answer: Any
    plain_answer: Any  # as a report holds it
    agrees: bool  # with the answer by arithmetic
    runs: list[Run]

    @property
    def correct(self) -> bool:
        return self.agrees and all(run.result.correct for run in self.runs)

    @property
    def facts(self) -> dict[str, Any]:
        """The verdict, and the costs and events of all its products together."""
        results = [run.result for run in self.runs]
        kinds = [*(kind.value for kind in Operation), "total"]
        return {
            "correct": self.correct,
            "explanations": [
                f"product {n}, {text}" for n, r in enumerate(results) for text in r.explanations
            ],
            "operations": {kind: sum(result.operations[kind] for result in results) for kind in kinds},
            **{
                cost: round(sum(getattr(result, cost) for result in results), 6)
                for cost in ("parallel_steps", "simulated_seconds", "work_joules")
            },
            "events": [event | {"product": n} for n, result in enumerate(results) for event in result.events],
        }

    @property
    def report(self) -> dict[str, Any]:
        return {
            **heading(self.options, self.runs[0].result.segments if self.runs else self.options.segments),
            "problem": self.problem,
            "nodes": list(map(_plain, self.graph.nodes)),
            "answer": self.plain_answer,
            **self.facts,
            "products": [run.result.report for run in self.runs],
        }


def reach(options: Options, graph: Graph, source: object, listener: Listener) -> Solution:
    """The machine holds G transposed, so its output is where one more edge leads."""
    start, a = graph.index(source), graph.like(graph.matrix.bits.T.copy())
    vectors: list[Bits] = []
    readings: list[Reading] = []
    with Runner(options, a, listener) as runner:
        journal = ColumnJournal(options, a.bits, np.arange(len(graph.nodes)) == start)
        journal.go_on(listener, columns_interact=options.columns_interact(runner.blueprint))
        recalled = len(journal.finished)

        def step(nodes: Bits) -> Bits:
            listener.progress(number := len(readings), number + 1)
            if number not in journal.finished:
                if number == recalled > 0:
                    runner.catch_up(vectors[-1])
                journal.keep(number, runner.times_vector(nodes, number))
            vectors.append(nodes)
            readings.append(journal.finished[number])
            return readings[-1].bits

        distances = graphs.reach(step, len(graph.nodes), start)
    b = Matrix(np.column_stack(vectors), a.column_labels)
    runs = [Run(a, b, conclude(options, runner.blueprint, a, b, readings))]
    answer = {graph.nodes[node]: distance for node, distance in distances.items()}
    agrees = distances == judge.true_distances(graph.matrix.bits, start)
    return Solution(
        "reach", options, graph, answer, [[_plain(n), d] for n, d in answer.items()], agrees, runs
    )


def closure(
    options: Options, graph: Graph, listener: Listener, parallelism: Parallelism, *, reflexive: bool
) -> Solution:
    size, runs = len(graph.nodes), list[Run]()
    series = CombinedListener(listener, graphs.most_squarings(size) * size)

    def multiply(left: Bits, right: Bits) -> Bits:
        a, b = graph.like(left), graph.like(right)
        runs.append(Run(a, b, multiply_once(options, a, b, series, parallelism)))
        return runs[-1].result.product

    paths = graphs.closure(multiply, graph.matrix.bits, reflexive=reflexive)
    agrees = np.array_equal(paths, judge.true_closure(graph.matrix.bits, reflexive=reflexive))
    return Solution("closure", options, graph, paths, paths.astype(int).tolist(), agrees, runs)


def triangles(options: Options, graph: Graph, listener: Listener, parallelism: Parallelism) -> Solution:
    if graph.matrix.from_edges:
        graph = graph.both_ways()
    bits, runs = graph.matrix.bits, list[Run]()
    for i, j in np.argwhere(bits & ~bits.T)[:1]:
        raise InputError(
            f"{graph.matrix.name}: has an edge from {graph.nodes[i]!r} to {graph.nodes[j]!r} and none "
            "back, but triangles are of an undirected graph; --undirected takes each edge both ways"
        )
    options.blueprint(bits.shape)  # a bad fault is refused even where there is no edge to test

    def multiply(left: Bits, right: Bits) -> Bits:
        a, b = graph.like(left), Matrix(right, graph.matrix.column_labels)
        runs.append(Run(a, b, multiply_once(options, a, b, listener, parallelism)))
        return runs[-1].result.product

    found = graphs.triangles(multiply, bits)
    answer = [tuple(graph.nodes[corner] for corner in corners) for corners in found]
    plain = [list(map(_plain, corners)) for corners in answer]
    return Solution("triangles", options, graph, answer, plain, found == judge.true_triangles(bits), runs)


def _plain(node: Hashable) -> int | str:
    return node if type(node) is int else str(node)
