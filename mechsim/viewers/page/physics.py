"""What the page's own engine needs to run a machine: its MJCF, its plan, and the constants of the drives."""

from dataclasses import replace

from mechsim.engines.base import PUSH_BACK, SAME_GRAVITY, SEATING_SPEED, SERVO_GAIN, SLIPPING
from mechsim.engines.mujoco import steps
from mechsim.errors import InputError
from mechsim.machines import Blueprint
from mechsim.machines.thresholds import DIVERGED, IN_PLACE, READABLE
from mechsim.model import Model
from mechsim.model.bed import levelled, shifts_of
from mechsim.model.culling import pairs_that_can_touch
from mechsim.model.mjcf import to_mjcf
from mechsim.model.welding import welded
from mechsim.running.costs import cost_of
from mechsim.running.options import Options
from mechsim.viewers.page.description import Json

CONSTANTS = {
    "PUSH_BACK": PUSH_BACK,
    "SAME_GRAVITY": SAME_GRAVITY,
    "SEATING_SPEED": SEATING_SPEED,
    "SERVO_GAIN": SERVO_GAIN,
    "SLIPPING": SLIPPING,
    "DIVERGED": DIVERGED,
    "IN_PLACE": IN_PLACE,
    "READABLE": READABLE,
}
_MOST_CELLS = 24 * 24
_HARDEST_PACE = 0.8  # estimated seconds of computing for each simulated second


def physics_of(options: Options, blueprint: Blueprint, model: Model) -> Json:
    """`model` is hinged, with every entry at 0. Raises InputError if the page could not keep up with it."""
    check_pace(options, blueprint)
    level, bed_load = levelled(model) if model.bed else (model, None)
    simulated = welded(level)
    tilt = bed_load and {
        "bed": model.bed,
        "gravity": model.gravity,
        "moment": bed_load.moment * model.mass_scale,
        "shifts": {name: shift * model.mass_scale for name, shift in shifts_of(level).items()},
    }
    return {
        "mjcf": to_mjcf("machine", simulated, pairs_that_can_touch(simulated)),
        "iterations": steps.iterations(model),
        "step": steps.usual_step(model)._asdict(),
        "sleeps": not level.slope,
        "elastic": _elastic(model) if model.elastic else None,
        "tilt": tilt,
        "beams": blueprint.beams() or None,
        "plan": blueprint.plan(model).as_json(),
        "hand_force": blueprint.design.ladder.hand_force,
        "sequential": options.schedule == "sequential",
    }


def _elastic(model: Model) -> Json:
    return {
        "settling": [step._asdict() for step in steps.settling_steps(model)],
        "margin": steps.guard_margin(model),
        "spring_backs": steps.spring_backs(model),
        "kinks": steps.kinks(model),
        "touching": steps.TOUCHING,
        "split": steps.SPLIT,
        "shortest": steps.SHORTEST * model.timestep,
    }


def check_pace(options: Options, blueprint: Blueprint) -> None:
    if blueprint.is_kit:
        raise InputError("the page's own engine has no loose pieces; use rigid parts")
    options = replace(options, engine="mujoco", segments="hinged", wheels="simulated", schedule="parallel")
    rows, columns = blueprint.shape
    pace = cost_of(options, blueprint).column_seconds / blueprint.column_seconds
    if rows * columns > _MOST_CELLS or pace > _HARDEST_PACE:
        ways = "a smaller A" + (" or rigid parts" if options.parts == "elastic" else "")
        if options.design.physics.timestep < 0.002:
            ways += ", or a longer physics.timestep"
        raise InputError(f"this {rows}×{columns} machine is too much for the page's own engine; use {ways}")
