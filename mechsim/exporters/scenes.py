"""Coloured scenes as GLB."""

from collections import Counter
from collections.abc import Iterable, Mapping

import numpy as np
import trimesh
from trimesh.visual.material import PBRMaterial

from mechsim.model import Floats, Model, Shape
from mechsim.model.kinematics import Skeleton
from mechsim.model.rotations import from_rpy
from mechsim.model.shapes import mesh_of

Colour = tuple[int, int, int]

_Y_UP = np.array([(1, 0, 0, 0), (0, 0, 1, 0), (0, -1, 0, 0), (0, 0, 0, 1)])  # as glTF has it


def glb(meshes: Mapping[str, tuple[trimesh.Trimesh, Colour]], copies: Iterable[tuple[str, Floats]]) -> bytes:
    """Meshes in metres, and for each copy a mesh's name and a 4×4 placement, with z up."""
    scene = trimesh.Scene()
    for name, (mesh, colour) in meshes.items():
        linear = [*(np.divide(colour, 255) ** 2.2), 1.0]
        mesh.visual = trimesh.visual.TextureVisuals(
            material=PBRMaterial(name, baseColorFactor=linear, metallicFactor=0.0, roughnessFactor=0.6)
        )
        scene.geometry[name] = mesh
    counts: Counter[str] = Counter()
    for name, placement in copies:
        scene.graph.update(f"{name}_{counts[name]}", matrix=_Y_UP @ placement, geometry=name)
        counts[name] += 1
    data = scene.export(file_type="glb", include_normals=False)  # without them, viewers shade each face flat
    assert isinstance(data, bytes)
    return data


def simulated(model: Model) -> bytes:
    """The machine in the shapes that it is simulated with."""
    skeleton = Skeleton(model)
    names: dict[tuple[str, Shape], str] = {}
    copies = []
    for part, position, rotation in zip(model.parts, *skeleton.poses(skeleton.starts), strict=True):
        for shape in filter(lambda shape: shape.solid, part.shapes):
            placement = np.eye(4)
            placement[:3, :3], placement[:3, 3] = (
                rotation @ from_rpy(shape.rpy),
                position + rotation @ shape.centre,
            )
            alike = part.kind, shape._replace(centre=(0, 0, 0))
            copies.append((names.setdefault(alike, f"{part.kind}-{len(names)}"), placement))
    meshes = {
        name: (mesh_of(shape.form, shape.size, 24, shape.holes), _colour(shape))
        for (_, shape), name in names.items()
    }
    return glb(meshes, copies)


def _colour(shape: Shape) -> Colour:
    red, green, blue = (round(255 * channel) for channel in shape.material.colour)
    return red, green, blue
