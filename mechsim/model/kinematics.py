"""Where parts stand, given their joints' positions."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from mechsim.model.parts import Model, Part
from mechsim.model.rotations import Floats, about, from_rpy


class Pose(NamedTuple):
    position: Floats  # (3,) m
    rotation: Floats  # (3, 3)

    def then(self, inner: "Pose") -> "Pose":
        """The pose of a frame that has the pose `inner` within this one."""
        return Pose(self.position + self.rotation @ inner.position, self.rotation @ inner.rotation)


def local_pose(part: Part, position: float | None = None) -> Pose:
    """The part in its parent's frame, with its joint at `position` (by default, where it starts)."""
    joint, origin, turn = part.joint, np.array(part.origin), from_rpy(part.rpy)
    position = joint.start if position is None else position
    if position == 0:
        return Pose(origin, turn)
    if joint.type == "prismatic":
        return Pose(origin + turn @ joint.axis * position, turn)
    return Pose(origin, turn @ about(joint.axis, position))


def world_poses(model: Model, positions: Mapping[str, float]) -> dict[str, Pose]:
    """Every part in the bed's frame. A joint that `positions` leaves out stands where it starts."""
    poses: dict[str, Pose] = {}
    for name, part in model.named.items():
        pose = local_pose(part, positions.get(name))
        poses[name] = pose if part.parent is None else poses[part.parent].then(pose)
    return poses
