"""Casts beams through the walls and shutters, where the engine has them standing.

Whatever stops light is flat: a plate with windows, a disc or a cap. A ray ends at the first face that it
meets. Most beams pass clean through a window, or far from a shutter, so only the rest are traced ray by ray.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechsim.engines import Engine
from mechsim.machines.light.beams import ray_offsets
from mechsim.model import LIGHT, Floats
from mechsim.model.kinematics import Skeleton
from mechsim.model.rotations import from_rpy
from mechsim.model.welding import welded

Indices = NDArray[np.intp]

_AT_ONCE = 4096  # meetings of a beam and a shape that are traced together


class Ends(NamedTuple):
    """Where each ray of each beam ends. Arrays have shape (beams, rays)."""

    reach: Floats  # as a share of the way to its detector; 1 if it arrives
    column: Indices  # of the wall or shutter that stops it; -1 if none does
    at_shutter: NDArray[np.bool_]


class Optics:
    def __init__(self, engine: Engine, lamps: Floats, detectors: Floats, width: float) -> None:
        """`lamps` and `detectors`, each (beams, 3), are the ends of the beams' centre lines."""
        model = welded(engine.model)
        self._skeleton = Skeleton(model)
        self._moving = np.array([part.moves for part in model.parts])
        self._gauge = engine.gauge([part.name for part in model.parts if part.moves])
        self._lamps, self._spans, self._radius = lamps, detectors - lamps, width / 2

        opaque = {kind for light, kind in model.colliding_kinds if light == LIGHT}
        found = [
            (owner, shape) for owner, part in enumerate(model.parts) if part.kind in opaque
            for shape in part.shapes if shape.collides
        ]  # fmt: skip
        self._owners = np.array([owner for owner, _ in found], dtype=np.intp)
        self._columns = np.array([-1 if part.column is None else part.column for part in model.parts])
        self._centres = np.array([shape.centre for _, shape in found])
        self._round = np.array([shape.form == "cylinder" for _, shape in found])
        self._holes = np.array([shape.holes or (1, 0.0) for _, shape in found])
        # A disc is thin along its z and a plate along its x. Here that direction always comes first.
        order = np.where(self._round[:, None], (2, 0, 1), (0, 1, 2))
        self._halves = np.take_along_axis(np.array([shape.size for _, shape in found]), order, 1) / 2
        turns = np.array([from_rpy(shape.rpy) for _, shape in found])
        self._axes = np.take_along_axis(turns, order[:, None, :], 2)

    def cast(self) -> Ends:
        joints = self._skeleton.starts.copy()
        joints[self._moving] = self._gauge()[0]
        positions, rotations = self._skeleton.poses(joints)
        centres = positions[self._owners] + np.einsum("sij,sj->si", rotations[self._owners], self._centres)
        beams, shapes = self._near(centres)

        reach = np.ones((len(self._lamps), len(ray_offsets())))
        stopper = np.full(reach.shape, -1)
        for at in range(0, len(beams), _AT_ONCE):
            beam, shape = beams[at : at + _AT_ONCE], shapes[at : at + _AT_ONCE]
            hits = self._hits(beam, shape, centres[shape], rotations[self._owners[shape]] @ self._axes[shape])
            np.minimum.at(reach, beam, hits)
            meeting, ray = np.nonzero((hits == reach[beam]) & (hits < 1))
            stopper[beam[meeting], ray] = shape[meeting]
        stopped = stopper >= 0
        return Ends(
            reach, np.where(stopped, self._columns[self._owners[stopper]], -1), stopped & self._round[stopper]
        )

    def _near(self, centres: Floats) -> tuple[Indices, Indices]:
        """The beams and the shapes that may stop some of them, pair by pair."""
        heights = self._lamps[:, 2] + self._spans[:, 2] / 2
        order = np.argsort(heights)
        size = np.where(self._round, np.hypot(*self._halves[:, :2].T), np.linalg.norm(self._halves, axis=1))
        reach = size + self._radius + np.abs(self._spans[:, 2]).max() / 2
        first, end = (np.searchsorted(heights[order], centres[:, 2] + way * reach) for way in (-1, 1))
        shapes = np.repeat(np.arange(len(centres)), end - first)
        beams = order[np.arange(len(shapes)) - np.repeat(np.cumsum(end - first) - end, end - first)]

        along = (centres[shapes, 0] - self._lamps[beams, 0]) / self._spans[beams, 0]
        off = self._lamps[beams] + along[:, None] * self._spans[beams] - centres[shapes]
        far = np.linalg.norm(off, axis=1) > 1.01 * (size[shapes] + self._radius)
        # A wall only slides, so it stands upright.
        slant = np.abs(self._spans[beams, 1:]).sum(axis=1) / self._spans[beams, 0] * self._halves[shapes, 0]
        from_window = np.hypot(off[:, 1], self._from_window(shapes, off[:, 2:])[:, 0])
        clear = from_window + self._radius + slant < self._holes[shapes, 1] / 2
        return beams[~(far | clear)], shapes[~(far | clear)]

    def _hits(self, beams: Indices, shapes: Indices, centres: Floats, axes: Floats) -> Floats:
        """How far each ray gets before it meets its shape, as a share of its length; 1 if it does not."""
        starts = (self._lamps[beams, None] + ray_offsets() * self._radius - centres[:, None]) @ axes
        spans, halves = (self._spans[beams, None] @ axes), self._halves[shapes, None]
        hits = np.ones(starts.shape[:2])
        for face in (-1, 1):
            share = (face * halves[..., 0] - starts[..., 0]) / spans[..., 0]
            across, up = (starts[..., n] + share * spans[..., n] for n in (1, 2))
            on_disc = np.hypot(across, up) < halves[..., 1]
            on_plate = (np.abs(across) < halves[..., 1]) & (np.abs(up) < halves[..., 2])
            on_plate &= np.hypot(across, self._from_window(shapes, up)) >= self._holes[shapes, 1:] / 2
            met = np.where(self._round[shapes, None], on_disc, on_plate) & (share > 0)
            hits = np.where(met, np.minimum(hits, share), hits)
        return hits

    def _from_window(self, shapes: Indices, up: Floats) -> Floats:
        """How far above the middle of the nearest window these heights on a plate are."""
        half, count = self._halves[shapes, 2:], self._holes[shapes, :1]
        section = 2 * half / count
        off: Floats = up + half - (np.clip((up + half) // section, 0, count - 1) + 0.5) * section
        return off
