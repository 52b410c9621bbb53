"""Rotations as 3×3 matrices and as URDF's roll, pitch and yaw."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

Vec3 = tuple[float, float, float]
Floats = NDArray[np.float64]

ZERO: Vec3 = (0.0, 0.0, 0.0)
X: Vec3 = (1.0, 0.0, 0.0)
Y: Vec3 = (0.0, 1.0, 0.0)
Z: Vec3 = (0.0, 0.0, 1.0)
QUARTER_TURN = math.pi / 2


def vec3(values: Floats) -> Vec3:
    x, y, z = values.tolist()
    return x, y, z


def about(axis: Vec3 | Floats, angle: float | Floats) -> Floats:
    """The rotation about a unit axis. Axes (n, 3) and angles (n,) give shape (n, 3, 3)."""
    cross = np.cross(np.eye(3), np.asarray(axis)[..., None, :])
    angles = np.asarray(angle, dtype=float)[..., None, None]
    turned: Floats = np.eye(3) + np.sin(angles) * cross + (1 - np.cos(angles)) * (cross @ cross)
    return turned


@lru_cache(maxsize=2048)
def from_rpy(rpy: Vec3) -> Floats:
    matrix = np.eye(3)
    for axis, angle in zip((Z, Y, X), reversed(rpy), strict=True):
        matrix = matrix @ about(axis, angle) if angle else matrix
    matrix.flags.writeable = False
    return matrix


def to_rpy(matrix: Floats) -> Vec3:
    level = math.hypot(matrix[0, 0], matrix[1, 0])
    pitch = math.atan2(-matrix[2, 0], level)
    if level < 1e-9:  # pointing straight up or down, where roll and yaw are one turn
        return math.atan2(-matrix[1, 2], matrix[1, 1]), pitch, 0.0
    return math.atan2(matrix[2, 1], matrix[2, 2]), pitch, math.atan2(matrix[1, 0], matrix[0, 0])
