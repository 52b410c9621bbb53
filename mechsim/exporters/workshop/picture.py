"""An exploded picture with its pieces named, drawn with no display and no engine."""

import io

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.ndimage import distance_transform_edt

from mechsim.exporters.workshop.assembly import Assembly
from mechsim.exporters.workshop.digits import surface
from mechsim.model import Floats

_WIDTH = 1700  # pixels
_TOWARDS_EYE = np.array([-0.42, -0.78, 0.46])
_LIGHT = np.array([-0.25, 0.62, 0.74])  # as the camera sees it
_PAINT = 0.1  # the grey of the digits
_LABELS = 0.16  # of the picture's width, on each side


def exploded(assembly: Assembly) -> bytes:
    """The picture as PNG."""
    pixels, owners = _render(assembly)
    height, width = owners.shape
    drawing = Figure((9, 9 * height / width / (1 + 2 * _LABELS)))
    axes = drawing.add_axes((0, 0, 1, 1), xlim=(-_LABELS * width, (1 + _LABELS) * width), ylim=(height, 0))
    axes.imshow(pixels, aspect="auto")
    axes.set_axis_off()

    # Each piece is named once, where one of its copies shows a broad face near a side of the picture.
    rims = (owners != np.roll(owners, 1, 0)) | (owners != np.roll(owners, 1, 1))
    merit = distance_transform_edt(~rims).clip(0, 16) + np.abs(np.linspace(-4, 4, width))
    names = np.array([*(copy.piece.name for copy in assembly.copies), ""])
    spots = {}
    for name in dict.fromkeys(names[:-1]):
        y, x = np.unravel_index((merit * (names == name)[owners]).argmax(), owners.shape)
        spots[str(name)] = int(x), int(y)
    for left in (True, False):
        named = sorted((y, x, name) for name, (x, y) in spots.items() if (x < width / 2) == left)
        heights = _spaced([y for y, _, _ in named], height / 24, height)
        for (y, x, name), row in zip(named, heights, strict=True):
            axes.plot(x, y, "o", color="black", markersize=2.5)
            line = {"arrowstyle": "-", "linewidth": 0.6, "relpos": (left, 0.5), "shrinkB": 0}
            place = (-0.02 * width, row) if left else (1.02 * width, row)
            axes.annotate(
                name, (x, y), place, ha="right" if left else "left", va="center", size=11, arrowprops=line
            )
    drawing.savefig(file := io.BytesIO(), format="png", dpi=150, bbox_inches="tight", pad_inches=0.03)
    return file.getvalue()


def _spaced(wanted: list[int], gap: float, height: float) -> Floats:
    steps = gap * np.arange(len(wanted))
    spaced: Floats = np.minimum(np.maximum.accumulate(wanted - steps), height - gap * len(wanted)) + steps
    return spaced


def _render(assembly: Assembly) -> tuple[Floats, NDArray[np.int64]]:
    """Colours from 0 to 1, and which copy each pixel shows."""
    back = _TOWARDS_EYE / np.linalg.norm(_TOWARDS_EYE)
    right = np.cross((0, 0, 1), back) / np.hypot(*back[:2])
    camera = np.array([right, np.cross(back, right), back])
    shapes = {piece: surface(piece.solid) for piece in assembly.pieces()}
    seen = [
        (shapes[copy.piece][0] @ matrix[:3, :3].T + matrix[:3, 3] + (0, 0, copy.lift * assembly.sizes.pitch))
        @ camera.T
        for copy, matrix in zip(assembly.copies, assembly.placements(), strict=True)
    ]
    copies, triangles = np.repeat(np.arange(len(seen)), [len(each) for each in seen]), np.vstack(seen)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-12
    triangles = triangles * (1, -1, 1)
    triangles -= triangles.min(axis=(0, 1))
    triangles = triangles * (_WIDTH - 12) / triangles[..., 0].max() + 6

    depths = np.zeros((int(triangles[..., 1].max()) + 6, _WIDTH))
    faces = np.full(depths.shape, -1)
    for face in np.flatnonzero(normals[:, 2] > 1e-6).tolist():
        _paint(triangles[face], face, depths, faces)

    colours = np.array([copy.piece.colour for copy in assembly.copies])[copies] / 255
    colours[np.concatenate([shapes[copy.piece][1] for copy in assembly.copies])] = _PAINT
    pixels = np.vstack([colours * (0.62 + 0.42 * (normals @ _LIGHT).clip(0))[:, None], (1, 1, 1)])[
        faces
    ].clip(0, 1)
    owners, facing = np.append(copies, -1)[faces], np.vstack([normals, (0, 0, 1)])[faces]
    for along in (0, 1):  # an outline wherever the piece, the slope or the depth jumps
        edge = (owners != np.roll(owners, 1, along)) | (np.abs(depths - np.roll(depths, 1, along)) > 12)
        pixels[edge | ((facing * np.roll(facing, 1, along)).sum(axis=2) < 0.75)] *= 0.4
    return pixels, owners


def _paint(corners: Floats, face: int, depths: Floats, faces: NDArray[np.int64]) -> None:
    (left, top), (right, bottom) = np.ceil(corners.min(0)[:2]).astype(int), corners.max(0)[:2].astype(int) + 1
    (ax, ay, az), (bx, by, bz), (cx, cy, cz) = corners.tolist()
    if left >= right or top >= bottom or not (area := (bx - ax) * (cy - ay) - (cx - ax) * (by - ay)):
        return
    x, y = np.arange(left, right) - ax, np.arange(top, bottom)[:, None] - ay
    b, c = (x * (cy - ay) - (cx - ax) * y) / area, ((bx - ax) * y - x * (by - ay)) / area
    depth, window = az + b * (bz - az) + c * (cz - az), np.s_[top:bottom, left:right]
    nearer = (b >= 0) & (c >= 0) & (b + c <= 1) & (depth > depths[window])
    depths[window][nearer], faces[window][nearer] = depth[nearer], face
