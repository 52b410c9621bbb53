"""The rules by which a machine of real parts stands, and the supports that are sized to keep them."""

import math
from collections.abc import Callable
from dataclasses import replace

from mechsim.design import Rule, changed, value_of
from mechsim.design.materials import elasticity_of
from mechsim.design.rules import bending_rule
from mechsim.machines.drives import Drive
from mechsim.machines.hinges import Hinge
from mechsim.machines.ladder.bending import Bending, Deflection
from mechsim.machines.ladder.clearances import lowest_point
from mechsim.machines.ladder.layout import Layout
from mechsim.model import QUARTER_TURN

_HOLDING = 0.85  # of its overlap: a segment that has lost more to sag may let a rung slip by
_NUDGE = 0.2  # of its throw: a switch that has moved less still shows 1
# A sized support leaves its part with at most these shares of what the rules allow.
_SAG, _PUSH, _GIVE, _STRESS = 0.5, 0.5, 0.45, 0.65


def bending_rules(bending: Bending, hinge: Hinge, turn: Drive, head_torque: float) -> list[Rule]:
    """`turn` eases an axis, whose head passes on `head_torque` at most."""
    lay, shaft = bending.lay, bending.shaft
    sag, room = bending.ladder_sag.depth, min(_rooms_to_sag(lay))
    twist, bend, stretch = _charged(bending)
    gap, under_axis = _room_to_give(bending), min(_rooms_under_axis(lay))
    twisting = max(bending.shaft_twisting_stress, shaft.twisting_stress(head_torque))
    # The two stresses are combined as von Mises does, each against its own strength.
    shaft_stress = math.hypot(
        bending.shaft_bending_stress, twisting * shaft.material.strength / shaft.material.shear_strength
    )
    segment, whip = elasticity_of(lay.design.segment.material), _whip(bending, hinge, turn)
    return [
        bending_rule("ladder-sag", sag, room, "m", "ladders sag under the segments, and 1s read as 0"),
        *_rules_of_sag(bending),
        bending_rule(
            "ladder-buckling", bending.push, bending.buckling_load, "N",
            "a jammed ladder bows under its push, and may slip under its segment",
        ),
        bending_rule(
            "ladder-stretch", stretch, gap, "m",
            "the nose of a jammed ladder runs on to its switch, and 1s read as 0",
        ),
        bending_rule(
            "ladder-stress", bending.ladder_stress, bending.ladder.material.strength, "Pa", "a ladder breaks"
        ),
        bending_rule("axis-sag", bending.axis_sag, under_axis, "m", "axes sag onto the ladders"),
        bending_rule(
            "axis-bend", bend, gap, "m",
            "jammed ladders bend an axis aside and reach their switches, and 1s read as 0",
        ),
        bending_rule(
            "axis-twist", twist, gap, "m",
            "jammed ladders twist an axis and reach their switches, and 1s read as 0",
        ),
        bending_rule(
            "axis-lift", 2 * bending.lifting_twist, _blocking_angle(lay), "rad",
            "the weight of its standing segments twists an inactive axis down, and 0s read as 1",
        ),
        bending_rule(
            "axis-whip", hinge.needs(whip), hinge.hold, "N m",
            "a twisting axis shakes its folded segments out, and in time 0s read as 1",
        ),
        bending_rule("shaft-stress", shaft_stress, shaft.material.strength, "Pa", "an axis yields or breaks"),
        bending_rule(
            "segment-stress", bending.segment_stress, segment.strength, "Pa",
            "a ladder bends or breaks the segment that stops it",
        ),
    ]  # fmt: skip


def _rules_of_sag(bending: Bending) -> list[Rule]:
    lay, design = bending.lay, bending.lay.design
    overlap = design.segment.length - lay.rung_depth
    return [
        bending_rule(
            "segment-grip", bending.lost_overlap, overlap, "m",
            "a jam shakes a ladder down until its rung slips under the segment, and 1s read as 0", since=3,
        ),
        bending_rule(
            "ladder-reach", bending.ladder_sag.shortening, _NUDGE * design.switch.throw, "m",
            "a sagging ladder is too short to throw its switch all the way", since=3,
        ),
        bending_rule(
            "nose-rise", bending.nose_rise, design.ladder.thickness / 2 + 2 * lay.unit, "m",
            "the nose of a sagging ladder rides over its switch, and 0s read as 1", since=3,
        ),
    ]  # fmt: skip


def sized_supports(lay: Layout, bending_of: Callable[[Layout], Bending]) -> Bending:
    """The machine as drawn. Where the design is silent, it has the fewest supports that leave a margin."""
    design, rows, columns = lay.design, lay.rows, lay.columns
    bending = bending_of(lay)

    def with_count(key: str, count: int) -> Bending:
        return replace(bending, lay=replace(lay, design=changed(bending.lay.design, {key: count})))

    def size(key: str, least: int, most: int, enough: Callable[[Bending], bool]) -> Bending:
        if value_of(design, key) is not None:
            return bending
        if enough(found := with_count(key, least)):
            return found
        while most - least > 1:
            middle = (least + most) // 2
            least, most = (least, middle) if enough(with_count(key, middle)) else (middle, most)
        return with_count(key, most)

    # Axles add to the mass, and so to the push and the impact that all supports must bear.
    enough_axles = _enough_axles
    while True:
        axles = len(bending.lay.axles)
        bending = size("ladder.axles", axles, max(columns + 1, axles), enough_axles)
        if len(bending.lay.axles) > axles:
            bending = bending_of(bending.lay)
            continue
        bending = size("axis.saddles", len(bending.lay.saddle_rows), rows - 1, _enough_saddles)
        bending = size("axis.stops", 1, rows if design.axis.self_locking else 1, _enough_stops)
        if enough_axles is _holds_in_a_jam:
            return bending
        enough_axles = _holds_in_a_jam  # which can be judged only once the axes have their stops


def _holds_in_a_jam(bending: Bending) -> bool:
    """More axles cannot mend a ladder that gives too much, nor a segment that is too short."""
    if not _enough_axles(bending):
        return False
    if max(_charged(bending)) >= _room_to_give(bending):
        return True
    return all(rule.value < _room(rule.limit, bending.lay) for rule in _rules_of_sag(bending))


def _enough_axles(bending: Bending) -> bool:
    room = min(_room(metres, bending.lay) for metres in _rooms_to_sag(bending.lay))
    return bending.ladder_sag.depth < _SAG * room and bending.push < _PUSH * bending.buckling_load


def _enough_saddles(bending: Bending) -> bool:
    lay = bending.lay
    return (
        bending.axis_bend.total < _GIVE * (lay.free_travel - lay.blocked_travel)
        and bending.axis_sag < _SAG * min(_room(metres, lay) for metres in _rooms_under_axis(lay))
        and bending.shaft_bending_stress < _STRESS * bending.shaft.material.strength
    )


def _enough_stops(bending: Bending) -> bool:
    lay = bending.lay
    return (
        bending.axis_twist.total < _GIVE * (lay.free_travel - lay.blocked_travel)
        and bending.shaft_twisting_stress < _STRESS * bending.shaft.material.shear_strength
    )


def _room(metres: float, lay: Layout) -> float:
    """The clearance that supports are sized for. None can restore one that rigid parts already lack."""
    return metres if metres > 0 else lay.pitch


def _rooms_to_sag(lay: Layout) -> tuple[float, float]:
    """Under its segments' tips, and above the board."""
    return _HOLDING * (
        lay.design.segment.length - lay.rung_depth
    ), lay.ladder_z - lay.design.ladder.thickness / 2


def _rooms_under_axis(lay: Layout) -> tuple[float, float]:
    return math.hypot(lay.rung_gap, lay.rung_depth) - lay.swing_radius, lay.rung_depth - lowest_point(lay)


def _room_to_give(bending: Bending) -> float:
    """How far a jammed ladder may run on. It may touch its switch, as long as that still reads 1."""
    lay, switch = bending.lay, bending.lay.design.switch
    gap, readable = lay.free_travel - lay.blocked_travel, _NUDGE * switch.throw
    stopped = 2 * readable * switch.hold_force * lay.design.physics.friction_scale
    knock = bending.loads.switch_mass * bending.mass_scale * bending.speed**2
    # A ladder that would give by u meets its switch with 1 - (gap / u)^2 of its energy.
    return min(gap + readable, gap / math.sqrt(1 - stopped / knock) if knock > stopped else math.inf)


def _blocking_angle(lay: Layout) -> float:
    """How far an axis can turn before its standing segments reach down to the rungs."""
    length, offset = lay.design.segment.length, lay.design.axis.thickness / 2
    reach = min(max(lay.rung_depth / math.hypot(length, offset), -1), 1)
    return min(math.asin(reach) + math.atan2(offset, length), QUARTER_TURN)


def _charged(bending: Bending) -> list[float]:
    """The rules of twist, bend and stretch. The part that gives most is checked with the total of all."""
    named = [bending.axis_twist, bending.axis_bend, bending.ladder_stretch]
    gives = [*named, bending.segment_bend]
    # Springs in series share the ladder's energy, so their impacts add as squares.
    whole = Deflection(sum(give.at_rest for give in gives), math.hypot(*(give.in_impact for give in gives)))
    largest = max(named, key=lambda give: give.total)
    return [(whole if give is largest else give).total for give in named]


def _whip(bending: Bending, hinge: Hinge, turn: Drive) -> float:
    """The hold to spare that a hinge needs where its axis twists by more than its detent can take up."""
    whip = min(2 * turn.speed, 2 * turn.speed / turn.ramp * bending.turn_seconds)
    swings = (
        (whip, whip * bending.turn_seconds),
        (bending.speed / bending.lever, bending.axis_twist.total / bending.lever),
    )
    felt = [speed for speed, angle in swings if 2 * angle * hinge.lever / hinge.inertia > hinge.detent]
    return hinge.blow(max(felt, default=0))
