"""What stands still in the crank machine: the leaning bed, its legs, and the posts that carry the rest."""

import math
from collections.abc import Iterator

import numpy as np

from mechsim.design.materials import ALUMINIUM, BEECH, PLYWOOD, STEEL
from mechsim.machines.crank.layout import HOME_PLAY, CrankLayout
from mechsim.machines.crank.parts import sloping
from mechsim.machines.ladder import frame as ladder_frame
from mechsim.model import Joint, Part, Shape, Y, around, box, fitted
from mechsim.model.rotations import about, vec3

_UNDER = -32  # hundredths of a pitch: the underside of the bed's beams


def bed(lay: CrankLayout) -> Part:
    """The bed's four beams, which always lean."""
    u, tilt = lay.unit, lay.design.crank.tilt
    foot, head, *behind = lay.beams_y
    left, right = _ends(lay)
    runs = [*((left, y) for y in (foot, head)), *((-80 * u, y) for y in behind)]
    beams = (box((start, right), around(y, 10 * u), (_UNDER * u, -12 * u), BEECH) for start, y in runs)
    return Part(
        "bed", None, None, tuple(beams), joint=Joint("revolute", Y, tilt, tilt, start=tilt, locked=True)
    )


def trestle(lay: CrankLayout) -> Part:
    """The legs, tall enough for the handle, the cams and the lowest switches to clear the ground."""
    u, lean = lay.unit, about(Y, lay.design.crank.tilt)
    (left, right), (x, z) = _ends(lay), lay.crank_axis
    slope = np.add(lay.on_slope(-lay.frame_length, 0, 0), (lay.switch_x, 0, lay.ladder_z))
    lowest = [
        (lean @ slope)[2],
        (lean @ (x, 0, z))[2] - max(lay.handle, lay.cam_reach),
        (lean @ (right, 0, _UNDER * u))[2],
    ]
    ground = float(min(lowest)) - 30 * u
    foot, head, _, back = lay.beams_y
    tops = [(left, foot), (left, head), (-80 * u, back), *((right - 20 * u, y) for y in (foot, head, back))]
    legs = []
    for x, y in tops:
        across, _, top = vec3(lean @ (x + 10 * u, y, (_UNDER + 8) * u))
        legs += [
            box(around(across, 16 * u), around(y, 10 * u), (ground, top), BEECH),
            box(around(across, 50 * u), around(y, 30 * u), (ground - 8 * u, ground), BEECH),
        ]
    return Part("trestle", None, None, tuple(legs))


def frame(lay: CrankLayout) -> Part:
    u, (foot, head, levers, back) = lay.unit, lay.beams_y
    (lay_x, lay_z), (crank_x, crank_z), left = lay.lay_shaft, lay.crank_axis, _ends(lay)[0]
    rails_end, last = lay.x(lay.columns - 0.5) + lay.stroke + 14 * u, lay.x(lay.columns - 1)

    def post(x: float, y: float, top: float, width: float = 10 * u, bottom: float = -12 * u) -> Shape:
        return box(around(x, width), around(y, 10 * u), (bottom, top), ALUMINIUM)

    under_table = lay.tray_z - 8 * u
    shapes = (
        box((left, rails_end), (lay.foot_y - 20 * u, lay.weight_y), (-12 * u, 0), PLYWOOD),
        box((-80 * u, lay_x), (lay.weight_y, back + 5 * u), (-12 * u, 0), PLYWOOD),
        # The bar slides on two skids, and the table on five posts.
        box((left, rails_end), around(lay.bar_cam_y, 8 * u), (0, 10 * u), STEEL),
        box((lay.bar_x - 4 * u, lay.tail_x - 12 * u), (lay.foot_y, lay.foot_y + 8 * u), (0, 10 * u), STEEL),
        *(
            post(x, y, under_table)
            for x in (-26 * u, last + 46 * u)
            for y in (lay.table_y[0] - 5 * u, lay.table_y[1] + 5 * u)
        ),
        post(lay.tray_rack_x + 20 * u, lay.table_cam_y, under_table),
        *fitted(
            "train",
            *(post(crank_x, y, crank_z + lay.camshaft, 2 * lay.camshaft) for y in (foot, head, levers, back)),
            *(post(lay_x, y, lay_z + 10 * u, 16 * u) for y in (head, back)),
            post(lay.tray_rack_x + 16 * u, levers, lay_z + 10 * u),
        ),
        *_guides(lay),
    )
    return Part("frame", None, None, shapes)


def track(lay: CrankLayout, i: int) -> Part:
    """A row's two rails, and the slide of its pusher."""
    u, plain = lay.unit, ladder_frame.track(lay, i)
    slide = box(
        (lay.bar_x - (12 + HOME_PLAY) * u, lay.tail_x + lay.stroke + 8 * u),
        around(0, 8 * u),
        (0, 3 * u),
        STEEL,
    )
    return plain._replace(shapes=(*(shape for shape in plain.shapes if shape.collides), slide))


def bearings(lay: CrankLayout, j: int) -> Part:
    """An axis's bearings: the ladder machine's, one behind the weight, and one behind the lever."""
    u, plain = lay.unit, ladder_frame.bearings(lay, j)
    places = lay.table_y[0] - 18 * u, lay.lever_y + 13 * u
    more = (box(around(0, 16 * u), around(y, 8 * u), (0, lay.axis_z + 8 * u), ALUMINIUM) for y in places)
    return plain._replace(shapes=(*plain.shapes, *fitted("axis", *more)))


def _ends(lay: CrankLayout) -> tuple[float, float]:
    return lay.bar_x - lay.brace - 12 * lay.unit, lay.crank_axis[0] + lay.camshaft + 20 * lay.unit


def _guides(lay: CrankLayout) -> Iterator[Shape]:
    """The frame of switches slides on two guides. Each has a post at the noses, and one between two axes."""
    u, reach = lay.unit, (lay.tray + 0.5) * lay.switch_feed
    out = lay.slides_out - 6 * u, lay.slides_out
    top = lay.switch_x - reach * math.cos(lay.climb)
    between = lay.x(max(math.ceil(top / lay.pitch - 0.45), 0) + 0.45)
    for beam, inwards in zip(lay.beams_y[:2], (1, -1), strict=True):
        guide = sloping(
            lay, (-lay.frame_length, reach), (beam + inwards * 5 * u, beam + inwards * 18 * u), out, BEECH
        )
        yield guide._replace(centre=vec3(np.add(guide.centre, (lay.switch_x, 0, lay.ladder_z))))
        for x in [lay.switch_x, *([between] if between < lay.x(lay.columns - 0.5) else [])]:
            height = lay.ladder_z + (lay.switch_x - x) * math.tan(lay.climb) + out[1] / math.cos(lay.climb)
            yield box(around(x, 10 * u), around(beam, 10 * u), (-12 * u, height), ALUMINIUM)
