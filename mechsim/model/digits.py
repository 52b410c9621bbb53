"""Numbers to cut into a face. They are cut, not raised, so that they take no room from what moves."""

from functools import cache
from pathlib import Path

import matplotlib
import numpy as np
from manifold3d import CrossSection, Manifold
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath
from numpy.typing import NDArray

from mechsim.model.convex import united
from mechsim.model.rotations import Floats

DEPTH = 0.6  # mm, three usual layers
ADVANCE = 0.95  # from one digit to the next, in heights


def number(value: int, height: float) -> Manifold:
    """What to take from the face z = 0, about the origin. It reads along +x, with its top towards +y."""
    text = str(value)
    digits = (
        _digit(int(digit)).translate((ADVANCE * (n - (len(text) - 1) / 2), 0, 0))
        for n, digit in enumerate(text)
    )
    return united(digits).scale((height, height, 1))


def surface(solid: Manifold) -> tuple[Floats, NDArray[np.bool_]]:
    """The corners of its triangles, and which triangles a digit has cut."""
    mesh = solid.to_mesh64()
    cut = np.isin(mesh.run_original_id, [_digit(digit).original_id() for digit in range(10)])
    corners = np.array(mesh.vert_properties)[np.array(mesh.tri_verts), :3]
    return corners, np.repeat(cut, np.diff(mesh.run_index).astype(int) // 3)


@cache
def _digit(digit: int) -> Manifold:
    """A digit of height 1. It is bold, so that a stroke at 6 mm is wider than two lines of a usual nozzle."""
    font = FontProperties(fname=Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans-Bold.ttf"))
    polygons = TextPath((0, 0), str(digit), size=100, prop=font).to_polygons()
    # TrueType draws an outline clockwise, and manifold3d fills what runs the other way.
    outline = CrossSection([np.array(polygon)[::-1].copy() for polygon in polygons]).simplify(0.3)
    left, bottom, right, top = outline.bounds()
    outline = outline.translate((-(left + right) / 2, -(bottom + top) / 2)).scale((1 / (top - bottom),) * 2)
    return outline.extrude(2 * DEPTH).translate((0, 0, -DEPTH)).as_original()
