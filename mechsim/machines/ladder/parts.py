"""The moving parts of the ladder machine."""

from collections.abc import Iterable, Iterator

from mechsim.design.materials import BRASS, ENAMEL, MATERIALS, STEEL
from mechsim.machines import inputs
from mechsim.machines.bearings import friction_under, in_bearings, on_slide
from mechsim.machines.ladder.layout import Layout
from mechsim.model import (
    QUARTER_TURN,
    Joint,
    Part,
    Shape,
    X,
    Y,
    Z,
    around,
    box,
    crown,
    fitted,
    mass_of,
    name_of,
    rod,
)

PIN_PLAY = 5  # hundredths of a pitch that a ladder's pin can ride up or down in its slot


def _weighed(lay: Layout, kind: str, shapes: tuple[Shape, ...]) -> tuple[Shape, ...]:
    """If the design asks, so much denser or lighter that they weigh what the kit's piece does."""
    if not lay.design.kit.sets_masses:
        return shapes
    from mechsim.machines.ladder.printed.masses import kilograms  # its solids are slow to import

    scale = kilograms(lay, kind) / mass_of(shapes).kilograms
    return tuple(x._replace(material=x.material._replace(density=x.material.density * scale)) for x in shapes)


def axis(lay: Layout, j: int) -> Part:
    """A square shaft with a stop lever and a handwheel. At 90° it is active.

    It has a round collar for each saddle, and last among its shapes a lug for each further stop.
    """
    u, thickness = lay.unit, lay.design.axis.thickness
    material, square = MATERIALS[lay.design.axis.material], around(0, thickness)
    saddles = [lay.support_y(i, stop=False) for i in lay.saddle_rows]
    lug = -lay.side * thickness / 2, -lay.side * (0.75 * thickness + 8 * u)
    shapes = (
        *fitted(
            "axis",
            box(square, (lay.foot_y + 5 * u, lay.head_y - 5 * u), square, material, collides=True),
            rod("y", (0, lay.foot_y - u, 0), lay.journal, 12 * u, material),
            rod("y", (0, lay.head_y + 10 * u, 0), lay.journal, 30 * u, material),
            *(rod("y", (0, (y + to) / 2, 0), lay.collar, to - y, material) for y, to in saddles),
        ),
        box(
            (-lay.side * 4 * u, lay.side * 26 * u),
            around(lay.head_y + 9 * u, 5 * u),
            around(0, 8 * u),
            material,
        ),
        rod("y", (0, lay.head_y + 20 * u, 0), 40 * u, 8 * u, material),
        *(box(lug, lay.support_y(i, stop=True), square, material) for i in lay.stop_rows),
    )
    joint = Joint("revolute", (0.0, lay.side, 0.0), upper=QUARTER_TURN)
    part = Part("axis", None, j, _weighed(lay, "axis", shapes), (lay.x(j), 0, lay.axis_z), joint)
    return carrying_segments(lay, part)


def carrying_segments(lay: Layout, axis: Part, carried: float = 0.0) -> Part:
    """An axis in its bearings, with the weight of its segments and of `carried` kilograms more.

    Each saddle bears as much as the two ends do together.
    """
    saddles, each = len(lay.saddle_rows), mass_of(segment(lay, 0, 0, False).shapes).kilograms
    diameter = (lay.journal + saddles * lay.collar) / (1 + saddles)
    return in_bearings(lay.design, axis, diameter / 2, lay.rows * each + carried)


def segment(lay: Layout, i: int, j: int, bit: bool) -> Part:
    """A flat bar pinned on top of the shaft: folded along it at 0°, standing out at 90°."""
    d = lay.design.segment
    height = lay.design.axis.thickness / 2, lay.segment_top
    shapes = (
        box(around(0, d.width), (-d.width / 2, d.length), height, MATERIALS[d.material], collides=True),
        rod("z", (0, 0, lay.segment_top + lay.unit / 2), 0.6 * d.width, lay.unit, STEEL),
    )
    pin = 0.0, 0.0, -lay.side
    joint = Joint("revolute", pin, 0, QUARTER_TURN, d.hold_torque, QUARTER_TURN * bit, detent=d.detent)
    hinge = 0, lay.y(i) + lay.hinge_offset, 0
    return Part("segment", i, j, _weighed(lay, "segment", shapes), hinge, joint, name_of("axis", j))


def segments(lay: Layout, j: int, bits: Iterable[bool]) -> Iterator[Part]:
    """The segments of one axis. They share their shapes, which keeps a large model small."""
    folded, standing = (segment(lay, 0, j, bit) for bit in (False, True))
    for i, bit in enumerate(bits):
        yield (standing if bit else folded)._replace(row=i, origin=(0, lay.y(i) + lay.hinge_offset, 0))


def input_slider(lay: Layout, j: int) -> Part:
    return inputs.slider(lay.unit, j, (lay.x(j), lay.input_y, lay.axis_z))


def ladder(lay: Layout, i: int) -> list[Part]:
    """The pusher slides along x. Its pin rides in an upright slot, so only the wheels carry the ladder."""
    u, d = lay.unit, lay.design.ladder
    across, floor = around(0, min(14 * u, 0.9 * d.width)), -10 * u
    cheek, top = lay.axle / 2 + 1.6 * u, min(10 * u, lay.design.axis.drop)
    pusher_shapes = (
        box((-14 * u, 4 * u), across, (3 * u - lay.ladder_z, floor), ENAMEL),
        *(box(around(x, 3 * u), across, (floor, top), ENAMEL) for x in (-cheek, cheek)),
    )
    pusher = Part(
        "pusher",
        i,
        None,
        pusher_shapes,
        (lay.tail_x, lay.y(i), lay.ladder_z),
        Joint("prismatic", X, 0, lay.stroke),
        alias="ladder",  # they move as one
    )
    pin_shapes = (rod("y", (0, 0, 0), lay.axle, d.width, STEEL),)
    frame_shapes, wheels = _weighed(lay, "ladder", _ladder_shapes(lay)), _wheel_shapes(lay)
    rolling = mass_of((*pin_shapes, *frame_shapes)).kilograms + len(lay.axles) * mass_of(wheels).kilograms
    resistance = d.rolling_resistance * lay.design.physics.gravity * rolling
    # While the ladder rolls, that resistance presses the pin against the side of its slot.
    rubbing = friction_under(lay.design, d.rolling_resistance * rolling)
    slot = Joint("prismatic", Z, -PIN_PLAY * u, PIN_PLAY * u, bearing=rubbing)
    pin = Part("pin", i, None, pin_shapes, joint=slot, parent=pusher.name)
    pivot = Joint("continuous", Y, bearing=rubbing * lay.axle / 2)
    frame = Part("ladder", i, None, frame_shapes, joint=pivot, parent=pin.name)
    bearing = Joint("continuous", Y, bearing=resistance / len(lay.axles) * d.wheel_radius)
    names = [
        ("rear_wheels", None),
        *(("middle_wheels", n) for n in range(len(lay.axles) - 2)),
        ("front_wheels", None),
    ]
    return [
        on_slide(lay.design, pusher),
        pin,
        frame,
        *(
            Part(kind, i, number, wheels, (x, 0, -lay.axle_drop), bearing, frame.name)
            for (kind, number), x in zip(names, lay.axles, strict=True)
        ),
    ]


def ladders(lay: Layout, rows: int) -> Iterator[list[Part]]:
    """The parts of each ladder. All ladders share their shapes, which keeps a large model small."""
    pusher, *carried = ladder(lay, 0)
    for i in range(rows):
        x, _, z = pusher.origin
        parents = {name_of(kind, 0): name_of(kind, i) for kind in ("pusher", "pin", "ladder")}
        yield [
            pusher._replace(row=i, origin=(x, lay.y(i), z)),
            *(part._replace(row=i, parent=parents[str(part.parent)]) for part in carried),
        ]


def _ladder_shapes(lay: Layout) -> tuple[Shape, ...]:
    """The rungs in order, rung j being the one behind axis j; then the arms and the nose."""
    d = lay.design.ladder
    material, height = MATERIALS[d.material], around(0, d.thickness)
    rungs = [around(lay.x(j - 0.5) - lay.tail_x, d.thickness) for j in range(lay.columns + 1)]
    front = rungs[-1][1]
    arms = [around(side * (d.width + lay.arm_width) / 2, lay.arm_width) for side in (-1, 1)]
    return (
        *(box(x, around(0, d.width), height, material, collides=True) for x in rungs),
        *(box((-5 * lay.unit, front), y, height, material, collides=True) for y in arms),
        box(
            (front, lay.nose_x - lay.tail_x),
            around(0, min(12 * lay.unit, d.width)),
            height,
            material,
            collides=True,
        ),
    )


def _wheel_shapes(lay: Layout) -> tuple[Shape, ...]:
    diameter, material = 2 * lay.design.ladder.wheel_radius, MATERIALS[lay.design.ladder.wheel_material]
    hubs = [(0.0, side * lay.wheel_offset, 0.0) for side in (-1, 1)]
    face = lay.wheel_offset + lay.wheel_width / 2
    return (
        rod("y", (0, 0, 0), lay.axle, 2 * face + 2 * lay.unit, STEEL),
        *(rod("y", hub, diameter, lay.wheel_width, material) for hub in hubs),
        crown(
            hubs[0], diameter, material
        ),  # its slide keeps a ladder from rolling over, so one bears for both
        # A bar across each face shows the wheel turning.
        *(
            box(around(0, 0.8 * diameter), around(y, lay.unit), around(0, 0.75 * lay.axle), BRASS)
            for y in (-face, face)
        ),
    )


def switch(lay: Layout, i: int) -> Part:
    """A slider with a flag. At its lower stop it shows 1, and at its upper stop 0."""
    u, d = lay.unit, lay.design.switch
    half = lay.design.ladder.thickness / 2
    shapes = (
        box((0, lay.switch_length), around(0, 24 * u), (-half - u, half + 2 * u), ENAMEL, collides=True),
        box(around(lay.switch_length / 2, 3 * u), around(0, 24 * u), (half + 2 * u, half + 24 * u), ENAMEL),
    )
    joint = Joint("prismatic", X, upper=d.throw, friction=d.hold_force)
    return Part(
        "switch", i, None, _weighed(lay, "switch", shapes), (lay.switch_x, lay.y(i), lay.ladder_z), joint
    )


def reset_bar(lay: Layout) -> Part:
    """The bar whose sweep pushes every switch back to 1."""
    material = MATERIALS[lay.design.axis.material]
    height = around(0, lay.design.ladder.thickness)
    shapes = (box((0, 8 * lay.unit), (lay.foot_y, lay.head_y), height, material, collides=True),)
    joint = Joint("prismatic", (-1.0, 0.0, 0.0), upper=lay.reset_travel)
    return on_slide(lay.design, Part("reset_bar", None, None, shapes, (lay.reset_x, 0, lay.ladder_z), joint))
