"""What the ladder machine's drives must move, and the drives sized to move it."""

import math
from typing import NamedTuple

from mechsim.design import Design, value_of
from mechsim.design.materials import MATERIALS
from mechsim.engines.base import PUSH_BACK
from mechsim.machines.drives import LEAST_ITERATIONS, RESERVE, RUN_UP, Drive, sized_effort
from mechsim.machines.ladder import parts
from mechsim.machines.ladder.layout import Layout
from mechsim.model import Y, Z, mass_of

LADDER_RUN_UP = 0.06  # s: gentler than other drives, since its push ends up on a segment
_MOST_ITERATIONS = 10_000  # past this, a broken rule serves the user better than a run without end


class Loads(NamedTuple):
    """The masses and loads of the design as drawn, before `mass_scale` and `friction_scale`."""

    droop_torque: float  # N m that gravity puts on a folded segment's hinge, on an active axis
    hinge_lever: float  # N m that it puts there for each rad/s^2 of its axis
    hinge_inertia: float  # kg m^2 of a segment about its hinge
    axis_torque: float  # N m that gravity puts on an axis, at the worst angle with every segment out
    hanging_torque: float  # N m that is left of that when they hang
    axis_inertia: float  # kg m^2 with every segment out
    folded_inertia: float  # kg m^2 with every segment folded
    axis_mass: float  # kg of a shaft and its segments, between its end bearings
    ladder_mass_per_metre: float  # kg/m of arms and rungs
    ladder_mass: float  # kg, with its pusher and wheels
    mass_on_wheels: float  # kg: the same without the pusher
    ladder_inertia: float  # kg that a push feels: the mass, and the spin of the wheels
    rolling_force: float  # N that its wheels and its pusher's slide resist with
    axis_friction: float  # N m in an axis's bearings and saddles
    mass_ratio: float  # of all ladders, to a full axis as the rungs feel it
    switch_mass: float  # kg
    bar_mass: float  # kg of the reset bar
    bar_friction: float  # N in its guides


def loads_of(lay: Layout) -> Loads:
    gravity, radius = lay.design.physics.gravity, lay.design.ladder.wheel_radius
    axis, rung = parts.axis(lay, 0), lay.design.ladder
    segment, shaft = mass_of(parts.segment(lay, 0, 0, False).shapes), mass_of(axis.shapes)
    # Standing out, a segment turns about the axis as it would about its own x when folded.
    axis_inertia = shaft.moment_about(Y) + lay.rows * segment.moment_about((1.0, 0.0, 0.0))
    axis_moment = lay.rows * segment.kilograms * math.hypot(*segment.centre[1:])
    axis_moment += abs(shaft.kilograms * shaft.centre[0])

    ladder = parts.ladder(lay, 0)
    wheels = [part for part in ladder if part.kind.endswith("wheels")]
    wheel = mass_of(wheels[0].shapes)
    ladder_mass = sum(mass_of(part.shapes).kilograms for part in ladder[:3]) + len(wheels) * wheel.kilograms
    ladder_inertia = ladder_mass + len(wheels) * wheel.moment_about(Y) / radius**2
    bar = parts.reset_bar(lay)
    return Loads(
        droop_torque=segment.kilograms * gravity * float(segment.centre[1]),
        hinge_lever=segment.kilograms * float(segment.centre[1] * segment.centre[2]),
        hinge_inertia=segment.moment_about(Z),
        axis_torque=float(axis_moment) * gravity,
        hanging_torque=lay.rows * segment.kilograms * float(segment.centre[2]) * gravity,
        axis_inertia=axis_inertia,
        folded_inertia=shaft.moment_about(Y) + lay.rows * segment.moment_about(Y),
        axis_mass=mass_of([s for s in axis.shapes if lay.foot_y < s.centre[1] < lay.head_y]).kilograms
        + lay.rows * segment.kilograms,
        ladder_mass_per_metre=MATERIALS[rung.material].density
        * rung.thickness**2
        * (1 + rung.width / lay.pitch),
        ladder_mass=ladder_mass,
        mass_on_wheels=ladder_mass - mass_of(ladder[0].shapes).kilograms,
        ladder_inertia=ladder_inertia,
        rolling_force=sum(part.joint.bearing for part in wheels) / radius + ladder[0].joint.bearing,
        axis_friction=axis.joint.bearing,
        mass_ratio=lay.rows * ladder_inertia * lay.design.axis.drop**2 / axis_inertia,
        switch_mass=mass_of(parts.switch(lay, 0).shapes).kilograms,
        bar_mass=mass_of(bar.shapes).kilograms,
        bar_friction=bar.joint.bearing,
    )


def reset_drive(design: Design) -> Drive:
    """The reset bar's drive. It is eased, since a switch that is rammed into its stop rebounds."""
    return Drive(value_of(design, "switch.reset_force"), design.ladder.speed, RUN_UP)


def sinking(design: Design, loads: Loads, push: float, iterations: float) -> float:
    """How deep, in metres, ladders under this push sink into a full axis before the solver holds them."""
    acceleration = push / (loads.ladder_inertia * design.physics.mass_scale)
    return acceleration * design.physics.timestep**2 / PUSH_BACK * loads.mass_ratio / iterations


def sized_iterations(design: Design, loads: Loads, push: float) -> int:
    wanted = sinking(design, loads, push, 1) / (design.segment.thickness / 20)
    if push < RESERVE * design.switch.hold_force * design.physics.friction_scale:
        # The switch may have to hold the ladder. Unless the solver gets that far, it creeps instead.
        wanted = max(wanted, 10 * loads.ladder_inertia / loads.switch_mass)
    return min(max(LEAST_ITERATIONS, math.ceil(wanted)), _MOST_ITERATIONS)


def sized_push(design: Design, loads: Loads) -> float:
    resistance = loads.rolling_force + design.switch.hold_force
    return sized_effort(resistance, loads.ladder_inertia, design.ladder.speed, LADDER_RUN_UP)


def sized_drives(design: Design, loads: Loads, rows: int) -> dict[str, float]:
    speed, hold, set_push = design.ladder.speed, design.switch.hold_force, design.ladder.push_force
    push = sized_push(design, loads)
    return {
        "axis.torque": sized_effort(
            loads.axis_torque + loads.axis_friction, loads.axis_inertia, design.axis.speed
        ),
        "ladder.push_force": push,
        "switch.reset_force": sized_effort(
            rows * hold + loads.bar_friction, loads.bar_mass + rows * loads.switch_mass, speed
        ),
        "physics.solver_iterations": sized_iterations(design, loads, push if set_push is None else set_push),
    }
