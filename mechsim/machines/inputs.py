"""The slider that holds one coordinate of the input vector."""

from mechsim.design import Rule
from mechsim.design.materials import ENAMEL
from mechsim.machines.drives import Drive, effort_rule, sized_drive
from mechsim.model import Joint, Part, Vec3, around, box, mass_of, rod

FRICTION = 0.05  # N, enough to keep an input where it was put
PACE = 25  # strokes in a second
TRAVEL = 16  # in hundredths of a pitch


def slider(unit: float, j: int, at_one: Vec3) -> Part:
    """Pushed along -y until its front is at `at_one`, it is 1."""
    x, y, z = at_one
    shapes = (
        box(around(0, 24 * unit), (0, 16 * unit), (0, 6 * unit), ENAMEL),
        rod("z", (0, 8 * unit, 11 * unit), 8 * unit, 10 * unit, ENAMEL),
    )
    joint = Joint("prismatic", (0.0, -1.0, 0.0), upper=TRAVEL * unit, friction=FRICTION)
    return Part("input", None, j, shapes, (x, y + joint.upper, z), joint)


def drive_for(part: Part) -> Drive:
    """The drive that takes an input from 0 to 1 in a twenty-fifth of a second."""
    return sized_drive(FRICTION, mass_of(part.shapes).kilograms, PACE * part.joint.upper)


def drive_rule(drive: Drive, resistance: float) -> Rule:
    failure = "the inputs stall, and the machine does not hold the vector"
    return effort_rule("input-drive", drive.effort, resistance, "N", failure, since=2)
