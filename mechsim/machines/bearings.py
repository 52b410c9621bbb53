"""The friction of plain bearings and slides, which follows from the weight on them."""

from mechsim.design import Design
from mechsim.model import Part, mass_of


def friction_under(design: Design, kilograms: float) -> float:
    """The friction in newtons, at the rubbing surface, under so many kilograms."""
    return design.physics.bearing_friction * design.physics.gravity * kilograms


def on_slide(design: Design, part: Part, carried: float = 0.0) -> Part:
    """The part, on a slide that bears its weight and that of `carried` kilograms more."""
    return part.with_joint(bearing=friction_under(design, mass_of(part.shapes).kilograms + carried))


def in_bearings(design: Design, part: Part, radius: float, carried: float = 0.0) -> Part:
    """The part, in bearings of this radius that bear its weight and that of `carried` kilograms more."""
    return part.with_joint(bearing=radius * on_slide(design, part, carried).joint.bearing)
