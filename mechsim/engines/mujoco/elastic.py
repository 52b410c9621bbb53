"""How MuJoCo steps a machine whose parts are elastic.

MuJoCo sees a contact only while two parts overlap. If a strained spring loses touch for one step, it throws
its part through the other. So contacts and stops are watched from a margin away, and each may close by its
gap and no more.
"""

import math
from typing import NamedTuple

from mechsim.engines.base import PUSH_BACK
from mechsim.model import Floats, Model

_NEAR = 0.25  # of the model's contact margin
_FALL = 0.6  # of the model's room
_SHARES = (1e-6, 0.1, 0.3, 0.6, *[1.0] * 14)  # a spring that is not stretched at all has no stiffness


class Step(NamedTuple):
    seconds: float
    margin: float  # m or rad from which contacts and stops are watched
    weight: float = 1.0  # the share of gravity that acts


def usual_step(model: Model) -> Step:
    return Step(model.timestep, _NEAR * model.contact_margin * model.elastic)


def settling_steps(model: Model) -> list[Step]:
    """Parts are built straight, and lowered in a few long steps. Each step ends with all of them stopped."""
    fall = _FALL * model.room  # of a free part, in one step
    return [Step(math.sqrt(fall / model.gravity), fall, share) for share in _SHARES]


def closing_speeds(gaps: Floats, seconds: float) -> Floats:
    """The least rates at which gaps may change: to touch within a step, or to undo some of an overlap."""
    speeds: Floats = -gaps.clip(PUSH_BACK * gaps) / seconds
    return speeds
