"""A kit as a jointed `Model`, so that viewers can show loose pieces. No engine runs that model.

A free body has six coordinates, so it is shown as a chain of six joints. The first is the motion that the
piece is meant to make, and bears its name. The other five are how far it strays from that.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mechsim.design.materials import Material
from mechsim.model.convex import MM, Convex, bounds_of, triangles, united
from mechsim.model.loose import FINGER, Finger
from mechsim.model.parts import Joint, Part
from mechsim.model.pieces import Copy, Kit, Piece
from mechsim.model.rotations import QUARTER_TURN, ZERO, Floats, Vec3, X, Y, Z, about, vec3
from mechsim.model.shapes import Shape, Surface, ball

_SKIN = Material("skin", 0, (0.85, 0.55, 0.45))
_TURN: Vec3 = (0.0, -1.0, 0.0)  # it takes +x up to +z
_JOINTS = {
    "x": Joint("prismatic", X),
    "y": Joint("prismatic", Y),
    "z": Joint("prismatic", Z),
    "turn": Joint("revolute", _TURN),
    "yaw": Joint("revolute", Z),
    "roll": Joint("revolute", X),
}
COORDINATES = tuple(_JOINTS)


class Meant(NamedTuple):
    """How a kind of loose piece is meant to move."""

    coordinate: str  # "x" or "turn"
    span: float  # m or rad
    handle: Vec3  # mm, in the piece's frame: the point that is measured. If it turns, that is on its axis
    counts: str  # what its number counts: "row" or "column"


def shown_parts(kit: Kit, meant: Mapping[str, Meant], finger: Finger) -> Iterator[Part]:
    carriers: dict[str | None, tuple[str | None, Floats]] = {None: (None, np.zeros(3))}
    for copy in kit.copies:
        parent, handle = carriers[copy.carrier]
        origin, piece = vec3((copy.at - handle) / MM), copy.piece
        if copy.held == "loose":
            *links, last = _chain(copy, meant[copy.kind])
            carriers[copy.name] = last.name, (handle := np.array(meant[copy.kind].handle))
            yield from (*links, last._replace(shapes=(_shape(piece, piece.parts, handle),)))
            continue
        row, column, *_ = (*copy.indices, None, None)
        part = Part(copy.kind, row, column, (_shape(piece, piece.parts),), origin, parent=parent)
        pivot = Joint("revolute", Z, 0, QUARTER_TURN, start=copy.angle)
        yield part._replace(joint=pivot) if copy.held == "pivot" else part
        for leaf in piece.leaves:
            shapes, bent = (
                (_shape(piece, leaf.parts, leaf.pivot),),
                Joint("revolute", leaf.about, start=leaf.bent),
            )
            yield Part(leaf.kind, None, leaf.number, shapes, vec3(np.divide(leaf.pivot, MM)), bent, copy.name)
    parent = None
    for along, start in zip("xyz", finger.start, strict=True):
        tip = (ball(ZERO, 2 * finger.radius / MM, _SKIN),) * (along == "z")
        joint = _JOINTS[along]._replace(start=start / MM)
        yield (part := Part(FINGER, None, None, tip, joint=joint, parent=parent, piece=along.strip("x")))
        parent = part.name


def coordinates(offsets: Floats, rotations: Floats, turning: Floats) -> Floats:
    """The `COORDINATES` of pieces whose handles have moved so far. `turning` is 1 if the turn comes first."""
    turn = np.arctan2(rotations[:, 2, 0], rotations[:, 0, 0])
    yaw = np.arcsin(rotations[:, 1, 0].clip(-1, 1))
    roll = np.arctan2(-rotations[:, 1, 2], rotations[:, 1, 1])
    shifts: Floats = np.einsum("pi,pij->pj", offsets, about(_TURN, turn * turning))
    return np.column_stack([shifts, turn, yaw, roll])


def _chain(copy: Copy, meant: Meant) -> Iterator[Part]:
    row, column = (copy.indices[0], None) if meant.counts == "row" else (None, copy.indices[0])
    joint = _JOINTS[meant.coordinate]._replace(upper=meant.span)
    yield (part := Part(copy.kind, row, column, (), vec3(np.add(copy.at, meant.handle) / MM), joint))
    for name, joint in _JOINTS.items():
        if name != meant.coordinate:
            yield (part := Part(copy.kind, row, column, (), joint=joint, parent=part.name, piece=name))


def _shape(piece: Piece, parts: Sequence[Convex], origin: Vec3 | Floats = ZERO) -> Shape:
    low, high = bounds_of(parts)
    middle = (low + high) / 2
    colour = vec3(np.divide(piece.colour, 255))
    material = piece.material if piece.standard else piece.material._replace(name=piece.name, colour=colour)

    def surface() -> Floats:
        solid = united(part.solid for part in parts) - united(piece.cuts())
        return triangles(solid.translate(-middle)) / MM

    size, centre = vec3((high - low) / MM), vec3((middle - origin) / MM)
    return Shape("mesh", size, centre, material, surface=Surface((piece, parts[0]), surface))
