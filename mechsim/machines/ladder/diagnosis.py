"""Says why a switch showed the wrong bit, from what the engine saw of its row."""

from collections.abc import Callable, Collection

from mechsim.machines.faults import Fault
from mechsim.machines.journal import Finding, Sight, together
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.processor import IN_PLACE
from mechsim.matrices import Bits


def false_one(lay: Layout, sight: Sight, i: int, entries: Bits, vector: Bits, too_little: str) -> Finding:
    row = sight.rows[i]
    if row.blocked_by:
        obstacles = [_obstacle(sight, i, j, entries, vector) for j in row.blocked_by]
        return together(f"ladder {i} was stopped by ", " and by ", obstacles)
    if row.travel_m >= lay.free_travel - lay.unit:
        return Finding(
            "a switch did not move",
            f"ladder {i} reached switch {i}, which did not move under {row.force_n:.2g} N",
        )
    return Finding(
        "a ladder stalled",
        f"ladder {i} stalled after {round(row.travel_m * 1000)} mm with nothing in its way: "
        f"it is jammed, or {too_little}",
    )


def false_zero(
    lay: Layout,
    faults: Collection[Fault],
    sight: Sight,
    i: int,
    entries: Bits,
    vector: Bits,
    length: Callable[[int], float],
) -> Finding:
    """`length` gives that of the row's segment on an axis, as it was built."""
    if sight.outputs_before[i] > 0.5:
        return Finding("a switch was not reset", f"switch {i} had not been reset to 1")
    failures = [
        _failure(lay, faults, sight, i, j, length(j)) for j in (entries & vector).nonzero()[0].tolist()
    ]
    return together(f"ladder {i} got through: ", "; ", failures)


def _obstacle(sight: Sight, i: int, j: int, entries: Bits, vector: Bits) -> Finding:
    if (i, j) in sight.strays and not entries[j]:
        return Finding("a segment drooped", f"the drooping segment on axis {j}")
    if not vector[j] and sight.columns_before[j] > IN_PLACE:
        return Finding(
            "an axis did not turn back",
            f"the segment on axis {j}, which stood at {_degrees(sight.columns_before[j])} and not at 0°",
        )
    return Finding("a ladder struck an axis", f"axis {j}, where no segment should hang")


def _failure(lay: Layout, faults: Collection[Fault], sight: Sight, i: int, j: int, length: float) -> Finding:
    before, after = sight.columns_before[j], sight.columns_after[j]
    if Fault("missing-segment", (i, j)) in faults:
        return Finding("a part was missing", f"axis {j} has no segment in row {i}")
    if Fault("missing-peg", (j,)) in faults:
        return Finding(
            "a part was missing", f"the bar had no peg to turn axis {j}, which stood at {_degrees(before)}"
        )
    if before < 1 - IN_PLACE:
        return Finding("an axis stalled", f"axis {j} had stalled at {_degrees(before)} of its 90°")
    if (i, j) in sight.strays:
        return Finding(
            "a segment was out of place",
            f"the segment on axis {j} stood at {_degrees(sight.strays[i, j])} and not at 90°",
        )
    if Fault("missing-rung", (i, j)) in faults:
        return Finding("a part was missing", f"it has no rung to meet the segment on axis {j}")
    if length <= lay.rung_depth:
        return Finding("a segment was too short", f"the segment on axis {j} is too short to reach its rungs")
    if after < 1 - IN_PLACE:
        return Finding(
            "an axis was driven back", f"it drove axis {j} back from its stop to {_degrees(after)}"
        )
    if not lay.design.axis.self_locking:
        return Finding(
            "an axis was driven back",
            f"it pushed the segment on axis {j} aside, and the axis swung back behind it",
        )
    return Finding("a segment let a ladder by", f"the segment hanging from axis {j} did not hold it")


def _degrees(setting: float) -> str:
    return f"{round(90 * setting)}°"
