"""Where things stand in the crank machine, in the axes of its leaning bed. `docs/crank.md` describes it.

The tray lies behind the axes' heads, and is fed along -y. The switches climb a slope over the ladders' noses,
so that from above the product reads as A does. The camshaft lies along y, beyond them.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from mechsim.errors import InputError
from mechsim.machines.crank.cams import Cam
from mechsim.machines.ladder.layout import Layout
from mechsim.model import QUARTER_TURN, Vec3

# In hundredths of a pitch.
PEG_PITCH = 40  # between two columns of B
LEVER = 28  # from an axis to the middle of its ball
BALL = 4  # the radius of that, and the gap between two pegs
ROLLER = 10  # the radius of a cam's follower
WEIGHT_ARM, WEIGHT_WIDTH = 32, 36
HOME_PLAY = 3  # that a ladder has behind its place at home, so that the bar never forces it on a stop

LEAN = QUARTER_TURN / 2  # of a lever, from upright, on an inactive axis
SHORT = 0.025  # of its quarter turn: a peg leaves an axis so far from its stop, and so never forces it
WEIGHT_DROOP = math.radians(35)  # below the bed's level, on an inactive axis
REDUCTION = 4  # turns of the crank for one of the lay shaft


@dataclass(frozen=True)
class CrankLayout(Layout):
    tray: int  # columns of B
    weight_length: float = 0.0  # m, of each return weight
    camshaft: float = 0.0  # m across

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.design.axis.self_locking:
            raise InputError("the crank machine needs axis.self_locking, since no drive holds its axes")

    # What differs from the ladder machine

    @property
    def _least_axis_z(self) -> float:
        """The least height of the axes at which the weights can swing, and the bar's rod can pass."""
        return 54 * self.unit

    @property
    def free_travel(self) -> float:
        """How far a ladder rolls to its switch.

        A climbing switch comes nearer, and must miss a jammed ladder.
        """
        return self.blocked_travel - self.switch_step[0] / 2 + self.unit

    @property
    def nose_x(self) -> float:
        """The tip of a ladder's nose. The switches must clear the front wheels and the last axis."""
        d, u, run = self.design, self.unit, 1 / math.tan(self.climb)
        wheels = d.ladder.wheel_radius + run * max(
            d.ladder.thickness / 2, d.ladder.wheel_radius - self.axle_drop
        )
        axis = run * (d.axis.drop + self.segment_top + 14 * u) + self.segment_top - self.pitch / 2
        return super().nose_x + max(wheels - 10 * u, axis - 10 * u, 12 * u)

    # The cams

    @cached_property
    def cams(self) -> tuple[Cam, Cam]:
        """The table's cam and the bar's. They share a turn so that both followers accelerate alike."""
        crank, u = self.design.crank, self.unit
        pegs = u + LEVER * u * (math.sin(LEAN) + math.sin(LEAN - SHORT * QUARTER_TURN))
        ladders = self.stroke + u
        half = (1 - crank.idle) / 2
        both = half + min(crank.overlap, half)
        bar = min(both / (1 + math.sqrt(pegs / ladders)), half)
        return Cam(crank.idle / 2, both - bar, pegs, uphill=True), Cam(0.5 - bar, bar, ladders, uphill=False)

    @property
    def cam_base(self) -> float:
        """The least distance from the camshaft to a follower. A smaller cam would be too steep."""
        return max(1.4 * self.cams[1].stroke, 80 * self.unit)

    @property
    def cam_reach(self) -> float:
        return self.cam_base + max(cam.stroke for cam in self.cams)

    # Along y, from the heads of the axes backwards

    @property
    def bar_cam_y(self) -> float:
        return self.head_y + 14 * self.unit

    @property
    def weight_y(self) -> float:
        return self.head_y + 30 * self.unit

    @property
    def table_y(self) -> tuple[float, float]:
        """The room between the table's two beams: the tray's length twice."""
        near = self.weight_y + self.weight_length + 24 * self.unit
        return near, near + 2 * (self.tray * PEG_PITCH + 16) * self.unit

    @property
    def lever_y(self) -> float:
        return sum(self.table_y) / 2

    @property
    def table_cam_y(self) -> float:
        return self.lever_y + 44 * self.unit

    @property
    def gears_y(self) -> float:
        return self.table_y[1] + 40 * self.unit

    @property
    def beams_y(self) -> tuple[float, float, float, float]:
        """The bed's four beams: on either side of the switches, under the levers, and at the back."""
        return self.y(self.rows - 0.42), self.y(-0.58), self.lever_y, self.table_y[1] + 22 * self.unit

    # The tray

    @property
    def tray_z(self) -> float:
        """The height of the tray's underside, which clears an upright lever."""
        return self.axis_z + (LEVER + BALL + 4) * self.unit

    @property
    def peg_x(self) -> float:
        """From an axis to the face of its pegs, with the table home."""
        return (LEVER * math.sin(LEAN) + BALL + 1) * self.unit

    @property
    def tray_rack_x(self) -> float:
        return self.x(self.columns - 1) + 91 * self.unit

    @property
    def tray_feed(self) -> float:
        return PEG_PITCH * self.unit

    # The switches

    @property
    def switch_step(self) -> tuple[float, float]:
        """Along x and z, by how much a switch moves in one turn. The nose must pass under the last."""
        return -34 * self.unit, max(24 * self.unit, 2 * self.design.ladder.thickness + 4 * self.unit)

    @property
    def switch_height(self) -> float:
        """The greatest height at which a switch meets a ladder's nose only in its own turn."""
        return self.switch_step[1] - self.design.ladder.thickness

    @property
    def switch_feed(self) -> float:
        return math.hypot(*self.switch_step)

    @property
    def climb(self) -> float:
        """The angle of the switches' slope."""
        return math.atan2(self.switch_step[1], -self.switch_step[0])

    def on_slope(self, along: float, y: float, out: float) -> Vec3:
        """A point so far up the slope and so far out of it, from where a nose meets its switch."""
        cos, sin = math.cos(self.climb), math.sin(self.climb)
        return -along * cos + out * sin, y, along * sin + out * cos

    @property
    def frame_length(self) -> float:
        """Down the slope, from the noses to the foot of the switches' frame before the first turn."""
        thrown = (2 * self.design.switch.throw + 10 * self.unit) * math.cos(self.climb)
        return (self.tray - 0.5) * self.switch_feed + thrown + self.switch_height + 5 * self.unit

    @property
    def slides_out(self) -> float:
        """How far out of the slope the switches' slides begin. Even a thrown switch lies in them."""
        return self.design.switch.throw * math.sin(self.climb)

    # The shafts

    def pinion_radius(self, feed: float) -> float:
        """The pitch radius of a pinion that moves its rack by `feed` for each turn of the crank."""
        return REDUCTION * feed / math.tau

    @cached_property
    def lay_shaft(self) -> tuple[float, float]:
        """The lay shaft's x and z. It lies as high as the tray's pinion, and beyond the switches' slope."""
        z = self.tray_z + 14 * self.unit + self.pinion_radius(self.tray_feed)
        out = self.slides_out + 16 * self.unit + self.pinion_radius(self.switch_feed)
        clear = (out - (z - self.ladder_z) * math.cos(self.climb)) / math.sin(self.climb)
        return max(self.switch_x + max(clear, 16 * self.unit), self.tray_rack_x + 70 * self.unit), z

    @property
    def crank_axis(self) -> tuple[float, float]:
        """The camshaft's x and z. It lies as high as the table, and its cams clear the lay shaft."""
        return self.lay_shaft[0] + self.cam_reach + 8 * self.unit, self.tray_z - 4 * self.unit

    @property
    def handle(self) -> float:
        """From the camshaft to the handle."""
        return 150 * self.unit

    # The bar

    @property
    def bar_x(self) -> float:
        """The face against which the ladders lean at home. At its farthest the bar clears their wheels."""
        clear = max(16 * self.unit, self.design.ladder.wheel_radius - 8 * self.unit)
        return self.tail_x - clear - 11 * self.unit - self.cams[1].stroke

    @property
    def brace(self) -> float:
        """How far behind the bar its brace meets its rod."""
        return max((self.bar_cam_y - self.foot_y) / 6, 30 * self.unit)
