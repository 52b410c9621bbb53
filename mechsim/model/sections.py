"""Splits a piece that is too long for the printer into sections, which dovetails locate and glue joins."""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np
from manifold3d import CrossSection, JoinType, Manifold

from mechsim.model.convex import bounds_of
from mechsim.model.pieces import Piece

SKIRT = 7.0  # mm that stay free on each side of the bed: a slicer draws its skirt 6 mm out
GLUE_GAP = 0.15  # mm all round a dovetail

_TAIL = 5.0  # mm long
_WIDEST_TAIL, _FLARE = 10.0, 0.6  # at its end; and its neck as a share of that
_FAR = 1e5


def seams_of(piece: Piece, bed: float) -> tuple[tuple[float, ...], ...]:
    """The fewest of its possible seams, along x and along y, that make it fit, as evenly spread as can be.

    If it cannot fit, they are those for its `least_bed`.
    """
    room = max(bed, least_bed(piece)) - 2 * SKIRT
    return tuple(_chosen(places, room) for places in _places(piece))


def least_bed(piece: Piece) -> int:
    return math.ceil(max(map(_longest, _places(piece))) + 2 * SKIRT)


def _places(piece: Piece) -> list[list[float]]:
    """Along x and along y: its two ends, and between them its possible seams."""
    low, high = bounds_of(piece.all_parts)
    return [[low[n], *piece.seams[n], high[n]] for n in (0, 1)]


def _chosen(places: Sequence[float], room: float) -> tuple[float, ...]:
    fewest = _greedy(places, room)
    assert fewest is not None
    while fewest and (evener := _greedy(places, _longest([places[0], *fewest, places[-1]]) - 1)):
        if len(evener) > len(fewest):
            break
        fewest = evener
    return fewest


def _longest(places: Sequence[float]) -> float:
    lengths = np.diff(places) + _TAIL
    lengths[-1] -= _TAIL  # the last section has no dovetail
    return float(lengths.max())


def _greedy(places: Sequence[float], room: float) -> tuple[float, ...] | None:
    """Seams, each as far on as there is room for. None if there are none such."""
    seams, start = list[float](), places[0]
    while places[-1] - start > room:
        reached = [at for at in places[1:-1] if start < at <= start + room - _TAIL]
        if not reached:
            return None
        seams.append(start := reached[-1])
    return tuple(seams)


def sections_of(piece: Piece, bed: float) -> list[Manifold]:
    """Each in its place in the whole piece, by rows from the far left."""
    sections = [piece.solid]
    for along, places in enumerate(seams_of(piece, bed)):
        sections = [cut for section in sections for cut in _cut(section, along, places)]
    solids = [solid for section in sections for solid in section.decompose()]
    return sorted(solids, key=lambda solid: (-round(solid.bounding_box()[1]), solid.bounding_box()[0]))


def _cut(solid: Manifold, along: int, places: Sequence[float]) -> Iterator[Manifold]:
    """The cuts are upright, so they add no overhang."""
    rest = solid.rotate((0, 0, -90 * along))  # so that the seams follow one another along x
    for at in places:
        behind = CrossSection.square((_FAR, 2 * _FAR)).translate((at - _FAR, -_FAR))
        before = sum(_dovetails(rest, at), behind)
        yield (rest ^ _upright(before)).rotate((0, 0, 90 * along))
        rest -= _upright(before.offset(GLUE_GAP, JoinType.Miter))
    yield rest.rotate((0, 0, 90 * along))


def _dovetails(solid: Manifold, at: float) -> Iterator[CrossSection]:
    """In each bar that crosses x = `at`: one, or in a broad bar several."""
    beside = CrossSection.square((2 * GLUE_GAP, 2 * _FAR)).translate((at - GLUE_GAP, -_FAR))
    for bar in (solid.project() ^ beside).decompose():
        _, low, _, high = bar.bounds()
        half = min(_WIDEST_TAIL, 0.5 * (high - low)) / 2
        edges = np.linspace(low, high, math.ceil((high - low) / (3 * _WIDEST_TAIL)) + 1)
        for y in (sum(pair) / 2 for pair in itertools.pairwise(edges)):
            side = np.array([(-1, _FLARE * half), (0, _FLARE * half), (_TAIL, half)])
            yield CrossSection([np.vstack([side * (1, -1), side[::-1]])]).translate((at, y))


def _upright(outline: CrossSection) -> Manifold:
    return outline.extrude(2 * _FAR).translate((0, 0, -_FAR))
