"""Parts as URDF text."""

import zlib
from collections.abc import Iterable, Sequence
from functools import lru_cache
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from mechsim.model.kinematics import starting_pose
from mechsim.model.mass import mass_of
from mechsim.model.parts import Part
from mechsim.model.rotations import ZERO, to_rpy
from mechsim.model.shapes import Shape, mesh_of

BASE = "base"
WINDOW_SIDES = 48  # a hole of so many sides is within 0.3% of round
_UNLIMITED = "1000000"  # URDF demands effort and velocity limits; drives bring their own


def to_urdf(name: str, parts: Sequence[Part], mass_scale: float = 1.0, *, looks: bool = True) -> str:
    """One robot on a fixed base at the bed's origin.

    URDF has no starting position, so each joint's 0 is moved to where its part starts: any reader
    then shows the machine as built, and a position in the file is the model's less `joint.start`.
    """
    robot = Element("robot", name=name)
    # By name, since a part that is cut into lengths has a material's name with a share of its density.
    materials = {shape.material.name: shape.material for part in parts if looks for shape in part.shapes}
    for material in materials.values():
        SubElement(
            SubElement(robot, "material", name=material.name), "color", rgba=numbers(*material.colour, 1)
        )
    _inertial(SubElement(robot, "link", name=BASE), 0, ZERO, [0] * 6)
    for part in parts:
        _link(robot, part, mass_scale, looks)
        _joint(robot, part)
    indent(robot)  # PyBullet cuts lines longer than 8,192 bytes
    return f'<?xml version="1.0"?>\n{tostring(robot, encoding="unicode")}\n'


def mesh_files(parts: Iterable[Part]) -> dict[str, str]:
    """The files, by name, that must lie beside these parts' URDF."""
    plates = {mesh_name(shape): shape for part in parts for shape in part.shapes if shape.holes}
    return {
        name: str(
            mesh_of(shape.form, shape.size, WINDOW_SIDES, shape.holes).export(file_type="obj", header=None)
        )
        for name, shape in plates.items()
    }


def mesh_name(shape: Shape) -> str:
    return f"plate-{zlib.crc32(numbers(*shape.size, *shape.holes or ()).encode()):08x}.obj"


def _link(robot: Element, part: Part, mass_scale: float, looks: bool) -> None:
    link = SubElement(robot, "link", name=part.name)
    mass = mass_of(part.shapes, mass_scale)
    # A flywheel counts as a thin disc of no weight. On a slide it is mass, whose weight must be undone.
    sliding = part.joint.flywheel * (part.joint.type == "prismatic")
    disc = (part.joint.flywheel - sliding) * (np.eye(3) + np.outer(part.joint.axis, part.joint.axis)) / 2
    moments = (mass.inertia + disc)[(0, 0, 0, 1, 1, 2), (0, 1, 2, 1, 2, 2)]
    _inertial(link, mass.kilograms + sliding, mass.centre, moments)
    for shape in part.shapes:
        if shape.solid and looks:
            SubElement(_shape(link, "visual", shape), "material", name=shape.material.name)
        if shape.collides:
            _shape(link, "collision", shape)


def _inertial(link: Element, kilograms: float, centre: Iterable[float], moments: Iterable[float]) -> None:
    inertial = SubElement(link, "inertial")
    SubElement(inertial, "origin", xyz=numbers(*centre))
    SubElement(inertial, "mass", value=numbers(kilograms))
    keys = "ixx", "ixy", "ixz", "iyy", "iyz", "izz"
    SubElement(inertial, "inertia", {k: numbers(v, places=15) for k, v in zip(keys, moments, strict=True)})


def _shape(link: Element, tag: str, shape: Shape) -> Element:
    element = SubElement(link, tag)
    SubElement(element, "origin", xyz=numbers(*shape.centre), rpy=numbers(*shape.rpy))
    if shape.holes:
        SubElement(SubElement(element, "geometry"), "mesh", filename=mesh_name(shape))
        if tag == "collision":
            element.set("concave", "yes")  # or PyBullet fills the holes in
        return element
    radius = numbers(shape.size[0] / 2)
    attributes = {
        "box": {"size": numbers(*shape.size)},
        "cylinder": {"radius": radius, "length": numbers(shape.size[2])},
        "sphere": {"radius": radius},
    }
    SubElement(SubElement(element, "geometry"), shape.form, attributes[shape.form])
    return element


def _joint(robot: Element, part: Part) -> None:
    joint, pose = part.joint, starting_pose(part)
    element = SubElement(
        robot, "joint", name=f"{part.name}_joint", type=joint.type if part.moves else "fixed"
    )
    SubElement(element, "parent", link=part.parent or BASE)
    SubElement(element, "child", link=part.name)
    SubElement(element, "origin", xyz=numbers(*pose.position), rpy=numbers(*to_rpy(pose.rotation)))
    if not part.moves:
        return
    SubElement(element, "axis", xyz=numbers(*joint.axis))
    SubElement(element, "dynamics", damping="0", friction=numbers(joint.friction))
    if joint.gear:
        SubElement(
            element, "mimic", joint=f"{joint.gear[0]}_joint", multiplier=numbers(joint.gear[1], places=12)
        )
    if joint.type != "continuous":
        lower, upper = numbers(joint.lower - joint.start), numbers(joint.upper - joint.start)
        SubElement(element, "limit", lower=lower, upper=upper, effort=_UNLIMITED, velocity=_UNLIMITED)


@lru_cache(maxsize=4096)
def numbers(*values: float, places: int = 9) -> str:
    # Rounding, and adding 0 to turn -0 into 0, make the text the same on every platform.
    return " ".join(f"{round(float(value), places) + 0.0:.10g}" for value in values)
