"""How far the ladder machine's parts give, and how hard they are strained. `docs/bending.md` derives it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mechsim.design.materials import elasticity_of
from mechsim.machines.beams import Sag, SquareBar, deepest_sag
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads

_BOWED = 6  # fitted to elastic runs at the edge of `segment-grip`; a blow on a whole span would give π²
_STEEPEST = 1.5  # rad
_SIDEWAYS = 0.145  # a span that is struck all along gives by this times v l^2 sqrt(mass per length / EI)


class Deflection(NamedTuple):
    """How much farther, in metres, a jammed ladder's nose gets because one thing is not rigid."""

    at_rest: float  # under the push
    in_impact: float  # besides, from the ladder's momentum

    @property
    def total(self) -> float:
        return self.at_rest + self.in_impact


@dataclass(frozen=True)
class Bending:
    """How a machine bends when its ladders meet their segments with this push and at this speed."""

    lay: Layout
    loads: Loads
    push: float  # N
    speed: float  # m/s
    mass_scale: float = 1.0
    stiffness_scale: float = 1.0

    @cached_property
    def ladder(self) -> SquareBar:
        """A ladder's two arms as one bar, since together they are as wide as they are deep."""
        design = self.lay.design.ladder
        return SquareBar(design.thickness, elasticity_of(design.material, self.stiffness_scale))

    @cached_property
    def shaft(self) -> SquareBar:
        design = self.lay.design.axis
        return SquareBar(design.thickness, elasticity_of(design.material, self.stiffness_scale))

    @property
    def lever(self) -> float:
        """The distance from an axis down to where the rung of a straight ladder presses."""
        return max(self.lay.rung_depth, self.lay.unit)

    @property
    def sagged_lever(self) -> float:
        """That distance where the ladder sags most. It ends at the segment's tip."""
        return max(min(self.lever + self.ladder_sag.depth, self.lay.design.segment.length), self.lever)

    # A ladder

    @cached_property
    def ladder_sag(self) -> Sag:
        return deepest_sag(self.lay.axles, self._ladder_weight, self.ladder.bending)

    @property
    def buckling_load(self) -> float:
        """Euler's buckling load for the longest span between two axles."""
        return math.pi**2 * self.ladder.bending / self._ladder_span**2

    @property
    def ladder_stretch(self) -> Deflection:
        """The stretch of a ladder that the first axis stops, while all the rest of it runs on."""
        return Deflection(0.0, self.speed * self.push_seconds)

    @property
    def push_seconds(self) -> float:
        """The time that a push takes to travel the length of a ladder that carries its wheels along."""
        return math.sqrt(self._mass * self.lay.ladder_length / self.ladder.stretching)

    @property
    def nose_rise(self) -> float:
        """A sagging ladder's nose, which reaches out beyond the front axle, points up."""
        return self.ladder_sag.end_slope * (self.lay.ladder_length - self.lay.axles[-1])

    @property
    def lost_overlap(self) -> float:
        """By how much a jam can take a rung down, and its segment's tip up."""
        design, span, sag = self.lay.design, self._ladder_span, self.ladder_sag.depth
        physics, length, twist = design.physics, design.segment.length, self.axis_twist
        # The twist is taken with the rung at the tip, where it has the most leverage.
        angle = min(
            (twist.at_rest * length / self.sagged_lever + twist.in_impact) / self.sagged_lever, _STEEPEST
        )
        tip = length * (1 - math.cos(angle))
        # The slanted segment wedges the rung down, as far as friction lets it. The push adds to any bow.
        wedging = self.push * math.tan(max(angle - math.atan(physics.friction * physics.friction_scale), 0))
        stiffness = 48 * self.ladder.bending / span**3 * max(1 - self.push / self.buckling_load, 0.01)
        # The impact sets the span swinging: along that slant, and since it strikes a bowed bar off centre.
        span_mass = self._ladder_weight / physics.gravity * span
        frequency = math.pi**2 * math.sqrt(self.ladder.bending / span_mass / span**3)
        off_centre = _BOWED * (sag + design.ladder.thickness / 2) / span * self._mass / span_mass
        return sag + tip + wedging / stiffness + (angle + off_centre) * self.speed / frequency

    # An axis

    @cached_property
    def axis_sag(self) -> float:
        weight = (
            self.loads.axis_mass * self.mass_scale * self.lay.design.physics.gravity / self.lay.axis_length
        )
        return deepest_sag(self.lay.bearings, weight, self.shaft.bending).depth

    @property
    def axis_bend(self) -> Deflection:
        """How far an axis bends aside.

        A span's ends are free to tilt, since its neighbours may bear no ladder.
        """
        span, stiffness = self._axis_span, self.shaft.bending
        at_rest = self.push * span**3 / stiffness * max(5 / 384 * span / self.lay.pitch, 1 / 48)
        return Deflection(
            at_rest, _SIDEWAYS * self.speed * span**2 * math.sqrt(self._mass / self.lay.pitch / stiffness)
        )

    @property
    def axis_twist(self) -> Deflection:
        """How far an axis's twist lets the row farthest from a stop run on, when every ladder strikes it."""
        arm, stiffness = self.sagged_lever * self._stop_reach, self.shaft.twisting * self.lay.pitch
        at_rest, in_impact = (
            self.push * arm**2 / (2 * stiffness),
            self.speed * arm * math.sqrt(self._mass / stiffness),
        )
        # The more a segment slants, the more leverage a rung has on it, and the farther it gets.
        slant = 1 + min((at_rest + in_impact) / self.sagged_lever, 1) ** 2
        return Deflection(slant * at_rest, slant * in_impact)

    @property
    def lifting_twist(self) -> float:
        """The twist in radians at the foot of an inactive axis full of 1s, which only its head holds."""
        return (
            self.lay.rows
            * self.loads.droop_torque
            * self.mass_scale
            * self.lay.axis_length
            / (2 * self.shaft.twisting)
        )

    @property
    def turn_seconds(self) -> float:
        """The time that a turn takes to travel from the head of an axis full of 1s to its foot."""
        return math.sqrt(
            self.loads.axis_inertia * self.mass_scale * self.lay.axis_length / self.shaft.twisting
        )

    # A segment

    @property
    def segment_bend(self) -> Deflection:
        stiffness = self._segment_stiffness
        return Deflection(self.push / stiffness, self.speed * math.sqrt(self._mass / stiffness))

    @property
    def impact_force(self) -> float:
        """The force on a segment beside a stop. A long ladder cannot bring all its mass to bear at once."""
        beside_a_stop = 4 * self.shaft.twisting / (self.lay.pitch * self.lever**2)
        stiffness = 1 / (1 / self._segment_stiffness + 1 / beside_a_stop)
        impedance = math.sqrt(self.ladder.stretching * self._ladder_weight / self.lay.design.physics.gravity)
        return self.push + self.speed * min(math.sqrt(stiffness * self._mass), 2 * impedance)

    # Stresses, in pascals

    @property
    def segment_stress(self) -> float:
        segment = self.lay.design.segment
        return 6 * self.impact_force * self.lever / (segment.width * segment.thickness**2)

    @property
    def shaft_bending_stress(self) -> float:
        span, rows = self._axis_span, self._axis_span / self.lay.pitch
        as_it_gives = math.pi**2 * self.shaft.bending * self.axis_bend.total / span**2
        return self.shaft.bending_stress(min(as_it_gives, self.impact_force * span * max(rows / 8, 1 / 4)))

    @property
    def shaft_twisting_stress(self) -> float:
        rows = max(self._stop_reach / self.lay.pitch, 1)
        wave = self.speed * math.sqrt(self.shaft.twisting * self._mass / self.lay.pitch)
        torque = min(wave + rows * self.push * self.lever, rows * self.impact_force * self.lever)
        return self.shaft.twisting_stress(torque)

    @property
    def ladder_stress(self) -> float:
        """The stress in the rung that strikes, or in the arms if that is more."""
        rung = self.ladder.bending_stress(self.impact_force * self.lay.design.ladder.width / 8)
        sagging = self.ladder.bending_stress(self._ladder_weight * self._ladder_span**2 / 8)
        return max(rung, sagging + self.impact_force / self.ladder.side**2)

    @property
    def _mass(self) -> float:
        return self.loads.ladder_inertia * self.mass_scale

    @property
    def _ladder_weight(self) -> float:
        """A ladder's weight in N/m, without its wheels."""
        return self.loads.ladder_mass_per_metre * self.mass_scale * self.lay.design.physics.gravity

    @cached_property
    def _ladder_span(self) -> float:
        return float(np.diff(self.lay.axles).max())

    @cached_property
    def _axis_span(self) -> float:
        return float(np.diff(self.lay.bearings).max())

    @cached_property
    def _stop_reach(self) -> float:
        """The farthest that any of a shaft is from a stop that holds it against the ladders."""
        lay = self.lay
        stops = [lay.head_y, *(lay.y(i - 0.5) for i in lay.stop_rows if lay.design.axis.self_locking)]
        return max(
            stops[-1] - lay.y(lay.rows - 0.5) - lay.hinge_offset, -float(np.diff(stops).min(initial=0)) / 2
        )

    @property
    def _segment_stiffness(self) -> float:
        segment = self.lay.design.segment
        young = elasticity_of(segment.material, self.stiffness_scale).young
        return young * segment.width * segment.thickness**3 / (4 * self.lever**3)
