"""Which pieces there are, and where each copy goes."""

import itertools
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from mechsim.design.materials import MATERIALS, PLA, PLYWOOD, STEEL, Material
from mechsim.exporters.scenes import Colour
from mechsim.exporters.workshop import fixed, moving
from mechsim.exporters.workshop.sizes import MM, WASHER, Sizes
from mechsim.exporters.workshop.solids import Manifold
from mechsim.machines.ladder.blueprint import LadderBlueprint
from mechsim.matrices import Bits
from mechsim.model import Floats, Vec3, name_of
from mechsim.model.kinematics import Skeleton
from mechsim.model.rotations import ZERO

_FRAME, _SUPPORT, _METAL = (196, 200, 208), (165, 140, 205), (110, 114, 124)
_BLUE, _YELLOW, _RED, _GREEN, _DARK = (
    (40, 130, 200),
    (245, 200, 40),
    (220, 95, 30),
    (30, 165, 125),
    (70, 72, 82),
)
_FLIPPED: Vec3 = (180, 0, 0)
_ON_ITS_FACE: Vec3 = (0, -90, 0)  # the one towards -x
_ON_ITS_BACK: Vec3 = (-90, 0, 0)  # the face towards +y
_MARGIN = 8  # mm of board around the parts
_TOUCHING = 1e-3  # mm^3; faces that only meet share less than this


@dataclass(frozen=True, eq=False)
class Piece:
    name: str
    solid: Manifold
    colour: Colour
    material: Material = PLA
    lying: Vec3 = ZERO  # degrees about x, y and z that lay it down for printing
    bought: str = ""  # what to ask for, if it is not printed

    def on_the_bed(self) -> Manifold:
        turned = self.solid.rotate(self.lying)
        x, y, z, *_ = turned.bounding_box()
        return turned.translate((-x, -y, -z))


class Copy(NamedTuple):
    piece: Piece
    carrier: str | None  # the simulated part that it moves with
    offset: Vec3 = ZERO  # in that part's frame
    lift: float = 0.0  # how far the exploded picture raises it, in pitches
    turned: bool = False  # half way round, about z


def _corners(fixtures: list[Copy]) -> Floats:
    return np.vstack([np.reshape(c.piece.solid.bounding_box(), (2, 3)) + c.offset for c in fixtures])


class Assembly:
    def __init__(self, blueprint: LadderBlueprint, matrix: Bits) -> None:
        self.sizes = Sizes(blueprint.layout)
        self.skeleton = Skeleton(blueprint.build(matrix))
        self.holes: list[fixed.Spot] = []  # in the board, from its corner
        sizes = self.sizes
        self._short_screw, self._long_screw = (
            Piece(
                name,
                moving.screw(sizes, length),
                _METAL,
                STEEL,
                bought=f"self-tapping pan head, {sizes.gauge} × {length} mm",
            )
            for name, length in (("hinge-screw", sizes.hinge_screw), ("board-screw", sizes.board_screw))
        )
        self.copies = [*self._frame(), *self._rows(), *self._columns()]

    def pieces(self) -> dict[Piece, int]:
        """Each kind of piece with its count, the printed ones first."""
        return Counter(sorted((copy.piece for copy in self.copies), key=lambda piece: bool(piece.bought)))

    def placements(self, joints: Floats | None = None) -> Floats:
        """A 4×4 matrix for each copy, with the simulated machine's joints so."""
        positions, rotations = self.skeleton.poses(self.skeleton.starts if joints is None else joints)
        matrices = np.tile(np.eye(4), (len(self.copies), 1, 1))
        for matrix, copy in zip(matrices, self.copies, strict=True):
            if copy.carrier:
                index = self.skeleton.index[copy.carrier]
                matrix[:3, :3], matrix[:3, 3] = rotations[index], positions[index] * MM
            matrix[:3, 3] += matrix[:3, :3] @ copy.offset
            matrix[:3, :2] *= -1 if copy.turned else 1
        return matrices

    def overlaps(self, joints: Floats | None = None) -> Iterator[tuple[Copy, Copy, float]]:
        """Each pair that shares space, and how many mm^3."""
        solids = [
            copy.piece.solid.transform(matrix[:3])
            for copy, matrix in zip(self.copies, self.placements(joints), strict=True)
        ]
        low, high = np.array([solid.bounding_box() for solid in solids]).reshape(-1, 2, 3).swapaxes(0, 1)
        near = (np.minimum(high[:, None], high) - np.maximum(low[:, None], low) > 1e-6).all(axis=2)
        for one, other in np.argwhere(np.triu(near, 1)):
            if (volume := (solids[one] ^ solids[other]).volume()) > _TOUCHING:
                yield self.copies[one], self.copies[other], volume

    def _frame(self) -> Iterator[Copy]:
        sizes = self.sizes
        rows = [sizes.lay.y(i) * MM for i in range(sizes.lay.rows)]
        copies: list[Copy] = []
        screws: list[fixed.Spot] = []

        def mount(
            name: str,
            mounted: fixed.Mounted,
            places: list[fixed.Spot],
            colour: Colour = _FRAME,
            lying: Vec3 = ZERO,
        ) -> None:
            piece = Piece(name, mounted.solid, colour, lying=lying)
            copies.extend(Copy(piece, None, (x, y, 0), 0.5) for x, y in places)
            screws.extend((x + dx, y + dy) for x, y in places for dx, dy in mounted.screws)

        mount("rear-track", fixed.rear_track(sizes), [(0, y) for y in rows])
        mount(
            "middle-track",
            fixed.middle_track(sizes),
            [(sizes.tail_x + x, y) for y in rows for x in sizes.axles[1:-1]],
        )
        mount("front-track", fixed.front_track(sizes), [(0, y) for y in rows])
        mount("reset-guide", fixed.reset_guide(sizes), [(0, y) for y in sizes.lugs_y])
        mount("head-wall", fixed.head_wall(sizes), [(0, 0)])
        mount("foot-wall", fixed.foot_wall(sizes), [(0, 0)])
        for kind in dict.fromkeys(sizes.supports.values()):
            places = [(0.0, y) for y, each in sizes.supports.items() if each == kind]
            mount(kind.name, fixed.support_wall(sizes, kind), places, _SUPPORT, _ON_ITS_BACK)
        strip, xs = fixed.row_strip(sizes), _corners(copies)[:, 0]
        clear = strip.solid.bounding_box()[3] + sizes.wall
        mount("row-strip", strip, [(xs.min() - clear, 0), (xs.max() + clear, 0)])
        corners = _corners(copies)
        (left, near, _), (right, far, _) = (
            np.floor(corners.min(0)) - _MARGIN,
            np.ceil(corners.max(0)) + _MARGIN,
        )
        self.holes = [(x - left, y - near) for x, y in screws]
        wood = f"plywood, {right - left:g} × {far - near:g} × {sizes.board} mm"
        yield Copy(
            Piece(
                "board",
                fixed.board(sizes, (left, right), (near, far), screws),
                (232, 214, 180),
                PLYWOOD,
                bought=wood,
            ),
            None,
        )
        yield from copies
        yield from (Copy(self._long_screw, None, (x, y, sizes.rail_top), 0.95) for x, y in screws)
        stop_x, _, stop_z = fixed.switch_stop(sizes)
        yield from (Copy(self._short_screw, None, (stop_x, y, stop_z), 0.95) for y in rows)

    def _rows(self) -> Iterator[Copy]:
        sizes, design = self.sizes, self.sizes.lay.design.ladder
        pusher = Piece("pusher", moving.pusher(sizes), _GREEN)
        ladder = Piece("ladder", moving.ladder(sizes), _RED, MATERIALS[design.material], _FLIPPED)
        wheel = Piece("wheel", moving.wheel(sizes), _DARK, MATERIALS[design.wheel_material], (90, 0, 0))
        switch = Piece("switch", moving.switch(sizes), _DARK, lying=_ON_ITS_FACE)
        pin, axle = (
            Piece(
                name, moving.rod(sizes, length), _METAL, STEEL, bought=f"rod, {sizes.gauge} × {length:.1f} mm"
            )
            for name, length in (
                ("pin", sizes.lane + 2 * sizes.arm),
                ("axle", 2 * (sizes.wheel[1] + sizes.wall)),
            )
        )
        for i in range(sizes.lay.rows):
            yield from (
                Copy(pusher, name_of("pusher", i), lift=1.5),
                Copy(switch, name_of("switch", i), lift=1.5),
            )
            yield from (Copy(piece, name_of("ladder", i), lift=2.8) for piece in (ladder, pin))
            middle = (name_of("middle_wheels", i, n) for n in range(len(sizes.axles) - 2))
            for carrier in (name_of("rear_wheels", i), *middle, name_of("front_wheels", i)):
                yield Copy(axle, carrier, lift=2.4)
                yield from (Copy(wheel, carrier, lift=2.4, turned=turned) for turned in (False, True))
        yield Copy(
            Piece("reset-bar", moving.reset_bar(sizes), _GREEN, lying=_ON_ITS_FACE), "reset_bar", lift=2.4
        )

    def _columns(self) -> Iterator[Copy]:
        sizes, design = self.sizes, self.sizes.lay.design
        axis = Piece("axis", moving.axis(sizes), _BLUE, MATERIALS[design.axis.material])
        segment = Piece(
            "segment", moving.segment(sizes), _YELLOW, MATERIALS[design.segment.material], _FLIPPED
        )
        slider = Piece("input", moving.input_slider(sizes), _BLUE)
        washer = Piece(
            "washer", moving.washer(sizes), _METAL, STEEL, bought=f"wave spring washer, M{sizes.gauge}"
        )
        for j in range(sizes.lay.columns):
            yield from (Copy(axis, name_of("axis", j), lift=3.6), Copy(slider, name_of("input", j), lift=2.9))
        for j, (i, y) in itertools.product(range(sizes.lay.columns), enumerate(sizes.hinges_y())):
            yield Copy(segment, name_of("segment", i, j), lift=3.95)
            yield Copy(washer, name_of("axis", j), (0, y, sizes.segment_top), 4.12)
            yield Copy(self._short_screw, name_of("axis", j), (0, y, sizes.segment_top + WASHER), 4.45)
