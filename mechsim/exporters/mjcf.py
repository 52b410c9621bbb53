"""A machine as MJCF that needs nothing but its controls: with motors, sensors and a keyframe."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, fromstring, indent, tostring

import numpy as np

from mechsim.exporters.plan import drives_of, plan_of, script_files, source
from mechsim.machines import Blueprint
from mechsim.machines.drives import RUN_UP, Drive
from mechsim.matrices import Bits
from mechsim.model import Model, Part, mass_of
from mechsim.model.bed import load_about
from mechsim.model.kinematics import starting_pose
from mechsim.model.mjcf import to_mjcf
from mechsim.model.rotations import ZERO, to_rpy
from mechsim.model.urdf import mesh_files, numbers

_BRAKING = 0.5  # the share of its speed that a servo takes off in one step; at 2 it would be unstable
_EDGE_FALL = 0.5  # of gravity: the hardest that the ends of a bed are braked
_MOST_ITERATIONS = 1000  # a long comb needs over 100, and an unfinished solve flings its axes
_FEWEST_STEPS = 4  # in which a drive starts or stops


def mjcf_files(blueprint: Blueprint, matrix: Bits, b: Bits | None) -> Mapping[str, str | bytes]:
    model = _resting_at_zero(blueprint.array.simulated(blueprint.build(matrix, b), bending=False))
    root = fromstring(to_mjcf(f"{blueprint.name}_machine", model))
    next(root.iter("option")).set("iterations", str(_MOST_ITERATIONS))
    joints = {joint.get("name"): joint for joint in root.iter("joint")}
    bodies = {body.get("name"): body for body in root.iter("body")}

    steps, held = blueprint.exported_steps(model, b)
    drives = drives_of(steps, model)
    if (bed := model.bed) in drives:
        drives[bed] = _gentle(drives[bed], model.children(bed), model.gravity)
    actuators = SubElement(root, "actuator")
    for name, drive in drives.items():
        part = model.named[name]
        inertia = _inertia(part, model) * model.mass_scale
        add = _add_motor if part.joint.has_stops else _add_speed_motor
        add(actuators, joints[name], part, drive, inertia, model.timestep)
    sensors, sees_light = SubElement(root, "sensor"), bool(blueprint.beams())
    for part in model.of_kind(blueprint.roles.output):
        if part.moves:
            SubElement(sensors, "jointpos", name=part.name, joint=part.name)
        elif sees_light:
            SubElement(bodies[part.name], "site", name=part.name, zaxis="-1 0 0", size="0.001", group="3")
            SubElement(sensors, "rangefinder", name=part.name, site=part.name)
    SubElement(SubElement(root, "keyframe"), "key", name="rest")  # by default, the machine as built
    indent(root)

    files = {"machine.xml": tostring(root, encoding="unicode") + "\n", **mesh_files(model.parts)}
    if len(steps) == 1:  # one control does it all, so it needs no script
        ((name, drive),) = drives.items()
        (rows, columns), output = blueprint.shape, next(model.of_kind(blueprint.roles.output))
        readme = source("turned.md").format(
            machine=blueprint.name,
            rows=rows,
            columns=columns,
            actuator=name,
            speed=drive.speed,
            turns=held,
            output=output.kind,
            half=output.joint.upper / 2,
        )
        return {**files, "README-mjcf.md": readme}
    plan = plan_of(blueprint, model, b)
    plan["drives"] = {name: drive._asdict() for name, drive in drives.items()}
    return {**files, **script_files("mjcf", blueprint, plan, files)}


def _gentle(tilt: Drive, carried: list[Part], gravity: float) -> Drive:
    """The bed's drive, eased so that the bed's ends do not drop away from under the ladders."""
    edge_speed = tilt.speed * max(abs(part.origin[0]) for part in carried)
    return tilt._replace(ramp=max(tilt.ramp, 2 * edge_speed / (_EDGE_FALL * gravity))) if gravity else tilt


def _resting_at_zero(model: Model) -> Model:
    """A bed leans back at rest. Its angle is counted from there, so that a control of 0 keeps it there."""
    if not model.bed:
        return model
    bed = model.named[model.bed]
    leaning = bed._replace(rpy=to_rpy(starting_pose(bed).rotation))
    return model.with_part(leaning.with_joint(lower=0.0, upper=bed.joint.upper - bed.joint.lower, start=0.0))


def _inertia(part: Part, model: Model) -> float:
    """The inertia of a part and all that it carries, in kg, or in kg m^2 about y."""
    parts = [part._replace(parent=None, origin=ZERO), *model.carried_by([part.name])]
    if part.joint.type == "prismatic":
        return sum(mass_of(member.shapes).kilograms for member in parts)
    return load_about(parts, np.zeros(3)).inertia


def _add_speed_motor(
    actuators: Element, joint: Element, part: Part, drive: Drive, inertia: float, timestep: float
) -> None:
    """A motor whose control is a speed. Its rotor eases its start, and lets it hold that speed firmly."""
    effort = max(drive.effort, 1e-9)
    rotor = max(effort / drive.speed * max(drive.ramp, _FEWEST_STEPS * timestep) - inertia, 0)
    joint.set("armature", numbers(rotor, places=15))
    gain, most = numbers(_BRAKING * (inertia + rotor) / timestep), numbers(-effort, effort)
    SubElement(actuators, "velocity", name=part.name, joint=part.name, kv=gain, forcerange=most)


def _add_motor(
    actuators: Element, joint: Element, part: Part, drive: Drive, inertia: float, timestep: float
) -> None:
    """A servo with the drive's effort. Its own drag sets its top speed, and its rotor eases its start."""
    span, effort = part.joint.upper, max(drive.effort, 1e-9)  # MuJoCo takes no empty range of force
    drag = effort / drive.speed
    # A stop gives way to a part that gets up to speed within one step.
    rotor = max(drag * max(drive.ramp, _FEWEST_STEPS * timestep) - inertia, 0)
    damping = _BRAKING * (inertia + rotor) / timestep
    stiffness = damping / max((drive.ramp or RUN_UP) / 2, _FEWEST_STEPS * timestep)
    # At either end it aims a little beyond the stop, so that the stop, and not its give, places the part.
    beyond = effort / stiffness
    joint.set("damping", numbers(drag, places=15))
    joint.set("armature", numbers(rotor, places=15))
    SubElement(
        actuators,
        "general",
        name=part.name,
        joint=part.name,
        ctrlrange=numbers(0, span),
        forcerange=numbers(-effort, effort),
        biastype="affine",
        gainprm=numbers(stiffness * (1 + 2 * beyond / span)),
        biasprm=numbers(-effort, -stiffness, -damping),
    )
