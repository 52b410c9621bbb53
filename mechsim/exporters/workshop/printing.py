"""What goes on the printer's bed, with what settings, and how much plastic and time that takes."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import trimesh
from manifold3d import Manifold

from mechsim.model import Floats
from mechsim.model.convex import box_of, triangles
from mechsim.model.pieces import Piece
from mechsim.model.sections import sections_of

SETTINGS = {"nozzle-diameter": 0.4, "layer-height": 0.2, "first-layer-height": 0.2, "perimeters": 3}
"""In millimetres, by PrusaSlicer's names. All is printed solid, so that it weighs what was simulated."""

# Fitted to PrusaSlicer 2.5 at its default speeds: see docs/workshop.md.
_SECONDS_PER_MM3, _SECONDS_PER_MM2 = 0.31, 0.29  # of a solid, and of its walls
_SLIVER = 1e-3  # mm; an STL file's single precision would fuse corners that are nearer than this


class Print(NamedTuple):
    """One file to print: a piece, or a section of one."""

    name: str
    piece: Piece
    copies: int
    solid: Manifold  # where it is in its piece

    def on_the_bed(self) -> Manifold:
        turned = self.solid.rotate((180 * self.piece.upside_down, 0, 0))
        x, y, z, *_ = turned.bounding_box()
        return turned.translate((-x, -y, -z))

    @property
    def extent(self) -> Floats:
        low, high = box_of(self.solid)
        return np.array(high - low)

    @property
    def grams(self) -> float:
        return float(self.solid.volume()) * self.piece.material.density / 1e6

    @property
    def hours(self) -> float:
        a, b, c = triangles(self.solid).swapaxes(0, 1)
        walls = np.linalg.norm(np.cross(b - a, c - a)[:, :2], axis=1).sum() / 2
        return float(_SECONDS_PER_MM3 * self.solid.volume() + _SECONDS_PER_MM2 * walls) / 3600


def prints_of(counts: dict[Piece, int], bed: float) -> Iterator[Print]:
    for piece, count in counts.items():
        if not piece.standard:
            sections = sections_of(piece, bed)
            for number, solid in enumerate(sections, 1):
                yield Print(f"{piece.name}-{number}" if sections[1:] else piece.name, piece, count, solid)


def mesh_of(solid: Manifold) -> trimesh.Trimesh:
    mesh = solid.simplify(_SLIVER).to_mesh64()
    return trimesh.Trimesh(np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts), process=False)
