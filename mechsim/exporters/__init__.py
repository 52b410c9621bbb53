"""A machine as files for other programs."""

from collections.abc import Callable, Mapping
from functools import partial

from mechsim.errors import InputError
from mechsim.exporters.folder import check_folder, write_folder
from mechsim.exporters.mjcf import mjcf_files
from mechsim.exporters.plan import script_names
from mechsim.exporters.urdf import urdf_files
from mechsim.machines import Blueprint
from mechsim.machines.ladder.blueprint import LadderBlueprint
from mechsim.matrices import Bits

__all__ = ["FORMATS", "check_folder", "script_names", "write_folder"]

_MOST_CELLS = 128 * 128


def _glb(blueprint: Blueprint, matrix: Bits, b: Bits | None) -> Mapping[str, str | bytes]:
    """The parts to print, put together; of a machine that has none, its simulated shapes."""
    from mechsim.exporters.scenes import simulated
    from mechsim.exporters.workshop.kit import assembled

    _check_size(matrix)
    if type(blueprint) is LadderBlueprint and not blueprint.faults:
        return {"assembly.glb": assembled(blueprint, matrix)}
    return {"assembly.glb": simulated(blueprint.build(matrix, b))}


def _printed(suffix: str, blueprint: Blueprint, matrix: Bits, b: Bits | None) -> Mapping[str, str | bytes]:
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


FORMATS: dict[str, Callable[[Blueprint, Bits, Bits | None], Mapping[str, str | bytes]]] = {
    "urdf": urdf_files,
    "mjcf": mjcf_files,
    "glb": _glb,
    "stl": partial(_printed, "stl"),
    "3mf": partial(_printed, "3mf"),
}
"""For each format, what makes its files from A and perhaps B: their contents by relative path."""
