"""The crank machine's parts that slide, and what it adds to an axis and a ladder."""

import math
from collections.abc import Iterator

import numpy as np

from mechsim.design.materials import ALUMINIUM, ENAMEL, IRON, MATERIALS, STEEL, Material
from mechsim.machines import inputs
from mechsim.machines.bearings import on_slide
from mechsim.machines.crank import gears
from mechsim.machines.crank.layout import (
    BALL,
    HOME_PLAY,
    LEAN,
    LEVER,
    PEG_PITCH,
    REDUCTION,
    ROLLER,
    WEIGHT_ARM,
    WEIGHT_DROOP,
    WEIGHT_WIDTH,
    CrankLayout,
)
from mechsim.machines.crank.train import TEETH
from mechsim.machines.ladder import parts as ladder_parts
from mechsim.model import QUARTER_TURN, Joint, Part, Shape, X, Y, around, ball, box, fitted, mass_of, rod
from mechsim.model.rotations import vec3

# In hundredths of a pitch.
PEG_THICKNESS = 6
PEG_TRAVEL = 8
_SWITCH_WIDTH = 40
_SPARE = 0.03  # of a turn after the last column, at which the switches' frame meets its stop


def axis(lay: CrankLayout, j: int) -> Part:
    """The ladder machine's axis, with a lever that ends in a ball, and a weight that turns it back."""
    u, shaft = lay.unit, ladder_parts.axis(lay, j)
    start, end, at_lever = lay.head_y + 25 * u, lay.lever_y + 18 * u, (0, lay.lever_y, 0)
    behind = -1.5 * u * math.cos(LEAN), lay.lever_y, 1.5 * u * math.sin(LEAN)  # or the arm would graze a peg
    shapes = (
        *fitted("axis", rod("y", (0, (start + end) / 2, 0), 10 * u, end - start, shaft.shapes[0].material)),
        rod("y", at_lever, 22 * u, 6 * u, STEEL),
        gears.spoke(Y, behind, LEAN, (0, LEVER * u), (6 * u, 3 * u), STEEL),
        ball((LEVER * u * math.sin(LEAN), lay.lever_y, LEVER * u * math.cos(LEAN)), 2 * BALL * u, STEEL),
        *(return_weight(lay, lay.weight_length) if lay.weight_length else ()),
    )
    return ladder_parts.carrying_segments(lay, shaft._replace(shapes=shaft.shapes + shapes))


def return_weight(lay: CrankLayout, length: float) -> tuple[Shape, ...]:
    u, y = lay.unit, lay.weight_y + length / 2
    centre = WEIGHT_ARM * u * math.cos(WEIGHT_DROOP), y, -WEIGHT_ARM * u * math.sin(WEIGHT_DROOP)
    web = (0, (WEIGHT_ARM - WEIGHT_WIDTH / 2) * u), (length, 4 * u)
    return (
        rod("y", centre, WEIGHT_WIDTH * u, length, IRON),
        gears.spoke(Y, (0, y, 0), QUARTER_TURN + WEIGHT_DROOP, *web, IRON),
    )


def hooked(lay: CrankLayout, pusher: Part) -> Part:
    """A ladder's pusher with a hook, whose ball leans on the bar from behind."""
    u, x, z = lay.unit, lay.bar_x - lay.tail_x - 4 * lay.unit, -lay.ladder_z
    hook = (
        box((x - 6 * u, -14 * u), around(0, 8 * u), (z + 3 * u, z + 7 * u), ENAMEL),
        box((x - 6 * u, x), around(0, 8 * u), (z + 7 * u, z + 20 * u), ENAMEL),
        ball((x, 0, z + 16 * u), 8 * u, STEEL),
    )
    ends = {"lower": -HOME_PLAY * u, "upper": lay.stroke + HOME_PLAY * u}
    return on_slide(lay.design, pusher._replace(shapes=pusher.shapes + hook).with_joint(**ends))


def bar(lay: CrankLayout) -> Part:
    """The bar that holds the ladders back. A rod along the heads of the axes joins it to its follower."""
    u, material, (_, cam) = lay.unit, _wood(lay), lay.cams
    x, y, z = lay.bar_x, around(lay.bar_cam_y, 8 * u), lay.crank_axis[1]
    roller, back = lay.crank_axis[0] - lay.cam_base - cam.stroke, x - lay.brace
    post = around(roller - 0.4 * lay.cam_base, 12 * u)  # clear of the cam's flanks
    run = lay.brace, lay.bar_cam_y - lay.foot_y
    shapes = (
        box((x, x + 8 * u), (lay.foot_y, y[1]), (10 * u, 30 * u), material, collides=True),
        box((back - 4 * u, post[1]), y, (10 * u, 20 * u), material),
        box(around(back, 8 * u), y, (20 * u, 30 * u), material),
        Shape(
            "box",
            (6 * u, math.hypot(*run), 6 * u),
            (x - run[0] / 2, lay.foot_y + run[1] / 2, 27 * u),
            material,
            (0, 0, math.atan2(*run)),
        ),
        box(post, y, (20 * u, z + 4 * u), material),
        box((post[1], roller - 8 * u), y, around(z, 8 * u), material),
        ball((roller, lay.bar_cam_y, z), 2 * ROLLER * u, STEEL),
    )
    return Part("bar", None, None, shapes, joint=_follower(lay, X, cam.stroke), smooth=True)


def table(lay: CrankLayout) -> Part:
    """The table that carries the tray. Its cam pushes it uphill, so that the pegs push the levers."""
    u, material, (cam, _) = lay.unit, _wood(lay), lay.cams
    (near, far), z = lay.table_y, (lay.tray_z - 8 * u, lay.tray_z)
    left, right, roller = -36 * u, lay.tray_rack_x + 5 * u, lay.crank_axis[0] - lay.cam_base
    shapes = (
        *(box(x, (near, far), z, material) for x in ((left, left + 8 * u), (right - 10 * u, right))),
        *(box((left, right), y, z, material) for y in ((near - 10 * u, near), (far, far + 10 * u))),
        box((right, roller - 8 * u), around(lay.table_cam_y, 10 * u), z, material),
        ball((roller, lay.table_cam_y, lay.crank_axis[1]), 2 * ROLLER * u, STEEL),
    )
    return Part("table", None, None, shapes, joint=_follower(lay, (-1.0, 0.0, 0.0), cam.stroke), smooth=True)


def tray(lay: CrankLayout) -> Part:
    """A grid with a slot for each entry of B. Seen from the crank's side, it reads as B does."""
    u, material, feed = lay.unit, _wood(lay), lay.tray_feed
    y, z, pitch = (-12 * u, lay.tray * feed + 12 * u), (0, 10 * u), REDUCTION * feed / TEETH
    x, rack_z = (-36 * u, lay.tray_rack_x + 5 * u), 14 * u
    slots = [lay.x(j) + lay.peg_x for j in range(lay.columns)]
    shapes = (
        *(box(x, around(k * feed, 3 * u), z, material) for k in range(lay.tray + 1)),
        *(
            box((side, side + 3 * u), (0, lay.tray * feed), z, material)
            for at in slots
            for side in (at - 3 * u, at + PEG_THICKNESS * u)
        ),
        box((x[0], x[0] + 8 * u), y, z, material),
        box((x[1] - 10 * u, x[1]), y, (0, rack_z - gears.root_depth(pitch)), material),
        *gears.rack((lay.tray_rack_x, 0, rack_z), (0, 0, QUARTER_TURN), pitch, lay.tray * feed, 8 * u),
    )
    joint = Joint(
        "prismatic", (0.0, -1.0, 0.0), -2 * u, lay.tray * feed + 3 * u, gear=("crank", feed / math.tau)
    )
    return Part("tray", None, None, shapes, (0, lay.lever_y, lay.tray_z), joint, "table")


def pegs(lay: CrankLayout) -> Iterator[Part]:
    """Pushed down, a peg is a 1. It is wide, since the tray moves on while it holds its lever."""
    u, top = lay.unit, 10 * lay.unit
    bottom = lay.axis_z + (LEVER * math.cos(LEAN) - 1.5) * u - lay.tray_z
    shapes = (
        box((0, PEG_THICKNESS * u), around(0, (PEG_PITCH - BALL) * u), (bottom, top), ENAMEL, collides=True),
        box(around(PEG_THICKNESS * u / 2, 26 * u), around(0, 32 * u), (top, top + 3 * u), ENAMEL),
    )
    hold = max(inputs.FRICTION, 4 * mass_of(shapes).kilograms * lay.design.physics.gravity)
    joint = Joint("prismatic", (0.0, 0.0, -1.0), upper=PEG_TRAVEL * u, friction=hold)
    for k in range(lay.tray):
        for j in range(lay.columns):
            origin = lay.x(j) + lay.peg_x, (k + 0.5) * lay.tray_feed, joint.upper
            yield Part("peg", None, j, shapes, origin, joint, "tray", slot=k, smooth=True)


def switch_frame(lay: CrankLayout) -> Part:
    """Two slides for each row of switches, between two stiles. The stile at the head has the rack."""
    u, material, feed = lay.unit, _wood(lay), lay.switch_feed
    along, out = (-lay.frame_length, 0.4 * feed), (lay.slides_out, lay.slides_out + 10 * u)
    head, foot, pitch = lay.y(-0.44), lay.y(lay.rows - 0.56), REDUCTION * feed / TEETH
    x, z = lay.lay_shaft[0] - lay.switch_x, lay.lay_shaft[1] - lay.ladder_z
    mesh = z * math.sin(lay.climb) - x * math.cos(lay.climb)
    line = x * math.sin(lay.climb) + z * math.cos(lay.climb) - lay.pinion_radius(feed)
    root, racked = line - gears.root_depth(pitch), (mesh - lay.tray * feed - pitch, mesh + pitch)
    sides = [lay.y(i) + side * (_SWITCH_WIDTH + 3) * u / 2 for i in range(lay.rows) for side in (-1, 1)]
    shapes = (
        *(sloping(lay, along, around(y, 3 * u), out, material) for y in sides),
        *(sloping(lay, along, around(y, 8 * u), out, material) for y in (head, foot)),
        *(sloping(lay, around(end, 5 * u), (foot, head), out, material) for end in along),
        sloping(
            lay,
            (min(racked[0], along[0]), max(racked[1], along[1])),
            around(head, 8 * u),
            (root - 4 * u, root),
            ALUMINIUM,
        ),
        *(sloping(lay, around(end, 5 * u), around(head, 8 * u), (out[1], root), ALUMINIUM) for end in along),
        *gears.rack(lay.on_slope(mesh, head, line), (0, lay.climb, 0), pitch, lay.tray * feed, 8 * u),
    )
    joint = Joint(
        "prismatic", lay.on_slope(1, 0, 0), 0, (lay.tray + _SPARE) * feed, gear=("crank", feed / math.tau)
    )
    return Part("switch_frame", None, None, shapes, (lay.switch_x, 0, lay.ladder_z), joint)


def switches(lay: CrankLayout) -> Iterator[Part]:
    """A switch for each cell of the product. Each is in front of its ladder half way through its turn."""
    u, d = lay.unit, lay.design.switch
    height = around(0, lay.switch_height)
    shapes = (box((0, d.throw + 10 * u), around(0, _SWITCH_WIDTH * u), height, ENAMEL, collides=True),)
    joint = Joint("prismatic", X, upper=d.throw, friction=d.hold_force)
    for k in range(lay.tray):
        for i in range(lay.rows):
            origin = lay.on_slope(-(k + 0.5) * lay.switch_feed, lay.y(i), 0)
            yield Part("switch", i, None, shapes, origin, joint, "switch_frame", slot=k)


def sloping(
    lay: CrankLayout,
    along: tuple[float, float],
    y: tuple[float, float],
    out: tuple[float, float],
    material: Material,
) -> Shape:
    """A box that lies on the switches' slope."""
    size = vec3(np.abs(np.diff([along, y, out])).ravel())
    return Shape(
        "box", size, lay.on_slope(sum(along) / 2, sum(y) / 2, sum(out) / 2), material, (0, lay.climb, 0)
    )


def _wood(lay: CrankLayout) -> Material:
    return MATERIALS[lay.design.ladder.material]


def _follower(lay: CrankLayout, way: tuple[float, float, float], stroke: float) -> Joint:
    """A follower's slide. Its stops lie just beyond its stroke, so that the cam alone places it."""
    return Joint("prismatic", way, -2 * lay.unit, stroke + 2 * lay.unit)
