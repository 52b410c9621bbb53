"""Captions: the rule of each operation, and then what it means for these bits."""

import numpy as np

from mechsim.errors import counted
from mechsim.machines import Operation
from mechsim.running.run import Run
from mechsim.viewers.recording.recorder import Frame, Recording
from mechsim.viewers.recording.wording import called, digits, say, some


def caption(recording: Recording, frame: Frame, inputs: str, outputs: str) -> str:
    """`inputs` and `outputs` hold the digit that each of those parts shows."""
    legend, a, b, story = recording.blueprint.legend, recording.a, recording.b, recording.story
    if frame.operation is None:
        return story.opening if story else legend.opening
    rule = recording.blueprint.stages[frame.operation].caption
    if frame.operation is Operation.LOAD_MATRIX:
        return f"{rule} {say('loaded', ones=frame.matrix.sum(), entries=frame.matrix.size)}"
    if (k := frame.column) is None or k >= b.bits.shape[1]:
        return rule
    column, here = called(b.column_labels, k), ""
    match frame.operation:
        case Operation.READ_VECTOR if recording.blueprint.batch == 1:
            here = (
                story.question(b.bits, k)
                if story
                else say("vector", column=column, bits=digits(b.bits[:, k]))
            )
        case Operation.ACTIVATE_COLUMNS:
            active = [j for j, digit in enumerate(inputs) if digit == "1"]
            here = say("active", column=column, parts=some(recording.roles.column, a.column_labels, active))
        case Operation.EVALUATE_ROWS if frame.closing and story and frame.blocks:
            here = story.evidence(frame.blocks)
        case Operation.EVALUATE_ROWS if frame.closing:
            rows = sorted({block.row for block in frame.blocks})
            phrase = "stopped_many" if len(rows) > 1 else "stopped_one"
            here = say(phrase, parts=some(legend.tester, a.row_labels, rows), stopped=legend.stopped)
        case Operation.REPORT_OUTPUT if story and "?" not in outputs:
            here = story.finding(k, np.array(list(outputs)) == "1")
        case Operation.REPORT_OUTPUT:
            here = say("read", column=column, bits=digits(outputs))
    return f"{rule} {here}".rstrip()


def verdict(end: Run | Exception | str) -> str:
    if isinstance(end, str):
        return end
    if not isinstance(end, Run):
        return say("failed", cause=end)
    if end.correct:
        return say("right", operations=counted(end.operations["total"], "operation"))
    return say("wrong", wrong=len(end.wrong), cells=end.product.size)


def status(recording: Recording, frame: Frame) -> str:
    """The column, the clock, and the count of operations."""
    b = recording.b
    if frame.column is not None and frame.column < b.bits.shape[1]:
        place = f"column {called(b.column_labels, frame.column)} of B"
    else:
        place = "loading A" if frame.operation is Operation.LOAD_MATRIX else "at rest"
    return f"{place} · {frame.seconds:.2f} s · {counted(frame.operations, 'operation')}"
