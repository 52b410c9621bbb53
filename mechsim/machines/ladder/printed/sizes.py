"""The kit's dimensions in millimetres: the design's, and those that follow from them.

Axis j is at x = j·pitch and row i at y = -i·pitch, as in the jointed machine. The table is at z = 0.
"""

import math
from functools import partial

from mechsim.design.materials import MATERIALS, PLA
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.printed.hardware import thread_for
from mechsim.model.convex import MM, widened
from mechsim.model.pieces import leaf_stiffness
from mechsim.model.shapes import Span, around

LAYER = 0.2
FINGER = 5.0  # the radius of a fingertip
CLEAR = 2.0  # between things that are not meant to touch
PLATE = 3.0  # the thickness of the deck
KNOB = 4.0, 12.0  # along its stroke, and across

_FLOOR, _CAP, _SKIN = 2.4, 4.0, 1.2  # thicknesses: under a track, of a cap, and beside a screw's head
_SCREW_EVERY = 2  # axes: a cap that spanned more would give way to its springs


class Sizes:
    def __init__(self, lay: Layout) -> None:
        self.design, self.rows, self.columns = lay.design, lay.rows, lay.columns
        design = lay.design

        # The jointed machine's own
        self.pitch, self.shaft, self.drop = lay.pitch * MM, design.axis.thickness * MM, design.axis.drop * MM
        self.rung, self.opening = design.ladder.thickness * MM, design.ladder.width * MM
        self.segment_length, self.segment_width = design.segment.length * MM, design.segment.width * MM
        self.segment_top, self.swing = lay.segment_top * MM, lay.swing_radius * MM
        self.blocked_travel, self.free_travel = lay.blocked_travel * MM, lay.free_travel * MM
        self.throw, self.stroke = design.switch.throw * MM, lay.stroke * MM
        self.fit = design.frame.fit_clearance * MM

        self.xs = [j * self.pitch for j in range(self.columns)]
        self.ys = [-i * self.pitch for i in range(self.rows)]
        self._set_detents()
        self._set_heights()
        self._set_rows()
        self._set_axes()

    def _set_heights(self) -> None:
        self.hinge_thread = thread_for(self.shaft / 2 + self.segment_top + 1.5, sprung=True)
        self.hinge_head = self.segment_top + self.hinge_thread.washer[1]  # from the axis to its underside
        self.hinge_screw = self.hinge_thread.length_for(self.hinge_head + self.shaft / 2)
        self.across_corners = self.shaft / math.cos(math.pi / 8)  # of a journal, which is an octagon
        cap = max(_CAP, 2.5 * self.leaf_thickness)
        over_floor = self.rung / 2 + self.drop - self.shaft / 2 + self.across_corners + 2 * self.fit + cap
        self.frame_thread = thread = thread_for(over_floor - self.rung + 2 * _SKIN)
        over_table = self.swing + 0.75 * CLEAR - self.drop - self.rung / 2  # so that a segment swings clear
        self.floor = max(_FLOOR, over_table, thread.diameter + 2 * LAYER + 2 * _SKIN - self.rung)
        self.head_room = self.floor + self.rung - 2 * _SKIN  # under the base, for a screw's head
        self.deck_z: Span = around(self.floor + self.rung + 2 * self.fit + PLATE / 2, PLATE)
        self.axis_z = self.floor + self.rung / 2 + self.drop
        self.cap_z: Span = self.floor + over_floor - cap, self.floor + over_floor
        self.frame_screw = thread.length_for(self.cap_z[1] - self.head_room)

    def _set_rows(self) -> None:
        self.ladder_width = self.opening + 2 * self.rung  # an arm is as thick as a rung
        self.rungs = [(j - 0.5) * self.pitch for j in range(self.columns + 1)]
        self.nose = self.rungs[-1] + self.rung / 2
        inner = -max(self.pitch / 2 + self.rung / 2, self.swing) - CLEAR
        self.rear: Span = inner - 0.27 * self.pitch, inner  # of the bar that holds the ladders' tails down
        knob = self.rear[0] - self.stroke - self.fit
        self.ladder_knob: Span = knob - KNOB[0], knob
        length = max(0.72 * self.pitch, self.ladder_width)  # a shorter switch could wedge under the deck
        self.switch: Span = around(self.nose + self.free_travel + length / 2, length)
        self.switch_knob: Span = around(sum(self.switch) / 2, KNOB[0])
        self.slot: Span = self.switch_knob[0] - self.fit, self.switch_knob[1] + self.throw + CLEAR / 2
        self.front: Span = self.xs[-1] + self.pitch / 4, self.switch[1] + self.throw
        self.knob_z = self.deck_z[1] + FINGER + CLEAR / 2  # where a finger presses

    def _set_axes(self) -> None:
        wall = self.frame_thread.head + 2 * self.fit + 2 * _SKIN
        collar = max(self.segment_length + CLEAR, self.ladder_width / 2)
        self.collar: Span = collar, collar + PLATE
        self.head: Span = self.collar[1] + self.fit, self.collar[1] + self.fit + wall + 1.5 * CLEAR
        self.head_cap = around(sum(self.head) / 2, wall)  # clear of the bars that swing past its wall
        self.stop_bar: Span = around(self.head[1] + self.fit + KNOB[0] / 2, KNOB[0])
        self.lever_y: Span = around(self.stop_bar[1] + CLEAR + FINGER, 2 * FINGER)
        self.stop_reach, self.lever = 0.36 * self.pitch, 2 / 3 * self.pitch  # from the axis
        self.foot: Span = around(self.ys[-1] - self.ladder_width / 2 - self.fit - CLEAR - wall / 2, wall)
        self.cam: Span = around(self.foot[0] - CLEAR - KNOB[0], 2 * KNOB[0])  # the square that a leaf presses
        spans = math.ceil(self.columns / _SCREW_EVERY)
        self.screws = [self.rungs[round(n * self.columns / spans)] for n in range(spans + 1)]
        self.wall_x = widened((self.rungs[0], self.rungs[-1]), wall / 2)
        self.least_pitch = max(
            self.ladder_width + 2 * self.fit + _SKIN,
            self.leaf_width + wall + CLEAR,
            self.across_corners + 2 * self.fit + wall,
        )

    def _set_detents(self) -> None:
        """A leaf is as thick as it must be to hold its axis against the weight and the setting of the 1s."""
        segment = self.design.segment
        kilograms = MATERIALS[segment.material].density * segment.length * segment.width * segment.thickness
        self.droop = kilograms * self.design.physics.gravity * segment.length / 2  # N m, at most
        force = (3 * self.rows * self.droop + 1.5 * segment.hold_torque) * MM / (self.shaft / 2)
        self.leaf_length, self.leaf_width = 0.9 * self.pitch, max(0.4 * self.pitch, 1.6 * self.shaft)
        self.preload = self.shaft / 5
        stiffness = partial(leaf_stiffness, PLA, self.leaf_length, self.leaf_width)
        self.leaf_thickness = LAYER * max(4, round((force / self.preload / stiffness(1)) ** (1 / 3) / LAYER))
        self.leaf_stiffness = stiffness(self.leaf_thickness)

    def bore(self, diameter: float) -> float:
        return diameter + 2 * self.fit
