"""A machine as files for other programs."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial

from mechsim.errors import InputError
from mechsim.exporters.folder import check_folder, write_folder
from mechsim.exporters.mjcf import mjcf_files
from mechsim.exporters.plan import script_names
from mechsim.exporters.urdf import urdf_files
from mechsim.machines import Blueprint, kind_of
from mechsim.machines.ladder.blueprint import LadderBlueprint
from mechsim.matrices import Bits
from mechsim.running.options import Options

__all__ = ["FORMATS", "check_folder", "exported", "script_names", "write_folder"]

_MOST_CELLS = 128 * 128


def exported(options: Options, form: str) -> Options:
    """The options of the machine that a format holds: for parts to print, those of its kit."""
    if options.parts == "elastic":
        raise InputError("an export has rigid parts or printed pieces, and none that bend")
    if form == "urdf" and options.parts == "printed":
        raise InputError("URDF has neither loose pieces nor springs; use --format mjcf for printed pieces")
    if form not in ("stl", "3mf"):
        return options
    if options.machine != LadderBlueprint.name or options.faults:
        raise InputError(
            "parts to print exist for the ladder machine without faults; --format glb shows any machine"
        )
    return options.overlaid(parts="printed")


def _mjcf(blueprint: Blueprint, matrix: Bits, b: Bits | None) -> Mapping[str, str | bytes]:
    if not blueprint.is_kit:
        return mjcf_files(blueprint, matrix, b)
    from mechsim.exporters.workshop.kit import loose_files

    _check_size(matrix)
    return loose_files(blueprint, matrix)


def _glb(blueprint: Blueprint, matrix: Bits, b: Bits | None) -> Mapping[str, str | bytes]:
    """The pieces to print, put together; of a machine that has none, its simulated shapes."""
    from mechsim.exporters.scenes import simulated
    from mechsim.exporters.workshop.kit import assembled

    _check_size(matrix)
    if blueprint.is_kit:
        return {"assembly.glb": assembled(blueprint, matrix)}
    if type(blueprint) is LadderBlueprint and not blueprint.faults:
        with suppress(InputError):  # the design leaves no room for a kit
            kit = kind_of(blueprint.name, "printed")(blueprint.design, blueprint.shape)
            return {"assembly.glb": assembled(kit, matrix)}
    return {"assembly.glb": simulated(blueprint.build(matrix, b))}


def _printed(suffix: str, blueprint: Blueprint, matrix: Bits, b: Bits | None) -> Mapping[str, str | bytes]:
    from mechsim.exporters.workshop.kit import kit_files

    _check_size(matrix)
    return kit_files(blueprint, matrix, suffix)


def _check_size(matrix: Bits) -> None:
    if matrix.size > _MOST_CELLS:
        raise InputError(f"A has {matrix.size:,} cells, and an export of meshes holds {_MOST_CELLS:,}")


FORMATS: dict[str, Callable[[Blueprint, Bits, Bits | None], Mapping[str, str | bytes]]] = {
    "urdf": urdf_files,
    "mjcf": _mjcf,
    "glb": _glb,
    "stl": partial(_printed, "stl"),
    "3mf": partial(_printed, "3mf"),
}
"""For each format, what makes its files from A and perhaps B: their contents by relative path."""
