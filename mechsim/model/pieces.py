"""A kit as plain data, in millimetres. The files to print and the simulation of loose pieces both read it."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from manifold3d import Manifold

from mechsim.design.materials import PLA, Material, elasticity_of
from mechsim.model.convex import MM, Convex, triangles, united
from mechsim.model.mass import Mass
from mechsim.model.parts import name_of
from mechsim.model.rotations import ZERO, Floats, Vec3, Z, about

Colour = tuple[int, int, int]

SWINGING = 2 / 3  # of a leaf: a stiff link so long has a cantilever's deflection and its slope at the tip


class Leaf(NamedTuple):
    """A flat spring that is printed as part of a piece, and bends in z."""

    kind: str  # it begins with "spring_"
    number: int
    parts: tuple[Convex, ...]  # what swings: first the outer part of the blade, and then what that carries
    pivot: Vec3
    about: Vec3  # x or y, either way; a positive turn bends it as it is used
    length: float  # from its root to where it presses
    preload: float  # how far that is bent in the machine at rest

    @property
    def name(self) -> str:
        return name_of(self.kind, self.number)

    @property
    def bent(self) -> float:
        """The angle of its preload."""
        return self.preload / (SWINGING * self.length)

    def stiffness(self, material: Material) -> float:
        """As its blade really measures."""
        sides = np.ptp(self.parts[0].bounds, axis=0)
        return leaf_stiffness(material, self.length, float(sides @ np.abs(self.about)), float(sides[2]))


def leaf_stiffness(material: Material, length: float, width: float, thickness: float) -> float:
    """Newtons for each millimetre at the tip of a cantilever: E·w·t³ / 4L³."""
    return elasticity_of(material.name).young / MM**2 * width * thickness**3 / (4 * length**3)


@dataclass(frozen=True, eq=False)
class Piece:
    """One kind of thing to print or to buy."""

    name: str
    parts: tuple[Convex, ...]
    colour: Colour
    material: Material = PLA
    cuts: Callable[[], Iterable[Manifold]] = tuple  # what nothing enters: digits, and bores that screws fill
    leaves: tuple[Leaf, ...] = ()
    upside_down: bool = False  # on the printer's bed
    seams: tuple[tuple[float, ...], tuple[float, ...]] = ((), ())  # each x and y at which it may be split
    standard: str = ""  # what to ask for, if it is bought

    @property
    def all_parts(self) -> list[Convex]:
        return [*self.parts, *(part for leaf in self.leaves for part in leaf.parts)]

    @cached_property
    def solid(self) -> Manifold:
        return united(part.solid for part in self.all_parts) - united(self.cuts())

    @cached_property
    def mass(self) -> Mass:
        return mass_of_solid(self.solid, self.material)


class Copy(NamedTuple):
    """One piece in its place. If it is not loose, it is on its carrier, or else on the table."""

    kind: str
    indices: tuple[int, ...]
    piece: Piece
    at: Vec3 = ZERO  # in its carrier's frame
    held: Literal["loose", "pivot", "fast"] = "fast"  # a pivot is clamped by a screw, and turns about z
    carrier: str | None = None
    angle: float = 0.0  # rad, at which a pivot stands
    hold: float = 0.0  # N m at which a pivot starts to turn
    friction: float = 1.0  # as a multiple of the design's

    @property
    def name(self) -> str:
        return name_of(self.kind, *self.indices)


class Fitting(NamedTuple):
    """One step of putting a kit together."""

    text: str
    copies: tuple[tuple[str, Vec3], ...]  # in order: a name, and the side from which it is put in
    on_its_own: bool = False  # it is done away from the machine, on each of the copies' carriers


@dataclass(frozen=True)
class Kit:
    copies: tuple[Copy, ...]  # first the one that stands on the table; a carrier before what it carries
    fittings: tuple[Fitting, ...]

    @cached_property
    def named(self) -> dict[str, Copy]:
        return {copy.name: copy for copy in self.copies}

    def counts(self) -> dict[Piece, int]:
        """Each kind of piece with its number, the printed ones first."""
        return Counter(sorted((copy.piece for copy in self.copies), key=lambda piece: bool(piece.standard)))

    @cached_property
    def placements(self) -> dict[str, Floats]:
        """A 4×4 matrix for each copy, in the machine as it is built."""
        matrices: dict[str, Floats] = {}
        for copy in self.copies:
            own = np.eye(4)
            own[:3, 3] = copy.at
            if copy.angle:
                own[:3, :3] = about(Z, copy.angle)
            matrices[copy.name] = matrices[copy.carrier] @ own if copy.carrier else own
        return matrices


def mass_of_solid(solid: Manifold, material: Material) -> Mass:
    """Summed over the tetrahedra between the origin and each triangle. It is in SI units."""
    corners = triangles(solid) / MM
    masses, sums = np.linalg.det(corners) / 6 * material.density, corners.sum(axis=1)
    centre = masses @ sums / 4 / masses.sum()
    squares = np.einsum("tci,tcj->tij", corners, corners) + sums[:, :, None] * sums[:, None]
    second = np.einsum("t,tij->ij", masses, squares) / 20 - masses.sum() * np.outer(centre, centre)
    return Mass(float(masses.sum()), centre, np.trace(second) * np.eye(3) - second)
