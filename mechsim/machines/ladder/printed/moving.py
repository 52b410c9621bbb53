"""The pieces that move. Each is drawn the way up that it is printed."""

from collections.abc import Iterator

from manifold3d import Manifold

from mechsim.design.materials import MATERIALS
from mechsim.machines.ladder.printed.hardware import bore
from mechsim.machines.ladder.printed.sizes import CLEAR, KNOB, PLATE, Sizes
from mechsim.model.convex import CHAMFER, Convex, bevelled, block, polygon, prism, widened
from mechsim.model.pieces import Piece
from mechsim.model.shapes import Span, around

_BEVEL = 0.8  # so that no edge of a bar that turns against a wall can catch in the bearing
_BLUE, _YELLOW, _TAN, _DARK = (150, 178, 200), (245, 200, 40), (222, 160, 110), (70, 72, 82)


def ladder(s: Sizes) -> Piece:
    """About its row's centre line, on the track's floor.

    The deck's rear bar lies between its knob and its two studs, which so end its stroke either way.
    """
    height, half = (0, s.rung), s.ladder_width / 2
    arms = [around(side * (half - s.rung / 2), s.rung) for side in (-1, 1)]
    across, stud = around(0, s.opening + s.rung), around(s.rear[1] + s.fit + PLATE / 2, PLATE)
    parts = (
        *(block((s.ladder_knob[0], s.nose), arm, height, CHAMFER) for arm in arms),
        *(block(around(x, s.rung), across, height, CHAMFER) for x in s.rungs),
        block((s.ladder_knob[0], s.ladder_knob[1] + KNOB[0]), across, height, CHAMFER),
        _knob(s, s.ladder_knob),
        *(block(stud, arm, (s.rung, s.deck_z[1] - s.floor)) for arm in arms),
    )
    return Piece("ladder", parts, _TAN, MATERIALS[s.design.ladder.material], seams=(tuple(s.xs), ()))


def switch(s: Sizes) -> Piece:
    """It runs in its ladder's track, with its knob through a slot in the deck."""
    body = block(s.switch, around(0, s.ladder_width), (0, s.rung), CHAMFER)
    return Piece("switch", (body, _knob(s, s.switch_knob)), _DARK)


def _knob(s: Sizes, x: Span) -> Convex:
    return block(x, around(0, KNOB[1]), (s.rung, s.knob_z + 1.5 * CLEAR - s.floor))


def axis(s: Sizes) -> Piece:
    """Inactive, about its centre line. Its journals are octagons, since a round bar cannot print lying down.

    The head wall lies between its collar and its stop bar, so it cannot slide along itself.
    """
    square = around(0, s.shaft)
    # The two corners beside the lowest are raised, so that the faces between overhang by less than 45°.
    journal = [(x, 0.7 * z if -0.4 * s.shaft < z < 0 else z) for x, z in polygon(8, s.shaft)]
    parts = (
        block(square, (s.foot[1] + CLEAR, sum(s.collar) / 2), square),
        bevelled(around(0, s.across_corners + 2 * (s.fit + 2 * CLEAR)), s.collar, square, _BEVEL),
        prism("y", journal, widened(s.head, s.fit + PLATE / 2)),
        bevelled(around(0, 2 * s.stop_reach), s.stop_bar, square, _BEVEL),
        block(square, (sum(s.stop_bar) / 2, s.lever_y[1]), square),
        block((0, s.lever), s.lever_y, (square[0], 0)),
        prism("y", journal, widened(s.foot, 2 * CLEAR)),
        block(square, s.cam, square),
    )

    def bores() -> Iterator[Manifold]:
        return (bore(s.bore(s.hinge_thread.diameter), widened(square, 1), (0, y)) for y in s.ys)

    seams = tuple(y + s.pitch / 2 for y in s.ys[:0:-1])
    return Piece("axis", parts, _BLUE, MATERIALS[s.design.axis.material], bores, seams=((), seams))


def segment(s: Sizes) -> Piece:
    """Folded along +y on top of its axis, about its hinge."""
    half, height = s.segment_width / 2, (s.shaft / 2, s.segment_top)
    heel = [(x, y) for x, y in polygon(8, s.segment_width) if y < 0]
    body = prism("z", [*heel, (-half, s.segment_length), (half, s.segment_length)], height)
    hole = bore(s.bore(s.hinge_thread.diameter), widened(height, 1))
    return Piece("segment", (body,), _YELLOW, MATERIALS[s.design.segment.material], lambda: [hole])
