"""Proves that a kit can be put together, by taking it apart: last piece first, each along a free path."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from manifold3d import Manifold

from mechsim.model import Vec3
from mechsim.model.convex import box_of
from mechsim.model.pieces import Kit

_STEP = 1.0  # mm; any two pieces together are thicker, so neither can skip past the other
_TOUCHING = 1e-3  # mm^3; faces that only meet share less than this


class Obstacle(NamedTuple):
    moved: str  # the names of two pieces
    met: str
    after: float  # mm; at 0 they overlap where they stand


def obstacles(kit: Kit) -> Iterator[Obstacle]:
    """What is in the way of each copy as it is taken out. A leaf is left out, as it bends."""
    rigid = {
        piece: replace(piece, leaves=()).solid if piece.leaves else piece.solid for piece in kit.counts()
    }
    solids = {copy.name: rigid[copy.piece].transform(kit.placements[copy.name][:3]) for copy in kit.copies}
    present = set(solids)
    for fitting in reversed(kit.fittings):
        for name, side in reversed(fitting.copies):
            carrier = kit.named[name].carrier
            moved = [name, *(copy.name for copy in kit.copies if copy.carrier == name)]
            if fitting.on_its_own:
                assert carrier
                earlier = [other for other, _ in fitting.copies[: fitting.copies.index((name, side))]]
                others = [carrier, *(other for other in earlier if kit.named[other].carrier == carrier)]
            else:
                present -= set(moved)
                others = sorted(present)
            for one in moved:
                for other in others:
                    if (after := _first_meeting(solids[one], solids[other], side)) is not None:
                        yield Obstacle(kit.named[one].piece.name, kit.named[other].piece.name, after)
    assert not present, f"no step puts in {sorted(present)}"


def _first_meeting(moved: Manifold, other: Manifold, side: Vec3) -> float | None:
    """How far `moved` gets towards that side before it shares space with `other`."""
    (low, high), (other_low, other_high) = box_of(moved), box_of(other)
    far = np.abs(side) @ (np.maximum(high, other_high) - np.minimum(low, other_low))
    shifts = np.outer(np.arange(0, far, _STEP), side)
    near = (np.minimum(high + shifts, other_high) > np.maximum(low + shifts, other_low) + 1e-6).all(axis=1)
    for shift in shifts[near]:
        if (moved.translate(shift) ^ other).volume() > _TOUCHING:
            return float(np.linalg.norm(shift))
    return None
