"""How the pieces of a kit can differ from their drawing. Each copy has its own seeded errors."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mechsim.machines.variations import Imperfections, Variation
from mechsim.model import Floats
from mechsim.model.convex import MM, Convex
from mechsim.model.pieces import Copy, Kit, Piece
from mechsim.model.rotations import vec3
from mechsim.model.sections import GLUE_GAP, seams_of

VARIATIONS = {"length": Variation("m"), "position": Variation("m"), "friction": Variation("")}

_SAME = 1e-6  # mm
_LEAST_FRICTION = 0.05  # of the design's


def misprinted(kit: Kit, flaws: Imperfections, bed: float) -> Kit:
    """Bought pieces are exact. `bed` is the printer's, which decides where pieces are glued."""
    if not any(flaws.sigmas.values()):
        return kit
    first, *others = (copy if copy.piece.standard else _misprinted(copy, flaws, bed) for copy in kit.copies)
    return replace(kit, copies=(first._replace(at=kit.copies[0].at), *others))  # places are measured from it


def misplacement(flaws: Imperfections, name: str) -> Floats:
    """Millimetres by which a hand puts something off its place, on a level surface."""
    return np.append(flaws.errors("position", name, 2) * MM, 0)


def _misprinted(copy: Copy, flaws: Imperfections, bed: float) -> Copy:
    parts = copy.piece.all_parts
    if flaws.sigmas.get("length"):
        parts = _with_faces_off(parts, flaws, copy.name)
    if flaws.sigmas.get("position"):
        parts = _glued(parts, seams_of(copy.piece, bed), flaws, copy.name)
    # A loose piece goes where its guides put it. One that is screwed down stays where the hand left it.
    off = misplacement(flaws, copy.name) * (copy.held != "loose")
    friction = max(_LEAST_FRICTION, 1 + float(flaws.errors("friction", copy.name, 1)[0]))
    return copy._replace(piece=_made_of(copy.piece, parts), at=vec3(copy.at + off), friction=friction)


def _made_of(piece: Piece, parts: Sequence[Convex]) -> Piece:
    new = dict(zip(piece.all_parts, parts, strict=True))
    leaves = tuple(leaf._replace(parts=tuple(new[part] for part in leaf.parts)) for leaf in piece.leaves)
    return replace(piece, parts=tuple(new[part] for part in piece.parts), leaves=leaves)


def _with_faces_off(parts: Sequence[Convex], flaws: Imperfections, name: str) -> list[Convex]:
    """Where parts meet in one plane, that is one face of the piece, with one error."""
    from scipy.sparse.csgraph import connected_components

    planes, counts = np.vstack([part.faces for part in parts]), [len(part.faces) for part in parts]
    owners = np.repeat(np.arange(len(parts)), counts)
    signs = np.sign(planes[:, :3] @ (1, 0.1, 0.01))  # opposite faces that abut move the same way
    planes = planes * signs[:, None]
    low, high = np.array([part.bounds for part in parts]).swapaxes(0, 1)
    meet = (np.minimum(high[:, None], high) > np.maximum(low[:, None], low) - _SAME).all(axis=2)
    alike = (np.abs(planes[:, None] - planes).max(axis=2) < _SAME) & meet[owners][:, owners]
    number, faces = connected_components(alike)
    errors = np.split(flaws.errors("length", name, number)[faces] * signs * MM, np.cumsum(counts)[:-1])
    return [part.grown(by) for part, by in zip(parts, errors, strict=True)]


def _glued(
    parts: Sequence[Convex], seams: Sequence[Sequence[float]], flaws: Imperfections, name: str
) -> list[Convex]:
    """All that lies beyond a seam is off its place, by no more than the seam's dovetails allow."""
    glued = list(parts)
    for along, places in enumerate(seams):
        for at in places:
            off = misplacement(flaws, f"{name} {along} {at:.0f}").clip(-GLUE_GAP, GLUE_GAP)
            glued = [Convex(part.corners + np.outer(part.corners[:, along] > at, off)) for part in glued]
    return glued
