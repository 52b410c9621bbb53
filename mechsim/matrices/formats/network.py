"""From the nodes and edges of a graph file to a matrix, with an account of what a matrix cannot hold."""

from collections import Counter
from collections.abc import Iterable, Mapping

import numpy as np

from mechsim.errors import InputError, counted
from mechsim.matrices.formats.archives import first_names
from mechsim.matrices.matrix import Labels, Limits, Matrix
from mechsim.matrices.tables.cells import (
    NUMBERS,
    Kind,
    bad_cell,
    kind,
    other_numbers_note,
    quote,
    tidy_label,
)


def ignored(noun: str, names: Iterable[str]) -> list[str]:
    """A remark such as "edge attribute year ignored", if there are any names."""
    unique = list(dict.fromkeys(names))
    return [f"{noun}{'s' if len(unique) > 1 else ''} {first_names(unique)} ignored"] if unique else []


class Network:
    """A graph being read. With `first_side`, that many nodes are the rows and the rest the columns."""

    def __init__(self, size: int, name: str, limits: Limits, first_side: int | None = None) -> None:
        shape = (size, size) if first_side is None else (first_side, size - first_side)
        limits.check(*shape, name)
        self.name, self.size, self.first_side = name, size, first_side
        self.remarks: list[str] = []
        self._limits = limits
        self._bits = np.zeros(shape, dtype=np.bool_)
        self._directions: set[bool] = set()
        self._edges = self._repeats = 0
        self._weights: Counter[Kind] = Counter()
        self._first: dict[Kind, tuple[str, str]] = {}

    def add(self, i: int, j: int, weight: str, *, directed: bool, place: str) -> None:
        """Add an edge between nodes counted from 0. As in a matrix, a weight of 0 is no edge."""
        found = kind(weight)
        if found not in NUMBERS:
            raise bad_cell(weight, f"{self.name}, {place}", "a weight must be a number")
        self._weights[found] += 1
        self._first.setdefault(found, (weight, place))
        if self._weights.total() > 2 * self._limits.rows * self._limits.columns:
            raise self._limits.exceeded(f"{self._weights.total()} edges or more", self.name)
        self._directions.add(directed)
        if found is Kind.ZERO:
            return
        cells = [(i, j)] if directed else [(i, j), (j, i)]
        if self.first_side is not None:
            if (i < self.first_side) == (j < self.first_side) or (directed and i > j):
                raise InputError(
                    f"{self.name}, {place}: in a bipartite graph, an edge must lead from one of the first "
                    f"{self.first_side} nodes to one of the others"
                )
            cells = [(min(i, j), max(i, j) - self.first_side)]
        if all(self._bits[cell] for cell in cells):
            self._repeats += 1
            return
        self._edges += 1
        for cell in cells:
            self._bits[cell] = True

    def matrix(self, title: str, ids: Labels, labels: Mapping[int, str], *, directed: bool) -> Matrix:
        """The finished matrix. `directed` is what the file declares, and counts if it has no edges."""
        notes: list[str] = []
        nodes = self._node_names(ids, labels, notes)
        directions = self._directions or {directed}
        sort = "mixed" if len(directions) > 1 else "directed" if True in directions else "undirected"
        remarks = ["undirected edges lead both ways"] if sort == "mixed" else []
        if self._repeats:
            remarks.append(f"{counted(self._repeats, 'repeated edge')} merged")
        if zeros := self._weights[Kind.ZERO]:
            remarks.append(f"{counted(zeros, 'edge')} of weight 0 left out")
        if others := self._weights[Kind.OTHER]:
            notes.append(other_numbers_note(self.name, others, *self._first[Kind.OTHER]))
        rows, columns, size = nodes, nodes, counted(self.size, "node")
        if self.first_side is not None:
            rows, columns = nodes[: self.first_side], nodes[self.first_side :]
            sort, size = "bipartite", f"{len(rows)} and {len(columns)} nodes"
        elif all(map(str.isdecimal, nodes)) and list(nodes) != sorted(nodes, key=lambda x: (len(x), x)):
            remarks.append(f"nodes in the file's order, {first_names(list(nodes))}")
        summary = f"{sort} {title} graph, {size}, {counted(self._edges, 'edge')}"
        return Matrix(
            self._bits,
            rows,
            columns,
            tuple(notes),
            self.name,
            read_as="; ".join([summary, *remarks, *self.remarks]),
            undirected=sort == "undirected",
            bipartite=sort == "bipartite",
        )

    def _node_names(self, ids: Labels, labels: Mapping[int, str], notes: list[str]) -> Labels:
        """The labels if they tell the nodes apart, or else the ids."""
        nodes = tuple(tidy_label(labels.get(n, node)) for n, node in enumerate(ids))
        if (twice := self._repeated(nodes)) is None:
            return nodes
        nodes = tuple(map(tidy_label, ids))
        if self._repeated(nodes) is not None:
            raise InputError(f"{self.name}: several nodes are called {quote(twice)}; give each its own name")
        notes.append(f"{self.name}: several nodes have the label {quote(twice)}, so all go by their ids")
        return nodes

    def _repeated(self, nodes: Labels) -> str | None:
        sides = (nodes,) if self.first_side is None else (nodes[: self.first_side], nodes[self.first_side :])
        return next((node for side in sides for node, count in Counter(side).items() if count > 1), None)
