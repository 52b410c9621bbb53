"""A timeline's machine as a viser scene."""

import itertools
from collections.abc import Callable, Sequence

import numpy as np
import viser
from numpy.typing import ArrayLike

from mechsim.model import Part
from mechsim.viewers.browser.annotations import Annotation, Arrows, Beams, Tags, quaternions
from mechsim.viewers.browser.batch import Batch
from mechsim.viewers.browser.pointers import Chosen, Drivers, Faults, Labels
from mechsim.viewers.browser.section import SectionView
from mechsim.viewers.browser.signs import Signs
from mechsim.viewers.cameras import FIELD_OF_VIEW, Camera
from mechsim.viewers.recording.narration import Moment
from mechsim.viewers.recording.timeline import Timeline

_serials = itertools.count()


def aim(handle: viser.CameraHandle | viser.InitialCameraConfig, camera: Camera) -> None:
    distance = float(np.linalg.norm(camera.eye - camera.target))
    handle.fov, handle.near, handle.far = FIELD_OF_VIEW, distance / 50, distance * 50
    handle.position = camera.eye
    handle.look_at = camera.target  # after the position, which drags it along


class Scene:
    def __init__(self, scene: viser.SceneApi, timeline: Timeline, section: SectionView) -> None:
        root = f"/machine {next(_serials)}"  # a new name, so that nothing of the last machine stays attached
        self._root = scene.add_frame(root, show_axes=False)
        self._recording = timeline.recording
        self._names = list(timeline.recording.model.named)
        self._batches = [
            (piece, Batch(scene, f"{root}/parts {number}", piece.mesh, len(piece.parts)))
            for number, piece in enumerate(section.pieces())
        ]
        parts = timeline.recording.model.parts
        self.batches: list[tuple[list[Part], Batch]] = [
            ([parts[index] for index in piece.parts], batch) for piece, batch in self._batches
        ]
        """Each batch that draws the machine, after the part that each of its copies stands for."""
        self.signs = Signs(scene, root)
        self._tags = Tags(self.signs, timeline, section)
        self.chosen = Chosen(self.signs, timeline, section)
        self.labels = Labels(scene, root, timeline, section)
        self._annotations: list[Annotation] = [
            self._tags,
            self.chosen,
            self.labels,
            Faults(self.signs, timeline, section),
            Drivers(scene, root, self.signs, timeline, section),
            Beams(scene, root, timeline, section)
            if timeline.recording.blueprint.beams()
            else Arrows(scene, root, timeline, section),
        ]
        self.face(section.direction("Overview" if section.row is None else "Side"))

    def face(self, towards: ArrayLike) -> None:
        """Turn the digits to a camera that lies in this direction from the machine."""
        direction = np.array(towards, dtype=float)
        direction[1] -= 1e-9  # from straight above, no way would be right
        self.signs.turn(quaternions(Camera(direction, np.zeros(3)).basis.T[None])[0])

    def show_names(self, shown: bool) -> None:
        """Write its name on one part of each kind."""
        self.labels.names.visible = shown

    def show(self, moment: Moment) -> None:
        turns = quaternions(moment.poses.rotation)
        for piece, batch in self._batches:
            batch.place(positions=moment.poses.position[piece.parts], wxyzs=turns[piece.parts])
            batch.colour(moment.colours.get(self._names[index], piece.colour) for index in piece.parts)
        for annotation in self._annotations:
            annotation.show(moment)

    def on_click(self, clicked: Callable[[Part], None]) -> None:
        """Tell of clicks on the entries, the inputs and the tags."""
        model, roles = self._recording.model, self._recording.roles

        def listen(batch: Batch, parts: Sequence[Part]) -> None:
            @batch.handle.on_click
            async def _(event: viser.SceneNodePointerEvent[viser.BatchedMeshHandle]) -> None:
                if event.instance_index is not None:
                    clicked(parts[event.instance_index])

        listen(self._tags.discs, self._tags.parts)
        for piece, batch in self._batches:
            parts = [model.parts[index] for index in piece.parts]
            if parts[0].kind in (roles.entry, roles.input):
                listen(batch, parts)

    def remove(self) -> None:
        self._root.remove()
