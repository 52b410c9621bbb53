"""The parts that move, each in the frame of the simulated part that it is.

What touches in the simulation has the simulation's faces. The rest is what a real part needs besides.
"""

from mechsim.exporters.workshop.sizes import CLICK, LEAF, MM, NIB, NOTCH, SLIT, WASHER, Sizes
from mechsim.exporters.workshop.solids import Manifold, bar, block, dome, united
from mechsim.machines.ladder import parts
from mechsim.model import Shape, around


def segment(sizes: Sizes) -> Manifold:
    """A segment turns on a screw under a wave washer, and has a notch for each of its positions."""
    height, width = (sizes.shaft / 2, sizes.segment_top), sizes.segment_width
    body = block(around(0, width), (0, sizes.segment_length), height) + bar("z", height, (0, 0), width)
    places = (0, sizes.hinge_nib), (-sizes.side * sizes.hinge_nib, 0)
    notches = (dome((x, y, sizes.shaft / 2 + CLICK - NIB), NOTCH) for x, y in places)
    return body - bar("z", (0, 2 * sizes.segment_top), (0, 0), sizes.bore) - united(notches)


def axis(sizes: Sizes) -> Manifold:
    """A square shaft with two journals and a hand lever, and for each segment a nib and two stops.

    It has one more journal for each saddle, and a lug for each further stop.
    """
    square, side, half = around(0, sizes.shaft), sizes.side, sizes.segment_width / 2
    start, end = sizes.support_y
    # Longer than their saddles, so that the axis can lie in them and then slide into the head wall.
    necks = (
        block(
            around(0, 2 * sizes.shaft),
            (y + (0 if each.stop else start) - 2 * sizes.fit, y + end + sizes.journal),
            around(0, 2 * sizes.shaft),
        )
        for y, each in sizes.supports.items()
        if each.saddle
    )
    lugs = (
        block(
            (0, -side * sizes.stop_reach), (y + start, y + (-2 * sizes.fit if each.saddle else end)), square
        )
        for y, each in sizes.supports.items()
        if each.stop
    )
    solids = [
        block(square, (sizes.shaft_end, sizes.head_y), square) - united(necks),
        bar("y", (sizes.shaft_end - sizes.journal, sizes.lever_y[1] + sizes.journal), (0, 0), sizes.shaft),
        _lever(sizes),
        *lugs,
    ]
    for y in sizes.hinges_y():
        beside = around(y + sizes.segment_length / 2, 2 * sizes.wall)
        solids += [
            dome((0, y + sizes.hinge_nib, sizes.shaft / 2 + CLICK - NIB), NIB),
            block(
                (side * sizes.shaft / 10, side * sizes.shaft / 2),
                (y - half - sizes.wall, y - half),
                (0, sizes.segment_top),
            ),
            block((0, -side * (half + sizes.wall)), beside, square),
            block((-side * half, -side * (half + sizes.wall)), beside, (0, sizes.segment_top)),
        ]
    pilots = (bar("z", around(0, 2 * sizes.shaft), (0, y), sizes.pilot) for y in sizes.hinges_y())
    return united(solids) - united(pilots)


def _lever(sizes: Sizes) -> Manifold:
    """An axis's lever: level when inactive, and upright when active. Its leaf clicks into the wall."""
    face = sizes.lever_y[1]
    arm = united(bar("y", sizes.lever_y, (x, 0), sizes.shaft) for x in (0, -sizes.side * sizes.lever)).hull()
    slit = block(
        (-sizes.side * (sizes.shaft / 2 + 1), -sizes.side * 2 * sizes.lever),
        (face - LEAF - SLIT, face - LEAF),
        around(0, 2 * sizes.shaft),
    )
    return arm + dome((-sizes.side * sizes.lever_nib, face + sizes.fit + CLICK - NIB, 0), NIB) - slit


def input_slider(sizes: Sizes) -> Manifold:
    """An input's slider, which lies in the head wall's foot."""
    floor, top, u = sizes.floor - sizes.axis_z, sizes.rail_top - sizes.axis_z, sizes.unit
    return block(around(0, 24 * u), (0, 16 * u), (floor, top)) + bar(
        "z", (floor, top + 20 * u), (0, 8 * u), 10 * u
    )


def ladder(sizes: Sizes) -> Manifold:
    """A ladder, with a bore for its pin, and a bearing under each arm for each axle."""
    frame = next(part for part in parts.ladder(sizes.lay, 0) if part.kind == "ladder")
    drop, ring, through = -sizes.lay.axle_drop * MM, sizes.bore + 1.5 * sizes.wall, around(0, 2 * sizes.pitch)
    solids = [_touching(shape) for shape in frame.shapes]
    for side in (-1, 1):
        arm = side * sizes.lane / 2, side * (sizes.lane / 2 + sizes.arm)
        solids.append(block((-sizes.gauge / 2 - sizes.wall, 0), arm, around(0, sizes.rung)))
        solids += [
            (
                bar("y", arm, (x, drop), ring) + block(around(x, ring), arm, (drop, sizes.rung / 2))
            ).trim_by_plane((0, 0, -1), -sizes.rung / 2)
            for x in sizes.axles
        ]
    bores = [
        bar("y", through, (0, 0), sizes.gauge),
        *(bar("y", through, (x, drop), sizes.bore) for x in sizes.axles),
    ]
    return united(solids) - united(bores)


def wheel(sizes: Sizes) -> Manifold:
    """The left wheel of an axle, onto which it is pressed."""
    hub = bar("y", (sizes.wheel[0], sizes.wheel[1] + sizes.wall), (0, 0), sizes.gauge + 2 * sizes.wall)
    return (
        bar("y", sizes.wheel, (0, 0), 2 * sizes.wheel_radius)
        + hub
        - bar("y", (0, sizes.pitch), (0, 0), sizes.gauge)
    )


def pusher(sizes: Sizes) -> Manifold:
    """A slide with a thumb lever, and an upright slot for the ladder's pin."""
    (back, front), width, floor = sizes.pusher_x, around(0, sizes.pusher_width), sizes.floor - sizes.ladder_z
    solids = (
        block(sizes.pusher_x, width, (floor, sizes.rail_top - sizes.ladder_z + sizes.wall)),
        block((-sizes.bore / 2 - 2 * sizes.wall, front), width, (floor, sizes.rung / 2)),
        block((back, back + 2 * sizes.wall), width, (floor, 0.35 * sizes.pitch)),
    )
    return united(solids) - block(around(0, sizes.bore), around(0, sizes.lane), (-sizes.gauge, sizes.rung))


def switch(sizes: Sizes) -> Manifold:
    """A switch, whose foot runs in a T-slot, and ends in a leaf that clicks at 1 and at 0."""
    head, foot, u = parts.switch(sizes.lay, 0).shapes[0], (0, sizes.switch_foot), sizes.unit
    solids = (
        _touching(head),
        block((0, sizes.wall), around(0, 24 * u), (0, sizes.rung / 2 + 26 * u)),
        block((0, sizes.switch_length), around(0, sizes.neck), (sizes.groove, 0)),
        block(foot, around(0, sizes.neck), (sizes.groove, sizes.pedestal)),
        block(foot, around(0, sizes.neck + 2 * sizes.wall), (sizes.groove, sizes.groove + sizes.flange)),
        dome((sizes.switch_foot - 2 * NIB, 0, sizes.groove - sizes.fit - CLICK + NIB), NIB),
    )
    slit = block(
        (sizes.switch_length / 2, 2 * sizes.switch_foot),
        around(0, sizes.pitch),
        (sizes.groove + LEAF, sizes.groove + LEAF + SLIT),
    )
    return united(solids) - slit


def reset_bar(sizes: Sizes) -> Manifold:
    (shape,), (length, width) = parts.reset_bar(sizes.lay).shapes, sizes.lug
    lugs = (
        block((0, length), around(y, width), (sizes.rail_top - sizes.ladder_z, sizes.rung / 2))
        for y in sizes.lugs_y
    )
    handle = block(
        (0, shape.size[0] * MM), around(sum(sizes.lugs_y) / 2, 0.4 * sizes.pitch), (0, 0.4 * sizes.pitch)
    )
    return united([_touching(shape), handle, *lugs])


def rod(sizes: Sizes, length: float) -> Manifold:
    return bar("y", around(0, length), (0, 0), sizes.gauge)


def screw(sizes: Sizes, length: float) -> Manifold:
    """A screw with its head on z = 0. It is drawn at its core, since its thread cuts into the hole."""
    return bar("z", (0, 0.7 * sizes.gauge), (0, 0), sizes.screw_head) + bar(
        "z", (-length, 0), (0, 0), 0.98 * sizes.pilot
    )


def washer(sizes: Sizes) -> Manifold:
    return bar("z", (0, WASHER), (0, 0), 2.2 * sizes.gauge) - bar("z", (-1, 1), (0, 0), sizes.bore)


def _touching(shape: Shape) -> Manifold:
    # Rounded, so that faces which meet in the model meet exactly here.
    x, y, z = (
        (round((c - s / 2) * MM, 6), round((c + s / 2) * MM, 6))
        for c, s in zip(shape.centre, shape.size, strict=True)
    )
    return block(x, y, z)
