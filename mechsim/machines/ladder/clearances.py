"""The rules by which the ladder machine's parts keep clear of each other. `docs/ladder.md` derives each."""

import math

import numpy as np

from mechsim.design import Rule
from mechsim.design.rules import drawing_rule
from mechsim.machines.ladder.layout import SUPPORT, Layout
from mechsim.machines.thresholds import IN_PLACE
from mechsim.model import QUARTER_TURN

_THICKEST = 45  # hundredths of a pitch: a thicker shaft would reach the pegs that stop its lever


def lowest_point(lay: Layout) -> float:
    """How far below its centre line an axis with no standing segment can reach."""
    segment = lay.design.segment
    # A folded segment may dip through its detent, on an axis that is not quite at its stop.
    dip = segment.length * min(segment.detent, IN_PLACE * QUARTER_TURN) + IN_PLACE * lay.segment_top
    return max(lay.design.axis.thickness / math.sqrt(2), segment.width / 2 + dip)


def clearance_rules(lay: Layout) -> list[Rule]:
    d = lay.design
    folded_radius = _folded_radius(lay)
    lane = 2 * lay.wheel_offset + lay.wheel_width + 2 * lay.unit + _support_width(lay)
    along_axis = math.hypot(d.segment.length, d.segment.width / 2) + d.segment.width / math.sqrt(2)
    widest = max(lay.swing_radius, folded_radius)
    return [
        Rule(
            "swing-clearance", math.hypot(lay.rung_gap, lay.rung_depth) - widest, ">", 0, "m",
            "a turning segment strikes a rung, and its axis stalls",
        ),
        Rule(
            "blocking-depth", d.segment.length - lay.rung_depth, ">", 0, "m",
            "ladders pass under the hanging segments, and 1s read as 0",
        ),
        Rule(
            "head-clearance", lay.rung_depth - lowest_point(lay), ">", 0, "m",
            "rungs strike the shafts and the folded segments, and 0s read as 1",
        ),
        Rule(
            "arm-clearance", d.ladder.width / 2 + lay.hinge_offset - d.segment.width / 2, ">", 0, "m",
            "a turning segment lands on a ladder's arm",
        ),
        Rule(
            "segment-spacing", lay.pitch - max(lay.swing_radius + folded_radius, along_axis), ">", 0, "m",
            "a segment strikes its neighbour or the next axis",
        ),
        drawing_rule("lane-clearance", lay.pitch - lane, "wheels strike their neighbours or the supports"),
        drawing_rule(
            "post-clearance", _post_clearance(lay), "segments strike the bearings or the supports", since=3
        ),
        Rule(
            "wheel-clearance", d.ladder.wheel_radius, "<", _largest_wheel(lay), "m",
            "wheels strike the shafts or each other, which the simulation does not show", since=2,
        ),
        drawing_rule(
            "lever-clearance", _THICKEST * lay.unit - d.axis.thickness,
            "a shaft strikes the pegs that stop its lever", since=3,
        ),
    ]  # fmt: skip


def _folded_radius(lay: Layout) -> float:
    """The radius of all that turns with an axis whose segments are folded."""
    width, top = lay.design.segment.width, lay.segment_top
    shaft = lay.design.axis.thickness / math.sqrt(2)
    return max(math.hypot(width / 2, top), math.hypot(0.3 * width, top + lay.unit), shaft)


def _support_width(lay: Layout) -> float:
    return SUPPORT * lay.unit if lay.saddle_rows or lay.stop_rows else 0.0


def _post_clearance(lay: Layout) -> float:
    """The gap along an axis from a pivoting segment to the nearest bearing, saddle or stop."""
    segment, support = lay.design.segment, _support_width(lay)
    tip = math.hypot(segment.length, segment.width / 2) + lay.hinge_offset
    heel = segment.width / math.sqrt(2) - lay.hinge_offset
    return ((lay.pitch - support) / 2 if support else lay.head_y - 4 * lay.unit) - max(tip, heel)


def _largest_wheel(lay: Layout) -> float:
    """The radius at which a wheel meets the shafts or the next wheel. Only middle axles pass under shafts."""
    depth = lay.design.axis.drop + lay.axle_drop
    clear = depth - lowest_point(lay)
    if len(lay.axles) == 2:
        aside = min(lay.x(0) - (lay.tail_x + lay.axles[0] + lay.stroke), lay.pitch / 2)
        clear = max(clear, math.hypot(aside, depth) - _folded_radius(lay))
    return min(clear, float(np.diff(lay.axles).min()) / 2)
