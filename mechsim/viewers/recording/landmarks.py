"""The places on a machine that are written on or pointed at: numbers, names, faults and drives."""

import math
from typing import NamedTuple

import numpy as np

from mechsim.machines.rig import describe
from mechsim.model import Floats, Model, Part, name_of
from mechsim.model.kinematics import Pose, Skeleton
from mechsim.viewers.recording.recorder import Recording
from mechsim.viewers.recording.wording import called, shortened


class Note(NamedTuple):
    """A text that belongs at a place on the machine's frame, and tilts with it."""

    text: str
    place: Floats  # (3,) m, in the frame's own axes
    row: int | None = None
    column: int | None = None


class Landmarks:
    def __init__(self, recording: Recording) -> None:
        self._recording, blueprint = recording, recording.blueprint
        self._pitch, self._legend = blueprint.design.frame.pitch, blueprint.legend
        self._frame = list(recording.model.named).index(self._legend.frame)
        model = recording.model
        if blueprint.faults or model.elastic:  # only a sound machine has a place for a missing part
            model = type(blueprint)(blueprint.design, blueprint.shape).build(recording.a.bits)
        self._sound: Model = model
        self._skeleton = Skeleton(model)
        self._poses = self._skeleton.poses(self._skeleton.starts)

    def in_world(self, place: Floats, poses: Pose) -> Floats:
        """Where places on the frame are in the world, with the machine in these poses."""
        world: Floats = poses.position[self._frame] + place @ poses.rotation[self._frame].T
        return world

    def rows(self) -> list[Note]:
        a, offset = self._recording.a, np.multiply(self._legend.row_number, self._pitch)
        return [
            Note(called(a.row_labels, i), self._place(self._recording.roles.row, i) + offset, i)
            for i in range(len(a.bits))
        ]

    def columns(self) -> list[Note]:
        a, roles = self._recording.a, self._recording.roles
        _, y, z = self._place(roles.row, len(a.bits) - 1)
        offset = np.multiply(self._legend.column_number, self._pitch)
        return [
            Note(
                shortened(called(a.column_labels, j), 8),
                np.array([self._place(roles.column, j)[0], y, z]) + offset,
                column=j,
            )
            for j in range(a.bits.shape[1])
        ]

    def names(self) -> list[Note]:
        """A name for each kind of part that has a purpose, in different rows and columns where possible."""
        notes = []
        for number, kind in enumerate(self._legend.purposes):
            parts = list(self._sound.of_kind(kind))
            part = parts[number % len(parts)]
            notes.append(Note(kind.replace("_", " "), self._middle(part), part.row, part.column))
        return notes

    def faults(self) -> dict[str, Note]:
        """By the name of the broken part, which may be missing."""
        notes: dict[str, Note] = {}
        for fault in self._recording.blueprint.faults:
            if part := self._recording.blueprint.fault_kinds[fault.kind].part_in(self._sound, fault):
                text = f"{fault.kind.replace('-', ' ')} {','.join(map(str, fault.at))}".strip()
                text = f"{notes[part.name].text}, {text}" if part.name in notes else text
                shape = fault.at[1] if len(fault.at) > len(part.indices) else 0
                notes[part.name] = Note(text, self._middle(part, shape), part.row, part.column)
        return notes

    def motors(self) -> dict[str, Note]:
        """By the name of the part that each drives."""
        notes = {}
        for kind, offset in self._legend.motors.items():
            for part in self._sound.of_kind(kind):
                place = self._place(kind, part.row, part.column) + np.multiply(offset, self._pitch)
                if part.name == self._sound.bed:  # at the near end of its spindle
                    place[1] -= part.shapes[0].size[2] / 2 + 0.15 * self._pitch
                notes[part.name] = Note(f"motor of {describe(part)}", place, part.row, part.column)
        return notes

    def _middle(self, part: Part, shape: int = 0) -> Floats:
        index, poses = self._skeleton.index[part.name], self._poses
        if part.slot is not None:  # it is carried along, so this is where it is half way through its turn
            ratios = np.array([p.joint.gear[1] if p.joint.gear else 0 for p in self._sound.parts])
            poses = self._skeleton.poses(self._skeleton.starts + ratios * math.tau * (part.slot + 0.5))
        return self._on_frame(poses.position[index] + poses.rotation[index] @ part.shapes[shape].centre)

    def _place(self, kind: str, *indices: int | None) -> Floats:
        return self._on_frame(self._poses.position[self._skeleton.index[name_of(kind, *indices)]])

    def _on_frame(self, point: Floats) -> Floats:
        frame = self._skeleton.index[self._legend.frame]
        place: Floats = (point - self._poses.position[frame]) @ self._poses.rotation[frame]
        return place
