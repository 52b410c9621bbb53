"""What a product means when it is a step of a graph problem."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from mechsim.errors import InputError
from mechsim.machines import Block
from mechsim.matrices import Bits
from mechsim.running.graphs import Solution
from mechsim.viewers.recording.wording import listed, rows_of, say, shortened


class Lit(NamedTuple):
    """What to light in a picture of the graph, by the nodes' numbers."""

    asked: list[int]  # the inputs of 1 just now
    found: list[int]  # by the machine's readings
    triangles: list[list[int]]
    paths: list[str]  # that a closure knows of so far, written as edges are


@dataclass(frozen=True, eq=False)
class GraphStory:
    solution: Solution
    nodes: tuple[str, ...]
    edges: list[str]  # digit j of row i is 1 if an edge leads from i to j
    opening: str  # says what A is
    answer: str
    is_last: bool  # of the problem's products

    @property
    def problem(self) -> str:
        return self.solution.problem

    def lit(self, a: Bits, b: Bits, product: Sequence[str], column: int | None) -> Lit:
        """`product` holds the digits of each column that the machine has shown so far."""
        read = np.array([list(digits) for digits in product], dtype=str).reshape(-1, len(b)).T == "1"
        asked = [] if column is None or column >= b.shape[1] else _ones(b[:, column])
        if self.problem == "reach":
            return Lit(asked, _ones(b[:, 0] | read.any(axis=1)), [], [])
        shown = ~read if self.problem == "triangles" else read
        found = [] if column is None or column >= read.shape[1] else _ones(shown[:, column])
        thirds = np.argwhere(shown).tolist() if self.problem == "triangles" else []
        corners = ([*_ones(b[:, edge]), third] for third, edge in thirds)
        paths = rows_of(np.hstack([read, a[:, read.shape[1] :]])) if self.problem == "closure" else []
        return Lit(asked, found, [nodes for nodes in corners if nodes[2] > nodes[1]], paths)

    def question(self, b: Bits, column: int) -> str:
        """What this column of B asks of the graph."""
        return say(f"{self.problem}_question", asked=self._names(b[:, column]), node=self._node(column))

    def evidence(self, blocks: Sequence[Block]) -> str:
        """What the entries that stop their rows stand for."""
        way = -1 if self.problem == "reach" else 1
        pairs = (" to ".join([self.nodes[block.row], self.nodes[block.column]][::way]) for block in blocks)
        return say(f"{self.problem}_evidence", pairs=listed(pairs, 4))

    def finding(self, column: int, read: Bits) -> str:
        """What the machine's reading of that column says."""
        found = self._names(~read if self.problem == "triangles" else read)
        return say(f"{self.problem}_finding", step=column + 1, node=self._node(column), found=found)

    def _node(self, column: int) -> str:
        return _called([self.nodes[column]]) if self.problem == "closure" else ""

    def _names(self, bits: Bits) -> str:
        return _called([self.nodes[node] for node in np.flatnonzero(bits)])


def stories(solution: Solution) -> list[GraphStory]:
    """A story for each product that the solution took."""
    if not solution.runs:
        raise InputError("there was no product to show")
    nodes = tuple(shortened(str(node)) for node in solution.graph.nodes)
    answer = _answer(solution) + ("" if solution.agrees else f" {say('untrue_answer')}")
    edges, numbers = rows_of(solution.graph.matrix.bits), range(len(solution.runs))
    return [
        GraphStory(solution, nodes, edges, _opening(solution, n), answer, n == numbers[-1]) for n in numbers
    ]


def _ones(bits: Bits) -> list[int]:
    return [int(node) for node in np.flatnonzero(bits)]


def _called(names: Sequence[str]) -> str:
    """`Ann and Bo`, but `nodes 1 and 2`, since a bare number would read as a count."""
    noun = ("nodes " if len(names) > 1 else "node ") if all(map(str.isdigit, names)) else ""
    return noun + listed(names, 5) if names else "no node"


def _opening(solution: Solution, number: int) -> str:
    known = say("closure_paths", length=2**number) if number else say("closure_edges")
    return say(f"{solution.problem}_opening", number=f"{number + 1} of {len(solution.runs)}", known=known)


def _answer(solution: Solution) -> str:
    answer, size = solution.answer, len(solution.graph.nodes)
    if solution.problem == "reach":
        (_, source), *steps = (
            (step, _called([shortened(str(node)) for node in nodes]))
            for step, nodes in groupby(answer, answer.get)
        )
        told = [say("reach_step", step=step, found=found) for step, found in steps]
        text = "; ".join(told if len(told) < 5 else [*told[:2], "…", told[-1]])
        return say("reach_answer" if steps else "reach_nothing", source=source, steps=text)
    if solution.problem == "triangles":
        found = listed((f"({', '.join(shortened(str(node)) for node in corners)})" for corners in answer), 4)
        count = "1 triangle" if len(answer) == 1 else f"{len(answer):,} triangles"
        return f"Answer: {count}, {found}." if answer else "Answer: the graph has no triangle."
    return say("closure_answer", joined=f"{int(answer.sum()):,}", pairs=f"{size * size:,}")
