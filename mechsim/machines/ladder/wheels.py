"""Shortcuts for a rigid ladder's wheels, and the rules that say when all they do is roll."""

import math
from dataclasses import replace

from mechsim.design import Design, Rule
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads
from mechsim.model import Model, Part, Y, mass_of, name_of

KINDS = ("front_wheels", "middle_wheels", "rear_wheels")
_BEARING = 0.4  # of a ladder's weight: the least that either end bears


def on_end_axles(model: Model) -> Model:
    """A rigid ladder needs only its end axles, which take over the spin and the friction of the rest."""
    parts, rear = dict(model.named), "rear_wheels"
    for wheels in model.of_kind("middle_wheels"):
        for name in (name_of(kind, wheels.row) for kind in (rear, "front_wheels")):
            parts[name] = _taking_over(parts[name], wheels, model, friction=1 / 2, spin=1 / 2)
        parts[wheels.name] = _only_drawn(wheels, name_of(rear, wheels.row), 1.0)
    return model.with_parts(parts.values())


def on_slides(model: Model, radius: float) -> Model:
    """Each ladder as one slide, with its wheels' spin as inertia and their resistance as friction."""
    parts = dict(model.named)
    for part in model.carried_by(model.names("pusher")):
        pusher = name_of("pusher", part.row)
        if part.kind in KINDS:
            parts[pusher] = _taking_over(parts[pusher], part, model, friction=1 / radius, spin=1 / radius**2)
            parts[part.name] = _only_drawn(part, pusher, 1 / radius)
        else:
            parts[part.name] = part.with_joint(locked=True)
    kinds = tuple(pair for pair in model.colliding_kinds if "track" not in pair)
    return replace(model, parts=tuple(parts.values()), colliding_kinds=kinds, overrun=())


def rolling_rules(lay: Layout, design: Design, loads: Loads, slope: float) -> list[Rule]:
    """While these hold, wheels neither slip nor lift as ladders roll. A machine can work without them.

    Ladders roll down a `slope`, in radians, or on a level bed are pushed.
    """
    physics = design.physics
    gravity = physics.gravity * physics.mass_scale
    push = loads.ladder_mass * gravity * math.sin(slope) if slope else design.ladder.push_force or 0.0
    weight = _BEARING * loads.mass_on_wheels * gravity * math.cos(slope)
    spinning_up = push * (1 - loads.ladder_mass / loads.ladder_inertia)
    tipping, wheelbase = push * (lay.ladder_z - lay.rail_top), lay.axles[-1] - lay.axles[0]
    return [
        Rule(
            "wheel-grip", spinning_up + loads.rolling_force * physics.bearing_scale, "<",
            2 * physics.friction * physics.friction_scale * weight, "N",
            "wheels slip on their rails",
        ),
        Rule("wheel-lift", tipping, "<", weight * wheelbase, "N m", "a ladder tips, and lifts its wheels"),
    ]  # fmt: skip


def _taking_over(heir: Part, wheels: Part, model: Model, *, friction: float, spin: float) -> Part:
    """`heir`, with these multiples of the wheels' friction and of their moment of inertia."""
    inertia = mass_of(wheels.shapes, model.mass_scale).moment_about(Y)
    return heir.with_joint(
        friction=heir.joint.friction + friction * wheels.joint.friction,
        flywheel=heir.joint.flywheel + spin * inertia,
    )


def _only_drawn(wheels: Part, leader: str, ratio: float) -> Part:
    drawn = wheels._replace(shapes=tuple(shape for shape in wheels.shapes if shape.solid))
    return drawn.with_joint(locked=True, mimics=(leader, ratio))
