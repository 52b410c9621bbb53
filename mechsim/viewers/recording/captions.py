"""Captions: the rule of each operation, and then what it means for these bits."""

from collections.abc import Sequence

import numpy as np

from mechsim.algorithms.judge import true_witnesses
from mechsim.machines import Operation
from mechsim.matrices import Bits
from mechsim.viewers.recording.recorder import Frame, Recording
from mechsim.viewers.recording.wording import called, digits, some

_MOST_TERMS = 8


def caption(recording: Recording, frame: Frame, active: Sequence[int], outputs: Sequence[str]) -> str:
    """`active` lists the inputs that stand at 1, and `outputs` holds the digit that each output shows."""
    legend, a, b, story = recording.blueprint.legend, recording.a, recording.b, recording.story
    if frame.operation is None:
        return story.opening if story else legend.opening
    rule = recording.blueprint.stages[frame.operation].caption
    if frame.operation is Operation.LOAD_MATRIX:
        return f"{rule} This A has {int(frame.matrix.sum()):,} of its {frame.matrix.size:,} entries at 1."
    if (k := frame.column) is None or k >= b.bits.shape[1]:
        return rule
    column, here = f"olumn {called(b.column_labels, k)}", ""
    match frame.operation:
        case Operation.READ_VECTOR if not recording.blueprint.tray:
            here = story.question(b.bits, k) if story else f"C{column} is {digits(b.bits[:, k])}."
        case Operation.ACTIVATE_COLUMNS:
            here = f"For c{column}, that is {some(recording.roles.column, a.column_labels, active)}."
        case Operation.EVALUATE_ROWS if frame.closing:
            rows = sorted({block.row for block in frame.blocks})
            verb = "are" if len(rows) > 1 else "is"
            here = f"Here {some(legend.tester, a.row_labels, rows)} {verb} {legend.stopped}."
        case Operation.REPORT_OUTPUT if story and "?" not in outputs:
            here = story.finding(k, np.array(outputs) == "1")
        case Operation.REPORT_OUTPUT:
            here = f"So c{column} of A·B reads {digits(outputs)}."
    return f"{rule} {here}".rstrip()


def spelled_out(row: Bits, column: Bits, shown: str | None, deciders: Sequence[int] = ()) -> str:
    """A cell by the definition. Its value is given only once the machine has `shown` its own digit."""
    witnesses = true_witnesses(row, column)
    kept = set(range(len(row)))
    if len(row) > _MOST_TERMS:
        kept = {0, 1, 2, len(row) - 1, *witnesses[:1], *deciders}
    terms = (
        f"({row[j]:d}∧{column[j]:d})" if j in kept else "…" for j in range(len(row)) if kept & {j, j - 1}
    )
    formula = "\N{LOGICAL OR}".join(terms)
    if shown is None:
        return f"{formula} = ? The machine has not read it yet."
    value = f"{bool(witnesses):d}"
    return f"{formula} = {value}" + ("." if shown == value else f", but the machine shows {shown}.")


def status(recording: Recording, frame: Frame, shown: int, break_even: int | None) -> str:
    """The column, the clock, and the count of operations beside the definition's for `shown` columns."""
    b = recording.b
    if frame.column is not None and frame.column < b.bits.shape[1]:
        place = f"column {called(b.column_labels, frame.column)} of B"
    else:
        place = "loading A" if frame.operation is Operation.LOAD_MATRIX else "at rest"
    ands = frame.matrix.size * shown
    count = f"{frame.operations:,} operations (the definition: {ands:,} {'AND' if ands == 1 else 'ANDs'})"
    ahead = f" · machine ahead from about {break_even}×{break_even}" if break_even else ""
    return f"{place} · {frame.seconds:.2f} s · {count}{ahead}"
