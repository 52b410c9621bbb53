"""Straight elastic bars: their sections, and how they sag between supports."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mechsim.design.materials import Elasticity
from mechsim.model import Floats

_ALONG = np.linspace(0, 1, 21)  # a span, where its sag is worked out


class SquareBar(NamedTuple):
    side: float  # m
    material: Elasticity

    @property
    def stretching(self) -> float:
        """EA, in N."""
        return self.material.young * self.side**2

    @property
    def bending(self) -> float:
        """EI, in N m^2."""
        return self.material.young * self.side**4 / 12

    @property
    def twisting(self) -> float:
        """GJ, in N m^2. A square warps as it twists, so J is less than its polar moment."""
        return self.material.shear * 0.1406 * self.side**4

    def bending_stress(self, moment: float) -> float:
        return 6 * moment / self.side**3

    def twisting_stress(self, torque: float) -> float:
        return torque / (0.208 * self.side**3)


class Sag(NamedTuple):
    depth: float  # m
    place: float  # m along the beam
    shortening: float  # m by which its ends draw together
    end_slope: float  # rad at its last support


def deepest_sag(supports: Sequence[float], load: float, bending: float) -> Sag:
    """The deepest sag of a beam that runs on over its supports, under an even load in N/m."""
    spans = np.diff(supports)
    moments = _support_moments(spans) * load
    x, length = _ALONG, spans[:, None]
    own = load * length**4 * x * (1 - 2 * x**2 + x**3) / 24
    ends = length**2 * x * (1 - x) * (moments[:-1, None] * (2 - x) + moments[1:, None] * (1 + x)) / 6
    sags = (own + ends) / bending
    span, point = np.unravel_index(np.argmax(sags), sags.shape)
    slopes = np.diff(sags) / (length * x[1])
    return Sag(
        float(sags[span, point]),
        supports[int(span)] + float(spans[span] * x[point]),
        float((slopes**2 * length * x[1]).sum() / 2),
        float(-slopes[-1, -1]),
    )


def _support_moments(spans: Floats) -> Floats:
    """The moments at the supports under a unit load, by the theorem of three moments."""
    diagonal, right = 2 * (spans[:-1] + spans[1:]), -(spans[:-1] ** 3 + spans[1:] ** 3) / 4
    for i in range(1, len(diagonal)):
        share = spans[i] / diagonal[i - 1]
        diagonal[i] -= share * spans[i]
        right[i] -= share * right[i - 1]
    moments = np.zeros(len(spans) + 1)
    for i in reversed(range(len(diagonal))):
        moments[i + 1] = (right[i] - spans[i + 1] * moments[i + 2]) / diagonal[i]
    return moments
