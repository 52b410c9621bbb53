"""The design's keys, with their types, units and possible values. `models/default.toml` explains each."""

from dataclasses import dataclass, field
from typing import Any

from mechsim.design.materials import MATERIALS


def _number(unit: str, low: float, high: float, *, auto: bool = False, whole: bool = False) -> Any:
    return field(metadata={"unit": unit, "low": low, "high": high, "auto": auto, "whole": whole})


def _length() -> Any:
    return _number("m", 0.0005, 2)


def _effort(unit: str, *, auto: bool = False) -> Any:
    return _number(unit, 0, 1e9, auto=auto)


def _count(least: int) -> Any:
    return _number("", least, 100_000, auto=True, whole=True)


def _ramp() -> Any:
    return _number("s", 0.001, 10)


def _detent() -> Any:
    return _number("rad", 0, 0.5)


def _choice(*choices: object) -> Any:
    return field(metadata={"choices": choices})


@dataclass(frozen=True)
class Frame:
    pitch: float = _number("m", 0.01, 2)
    fit_clearance: float = _number("m", 0.00005, 0.001)


@dataclass(frozen=True)
class Axis:
    thickness: float = _length()
    drop: float = _length()
    self_locking: bool = _choice(True, False)
    speed: float = _number("rad/s", 0.05, 1000)
    ramp: float = _ramp()
    torque: float | None = _effort("N m", auto=True)
    stops: int | None = _count(1)
    saddles: int | None = _count(0)
    material: str = _choice(*MATERIALS)


@dataclass(frozen=True)
class Segment:
    length: float = _length()
    width: float = _length()
    thickness: float = _length()
    offset: float = _number("", 0, 0.5)
    hold_torque: float = _effort("N m")
    detent: float = _detent()
    material: str = _choice(*MATERIALS)


@dataclass(frozen=True)
class Ladder:
    thickness: float = _length()
    width: float = _length()
    wheel_radius: float = _length()
    rolling_resistance: float = _number("", 0, 1)
    speed: float = _number("m/s", 0.002, 50)
    push_force: float | None = _effort("N", auto=True)
    hand_force: float = _effort("N")
    axles: int | None = _count(2)
    material: str = _choice(*MATERIALS)
    wheel_material: str = _choice(*MATERIALS)


@dataclass(frozen=True)
class Switch:
    throw: float = _length()
    hold_force: float = _effort("N")
    reset_force: float | None = _effort("N", auto=True)


@dataclass(frozen=True)
class Comb:
    tilt: float = _number("rad", 0, 1)
    back_tilt: float = _number("rad", 0.001, 1)
    tilt_speed: float | None = _number("rad/s", 0.005, 20, auto=True)
    bed_torque: float | None = _effort("N m", auto=True)
    bar_force: float | None = _effort("N", auto=True)
    axis_brake: float | None = _effort("N m", auto=True)
    fork_clutch: float | None = _effort("N m", auto=True)


@dataclass(frozen=True)
class Light:
    window: float = _length()
    beam: float = _length()
    wavelength: float = _number("m", 1e-8, 1e-3)
    threshold: float = _number("", 0.001, 1)
    hold_torque: float = _effort("N m")
    detent: float = _detent()
    wall_speed: float = _number("m/s", 0.002, 50)
    wall_ramp: float = _ramp()
    wall_force: float | None = _effort("N", auto=True)
    material: str = _choice(*MATERIALS)


@dataclass(frozen=True)
class Crank:
    period: float | None = _number("s", 0.05, 600, auto=True)
    torque: float | None = _effort("N m", auto=True)
    tilt: float = _number("rad", 0.001, 1)
    return_weight: float | None = _number("kg", 0.00001, 1e6, auto=True)
    idle: float = _number("", 0.01, 0.6)
    overlap: float = _number("", -0.1, 0.45)
    tray_columns: int | None = _number("", 1, 512, auto=True, whole=True)


@dataclass(frozen=True)
class Kit:
    bed: float = _number("m", 0.05, 2)
    finger_force: float | None = _number("N", 0.01, 1000, auto=True)
    sets_masses: bool = _choice(True, False)


@dataclass(frozen=True)
class Physics:
    timestep: float = _number("s", 1e-5, 0.1)
    solver_iterations: int | None = _number("", 1, 100_000, auto=True, whole=True)
    gravity: float = _number("m/s^2", 0.1, 100)
    friction: float = _number("", 0, 5)
    bearing_friction: float = _number("", 0, 2)
    mass_scale: float = _number("", 0.01, 100)
    friction_scale: float = _number("", 0, 100)
    stiffness_scale: float = _number("", 0.001, 1e6)
    pieces: int = _number("", 2, 64, whole=True)

    @property
    def bearing_scale(self) -> float:
        """By how much a friction that follows from weight exceeds that of the drawing."""
        return self.mass_scale * self.friction_scale


@dataclass(frozen=True)
class Design:
    """Dimensions, materials and drives, in SI units. None stands for "auto": sized from the matrix."""

    frame: Frame
    axis: Axis
    segment: Segment
    ladder: Ladder
    switch: Switch
    comb: Comb
    light: Light
    crank: Crank
    kit: Kit
    physics: Physics
