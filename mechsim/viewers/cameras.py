"""Camera placement that frames a machine of any size."""

import itertools
import math
from typing import NamedTuple

import numpy as np

from mechsim.machines.legend import OVERVIEW
from mechsim.model import Floats

FIELD_OF_VIEW = math.radians(24)  # vertical; narrow, so that far rows are nearly as large as near ones


class Camera(NamedTuple):
    eye: Floats  # (3,) m; z is up
    target: Floats

    @property
    def basis(self) -> Floats:
        """Rows: right, up, and back towards the eye."""
        back = (self.eye - self.target) / np.linalg.norm(self.eye - self.target)
        right = np.cross((0, 0, 1), back)
        right = right / np.linalg.norm(right)
        return np.array([right, np.cross(back, right), back])

    def project(self, points: Floats) -> Floats:
        """Where points (n, 3) appear: right and up from the middle, in half heights of the picture."""
        seen = (points - self.eye) @ self.basis.T
        return seen[:, :2] / (-seen[:, 2:] * math.tan(FIELD_OF_VIEW / 2))


def framing(box: Floats, aspect: float, direction: tuple[float, float, float] = OVERVIEW) -> Camera:
    """The nearest camera in that direction that has all of `box`, shape (2, 3), centred in its picture."""
    basis = Camera(np.array(direction), np.zeros(3)).basis
    seen = np.array(list(itertools.product(*box.T))) @ basis.T
    slopes = math.tan(FIELD_OF_VIEW / 2) * np.array([aspect, 1])
    # Each side of the picture is a plane that just touches the box. Opposite planes meet at the eye.
    high = (seen[:, :2] + seen[:, 2:] * slopes).max(axis=0)
    low = (seen[:, :2] - seen[:, 2:] * slopes).min(axis=0)
    middle, depth = (high + low) / 2, ((high - low) / 2 / slopes).max()
    return Camera(np.array([*middle, depth]) @ basis, np.array([*middle, seen[:, 2].mean()]) @ basis)
