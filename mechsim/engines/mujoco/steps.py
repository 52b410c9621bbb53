"""The steps that MuJoCo takes, above all with elastic parts. The page's engine takes the same.

MuJoCo sees a contact only while two parts overlap. That serves most steps. But a strained spring that loses
touch can throw its part through the other in one, and in a long step any part can fall through another.
Such a step is guarded: contacts and stops are seen from a margin away, and each may close by its gap alone.
"""

import math
from typing import NamedTuple

import numpy as np

from mechsim.model import Model

SPLIT = 4  # a step that would kink a chain, or act across a gap, is taken in so many guarded parts,
SHORTEST = 0.01  # unless it is already shorter than this share of a timestep
TOUCHING = 0.01  # of its margin: in a guarded step, parts rub only if they will come so near
_ITERATIONS = 200
_KINK = 0.03  # rad
_FALL = 0.2  # of the model's allowance: under half the fall that would take a part through the board
_SHORTENING = 10  # steps
_SHARES = (1e-6, *[1.0] * 22)  # a spring that is not stretched at all has no stiffness


class Step(NamedTuple):
    seconds: float
    margin: float = 0.0  # m or rad, if it is guarded
    weight: float = 1.0  # the share of gravity that acts


def iterations(model: Model) -> int:
    """The most that MuJoCo's solver may take. It stops once it has converged, and is not to stop sooner."""
    return max(model.solver_iterations, _ITERATIONS)


def usual_step(model: Model) -> Step:
    return Step(model.timestep, guard_margin(model) if model.guarded else 0.0)


def guard_margin(model: Model) -> float:
    return model.contact_margin / 2


def settling_steps(model: Model) -> list[Step]:
    """The few long steps in which straight parts sag under their weight. All are stopped after each."""
    seconds = math.sqrt(_FALL * model.allowance / model.gravity)
    # A drive gives a little in a long step, and takes that back as they shorten.
    shorter = np.geomspace(seconds, model.timestep, _SHORTENING).tolist()
    return [
        *(Step(seconds, guard_margin(model), share) for share in _SHARES),
        *(Step(length, guard_margin(model)) for length in shorter),
    ]


def spring_backs(model: Model) -> dict[str, float]:
    """By part: a step that would throw its joint farther must be guarded."""
    return {part.name: part.joint.spring_back for part in model.parts if part.joint.spring_back}


def kinks(model: Model) -> dict[str, float]:
    """By part: a step that would throw its hinge farther must be split, or a buckling chain would diverge."""
    return {p.name: _KINK for p in model.parts if p.joint.stiffness and p.joint.type == "revolute"}
