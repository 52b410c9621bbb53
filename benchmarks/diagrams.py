"""Draws the manual's diagrams from the default design: python benchmarks/diagrams.py

Each file carries a digest of what it shows, and a test fails once the models no longer give the same.
"""
# ruff: noqa: RUF001, RUF005  (a prime is meant, and points are arrays)

import hashlib
import math

import numpy as np
from common import ROOT
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon
from poses import STEPS, poses
from sketch import FROM_ABOVE, FROM_FRONT, FROM_LEFT, INK, MM, SYMBOL, Sketch

from mechsim.machines.comb.parts import REACH
from mechsim.machines.crank.loads import TURN, swing_of
from mechsim.running.options import Options

FOLDER = ROOT / "docs" / "pictures"


def machine(name, a, b):
    """Its layout, its model, and each of the poses through which it passes in a product."""
    a, b = np.array(a, dtype=bool), np.array(b, dtype=bool)
    blueprint = Options.of(machine=name).blueprint((*a.shape, b.shape[1]))
    model = blueprint.build(np.zeros_like(a))
    return blueprint.layout, model, list(poses(blueprint, model, a, b))


def ladder():
    lay, model, cycle = machine("ladder", [[1, 1, 0]], [[0], [1], [0]])
    design, turned = lay.design, cycle[3 * (STEPS + 1) - 1]
    p, s, r = MM * lay.pitch, MM * design.axis.thickness, MM * design.ladder.thickness
    g, e, length = MM * lay.rung_gap, MM * lay.segment_top, MM * design.segment.length
    cut = MM * design.ladder.width / 2 - 1  # just behind the near arm
    figure = Figure((10, 6.3), layout="constrained")
    panels = figure.subplot_mosaic("ww;ca", height_ratios=(2, 3))

    whole = Sketch(panels["w"], "One row, seen along the axes", model, turned, FROM_FRONT, ["input"], cut)
    first, second = whole.at("axis_0", (0, 0, 0)), whole.at("axis_1", (0, 0, 0))
    whole.dimension("p", first, second, y=first[1] + 34)
    nose, switch = whole.at("ladder_0", (lay.ladder_length, 0, 0)), whole.at("switch_0", (0, 0, 0))
    thrown = whole.at("switch_0", (design.switch.throw, 0, 0))
    whole.dimension("x", nose, switch, y=nose[1] + 40)
    whole.dimension("T", switch, thrown, y=nose[1] + 40, beside=(0, 9))
    whole.label("pusher", whole.at("pusher_0"), (-12, 62))
    whole.label("a 1, standing", whole.at("segment_0_0"), (-25, 38))
    whole.label("a 1, hanging", whole.at("segment_0_1"), (48, 62))
    whole.label("a 0, folded", whole.at("segment_0_2"), (22, 32))
    whole.label("switch", whole.at("switch_0") + (0, 16), (42, 44))
    whole.label("reset bar", whole.at("reset_bar"), (26, 24))
    whole.label("rung", whole.at("ladder_0"), (-14, 42))
    whole.axes.set_ylim(top=first[1] + 55)

    close = Sketch(panels["c"], "An active axis", model, turned, FROM_FRONT, ["bearings", "input"], cut)
    close.show(second, 72, 78, 68, 32)
    depth, tip = MM * lay.rung_depth, second - (e, length)
    close.arc(second, MM * lay.swing_radius, math.atan2(e, -length), math.tau + math.atan2(-length, -e))
    close.dimension("R", second, second - MM * lay.swing_radius * np.array([0.94, 0.342]))
    close.dimension("L", second, tip + (e - s / 2, 0), x=second[0] + 14)
    close.dimension("e", second - (e, 0), second, y=second[1] + 20, beside=(0, 4))
    close.dimension("s", second + (s / 2, s / 2), second + (-s / 2, s / 2), y=second[1] + 10, beside=(9, 0))
    close.dimension("t", tip, tip + (e - s / 2, 0), y=tip[1] - 6, beside=(7, 0))
    close.dimension("g", second, second + (g, -depth), y=second[1])
    close.dimension("h", second + (g, 0), second + (g, -depth), x=second[0] + g - 12)
    close.dimension("d", second + (g, 0), second + (g + r, -depth - r / 2), x=second[0] + g + r + 10)
    close.dimension("r", second + (g, -depth - r), second + (g + r, -depth - r), y=tip[1], beside=(0, -5))
    close.label("rung", second - (p / 2, depth + r / 2), (-10, -16))

    above = Sketch(panels["a"], "From above", model, cycle[STEPS], FROM_ABOVE, ["frame", "bearings", "track"])
    hinge, width, w = above.at("segment_0_1", (0, 0, 0)), MM * design.ladder.width, MM * design.segment.width
    middle = np.array([hinge[0], 0])
    above.show(middle, 82, 132, 68, 62)
    above.line(middle - (60, 0), middle + (130, 0), ls="-.")
    above.dimension("W", middle + (0, width / 2), middle - (0, width / 2), x=middle[0] + 70, beside=(0, 12))
    above.dimension("W/4", middle, hinge, x=middle[0] + 16, beside=(13, 0))
    tip = hinge - (length, 0)
    above.dimension("w", tip + (0, w / 2), tip - (0, w / 2), x=tip[0] - 12, beside=(-8, 0))
    above.label("hinge", hinge, (-28, -38))
    above.label("arm", middle + (30, -width / 2 - r / 4), (8, -22))
    above.label("a 0, folded", above.at("segment_0_2"), (-42, 44))
    return figure


def comb():
    lay, model, cycle = machine("comb", [[1, 1]], [[1], [0]])
    figure = Figure((10, 3.1), layout="constrained")
    left, right = figure.subplots(1, 2, width_ratios=(2, 3))
    moving = cycle[2 * (STEPS + 1) + 3].copy()
    moving[[part.kind == "bed" for part in model.parts]] = 0
    hidden = {part.kind for part in model.parts} - {"fork", "peg", "bar"}
    forks = Sketch(left, "The bar, soon after it sets out", model, moving, FROM_FRONT, hidden)
    axis, peg = forks.at("axis_0", (0, 0, 0)), forks.at("peg_0")
    forks.show(axis, 58, 150, 55, 85)
    forks.dimension("c", axis, (axis[0], axis[1] + REACH * MM * lay.unit), x=axis[0] - 30)
    lean = math.atan2(*(peg - axis)[::-1])
    forks.line(axis, axis + (0, 62))
    forks.line(axis, axis + 62 * np.array([math.cos(lean), math.sin(lean)]))
    forks.arc(axis, 52, math.pi / 2, lean)
    forks.symbol("ψ", axis + (12, 44))
    forks.label("a peg that is in\nturns its fork", peg, (18, -55))
    forks.label("a peg that is out\npasses behind its fork", forks.at("peg_1"), (-18, 48))
    forks.label("bar", forks.at("bar") + (2, 0), (8, -24))

    tilted = cycle[4 * (STEPS + 1) + 2 * STEPS - 1]
    bed = Sketch(right, "The bed, tilted towards the switches", model, tilted, FROM_FRONT)
    pivot = bed.at("bed", (0, 0, 0))
    for angle, name in ((-lay.design.comb.tilt, "θ"), (lay.design.comb.back_tilt, "θ′")):
        bed.line(pivot, pivot + 300 * np.array([math.cos(angle), math.sin(angle)]))
        bed.arc(pivot, 280, 0, angle)
        bed.symbol(name, pivot + 318 * np.array([math.cos(angle * 0.7), math.sin(angle * 0.7)]))
    bed.line(pivot, pivot + (300, 0))
    bed.label("spindle", pivot, (-90, -22))
    bed.label("jammed ladder", bed.at("ladder_0", (lay.ladder_length - 0.01, 0, 0)), (60, 95))
    bed.axes.set(xlim=(None, pivot[0] + 340), ylim=(None, pivot[1] + 190))
    return figure


def light():
    lay, model, cycle = machine("light", [[0, 1], [1, 0]], [[0], [1]])
    figure = Figure((10, 4.6), layout="constrained")
    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    side = Sketch(
        left, "From the side, with wall 1 dropped", model, cycle[-1], FROM_FRONT, ["frame", "input"]
    )
    beam, section = MM * lay.design.light.beam, MM * lay.section
    for row, end in enumerate(("shutter_0_1", "detector_1")):
        start, stop = side.at(f"lamp_{row}", (0, 0, 0)), side.at(end, (0, 0, 0))[0]
        left.fill_between((start[0], stop), start[1] - beam / 2, start[1] + beam / 2, fc="#fff0a0", zorder=0)
    side.dimension("p", side.at("lamp_0"), side.at("lamp_1"), x=side.at("lamp_0")[0] - 28)
    tops = side.at("wall_0", (0, 0, 0)), side.at("wall_1", (0, 0, 0))
    side.dimension("p/2", *tops, x=tops[1][0] + 22, beside=(14, 0))
    side.label("lamp", side.at("lamp_0"), (0, 42))
    side.label("dark: 1", side.at("detector_0"), (0, 36))
    side.label("lit: 0", side.at("detector_1"), (0, 36))
    side.label("closed shutter", side.at("shutter_0_1"), (-48, -50))

    hidden = ["frame", "input", "lamp", "detector"]
    one = model.with_parts(part for part in model.parts if part.column != 0)
    joints = cycle[-1][[part.column != 0 for part in model.parts]]
    face = Sketch(right, "Wall 1, seen from the lamps", one, joints, FROM_LEFT, hidden)
    window, diameter = face.at("lamp_1", (0, 0, 0)), MM * lay.design.light.window
    right.add_patch(Circle(window, beam / 2, fc="#fff0a0", ec=SYMBOL, lw=0.6))
    face.dimension("b", window + (0, beam / 2), window - (0, beam / 2), x=window[0] - 44)
    face.dimension("D", *(window + (way * diameter / 2, -section) for way in (-1, 1)))
    face.label("closed shutter: 1", face.at("shutter_0_1"), (84, 12))
    face.label("open shutter: 0", face.at("shutter_1_1"), (62, 22))
    face.label("always open", window + (8, section), (-84, 8))
    face.show(window, 112, 132, 82, 132)
    return figure


def crank():
    lay, model, cycle = machine("crank", [[1, 1], [0, 0]], [[1, 0], [0, 1]])
    figure = Figure((10, 7.2), layout="constrained")
    upper, lower = figure.subplots(2)
    half_way = cycle[2 * (STEPS + 1) + 2 * STEPS]

    def view(axes, title, is_shown):
        """The bed's beams, and the shapes that are asked for."""
        parts = (
            part._replace(shapes=[x for x in part.shapes if x.centre[2] < 0 and not x.rpy[1]])
            if part.kind == "frame"
            else part._replace(shapes=[x for x in part.shapes if is_shown(part, x)])
            for part in model.parts
        )
        sketch = Sketch(axes, title, model.with_parts(parts), half_way, FROM_FRONT)
        sketch.show(sketch.at("crank", (0, 0, 0)), 715, 235, 160, 175)
        return sketch

    def turns_axes(part, shape):
        if part.kind == "axis":  # its lever and its weight, without the handwheel before them
            return shape.centre[1] > lay.weight_y
        return part.kind in ("table_cam", "table") or (part.kind == "peg" and part.slot == 0)

    def tests_rows(part, shape):
        rolling = "pusher", "ladder", "front_wheels", "rear_wheels", "segment", "switch"
        is_shaft = part.kind == "axis" and shape.collides and shape.form == "box"
        return is_shaft or part.kind in ("bar_cam", "bar") or (part.kind in rolling and part.row == 0)

    pegs = view(upper, "After half a turn, the table has pushed the pegs uphill", turns_axes)
    pegs.label("a peg for a 1 has\npushed its lever", pegs.at("peg_0_0"), (-110, 45))
    pegs.label("a peg for a 0 has\npassed over its lever", pegs.at("peg_1_0"), (60, 65))
    pegs.label("return weight", pegs.at("axis_1", (0.026, 0, -0.018)), (100, -18))
    pegs.label("table", pegs.at("table"), (-80, -20))
    pegs.label("the table's cam", pegs.at("table_cam"), (90, 70))
    foot = pegs.at("frame", (0.05, 0, -0.014))
    pegs.line(foot, foot - (250, 0))
    pegs.arc(foot, 230, math.pi - lay.design.crank.tilt, math.pi)
    pegs.symbol("θ", foot + (-210, 16))

    rows = view(lower, "At the same time, the bar has let the ladders roll downhill", tests_rows)
    rows.label("bar", rows.at("bar"), (-40, 60))
    rows.label(
        "this segment jams the ladder,\nso the bar goes on without it", rows.at("segment_0_0"), (40, 85)
    )
    rows.label("a switch for each column of B", rows.at("switch_0_1"), (-130, -55))
    rows.label("the bar's cam", rows.at("bar_cam"), (70, -90))
    return figure


def cams():
    lay, *_ = machine("crank", np.eye(4), np.eye(4))
    figure = Figure((10, 4.2), layout="constrained")
    travels, angles = figure.subplots(2, sharex=True, height_ratios=(3, 1))
    (table, bar), idle = lay.cams, lay.design.crank.idle
    for cam, name, colour in (
        (table, "table, with the pegs", "#1565c0"),
        (bar, "bar, with the ladders", INK),
    ):
        travels.plot(TURN, MM * cam.lift(TURN).travel, color=colour, lw=2, label=name)
    angles.plot(TURN, np.degrees(swing_of(lay).angle), color="#1565c0", lw=2)
    for axes in (travels, angles):
        for span in ((0, idle / 2), (1 - idle / 2, 1)):
            axes.axvspan(*span, color="#e4e1db", lw=0, label="crank.idle" * (not span[0]))
        axes.axvspan(bar.out[0], table.out[1], color="#f2a93b", lw=0, label="crank.overlap")
        axes.axvspan(table.home[0], bar.home[1], color="#f2a93b", lw=0)
        axes.spines[["top", "right"]].set_visible(False)
    arrow = {"arrowstyle": "<|-|>", "color": SYMBOL, "shrinkA": 0, "shrinkB": 0}
    for name, start, end in (("h", (0.5, 0), (0.5, MM * bar.stroke)), ("s", (0.5, 8), (bar.home[1], 8))):
        travels.annotate("", start, end, arrowprops=arrow)
        travels.annotate(
            name, np.mean([start, end], axis=0), (5, 4), textcoords="offset points", color=SYMBOL, size=13
        )
    travels.set(ylabel="travel from home, mm", xlim=(0, 1))
    travels.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    angles.set(ylabel="axis, °", yticks=(0, 45, 90), xlabel="share of one turn of the crank")
    return figure


DIAGRAMS = {draw.__name__: draw for draw in (ladder, comb, light, crank, cams)}


def digest(figure):
    """Of each text, and of the box around each outline and line. Fonts do not count."""
    shown = []
    for axes in figure.axes:
        points = [patch.get_path().vertices for patch in axes.patches if isinstance(patch, Polygon)]
        points += [line.get_xydata() for line in axes.lines]
        shown += [np.round(10 * np.ptp(x, axis=0) + 0.123).tolist() for x in points]
        shown += [np.round(10 * x.min(axis=0) + 0.123).astype(int).tolist() for x in points]
        shown += [text.get_text() for text in axes.texts]
    return hashlib.sha256(repr(sorted(map(repr, shown))).encode()).hexdigest()


if __name__ == "__main__":
    for name, draw in DIAGRAMS.items():
        drawn = draw()
        drawn.savefig(FOLDER / f"{name}.png", dpi=110, metadata={"Description": digest(drawn)})
