"""What stands still in the ladder machine: the board, the rails, and the posts that carry the rest."""

from collections.abc import Iterator

from mechsim.design.materials import ALUMINIUM, IRON, PLYWOOD, STEEL
from mechsim.machines.ladder.layout import Layout
from mechsim.model import Part, Shape, around, box, fitted, rod


def board_of(lay: Layout) -> Shape:
    u = lay.unit
    return box(
        (lay.tail_x - 30 * u, lay.reset_x + 24 * u),
        (lay.foot_y - 20 * u, lay.input_y + lay.input_travel + 32 * u),
        (-12 * u, 0),
        PLYWOOD,
    )


def frame(lay: Layout) -> Part:
    u = lay.unit
    guides = (
        box(
            (lay.reset_x - lay.reset_travel - 4 * u, lay.reset_x + 12 * u),
            around(y, 12 * u),
            _to_ladders(lay),
            ALUMINIUM,
        )
        for y in (lay.foot_y + 6 * u, lay.head_y - 6 * u)
    )
    return Part("frame", None, None, (board_of(lay), *guides))


def track(lay: Layout, i: int) -> Part:
    """A row's two rails, its pusher's slide and its switch's pedestal."""
    u = lay.unit
    run = lay.tail_x - 10 * u, lay.x(lay.columns - 0.5) + lay.stroke + 14 * u
    rails = (
        box(
            run,
            around(side * lay.wheel_offset, lay.wheel_width + 2 * u),
            (0, lay.rail_top),
            ALUMINIUM,
            collides=True,
        )
        for side in (-1, 1)
    )
    slide = box((lay.tail_x - 16 * u, lay.tail_x + lay.stroke + 6 * u), around(0, 8 * u), (0, 3 * u), STEEL)
    pedestal = box(
        (lay.switch_x - 2 * u, lay.reset_x), around(0, 30 * u), (0, _to_ladders(lay)[1] - u), ALUMINIUM
    )
    return Part("track", i, None, (*rails, slide, pedestal), (0, lay.y(i), 0))


def bearings(lay: Layout, j: int) -> Part:
    return Part("bearings", None, j, tuple(_bearing_shapes(lay)), (lay.x(j), 0, 0))


def input_stand(lay: Layout, j: int) -> Part:
    u = lay.unit
    run = lay.input_y - 2 * u, lay.input_y + lay.input_travel + 18 * u
    shapes = (
        box(around(0, 30 * u), run, (lay.axis_z - 4 * u, lay.axis_z), ALUMINIUM),
        box(around(0, 12 * u), around(sum(run) / 2, 12 * u), (0, lay.axis_z - 4 * u), ALUMINIUM),
    )
    return Part("input_stand", None, j, shapes, (lay.x(j), 0, 0))


def _bearing_shapes(lay: Layout) -> Iterator[Shape]:
    u, z, thickness = lay.unit, lay.axis_z, lay.design.axis.thickness
    yield from fitted(
        "axis",
        box(around(0, thickness + 6 * u), around(lay.foot_y, 8 * u), (0, z + thickness), ALUMINIUM),
        box((-lay.side * 13 * u, lay.side * 26 * u), around(lay.head_y, 8 * u), (0, z + 12 * u), ALUMINIUM),
        *(
            box(around(0, lay.collar + 4 * u), lay.support_y(i, stop=False), (0, z), ALUMINIUM)
            for i in lay.saddle_rows
        ),
    )
    # The stop lever rests under one peg when the axis is inactive, and against the other when active.
    for x, height in ((lay.side * 20 * u, z + 6.5 * u), (-lay.side * 6.5 * u, z - 22 * u)):
        yield rod("y", (x, lay.head_y + 8 * u, height), 5 * u, 8 * u, IRON)
    # A lug lies on the low post when its axis is inactive, and stands against the high one when active.
    half, clear, way = thickness / 2, 0.75 * thickness, -lay.side
    for y in (lay.support_y(i, stop=True) for i in lay.stop_rows):
        yield box((way * clear, way * (clear + 8 * u)), y, (0, z - half), ALUMINIUM)
        yield box((-way * clear, -way * (clear + 8 * u)), y, (0, z + clear + 8 * u), ALUMINIUM)
        yield box((-way * half, -way * clear), y, (z + clear, z + clear + 8 * u), ALUMINIUM)


def _to_ladders(lay: Layout) -> tuple[float, float]:
    return 0, lay.ladder_z - lay.design.ladder.thickness / 2
