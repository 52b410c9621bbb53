"""Everything that a maker needs, as files."""

import numpy as np
import trimesh

from mechsim.errors import InputError
from mechsim.exporters.scenes import glb
from mechsim.exporters.workshop import papers
from mechsim.exporters.workshop.assembly import Assembly
from mechsim.exporters.workshop.sizes import MM
from mechsim.exporters.workshop.solids import mesh
from mechsim.machines.ladder.blueprint import LadderBlueprint
from mechsim.matrices import Bits

_PICTURED = np.array([[1, 0], [1, 1]], dtype=bool)
_ADVICE = "its fittings need more room than this design leaves; start from --design desktop, or a larger one"


def kit(blueprint: LadderBlueprint, matrix: Bits, suffix: str) -> dict[str, str | bytes]:
    small, assembly = _sample(blueprint), Assembly(blueprint, matrix)
    parts = {
        f"parts/{piece.name}.{suffix}": _written(piece.name, mesh(piece.on_the_bed()), suffix)
        for piece in assembly.pieces()
        if not piece.bought
    }
    return {
        "assembly-guide.html": papers.guide(assembly, small),
        "bill-of-materials.csv": papers.bill(assembly, suffix),
        "drilling.csv": papers.drilling(assembly),
        "assembly.glb": _assembled(assembly),
        **parts,
    }


def assembled(blueprint: LadderBlueprint, matrix: Bits) -> bytes:
    _sample(blueprint)
    return _assembled(Assembly(blueprint, matrix))


def _sample(blueprint: LadderBlueprint) -> Assembly:
    """A small machine of this design. If its pieces fall apart or collide, so would those of any size."""
    small = Assembly(LadderBlueprint(blueprint.design, (2, 2)), _PICTURED)
    for piece in small.pieces():
        if len(piece.solid.decompose()) != 1:
            raise InputError(f"the {piece.name} cannot be made in one piece: {_ADVICE}")
    for one, other, _ in small.overlaps():
        raise InputError(f"the {one.piece.name} and the {other.piece.name} would overlap: {_ADVICE}")
    return small


def _assembled(assembly: Assembly) -> bytes:
    meshes = {
        piece.name: (mesh(piece.solid).apply_scale(1 / MM), piece.colour) for piece in assembly.pieces()
    }
    placements = assembly.placements()
    placements[:, :3, 3] /= MM
    return glb(meshes, zip((copy.piece.name for copy in assembly.copies), placements, strict=True))


def _written(name: str, solid: trimesh.Trimesh, suffix: str) -> bytes:
    solid.units = "millimeter"
    solid.metadata["name"] = name
    data = solid.export(file_type=suffix)
    assert isinstance(data, bytes)
    return data
