"""From nodes and edges to a matrix, with a line that says what was read and what a matrix cannot hold."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import NUMBERS, Kind, are_numbers, bad_cell, kind, others_note, quote
from mechsim.matrices.matrix import Labels, Matrix, Source
from mechsim.matrices.names import ignored, node_order, some_of, tidy_label

_UNSAID = "does not say whether it is directed, so its edges lead both ways; add --directed if they do not"


class Network:
    """A graph of `size` nodes that is being read. With `targets`, its edges lead to that many other nodes."""

    def __init__(self, size: int, source: Source, targets: int | None = None) -> None:
        shape = size, size if targets is None else targets
        source.limits.check(*shape, source.name)
        self.source, self.size, self.targets = source, size, targets
        self.bits = np.zeros(shape, dtype=np.bool_)
        self.remarks: list[str] = []  # on what was left out
        self._directions: set[bool | None] = set()
        self._others: list[tuple[str, str]] = []  # the weights that are no bits, and their places
        self.edges = self.repeats = self.zeros = 0

    def add(self, i: int, j: int, weight: str, *, directed: bool | None, place: str) -> None:
        """Add an edge, which is `directed` None if the file does not say. A weight of 0 is no edge."""
        if (found := kind(weight)) not in NUMBERS:
            raise bad_cell(weight, f"{self.source.name}, {place}", "a weight must be a number")
        if found is Kind.OTHER:
            self._others.append((weight, place))
        directed = True if directed is None and self.source.options.directed else directed
        self._directions.add(directed)
        back = (i, j) if directed or self.targets else (j, i)
        if found is Kind.ZERO:
            self.zeros += 1
        elif self.bits[i, j] and self.bits[back]:
            self.repeats += 1
        else:
            self.edges += 1
            self.bits[i, j] = self.bits[back] = True
        limits = self.source.limits
        if (count := self.edges + self.repeats + self.zeros) > 2 * limits.rows * limits.columns:
            raise limits.exceeded(f"{count} edges or more", self.source.name)

    @property
    def notes(self) -> tuple[str, ...]:
        notes = [others_note(self.source.name, len(self._others), *first) for first in self._others[:1]]
        return (*notes, *[f"{self.source.name}: {_UNSAID}"] * (None in self._directions))

    def matrix(
        self, title: str, nodes: Labels, *said: str, directed: bool = True, listed: bool = True
    ) -> Matrix:
        """`directed` counts if there is no edge. Unless its nodes are `listed`, it may lack isolated ones."""
        directions = set(map(bool, self._directions)) or {directed}
        sort, size = "directed" if True in directions else "undirected", counted(self.size, "node")
        if self.targets:
            sort, size = "bipartite" * listed, f"{self.size} and {self.targets} nodes"
        elif len(directions) > 1:
            sort = "mixed" if listed else "partly directed"
        summary = ", ".join([f"{sort} {title}".strip(), size, counted(self.edges, "edge"), *said])
        merged = [f"{counted(self.repeats, 'repeated edge')} merged"] * bool(self.repeats)
        merged += [f"{counted(self.zeros, 'edge')} of weight 0 left out"] * bool(self.zeros)
        order = [f"nodes in the file's order, {some_of(nodes)}"] * (listed and node_order(nodes) != nodes)
        read_as = "; ".join([("; " if listed else ", ").join([summary, *merged]), *order, *self.remarks])
        return Matrix(
            self.bits,
            nodes[: self.size],
            nodes[self.size :] or nodes,
            self.notes,
            self.source.name,
            from_edges=not listed and not self.targets,
            read_as=read_as,
            undirected=sort == "undirected",
            bipartite=sort == "bipartite",
        )

    def labelled(self, title: str, ids: Labels, labels: Mapping[int, str], *, directed: bool) -> Matrix:
        """The matrix with the labels if they tell the nodes apart, or else with the ids and a note."""
        name, twins = self.source.name, list[str]()
        for names in ([labels.get(n, node) for n, node in enumerate(ids)], ids):
            nodes = tuple(map(tidy_label, names))
            counts = [Counter(nodes[: self.size]), Counter(nodes[self.size :])]
            if not (twice := [quote(node) for side in counts for node, count in side.items() if count > 1]):
                notes = (f"{name}: several nodes have the label {x}, so all go by their ids" for x in twins)
                return self.matrix(f"{title} graph", nodes, directed=directed).noting(*notes)
            twins = twins or twice[:1]
        raise InputError(f"{name}: several nodes are called {twins[0]}; give each its own name")


class Link(NamedTuple):
    source: str
    target: str
    directed: bool | None
    attributes: Mapping[str, Any]


class Attributed(NamedTuple):
    """A graph whose nodes and edges have attributes, as GraphML and its like hold one."""

    title: str
    nodes: Sequence[tuple[str, Mapping[str, Any]]]
    links: Sequence[Link]
    directed: bool | None
    label_keys: tuple[str, ...] = ()  # the first of these attributes is a node's label
    weight_keys: tuple[str, ...] = ("weight",)

    def matrix(self, source: Source) -> Matrix:
        network, ids = Network(len(self.nodes), source), tuple(node for node, _ in self.nodes)
        places = {node: n for n, node in enumerate(ids)}
        if len(places) < len(ids):
            node, count = Counter(ids).most_common(1)[0]
            raise source.error(f"{count} nodes have the id {quote(node)}")
        label, names, node_keys = _attribute(self.label_keys, [data for _, data in self.nodes])
        weight, values, edge_keys = _attribute(self.weight_keys, [link.attributes for link in self.links])
        if weight.lower() == "value" and not are_numbers(filter(None, values.values())):
            weight, values = "", {}  # that name is given to anything
        for n, (start, end, directed, _) in enumerate(self.links):
            if start not in places or end not in places:
                which = f"source {quote(start)}" if start not in places else f"target {quote(end)}"
                raise InputError(f"{source.name}, edge {n + 1}: its {which} is no node")
            place = f"edge {n + 1}"
            network.add(places[start], places[end], values.get(n) or "1", directed=directed, place=place)
        network.remarks += [f"weights from the attribute {weight}"] * (weight not in ("", "weight"))
        network.remarks += ignored("node attribute", (key for key in node_keys if key != label))
        network.remarks += ignored("edge attribute", (key for key in edge_keys if key != weight))
        if list(names.values()).count("") > 1:  # one empty label still tells a node apart
            names = {n: text for n, text in names.items() if text}
        directed = source.options.directed if self.directed is None else self.directed
        return network.labelled(self.title, ids, names, directed=directed)


def _attribute(
    wanted: tuple[str, ...], owners: list[Mapping[str, Any]]
) -> tuple[str, dict[int, str], list[str]]:
    """The first of the `wanted` attributes that an owner has, its values, and the names of all attributes."""
    keys = list(dict.fromkeys(str(key) for data in owners for key in data if data[key] is not None))
    key = next((x for word in wanted for x in (word, word.title(), word.upper()) if x in keys), "")
    return key, {n: str(x[key]).strip() for n, x in enumerate(owners) if key and x.get(key) is not None}, keys
