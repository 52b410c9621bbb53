"""The drive train: the crank with its two cams, and the shafts that feed B and the switches."""

import cmath
import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from mechsim.design.materials import ENAMEL, MATERIALS, STEEL
from mechsim.machines.bearings import in_bearings
from mechsim.machines.crank import gears
from mechsim.machines.crank.cams import Cam
from mechsim.machines.crank.layout import REDUCTION, ROLLER, CrankLayout
from mechsim.model import QUARTER_TURN, Joint, Part, Shape, X, Y, around, box, crown, fitted, rod

Points = NDArray[np.complex128]  # as z + ix, so that a point's phase is its angle from +z about y

TEETH = 12  # of each pinion
_FACETS = 120  # flat pieces in which a cam's rim is drawn
_POINTS = 720  # at which its outline is worked out
_TRUE = 0.005  # hundredths of a pitch within which its surface follows that outline
_WIDEST = 120  # radius, likewise, of a circle of that surface: a larger one could reach the other follower
_SPOKES = 6


def crank(lay: CrankLayout) -> Part:
    """The crank, which turns anticlockwise as seen from its handle. Its range serves only culling."""
    u, (x, z), front = lay.unit, lay.crank_axis, lay.beams_y[0] - 24 * lay.unit
    centres, towards = _mesh_line(lay)
    shapes = (
        _shaft(front, lay.gears_y + 8 * u, lay.camshaft),
        box(
            around(0, max(16 * u, lay.camshaft)), around(front, 8 * u), (-lay.handle - 8 * u, 12 * u), ENAMEL
        ),
        rod("y", (0, front - 39 * u, -lay.handle), 18 * u, 70 * u, MATERIALS["beech"]),
        *gears.spur(Y, (0, lay.gears_y, 0), centres / (1 + REDUCTION), TEETH, 12 * u, towards),
    )
    return Part("crank", None, None, shapes, (x, 0, z), Joint("continuous", (0.0, -1.0, 0.0), upper=math.tau))


def cams(lay: CrankLayout, *, touching: bool = True) -> Iterator[Part]:
    """The two cams. Without `touching` they lack their contact surfaces, which take long to find."""
    places = lay.table_cam_y, lay.bar_cam_y
    for kind, cam, y in zip(("table_cam", "bar_cam"), lay.cams, places, strict=True):
        shapes = *_cam_wheel(lay, cam), *(_cam_surface(lay, cam) if touching else ())
        yield Part(kind, None, None, shapes, (0, y, 0), parent="crank")


def lay_shaft(lay: CrankLayout) -> Part:
    """The slow shaft that the crank's pinion turns. It drives the switches' rack and the tray's shaft."""
    u, (x, z), rack_y = lay.unit, lay.lay_shaft, lay.y(-0.44)
    (centres, towards), radius = _mesh_line(lay), lay.pinion_radius(lay.tray_feed)
    teeth = REDUCTION * TEETH
    shapes = (
        _shaft(rack_y, lay.gears_y + 8 * u, 10 * u),
        *gears.spur(Y, (0, rack_y, 0), lay.pinion_radius(lay.switch_feed), TEETH, 8 * u, lay.climb + math.pi),
        *gears.spur(Y, (0, lay.lever_y - radius, 0), radius, TEETH, 8 * u, math.pi / TEETH - QUARTER_TURN),
        *gears.spur(
            Y,
            (0, lay.gears_y, 0),
            centres * teeth / (teeth + TEETH),
            teeth,
            8 * u,
            towards + math.pi + math.pi / teeth,
        ),
    )
    joint = Joint("continuous", Y, gear=("crank", 1 / REDUCTION))
    return in_bearings(lay.design, Part("lay_shaft", None, None, shapes, (x, 0, z), joint), 5 * u)


def tray_shaft(lay: CrankLayout) -> Part:
    """The shaft that feeds the tray. Its pinion is long, so that it stays in mesh as the table moves."""
    u, (x, z), radius = lay.unit, lay.lay_shaft, lay.pinion_radius(lay.tray_feed)
    stroke, end = lay.cams[0].stroke, x - radius - 6 * u
    middle = lay.tray_rack_x - stroke / 2
    shapes = (
        *fitted("train", rod("x", ((middle + end) / 2, 0, 0), 10 * u, end - middle, STEEL)),
        *gears.spur(X, (middle, 0, 0), radius, TEETH, stroke + 10 * u, math.pi),
        *gears.crown_wheel((x - radius, 0, 0), radius, TEETH, QUARTER_TURN),
    )
    joint = Joint("continuous", (-1.0, 0.0, 0.0), gear=("crank", 1 / REDUCTION))
    return in_bearings(lay.design, Part("tray_shaft", None, None, shapes, (0, lay.lever_y, z), joint), 5 * u)


def _mesh_line(lay: CrankLayout) -> tuple[float, float]:
    """The distance from the camshaft to the lay shaft, and its angle from +z."""
    x, z = np.subtract(lay.lay_shaft, lay.crank_axis).tolist()
    return math.hypot(x, z), math.atan2(x, z)


def _shaft(start: float, end: float, diameter: float) -> Shape:
    return rod("y", (0, (start + end) / 2, 0), diameter, end - start, STEEL)._replace(fit="train")


def _path(lay: CrankLayout, cam: Cam, points: int) -> tuple[Points, Points]:
    """Where a follower's middle is on its cam, and the outward normals there. It stands on the -x side."""
    turns = np.arange(points) / points
    travel, speed, _ = cam.lift(turns)
    radius, rising = (travel, speed) if cam.uphill else (cam.stroke - travel, -speed)
    outwards = np.exp(1j * (math.tau * turns - QUARTER_TURN))
    normals = outwards * (lay.cam_base + radius - 1j * rising / math.tau)
    return (lay.cam_base + radius) * outwards, normals / np.abs(normals)


def _cam_wheel(lay: CrankLayout, cam: Cam) -> Iterator[Shape]:
    """A hub, spokes and a rim, which lies a roller's radius inside the follower's path."""
    u, material = lay.unit, MATERIALS[lay.design.ladder.material]
    path, normals = _path(lay, cam, 2 * _FACETS)
    rim, halfway = (path - ROLLER * u * normals).reshape(-1, 2).T
    for start, between, end in zip(rim.tolist(), halfway.tolist(), np.roll(rim, -1).tolist(), strict=True):
        facing = (end - start) / abs(end - start) / 1j
        hollow = max(((start - between) / facing).real, 0)  # where the outline curves in, so does the piece
        middle, size = (start + end) / 2 - (5 * u + hollow) * facing, (abs(end - start), 10 * u, 10 * u)
        yield Shape("box", size, (middle.imag, 0, middle.real), material, (0, cmath.phase(facing), 0))
    yield rod("y", (0, 0, 0), lay.camshaft + 24 * u, 10 * u, material)
    for point in rim[:: _FACETS // _SPOKES].tolist():
        yield gears.spoke(
            Y, (0, 0, 0), cmath.phase(point), (0, abs(point) - 8 * u), (8 * u, 10 * u), material
        )


def _cam_surface(lay: CrankLayout, cam: Cam) -> Iterator[Shape]:
    """The largest circles that fit inside the outline. Flat pieces would kick the follower at each joint."""
    u, material = lay.unit, MATERIALS[lay.design.ladder.material]
    path, normals = _path(lay, cam, _POINTS)
    chords = path[:, None] - path
    depths = np.maximum((chords * normals[:, None].conj()).real, 0)
    radii = np.minimum(((np.abs(chords) ** 2 + 1e-12) / (2 * depths + 1e-15)).min(axis=1), _WIDEST * u)
    centre, reach = 0j, 0.0
    for point, normal, radius in zip(path.tolist(), normals.tolist(), radii.tolist(), strict=True):
        if abs(point - centre) - reach > _TRUE * u:
            centre, reach = point - radius * normal, radius
            yield crown((centre.imag, 0, centre.real), 2 * max(reach - ROLLER * u, u), material)
