"""What the page is asked to show: a product or a graph problem, on a machine."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from mechsim.errors import InputError, unknown
from mechsim.machines import Blueprint
from mechsim.matrices import Matrix
from mechsim.matrices.graphs import Graph, as_graph
from mechsim.running import graphs
from mechsim.running.listeners import Listener
from mechsim.running.options import Options, shape_of
from mechsim.scenarios import PROBLEMS, Scenario
from mechsim.viewers.recording.graph_story import GraphStory, stories
from mechsim.viewers.recording.recorder import Frame, Recorder, Recording, check_length
from mechsim.workers import ONE_PROCESS


@dataclass(frozen=True)
class Job:
    """`a` and `b` are matched. In a graph problem `a` is the graph, and `b` is not used."""

    options: Options
    a: Matrix
    b: Matrix
    problem: str = "product"
    source: int = 0  # the node that "reach" starts from

    def __post_init__(self) -> None:
        if self.problem not in PROBLEMS:
            raise unknown("problem", self.problem, PROBLEMS)
        self.blueprint  # noqa: B018  # it refuses a fault or a design that does not suit A

    @cached_property
    def blueprint(self) -> Blueprint:
        return self.options.blueprint(shape_of(*self.factors()))

    @classmethod
    def of(cls, scenario: Scenario, options: Options) -> Self:
        return cls(options, scenario.a, scenario.b, scenario.problem, scenario.source)

    @cached_property
    def graph(self) -> Graph:
        """For triangles each edge is taken both ways, and `a` is left as it was."""
        graph = as_graph(replace(self.a, name=self.a.name or "A"))
        return graph.both_ways() if self.problem == "triangles" else graph

    def check_length(self) -> None:
        check_length(self.options, *self.factors())

    def factors(self) -> tuple[Matrix, Matrix]:
        """A and B, as far as they are known before the machine has run."""
        if self.problem == "product":
            return self.a, self.b
        graph = self.graph
        edges, size = graph.matrix.bits, len(graph.nodes)
        nodes = np.eye(size, dtype=bool)
        if self.problem == "closure":
            return graph.like(edges), graph.like(edges | nodes)
        if self.problem == "reach":
            if self.source not in range(size):
                raise InputError(f"the graph has no node {self.source}; its nodes are 0 to {size - 1}")
            return graph.like(edges.T), Matrix(nodes[:, [self.source]], graph.matrix.row_labels)
        one, other = np.nonzero(np.triu(edges, 1))
        ends = nodes[:, one] | nodes[:, other] if len(one) else np.zeros((size, 1), dtype=bool)
        return graph.like(~edges | nodes), Matrix(ends, graph.matrix.row_labels)

    def record(
        self, on_frame: Callable[[Recording, Frame], object], listener: Listener
    ) -> Iterator[Recording]:
        """Each product that the job takes. A graph problem is solved first, to learn what they are."""
        products: list[tuple[Matrix, Matrix, GraphStory | None]] = [(self.a, self.b, None)]
        if self.problem != "product":
            solution = self._solve(listener)
            told = stories(solution) if solution.runs else []
            products = [(run.a, run.b, story) for run, story in zip(solution.runs, told, strict=True)]
        for a, b, story in products:
            recorder = Recorder(self.options, a, b, listener, story=story)
            recorder.on_frame = on_frame
            yield recorder.run()

    def _solve(self, listener: Listener) -> graphs.Solution:
        graph = self.graph
        if self.problem == "reach":
            return graphs.reach(self.options, graph, graph.nodes[self.source], listener)
        if self.problem == "closure":
            return graphs.closure(self.options, graph, listener, ONE_PROCESS, reflexive=False)
        return graphs.triangles(self.options, graph, listener, ONE_PROCESS)
