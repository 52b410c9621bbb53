"""Graph problems as products on a machine. `docs/graphs.md` derives their costs."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from mechsim.algorithms import judge
from mechsim.algorithms.listeners import Listener, Series
from mechsim.algorithms.result import Result, heading
from mechsim.algorithms.setup import Setup
from mechsim.algorithms.workbench import Workbench, multiply_once
from mechsim.crews import Sharing
from mechsim.errors import InputError
from mechsim.machines import Operation
from mechsim.matrices import Bits, Matrix
from mechsim.matrices.graphs import Graph


class Run(NamedTuple):
    a: Matrix
    b: Matrix
    result: Result


@dataclass(frozen=True)
class Solution:
    problem: str
    setup: Setup
    graph: Graph
    answer: Any
    plain_answer: Any  # as a report holds it
    agrees: bool  # with the answer by arithmetic
    runs: list[Run]

    @property
    def correct(self) -> bool:
        return self.agrees and all(run.result.correct for run in self.runs)

    @property
    def telling(self) -> Run | None:
        """The product that is best worth watching: the first that was wrong, or else the last."""
        return next(
            (run for run in self.runs if not run.result.correct), self.runs[-1] if self.runs else None
        )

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
            **heading(self.setup, self.runs[0].result.segments if self.runs else self.setup.segments),
            "problem": self.problem,
            "nodes": list(map(_plain, self.graph.nodes)),
            "answer": self.plain_answer,
            **self.facts,
            "products": [run.result.report for run in self.runs],
        }


def reach(setup: Setup, graph: Graph, source: object, listener: Listener) -> Solution:
    """Breadth-first search. The machine holds G transposed, so its output is where one more edge leads."""
    start, a = graph.index(source), graph.like(graph.matrix.bits.T.copy())
    distances, steps = {start: 0}, 0

    def found_more(output: Bits) -> bool:
        nonlocal steps
        steps += 1
        new = [node for node in np.flatnonzero(output).tolist() if node not in distances]
        distances.update(dict.fromkeys(new, steps))
        return bool(new) and len(distances) < len(output)

    with Workbench(setup, a, listener) as bench:
        run = Run(a, *bench.feed_back(np.arange(len(a.bits)) == start, found_more))
    answer = {graph.nodes[node]: distance for node, distance in distances.items()}
    agrees = distances == judge.true_distances(graph.matrix.bits, start)
    return Solution("reach", setup, graph, answer, [[_plain(n), d] for n, d in answer.items()], agrees, [run])


def closure(setup: Setup, graph: Graph, listener: Listener, sharing: Sharing, *, reflexive: bool) -> Solution:
    """Repeated squaring: if R holds the paths of 1 to d edges, R·(I + R) holds those of 1 to 2d."""
    size = len(graph.nodes)
    stay, most = np.eye(size, dtype=bool), max(1, math.ceil(math.log2(size)))
    paths = graph.matrix.bits | (stay & reflexive)
    series, runs = Series(listener, most * size), []
    for _ in range(most):
        a, b = graph.like(paths), graph.like(paths | stay)
        runs.append(Run(a, b, multiply_once(setup, a, b, series, sharing)))
        paths = runs[-1].result.product
        if np.array_equal(paths, a.bits):
            break
    agrees = np.array_equal(paths, judge.true_closure(graph.matrix.bits, reflexive=reflexive))
    return Solution("closure", setup, graph, paths, paths.astype(int).tolist(), agrees, runs)


def triangles(setup: Setup, graph: Graph, listener: Listener, sharing: Sharing) -> Solution:
    """The machine holds the edges that are absent, and each edge activates the columns of its two ends.

    A row that gets through lacks neither edge to them, so it closes a triangle. Contacts could not list
    them all: of several segments in one ladder, any may bear no force.
    """
    if graph.matrix.from_edges:
        graph = graph.both_ways()
    bits, itself = graph.matrix.bits, np.eye(len(graph.nodes), dtype=bool)
    for i, j in np.argwhere(bits & ~bits.T)[:1]:
        raise InputError(
            f"{graph.matrix.name}: has an edge from {graph.nodes[i]!r} to {graph.nodes[j]!r} and none "
            "back, but triangles are of an undirected graph; --undirected takes each edge both ways"
        )
    edges = np.argwhere(np.triu(bits, 1))
    a = graph.like(~bits | itself)
    b = Matrix((itself[edges[:, 0]] | itself[edges[:, 1]]).T, a.column_labels)
    setup.blueprint(bits.shape)  # a bad fault is refused even where there is no edge to test
    runs = [Run(a, b, multiply_once(setup, a, b, listener, sharing))] if len(edges) else []
    found = [
        (i, j, k)
        for run in runs
        for (i, j), blocked in zip(edges.tolist(), run.result.product.T, strict=True)
        for k in np.flatnonzero(~blocked).tolist()
        if k > j  # each triangle shows at all three of its edges
    ]
    answer = [tuple(graph.nodes[corner] for corner in corners) for corners in found]
    plain = [list(map(_plain, corners)) for corners in answer]
    return Solution("triangles", setup, graph, answer, plain, found == judge.true_triangles(bits), runs)


def _plain(node: Hashable) -> int | str:
    return node if type(node) is int else str(node)
