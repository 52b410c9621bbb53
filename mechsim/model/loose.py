"""A kit as MJCF text: free bodies that only contact holds, screwed pivots and printed springs."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechsim.design.materials import elasticity_of
from mechsim.design.schema import Physics
from mechsim.model.convex import MM, Convex, united
from mechsim.model.mass import Mass
from mechsim.model.pieces import SWINGING, Copy, Kit, Leaf, mass_of_solid
from mechsim.model.urdf import numbers

STEPS = 8  # to one of the design's timesteps, so that a piece goes a quarter of a fit in each
FINGER, TABLE = "finger", "table"

_FINE = 18  # decimal places, for what is tiny in SI units
_HARD = "0.99 0.999 0.0001"  # a contact gives by hundredths of a millimetre
# A bent leaf is so light that, if its contact parts for one step, it flies a millimetre into its shaft and
# rattles there. So its joint gets the inertia that slows it to this many radians in a step. That changes no
# force at rest, and it shrinks with the square of the timestep.
_QUICKEST_LEAF = 0.25
_FLESH = "0.006 1"  # a fingertip spreads a blow over so many seconds
_STUCK = "0.9999 0.9999 0.001"  # a pivot under less than its friction does not creep


class Finger(NamedTuple):
    """A ball without friction. It can press on one point, and so cannot steady what it presses."""

    radius: float  # mm
    kilograms: float
    start: tuple[float, float, float]  # mm


def loose_mjcf(name: str, kit: Kit, physics: Physics, finger: Finger | None = None) -> str:
    """Each copy is a body of its own name, with a geom for each of its convex parts."""
    writer, timestep = _Writer(kit, physics), physics.timestep / STEPS
    bodies = [line for copy in writer.carried.get(None, ()) for line in writer.body(copy)]
    quick = f"{numbers(2 * timestep)} 1"
    return "\n".join(
        [
            f'<mujoco model="{name}">',
            '<compiler angle="radian" inertiafromgeom="false"/>',
            f'<option timestep="{numbers(timestep)}" gravity="0 0 {numbers(-physics.gravity)}"',
            '  integrator="implicitfast" cone="elliptic" impratio="5"/>',
            "<default>",
            f'  <joint solreffriction="{quick}" solimpfriction="{_STUCK}"/>',
            f'  <geom solref="{quick}" solimp="{_HARD}"/>',
            "</default>",
            "<asset>",
            *(
                f'  <mesh name="{mesh}" vertex="{numbers(*(part.corners / MM).ravel())}"/>'
                for part, mesh in writer.meshes.items()
            ),
            "</asset>",
            "<worldbody>",
            '  <light directional="true" dir="0.25 0.55 -1"/>',
            f'  <geom name="{TABLE}" type="plane" size="0 0 1" friction="{numbers(physics.friction)}"/>',
            *bodies,
            *(_finger(finger) if finger else ()),
            "</worldbody>",
            "<contact>",  # a leaf and its root are one solid
            *(
                f'  <exclude body1="{copy.name}" body2="{leaf.name}"/>'
                for copy in kit.copies
                for leaf in copy.piece.leaves
            ),
            "</contact>",
            "</mujoco>",
            "",
        ]
    )


class _Writer:
    def __init__(self, kit: Kit, physics: Physics) -> None:
        self.physics = physics
        self.meshes: dict[Convex, str] = {}
        self.carried: dict[str | None, list[Copy]] = {}
        for copy in kit.copies:
            self.carried.setdefault(copy.carrier, []).append(copy)

    def body(self, copy: Copy) -> Iterator[str]:
        turn = f' euler="0 0 {numbers(copy.angle)}"' if copy.angle else ""
        yield f'<body name="{copy.name}" pos="{numbers(*np.divide(copy.at, MM))}"{turn}>'
        if copy.held == "loose":
            yield f'  <freejoint name="{copy.name}"/>'
        elif copy.held == "pivot":
            hold = copy.hold * copy.friction * self.physics.friction_scale
            yield (
                f'  <joint name="screwed_{copy.name}" axis="0 0 1" ref="{numbers(copy.angle)}" '
                f'frictionloss="{numbers(hold)}"/>'
            )
        if copy.held != "fast" or copy.carrier:  # what is fast to the table needs no mass
            yield self._inertial(copy.piece.mass)
        yield from self._geoms(copy, copy.piece.parts)
        for leaf in copy.piece.leaves:
            yield from (f"  {line}" for line in self._spring(copy, leaf))
        for other in self.carried.get(copy.name, ()):
            yield from (f"  {line}" for line in self.body(other))
        yield "</body>"

    def _spring(self, copy: Copy, leaf: Leaf) -> Iterator[str]:
        """The leaf, already bent as it is in the machine."""
        material, link = copy.piece.material, SWINGING * leaf.length
        stiffness = leaf.stiffness(material) * self.physics.stiffness_scale * link**2 / MM
        mass = mass_of_solid(united(p.solid for p in leaf.parts).translate(np.negative(leaf.pivot)), material)
        moment = mass.moment_about(leaf.about) * self.physics.mass_scale
        slowed = max(moment, stiffness * (self.physics.timestep / STEPS / _QUICKEST_LEAF) ** 2)
        damping = elasticity_of(material.name).loss_factor * np.sqrt(stiffness * moment)
        bent, axis = numbers(leaf.bent), numbers(*leaf.about)
        at = numbers(*np.divide(leaf.pivot, MM))
        yield f'<body name="{leaf.name}" pos="{at}" axisangle="{axis} {bent}">'
        yield (
            f'  <joint name="{leaf.name}" axis="{axis}" ref="{bent}" springref="0" '
            f'stiffness="{numbers(stiffness)}" damping="{numbers(damping, places=_FINE)}" '
            f'armature="{numbers(slowed - moment, places=_FINE)}"/>'
        )
        yield self._inertial(mass)
        yield from self._geoms(copy, tuple(part.moved(np.negative(leaf.pivot)) for part in leaf.parts))
        yield "</body>"

    def _inertial(self, mass: Mass) -> str:
        scale = self.physics.mass_scale
        inertia = scale * mass.inertia[(0, 1, 2, 0, 0, 1), (0, 1, 2, 1, 2, 2)]
        return (
            f'  <inertial pos="{numbers(*mass.centre)}" mass="{numbers(scale * mass.kilograms)}" '
            f'fullinertia="{numbers(*inertia, places=_FINE)}"/>'
        )

    def _geoms(self, copy: Copy, parts: tuple[Convex, ...]) -> Iterator[str]:
        friction = numbers(self.physics.friction * self.physics.friction_scale * copy.friction)
        colour = " ".join(f"{channel / 255:.2f}" for channel in copy.piece.colour)
        for part in parts:
            mesh = self.meshes.setdefault(part, f"{copy.piece.name}_{len(self.meshes)}")
            yield f'  <geom type="mesh" mesh="{mesh}" friction="{friction}" rgba="{colour} 1"/>'


def _finger(finger: Finger) -> Iterator[str]:
    moment = numbers(*[0.4 * finger.kilograms * (finger.radius / MM) ** 2] * 3, places=_FINE)
    yield f'<body name="{FINGER}" pos="{numbers(*np.divide(finger.start, MM))}" gravcomp="1">'
    yield f'  <freejoint name="{FINGER}"/>'
    yield f'  <inertial pos="0 0 0" mass="{numbers(finger.kilograms)}" diaginertia="{moment}"/>'
    radius = numbers(finger.radius / MM)
    yield f'  <geom type="sphere" size="{radius}" condim="1" priority="1" solref="{_FLESH}"/>'
    yield "</body>"
