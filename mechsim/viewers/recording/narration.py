"""Turns a frame into all that a viewer draws for it, so that every viewer shows the same."""

from typing import NamedTuple

import numpy as np

from mechsim.machines import Operation
from mechsim.machines.processor import READABLE
from mechsim.model import Floats, Part, Vec3, name_of
from mechsim.model.kinematics import Pose, Skeleton
from mechsim.running.run import Run
from mechsim.viewers import palette
from mechsim.viewers.palette import Colour
from mechsim.viewers.recording import captions
from mechsim.viewers.recording.landmarks import Landmarks
from mechsim.viewers.recording.readings import Readings
from mechsim.viewers.recording.recorder import Frame, Recording
from mechsim.viewers.recording.wording import called

_STIRRED = 0.004  # of its range: a part that moves farther between two frames is being driven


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


class Choice(NamedTuple):
    """A cell of the product, explained."""

    row: int
    column: int  # of B
    deciders: tuple[int, ...]  # the columns of A whose entries were seen to stop the row
    text: str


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
    blockers: frozenset[tuple[int, int]] = frozenset()  # the entries of A that are stopping their rows
    driven: tuple[str, ...] = ()  # the parts that a hand or a motor is moving
    chosen: Choice | None = None


class Narrator:
    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.skeleton = Skeleton(recording.model)
        self._pitch = recording.blueprint.design.frame.pitch
        parts = recording.model.parts
        self._pieces = [part for part in parts if part.piece]
        self._lower = np.array([part.joint.lower for part in parts])
        self._span = np.array([part.joint.upper - part.joint.lower or 1 for part in parts])
        self.landmarks, self._readings = Landmarks(recording), Readings(recording)
        self._broken = [name for name in self.landmarks.faults() if name in recording.model.named]
        self._cycle = recording.blueprint.cycle
        self._drivable = np.array([part.kind in self._cycle.drives and not part.piece for part in parts])

    def moment(self, frame: Frame, chosen: tuple[int, int] | None = None) -> Moment:
        """`chosen` is a cell of the product to light and to spell out."""
        poses, settings = self.skeleton.poses(frame.joints), self._settings(frame)
        shown = frame.shown
        if (
            self._is_last(frame)
            and frame.operation is Operation.REPORT_OUTPUT
            and isinstance(self.recording.end, Exception)
        ):
            shown -= 1  # the run broke off here, because this column could not be read
        tags = self._tags(frame, poses, settings)
        choice = self.choice(*chosen) if chosen else None
        blockers = frozenset((block.row, block.column) for block in frame.blocks if block.by_entry)
        if choice:
            blockers = frozenset((choice.row, j) for j in choice.deciders)
        return Moment(
            frame=frame,
            poses=poses,
            colours=self._colours(frame, settings, blockers, choice),
            arrows=[arrow for arrow in self._arrows(frame, poses) if not choice or arrow.row == choice.row],
            beams=[
                Ray(row, np.array(start), np.array(end), width, palette.LIGHT if seen else palette.JAMMED)
                for row, start, end, width, seen in frame.beams
            ],
            tags=tags,
            caption=choice.text if choice else self._caption(frame, tags),
            status=captions.status(self.recording, frame, shown, self._readings.break_even()),
            shown=shown,
            blockers=blockers,
            driven=self._driven(frame),
            chosen=choice,
        )

    def choice(self, row: int, column: int) -> Choice | None:
        """That cell of the product, as the machine read it. None if the product has no such cell."""
        a, b, roles = self.recording.a, self.recording.b, self.recording.roles
        if not (0 <= row < len(a.bits) and 0 <= column < b.bits.shape[1]):
            return None
        report, digit, blocks = self._readings.report(column), None, []
        if report:
            digit = _digit(1 - self._output(report, row))
            blocks = [block for block in report.blocks if block.row == row and digit == "1"]
        blocks = sorted(blocks, key=lambda block: block.force[0])[:1]  # the one that bears most
        entries = (report.matrix if report else a.bits)[row]
        formula = captions.spelled_out(entries, b.bits[:, column], digit, [block.column for block in blocks])
        text = f"Row {called(a.row_labels, row)}, column {called(b.column_labels, column)}: {formula}"
        if not blocks:
            return Choice(row, column, (), text)
        (block,) = blocks
        culprit = f"{roles.column} {called(a.column_labels, block.column)}"
        if not block.by_entry:
            return Choice(row, column, (), f"{text} The beam hit {culprit} itself.")
        return Choice(row, column, (block.column,), f"{text} The {roles.entry} on {culprit} decided it.")

    def _settings(self, frame: Frame) -> dict[str, float]:
        settings = ((frame.joints - self._lower) / self._span).tolist()
        seen = {name_of(self.recording.roles.output, beam.row): float(beam.seen) for beam in frame.beams}
        return dict(zip(self.skeleton.index, settings, strict=True)) | seen

    def _output(self, frame: Frame, row: int) -> float:
        return self._settings(frame)[name_of(self.recording.roles.output, row, self._slot(frame))]

    def _slot(self, frame: Frame) -> int | None:
        return self.recording.blueprint.slot(min(frame.column or 0, self.recording.b.bits.shape[1] - 1))

    def _driven(self, frame: Frame) -> tuple[str, ...]:
        """Of the parts with a drive, those that move in the operation that commands them, or push in vain."""
        before, cycle, parts = self._readings.before(frame), self._cycle, self.recording.model.parts
        if before is None or frame.operation is None:
            return ()
        stirred = self._drivable & (np.abs(frame.joints - before.joints) > _STIRRED * self._span)
        # An entry that droops or an axis that is knocked back moves too, but nothing drives it.
        commanded = {move.kind for move in cycle.moves(frame.operation)}
        names = [parts[index].name for index in np.flatnonzero(stirred) if parts[index].kind in commanded]
        if cycle.shaft and stirred[self.skeleton.index[cycle.shaft]]:
            names.append(cycle.shaft)
        if cycle.jamming in cycle.drives:
            names += [name_of(cycle.jamming, block.row) for block in frame.blocks]
        return tuple(dict.fromkeys(names))

    def _is_last(self, frame: Frame) -> bool:
        return self.recording.end is not None and any(frame is last for last in self.recording.frames[-1:])

    def _colours(
        self,
        frame: Frame,
        settings: dict[str, float],
        blockers: frozenset[tuple[int, int]],
        choice: Choice | None,
    ) -> dict[str, Colour]:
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
        if choice:
            colours[name_of(roles.row, choice.row)] = palette.CHOSEN
        else:
            colours |= {name_of(roles.row, block.row): palette.JAMMED for block in frame.blocks}
        colours |= dict.fromkeys(self._broken, palette.BROKEN)
        blamed = [name_of(roles.entry, *entry) for entry in blockers]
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

    def _tags(self, frame: Frame, poses: Pose, settings: dict[str, float]) -> list[Tag]:
        roles, model = self.recording.roles, self.recording.model
        beside = self.recording.blueprint.legend.output_tag
        slot = self._slot(frame)
        wrong_rows = [row for row, _ in self._wrong(frame)]

        def tag(part: Part, one: float, lit: Colour, offset: Vec3, wrong: bool = False) -> Tag:
            text = _digit(one)
            position = poses.position[self.skeleton.index[part.name]] + np.multiply(offset, self._pitch)
            return Tag(part.name, position, text, lit if text == "1" else palette.ZERO, wrong)

        return [
            *(
                tag(part, settings[part.name], palette.ACTIVE, (0, 0, 0.5))
                for part in model.of_kind(roles.input)
                if part.slot == slot
            ),
            *(
                tag(part, 1 - settings[part.name], palette.JAMMED, beside, part.row in wrong_rows)
                for part in model.of_kind(roles.output)
                if part.slot == slot
            ),
        ]

    def _wrong(self, frame: Frame) -> list[tuple[int, str]]:
        """The rows that are being misread, each with its explanation."""
        end = self.recording.end
        if frame.operation is not Operation.REPORT_OUTPUT or not isinstance(end, Run):
            return []
        return [(row, why.text) for (row, column), why in end.wrong.items() if column == frame.column]

    def _caption(self, frame: Frame, tags: list[Tag]) -> str:
        end, story = self.recording.end, self.recording.story
        if end is not None and self._is_last(frame):
            return story.answer if story and isinstance(end, Run) else verdict(end)
        if wrong := self._wrong(frame):
            more = f" ({len(wrong) - 1} more in this column.)" if len(wrong) > 1 else ""
            return f"Wrong: {wrong[0][1]}.{more}"
        inputs = self.recording.a.bits.shape[1]
        active = [j for j, tag in enumerate(tags[:inputs]) if tag.text == "1"]
        return captions.caption(self.recording, frame, active, [tag.text for tag in tags[inputs:]])


def _digit(one: float) -> str:
    return "1" if one > 1 - READABLE else "0" if one < READABLE else "?"


def verdict(end: Run | Exception | str) -> str:
    if isinstance(end, str):
        return end
    if not isinstance(end, Run):
        return f"The machine could not finish: {end}."
    if end.correct:
        return f"Done: the machine's product is right, after {end.operations['total']:,} operations."
    return f"Done: the machine's product is wrong in {len(end.wrong):,} of {end.product.size:,} cells."


def about(recording: Recording, part: Part) -> str:
    """A sentence with the part's name, what it is for, and its fault if it has one."""
    kind, a = part.kind.replace("_", " "), recording.a
    places = [
        called(labels, at)
        for labels, at in ((a.row_labels, part.row), (a.column_labels, part.column))
        if at is not None
    ] + ([] if part.slot is None else [str(part.slot)])
    purpose = recording.blueprint.legend.purposes.get(part.kind)
    if purpose is None:
        owner = (
            f" of row {places[0]}" if part.row is not None else f" of column {places[0]}" if places else ""
        )
        return f"The {kind}{owner}."
    name = f"{kind.capitalize()} {','.join(places)}" if places else f"The {kind}"
    fault = Landmarks(recording).faults().get(part.whole) if recording.blueprint.faults else None
    return f"{name} {purpose}." + (f" It is broken: {fault.text}." if fault else "")
