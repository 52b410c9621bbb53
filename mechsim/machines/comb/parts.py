"""What the comb machine adds to the ladder machine's parts.

Each axis ends in a fork that leans 45° from upright. A peg that is pushed into the fork and carried
straight past the axis leaves it leaning 45° the other way, and brings it back on its return.
"""

import math

from mechsim.design.materials import ALUMINIUM, ENAMEL, IRON, MATERIALS, PLYWOOD
from mechsim.machines import inputs
from mechsim.machines.bearings import in_bearings, on_slide
from mechsim.machines.ladder import parts as ladder_parts
from mechsim.machines.ladder.frame import board_of
from mechsim.machines.ladder.layout import Layout
from mechsim.model import QUARTER_TURN, Joint, Part, Y, around, ball, box, fitted, mass_of, name_of, rod
from mechsim.model.rotations import about, vec3

# In hundredths of a pitch.
REACH = 20  # from an axis up to the pegs' path, which is half the bar's stroke
PEG = 8  # across a peg's ball
PLAY = 0.3  # between the ball and each prong
PRONG = 6
BAR = 8, 14  # its width and its height

NOTCH = 0.05  # rad: the bar leaves a fork that has slipped within its play of home, and this seats it


def axis(lay: Layout, brake: float) -> Part:
    """The first axis, which also carries its fork."""
    braked = ladder_parts.axis(lay, 0).with_joint(friction=brake)
    return ladder_parts.carrying_segments(lay, braked, mass_of(fork(lay, 0, 0).shapes).kilograms)


def fork(lay: Layout, j: int, clutch: float) -> Part:
    """The fork of an axis. On the way out a clutch holds it, and on the way home a stop."""
    u, lean = lay.unit, -lay.side * QUARTER_TURN / 2
    material = MATERIALS[lay.design.axis.material]
    upright = (
        box(
            around(side * (PEG / 2 + PLAY + PRONG / 2) * u, PRONG * u),
            around(0, 8 * u),
            (0, 36 * u),
            material,
        )
        for side in (-1, 1)
    )
    prongs = (
        prong._replace(centre=vec3(about(Y, lean) @ prong.centre), rpy=(0, lean, 0), collides=True)
        for prong in upright
    )
    hub = rod("y", (0, -u, 0), 22 * u, 10 * u, material)
    joint = Joint("revolute", (0.0, lay.side, 0.0), 0, QUARTER_TURN, clutch, detent=NOTCH)
    return Part(
        "fork", None, j, (*prongs, *fitted("axis", hub)), (0, _fork_y(lay), 0), joint, name_of("axis", j)
    )


def bar(lay: Layout) -> Part:
    u = lay.unit
    run = lay.x(-0.7), lay.x(lay.columns - 0.3)
    beam = box(run, around(0, BAR[0] * u), around(0, BAR[1] * u), MATERIALS[lay.design.axis.material])
    origin = -lay.side * REACH * u, _bar_y(lay), lay.axis_z + REACH * u
    joint = Joint("prismatic", (lay.side, 0.0, 0.0), 0, 2 * REACH * u)
    pegs = lay.columns * mass_of(peg(lay, 0).shapes).kilograms
    return on_slide(lay.design, Part("bar", None, None, (*fitted("peg", beam),), origin, joint), pegs)


def peg(lay: Layout, j: int) -> Part:
    """One coordinate of the input vector: pushed through the bar into its fork, it is 1."""
    u, travel = lay.unit, 12 * lay.unit
    shapes = (
        ball((0, 0, 0), PEG * u, IRON),
        *fitted("peg", rod("y", (0, 15 * u, 0), 5 * u, 30 * u, IRON)),
        rod("y", (0, 33 * u, 0), 14 * u, 8 * u, ENAMEL),
    )
    joint = Joint("prismatic", (0.0, -1.0, 0.0), upper=travel, friction=inputs.FRICTION)
    return Part("peg", None, j, shapes, (lay.x(j), _fork_y(lay) - _bar_y(lay) + travel, 0), joint, "bar")


def bar_guides(lay: Layout, every: int) -> Part:
    """A guide at each end of the bar, and one after `every` so many columns."""
    u, top = lay.unit, lay.axis_z + (REACH - 7) * lay.unit
    posts = (
        box(around(lay.x(j), 8 * u), around(0, 10 * u), (0, top), ALUMINIUM)
        for j in (-0.45, *(j - 0.5 for j in range(every, lay.columns, every)), lay.columns - 0.55)
    )
    return Part("bar_guides", None, None, tuple(posts), (0, _bar_y(lay), 0))


def bed(lay: Layout, carried: float = 0.0) -> Part:
    """The spindle under the middle of the board, which bears so many kilograms.

    At rest it leans away from the switches.
    """
    board, comb, u = board_of(lay), lay.design.comb, lay.unit
    spindle = rod("y", (0, 0, 0), 14 * u, board.size[1] + 40 * u, IRON)
    joint = Joint("revolute", Y, -comb.back_tilt, comb.tilt, start=-comb.back_tilt)
    origin = *board.centre[:2], -board.size[2] - 7 * u
    part = Part("bed", None, None, (*fitted("bed", spindle),), origin, joint)
    return in_bearings(lay.design, part, 7 * u, carried)


def trestle(lay: Layout) -> Part:
    """The stand, which is tall enough for either end of the bed to clear the ground."""
    (length, width, _), comb, u = board_of(lay).size, lay.design.comb, lay.unit
    height = length / 2 * math.sin(max(comb.tilt, comb.back_tilt)) + 8 * u
    legs = (
        box(around(0, breadth), around(side * (width / 2 + 10 * u), 14 * u), z, PLYWOOD)
        for side in (-1, 1)
        for breadth, z in ((30 * u, (-height, 12 * u)), (length / 3, (-height - 12 * u, -height)))
    )
    return Part("trestle", None, None, tuple(fitted("bed", *legs)), bed(lay).origin)


def _fork_y(lay: Layout) -> float:
    return lay.head_y + 30 * lay.unit


def _bar_y(lay: Layout) -> float:
    return _fork_y(lay) + 22 * lay.unit
