"""Everything that a maker needs, as files. All of it is written from the pieces that are simulated."""

import csv
import io
from collections.abc import Sequence
from importlib.resources import files

import numpy as np

from mechsim.errors import InputError
from mechsim.exporters.scenes import glb
from mechsim.exporters.workshop.gauge import gauge_pieces
from mechsim.exporters.workshop.guide import guide
from mechsim.exporters.workshop.order import obstacles
from mechsim.exporters.workshop.printing import Print, mesh_of, prints_of
from mechsim.exporters.workshop.three_mf import three_mf
from mechsim.machines import Blueprint
from mechsim.machines.ladder.printed.blueprint import PrintedBlueprint
from mechsim.matrices import Bits
from mechsim.model.convex import MM
from mechsim.model.loose import loose_mjcf
from mechsim.model.pieces import Kit

_HEADING = "part", "count", "source", "material", "size", "mass_each_g", "mass_total_g", "file", "has"
_TRIED = 4  # rows and columns: what fits together so far does so at any size
_ADVICE = "its fittings need more room than this design leaves; start from --design desktop, or a larger one"


def kit_files(blueprint: Blueprint, matrix: Bits, suffix: str) -> dict[str, str | bytes]:
    printed = _that_fits_together(blueprint)
    kit, bed = printed.holding(matrix), blueprint.design.kit.bed * MM
    tests, prints = list(prints_of(gauge_pieces(), bed)), list(prints_of(kit.counts(), bed))
    return {
        "assembly-guide.html": guide(printed, matrix, tests, prints, suffix),
        "bill-of-materials.csv": _bill(kit, [*prints, *tests], suffix),
        "assembly.glb": _scene(kit),
        **{f"parts/{one.name}.{suffix}": _written(one, suffix) for one in (*prints, *tests)},
    }


def assembled(blueprint: Blueprint, matrix: Bits) -> bytes:
    return _scene(_that_fits_together(blueprint).holding(matrix))


def loose_files(blueprint: Blueprint, matrix: Bits) -> dict[str, str | bytes]:
    kit = _that_fits_together(blueprint).holding(matrix)
    return {
        "machine.xml": loose_mjcf("ladder_kit", kit, blueprint.design.physics),
        "README-mjcf.md": files(__package__).joinpath("loose.md").read_text(encoding="utf-8"),
    }


def _that_fits_together(blueprint: Blueprint) -> PrintedBlueprint:
    assert isinstance(blueprint, PrintedBlueprint)
    small = PrintedBlueprint(blueprint.design, tuple(min(side, _TRIED) for side in blueprint.shape)).kit
    for piece in small.counts():
        if len(piece.solid.decompose()) != 1:
            raise InputError(f"the {piece.name} cannot be made in one piece: {_ADVICE}")
    for moved, met, after in obstacles(small):
        trouble = f"cannot be put in past the {met}" if after else f"and the {met} would overlap"
        raise InputError(f"the {moved} {trouble}: {_ADVICE}")
    return blueprint


def _bill(kit: Kit, prints: Sequence[Print], suffix: str) -> str:
    bought = (Print(p.name, p, copies, p.solid) for p, copies in kit.counts().items() if p.standard)
    holds = {copy.piece: copy.hold for copy in kit.copies if copy.held == "pivot"}
    table = csv.writer(text := io.StringIO(), lineterminator="\n")
    table.writerow(_HEADING)
    for one in (*prints, *bought):
        piece, grams = one.piece, one.grams
        size = piece.standard or " x ".join(f"{side:.1f}" for side in one.extent) + " mm"
        source, file = ("bought", "") if piece.standard else ("printed", f"parts/{one.name}.{suffix}")
        has = f"a screwed pivot that holds {holds[piece] * MM:g} N mm" if piece in holds else ""
        if piece.leaves:
            has = f"leaf springs of {piece.leaves[0].stiffness(piece.material):.2f} N/mm"
        masses = f"{grams:.2f}", f"{one.copies * grams:.1f}"
        table.writerow((one.name, one.copies, source, piece.material.name, size, *masses, file, has))
    return text.getvalue().replace("×", "x")  # a spreadsheet would misread UTF-8


def _scene(kit: Kit) -> bytes:
    meshes = {piece.name: (mesh_of(piece.solid).apply_scale(1 / MM), piece.colour) for piece in kit.counts()}
    placements = np.array(list(kit.placements.values()))
    placements[:, :3, 3] /= MM
    return glb(meshes, zip((copy.piece.name for copy in kit.copies), placements, strict=True))


def _written(one: Print, suffix: str) -> bytes:
    mesh = mesh_of(one.on_the_bed())
    data = three_mf(one.name, mesh) if suffix == "3mf" else mesh.export(file_type=suffix)
    assert isinstance(data, bytes)
    return data
