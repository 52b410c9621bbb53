"""Where a fingertip goes to work each piece: the path of its centre, in millimetres.

A path follows the drawing. It knows nothing of where a piece really is, so it cannot make up for a fault.
"""

from typing import NamedTuple

import numpy as np

from mechsim.machines.ladder.printed.sizes import CLEAR, FINGER, Sizes
from mechsim.model import QUARTER_TURN, Floats
from mechsim.model.convex import MM
from mechsim.model.rotations import ZERO, Vec3

FIRM = 2.5  # mm: a finger that aims so far into a piece presses it with all its force

_BENDS = 24  # straight stretches to an arc


class Stroke(NamedTuple):
    approach: Floats  # points from above the piece to beside it
    press: Floats  # points along which it pushes
    speed: float  # mm/s, as it pushes
    away: Vec3 = ZERO  # where it then goes before it rises, in case the piece is still above it

    def moved(self, by: Floats) -> "Stroke":
        return self._replace(approach=self.approach + by, press=self.press + by)


def height_over_all(s: Sizes) -> float:
    return s.axis_z + s.lever + FINGER + CLEAR


def stroke_of(s: Sizes, kind: str, indices: tuple[int, ...], upper: bool, speed: float) -> Stroke:
    """The stroke that sends a piece to its upper stop, or to its lower one, at so many m/s or rad/s."""
    if kind == "segment":
        return _segment(s, indices[0], indices[1], speed, out=upper)
    if kind == "axis":
        return _lever(s, indices[0], speed, up=upper)
    knob, travel = (s.ladder_knob, s.stroke) if kind == "ladder" else (s.switch_knob, s.throw)
    behind, ahead = knob[0] - FINGER, knob[1] + FINGER
    ends = (
        (behind - s.fit - CLEAR, behind + travel + s.fit + FIRM)
        if upper
        else (ahead + travel + s.fit + CLEAR, ahead - s.fit - FIRM)
    )
    press = np.array([(x, s.ys[indices[0]], s.knob_z) for x in ends])
    return Stroke(np.add(press[:1], (0, 0, 2 * FINGER + CLEAR)), press, speed * MM)


def _lever(s: Sizes, j: int, speed: float, *, up: bool) -> Stroke:
    radius = s.lever - FINGER
    x, z = _arc(radius, -s.shaft / 2 - FINGER if up else FINGER, up, FIRM)
    y = sum(s.lever_y) / 2
    press = np.column_stack([s.xs[j] + x, np.full_like(x, y), s.axis_z + z])
    away = 0.0, up * (2 * FINGER + CLEAR), 0.0  # it gets under a lever from the side
    beside = press[0] + away
    return Stroke(np.array([(*beside[:2], height_over_all(s)), beside]), press, speed * radius, away)


def _segment(s: Sizes, i: int, j: int, speed: float, *, out: bool) -> Stroke:
    radius = 0.75 * s.segment_length
    y, back = _arc(radius, (-1 if out else 1) * (s.segment_width / 2 + FINGER), out, 0)
    off_shaft = np.maximum(np.abs(back) - s.shaft / 2, 0)
    over_shaft = s.shaft / 2 + np.sqrt(np.maximum((FINGER + CLEAR / 3) ** 2 - off_shaft**2, 0))
    z = np.maximum(over_shaft, (s.shaft / 2 + s.segment_top) / 2)
    press = np.column_stack([s.xs[j] - back, s.ys[i] + y, s.axis_z + z])
    above = s.axis_z + s.segment_top + 2 * s.hinge_thread.diameter + FINGER
    return Stroke(np.array([(*press[0, :2], above)]), press, speed * radius)


def _arc(radius: float, aside: float, forwards: bool, beyond: float) -> tuple[Floats, Floats]:
    """A point beside a bar that makes a quarter turn: along the bar as it lies at first, and across it."""
    angles = np.linspace(-CLEAR / radius, QUARTER_TURN + beyond / radius, _BENDS + 1)
    points = complex(radius, aside) * np.exp(1j * (angles if forwards else QUARTER_TURN - angles))
    return points.real, points.imag
