"""From nodes and edges to a matrix, with an account of what a matrix cannot hold."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import (
    NUMBERS,
    Kind,
    bad_cell,
    ignored,
    kind,
    others_note,
    quote,
    some_of,
    tidy_label,
)
from mechsim.matrices.matrix import Labels, Matrix
from mechsim.matrices.options import Source


class Link(NamedTuple):
    """An edge with attributes, between nodes counted from 0."""

    source: int
    target: int
    directed: bool | None
    attributes: Mapping[str, Any]


class Network:
    """A graph of `size` nodes that is being read. With `targets`, its edges lead to that many other nodes."""

    def __init__(self, size: int, source: Source, targets: int | None = None) -> None:
        shape = size, size if targets is None else targets
        source.limits.check(*shape, source.name)
        self.name, self.size, self.targets, self._limits = source.name, size, targets, source.limits
        self._one_way, self._is_assumed = source.options.directed, False
        self.bits = np.zeros(shape, dtype=np.bool_)
        self.directions: set[bool] = set()
        self.remarks: list[str] = []
        self.edges = self.repeats = self.zeros = self._others = 0
        self._first_other = "", ""

    def add(self, i: int, j: int, weight: str, *, directed: bool | None, place: str) -> None:
        """Add an edge between nodes counted from 0. `directed` is None if the file does not say.

        As in a matrix, a weight of 0 is no edge.
        """
        if directed is None:
            directed, self._is_assumed = self._one_way, not self._one_way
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

    def add_links(self, links: Sequence[Link], nodes: Sequence[object], weight_keys: tuple[str, ...]) -> None:
        """Add edges whose weight is the first of these attributes, and say which others are left."""
        keys = list(dict.fromkeys(key for link in links for key in link.attributes))
        weight = _first_of(weight_keys, keys)
        given = [link.attributes.get(weight) if weight else None for link in links]
        values = ["1" if value is None else str(value).strip() or "1" for value in given]
        if str(weight).lower() == "value" and not all(kind(value) in NUMBERS for value in values):
            weight, values = None, ["1"] * len(links)  # that name is given to anything
        shown = list(map(quote, nodes))
        for (i, j, directed, _), value in zip(links, values, strict=True):
            self.add(i, j, value, directed=directed, place=f"the edge from {shown[i]} to {shown[j]}")
        self.remarks += [f"weights from the attribute {weight}"] if weight not in (None, "weight") else []
        self.remarks += ignored("edge attribute", (str(key) for key in keys if key != weight))

    def labels_among(self, nodes: Sequence[Mapping[str, Any]], label_keys: tuple[str, ...]) -> dict[int, str]:
        """The nodes' labels, in the first of these attributes. It says which others are left."""
        keys = list(dict.fromkeys(key for data in nodes for key, value in data.items() if value is not None))
        label = _first_of(label_keys, keys)
        self.remarks += ignored("node attribute", (str(key) for key in keys if key != label))
        labels = {
            n: str(data[label]) for n, data in enumerate(nodes) if label and data.get(label) is not None
        }
        named = {n: text for n, text in labels.items() if text}
        return named if len(labels) - len(named) > 1 else labels  # one empty label still tells a node apart

    @property
    def notes(self) -> tuple[str, ...]:
        notes = [others_note(self.name, self._others, *self._first_other)] if self._others else []
        assumed = (
            "does not say whether it is directed, so edges lead both ways; add --directed if they do not"
        )
        return (*notes, *[f"{self.name}: {assumed}"] * self._is_assumed)

    def matrix(self, title: str, ids: Labels, labels: Mapping[int, str], *, directed: bool | None) -> Matrix:
        """The finished matrix. `directed` is what the file declares, and counts if it has no edges."""
        nodes, notes = self._node_names(ids, labels)
        directions = self.directions or {self._one_way if directed is None else directed}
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


def _first_of(wanted: tuple[str, ...], keys: list[str]) -> str | None:
    spellings = (spelling for word in wanted for spelling in (word, word.title(), word.upper()))
    return next((key for key in spellings if key in keys), None)
