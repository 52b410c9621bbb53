"""Says why a detector showed the wrong bit, from where the engine's rays ended."""

from mechsim.machines.diagnosis import Finding, input_failure, together, unexplained
from mechsim.machines.log import Observation
from mechsim.machines.thresholds import IN_PLACE
from mechsim.matrices import Bits
from mechsim.model import name_of


def false_one(observed: Observation, i: int, entries: Bits, vector: Bits) -> Finding:
    row = observed.rows[i]
    # A sound wall may trim a wide beam too, so it is named only if no wall was out of place.
    obstacles = [
        found for j in row.blocked_by if (found := _out_of_place(observed, i, j, entries, vector))
    ] or [
        Finding("an edge shaded a beam", f"the edge of a window or a shutter on wall {j}")
        for j in row.blocked_by
    ]
    covered = Finding("a lamp was covered", "something at its lamp")
    return together(f"beam {i} was cut to {row.light_share:.0%} by ", " and by ", obstacles or [covered])


def false_zero(observed: Observation, i: int, entries: Bits, vector: Bits) -> Finding:
    failures = [_failure(observed, i, j, vector) for j in (entries & vector).nonzero()[0].tolist()]
    return together(f"{observed.rows[i].light_share:.0%} of beam {i} got through: ", "; ", failures)


def _out_of_place(observed: Observation, i: int, j: int, entries: Bits, vector: Bits) -> Finding | None:
    if abs(observed.columns[j] - vector[j]) > IN_PLACE:
        seen = f"wall {j}, which stood at {_drop(observed, j)}"
        cause = "a wall stalled" if name_of("wall", j) in observed.stalls else "a wall sank"
        return input_failure(observed, j, vector, seen) or Finding(cause, seen)
    if (i, j) in observed.strays and not entries[j]:
        if name_of("shutter", i, j) in observed.stalls:
            return Finding("loading stalled", f"the shutter on wall {j}, which loading had failed to open")
        return Finding("a shutter fell", f"the fallen shutter on wall {j}")
    return None


def _failure(observed: Observation, i: int, j: int, vector: Bits) -> Finding:
    if name_of("shutter", i, j) in observed.missing:
        return Finding("a part was missing", f"wall {j} has no shutter in row {i}")
    if observed.columns[j] < 1 - IN_PLACE:
        stalled = Finding("a wall stalled", f"wall {j} had stalled at {_drop(observed, j)}")
        return input_failure(observed, j, vector, f"wall {j} stood at {_drop(observed, j)}") or stalled
    if (i, j) in observed.strays:
        left = ", where loading had left it" if name_of("shutter", i, j) in observed.stalls else ""
        return Finding("a shutter stood open", f"the shutter on wall {j} stood open{left}")
    if name_of("wall", j) in observed.measured:
        return Finding("a wall was out of line", f"wall {j} stands to the side of it")
    return unexplained(f"the shutter on wall {j} did not cover it")


def _drop(observed: Observation, j: int) -> str:
    return f"{max(observed.columns[j], 0):.0%} of its drop"
