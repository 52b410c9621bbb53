"""Runs the graph problems on a machine, and judges their answers."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from mechsim.algorithms import graphs, judge
from mechsim.errors import InputError
from mechsim.matrices import Bits, Matrix
from mechsim.matrices.graphs import Graph
from mechsim.running.columns import ColumnJournal
from mechsim.running.listeners import CombinedListener, Listener
from mechsim.running.options import Options
from mechsim.running.products import run_product
from mechsim.running.run import Run
from mechsim.running.simulation import Reading, Simulation
from mechsim.workers import Parallelism


@dataclass(frozen=True)
class Solution:
    problem: str
    options: Options
    graph: Graph
    answer: Any
    agrees: bool  # with the answer by arithmetic
    runs: list[Run]


def reach(options: Options, graph: Graph, source: object, listener: Listener) -> Solution:
    """The machine holds G transposed, so its output is where one more edge leads."""
    start, a = graph.index(source), graph.like(graph.matrix.bits.T.copy())
    vectors: list[Bits] = []
    readings: list[Reading] = []
    with Simulation(options, a, listener, columns=1) as simulation:
        # A search has no known end, so none of it is kept where each step may change the machine.
        steps = [range(k, k + 1) for k in range(len(graph.nodes) + 1) if not simulation.columns_interact]
        journal = ColumnJournal(options, a.bits, np.arange(len(graph.nodes)) == start, steps)
        recalled = set(journal.finished)

        def step(nodes: Bits) -> Bits:
            listener.progress(number := len(readings), number + 1)
            if number not in journal.finished:
                if number - 1 in recalled:
                    simulation.catch_up(vectors[-1])
                journal.keep(*next(simulation.readings(nodes[:, None], number, more=True)))
            vectors.append(nodes)
            readings.append(journal.finished[number])
            return readings[-1].bits

        distances = graphs.reach(step, len(graph.nodes), start)
    b = Matrix(np.column_stack(vectors), a.column_labels)
    runs = [Run(simulation.options, simulation.blueprint, a, b, readings, journal.resumed)]
    answer = {graph.nodes[node]: distance for node, distance in distances.items()}
    agrees = distances == judge.true_distances(graph.matrix.bits, start)
    return Solution("reach", options, graph, answer, agrees, runs)


def closure(
    options: Options, graph: Graph, listener: Listener, parallelism: Parallelism, *, reflexive: bool
) -> Solution:
    size, runs = len(graph.nodes), list[Run]()
    series = CombinedListener(listener, graphs.most_squarings(size) * size)

    def multiply(left: Bits, right: Bits) -> Bits:
        a, b = graph.like(left), graph.like(right)
        runs.append(run_product(options, a, b, series, parallelism))
        return runs[-1].product

    paths = graphs.closure(multiply, graph.matrix.bits, reflexive=reflexive)
    agrees = np.array_equal(paths, judge.true_closure(graph.matrix.bits, reflexive=reflexive))
    return Solution("closure", options, graph, paths, agrees, runs)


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
        runs.append(run_product(options, a, b, listener, parallelism))
        return runs[-1].product

    found = graphs.triangles(multiply, bits)
    answer = [tuple(graph.nodes[corner] for corner in corners) for corners in found]
    return Solution("triangles", options, graph, answer, found == judge.true_triangles(bits), runs)
