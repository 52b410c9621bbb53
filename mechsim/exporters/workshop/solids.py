"""Solids to add and subtract, by manifold3d."""

from collections.abc import Iterable
from typing import Literal

import numpy as np
import trimesh
from manifold3d import Manifold, OpType

from mechsim.model import Vec3
from mechsim.model.shapes import Span

__all__ = ["Manifold", "bar", "block", "dome", "mesh", "united"]

_SIDES = 32
_TURNS: dict[str, Vec3] = {"y": (-90, 0, 0), "z": (0, 0, 0)}
_SLIVER = 1e-3  # mm; an STL file's single precision would fuse corners that are nearer than this


def block(x: Span, y: Span, z: Span) -> Manifold:
    """The box between two coordinates, in either order, along each axis."""
    low, high = np.sort([x, y, z]).T
    return Manifold.cube(tuple(high - low)).translate(tuple(low))


def bar(along: Literal["y", "z"], span: Span, across: tuple[float, float], diameter: float) -> Manifold:
    """A round bar over `span`, at the two other coordinates `across`."""
    (low, high), (x, other) = sorted(span), across
    start = (x, low, other) if along == "y" else (x, other, low)
    return (
        Manifold.cylinder(high - low, diameter / 2, diameter / 2, _SIDES)
        .rotate(_TURNS[along])
        .translate(start)
    )


def dome(centre: Vec3, radius: float) -> Manifold:
    return Manifold.sphere(radius, 16).translate(centre)


def united(solids: Iterable[Manifold]) -> Manifold:
    return Manifold.batch_boolean(list(solids), OpType.Add)


def mesh(solid: Manifold) -> trimesh.Trimesh:
    triangles = solid.simplify(_SLIVER).to_mesh64()
    return trimesh.Trimesh(
        np.array(triangles.vert_properties)[:, :3], np.array(triangles.tri_verts), process=False
    )
