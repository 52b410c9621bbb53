"""Turns a pointer's travel into the setting that a hand aims for."""

import numpy as np

from mechsim.model import Floats, Part
from mechsim.model.kinematics import Pose
from mechsim.model.rotations import about

_SHORTEST = 0.2  # pitches across the screen for a whole stroke, however the part is seen
_LEVER = 0.45  # pitches: a thin shaft is turned as if by a lever on top of it


def stroke_of(part: Part, pose: Pose, setting: float, point: Floats, pitch: float) -> Floats:
    """How far, in the world, a hand at `point` travels as the part goes from its lower stop to its upper."""
    joint = part.joint
    axis, span = pose.rotation @ joint.axis, joint.upper - joint.lower
    stroke: Floats
    if joint.type == "prismatic":
        stroke = axis * span
    elif part.row is None and part.column is not None:  # a column's shaft
        stroke = np.cross(axis, (0, 0, _LEVER * pitch)) * span
    else:
        arm = point - pose.position if part.row is None else 2 * pose.rotation @ part.shapes[0].centre
        stroke = (about(joint.axis, (1 - setting) * span) - about(joint.axis, -setting * span)) @ (
            pose.rotation.T @ arm
        )
        stroke = pose.rotation @ stroke
    return stroke


class Grip:
    """One drag. Only motion across the line of sight counts, since a pointer has no depth."""

    def __init__(self, stroke: Floats, setting: float, point: Floats, eye: Floats, pitch: float) -> None:
        sight = (point - eye) / (np.linalg.norm(point - eye) or 1)
        seen = stroke - sight * (stroke @ sight)
        length = float(np.linalg.norm(seen))
        self._gain = seen / (length or 1) / max(length, _SHORTEST * pitch)
        self._setting, self._point = setting, point

    def aim(self, pointer: Floats) -> float:
        return float(np.clip(self._setting + (pointer - self._point) @ self._gain, 0, 1))
