"""When a move is over, and when an output can be read. Distances are shares of a joint's range."""

from typing import NamedTuple

from mechsim.machines.drives import Drive

IN_PLACE = 0.05  # a part this near a stop is at that stop, and one farther off has stalled
READABLE = 0.25  # an output farther than this from both stops shows neither 0 nor 1
DIVERGED = 10  # no sound simulation takes a part so far beyond a hard stop

_GLANCE = 0.02  # s
_FOLLOWING_SECONDS = 0.3  # about what a part with no drive of its own takes to cross its range
_STILL = 0.004  # of its usual speed
_LANDING = 0.25  # likewise
SETTLED = 0.05  # of the speed of what pushed it
_PATIENCE = 25  # times a move's usual time


class Thresholds(NamedTuple):
    creep: float = 0.0  # a driven part stands if it moves by less in one glance
    landing: float = 0.0  # per s: a driven part that is slower at its target has arrived
    settled: float = 0.0  # m/s: a move that resets outputs stays until none is as fast
    patience: float = 0.0  # s in which some part must get farther, or all are given up on
    follower_creep: float = _STILL * _GLANCE / _FOLLOWING_SECONDS
    glance: float = _GLANCE
    stall: float = 0.1  # s for which a part must go on standing, short of its goal, to be called stalled
    spinning: float = 0.01  # rad in that time: its wheels have yet to grip
    arrived: float = 0.004  # this near its target, a part is there
    in_place: float = IN_PLACE
    readable: float = READABLE


def thresholds_of(drive: Drive, span: float, has_followers: bool = False) -> Thresholds:
    """For a drive that takes parts across a range of `span`."""
    seconds = drive.seconds(span)
    longest = max(seconds, _FOLLOWING_SECONDS * has_followers)
    return Thresholds(
        _STILL * _GLANCE / seconds, _LANDING / seconds, SETTLED * drive.speed, _PATIENCE * longest
    )
