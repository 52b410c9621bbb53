"""Follows a wrong bit of the kit back to the piece that went wrong, and says what that piece did."""

from collections.abc import Iterable, Mapping

import numpy as np

from mechsim.machines.diagnosis import Finding, WrongCell, unexplained
from mechsim.machines.log import Event
from mechsim.machines.thresholds import READABLE
from mechsim.model import name_of


def first_mishap(mishaps: Mapping[str, Event], row: int, columns: Iterable[int]) -> Event | None:
    """Of those that bear on a row through these columns. An axis comes before what depends on it."""
    names = [name for j in columns for name in (name_of("axis", j), name_of("segment", row, j))]
    names += [name_of("ladder", row), name_of("switch", row)]
    return next((mishaps[name] for name in names if name in mishaps), None)


def explain(cell: WrongCell) -> Finding:
    observed, i = cell.observed, cell.row
    row, ladder = observed.rows[i], f"ladder {i}"
    travel = f"{round(row.travel_m * 1000)} mm"
    columns = list(row.blocked_by if cell.read else np.flatnonzero(cell.entries & cell.vector).tolist())
    if not cell.read and observed.outputs_before[i] > READABLE:
        seen, columns = f"switch {i} was not at 1 before the push", []
    elif row.blocked_by:
        seen = f"{ladder} was stopped at {travel} by column {row.witness}"
    else:
        seen = f"{ladder} went {travel}"
    suspects = range(len(cell.vector)) if cell.read and not columns else columns
    if mishap := first_mishap(observed.stalls, i, suspects):
        return Finding(f"{mishap.noun} {mishap.kind}", f"{seen}, because {mishap.message}")
    for j in columns:
        if name_of("segment", i, j) in observed.missing:
            return Finding("a segment was missing", f"{seen}, because segment {i},{j} is missing")
    if cell.read and row.blocked_by:
        return Finding("a ladder bound", f"{seen}: it bound on a piece that it should have cleared")
    if not cell.read and columns and row.blocked_by:
        return Finding("a switch slipped", f"{seen}, which was so late that switch {i} slipped to 0")
    if not cell.read and columns:
        return Finding("a ladder slipped", f"{seen}: it slipped past segment {i},{columns[0]}")
    return unexplained(seen)
