"""Solids as a picture with their names, drawn with no display and no engine."""

import io
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from manifold3d import Manifold
from matplotlib.figure import Figure
from numpy.typing import NDArray
from PIL import Image
from scipy.ndimage import distance_transform_edt

from mechsim.model import Floats, Vec3
from mechsim.model.digits import surface
from mechsim.model.pieces import Colour

FRONT: Vec3 = (-0.36, -0.70, 0.62)  # from what is drawn towards the eye
ABOVE: Vec3 = (0.0, -0.42, 0.91)

_WIDTH, _TALLEST = 1300, 1100  # pixels, as it is rendered
_LIGHT = np.array([-0.25, 0.62, 0.74])  # as the camera sees it
_PAINT = 0.1  # the grey of the digits
_LABELS = 0.2  # of the picture's width, on each side


class Drawn(NamedTuple):
    solid: Manifold
    placement: Floats  # (4, 4)
    colour: Colour
    label: str = ""


def picture(things: Sequence[Drawn], eye: Vec3 = FRONT) -> bytes:
    """As PNG."""
    pixels, owners = _render(things, eye)
    height, width = owners.shape
    room = max(width, 0.8 * _WIDTH) * _LABELS
    drawing = Figure((8, 8 * height / (width + 2 * room)))
    axes = drawing.add_axes((0, 0, 1, 1), xlim=(-room, width + room), ylim=(height, 0))
    axes.imshow(pixels, aspect="auto")
    axes.set_axis_off()

    # Each label is given once, where one of its things shows a broad face near a side of the picture.
    rims = (owners != np.roll(owners, 1, 0)) | (owners != np.roll(owners, 1, 1))
    merit = distance_transform_edt(~rims).clip(0, 12) + np.abs(np.linspace(-6, 6, width))
    labels, spots = np.array([*(thing.label for thing in things), ""]), {}
    for label in filter(None, dict.fromkeys(labels.tolist())):
        if (merits := merit * (labels == label)[owners]).any():
            y, x = np.unravel_index(merits.argmax(), owners.shape)
            spots[label] = int(x), int(y)
    for left in (True, False):
        named = sorted((y, x, label) for label, (x, y) in spots.items() if (x < width / 2) == left)
        heights = _spaced([y for y, _, _ in named], _WIDTH / 20, height)
        for (y, x, label), row in zip(named, heights, strict=True):
            axes.plot(x, y, "o", color="black", markersize=3)
            line = {"arrowstyle": "-", "linewidth": 0.7, "relpos": (left, 0.5), "shrinkB": 0}
            place = (-0.02 * width, row) if left else (1.02 * width, row)
            axes.annotate(
                label, (x, y), place, ha="right" if left else "left", va="center", size=13, arrowprops=line
            )
    drawing.savefig(drawn := io.BytesIO(), format="png", dpi=140, bbox_inches="tight", pad_inches=0.03)
    Image.open(drawn).convert("RGB").quantize(dither=Image.Dither.NONE).save(file := io.BytesIO(), "png")
    return file.getvalue()


def _spaced(wanted: list[int], gap: float, height: float) -> Floats:
    steps = gap * np.arange(len(wanted))
    spaced: Floats = np.minimum(np.maximum.accumulate(wanted - steps), height - gap * len(wanted)) + steps
    return spaced


def _render(things: Sequence[Drawn], eye: Vec3) -> tuple[Floats, NDArray[np.int64]]:
    """Colours from 0 to 1, and which thing each pixel shows."""
    back = np.divide(eye, np.linalg.norm(eye))
    right = np.cross((0, 0, 1), back) / np.hypot(*back[:2])
    camera = np.array([right, np.cross(back, right), back])
    surfaces = {id(thing.solid): thing.solid for thing in things}
    shapes = {key: surface(solid) for key, solid in surfaces.items()}
    seen = [(shapes[id(solid)][0] @ at[:3, :3].T + at[:3, 3]) @ camera.T for solid, at, *_ in things]
    owner, triangles = np.repeat(np.arange(len(seen)), [len(each) for each in seen]), np.vstack(seen)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-12
    triangles = triangles * (1, -1, 1)
    triangles -= triangles.min(axis=(0, 1))
    triangles = triangles / (triangles[..., :2].max(axis=(0, 1)) / (_WIDTH, _TALLEST)).max() + 6

    depths = np.zeros(triangles.max(axis=(0, 1))[1::-1].astype(int) + 6)
    faces = np.full(depths.shape, -1)
    for face in np.flatnonzero(normals[:, 2] > 1e-6).tolist():
        _paint(triangles[face], face, depths, faces)

    colours = np.array([thing.colour for thing in things])[owner] / 255
    colours[np.concatenate([shapes[id(thing.solid)][1] for thing in things])] = _PAINT
    shaded = colours * (0.62 + 0.42 * (normals @ _LIGHT).clip(0))[:, None]
    pixels = np.vstack([shaded, (1, 1, 1)]).clip(0, 1).astype(np.float32)[faces]
    owners, facing = np.append(owner, -1)[faces], np.vstack([normals, (0, 0, 1)]).astype(np.float32)[faces]
    for along in (0, 1):  # an outline wherever the piece, the slope or the depth jumps
        edge = (owners != np.roll(owners, 1, along)) | (np.abs(depths - np.roll(depths, 1, along)) > 12)
        pixels[edge | (np.einsum("yxi,yxi->yx", facing, np.roll(facing, 1, along)) < 0.75)] *= 0.4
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
