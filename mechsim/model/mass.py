"""Masses and inertias, from geometry and material."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mechsim.model.rotations import Floats, Vec3, from_rpy
from mechsim.model.shapes import Form, Holes, Shape, mesh_of

_SECTIONS = 256  # a cylinder of this many sides is short of its true volume by 0.01%


class Mass(NamedTuple):
    kilograms: float
    centre: Floats  # (3,) m, in the part's frame
    inertia: Floats  # (3, 3) kg m^2, about the centre

    def moment_about(self, axis: Vec3) -> float:
        """The moment of inertia about a unit axis through the part's origin."""
        arm = np.cross(self.centre, axis)
        return float(axis @ self.inertia @ axis + self.kilograms * arm @ arm)


def mass_of(shapes: Sequence[Shape], scale: float = 1.0) -> Mass:
    """The solid shapes together, with every density times `scale`. Where they overlap, both count."""
    return _mass_of(tuple(shapes), scale)


@lru_cache(maxsize=64)
def _mass_of(shapes: tuple[Shape, ...], scale: float) -> Mass:
    solids = [shape for shape in shapes if shape.solid]
    sizes = np.array([shape.size for shape in solids])
    centres = np.array([shape.centre for shape in solids])
    turns = np.array([from_rpy(shape.rpy) for shape in solids])
    fills, spreads = (np.array(column) for column in zip(*map(_proportions, solids), strict=True))

    masses = scale * np.array([shape.material.density for shape in solids]) * fills * sizes.prod(axis=1)
    centre = masses @ centres / masses.sum()
    arms = centres - centre
    second = np.einsum("s,sij,sj,skj->ik", masses, turns, spreads * sizes**2, turns)
    second += np.einsum("s,si,sk->ik", masses, arms, arms)
    return Mass(float(masses.sum()), centre, np.trace(second) * np.eye(3) - second)


def _proportions(shape: Shape) -> tuple[float, Floats]:
    """The share of its bounding box that a shape fills, and its mean square x, y and z in that box."""
    # Stretching a primitive changes neither, so one mesh serves all of its sizes.
    return _measured(shape.form, shape.size if shape.holes else (1.0, 1.0, 1.0), shape.holes)


@lru_cache(maxsize=64)
def _measured(form: Form, size: Vec3, holes: Holes | None) -> tuple[float, Floats]:
    mesh = mesh_of(form, size, 64 if holes else _SECTIONS, holes)
    moments = np.diag(mesh.moment_inertia) / mesh.volume
    return float(mesh.volume / np.prod(size)), (moments.sum() / 2 - moments) / np.square(size)
