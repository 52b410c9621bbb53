"""Turns a frame into its digits and its caption, and into all that a video or a window draws for it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechsim.machines import Operation
from mechsim.machines.thresholds import READABLE
from mechsim.model import Floats, Part, Vec3, name_of
from mechsim.model.kinematics import Pose, Skeleton
from mechsim.running.run import Run
from mechsim.viewers import palette
from mechsim.viewers.palette import Colour
from mechsim.viewers.recording import captions
from mechsim.viewers.recording.recorder import Frame, Recording
from mechsim.viewers.recording.wording import say


class Arrow(NamedTuple):
    """The force of a jam, drawn from the contact in the way that it pushes the ladder."""

    row: int
    start: Floats  # (3,) m, in the world
    end: Floats
    newtons: float


class Ray(NamedTuple):
    """A row's beam of light, up to where it stops."""

    row: int
    start: Floats  # (3,) m, in the world
    end: Floats
    width: float  # m
    colour: Colour


class Tag(NamedTuple):
    """A digit that floats over an input or an output."""

    part: str
    position: Floats  # (3,) m, in the world
    text: str  # "0", "1", or "?" on its way between them
    colour: Colour
    wrong: bool = False


class Moment(NamedTuple):
    frame: Frame
    poses: Pose  # of every part in the world, in the model's order
    colours: dict[str, Colour]  # the parts with something to say; the rest are `palette.muted`
    arrows: list[Arrow]
    beams: list[Ray]
    tags: list[Tag]  # the inputs, then the outputs
    caption: str
    status: str  # the column, the operation count and the clock
    shown: int  # how many columns of the product have been read
    blockers: frozenset[tuple[int, int]]  # the entries of A that are stopping their rows


class Narrator:
    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.skeleton = Skeleton(recording.model)
        self._pitch = recording.blueprint.design.frame.pitch
        parts = recording.model.parts
        self._pieces = [part for part in parts if part.piece]
        self._lower = np.array([part.joint.lower for part in parts])
        self._span = np.array([part.joint.upper - part.joint.lower or 1 for part in parts])
        faults, kinds = recording.blueprint.faults, recording.blueprint.fault_kinds
        broken = (kinds[fault.kind].part_in(recording.model, fault) for fault in faults)
        self._broken = [part.name for part in broken if part]
        self._inputs, self._outputs = (
            [part for part in recording.model.of_kind(kind) if not part.piece]
            for kind in (recording.roles.input, recording.roles.output)
        )

    def moment(self, frame: Frame) -> Moment:
        poses, settings = self.skeleton.poses(frame.joints), self._settings(frame)
        shown = frame.shown
        if (
            self._is_last(frame)
            and frame.operation is Operation.REPORT_OUTPUT
            and isinstance(self.recording.end, Exception)
        ):
            shown -= 1  # the run broke off here, because this column could not be read
        return Moment(
            frame=frame,
            poses=poses,
            colours=self._colours(frame, settings),
            arrows=self._arrows(frame, poses),
            beams=[
                Ray(row, np.array(start), np.array(end), width, palette.LIGHT if seen else palette.JAMMED)
                for row, start, end, width, seen in frame.beams
            ],
            tags=self._tags(frame, poses),
            caption=self._caption(frame),
            status=captions.status(self.recording, frame),
            shown=shown,
            blockers=frozenset((block.row, block.column) for block in frame.blocks if block.by_entry),
        )

    def digits(self, frame: Frame) -> tuple[str, str]:
        """What the inputs and the outputs show for the column in hand."""
        settings = self._settings(frame)
        return (
            "".join(_digit(settings[part.name]) for part in self._in_use(self._inputs, frame)),
            "".join(_digit(1 - settings[part.name]) for part in self._in_use(self._outputs, frame)),
        )

    def _settings(self, frame: Frame) -> dict[str, float]:
        settings = ((frame.joints - self._lower) / self._span).tolist()
        seen = {name_of(self.recording.roles.output, beam.row): float(beam.seen) for beam in frame.beams}
        return dict(zip(self.skeleton.index, settings, strict=True)) | seen

    def _in_use(self, parts: list[Part], frame: Frame) -> list[Part]:
        slot = self.recording.blueprint.slot(min(frame.column or 0, self.recording.b.bits.shape[1] - 1))
        return [part for part in parts if part.slot == slot]

    def _is_last(self, frame: Frame) -> bool:
        return self.recording.end is not None and any(frame is last for last in self.recording.frames[-1:])

    def _colours(self, frame: Frame, settings: dict[str, float]) -> dict[str, Colour]:
        roles, model = self.recording.roles, self.recording.model
        colours = {
            part.name: palette.ONE if settings[part.name] > 0.3 else palette.ZERO
            for part in model.of_kind(roles.entry)
        }
        colours |= {
            part.name: palette.ACTIVE for part in model.of_kind(roles.column) if settings[part.whole] > 0.1
        }
        for kind, lit, one in ((roles.input, palette.ACTIVE, 1), (roles.output, palette.JAMMED, 0)):
            for part in model.of_kind(kind):
                colours[part.name] = lit if abs(settings[part.name] - one) < READABLE else palette.ZERO
        colours |= {name_of(roles.row, block.row): palette.JAMMED for block in frame.blocks}
        colours |= dict.fromkeys(self._broken, palette.BROKEN)
        blamed = [name_of(roles.entry, block.row, block.column) for block in frame.blocks if block.by_entry]
        blamed += [name_of(roles.column, block.column) for block in frame.blocks if not block.by_entry]
        colours |= {name: palette.BLOCKER for name in blamed if name in model.named}
        return colours | {
            piece.name: colours[piece.whole] for piece in self._pieces if piece.whole in colours
        }

    def _arrows(self, frame: Frame, poses: Pose) -> list[Arrow]:
        """An arrow for each jammed row: the whole force, at the segment that takes most of it."""
        bed = self.skeleton.index[self.recording.blueprint.legend.frame]
        position, rotation = poses.position[bed], poses.rotation[bed]
        arrows = []
        for row in dict.fromkeys(block.row for block in frame.blocks):
            blocks = [block for block in frame.blocks if block.row == row]
            force = np.sum([block.force for block in blocks], axis=0)
            if newtons := float(np.linalg.norm(force)):
                start = position + rotation @ min(blocks, key=lambda block: block.force[0]).point
                # Its length grows with the force, but slowly enough for an impact to stay in the picture.
                length = self._pitch * min(0.45 + 0.3 * np.log1p(newtons), 1.3)
                arrows.append(Arrow(row, start, start + rotation @ force * length / newtons, newtons))
        return arrows

    def _tags(self, frame: Frame, poses: Pose) -> list[Tag]:
        wrong_rows = [row for row, _ in self._wrong(frame)]

        def tags(parts: list[Part], texts: str, lit: Colour, offset: Vec3) -> Iterator[Tag]:
            for part, text in zip(self._in_use(parts, frame), texts, strict=True):
                position = poses.position[self.skeleton.index[part.name]] + np.multiply(offset, self._pitch)
                yield Tag(
                    part.name, position, text, lit if text == "1" else palette.ZERO, part.row in wrong_rows
                )

        (inputs, outputs), beside = self.digits(frame), self.recording.blueprint.legend.output_tag
        return [
            *tags(self._inputs, inputs, palette.ACTIVE, (0, 0, 0.5)),
            *tags(self._outputs, outputs, palette.JAMMED, beside),
        ]

    def _wrong(self, frame: Frame) -> list[tuple[int, str]]:
        """The rows that are being misread, each with its explanation."""
        end = self.recording.end
        if frame.operation is not Operation.REPORT_OUTPUT or not isinstance(end, Run):
            return []
        return [(row, why.text) for (row, column), why in end.wrong.items() if column == frame.column]

    def _caption(self, frame: Frame) -> str:
        end, story = self.recording.end, self.recording.story
        if end is not None and self._is_last(frame):
            return story.answer if story and story.is_last and isinstance(end, Run) else captions.verdict(end)
        if wrong := self._wrong(frame):
            return say("misread_more" if wrong[1:] else "misread", cause=wrong[0][1], more=len(wrong) - 1)
        return captions.caption(self.recording, frame, *self.digits(frame))


def _digit(one: float) -> str:
    return "1" if one > 1 - READABLE else "0" if one < READABLE else "?"
