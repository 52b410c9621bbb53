"""How a drive is sized from its load."""

from mechsim.machines.rig import Drive

RESERVE = 2.0  # a sized drive has this many times the effort that just moves its load
RUN_UP = 0.025  # s in which a sized drive gets up to speed
HAND_SPEED = 25.0  # rad/s at which loading pivots a segment or a shutter
LEAST_ITERATIONS = 30


def rounded(value: float) -> float:
    return float(f"{value:.3g}")


def sized_effort(resistance: float, inertia: float, speed: float, run_up: float = RUN_UP) -> float:
    """Enough to overcome a resistance with some to spare, and to get up to speed."""
    return rounded(RESERVE * resistance + inertia * speed / run_up)


def sized_drive(resistance: float, inertia: float, speed: float) -> Drive:
    return Drive(sized_effort(resistance, inertia, speed), speed)
