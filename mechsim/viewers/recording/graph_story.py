"""What a product means when it is a step of a graph problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechsim.errors import InputError
from mechsim.machines import Block
from mechsim.matrices import Bits
from mechsim.running.graphs import Solution
from mechsim.viewers.recording.wording import listed, rows_of, shortened


class Lit(NamedTuple):
    """What to light in a picture of the graph, by the nodes' numbers."""

    asked: list[int]  # the inputs of 1 just now
    found: list[int]  # by the machine's readings
    triangles: list[list[int]]


@dataclass(frozen=True, eq=False)
class GraphStory:
    problem: str  # "reach", "closure" or "triangles"
    nodes: tuple[str, ...]
    edges: list[str]  # digit j of row i is 1 if an edge leads from i to j
    opening: str  # says what A is
    answer: str
    is_last: bool  # of the problem's products

    def lit(self, b: Bits, product: Sequence[str], column: int | None) -> Lit:
        """`product` holds the digits of each column that the machine has shown so far."""
        read = np.array([list(digits) for digits in product], dtype=str).reshape(-1, len(b)).T == "1"
        asked = [] if column is None or column >= b.shape[1] else _ones(b[:, column])
        if self.problem == "reach":
            return Lit(asked, _ones(b[:, 0] | read.any(axis=1)), [])
        shown = ~read if self.problem == "triangles" else read
        found = [] if column is None or column >= read.shape[1] else _ones(shown[:, column])
        thirds = np.argwhere(shown).tolist() if self.problem == "triangles" else []
        corners = ([*_ones(b[:, edge]), third] for third, edge in thirds)
        return Lit(asked, found, [nodes for nodes in corners if nodes[2] > nodes[1]])

    def question(self, b: Bits, column: int) -> str:
        """What this column of B asks of the graph."""
        asked = self._names(b[:, column]) or "no node"
        if self.problem == "reach":
            return f"Where does one edge lead from {asked}?"
        if self.problem == "triangles":
            return f"Which nodes have an edge to both ends of the edge between {asked}?"
        return f"Which nodes have a path to {self.nodes[column]}?"

    def evidence(self, blocks: Sequence[Block]) -> str:
        """What the entries that stop their rows stand for."""
        pairs = [(self.nodes[block.row], self.nodes[block.column]) for block in blocks]
        if self.problem == "reach":
            return f"Each stop is an edge: {listed((f'{j} to {i}' for i, j in pairs), 4)}."
        if self.problem == "triangles":
            return f"Each stop is an edge that is missing: {listed((f'{i} to {j}' for i, j in pairs), 4)}."
        return f"Each stop is a path of edges: {listed((f'{i} to {j}' for i, j in pairs), 4)}."

    def finding(self, column: int, read: Bits) -> str:
        """What the machine's reading of that column says."""
        if self.problem == "reach":
            return f"So step {column + 1} reaches {self._names(read) or 'no node'}."
        if self.problem == "triangles":
            return f"A 0 closes a triangle: here at {self._names(~read) or 'no node'}."
        return f"So {self.nodes[column]} is reached from {self._names(read) or 'no node'}."

    def _names(self, bits: Bits) -> str:
        return listed((self.nodes[node] for node in np.flatnonzero(bits)), 5)


def stories(solution: Solution) -> list[GraphStory]:
    """A story for each product that the solution took."""
    if not solution.runs:
        raise InputError("there was no product to show")
    nodes = tuple(shortened(str(node)) for node in solution.graph.nodes)
    answer = _answer(solution) + ("" if solution.agrees else " That is not the graph's true answer.")
    edges, numbers = rows_of(solution.graph.matrix.bits), range(len(solution.runs))
    return [
        GraphStory(solution.problem, nodes, edges, _opening(solution, n), answer, n == numbers[-1])
        for n in numbers
    ]


def _ones(bits: Bits) -> list[int]:
    return [int(node) for node in np.flatnonzero(bits)]


def _opening(solution: Solution, number: int) -> str:
    if solution.problem == "reach":
        return "The machine holds the edges: row i has a 1 in column j if one leads from j to i."
    if solution.problem == "triangles":
        return "The machine holds the edges that the graph lacks, and is asked about the ends of each edge."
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
