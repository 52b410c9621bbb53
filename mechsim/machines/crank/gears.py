"""Teeth. They are only drawn: the joints that they sit on are geared ideally."""

import math
from collections.abc import Iterator

import numpy as np

from mechsim.design.materials import BRASS, Material
from mechsim.model import Shape, Vec3, X, rod
from mechsim.model.rotations import about, from_rpy, vec3

# As shares of the distance from one tooth to the next.
_THICKNESS, _TIP, _ROOT = 0.36, 0.26, 0.34


def spoke(
    axis: Vec3,
    centre: Vec3,
    angle: float,
    radii: tuple[float, float],
    size: tuple[float, float],
    material: Material,
) -> Shape:
    """A box between two radii about x or y, `angle` on from +z. `size` is along the axis, and across."""
    (x, y, z), middle, length = centre, sum(radii) / 2, radii[1] - radii[0]
    aside, up = middle * math.sin(angle), middle * math.cos(angle)
    if axis == X:
        return Shape("box", (*size, length), (x, y - aside, z + up), material, (angle, 0, 0))
    return Shape("box", (size[1], size[0], length), (x + aside, y, z + up), material, (0, angle, 0))


def spur(axis: Vec3, centre: Vec3, radius: float, teeth: int, width: float, angle: float) -> Iterator[Shape]:
    """A wheel of this pitch radius, with a tooth at `angle` from +z. A large one has a rim and spokes."""
    pitch = math.tau * radius / teeth
    root, tip = radius - _ROOT * pitch, radius + _TIP * pitch
    angles = [angle + n * math.tau / teeth for n in range(teeth)]
    yield from (
        spoke(axis, centre, a, (0.98 * root, tip), (width, _THICKNESS * pitch), BRASS) for a in angles
    )
    solid = teeth < 20
    yield rod("x" if axis == X else "y", centre, 2 * root if solid else root / 2, width, BRASS)
    if not solid:
        yield from (spoke(axis, centre, a, (root - pitch / 2, root), (width, pitch), BRASS) for a in angles)
        yield from (
            spoke(axis, centre, a, (0, root), (width / 2, pitch / 2), BRASS) for a in angles[:: teeth // 5]
        )


def crown_wheel(centre: Vec3, radius: float, teeth: int, angle: float) -> Iterator[Shape]:
    """A disc on a shaft along x, whose pins reach past `centre` to mesh with a spur wheel across them."""
    pitch = math.tau * radius / teeth
    back, tip = -_ROOT * pitch, _TIP * pitch
    yield rod("x", vec3(np.add(centre, (back - pitch / 8, 0, 0))), 2 * radius + pitch / 2, pitch / 4, BRASS)
    for n in range(teeth):
        pin = centre + about(X, angle + n * math.tau / teeth) @ ((back + tip) / 2, 0, radius)
        yield rod("x", vec3(pin), _THICKNESS * pitch, tip - back, BRASS)


def rack(gap: Vec3, rpy: Vec3, pitch: float, length: float, width: float) -> Iterator[Shape]:
    """Teeth that stand along z and run along x, turned by `rpy`. The first `gap` is on the pitch line."""
    turn = from_rpy(rpy)
    count = round(length / pitch)
    for n in range(-1, count + 1):
        middle = gap + turn @ ((n + 0.5) * pitch, 0, (_TIP - _ROOT) * pitch / 2)
        yield Shape("box", (_THICKNESS * pitch, width, (_TIP + _ROOT) * pitch), vec3(middle), BRASS, rpy)


def root_depth(pitch: float) -> float:
    """From a rack's pitch line down to what its teeth stand on."""
    return _ROOT * pitch
