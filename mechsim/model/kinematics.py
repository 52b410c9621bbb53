"""Where parts stand, given their joints' positions."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mechsim.model.parts import Model, Part
from mechsim.model.rotations import Floats, about, from_rpy


class Pose(NamedTuple):
    position: Floats  # (3,) m
    rotation: Floats  # (3, 3)


def starting_pose(part: Part) -> Pose:
    """The part in its parent's frame, as the machine is built."""
    joint, origin, turn = part.joint, np.array(part.origin), from_rpy(part.rpy)
    if joint.start == 0:
        return Pose(origin, turn)
    if joint.type == "prismatic":
        return Pose(origin + turn @ joint.axis * joint.start, turn)
    return Pose(origin, turn @ about(joint.axis, joint.start))


class Skeleton:
    """Places all of a model's parts at once. Arrays run over `model.parts`."""

    def __init__(self, model: Model | Sequence[Part]) -> None:
        parts = model.parts if isinstance(model, Model) else model
        self.index = {part.name: index for index, part in enumerate(parts)}
        self.starts = np.array([part.joint.start for part in parts])
        self._origins = np.array([part.origin for part in parts], dtype=float)
        self._turns = np.array([from_rpy(part.rpy) for part in parts])
        self._axes = np.array([part.joint.axis for part in parts], dtype=float)
        self._slides = np.array([part.joint.type == "prismatic" for part in parts])
        self._parents = np.array([-1 if part.parent is None else self.index[part.parent] for part in parts])
        depths = np.zeros(len(parts), dtype=int)
        for index, parent in enumerate(self._parents):
            depths[index] = 0 if parent < 0 else depths[parent] + 1
        self._levels = [np.flatnonzero(depths == depth) for depth in range(1, depths.max() + 1)]

    def poses(self, joints: Floats) -> Pose:
        """Positions (parts, 3) and rotations (parts, 3, 3) in the world, for these joint positions."""
        slid = self._axes * (joints * self._slides)[:, None]
        positions = self._origins + _turned(self._turns, slid)
        rotations = self._turns @ about(self._axes, joints * ~self._slides)
        for level in self._levels:
            parents = self._parents[level]
            positions[level] = positions[parents] + _turned(rotations[parents], positions[level])
            rotations[level] = rotations[parents] @ rotations[level]
        return Pose(positions, rotations)


def _turned(rotations: Floats, vectors: Floats) -> Floats:
    turned: Floats = np.einsum("pij,pj->pi", rotations, vectors)
    return turned
