"""A matrix as a graph: entry i,j is an edge from node i to node j."""

from collections import Counter
from collections.abc import Collection, Hashable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from mechsim.errors import InputError, unknown
from mechsim.matrices.cells import Kind, kind
from mechsim.matrices.formats.node_link import node_name
from mechsim.matrices.formats.objects import Frame
from mechsim.matrices.matching import conform
from mechsim.matrices.matrix import A_LIMITS, Bits, Matrix, ReadOptions, Source
from mechsim.matrices.names import node_label
from mechsim.matrices.values import as_matrix

_MOST_LISTED = 20  # nodes, in a message


@dataclass(frozen=True)
class Graph:
    matrix: Matrix  # square, with the same labels both ways or none
    nodes: tuple[Hashable, ...]  # as the user knows them: labels, indices, or NetworkX's own objects

    def like(self, bits: Bits) -> Matrix:
        """Other edges between the same nodes."""
        return Matrix(bits, self.matrix.row_labels, self.matrix.column_labels, name=self.matrix.name)

    def index(self, node: object) -> int:
        if isinstance(node, Hashable) and node in self.nodes:
            return self.nodes.index(node)
        names = list(map(str, self.nodes))
        if str(node) in names:
            return names.index(str(node))
        if self.matrix.row_labels is None:
            raise InputError(f"{self.matrix.name}: has no node {node!r}; its nodes are 0 to {len(names) - 1}")
        raise unknown("node", node, names, _MOST_LISTED)

    def both_ways(self) -> "Graph":
        return replace(self, matrix=replace(self.matrix, bits=self.matrix.bits | self.matrix.bits.T))


def as_graph(value: Any) -> Graph:
    """From a NetworkX graph, or from anything that makes a matrix."""
    if isinstance(value, Graph):
        return value
    if hasattr(value, "adj") and hasattr(value, "is_directed"):
        nodes = tuple(value)
        A_LIMITS.check(len(nodes), len(nodes), "G")
        edges = {(start, end) for start, end, weight in value.edges(data="weight", default=1) if weight != 0}
        bits, labels = np.array([[(i, j) in edges for j in nodes] for i in nodes]), tuple(map(str, nodes))
        return Graph(Matrix(bits if value.is_directed() else bits | bits.T, labels, labels, name="G"), nodes)
    matrix = value if isinstance(value, Matrix) else as_matrix(value, "G", limits=A_LIMITS, graph=True)
    if matrix.bipartite:
        raise InputError(
            f"{matrix.name}: is bipartite, so its rows and its columns are different nodes; "
            "a graph problem needs one set of nodes"
        )
    rows, columns = matrix.bits.shape
    if rows != columns:
        cause = f"is {rows}×{columns}, and a graph's adjacency matrix is square"
        raise InputError("; ".join(filter(None, [f"{matrix.name}: {cause}", matrix.advice])))
    _, matrix = conform(matrix, matrix)  # puts the rows in the order of the columns
    down, across = matrix.row_labels or (), matrix.column_labels or ()
    for row, column in zip(down, across, strict=False):
        if row != column and (row in across or column in down):
            odd = next((label for label in down if label not in across), row)
            raise InputError(
                f"{matrix.name}: the row {odd!r} has no column of that name, and the others are in another "
                "order; give the rows and the columns the same labels"
            )
    names = matrix.row_labels or matrix.column_labels
    for name, count in Counter(names).most_common(1):
        if count > 1:
            raise InputError(f"{matrix.name}: {count} nodes are called {name!r}")
    return Graph(replace(matrix, row_labels=names, column_labels=names), names or tuple(range(rows)))


def listed_graph(value: Any, options: ReadOptions) -> Graph | None:
    """The graph in a list of pairs or a DataFrame of edges. None for any other value, such as a matrix."""
    if hasattr(value, "itertuples"):
        headings, rows = list(map(str, value.columns)), list(value.itertuples(index=False, name=None))
        if options.picked and set(options.picked) <= set(headings):  # though they be numbers
            options = replace(options, columns=[headings.index(column) + 1 for column in options.picked])
        frame = Frame(headings, list(map(str, value.index)), rows)
    elif isinstance(value, Collection) and not isinstance(value, str | dict | np.ndarray):
        frame = Frame([], [], rows := list(value))
        if not all(isinstance(row, list | tuple) and len(row) in (2, 3) for row in rows):
            return None
    else:
        return None
    ends = {node_label(node_name(x)): x for row in rows for x in row[::-1] if isinstance(x, Hashable)}
    firsts = [end for row in rows for end in row[:2]]
    has_names = any(isinstance(x, tuple) or (isinstance(x, str) and kind(x) is Kind.WORD) for x in firsts)
    are_pairs = all(len(row) == 2 != len(rows) for row in rows) and not set(ends) <= {"0", "1"}
    is_plain = options.form == "auto" and (frame.names_ends or has_names or are_pairs)
    if not rows or not (is_plain or options.form == "edges"):
        return None
    matrix = frame.matrix(Source("G", options=replace(options, input_format="edges"), is_file=False))
    return Graph(matrix, tuple(ends.get(label, label) for label in matrix.row_labels or ()))
