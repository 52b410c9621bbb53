"""What a product means when it is a step of a graph problem."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechsim.errors import InputError
from mechsim.matrices import Bits
from mechsim.running.graphs import Solution
from mechsim.running.run import Run
from mechsim.viewers.recording.wording import listed, shortened


class Lit(NamedTuple):
    """The nodes to light, each as one bit for each node."""

    asked: Bits  # the inputs of 1 just now
    found: Bits  # by the machine's readings


@dataclass(frozen=True, eq=False)
class GraphStory:
    problem: str  # "reach", "closure" or "triangles"
    nodes: tuple[str, ...]
    edges: Bits  # entry i,j is an edge from i to j
    opening: str  # says what A is
    answer: str

    def lit(self, b: Bits, read: Bits, column: int | None) -> Lit:
        """`read` holds the columns of the product that the machine has shown so far."""
        none = np.zeros(len(self.nodes), dtype=bool)
        asked = none if column is None or column >= b.shape[1] else b[:, column]
        if self.problem == "reach":
            return Lit(asked, b[:, 0] | read.any(axis=1))
        if column is None or column >= read.shape[1]:
            return Lit(asked, none)
        return Lit(asked, ~read[:, column] if self.problem == "triangles" else read[:, column])

    def question(self, b: Bits, column: int) -> str:
        """What this column of B asks of the graph."""
        asked = self._names(b[:, column]) or "no node"
        if self.problem == "reach":
            return f"Where does one edge lead from {asked}?"
        if self.problem == "triangles":
            return f"Which nodes are joined to both {asked}?"
        return f"Which nodes have a path to {self.nodes[column]}?"

    def finding(self, column: int, read: Bits) -> str:
        """What the machine's reading of that column says."""
        if self.problem == "reach":
            return f"So step {column + 1} reaches {self._names(read) or 'no node'}."
        if self.problem == "triangles":
            return f"A 0 closes a triangle: here at {self._names(~read) or 'no node'}."
        return f"So {self.nodes[column]} is reached from {self._names(read) or 'no node'}."

    def _names(self, bits: Bits) -> str:
        return listed((self.nodes[node] for node in np.flatnonzero(bits)), 5)


def worth_watching(solution: Solution) -> tuple[Run, GraphStory]:
    """The first product that was wrong, or else the last, and its story."""
    runs = solution.runs
    if not runs:
        raise InputError("there was no product to show")
    number = next((n for n, run in enumerate(runs) if not run.correct), len(runs) - 1)
    nodes = tuple(shortened(str(node)) for node in solution.graph.nodes)
    answer = _answer(solution) + ("" if solution.agrees else " That is not the graph's true answer.")
    story = GraphStory(
        solution.problem, nodes, solution.graph.matrix.bits, _opening(solution, number), answer
    )
    return runs[number], story


def _opening(solution: Solution, number: int) -> str:
    if solution.problem == "reach":
        return "A is the graph: row i has a 1 in column j if an edge leads from j to i. A·v takes one step."
    if solution.problem == "triangles":
        return "A has a 1 wherever the graph has no edge, and each column of B marks the two ends of an edge."
    known = "the graph's edges" if number == 0 else f"the paths of up to {2**number} edges"
    return (
        f"Squaring {number + 1} of {len(solution.runs)}: A holds {known}, and B is A with a diagonal of 1s."
    )


def _answer(solution: Solution) -> str:
    answer, size = solution.answer, len(solution.graph.nodes)
    if solution.problem == "reach":
        (source, _), *others = ((shortened(str(node)), distance) for node, distance in answer.items())
        if not others:
            return f"Answer: no other node is reached from {source}."
        steps = listed((f"{node} in {distance}" for node, distance in others), 6)
        return f"Answer, in steps from {source}: {steps}."
    if solution.problem == "triangles":
        found = listed((f"({', '.join(shortened(str(node)) for node in corners)})" for corners in answer), 4)
        count = "1 triangle" if len(answer) == 1 else f"{len(answer):,} triangles"
        return f"Answer: {count}, {found}." if answer else "Answer: the graph has no triangle."
    return f"Answer: a path joins {int(answer.sum()):,} of the {size * size:,} ordered pairs of nodes."
