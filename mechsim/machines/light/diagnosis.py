"""Says why a detector showed the wrong bit, from where the engine's rays ended."""

from collections.abc import Collection

from mechsim.machines.faults import Fault
from mechsim.machines.journal import Finding, Sight, together
from mechsim.machines.processor import IN_PLACE
from mechsim.matrices import Bits


def false_one(sight: Sight, i: int, entries: Bits, vector: Bits) -> Finding:
    row = sight.rows[i]
    obstacles = [_obstacle(sight, i, j, entries, vector) for j in row.blocked_by]
    covered = Finding("a lamp was covered", "something at its lamp")
    return together(f"beam {i} was cut to {row.light_share:.0%} by ", " and by ", obstacles or [covered])


def false_zero(faults: Collection[Fault], sight: Sight, i: int, entries: Bits, vector: Bits) -> Finding:
    failures = [_failure(faults, sight, i, j) for j in (entries & vector).nonzero()[0].tolist()]
    return together(f"{sight.rows[i].light_share:.0%} of beam {i} got through: ", "; ", failures)


def _obstacle(sight: Sight, i: int, j: int, entries: Bits, vector: Bits) -> Finding:
    if (i, j) in sight.strays and not entries[j]:
        return Finding("a shutter fell", f"the fallen shutter on wall {j}")
    if abs(sight.columns_before[j] - vector[j]) > IN_PLACE:
        return Finding(
            "a wall stalled", f"wall {j}, which stood at {sight.columns_before[j]:.0%} of its drop"
        )
    return Finding("an edge shaded a beam", f"the edge of a window or a shutter on wall {j}")


def _failure(faults: Collection[Fault], sight: Sight, i: int, j: int) -> Finding:
    if Fault("missing-shutter", (i, j)) in faults:
        return Finding("a part was missing", f"wall {j} has no shutter in row {i}")
    if sight.columns_before[j] < 1 - IN_PLACE:
        return Finding("a wall stalled", f"wall {j} had stalled at {sight.columns_before[j]:.0%} of its drop")
    if (i, j) in sight.strays:
        return Finding("a shutter stood open", f"the shutter on wall {j} stood open")
    return Finding("a shutter let a beam by", f"the shutter on wall {j} did not cover it")
