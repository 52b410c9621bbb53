"""The simulated machine's dimensions in millimetres, and those of the fittings that make it real."""

import math
from typing import NamedTuple

from mechsim.machines.ladder.layout import Layout
from mechsim.model import around
from mechsim.model.shapes import Span

MM = 1000

NIB = 0.8  # the radius of a detent's nib
NOTCH = NIB + 0.1
CLICK = 0.25  # how far a nib must give to leave its notch
LEAF = 0.8  # the thickness of a printed spring, two lines of a usual nozzle
SLIT = 0.7  # behind a leaf
WASHER = 0.4


class Support(NamedTuple):
    """What the axes have between two rows."""

    saddle: bool
    stop: bool

    @property
    def name(self) -> str:
        return (
            "saddle-stop-wall" if self.saddle and self.stop else "saddle-wall" if self.saddle else "stop-wall"
        )


def supports(lay: Layout) -> dict[float, Support]:
    """The supports by their y in millimetres, from the head."""
    return {
        lay.y(i - 0.5) * MM: Support(i in lay.saddle_rows, i in lay.stop_rows)
        for i in sorted({*lay.saddle_rows, *lay.stop_rows})
    }


class Sizes:
    def __init__(self, lay: Layout) -> None:
        self.lay, d = lay, lay.design
        self.side = lay.side

        # As simulated
        self.pitch, self.unit = lay.pitch * MM, lay.unit * MM
        self.shaft, self.rung, self.lane = d.axis.thickness * MM, d.ladder.thickness * MM, d.ladder.width * MM
        self.segment_length, self.segment_width = d.segment.length * MM, d.segment.width * MM
        self.segment_top, self.arm = lay.segment_top * MM, lay.arm_width * MM
        self.wheel_radius = d.ladder.wheel_radius * MM
        self.wheel: Span = around(lay.wheel_offset * MM, lay.wheel_width * MM)  # across its row
        self.stroke, self.throw = lay.stroke * MM, d.switch.throw * MM
        self.rail_top, self.ladder_z, self.axis_z = lay.rail_top * MM, lay.ladder_z * MM, lay.axis_z * MM
        self.head_y, self.foot_y = lay.head_y * MM, lay.foot_y * MM
        self.tail_x, self.switch_x, self.reset_x = lay.tail_x * MM, lay.switch_x * MM, lay.reset_x * MM
        self.axles = [x * MM for x in lay.axles]  # from a ladder's pin
        self.switch_length = lay.switch_length * MM

        # Fittings
        self.fit = d.frame.fit_clearance * MM
        self.gauge = max(2, round(3 * self.unit))  # of screws and rods
        self.pilot, self.bore, self.screw_head = 0.8 * self.gauge, self.gauge + 2 * self.fit, 1.9 * self.gauge
        self.wall = max(1.6, 3 * self.unit)
        self.bottom = -max(
            3, 5 * self.unit
        )  # the board's top: below the simulation's, to give the tracks a floor
        self.floor = self.bottom / 2  # of the pockets that parts slide in
        self.board = max(9, round(12 * self.unit))
        self.hinge_screw = _stocked(self.segment_top - self.shaft / 2 + WASHER + 0.5 * self.shaft)
        self.board_screw = _stocked(self.rail_top - self.bottom + self.board / 2)

        self.bearing = 2.5 * self.wall  # the thickness of a bearing wall
        self.lever_y: Span = self.head_y, self.head_y + 3 * self.wall
        self.lever = 0.45 * self.pitch
        self.lever_nib = 0.7 * self.lever  # from the axis
        self.shaft_end = self.foot_y + 5 * self.unit
        self.hinge_nib = (self.bore + min(self.shaft, self.segment_width)) / 4  # from the hinge

        self.journal = self.fit + self.bearing  # the length of one at a shaft's end
        self.supports = supports(lay)
        # A wall between two rows takes screws, and stands between the rows' kerbs.
        gap = self.pitch - 2 * (self.wheel[1] + self.wall + 2 * self.fit)
        self.support_y: Span = around(0, min(self.bore + 2 * self.wall, max(gap, self.bore + 2 * LEAF)))
        self.stop_reach = 0.75 * self.shaft + max(8 * self.unit, self.wall)  # from an axis to its lug's tip

        self.pusher_x: Span = -0.6 * self.pitch, self.bore / 2 + self.wall
        self.pusher_width = self.lane / 3
        self.pedestal = -self.rung / 2 - self.unit - self.fit  # its top, from the middle of the rungs
        self.flange = 2 * LEAF + SLIT  # the height of a switch's foot
        self.groove = self.pedestal - 0.75 * self.wall - self.fit - self.flange  # its floor, likewise
        self.neck = max(12 * self.unit, self.screw_head + 1)
        self.switch_foot = 2 * self.switch_length
        self.lug = 0.3 * self.pitch, 2.5 * self.wall  # of the reset bar: length and width
        self.lugs_y = self.foot_y + 6 * self.unit, self.head_y - 6 * self.unit

        self.bit_height = max(6, 14 * self.unit)  # of the 0 and 1 beside a switch or an input
        self.number_height = max(8, 20 * self.unit)  # of the number of a row or an axis

    def x(self, column: float) -> float:
        return self.lay.x(column) * MM

    def hinges_y(self) -> list[float]:
        return [(self.lay.y(i) + self.lay.hinge_offset) * MM for i in range(self.lay.rows)]


def _stocked(length: float) -> int:
    return 2 * math.ceil(length / 2)
