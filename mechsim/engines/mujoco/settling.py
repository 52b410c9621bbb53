"""How elastic parts, which are built straight, take up their weight."""

import math

import numpy as np

_LONG_STEP, _LONG_STEPS = 0.04, 30  # s, and how many


def settling_steps(short: float) -> list[tuple[float, float]]:
    """Each step's length, and its share of gravity. `short` is the model's own timestep."""
    # The weight comes on by degrees, as if the parts were lowered. Long steps damp what swing is left.
    shortening = np.geomspace(_LONG_STEP, short, 4 + max(round(4 * math.log2(_LONG_STEP / short)), 0))
    steps = [*[short] * 4, *[_LONG_STEP] * _LONG_STEPS, *shortening.tolist(), short]
    return [(step, min(1.5 * number / _LONG_STEPS, 1)) for number, step in enumerate(steps, 1)]
