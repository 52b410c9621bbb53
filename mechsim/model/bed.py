"""A machine on a tilting bed, as seen from that bed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mechsim.model.kinematics import Skeleton
from mechsim.model.mass import mass_of
from mechsim.model.parts import Model, Part
from mechsim.model.rotations import Floats, vec3
from mechsim.model.shapes import rod


class BedLoad(NamedTuple):
    """The mass of some parts, and their moment and inertia about the y axis through a pivot."""

    kilograms: float
    moment: Floats  # (3,) kg m: each mass times its arm, summed
    inertia: float  # kg m^2


def load_about(parts: Sequence[Part], pivot: Floats) -> BedLoad:
    skeleton = Skeleton(parts)
    positions, rotations = skeleton.poses(skeleton.starts)
    weighed = {id(part.shapes): part.shapes for part in parts}  # long parts are many, and alike
    by_id = {key: mass_of(shapes) for key, shapes in weighed.items()}
    masses = [by_id[id(part.shapes)] for part in parts]
    kilograms = np.array([mass.kilograms for mass in masses])
    arms = positions + np.einsum("pij,pj->pi", rotations, [mass.centre for mass in masses]) - pivot
    own = np.einsum("pi,pij,pj->", rotations[:, 1], [mass.inertia for mass in masses], rotations[:, 1])
    inertia = own + kilograms @ (arms[:, 0] ** 2 + arms[:, 2] ** 2)
    return BedLoad(float(kilograms.sum()), kilograms @ arms, float(inertia))


def shifts_of(level: Model) -> dict[str, Floats]:
    """For each assembly that slides on the bed: by how much a metre of travel changes the moment, in kg."""
    return {
        root.name: np.multiply(root.joint.axis, sum(mass_of(p.shapes).kilograms for p in (root, *carried)))
        for root, *carried in level.assemblies().values()
        if root.moves and root.joint.type == "prismatic"
    }


def put_on(bed: Part, part: Part) -> Part:
    """A part that stood on the ground, standing in the same place on the level bed."""
    return (
        part
        if part.parent
        else part._replace(parent=bed.name, origin=vec3(np.subtract(part.origin, bed.origin)))
    )


def levelled(model: Model) -> tuple[Model, BedLoad | None]:
    """The model in its bed's frame, and what the bed carries.

    No engine can hold a large machine as one body. So what the bed carries stands on the ground here,
    and in the bed's place is a balanced flywheel with the inertia of it all. A bed that leans for good
    needs none: it is a slope of the ground.
    """
    bed = model.named[model.bed]
    carried = [
        part._replace(parent=None, origin=vec3(np.add(part.origin, bed.origin)))
        if part.parent == model.bed
        else part
        for part in model.assemblies()[bed.name][1:]
    ]
    if not bed.moves:
        return replace(model, parts=tuple(carried), slope=bed.joint.start), None
    bed_load = load_about(carried, np.array(bed.origin))
    wheel = rod("y", (0, 0, 0), 1, 1, bed.shapes[0].material)
    density = wheel.material.density * bed_load.inertia / mass_of([wheel]).inertia[1, 1]
    wheel = wheel._replace(material=wheel.material._replace(density=float(density)))
    return model.with_parts([bed._replace(shapes=(wheel,)), *carried]), bed_load
