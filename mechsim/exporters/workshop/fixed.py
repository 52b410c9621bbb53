"""The parts that are screwed to the board. Those of a row are drawn for row 0."""

import math
from typing import NamedTuple

from mechsim.exporters.workshop.digits import ADVANCE, number
from mechsim.exporters.workshop.sizes import CLICK, MM, NIB, NOTCH, Sizes, Support
from mechsim.exporters.workshop.solids import Manifold, bar, block, dome, united
from mechsim.model import Vec3, around
from mechsim.model.shapes import Span

Spot = tuple[float, float]

_ROWS_PER_SCREW = 4  # of a row strip


class Mounted(NamedTuple):
    solid: Manifold
    screws: list[Spot]


def head_wall(sizes: Sizes) -> Mounted:
    """Bearings, each with two stops and two notches for its lever; and a pocket for each input.

    A pocket has a 0 and a 1 beside the two places of its knob, and its axis's number beyond it.
    """
    side, face, u = sizes.side, sizes.lever_y[1] + sizes.fit, sizes.unit
    top, ribs = sizes.axis_z + sizes.lever_nib + 2 * sizes.wall, (sizes.head_y + sizes.fit, face + sizes.wall)
    slide = sizes.lay.input_y * MM, (sizes.lay.input_y + sizes.lay.input_travel) * MM + 16 * u
    numbers = slide[1] + sizes.wall, slide[1] + 3 * sizes.wall + sizes.number_height
    solids = [
        block(_along(sizes), (face, face + sizes.bearing), (sizes.bottom, top)),
        block(_along(sizes), (face, numbers[1]), (sizes.bottom, sizes.rail_top)),
    ]
    hollows = []
    beside = 12 * u + sizes.fit + sizes.wall + sizes.bit_height / 2
    knob = _apart((slide[0] + 8 * u, slide[1] - 8 * u), sizes.bit_height + 1)
    bits = united(
        number(bit, sizes.bit_height).translate((beside, y, 0)) for bit, y in zip((1, 0), knob, strict=True)
    )
    for j in range(sizes.lay.columns):
        x = sizes.x(j)
        solids += [
            block(
                around(x - side * sizes.lever_nib, 2 * sizes.wall),
                ribs,
                (sizes.bottom, sizes.axis_z - sizes.shaft / 2),
            ),
            block(
                (x + side * sizes.shaft / 2, x + side * (sizes.shaft / 2 + 2 * sizes.wall)),
                ribs,
                (sizes.bottom, top),
            ),
        ]
        hollows += [
            bar("y", (face, face + 2 * sizes.bearing), (x, sizes.axis_z), sizes.shaft + 2 * sizes.fit),
            dome((x - side * sizes.lever_nib, face + CLICK - NIB, sizes.axis_z), NOTCH),
            dome((x, face + CLICK - NIB, sizes.axis_z + sizes.lever_nib), NOTCH),
            block(around(x, 24 * u + 2 * sizes.fit), slide, (sizes.floor, sizes.axis_z / 2)),
            bits.translate((x, 0, sizes.rail_top)),
            _axis_number(sizes, j).translate((x, sum(numbers) / 2, sizes.rail_top)),
        ]
    return _mounted(sizes, united(solids) - united(hollows), [(x, sum(slide) / 2) for x in _ends(sizes)])


def foot_wall(sizes: Sizes) -> Mounted:
    """Bearings, each with its axis's number under it on the outer face."""
    face = sizes.shaft_end - sizes.fit
    back = face - sizes.bearing
    wall = block(_along(sizes), (back, face), (sizes.bottom, sizes.axis_z + sizes.shaft / 2 + 2 * sizes.wall))
    foot = block(_along(sizes), (back - 3 * sizes.screw_head, face), (sizes.bottom, sizes.rail_top))
    bores = (
        bar("y", (back - 1, face + 1), (sizes.x(j), sizes.axis_z), sizes.shaft + 2 * sizes.fit)
        for j in range(sizes.lay.columns)
    )
    height = sizes.axis_z - sizes.shaft / 2 - 2 * sizes.wall - sizes.number_height / 2
    numbers = (
        _axis_number(sizes, j).rotate((90, 0, 0)).translate((sizes.x(j), back, height))
        for j in range(sizes.lay.columns)
    )
    screws = [(x, back - 1.5 * sizes.screw_head) for x in _ends(sizes)]
    return _mounted(sizes, wall - united(numbers) + foot - united(bores), screws)


def row_strip(sizes: Sizes) -> Mounted:
    """The strip with each row's number, drawn at x = 0. The tracks have no numbers, so they are all alike."""
    rows, height = sizes.lay.rows, sizes.number_height
    width = len(str(rows - 1)) * ADVANCE * height + 2 * sizes.wall
    ys, end = [sizes.lay.y(i) * MM for i in range(rows)], height / 2 + sizes.screw_head
    length = ys[-1] - end - sizes.screw_head, end + sizes.screw_head
    strip = block(around(0, width), length, (sizes.bottom, sizes.rail_top))
    numbers = (number(i, height).translate((0, y, sizes.rail_top)) for i, y in enumerate(ys))
    between = (y + sizes.pitch / 2 for y in ys[_ROWS_PER_SCREW:-1:_ROWS_PER_SCREW])
    return _mounted(sizes, strip - united(numbers), [(0, y) for y in (end, *between, ys[-1] - end)])


def support_wall(sizes: Sizes, support: Support) -> Mounted:
    """A wall between two rows, with an upright for each axis. It is drawn at y = 0."""
    upright, columns = _upright(sizes, support), range(sizes.lay.columns)
    base = block(_along(sizes), sizes.support_y, (sizes.bottom, sizes.rail_top))
    wall = united([base, *(upright.translate((sizes.x(j), 0, sizes.axis_z)) for j in columns)])
    first, last = _ends(sizes)
    return _mounted(sizes, wall, [(x, 0) for x in (first, *(sizes.x(j - 0.5) for j in columns[1:]), last)])


def _upright(sizes: Sizes, support: Support) -> Manifold:
    """An upright that is open above. If it has both a stop and a saddle, the stop is nearer the foot."""
    (start, end), half, width = sizes.support_y, sizes.shaft / 2, around(0, 2 * sizes.stop_reach)
    bottom = sizes.bottom - sizes.axis_z
    solid = block(width, sizes.support_y, (bottom, -half))  # a lug lies on this when its axis is inactive
    if support.stop:
        solid += block(
            (sizes.side * half, sizes.side * sizes.stop_reach), sizes.support_y, (bottom, sizes.stop_reach)
        )
        corners = math.sqrt(2) * sizes.shaft + 4 * sizes.fit
        solid -= bar("y", (start - 1, 0 if support.saddle else end + 1), (0, 0), corners)
    if support.saddle:
        through, bore = (start - 1, end + 1), sizes.shaft + 2 * sizes.fit
        solid += block(width, (0 if support.stop else start, end), (bottom, half))
        slot = block(around(0, bore), (0 if support.stop else start - 1, end + 1), (0, sizes.pitch))
        solid -= bar("y", through, (0, 0), bore) + slot
    return solid


def rear_track(sizes: Sizes) -> Mounted:
    """Rails for the rear wheels. The ends of the pusher's pocket are the ladder's stops."""
    pocket = sizes.tail_x + sizes.pusher_x[0], sizes.tail_x + sizes.pusher_x[1] + sizes.stroke
    run = _run(sizes, sizes.tail_x + sizes.axles[0])
    track = _rails(sizes, (pocket[0] - 2 * sizes.wall, max(run[1], pocket[1] + 2 * sizes.wall)), run)
    hollow = block(pocket, around(0, sizes.pusher_width + 2 * sizes.fit), (sizes.floor, sizes.ladder_z))
    return _mounted(
        sizes,
        track - hollow,
        [(pocket[0] + sizes.wall, sizes.lane / 2.5), (pocket[1] - sizes.wall, -sizes.lane / 2.5)],
    )


def middle_track(sizes: Sizes) -> Mounted:
    """Rails for the wheels of an axle that rests at x = 0."""
    run = _run(sizes, 0)
    screws = [(run[0] + sizes.screw_head, sizes.lane / 4), (run[1] - sizes.screw_head, -sizes.lane / 4)]
    return _mounted(sizes, _rails(sizes, run, run), screws)


def front_track(sizes: Sizes) -> Mounted:
    """Rails for the front wheels, and the switch's T-slot. The slot's end stops it at 1, and a screw at 0.

    A 1 and a 0 lie in front of the two places of the switch's flag.
    """
    stop_x, _, floor = switch_stop(sizes)
    run, end, width = (
        _run(sizes, sizes.tail_x + sizes.axles[-1]),
        stop_x + sizes.screw_head,
        sizes.neck + 4 * sizes.wall + 2 * sizes.fit,
    )
    pedestal = block(
        (sizes.switch_x - sizes.wall, end), around(0, width), (sizes.bottom, sizes.ladder_z + sizes.pedestal)
    )
    slot = sizes.switch_x, end + 1
    hollows = [
        block(slot, around(0, sizes.neck + 2 * sizes.fit), (floor, sizes.ladder_z)),
        block(
            slot,
            around(0, sizes.neck + 2 * sizes.wall + 2 * sizes.fit),
            (floor, floor + sizes.flange + sizes.fit),
        ),
        bar("z", (floor - sizes.hinge_screw - 1, floor + 1), (stop_x, 0), sizes.pilot),
        *(
            dome(
                (sizes.switch_x + sizes.switch_foot - 2 * NIB + at, 0, floor - sizes.fit - CLICK + NIB), NOTCH
            )
            for at in (0, sizes.throw)
        ),
    ]
    screws = [
        (run[0] + sizes.screw_head, sizes.lane / 4),
        (end - sizes.screw_head, -width / 2 - sizes.screw_head),
    ]
    flag, y = sizes.switch_x + sizes.wall / 2, -(width / 2 + sizes.wheel[1] + sizes.wall) / 2
    places = _apart((flag, flag + sizes.throw), sizes.bit_height)
    bits = (
        number(bit, sizes.bit_height).translate((x, y, sizes.rail_top))
        for bit, x in zip((1, 0), places, strict=True)
    )
    rails = _rails(sizes, (run[0], end), run) - united(bits)
    return _mounted(sizes, rails + pedestal - united(hollows), screws)


def switch_stop(sizes: Sizes) -> Vec3:
    return (
        sizes.switch_x + sizes.throw + sizes.switch_foot + sizes.screw_head / 2,
        0,
        sizes.ladder_z + sizes.groove,
    )


def reset_guide(sizes: Sizes) -> Mounted:
    """A guide for the reset bar, drawn at y = 0. The ends of its slot are the bar's stops."""
    (length, width), ear = sizes.lug, 2 * sizes.screw_head
    slot = sizes.reset_x - sizes.lay.reset_travel * MM, sizes.reset_x + length
    start, end, outer = (
        slot[0] - sizes.wall,
        slot[1] + sizes.wall,
        around(0, width + 2 * sizes.fit + 2 * sizes.wall),
    )
    guide = block((start, end), outer, (sizes.bottom, sizes.ladder_z - sizes.rung / 2 - sizes.fit))
    guide += block((start - ear, end + ear), outer, (sizes.bottom, sizes.rail_top))
    hollow = block(slot, around(0, width + 2 * sizes.fit), (sizes.rail_top, sizes.ladder_z))
    return _mounted(sizes, guide - hollow, [(start - ear / 2, 0), (end + ear / 2, 0)])


def board(sizes: Sizes, x: Span, y: Span, screws: list[Spot]) -> Manifold:
    height = sizes.bottom - sizes.board, sizes.bottom
    return block(x, y, height) - united(bar("z", (height[0] - 1, 0), spot, sizes.pilot) for spot in screws)


def _mounted(sizes: Sizes, solid: Manifold, screws: list[Spot]) -> Mounted:
    return Mounted(
        solid - united(bar("z", (sizes.bottom - 1, sizes.rail_top + 1), spot, sizes.bore) for spot in screws),
        screws,
    )


def _rails(sizes: Sizes, length: Span, run: Span) -> Manifold:
    """A slab, with a kerb outside each wheel."""
    inner = sizes.wheel[1] + sizes.fit
    kerbs = (
        block(
            run,
            (side * inner, side * (inner + sizes.wall)),
            (sizes.bottom, sizes.rail_top + sizes.wheel_radius / 5),
        )
        for side in (-1, 1)
    )
    return united(
        [block(length, around(0, 2 * (inner + sizes.wall)), (sizes.bottom, sizes.rail_top)), *kerbs]
    )


def _run(sizes: Sizes, start: float) -> Span:
    """The rails that a wheel needs if it rests at x = `start`."""
    spare = 0.6 * sizes.wheel_radius
    if len(sizes.axles) > 2:  # the next axle may be only a pitch away
        spare = min(spare, max(sizes.wall, (sizes.pitch - sizes.stroke) / 2 - sizes.fit))
    return start - spare, start + sizes.stroke + spare


def _axis_number(sizes: Sizes, column: int) -> Manifold:
    """An axis's number, small enough that the longest stands clear of its neighbours."""
    fitting = 0.7 * sizes.pitch / (ADVANCE * len(str(sizes.lay.columns - 1)))
    return number(column, min(sizes.number_height, fitting))


def _apart(places: Span, least: float) -> Span:
    """Two places for digits, spread about their middle if the digits would run together."""
    return around(sum(places) / 2, max(places[1] - places[0], least))


def _along(sizes: Sizes) -> Span:
    return sizes.x(-0.55), sizes.x(sizes.lay.columns - 0.45)


def _ends(sizes: Sizes) -> Span:
    return sizes.x(-0.4), sizes.x(sizes.lay.columns - 0.6)
