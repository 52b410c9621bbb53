"""What the crank must move, and how fast weight lets its followers follow."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mechsim.machines.bearings import friction_under
from mechsim.machines.crank import parts, train
from mechsim.machines.crank.cams import GENTLE
from mechsim.machines.crank.layout import LEAN, LEVER, REDUCTION, CrankLayout
from mechsim.machines.drives import RESERVE
from mechsim.machines.ladder import parts as ladder_parts
from mechsim.machines.ladder.loads import Loads, loads_of
from mechsim.machines.ladder.rules import kept_energy
from mechsim.model import Floats, Part, Shape, Y, mass_of

TURN = np.linspace(0, 1, 361)  # the angles at which a turn is worked out

_LEAST = 1e-6  # stands for a force or an acceleration that is none, or of the wrong sign
_THROWN = 0.9  # of its throw: a switch that has gone so far surely shows 0


class Swing(NamedTuple):
    """An axis that its peg pushes, at each angle of `TURN`. Rates are for each turn of the crank."""

    angle: Floats  # rad
    speed: Floats
    acceleration: Floats
    leverage: Floats  # m of the peg's travel for each radian


def swing_of(lay: CrankLayout) -> Swing:
    travel, speed, acceleration = lay.cams[0].lift(TURN)
    lever, touching = LEVER * lay.unit, travel > lay.unit
    lean = np.arcsin(np.maximum(travel - lay.unit, 0) / lever - math.sin(LEAN))
    leverage = lever * np.cos(lean)
    turning = speed / leverage * touching
    return Swing(
        lean + LEAN, turning, (acceleration / leverage + turning**2 * np.tan(lean)) * touching, leverage
    )


def ladder_loads(lay: CrankLayout) -> Loads:
    """The ladder machine's loads, with each ladder's hook and the crank machine's switches."""
    plain, pusher = loads_of(lay), ladder_parts.ladder(lay, 0)[0]
    hook = _kilograms(parts.hooked(lay, pusher)) - _kilograms(pusher)
    return plain._replace(
        ladder_mass=plain.ladder_mass + hook,
        ladder_inertia=plain.ladder_inertia + hook,
        rolling_force=plain.rolling_force + friction_under(lay.design, hook),
        switch_mass=_kilograms(next(parts.switches(lay))),
    )


@dataclass(frozen=True)
class CrankLoads:
    """The loads of a machine whose masses and frictions are so many times those of its drawing."""

    lay: CrankLayout
    ladder: Loads
    mass_scale: float = 1.0
    friction_scale: float = 1.0

    @cached_property
    def masses(self) -> dict[str, float]:
        """The mass of each sliding part and of the crank, with all that it carries, as drawn."""
        lay = self.lay
        tray = _kilograms(parts.tray(lay)) + lay.tray * lay.columns * _kilograms(next(parts.pegs(lay)))
        return {
            "tray": tray,
            "table": tray + _kilograms(parts.table(lay)),
            "bar": _kilograms(parts.bar(lay)),
            "switch_frame": _kilograms(parts.switch_frame(lay))
            + lay.tray * lay.rows * self.ladder.switch_mass,
            "crank": mass_of(self._crank).kilograms,
        }

    def bearing(self, kind: str) -> float:
        """The friction of one of those parts, as drawn."""
        force = friction_under(self.lay.design, self.masses[kind])
        return force * self.lay.camshaft / 2 if kind == "crank" else force

    @property
    def rolling_force(self) -> float:
        return self._bearing_scale * self.ladder.rolling_force

    # The axes

    @cached_property
    def swing(self) -> Swing:
        return swing_of(self.lay)

    @cached_property
    def axis_friction(self) -> float:
        return self._bearing_scale * parts.axis(self.lay, 0).joint.bearing

    @cached_property
    def returning(self) -> Floats:
        """The return weight's torque less that of a column of 1s, at each angle of `TURN`."""
        return self._moment_back(full=True) - self.axis_friction

    def _moment_back(self, *, full: bool) -> Floats:
        """The torque of the weight of an axis that has all 1s, or none."""
        lay = self.lay
        x, z = _moment(parts.axis(lay, 0).shapes)
        segment = mass_of(ladder_parts.segment(lay, 0, 0, False).shapes)
        _, length, offset = lay.rows * segment.kilograms * segment.centre
        return self.mass_scale * self._weighing(x - full * length, z + offset)

    @cached_property
    def axis_inertia(self) -> float:
        """The inertia of an axis full of 1s, with its lever and its weight."""
        own, plain = (
            mass_of(axis(self.lay, 0).shapes).moment_about(Y) for axis in (parts.axis, ladder_parts.axis)
        )
        return self.mass_scale * (self.ladder.axis_inertia + own - plain)

    def sized_weight(self) -> float:
        """The length of a return weight for axes that have none yet. It lets them keep up with the table."""
        metre = parts.return_weight(self.lay, 1.0)
        rubbing = friction_under(self.lay.design, mass_of(metre).kilograms) * self.lay.collar / 2
        gives = np.maximum(self._weighing(*_moment(metre)) - rubbing, _LEAST)
        braking = -self.swing.acceleration / self.table_period**2
        lacking = -self.returning
        spare = np.maximum(gives - mass_of(metre).moment_about(Y) * braking, gives / 3)
        return float(
            max(
                RESERVE * (lacking / gives).max(),
                1.2 * ((lacking + self.axis_inertia * braking) / spare).max(),
            )
        )

    # The shortest periods, in seconds, at which each thing keeps up

    @property
    def axis_period(self) -> float:
        wanted = -self.axis_inertia * self.swing.acceleration
        return math.sqrt((wanted / np.maximum(self.returning, _LEAST)).max())

    @property
    def table_period(self) -> float:
        return math.sqrt(self.lay.cams[0].gentle_acceleration / self._sliding("table"))

    @property
    def bar_period(self) -> float:
        """The shortest turn in which the bar keeps to its cam, and the ladders keep to the bar."""
        return math.sqrt(self.lay.cams[1].gentle_acceleration / min(self._sliding("bar"), self._rolling(0)))

    @property
    def throw_period(self) -> float:
        """The shortest turn in which a free ladder throws its switch before the bar pulls it home."""
        lay, cam, ladder = self.lay, self.lay.cams[1], self.ladder
        run, throw = lay.free_travel + 2 * lay.unit, _THROWN * lay.design.switch.throw - 2 * lay.unit
        free = min(self._sliding("bar"), self._rolling(0))
        throwing = self._rolling(lay.design.switch.hold_force)

        def seconds(period: float) -> float:
            acceleration = min(free, cam.gentle_acceleration / period**2)
            squared = (
                2
                * acceleration
                * min(run, GENTLE * cam.stroke)
                * kept_energy(ladder.ladder_mass, ladder.switch_mass)
            )
            rest = max(throw, 0)
            return math.sqrt(2 * run / acceleration) + 2 * rest / (
                math.sqrt(squared) + math.sqrt(squared + 2 * throwing * rest)
            )

        spare = (cam.stroke - run - max(throw, 0)) / cam.stroke  # of the bar's way back, which starts hard
        share = cam.share * (1 + math.sqrt(max(spare, 0) * (1 - GENTLE)))
        quick, slow = 1e-3, 1e4
        for _ in range(24):
            period = math.sqrt(quick * slow)
            quick, slow = (quick, period) if seconds(period) < share * period else (period, slow)
        return slow

    @property
    def periods(self) -> tuple[float, ...]:
        return self.table_period, self.bar_period, self.axis_period, self.throw_period

    # The crank

    def torque(self, period: float = math.inf) -> float:
        """The most that the crank needs, with a peg at every axis and no 1 to balance the weights."""
        lay, swing, ladder = self.lay, self.swing, self.ladder
        table, bar = (cam.lift(TURN) for cam in lay.cams)
        axes = (
            self._moment_back(full=False)
            + self.axis_friction
            + self.axis_inertia * swing.acceleration / period**2
        ) / swing.leverage
        pegs = self._uphill("table") + self.mass_scale * self.masses["table"] * table.acceleration / period**2
        pegs += lay.columns * np.maximum(axes, 0)
        ladders = self._uphill("bar") + lay.rows * (self.pull + self.rolling_force)
        moved = self.mass_scale * (self.masses["bar"] + lay.rows * ladder.ladder_inertia)
        hauling = ladders - moved * bar.acceleration / period**2
        cams = np.maximum(pegs * table.speed, 0) + np.maximum(-hauling * bar.speed, 0)
        return float(cams.max() + self._feeding) / math.tau + self._turning

    @property
    def pull(self) -> float:
        """Gravity's push on one ladder."""
        return self.mass_scale * self.ladder.ladder_mass * self._along

    @property
    def crank_inertia(self) -> float:
        return self.mass_scale * mass_of(self._crank).moment_about(Y)

    @property
    def _feeding(self) -> float:
        """The work of moving the tray and the switches on by one column, while every nose rubs on its own."""
        lay, physics = self.lay, self.lay.design.physics
        weight = self.mass_scale * self.masses["switch_frame"] * physics.gravity
        noses = lay.rows * self.pull * (1 + physics.friction * self.friction_scale)
        climbing = weight * math.sin(lay.climb + lay.design.crank.tilt) + noses
        frame, tray = (self._bearing_scale * self.bearing(kind) for kind in ("switch_frame", "tray"))
        return (climbing + frame) * lay.switch_feed + tray * lay.tray_feed

    @cached_property
    def _turning(self) -> float:
        """The friction of the three shafts, and the weight of the handle and the cams."""
        geared = sum(shaft(self.lay).joint.bearing for shaft in (train.lay_shaft, train.tray_shaft))
        unbalanced = self.mass_scale * math.hypot(*_moment(self._crank)) * self.lay.design.physics.gravity
        return unbalanced + self._bearing_scale * (self.bearing("crank") + geared / REDUCTION)

    @cached_property
    def _crank(self) -> tuple[Shape, ...]:
        """The shapes of the crank and its cams. Only their places across the shaft matter here."""
        return tuple(
            shape
            for part in (train.crank(self.lay), *train.cams(self.lay, touching=False))
            for shape in part.shapes
        )

    @property
    def _bearing_scale(self) -> float:
        return self.mass_scale * self.friction_scale

    @property
    def _along(self) -> float:
        return self.lay.design.physics.gravity * math.sin(self.lay.design.crank.tilt)

    def _uphill(self, kind: str) -> float:
        return self.mass_scale * self.masses[kind] * self._along + self._bearing_scale * self.bearing(kind)

    def _sliding(self, kind: str) -> float:
        """The acceleration of a part that is left to slide downhill."""
        return max(
            self._along - self.friction_scale * self.bearing(kind) / self.masses[kind],
            _LEAST,
        )

    def _rolling(self, hold: float) -> float:
        """The acceleration of a ladder that rolls downhill against this friction."""
        resistance = self.rolling_force + self.friction_scale * hold
        return max((self.pull - resistance) / (self.mass_scale * self.ladder.ladder_inertia), _LEAST)

    def _weighing(self, x: float, z: float) -> Floats:
        """The torque that turns an axis back, at each angle, of a moment in kg m at this x and z."""
        design = self.lay.design
        angle = self.swing.angle - design.crank.tilt
        torque: Floats = design.physics.gravity * (x * np.cos(angle) - z * np.sin(angle))
        return torque


def _kilograms(part: Part) -> float:
    return mass_of(part.shapes).kilograms


def _moment(shapes: tuple[Shape, ...]) -> tuple[float, float]:
    """The mass times its x and its z."""
    mass = mass_of(shapes)
    return mass.kilograms * float(mass.centre[0]), mass.kilograms * float(mass.centre[2])
