"""What every machine's diagnosis shares: following a wrong bit back to the first part that went wrong."""

from collections.abc import Sequence
from typing import NamedTuple

from mechsim.machines.log import Observation
from mechsim.machines.thresholds import IN_PLACE
from mechsim.matrices import Bits

NO_SINGLE_CAUSE = "no single cause found"


class WrongCell(NamedTuple):
    """An output that the judge has found wrong, and what was observed as it was set."""

    observed: Observation
    row: int
    read: bool
    entries: Bits  # that row of A
    vector: Bits


class Finding(NamedTuple):
    """Why an output was wrong."""

    cause: str  # the same few words for every failure of its kind
    text: str


def together(opening: str, joint: str, findings: Sequence[Finding]) -> Finding:
    return Finding(findings[0].cause, opening + joint.join(finding.text for finding in findings))


def unexplained(seen: str) -> Finding:
    return Finding(NO_SINGLE_CAUSE, f"{seen} ({NO_SINGLE_CAUSE})")


def traced(observed: Observation, finding: Finding, part: str, *before: str) -> Finding:
    """A finding about `part`, with the stall behind it: of a part that acts `before`, or of its leader."""
    for name in (*before, part):
        if (stall := observed.stalls.get(name)) and stall.subject != part:
            return Finding(f"{stall.noun or 'a part'} stalled", f"{finding.text}, because {stall.message}")
    return finding


def input_failure(observed: Observation, j: int, vector: Bits, column: str) -> Finding | None:
    """If input j does not show its bit, its column was never asked to do the right thing."""
    if abs(observed.inputs[j] - vector[j]) <= IN_PLACE:
        return None
    way = observed.inputs[j] if vector[j] else 1 - observed.inputs[j]
    return Finding(
        "an input stalled",
        f"{column}, because input {j} had stalled {max(way, 0):.0%} of the way to {vector[j]:d}",
    )
