"""What each of the guide's pictures shows."""

from collections.abc import Iterator, Sequence

import numpy as np

from mechsim.exporters.workshop.picture import ABOVE, Drawn, picture
from mechsim.exporters.workshop.printing import Print
from mechsim.model import Floats, Vec3
from mechsim.model.convex import box_of
from mechsim.model.pieces import Colour, Copy, Fitting, Kit

MOST_LABELS = 16

_BESIDE = (-0.85, -0.38, 0.36)


def step_pictures(kit: Kit, pitch: float) -> Iterator[bytes]:
    """For each fitting: what is there already, paled, and the new pieces on their way in."""
    there: list[Copy] = []
    for fitting in kit.fittings:
        new = list(_coming(kit, fitting, pitch))
        if fitting.on_its_own:
            carrier = kit.named[str(new[0][0].carrier)]
            things = [_drawn(kit, copy, off) for copy, off in new if copy.carrier == carrier.name]
            yield picture([_drawn(kit, carrier), *things], _BESIDE)
            continue
        old = [_drawn(kit, copy)._replace(colour=_paled(copy.piece.colour), label="") for copy in there]
        carried = [(copy, off) for carrier, off in new for copy in kit.copies if copy.carrier == carrier.name]
        riding = [_drawn(kit, copy, off)._replace(label="") for copy, off in carried]
        yield picture([*old, *riding, *(_drawn(kit, copy, off) for copy, off in new)])
        there += [copy for copy, _ in (*new, *carried)]


def whole_picture(kit: Kit) -> bytes:
    things = (
        _drawn(kit, copy)._replace(label="" if copy.piece.standard else copy.piece.name)
        for copy in kit.copies
    )
    return picture(list(things))


def plan_picture(kit: Kit) -> bytes:
    """From above, as its matrix is written."""
    return picture([_drawn(kit, copy)._replace(label="") for copy in kit.copies], ABOVE)


def prints_picture(prints: Sequence[Print], offsets: Floats, eye: Vec3 = ABOVE) -> bytes:
    """Each moved so far from its place."""
    labelled = len(prints) <= MOST_LABELS
    things = [
        Drawn(one.solid, _moved(np.eye(4), off), one.piece.colour, one.name * labelled)
        for one, off in zip(prints, offsets, strict=True)
    ]
    return picture(things, eye)


def sections_picture(sections: Sequence[Print]) -> bytes:
    """The sections of one piece, drawn apart."""
    middles = np.array([box_of(one.solid).mean(axis=0) for one in sections])
    across, along, _ = np.ptp(box_of(sections[0].piece.solid), axis=0)
    return prints_picture(sections, middles * (0.2, 0.2, 0), _BESIDE if along > 3 * across else ABOVE)


def _coming(kit: Kit, fitting: Fitting, pitch: float) -> Iterator[tuple[Copy, Floats]]:
    """Each copy, and how far off its place it is drawn."""
    kinds = list(dict.fromkeys((kit.named[name].kind, side) for name, side in fitting.copies))
    for name, side in fitting.copies:
        copy = kit.named[name]
        if fitting.on_its_own:  # they come along one line, so each is farther out, and a screw by its length
            before = [kind for kind, other in kinds if other == side].index(copy.kind)
            tall = float(np.ptp(box_of(copy.piece.solid)[:, 2]))
            off = 0.22 * pitch * (1 + before) + 0.8 * tall * (before > 1)
        else:
            off = 0 if copy is kit.copies[0] else pitch * (1.3 if copy.piece.standard else 0.9)
        yield copy, np.multiply(side, off)


def _drawn(kit: Kit, copy: Copy, off: Floats | None = None) -> Drawn:
    placement = kit.placements[copy.name] if off is None else _moved(kit.placements[copy.name], off)
    return Drawn(copy.piece.solid, placement, copy.piece.colour, copy.piece.name)


def _moved(placement: Floats, by: Floats) -> Floats:
    moved = placement.copy()
    moved[:3, 3] += by
    return moved


def _paled(colour: Colour) -> Colour:
    red, green, blue = (round(0.3 * channel + 0.7 * 250) for channel in colour)
    return red, green, blue
