"""The primitives that parts are made of."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from mechsim.design.materials import Material
from mechsim.model.plates import pierced_plate
from mechsim.model.rotations import QUARTER_TURN, ZERO, Floats, Vec3

if TYPE_CHECKING:
    import trimesh

Span = tuple[float, float]
Form = Literal["box", "cylinder", "sphere", "pierced", "mesh"]

_LYING_ALONG: dict[str, Vec3] = {"x": (0.0, QUARTER_TURN, 0.0), "y": (QUARTER_TURN, 0.0, 0.0), "z": ZERO}


class Holes(NamedTuple):
    """Round holes through a plate along x, one in the middle of each of `number` equal sections along z."""

    number: int
    diameter: float


@dataclass(frozen=True)
class Surface:
    """Any solid's triangles, shape (triangles, 3, 3). They are made only if it is drawn."""

    key: Hashable  # the same for surfaces that are alike
    triangles: Callable[[], Floats] = field(compare=False)


class Shape(NamedTuple):
    """A primitive in its part's frame. `size` is its bounding box in metres; a cylinder stands along z."""

    form: Form
    size: Vec3
    centre: Vec3
    material: Material
    rpy: Vec3 = ZERO
    collides: bool = False
    solid: bool = True  # False: a contact surface only, with no mass and no look
    holes: Holes | None = None  # of a pierced plate
    fit: str = ""  # names a joint: a shaft or a pin runs in a bore of the shapes that name the same
    surface: Surface | None = None  # of a mesh, about its centre. It is only drawn


def around(middle: float, width: float) -> Span:
    return middle - width / 2, middle + width / 2


def box(x: Span, y: Span, z: Span, material: Material, *, collides: bool = False) -> Shape:
    """The box between two coordinates, in either order, along each axis."""
    size = abs(x[1] - x[0]), abs(y[1] - y[0]), abs(z[1] - z[0])
    centre = sum(x) / 2, sum(y) / 2, sum(z) / 2
    return Shape("box", size, centre, material, collides=collides)


def rod(
    along: Literal["x", "y", "z"], centre: Vec3, diameter: float, length: float, material: Material
) -> Shape:
    return Shape("cylinder", (diameter, diameter, length), centre, material, _LYING_ALONG[along])


def crown(centre: Vec3, diameter: float, material: Material) -> Shape:
    """A crowned tread. It touches at one point, as a sphere does, and engines roll spheres exactly."""
    return Shape("sphere", (diameter, diameter, diameter), centre, material, collides=True, solid=False)


def ball(centre: Vec3, diameter: float, material: Material) -> Shape:
    return crown(centre, diameter, material)._replace(solid=True)


def fitted(fit: str, *shapes: Shape) -> list[Shape]:
    """These shapes as a journal, or as its bearing. Bores are not drawn, so only such shapes may overlap."""
    return [shape._replace(fit=fit) for shape in shapes]


def mesh_of(form: Form, size: Vec3, sections: int = 32, holes: Holes | None = None) -> "trimesh.Trimesh":
    """The primitive as triangles, centred on the origin."""
    import trimesh

    mesh: trimesh.Trimesh
    if form == "box":
        mesh = trimesh.creation.box(size)
    elif form == "cylinder":
        mesh = trimesh.creation.cylinder(size[0] / 2, size[2], sections=sections)
    elif form == "sphere":
        mesh = trimesh.creation.icosphere(2 if sections < 32 else 4, size[0] / 2)
    else:
        assert holes
        mesh = trimesh.Trimesh(*pierced_plate(size, *holes, sections))
    return mesh
