"""A machine as files for other programs."""

from collections.abc import Mapping

from mechsim.exporters.folder import check_folder, write_folder
from mechsim.machines import Blueprint
from mechsim.matrices import Bits
from mechsim.model import BED
from mechsim.model.bed import levelled
from mechsim.model.mjcf import to_mjcf
from mechsim.model.urdf import mesh_files, to_urdf

__all__ = ["FORMATS", "check_folder", "write_folder"]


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


FORMATS = {"urdf": _urdf, "mjcf": _mjcf}
"""For each format, what makes its files: their contents by relative path."""
