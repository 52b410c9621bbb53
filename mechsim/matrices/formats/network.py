"""From nodes and edges to a matrix, with an account of what a matrix cannot hold."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from mechsim.errors import InputError, counted
from mechsim.matrices.matrix import Labels, Limits, Matrix
from mechsim.matrices.tables.cells import (
    NUMBERS,
    Kind,
    bad_cell,
    kind,
    others_note,
    quote,
    some_of,
    tidy_label,
)


class Network:
    """A graph of `size` nodes that is being read. With `targets`, its edges lead to that many other nodes."""

    def __init__(self, size: int, name: str, limits: Limits, targets: int | None = None) -> None:
        shape = size, size if targets is None else targets
        limits.check(*shape, name)
        self.name, self.size, self.targets, self._limits = name, size, targets, limits
        self.bits = np.zeros(shape, dtype=np.bool_)
        self.directions: set[bool] = set()
        self.remarks: list[str] = []
        self.edges = self.repeats = self.zeros = self._others = 0
        self._first_other = "", ""

    def add(self, i: int, j: int, weight: str, *, directed: bool, place: str) -> None:
        """Add an edge between nodes counted from 0. As in a matrix, a weight of 0 is no edge."""
        if (found := kind(weight)) not in NUMBERS:
            raise bad_cell(weight, f"{self.name}, {place}", "a weight must be a number")
        if found is Kind.OTHER:
            self._first_other = self._first_other if self._others else (weight, place)
            self._others += 1
        self.directions.add(directed)
        back = (i, j) if directed or self.targets else (j, i)
        if found is Kind.ZERO:
            self.zeros += 1
        elif self.bits[i, j] and self.bits[back]:
            self.repeats += 1
        else:
            self.edges += 1
            self.bits[i, j] = self.bits[back] = True
        if (count := self.edges + self.repeats + self.zeros) > 2 * self._limits.rows * self._limits.columns:
            raise self._limits.exceeded(f"{count} edges or more", self.name)

    @property
    def notes(self) -> tuple[str, ...]:
        return (others_note(self.name, self._others, *self._first_other),) if self._others else ()

    def matrix(self, title: str, ids: Labels, labels: Mapping[int, str], *, directed: bool) -> Matrix:
        """The finished matrix. `directed` is what the file declares, and counts if it has no edges."""
        nodes, notes = self._node_names(ids, labels)
        directions = self.directions or {directed}
        sort = "mixed" if len(directions) > 1 else "directed" if True in directions else "undirected"
        remarks = ["undirected edges lead both ways"] if sort == "mixed" else []
        if self.repeats:
            remarks.append(f"{counted(self.repeats, 'repeated edge')} merged")
        if self.zeros:
            remarks.append(f"{counted(self.zeros, 'edge')} of weight 0 left out")
        size = counted(self.size, "node")
        if self.targets:
            sort, size = "bipartite", f"{self.size} and {self.targets} nodes"
        elif all(map(str.isdecimal, nodes)) and list(nodes) != sorted(nodes, key=lambda x: (len(x), x)):
            remarks.append(f"nodes in the file's order, {some_of(nodes)}")
        summary = f"{sort} {title} graph, {size}, {counted(self.edges, 'edge')}"
        return Matrix(
            self.bits,
            *self._sides(nodes),
            notes + self.notes,
            self.name,
            read_as="; ".join([summary, *remarks, *dict.fromkeys(self.remarks)]),
            undirected=sort == "undirected",
            bipartite=sort == "bipartite",
        )

    def _node_names(self, ids: Labels, labels: Mapping[int, str]) -> tuple[Labels, tuple[str, ...]]:
        """The labels if they tell the nodes apart, or else the ids and a note."""
        nodes = tuple(tidy_label(labels.get(n, node)) for n, node in enumerate(ids))
        if (twice := self._repeated(nodes)) is None:
            return nodes, ()
        if self._repeated(nodes := tuple(map(tidy_label, ids))) is not None:
            raise InputError(f"{self.name}: several nodes are called {quote(twice)}; give each its own name")
        return nodes, (f"{self.name}: several nodes have the label {quote(twice)}, so all go by their ids",)

    def _sides(self, nodes: Labels) -> tuple[Labels, Labels]:
        return nodes[: self.size], nodes[self.size :] or nodes

    def _repeated(self, nodes: Labels) -> str | None:
        return next(
            (x for side in self._sides(nodes) for x, count in Counter(side).items() if count > 1), None
        )
