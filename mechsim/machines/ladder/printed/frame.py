"""The pieces that stand still, in the machine's own frame. Screws clamp them in a stack.

The base has all the tracks and the deck has all the bearings, so each set lines up as it is printed.
"""

from collections.abc import Iterator

from manifold3d import Manifold

from mechsim.machines.ladder.printed.hardware import bore
from mechsim.machines.ladder.printed.sizes import CLEAR, KNOB, Sizes
from mechsim.model.convex import STEEP, Convex, block, gaps
from mechsim.model.pieces import SWINGING, Leaf, Piece
from mechsim.model.rotations import X
from mechsim.model.shapes import Span, around

_GREY, _LIGHT, _VIOLET = (128, 136, 150), (206, 210, 216), (160, 138, 205)
_DIGIT = 6.0  # mm high


def base(s: Sizes) -> Piece:
    """A ring, with a track for each row across its rear and its front."""
    height, whole = (0, s.deck_z[0]), (s.rear[0], s.front[1])
    tracks = [around(y, s.ladder_width + 2 * s.fit) for y in s.ys]
    parts = (
        *(block(whole, y, height) for y in (s.foot, s.head)),
        *(block(x, y, (0, s.floor)) for x in (s.rear, s.front) for y in tracks),
        *(block(x, y, height) for x in (s.rear, s.front) for y in gaps((s.foot[1], s.head[0]), tracks)),
    )

    def cuts() -> Iterator[Manifold]:
        yield from _bores(s, s.foot, s.head)
        radius = s.bore(s.frame_thread.head) / 2
        for x, y in screw_places(s, s.foot, s.head):  # a cone over each head, which needs no support
            cone = Manifold.cylinder(STEEP * radius, radius, 0, 32).translate((x, y, s.head_room))
            yield (Manifold.cylinder(s.head_room + 1, radius, radius, 32).translate((x, y, -1)) + cone).hull()

    return Piece("base", parts, _GREY, cuts=cuts, seams=_seams(s))


def deck(s: Sizes) -> Piece:
    """A ring that holds the ladders and the switches down, and carries the bearings and the axes' stops."""
    inside, under_axis = (s.foot[1], s.head[0]), s.axis_z - s.shaft / 2
    slots = [around(y, KNOB[1] + 2 * CLEAR) for y in s.ys]
    bearings = [around(x, s.across_corners + 2 * s.fit) for x in s.xs]
    stops = [(x + s.shaft / 2, x + s.stop_reach) for x in s.xs]
    walls, ends = (s.foot, s.head), gaps((s.rear[0], s.front[1]), [s.wall_x])
    parts = (
        *(block(x, y, s.deck_z) for y in walls for x in ends),
        *(block(x, inside, s.deck_z) for x in (s.rear, *gaps(s.front, [s.slot]))),
        *(block(s.slot, y, s.deck_z) for y in gaps(inside, slots)),
        *(block(x, y, (s.deck_z[0], under_axis)) for y in walls for x in bearings),
        *(block(x, y, (s.deck_z[0], s.cap_z[0])) for y in walls for x in gaps(s.wall_x, bearings)),
        *(block(x, (s.head[1], s.stop_bar[1]), (s.deck_z[0], under_axis)) for x in stops),
    )

    def cuts() -> Iterator[Manifold]:
        yield from _bores(s, *walls)
        beside = KNOB[1] / 2 + CLEAR + 0.8 * _DIGIT
        for i, y in enumerate(s.ys):
            yield _number(i, sum(s.rear) / 2, y, s.deck_z[1])
            for bit in (1, 0):
                yield _number(bit, sum(s.switch_knob) / 2 + (1 - bit) * s.throw, y - beside, s.deck_z[1])

    across, between = _seams(s)
    seams = across, tuple(y - s.pitch / 7 for y in between)  # so that no dovetail cuts a digit
    return Piece("deck", parts, _LIGHT, cuts=cuts, seams=seams)


def head_cap(s: Sizes) -> Piece:
    def cuts() -> Iterator[Manifold]:
        yield from _bores(s, s.head)
        yield from (_number(j, x, sum(s.head) / 2, s.cap_z[1]) for j, x in enumerate(s.xs))

    return Piece(
        "head-cap", (block(s.wall_x, s.head_cap, s.cap_z),), _VIOLET, cuts=cuts, seams=(_seams(s)[0], ())
    )


def detent_cap(s: Sizes) -> Piece:
    """The cap at the foot. A leaf presses on a flat of each axis, just outside its bearing.

    The leaves reach in from a bar farther out, since a short leaf would be strained too much.
    """
    pad = around(sum(s.cam) / 2, KNOB[0])
    root, width = pad[0] - s.leaf_length, s.foot[1] - s.foot[0]  # a bent leaf presses with its pad's heel
    pivot, height = root + (1 - SWINGING) * s.leaf_length, s.cap_z
    blade = height[1] - s.leaf_thickness, height[1]

    def leaf(j: int, x: Span) -> Leaf:
        parts = (
            block(x, (pivot, pad[1]), blade),
            block(x, pad, (s.axis_z + s.shaft / 2 - s.preload, blade[0])),
        )
        at = sum(x) / 2, pivot, sum(blade) / 2
        return Leaf("spring_detent", j, parts, at, X, s.leaf_length, s.preload)

    leaves = [around(x, s.leaf_width) for x in s.xs]
    parts: tuple[Convex, ...] = (
        *(block(s.wall_x, y, height) for y in (s.foot, (root - width, root))),
        *(block(around(x, width), (root, s.foot[0]), height) for x in s.rungs),
        *(block(x, (root, pivot), blade) for x in leaves),
    )
    return Piece(
        "detent-cap",
        parts,
        _VIOLET,
        cuts=lambda: _bores(s, s.foot),
        leaves=tuple(leaf(j, x) for j, x in enumerate(leaves)),
        upside_down=True,
        seams=(_seams(s)[0], ()),
    )


def screw_places(s: Sizes, *walls: Span) -> list[tuple[float, float]]:
    return [(x, sum(y) / 2) for y in walls for x in s.screws]


def _bores(s: Sizes, *walls: Span) -> Iterator[Manifold]:
    diameter = s.bore(s.frame_thread.diameter)
    return (bore(diameter, (-1, s.cap_z[1] + 1), at) for at in screw_places(s, *walls))


def _seams(s: Sizes) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Between an axis and the rung before it, and between two rows: clear of all that bears or guides."""
    return tuple(x - 0.3 * s.pitch for x in s.xs[1:]), tuple(y + s.pitch / 2 for y in s.ys[:0:-1])


def _number(value: int, x: float, y: float, z: float) -> Manifold:
    from mechsim.model.digits import number  # it needs matplotlib, which a simulation does not

    return number(value, _DIGIT).translate((x, y, z))
