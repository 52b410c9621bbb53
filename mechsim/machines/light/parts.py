"""The parts of the light machine."""

from mechsim.design.materials import ALUMINIUM, ENAMEL, MATERIALS, PLYWOOD, STEEL
from mechsim.machines import inputs
from mechsim.machines.bearings import on_slide
from mechsim.machines.light.layout import Layout
from mechsim.model import (
    QUARTER_TURN,
    Holes,
    Joint,
    Part,
    Shape,
    X,
    around,
    box,
    fitted,
    mass_of,
    name_of,
    rod,
)


def wall(lay: Layout, j: int) -> Part:
    """The wall for one column. It is active when it has dropped by one section."""
    height = lay.rows * lay.pitch
    size, holes = (lay.wall_thickness, lay.wall_width, height), Holes(2 * lay.rows, lay.design.light.window)
    plate = Shape(
        "pierced", size, (0, 0, -height / 2), MATERIALS[lay.design.light.material], collides=True, holes=holes
    )
    joint = Joint("prismatic", (0.0, 0.0, -1.0), upper=lay.section)
    part = Part("wall", None, j, (*fitted("shutter", plate),), (lay.x(j), 0, lay.top), joint)
    lying = on_slide(lay.design, part, lay.rows * mass_of(shutter(lay, 0, 0, False).shapes).kilograms)
    # It is lifted by the edge that runs in its guide, so its weight presses both ends of that edge sideways.
    return part.with_joint(bearing=lying.joint.bearing * lay.wall_width / height)


def shutter(lay: Layout, i: int, j: int, bit: bool) -> Part:
    """A disc on an arm: held out sideways at 0°, and hanging over its window at 90°."""
    u, light, arm = lay.unit, lay.design.light, lay.shutter_arm
    material = MATERIALS[light.material]
    shapes = (
        rod("x", (0, -arm, 0), lay.shutter_diameter, 2 * u, material)._replace(collides=True),
        box(around(0, 2 * u), (-arm / 2, 3 * u), around(0, 6 * u), material),
        *fitted("shutter", rod("x", (0, 0, 0), 4 * u, 4 * u, STEEL)),
    )
    pivot = -lay.wall_thickness / 2 - 1.5 * u, 0, lay.z(i) + lay.section + arm - lay.top
    joint = Joint("revolute", X, 0, QUARTER_TURN, light.hold_torque, QUARTER_TURN * bit, detent=light.detent)
    return Part("shutter", i, j, shapes, pivot, joint, name_of("wall", j))


def input_slider(lay: Layout, j: int) -> Part:
    return inputs.slider(lay.unit, j, (lay.x(j), -16 * lay.unit, lay.gantry_z + 8 * lay.unit))


def lamp(lay: Layout, i: int) -> Part:
    return _tube(lay, "lamp", i, lay.lamp_x, -1)


def detector(lay: Layout, i: int) -> Part:
    return _tube(lay, "detector", i, lay.detector_x, 1)


def covered(lamp: Part) -> Part:
    """The lamp with a cap in front of it."""
    across, _, length = lamp.shapes[0].size
    cap = box(
        (length / 8, length / 4), around(0, 1.2 * across), around(0, 1.2 * across), ENAMEL, collides=True
    )
    return lamp._replace(shapes=(*lamp.shapes, cap))


def frame(lay: Layout) -> Part:
    """The board, a gantry that holds the lamps, inputs and detectors, and a guide behind each wall."""
    u, top = lay.unit, lay.gantry_z
    posts = around(lay.lamp_x - 30 * u, 12 * u), around(lay.detector_x + 30 * u, 12 * u)
    behind = lay.wall_width / 2, lay.wall_width / 2 + 6 * u
    shapes = (
        box((posts[0][0] - 20 * u, posts[1][1] + 20 * u), around(0, 140 * u), (-12 * u, 0), PLYWOOD),
        *(box(x, around(0, 30 * u), (0, top), PLYWOOD) for x in posts),
        box((posts[0][0], posts[1][1]), (-20 * u, behind[1]), (top, top + 8 * u), PLYWOOD),
        *(box(around(lay.x(j), 8 * u), behind, (0, top), ALUMINIUM) for j in range(lay.columns)),
    )
    return Part("frame", None, None, shapes)


def _tube(lay: Layout, kind: str, i: int, face: float, side: int) -> Part:
    length = 24 * lay.unit
    shapes = (rod("x", (side * length / 2, 0, 0), lay.design.light.beam + 6 * lay.unit, length, ENAMEL),)
    return Part(kind, i, None, shapes, (face, 0, lay.z(i)))
