"""Finds the pairs of shapes that can ever touch, from the model's geometry alone.

Each shape is boxed with all that its joints can sweep it through. Boxes are then sorted into the squares
of a grid, and only those that share a square are compared, so the time grows as the parts do.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechsim.model.parts import LIGHT, Model, Part
from mechsim.model.rotations import ZERO, Floats, Vec3, from_rpy

Indices = NDArray[np.intp]

_PAST_STOP = 0.1  # of its range: how far a joint is allowed to be thrown past a stop
_SQUARES = 4  # of the grid, for each shape, at most about


class Pairs(NamedTuple):
    """Each row is a pair. A shape is named by its part's index in the model, and its own in that part."""

    parts: Indices  # (n, 2)
    shapes: Indices  # (n, 2)

    def shapes_by_part(self) -> dict[int, set[int]]:
        """The shapes that are in any pair."""
        kept: dict[int, set[int]] = {}
        for part, shape in zip(self.parts.ravel().tolist(), self.shapes.ravel().tolist(), strict=True):
            kept.setdefault(part, set()).add(shape)
        return kept


NO_PAIRS = Pairs(np.zeros((0, 2), dtype=np.intp), np.zeros((0, 2), dtype=np.intp))


class Boxes(NamedTuple):
    low: Floats  # (n, 3) m
    high: Floats


def pairs_that_can_touch(model: Model, allowance: float = math.inf) -> Pairs:
    """The pairs of shapes to test. None is within one whole, or of a part and the one that carries it.

    With an `allowance`, they are enough only while no part overruns by more than so many metres.
    """
    parts = model.parts
    solid = {kind for pair in model.colliding_kinds if LIGHT not in pair for kind in pair}
    owners, numbers, boxes = _own_boxes(parts, solid)
    if not len(owners):
        return NO_PAIRS
    index, parents = _family(model)
    boxes = _swept(parts, parents, owners, boxes)

    kinds = np.array([part.kind for part in parts])[owners]
    margins = model.contact_margin / 2 + np.minimum(_overruns(model)[owners], allowance)
    boxes = Boxes(boxes.low - margins, boxes.high + margins)

    found = [np.zeros((0, 2), dtype=np.intp)]
    for one, other in sorted({tuple(sorted(pair)) for pair in model.colliding_kinds if LIGHT not in pair}):
        pairs = _overlapping(boxes, np.flatnonzero(kinds == one), np.flatnonzero(kinds == other))
        found.append(pairs[pairs[:, 0] < pairs[:, 1]] if one == other else pairs)
    pairs = np.vstack(found)

    wholes = np.array([index[part.whole] if part.piece else number for number, part in enumerate(parts)])
    carriers = np.where(parents < 0, -1, wholes[parents])
    a, b = owners[pairs].T
    pairs = pairs[(wholes[a] != wholes[b]) & (carriers[a] != wholes[b]) & (carriers[b] != wholes[a])]
    return Pairs(owners[pairs], numbers[pairs])


def overrunning(model: Model) -> tuple[list[str], Boxes]:
    """The parts that can overrun, and for each the box in which its origin stays while it does not."""
    owners = np.flatnonzero(_overruns(model).max(axis=1) * [len(part.shapes) for part in model.parts])
    origins = Boxes(np.zeros((len(owners), 3)), np.zeros((len(owners), 3)))
    return [model.parts[n].name for n in owners], _swept(model.parts, _family(model)[1], owners, origins)


def _family(model: Model) -> tuple[dict[str, int], Indices]:
    """Each part's index by its name, and the index of each part's parent, or -1."""
    index = {name: number for number, name in enumerate(model.named)}
    return index, np.array([-1 if part.parent is None else index[part.parent] for part in model.parts])


def _overruns(model: Model) -> Floats:
    """How far each part can overrun, shape (n, 3): as its kind can, or else as the part that carries it."""
    by_kind, by_name = dict(model.overrun), dict[str | None, Vec3]()
    for name, part in model.named.items():
        by_name[name] = by_kind.get(part.kind) or by_name.get(part.parent, ZERO)
    return np.array(list(by_name.values()))


def _own_boxes(parts: tuple[Part, ...], kinds: set[str]) -> tuple[Indices, Indices, Boxes]:
    """For each shape that can collide: its part, its number there, and its box in that part's frame."""
    rows, turns = [], {ZERO: 0}
    for owner, part in enumerate(parts):
        if part.kind in kinds:
            rows += [
                (owner, number, turns.setdefault(shape.rpy, len(turns)), *shape.centre, *shape.size)
                for number, shape in enumerate(part.shapes)
                if shape.collides
            ]
    table = np.reshape(rows, (-1, 9))
    owners, numbers, turned = table[:, :3].astype(np.intp).T
    half = np.einsum("sij,sj->si", np.abs([from_rpy(rpy) for rpy in turns])[turned], table[:, 6:] / 2)
    return owners, numbers, Boxes(table[:, 3:6] - half, table[:, 3:6] + half)


def _swept(parts: tuple[Part, ...], parents: Indices, owners: Indices, boxes: Boxes) -> Boxes:
    """The boxes in the world, carried up through each joint's whole range."""
    origins = np.array([part.origin for part in parts], dtype=float)
    turns: dict[tuple[float, float, float], int] = {}
    turned = np.array([turns.setdefault(part.rpy, len(turns)) for part in parts])
    rotations = np.array([from_rpy(rpy) for rpy in turns])
    axes = np.array([part.joint.axis for part in parts], dtype=float)
    slides = np.array([part.joint.type == "prismatic" for part in parts])
    ranges = np.array([(p.joint.lower, p.joint.upper) if p.moves else (p.joint.start,) * 2 for p in parts])
    ranges = ranges + _PAST_STOP * np.diff(ranges) * (-1, 1)

    low, high, at = boxes.low.copy(), boxes.high.copy(), owners.copy()
    while len(left := np.flatnonzero(at >= 0)):
        sliding = left[slides[at[left]]]
        ends = axes[at[sliding], None, :] * ranges[at[sliding], :, None]
        low[sliding] += ends.min(axis=1)
        high[sliding] += ends.max(axis=1)
        turning = left[~slides[at[left]] & ranges[at[left]].any(axis=1)]
        for axis in range(3):
            some = turning[axes[at[turning], axis] != 0]
            angles = np.sort(ranges[at[some]] * axes[at[some], axis, None], axis=1)
            plane = np.ix_(some, [(axis + 1) % 3, (axis + 2) % 3])
            low[plane], high[plane] = _turned_rectangles(low[plane], high[plane], angles)
        rotation = rotations[turned[at[left]]]
        middle = np.einsum("sij,sj->si", rotation, (low[left] + high[left]) / 2) + origins[at[left]]
        half = np.einsum("sij,sj->si", np.abs(rotation), (high[left] - low[left]) / 2)
        low[left], high[left], at[left] = middle - half, middle + half, parents[at[left]]
    return Boxes(low, high)


def _turned_rectangles(low: Floats, high: Floats, angles: Floats) -> tuple[Floats, Floats]:
    """The bounds, each (n, 2), of rectangles that turn about the origin between two angles."""
    u = np.column_stack([low[:, 0], low[:, 0], high[:, 0], high[:, 0]])
    v = np.column_stack([low[:, 1], high[:, 1], low[:, 1], high[:, 1]])
    radius, middle = np.hypot(u, v), np.arctan2(v, u) + angles.mean(axis=1, keepdims=True)

    def farthest(direction: float) -> Floats:
        off = np.abs((middle - direction + np.pi) % (2 * np.pi) - np.pi) - np.diff(angles) / 2
        reach: Floats = (radius * np.cos(np.maximum(off, 0))).max(axis=1)
        return reach

    right, up, left, down = (farthest(quarter * np.pi / 2) for quarter in range(4))
    return -np.column_stack([left, down]), np.column_stack([right, up])


def _overlapping(boxes: Boxes, ones: Indices, others: Indices) -> Indices:
    """The pairs, shape (n, 2), of one of `ones` and one of `others` whose boxes overlap."""
    if len(ones) and len(others):
        ones = _within(boxes, ones, others)
    if len(ones) and len(others):
        others = _within(boxes, others, ones)
    if not (len(ones) and len(others)):
        return np.zeros((0, 2), dtype=np.intp)
    both = np.concatenate([ones, others])
    corner = boxes.low[both, :2].min(axis=0)
    extent = boxes.high[both, :2].max(axis=0) - corner
    side = max(np.sqrt(extent.prod() / (_SQUARES * len(both))), extent.max() / (_SQUARES * len(both)))
    side = max(side, float(np.median((boxes.high - boxes.low)[both, :2].max(axis=1).clip(max=4 * side))))
    (a, a_squares), (b, b_squares) = (_in_squares(boxes, some, corner, side) for some in (ones, others))

    order = np.argsort(b_squares, kind="stable")
    first, end = (np.searchsorted(b_squares[order], a_squares, way) for way in ("left", "right"))
    a, b = np.repeat(a, end - first), b[order][np.repeat(first, end - first) + _counting(end - first)]
    meet = ((boxes.low[a] <= boxes.high[b]) & (boxes.low[b] <= boxes.high[a])).all(axis=1)
    return np.column_stack(np.divmod(np.unique(a[meet] * len(boxes.low) + b[meet]), len(boxes.low)))


def _within(boxes: Boxes, some: Indices, others: Indices) -> Indices:
    """The boxes among `some` that reach into the box around all the others."""
    low, high = boxes.low[others].min(axis=0), boxes.high[others].max(axis=0)
    within: Indices = some[((boxes.low[some] <= high) & (boxes.high[some] >= low)).all(axis=1)]
    return within


def _in_squares(boxes: Boxes, some: Indices, corner: Floats, side: float) -> tuple[Indices, Indices]:
    """A box and a square's number, for each square that each box covers from above."""
    first, last = (((bound[some, :2] - corner) // side).astype(np.intp) for bound in boxes)
    sides = last - first + 1
    counts = sides.prod(axis=1)
    across, along = np.divmod(_counting(counts), np.repeat(sides[:, 1], counts))
    x, y = np.repeat(first, counts, axis=0).T
    return np.repeat(some, counts), ((x + across) << 31) + y + along


def _counting(counts: Indices) -> Indices:
    """0 to each count less one, one run after another."""
    numbers: Indices = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return numbers
