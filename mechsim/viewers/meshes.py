"""The parts as triangles, for drawing."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mechsim.design.materials import STEEL
from mechsim.model import Floats, Holes, Model, Shape, rod
from mechsim.model.kinematics import Skeleton
from mechsim.model.rotations import Vec3, from_rpy
from mechsim.model.shapes import Form, mesh_of
from mechsim.viewers.palette import Colour, muted

_SECTIONS = 20


class Mesh(NamedTuple):
    vertices: Floats  # (v, 3) m
    faces: NDArray[np.int64]  # (f, 3)


@lru_cache(maxsize=256)
def meshes_of(shapes: tuple[Shape, ...]) -> dict[Colour, Mesh]:
    """A part's shapes in its own frame, as one mesh for each plain colour."""
    solids = [shape for shape in shapes if shape.solid]
    colours = dict.fromkeys(muted(shape.material) for shape in solids)
    return {c: joined([_placed(shape) for shape in solids if muted(shape.material) == c]) for c in colours}


def joined(meshes: Sequence[Mesh]) -> Mesh:
    offsets = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
    faces = [mesh.faces + offset for mesh, offset in zip(meshes, offsets, strict=True)]
    return Mesh(np.vstack([mesh.vertices for mesh in meshes]), np.vstack(faces))


def arrow_mesh(length: float, thickness: float) -> Mesh:
    """An arrow from the origin along x."""
    from trimesh import creation

    neck = length - 4 * thickness
    outline = [(0, 0), (thickness / 2, 0), (thickness / 2, neck), (1.6 * thickness, neck), (0, length)]
    mesh = creation.revolve(outline, sections=_SECTIONS)
    return Mesh(np.array(mesh.vertices)[:, (2, 0, 1)], np.array(mesh.faces))


def beam_mesh(length: float, width: float) -> Mesh:
    """A rod from the origin along x."""
    return _placed(rod("x", (length / 2, 0, 0), width, length, STEEL))


def bounds(model: Model) -> Floats:
    """The lowest and the highest corner, shape (2, 3), of the machine, whichever way its bed leans."""
    points = _vertices_of(model)
    return np.array([points.min(axis=0), points.max(axis=0)])


def _vertices_of(model: Model) -> Floats:
    """The vertices of every part in the world, shape (n, 3), with the bed leaning each way."""
    skeleton = Skeleton(model)
    leaning = np.array(
        [part.joint.upper if part.name == model.bed else part.joint.start for part in model.parts]
    )
    return np.vstack(
        [
            position + mesh.vertices @ rotation.T
            for joints in ((skeleton.starts, leaning) if model.bed else (leaning,))
            for part, position, rotation in zip(model.parts, *skeleton.poses(joints), strict=True)
            for mesh in meshes_of(part.shapes).values()
        ]
    )


def _placed(shape: Shape) -> Mesh:
    if shape.surface:
        vertices = shape.surface.triangles().reshape(-1, 3)
        faces = np.arange(len(vertices)).reshape(-1, 3)
    else:
        vertices, faces = _primitive(shape.form, shape.size, shape.holes)
    return Mesh(vertices @ from_rpy(shape.rpy).T + shape.centre, faces)


@lru_cache(maxsize=256)
def _primitive(form: Form, size: Vec3, holes: Holes | None) -> Mesh:
    mesh = mesh_of(form, size, _SECTIONS, holes)
    return Mesh(np.array(mesh.vertices), np.array(mesh.faces))
