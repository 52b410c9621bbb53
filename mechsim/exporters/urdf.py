"""A machine as URDF: whole for viewers, and in assemblies that PyBullet can load and compute with."""

from collections.abc import Mapping

from mechsim.exporters.plan import Plan, plan_of, script_files
from mechsim.machines import Blueprint
from mechsim.matrices import Bits
from mechsim.model import Model, Part
from mechsim.model.bed import BedLoad, levelled, shifts_of
from mechsim.model.splitting import bodies_of
from mechsim.model.urdf import mesh_files, to_urdf
from mechsim.model.welding import welded

_MOST_JOINTS = 127  # of one body in PyBullet
_LENGTH = 16  # parts on each length of an assembly that has more: a body's cost grows as their square


def urdf_files(blueprint: Blueprint, matrix: Bits, b: Bits | None) -> Mapping[str, str | bytes]:
    built = blueprint.build(matrix, b)
    model = blueprint.array.simulated(built, bending=False)
    level, bed_load = levelled(model) if model.bed else (model, None)
    # PyBullet takes a fixed child of a body's first link for static.
    joined = welded(level)
    scenery = (part for part in level.parts if part.parent is None and part.name not in joined.named)
    joined = joined.with_parts((*joined.parts, *scenery))

    bodies = bodies_of(joined, _LENGTH, _MOST_JOINTS)
    files = {
        f"assemblies/{name}.urdf": to_urdf(name.partition("-")[0], parts, model.mass_scale)
        for name, parts in bodies.parts.items()
    }
    assemblies, meshes = list(files), mesh_files(model.parts)
    files |= {f"assemblies/{name}": text for name, text in meshes.items()}
    plan: Plan = plan_of(blueprint, level, b, joined.parts) | {
        "gravity": level.down,
        "friction": model.friction,
        "timestep": model.timestep,
        "solver_iterations": model.solver_iterations,
        "filters": joined.collision_bits(),
        "assemblies": assemblies,
        "carriers": {f"assemblies/{name}.urdf": carrier for name, carrier in bodies.carriers.items()},
    }
    if bed_load:
        plan["bed"] = _bed(level, bed_load)
    whole = to_urdf(f"{blueprint.name}_machine", _with_bounded_gears(built), built.mass_scale)
    return {"machine.urdf": whole, **script_files("urdf", blueprint, plan, files), **files, **meshes}


def _with_bounded_gears(model: Model) -> list[Part]:
    """A shaft that is geared to a slide turns only as far as that goes, and so gets those limits.

    Pinocchio describes an endless joint by two numbers, and lets no slide mimic it.
    """
    limits: dict[str, tuple[float, float]] = {}
    for joint in (part.joint for part in model.parts):
        if joint.gear and joint.has_stops:
            leader, ratio = joint.gear
            low, high = sorted((end - joint.start) / ratio for end in (joint.lower, joint.upper))
            lowest, highest = limits.get(leader, (low, high))
            limits[leader] = max(low, lowest), min(high, highest)

    def bounded(part: Part) -> Part:
        leader, ratio = part.joint.gear or (part.name, 1.0)
        if part.joint.has_stops or leader not in limits:
            return part
        lower, upper = sorted(ratio * end for end in limits[leader])
        return part.with_joint(type="revolute", lower=lower, upper=upper)

    return list(map(bounded, model.parts))


def _bed(level: Model, bed_load: BedLoad) -> Plan:
    """The moment of what the bed carries, in kg m, and how each metre that a part slides changes it."""
    shifts = {name: (shift * level.mass_scale).tolist() for name, shift in shifts_of(level).items()}
    bed, moment = level.named[level.bed], bed_load.moment * level.mass_scale
    return {"name": bed.name, "rest": bed.joint.lower, "moment": moment.tolist(), "shifts": shifts}
