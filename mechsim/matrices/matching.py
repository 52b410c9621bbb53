"""Fitting B's rows to A's columns."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from mechsim.errors import InputError
from mechsim.matrices.cells import quote, whole_number
from mechsim.matrices.matrix import A_LIMITS, Labels, Matrix
from mechsim.matrices.names import node_order, some_of


def conform(a: Matrix, b: Matrix) -> tuple[Matrix, Matrix]:
    """A (m×k) and B (k×p), with row j of B belonging to column j of A. What was done is in their notes."""
    if b.bits.shape[0] == 1 and a.bits.shape[1] > 1 and not b.from_edges:
        upright = replace(b, bits=b.bits.T.copy(), row_labels=b.column_labels, column_labels=b.row_labels)
        nodes = _all_nodes(a, upright.row_labels, b.bits.shape[1])
        fitted = nodes or _narrowed(a, b.bits.shape[1], axis=1).bits[0]
        if b.bits.shape[1] == len(fitted):
            b = upright
    if a.from_edges and b.from_edges:
        nodes = node_order((*(a.column_labels or ()), *(b.row_labels or ())))
        A_LIMITS.check(len(nodes), len(nodes), f"{a.name} and {b.name} together")
        return _over(a, nodes), _over(b, nodes)
    if nodes := _all_nodes(a, b.row_labels, b.bits.shape[0]):
        a = _over(a, nodes)
    if nodes := _all_nodes(b, a.column_labels, a.bits.shape[1]):
        b = _over(b, nodes)
    if a.bits.shape[1] > b.bits.shape[0]:
        a = _narrowed(a, b.bits.shape[0], axis=1)
    elif a.bits.shape[1] < b.bits.shape[0]:
        b = _narrowed(b, a.bits.shape[1], axis=0)
    if a.bits.shape[1] != b.bits.shape[0]:
        raise _mismatch(a, b)
    return a, _match_labels(a, b)


def _all_nodes(graph: Matrix, labels: Labels | None, size: int) -> Labels | None:
    """The nodes of an edge list with its isolated ones, if the other factor shows which those are."""
    known = graph.row_labels or ()
    if not graph.from_edges or size <= len(known):
        return None
    if labels and len(set(labels)) == size and set(known) <= set(labels):
        return labels
    ranges = (tuple(map(str, range(start, start + size))) for start in (0, 1))
    fitting = [nodes for nodes in ranges if set(known) <= set(nodes)]
    if len(fitting) > 1:
        raise InputError(
            f"{graph.name}: names {len(known)} of the {size} nodes needed, and they could count from 0 or "
            f"from 1; add the line '0 0 0' or '{size} {size} 0' (an edge of weight 0) to say which"
        )
    return fitting[0] if fitting else None


def _over(graph: Matrix, nodes: Labels) -> Matrix:
    """The same edges over more nodes, or in another order."""
    if graph.row_labels == nodes:
        return graph
    places = [nodes.index(node) for node in graph.row_labels or ()]
    bits = np.zeros((len(nodes), len(nodes)), dtype=np.bool_)
    bits[np.ix_(places, places)] = graph.bits
    note = f"{graph.name}: to fit the other matrix, its nodes become {some_of(nodes)} ({len(nodes)} in all)"
    return replace(graph, bits=bits, row_labels=nodes, column_labels=nodes).noting(note)


def _narrowed(triplets: Matrix, size: int, axis: int) -> Matrix:
    """Triplets, which were read as square, with only `size` rows or columns if they use no others."""
    nodes = triplets.row_labels or ()
    if not triplets.from_edges or not all(node == str(whole_number(node)) for node in nodes):
        return triplets
    start, end = 0 if "0" in nodes else 1, max(map(int, nodes)) + 1
    if size >= len(nodes) or end - start > A_LIMITS.rows:
        return triplets
    labels = tuple(map(str, range(start, end)))
    kept, rest = np.split(_over(triplets, labels).bits, [size], axis)
    if rest.any():
        return triplets
    rows, columns = kept.shape
    note = f"to fit the other matrix, it is read as the triplets of a {rows}×{columns} matrix"
    narrow = replace(triplets, bits=kept, row_labels=labels[:rows], column_labels=labels[:columns])
    return replace(narrow, from_edges=False).noting(f"{triplets.name}: {note}")


def _respelled(label: str) -> str:
    """What a label shares with its spellings by R (New.York, X1), pandas (Unnamed: 1) and floats (1.0)."""
    label = re.sub(r"^Unnamed: \d+$|^X(?![^\W\d_])|(?<=\d)\.0+$", "", label)
    return re.sub(r"[\W_]", ".", label.casefold())


def _match_labels(a: Matrix, b: Matrix) -> Matrix:
    wanted, given = a.column_labels, b.row_labels
    if wanted is None or given is None:
        return b
    subject = f"the rows of {b.name or 'B'}"
    target = f"the columns of {a.name or 'A'}"
    for spelled in (str, str.casefold, _respelled):
        columns, rows = list(map(spelled, wanted)), list(map(spelled, given))
        twice = next((label for label, count in Counter(rows).items() if count > 1), None)
        if columns == rows and (spelled is not _respelled or set(wanted).isdisjoint(given)):
            return b
        if set(columns) != set(rows) or (twice is not None and spelled is _respelled):
            continue
        if twice is not None:
            raise InputError(f"cannot match {subject} to {target} by label: {quote(twice)} occurs twice")
        order = [rows.index(label) for label in columns]
        labels = tuple(given[n] for n in order) if spelled is _respelled else wanted
        pairs = ((one, other) for one, other in zip(wanted, labels, strict=True) if one != other)
        why = next((f"taking {quote(x)} for {quote(y)}" for x, y in pairs), "since their order differs")
        note = f"matched {subject} to {target} by label, {why}"
        return replace(b, bits=b.bits[order], row_labels=labels).noting(note)
    if set(wanted).isdisjoint(given):  # two naming schemes, such as R's V1, V2 and 1, 2
        return b
    odd = min(set(wanted) ^ set(given))
    return b.noting(f"matched {subject} to {target} by position, since only one has the label {quote(odd)}")


def _mismatch(a: Matrix, b: Matrix) -> InputError:
    (m, k), (rows, p) = a.bits.shape, b.bits.shape
    first, second = (x if y.name in ("", x) else f"{x} ({y.name})" for x, y in (("A", a), ("B", b)))
    need = f"a vector needs {k} entries" if 1 in (rows, p) else f"B needs {k} row{'' if k == 1 else 's'}"
    hint = "; is B transposed?" if p == k and rows > 1 else ""
    return InputError(
        f"cannot multiply: {first} is {m}×{k} and {second} is {rows}×{p}; "
        f"{need}, one for each column of A{hint}"
    )
