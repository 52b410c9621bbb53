"""Recordings as the messages that the page plays. A frame's message holds only what has changed."""

import math
from collections.abc import Iterator

import numpy as np

from mechsim.machines import Block, Operation
from mechsim.running.run import Run
from mechsim.viewers.page.description import Json, describe_machine
from mechsim.viewers.page.setups import factors_of
from mechsim.viewers.recording.captions import caption, verdict
from mechsim.viewers.recording.narration import Narrator
from mechsim.viewers.recording.recorder import Frame, Recording
from mechsim.viewers.recording.wording import rows_of

_PLACES = 4  # decimals of a metre or a radian


def _block(block: Block) -> Json:
    row, column, point, force, by_entry = block
    rounded = {"point": np.round(point, _PLACES).tolist(), "newtons": round(math.hypot(*force), 2)}
    return rounded | {"row": row, "column": column, "by_entry": by_entry}


class Messages:
    """Takes the frames of one product after another on the same machine, as a closure makes them."""

    def __init__(self) -> None:
        self._narrator: Narrator | None = None
        self._sent: Json = {}
        self._joints = np.array(np.nan)
        self._round, self._seconds, self._operations = 0, 0.0, 0  # of the products before this one
        self._columns: list[str] = []  # of this product, as the outputs showed them

    def frame(self, recording: Recording, frame: Frame) -> Iterator[Json]:
        if not self._narrator:
            yield {"machine": describe_machine(recording.blueprint, recording.model, recording.a)}
        if not self._narrator or self._narrator.recording is not recording:
            self._narrator, self._factors = Narrator(recording), factors_of(recording.a, recording.b)
        inputs, outputs = self._narrator.digits(frame)
        if frame.operation is Operation.REPORT_OUTPUT:
            self._columns.append(outputs)
        yield self._changes(recording, frame, caption(recording, frame, inputs, outputs))

    def end(self, recording: Recording) -> Iterator[Json]:
        """Which cells were wrong, and a last frame with the verdict."""
        end, story, last = recording.end, recording.story, recording.frames[-1]
        assert end is not None
        if isinstance(end, Run):
            self._columns = rows_of(end.product.T)
            for (row, column), finding in end.wrong.items():
                yield {"wrong": {"round": self._round, "row": row, "column": column, "cause": finding.text}}
        words = story.answer if story and story.is_last and isinstance(end, Run) else verdict(end)
        yield self._changes(recording, last._replace(operation=None, column=None, closing=True), words)
        self._round, self._columns = self._round + 1, []
        self._seconds, self._operations = self._sent["seconds"], self._sent["operations"]

    def _changes(self, recording: Recording, frame: Frame, words: str) -> Json:
        product, story = list(self._columns), recording.story
        state = self._factors | {
            "a": rows_of(frame.matrix),
            "product": product,
            "round": self._round,
            "seconds": round(self._seconds + frame.seconds, 5),
            "operations": self._operations + frame.operations,
            "operation": frame.operation,
            "column": frame.column,
            "closing": frame.closing,
            "caption": words,
            "blocks": list(map(_block, frame.blocks)),
            "beams": [beam._asdict() for beam in frame.beams],
            "lit": story and story.lit(recording.a.bits, recording.b.bits, product, frame.column)._asdict(),
        }
        changed = {key: value for key, value in state.items() if self._sent.get(key, ...) != value}
        joints = frame.joints.round(_PLACES + 1 if recording.model.elastic else _PLACES)
        moved = np.flatnonzero(joints != self._joints)
        self._sent, self._joints = state, joints
        return {"frame": changed, "moved": moved.tolist(), "to": joints[moved].tolist()}
