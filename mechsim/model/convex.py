"""Convex solids, in millimetres. An engine can touch these exactly, so pieces are drawn as unions of them."""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from manifold3d import Manifold, OpType

from mechsim.model.rotations import Floats, Vec3
from mechsim.model.shapes import Span

MM = 1000  # to a metre
CHAMFER = 0.6  # at a foot that slides: a printer spreads its first layer by up to half of that
STEEP = 1.5  # up for each one out, where a face overhangs: even a corner then leans by less than 45°
Point = tuple[float, float]

_SAME = 1e-6  # mm


@dataclass(frozen=True, eq=False)
class Convex:
    corners: Floats  # (corners, 3)

    @cached_property
    def solid(self) -> Manifold:
        return Manifold.hull_points(self.corners)

    @cached_property
    def bounds(self) -> Floats:
        """Its lowest and its highest x, y and z."""
        return np.array([self.corners.min(axis=0), self.corners.max(axis=0)])

    @cached_property
    def faces(self) -> Floats:
        """A row for each face: its outward normal, and how far along that it lies."""
        a, b, c = triangles(self.solid).swapaxes(0, 1)
        normals = np.cross(b - a, c - a)
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        planes = np.column_stack([normals, (normals * a).sum(axis=1)])
        repeated = np.tril(np.abs(planes[:, None] - planes).max(axis=2) < _SAME, -1).any(axis=1)
        faces: Floats = planes[~repeated]
        return faces

    def moved(self, by: Vec3 | Floats) -> "Convex":
        return Convex(self.corners + by)

    def grown(self, by: Floats) -> "Convex":
        """With each face so much farther out. Errors that leave nothing are halved until some is left."""
        normals, distances = self.faces[:, :3], self.faces[:, 3] + by
        threes = np.array(list(itertools.combinations(range(len(normals)), 3)))
        threes = threes[np.abs(np.linalg.det(normals[threes])) > _SAME]
        meetings = np.linalg.solve(normals[threes], distances[threes][..., None])[..., 0]
        corners = meetings[(meetings @ normals.T < distances + _SAME).all(axis=1)]
        grown = Convex(np.unique(corners.round(6), axis=0))
        is_left = len(corners) > 3 and grown.solid.volume() > self.solid.volume() / 10
        return grown if is_left else self.grown(by / 2)


def bounds_of(parts: Iterable[Convex]) -> Floats:
    """The lowest and the highest x, y and z of them all."""
    return Convex(np.vstack([part.bounds for part in parts])).bounds


def prism(along: Literal["x", "y", "z"], outline: Sequence[Point], span: Span) -> Convex:
    """A convex outline in the two other coordinates, in the order x, y, z, drawn out over `span`."""
    return Convex(np.vstack([np.insert(np.array(outline, float), "xyz".index(along), at, 1) for at in span]))


def block(x: Span, y: Span, z: Span, chamfer: float = 0.0) -> Convex:
    """The box between two coordinates, in either order, along each axis. Its foot may have a chamfer."""
    x, y, (foot, top) = sorted_span(x), sorted_span(y), sorted_span(z)
    corners = [*itertools.product(x, y, (foot + STEEP * chamfer, top))]
    if chamfer:
        corners += itertools.product(widened(x, -chamfer), widened(y, -chamfer), [foot])
    return Convex(np.array(corners, float))


def bevelled(x: Span, y: Span, z: Span, chamfer: float) -> Convex:
    """A box with a chamfer on every edge."""
    whole, inner = (x, y, z), (widened(x, -chamfer), widened(y, -chamfer), widened(z, -STEEP * chamfer))
    faces = ((*inner[:n], whole[n], *inner[n + 1 :]) for n in range(3))
    return Convex(np.array([corner for face in faces for corner in itertools.product(*face)], float))


def polygon(sides: int, across: float, centre: Point = (0, 0)) -> list[Point]:
    """A regular polygon that measures `across` between its flats, one of which is at the bottom."""
    radius = across / 2 / math.cos(math.pi / sides)
    angles = (math.tau * (n + 0.5) / sides for n in range(sides))
    return [(centre[0] + radius * math.sin(a), centre[1] - radius * math.cos(a)) for a in angles]


def sorted_span(span: Span) -> Span:
    return min(span), max(span)


def widened(span: Span, by: float) -> Span:
    """So much longer at each end."""
    return span[0] - by, span[1] + by


def gaps(whole: Span, spans: Iterable[Span]) -> list[Span]:
    """What is left of `whole` beside and between these spans."""
    ends = [whole[0], *sorted(itertools.chain(*spans)), whole[1]]
    return list(zip(ends[::2], ends[1::2], strict=True))


def united(solids: Iterable[Manifold]) -> Manifold:
    return Manifold.batch_boolean(list(solids), OpType.Add)


def box_of(solid: Manifold) -> Floats:
    """Its lowest and its highest x, y and z."""
    return np.reshape(solid.bounding_box(), (2, 3))


def triangles(solid: Manifold) -> Floats:
    """The corners of each triangle of its surface: (triangles, 3, 3)."""
    mesh = solid.to_mesh64()
    corners: Floats = np.array(mesh.vert_properties)[np.array(mesh.tri_verts, int), :3]
    return corners
