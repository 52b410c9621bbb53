"""A plate with round holes as triangles: the one shape that no primitive gives."""

import numpy as np
from numpy.typing import NDArray

from mechsim.model.rotations import Floats, Vec3


def pierced_plate(size: Vec3, holes: int, diameter: float, sides: int) -> tuple[Floats, NDArray[np.int64]]:
    """Vertices and faces. Each section is a ring of quads from its hole out to its rectangle."""
    thickness, width, height = size
    sides = 8 * -(-sides // 8)  # so that a spoke meets each corner
    angles = np.arange(sides) * 2 * np.pi / sides
    circle = np.c_[np.cos(angles), np.sin(angles)]
    square = circle / np.abs(circle).max(axis=1, keepdims=True)
    hole, edge = circle * diameter / 2, square * (width / 2, height / holes / 2)
    x = np.full((sides, 1), thickness / 2)
    section = np.vstack([np.c_[x, hole], np.c_[x, edge], np.c_[-x, edge], np.c_[-x, hole]])

    here, ahead = np.arange(sides), (np.arange(sides) + 1) % sides
    level = np.isclose(square[here, 1], square[ahead, 1])  # where a section meets the next, it has no wall
    vertices, faces = [], []
    for index in range(holes):
        inside = level & np.where(square[:, 1] > 0, index < holes - 1, index > 0)
        for ring in range(4):
            kept = ~inside if ring == 1 else np.full(sides, True)
            a, b = (4 * index + ring) * sides, (4 * index + (ring + 1) % 4) * sides
            faces += [np.c_[a + here, b + here, b + ahead][kept], np.c_[a + here, b + ahead, a + ahead][kept]]
        vertices.append(section + np.array([0, 0, height * ((index + 0.5) / holes - 0.5)]))
    return np.vstack(vertices), np.vstack(faces)
