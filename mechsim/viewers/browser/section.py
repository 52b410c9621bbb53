"""The camera presets, and the section of the machine that each shows."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechsim.model import Floats, Part, Shape
from mechsim.model.kinematics import Skeleton
from mechsim.model.rotations import Vec3
from mechsim.viewers.cameras import Camera, framing, framing_points
from mechsim.viewers.meshes import Mesh, joined, meshes_of, vertices_of
from mechsim.viewers.palette import Colour
from mechsim.viewers.recording.landmarks import Landmarks
from mechsim.viewers.recording.recorder import Recording

PRESETS = ("Overview", "Top", "Side")
_UPRIGHT = 1.15  # a picture no wider than this is looked at from the legend's `tall_eye`
_WIDEST = 1.22  # a machine that would look wider than this there is seen from its end
_MARGIN = 1.03
_ROOM = np.array([(-0.1, -0.1, 0), (0.1, 0.3, 0.8)])  # in pitches, for the tags and a margin


def presets(recording: Recording) -> tuple[str, ...]:
    """The cameras that suit this machine. "Side" is the one that shows a single row."""
    return "Overview", *recording.blueprint.legend.cameras


def text_height(recording: Recording) -> float:
    """Of the numbers on rows and columns, in metres. They grow with the machine, as far as there is room."""
    return recording.blueprint.design.frame.pitch * float(
        np.clip(0.05 * max(recording.a.bits.shape), 0.28, 0.6)
    )


class Piece(NamedTuple):
    """One mesh, and the parts that look like it."""

    mesh: Mesh
    colour: Colour
    parts: list[int]  # in the model's order


class SectionView:
    """The whole machine, or the slice of it that holds one row."""

    def __init__(self, recording: Recording, row: int | None = None) -> None:
        self.row, self._model = row, recording.model
        self._pitch = recording.blueprint.design.frame.pitch
        self._legend = recording.blueprint.legend
        skeleton = Skeleton(self._model)
        self._poses = skeleton.poses(skeleton.starts)
        points = vertices_of(self._model)
        self.box = np.array([points.min(axis=0), points.max(axis=0)])
        self._points = np.vstack([points, self._around_writing(recording, skeleton)])
        if row is not None:
            outputs = [
                skeleton.index[part.name]
                for part in self._model.of_kind(recording.roles.output)
                if not part.slot
            ]
            places = self._poses.position[outputs]
            across = int(np.ptp(places, axis=0).argmax()) if len(places) > 1 else 1
            self.box[:, across] = places[row, across] + np.array([-0.5, 0.5]) * self._pitch

    def keeps(self, row: int | None) -> bool:
        return self.row is None or row in (None, self.row)

    def camera(self, preset: str, aspect: float) -> Camera:
        if self.row is None:
            return framing_points(self._points, aspect, self.direction(preset, aspect), _MARGIN)
        room = _ROOM + np.array([(0, 0, 0), (self._legend.output_tag[0], 0, 0)])
        return framing(self.box + room * self._pitch, aspect, self.direction(preset, aspect))

    def direction(self, preset: str, aspect: float = 2.0) -> Vec3:
        """From the machine towards that camera."""
        legend = self._legend
        if preset in legend.cameras or aspect > _UPRIGHT:
            return legend.cameras.get(preset, legend.eye)
        x, y, z = legend.tall_eye
        wide, high = np.ptp(framing_points(self._points, aspect, (x, y, z)).project(self._points), axis=0)
        return (x, y, z) if wide < _WIDEST * high else (y, x, z)

    def _around_writing(self, recording: Recording, skeleton: Skeleton) -> Floats:
        """Points that enclose the digits and the numbers."""
        landmarks, roles, height = Landmarks(recording), recording.roles, text_height(recording)
        rows = landmarks.rows()
        numbers = [note.place for note in rows + landmarks.columns()]
        numbers += [note.place - (0.55 * height * len(note.text) - height / 2, 0, 0) for note in rows]
        tags = [
            self._poses.position[skeleton.index[part.name]] + np.multiply(offset, self._pitch)
            for kind, offset in ((roles.input, (0, 0, 0.5)), (roles.output, self._legend.output_tag))
            for part in self._model.of_kind(kind)
        ]
        star = np.vstack([np.eye(3), -np.eye(3)])[:, None] * height
        around = landmarks.in_world(np.array(numbers), self._poses) + 0.6 * star, np.array(tags) + 1.3 * star
        return np.hstack(around).reshape(-1, 3)

    def pieces(self) -> Iterator[Piece]:
        alike: dict[tuple[str, tuple[Shape, ...]], list[int]] = {}
        for index, part in enumerate(self._model.parts):
            if self.row is not None and part.row is None:
                yield from self._sliced(index, part)
            elif self.keeps(part.row):
                alike.setdefault((part.kind, part.shapes), []).append(index)
        for (_, shapes), parts in alike.items():
            yield from (Piece(mesh, colour, parts) for colour, mesh in meshes_of(shapes).items())

    def _sliced(self, index: int, part: Part) -> Iterator[Piece]:
        """What lies in the slice of a part that all rows share. Squashing its ends keeps them closed."""
        position, rotation = self._poses.position[index], self._poses.rotation[index]
        kept: dict[Colour, list[Mesh]] = {}
        for shape in part.shapes:
            for colour, mesh in meshes_of((shape,)).items():
                inside: Floats = np.clip(position + mesh.vertices @ rotation.T, *self.box)
                if np.ptp(inside, axis=0).all():
                    kept.setdefault(colour, []).append(Mesh((inside - position) @ rotation, mesh.faces))
        yield from (Piece(joined(meshes), colour, [index]) for colour, meshes in kept.items())
