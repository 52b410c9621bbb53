"""Holds a finished reading against arithmetic. Nothing else in mechsim computes a product or an answer."""

from collections.abc import Sequence

import numpy as np

from mechsim.machines import Blueprint, Finding, Log
from mechsim.machines.diagnosis import WrongCell
from mechsim.matrices import Bits


def misread_rows(a: Bits, vector: Bits, shown: Bits) -> list[int]:
    return [int(row) for row in np.flatnonzero(shown != a @ vector)]


def true_product(a: Bits, b: Bits) -> Bits:
    """For posing an exercise, which the machine then marks."""
    product: Bits = a @ b
    return product


def largest_factor(a: Bits, goal: Bits) -> Bits:
    """The B with the most 1s for which A·B has no 1 that the goal lacks. If any B gives the goal, it does."""
    return ~true_product(a.T, ~goal)


def true_witnesses(row: Bits, column: Bits) -> list[int]:
    """The places at which a row of A and a column of B are both 1. Their cell is 1 if there is any."""
    return [int(j) for j in np.flatnonzero(row & column)]


def judge(
    blueprint: Blueprint, a: Bits, b: Bits, shown: Bits, logs: Sequence[Log]
) -> dict[tuple[int, int], Finding]:
    """Each wrong cell, row by row, with the reason that the engine's record gives for it."""
    wrong = {}
    for i, k in np.argwhere(shown != a @ b).tolist():
        observed = logs[k].observed
        assert observed is not None
        cause, reason = blueprint.explain(WrongCell(observed, i, bool(shown[i, k]), a[i], b[:, k]))
        wrong[i, k] = Finding(cause, f"row {i}, column {k} read {shown[i, k]:d}: {reason}")
    return wrong


def true_distances(graph: Bits, source: int) -> dict[int, int]:
    from scipy.sparse.csgraph import shortest_path

    lengths = shortest_path(np.ascontiguousarray(graph, dtype=float), unweighted=True, indices=source)
    return {node: int(length) for node, length in enumerate(lengths) if np.isfinite(length)}


def true_closure(graph: Bits, *, reflexive: bool) -> Bits:
    from scipy.sparse.csgraph import shortest_path

    reachable: Bits = np.isfinite(shortest_path(np.ascontiguousarray(graph, dtype=float), unweighted=True))
    return reachable if reflexive else graph @ reachable


def true_triangles(graph: Bits) -> list[tuple[int, int, int]]:
    upward = np.triu(graph, 1)
    edges = np.argwhere(upward).tolist()
    return [(i, j, k) for i, j in edges for k in np.flatnonzero(upward[i] & upward[j]).tolist()]
