"""How viewers present a machine to someone who has not read the paper."""

from collections.abc import Mapping
from typing import NamedTuple

from mechsim.model import Vec3

OVERVIEW: Vec3 = (-0.30, -0.72, 0.62)  # from a machine towards the eye


class Legend(NamedTuple):
    opening: str
    tester: str  # what tests a row of A
    stopped: str  # what an entry of 1 makes of it
    purposes: Mapping[str, str]  # what each kind of part is for
    not_by_hand: Mapping[str, str]  # what moves a kind that a user may try to move
    frame: str = "frame"  # the part in whose axes contacts and labels are placed
    across: int = 1  # the rows lie side by side along this one of x, y and z
    pace: float = 1.0  # a slow machine is shown this many times as fast as the usual slow motion
    eye: Vec3 = OVERVIEW  # from the machine towards the first camera
    tall_eye: Vec3 = (-0.02, -0.34, 0.94)  # in place of `eye`, on an upright screen
    cameras: Mapping[str, Vec3] = {"Top": (0.0, -0.02, 1.0), "Side": (-0.22, -0.92, 0.32)}
    output_tag: Vec3 = (0.0, 0.0, 0.5)  # pitches from an output to its digit
    row_number: Vec3 = (-0.45, 0.0, 0.0)  # pitches from a row's part to its number
    column_number: Vec3 = (0.0, -1.25, 0.0)  # and to a column's, from where it crosses the last row
