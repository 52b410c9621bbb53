"""A machine as files for other programs."""

from collections.abc import Callable, Mapping
from functools import partial

from mechsim.errors import InputError
from mechsim.exporters.folder import check_folder, write_folder
from mechsim.machines import Blueprint
from mechsim.machines.ladder.blueprint import LadderBlueprint
from mechsim.matrices import Bits
from mechsim.model import BED
from mechsim.model.bed import levelled
from mechsim.model.mjcf import to_mjcf
from mechsim.model.urdf import mesh_files, to_urdf

__all__ = ["FORMATS", "check_folder", "write_folder"]

_MOST_CELLS = 128 * 128


def _urdf(blueprint: Blueprint, matrix: Bits) -> Mapping[str, str | bytes]:
    """The whole machine for viewers, and each assembly alone, as an engine with a limit on joints needs."""
    model = blueprint.build(matrix)
    files = {"machine.urdf": to_urdf(f"{blueprint.name}_machine", model.parts, model.mass_scale)}
    for name, parts in (levelled(model)[0] if BED in model.named else model).assemblies().items():
        files[f"assemblies/{name}.urdf"] = to_urdf(name, parts, model.mass_scale)
    for name, text in mesh_files(model.parts).items():
        files[name] = files[f"assemblies/{name}"] = text
    return files


def _mjcf(blueprint: Blueprint, matrix: Bits) -> Mapping[str, str | bytes]:
    model = blueprint.build(matrix)
    return {"machine.xml": to_mjcf(f"{blueprint.name}_machine", model), **mesh_files(model.parts)}


def _glb(blueprint: Blueprint, matrix: Bits) -> Mapping[str, str | bytes]:
    """The parts to print, put together; of a machine that has none, its simulated shapes."""
    from mechsim.exporters.scenes import simulated
    from mechsim.exporters.workshop.kit import assembled

    _check_size(matrix)
    if type(blueprint) is LadderBlueprint and not blueprint.faults:
        return {"assembly.glb": assembled(blueprint, matrix)}
    return {"assembly.glb": simulated(blueprint.build(matrix))}


def _printed(suffix: str, blueprint: Blueprint, matrix: Bits) -> Mapping[str, str | bytes]:
    from mechsim.exporters.workshop.kit import kit

    if type(blueprint) is not LadderBlueprint or blueprint.faults:
        raise InputError(
            "parts to print exist for the ladder machine without faults; --format glb shows any machine"
        )
    _check_size(matrix)
    return kit(blueprint, matrix, suffix)


def _check_size(matrix: Bits) -> None:
    if matrix.size > _MOST_CELLS:
        raise InputError(f"A has {matrix.size:,} cells, and an export of meshes holds {_MOST_CELLS:,}")


FORMATS: dict[str, Callable[[Blueprint, Bits], Mapping[str, str | bytes]]] = {
    "urdf": _urdf,
    "mjcf": _mjcf,
    "glb": _glb,
    "stl": partial(_printed, "stl"),
    "3mf": partial(_printed, "3mf"),
}
"""For each format, what makes its files: their contents by relative path."""
