"""A machine as plain data: named parts, each on one joint. Engines, viewers and exporters all read this."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, NamedTuple

from mechsim.model.rotations import ZERO, Vec3, X
from mechsim.model.shapes import Shape


class Joint(NamedTuple):
    """How a part moves on its parent. Positions are in metres or radians, between hard stops."""

    type: Literal["prismatic", "revolute", "continuous"]
    axis: Vec3 = X
    lower: float = 0.0
    upper: float = 0.0
    friction: float = 0.0  # N or N m that it takes to move it
    start: float = 0.0  # where it stands when the machine is built
    locked: bool = False  # it stays there
    effort_error: float = 0.0  # N or N m by which its drive is stronger than it should be
    detent: float = 0.0  # rad: this near a stop, a notch urges it there as hard as its friction holds it
    flywheel: float = 0.0  # kg m^2, or kg on a slide: inertia that is not among its shapes, and has no weight
    mimics: tuple[str, float] | None = None  # a locked part is drawn as if it had this `gear`
    gear: tuple[str, float] | None = None  # a part that leads it, and how far it goes for each radian of that
    bends: bool = False  # it stands for a part's own give: it has no stops, and its range serves only culling
    stiffness: float = 0.0
    damping: float = 0.0
    spring_back: float = 0.0  # m or rad: thrown farther in one step, it could pass through what it touches
    bearing: float = 0.0  # more friction, from the weight on it as drawn; building adds that to `friction`

    @property
    def has_stops(self) -> bool:
        return self.type != "continuous" and not self.bends

    @property
    def span(self) -> float:
        """From stop to stop, or one turn of a joint that keeps turning."""
        return math.tau if self.type == "continuous" else self.upper - self.lower


FIXED = Joint("prismatic", locked=True)

LIGHT = "light"  # not a kind of part, but rays stop at the kinds that are said to collide with it


class Part(NamedTuple):
    """A rigid body. Its frame lies at `origin` and `rpy` in its parent's when its joint is at 0."""

    kind: str
    row: int | None
    column: int | None
    shapes: tuple[Shape, ...]
    origin: Vec3 = ZERO
    joint: Joint = FIXED
    parent: str | None = None  # None: the ground
    rpy: Vec3 = ZERO
    piece: str = ""  # of a part that is cut up, so that it can bend; its first piece has its own name
    alias: str = ""  # what a sentence calls it, if not by its kind
    slot: int | None = None  # which column of a tray of B it serves
    smooth: bool = False  # it touches only ball rollers, whose friction is left out

    @property
    def indices(self) -> tuple[int, ...]:
        return tuple(index for index in (self.row, self.column, self.slot) if index is not None)

    @property
    def noun(self) -> str:
        return self.alias or self.kind.replace("_", " ")

    @property
    def whole(self) -> str:
        return name_of(self.kind, self.row, self.column, self.slot)

    @property
    def name(self) -> str:
        return f"{self.whole}_{self.piece}" if self.piece else self.whole

    @property
    def moves(self) -> bool:
        return not self.joint.locked

    @property
    def creeps(self) -> bool:
        """Whether an unfinished solve can let its friction slip: a hinge's, or a slide's on a moving tray."""
        return (
            self.moves
            and self.joint.friction > 0
            and (self.joint.type == "revolute" or self.slot is not None)
        )

    @property
    def is_hinged_entry(self) -> bool:
        return self.moves and self.joint.type == "revolute" and None not in (self.row, self.column)

    def with_joint(self, **changes: Any) -> "Part":
        return self._replace(joint=self.joint._replace(**changes))


def shape_name(part: str, index: int) -> str:
    return f"{part}/{index}"


def name_of(kind: str, *indices: int | None) -> str:
    """`axis_3`, `segment_2_3`: the kind, then its row and its column where it has them."""
    for index in indices:
        if index is not None:
            kind += f"_{index}"
    return kind


class Coupling(NamedTuple):
    """A weighted sum of joints' positions that a spring holds to 0, or that stays between two stops."""

    terms: tuple[tuple[str, float], ...]  # each a part's name and a weight
    stiffness: float = 0.0
    damping: float = 0.0
    stops: tuple[float, float] | None = None


@dataclass(frozen=True)
class Model:
    parts: tuple[Part, ...]  # a parent comes before its children
    colliding_kinds: tuple[tuple[str, str], ...]  # the pairs of kinds that can touch
    gravity: float
    friction: float
    mass_scale: float
    timestep: float
    solver_iterations: int
    latched: bool = False  # the entries of A are locked where they were built
    couplings: tuple[Coupling, ...] = ()  # between the pieces of parts that bend
    elastic: bool = False  # some parts are cut into pieces
    guarded: bool = False  # those parts are so fine for the timestep that no contact may be seen late
    contact_margin: float = 0.002  # m: shapes that cannot come this near are not tested for contact
    overrun: tuple[tuple[str, Vec3], ...] = ()  # m: the most that a kind can stray from its joints' ranges
    allowance: float = 0.0  # m: a guess at how far they will, for an engine that notices when they go farther
    bed: str = ""  # the part that tilts or leans, and carries the machine, if there is one
    slope: float = 0.0  # rad by which the ground falls towards +x
    missing: tuple[str, ...] = ()  # the entries and the shapes that a look at the machine finds gone

    @property
    def down(self) -> Vec3:
        """Gravity as a vector."""
        return self.gravity * math.sin(self.slope), 0.0, -self.gravity * math.cos(self.slope)

    @cached_property
    def named(self) -> dict[str, Part]:
        return {part.name: part for part in self.parts}

    def names(self, kind: str) -> list[str]:
        """The whole parts of a kind, in order."""
        return [part.name for part in self.of_kind(kind) if not part.piece]

    def of_kind(self, kind: str) -> Iterator[Part]:
        return (part for part in self.parts if part.kind == kind)

    def with_part(self, part: Part) -> "Model":
        """The model with `part` in place of the one of that name."""
        return self.with_parts((self.named | {part.name: part}).values())

    def without(self, name: str) -> "Model":
        return self.with_parts(part for key, part in self.named.items() if key != name)

    def with_parts(self, parts: Iterable[Part]) -> "Model":
        return replace(self, parts=tuple(parts))

    @cached_property
    def _children(self) -> dict[str | None, list[Part]]:
        children: dict[str | None, list[Part]] = {}
        for part in self.parts:
            children.setdefault(part.parent, []).append(part)
        return children

    def children(self, name: str | None) -> list[Part]:
        """The parts whose joints are on this one, or with None on the ground."""
        return self._children.get(name, [])

    def carried_by(self, names: Iterable[str]) -> list[Part]:
        """All that rides on these parts, directly or not. A parent comes before its children."""
        carried = [child for name in names for child in self.children(name)]
        for part in carried:
            carried += self.children(part.name)
        return carried

    def assemblies(self) -> dict[str, list[Part]]:
        """Each part that stands on the ground, by name, with all that it carries."""
        roots: dict[str, str] = {}
        trees: dict[str, list[Part]] = {}
        for name, part in self.named.items():
            roots[name] = name if part.parent is None else roots[part.parent]
            trees.setdefault(roots[name], []).append(part)
        return trees

    def collision_bits(self) -> dict[str, tuple[int, int]]:
        """For each kind that can touch another: its own bit, and the bits of the kinds that it meets."""
        kinds = list(dict.fromkeys([LIGHT, *(kind for pair in self.colliding_kinds for kind in pair)]))
        masks = dict.fromkeys(kinds, 0)
        for one, other in self.colliding_kinds:
            masks[one] |= 1 << kinds.index(other)
            masks[other] |= 1 << kinds.index(one)
        return {kind: (1 << index, masks[kind]) for index, kind in enumerate(kinds)}
