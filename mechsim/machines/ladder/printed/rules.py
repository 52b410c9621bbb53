"""The rules that the kit's own geometry and its finger must keep. `docs/kit.md` derives each."""

import math

from mechsim.design import Design, Rule
from mechsim.design.materials import PLA, elasticity_of
from mechsim.design.rules import bending_rule
from mechsim.errors import InputError
from mechsim.machines.drives import effort_rule
from mechsim.machines.ladder.printed.sizes import CLEAR, FINGER, Sizes
from mechsim.machines.thresholds import READABLE
from mechsim.model.convex import MM
from mechsim.model.loose import STEPS

_THINNEST = 0.8  # mm: two lines of a usual nozzle
_SQUARE_TORSION = 0.141  # times the fourth power of its side: the torsion constant of a square bar
_SINCE = 3


def refuse_unless_drawable(s: Sizes) -> None:
    """Some designs leave no room for a wall or a screw at all."""
    hole = s.bore(s.hinge_thread.diameter) + 2 * _THINNEST
    least = {
        "axis.thickness": (s.shaft, hole, "a hinge screw"),
        "segment.width": (s.segment_width, hole, "a hinge screw"),
        "ladder.thickness": (s.rung, 2.5 * _THINNEST, "a chamfered foot"),
        "axis.drop": (s.drop, s.drop + s.deck_z[1] - (s.axis_z - s.shaft / 2), "the deck under the axes"),
        "frame.pitch": (s.pitch, s.least_pitch, "the tracks, the springs and the screws"),
    }
    for key, (value, needed, what) in least.items():
        if value < needed - 1e-9:
            raise InputError(
                f"the kit has no room for {what}: {key} is {value:g} mm, and must be at least "
                f"{needed:.3g} mm; start from --design desktop"
            )
    if not (s.frame_screw and s.hinge_screw):
        raise InputError(
            "the kit is so tall that no standard screw passes through it; start from --design desktop"
        )


def lever_force(s: Sizes, friction_scale: float = 1.0, stiffness_scale: float = 1.0) -> float:
    """Newtons at a lever, to lift the leaf over a corner of the shaft and to slide both."""
    corner, friction = s.shaft / math.sqrt(2), s.design.physics.friction * friction_scale
    arm = s.shaft / 2 + friction * (corner + s.across_corners / 2)
    return s.leaf_stiffness * stiffness_scale * _bend(s) * arm / (s.lever - FINGER)


def _bend(s: Sizes) -> float:
    """The most that a leaf is bent: by the shaft's corner, and as a journal rolls over its own."""
    return s.preload + s.shaft / math.sqrt(2) - s.shaft + s.across_corners / 2


def kit_rules(s: Sizes, design: Design, finger: float) -> list[Rule]:
    rung_depth, physics = s.drop - s.rung / 2, design.physics
    play = s.across_corners / 2 - s.shaft / 2 + s.fit  # of a journal, to either side
    screw = max(s.hinge_head + s.hinge_thread.diameter, s.hinge_screw - s.hinge_head)
    lever = lever_force(s, physics.friction_scale, physics.stiffness_scale)
    room = min(s.axis_z, s.pitch - s.segment_length) - s.shaft / 2
    reach = s.free_travel - s.blocked_travel + READABLE * s.throw
    # A jam pushes the far journal forwards, and levers the near one back about the stop.
    slack = play * (1 + s.drop / s.stop_reach)

    def clearance(name: str, millimetres: float, failure: str) -> Rule:
        return Rule(name, millimetres / MM, ">", 0, "m", failure, since=_SINCE)

    pla, axis = elasticity_of(PLA.name), elasticity_of(design.axis.material, physics.stiffness_scale)
    span, side = (s.head[0] - s.foot[1]) / MM, s.shaft / MM
    bent = finger * span**3 / (4 * axis.young * side**4)
    twisted = finger * span * (s.drop / MM) ** 2 / (_SQUARE_TORSION * axis.shear * side**4)
    ladder, length = elasticity_of(design.ladder.material, physics.stiffness_scale), (s.nose - s.rear[0]) / MM
    return [
        clearance(
            "swing-clearance", math.hypot((s.pitch - s.rung) / 2, rung_depth) - s.swing,
            "a turning segment strikes a rung, and its axis binds",
        ),
        clearance(
            "blocking-depth", s.segment_length - rung_depth - 2 * s.fit,
            "ladders pass under the hanging segments, and 1s read as 0",
        ),
        clearance(
            "head-clearance", rung_depth - math.hypot(screw, s.hinge_thread.head / 2),
            "the hinge screws strike the rungs",
        ),
        clearance(
            "arm-clearance", (s.opening - s.segment_width) / 2 - 2 * s.fit,
            "a turning segment lands on a ladder's arm",
        ),
        clearance(
            "finger-room", room - 2 * FINGER - CLEAR,
            "a fingertip cannot get under a lever or between two axes",
        ),
        clearance("jam-play", reach - slack, "a jammed ladder reaches its switch"),
        Rule(
            "hinge-hold", design.segment.hold_torque * physics.friction_scale, ">",
            s.droop * physics.mass_scale, "N m", "folded segments fall out of a turned axis", since=_SINCE,
        ),
        effort_rule("finger-force", finger, lever, "N", "the finger cannot move a lever", _SINCE),
        Rule(
            "travel-per-step", design.ladder.speed * physics.timestep / STEPS, "<", s.rung / MM / 4, "m",
            "pieces sink into one another before the engine notices", "simulation", _SINCE,
        ),
        bending_rule(
            "leaf-stress", 1.5 * pla.young * s.leaf_thickness * _bend(s) / s.leaf_length**2, pla.strength / 2,
            "Pa", "the detents' leaves take a set, or crack", _SINCE,
        ),
        bending_rule(
            "axis-bend", bent + twisted, (reach - slack) / MM, "m",
            "an axis gives way, and a jammed ladder reaches its switch", _SINCE,
        ),
        bending_rule(
            "ladder-buckling", finger, math.pi**2 * ladder.young * (s.rung / MM) ** 4 / 6 / length**2, "N",
            "a jammed ladder buckles", _SINCE,
        ),
    ]  # fmt: skip
