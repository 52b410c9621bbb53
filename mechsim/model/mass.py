"""Masses and inertias, from geometry and material."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mechsim.model.rotations import ZERO, Floats, Vec3, from_rpy
from mechsim.model.shapes import Form, Holes, Shape

# The share of its bounding box that a primitive fills, and its mean square x, y and z in that box.
_PROPORTIONS = {
    "box": (1.0, 1 / 12, 1 / 12, 1 / 12),
    "cylinder": (math.pi / 4, 1 / 16, 1 / 16, 1 / 12),
    "sphere": (math.pi / 6, 1 / 20, 1 / 20, 1 / 20),
}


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
    turns = {ZERO: 0}
    rows = [
        (
            turns.setdefault(rpy, len(turns)),
            material.density,
            *size,
            *centre,
            *_proportions(form, size, holes),
        )
        for form, size, centre, material, rpy, _, solid, holes, *_ in shapes
        if solid
    ]
    if not rows:
        return Mass(0.0, np.zeros(3), np.zeros((3, 3)))
    table = np.array(rows)
    rotations = np.array([from_rpy(rpy) for rpy in turns])[table[:, 0].astype(int)]
    sizes, centres, spreads = table[:, 2:5], table[:, 5:8], table[:, 9:]

    masses = scale * table[:, 1] * table[:, 8] * sizes.prod(axis=1)
    centre = masses @ centres / masses.sum()
    arms = centres - centre
    second = np.einsum("sij,skj->ik", rotations * (masses[:, None] * spreads * sizes**2)[:, None], rotations)
    second += (masses[:, None] * arms).T @ arms
    return Mass(float(masses.sum()), centre, np.trace(second) * np.eye(3) - second)


def _proportions(form: Form, size: Vec3, holes: Holes | None) -> tuple[float, float, float, float]:
    if holes is None:
        return _PROPORTIONS[form]
    (_, width, height), (number, diameter) = size, holes
    gone = number * math.pi * diameter**2 / 4 / (width * height)
    across = (diameter / width) ** 2 / 16
    along = (diameter / height) ** 2 / 16 + (1 - 1 / number**2) / 12
    return 1 - gone, 1 / 12, (1 / 12 - gone * across) / (1 - gone), (1 / 12 - gone * along) / (1 - gone)
