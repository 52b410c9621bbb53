"""The steps of a machine whose parts are elastic.

MuJoCo sees a contact only while two parts overlap. That serves most steps. But a strained spring that loses
touch can throw its part through the other in one, and in a long step any part can fall through another.
Such a step is guarded: contacts and stops are seen from a margin away, and each may close by its gap alone.
"""

import math
from typing import NamedTuple

from mechsim.engines.base import PUSH_BACK
from mechsim.model import Floats, Model

_FALL = 0.2  # of the model's room: less than half of what a part would have to fall to pass through the board
_SHARES = (1e-6, 0.1, 0.3, 0.6, *[1.0] * 18)  # a spring that is not stretched at all has no stiffness


class Step(NamedTuple):
    seconds: float
    margin: float = 0.0  # m or rad, if it is guarded
    weight: float = 1.0  # the share of gravity that acts


def guarded_step(model: Model) -> Step:
    return Step(model.timestep, model.contact_margin / 2)


def settling_steps(model: Model) -> list[Step]:
    """Parts are built straight, and lowered in a few long steps. Each step ends with all of them stopped."""
    seconds = math.sqrt(_FALL * model.room / model.gravity)
    return [guarded_step(model)._replace(seconds=seconds, weight=share) for share in _SHARES]


def safe_accelerations(model: Model) -> dict[str, float]:
    """By part: a step in which its joint would accelerate harder must be guarded."""
    return {p.name: p.joint.spring_back / model.timestep**2 for p in model.parts if p.joint.spring_back}


def closing_speeds(gaps: Floats, seconds: float) -> Floats:
    """The least rates at which gaps may change: to touch within a step, or to undo some of an overlap."""
    speeds: Floats = -gaps.clip(PUSH_BACK * gaps) / seconds
    return speeds
