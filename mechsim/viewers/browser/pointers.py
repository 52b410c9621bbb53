"""Annotations that say what is what: numbers, names, faults, drives and the chosen cell."""

import numpy as np
import viser

from mechsim.model import Floats, name_of
from mechsim.viewers import palette
from mechsim.viewers.browser import signs
from mechsim.viewers.browser.annotations import quaternions
from mechsim.viewers.browser.batch import Batch
from mechsim.viewers.browser.section import SectionView, text_height
from mechsim.viewers.browser.signs import Signs, put
from mechsim.viewers.meshes import motor_mesh
from mechsim.viewers.recording.landmarks import Note
from mechsim.viewers.recording.narration import Choice, Moment
from mechsim.viewers.recording.timeline import Timeline
from mechsim.viewers.recording.wording import shortened

_FORWARD = 2.0  # of its size: how far towards the camera a mark stands, clear of the parts around it


class Labels:
    """Texts that stay with the machine's frame."""

    def __init__(self, scene: viser.SceneApi, root: str, timeline: Timeline, section: SectionView) -> None:
        recording, landmarks = timeline.recording, timeline.narrator.landmarks
        self._bed = timeline.narrator.skeleton.index[recording.blueprint.legend.frame]
        self._frame = scene.add_frame(f"{root}/writing", show_axes=False)
        self.names = scene.add_frame(f"{root}/writing/names", show_axes=False, visible=False)
        height = text_height(recording)
        pitch = recording.blueprint.design.frame.pitch
        if section.row is not None:
            height = min(height, 0.4 * pitch)

        def write(name: str, note: Note, size: float, anchor: str = "center-center") -> None:
            if section.keeps(note.row):
                scene.add_label(
                    f"{root}/writing/{name}",
                    note.text,
                    position=note.place,
                    font_size_mode="scene",
                    font_scene_height=size,
                    anchor=anchor,  # type: ignore[arg-type]
                )

        rows = landmarks.rows()
        for note in rows:
            write(f"row {note.row}", note, height, "center-right")
        back = rows[-1 if section.row is None else section.row].place - rows[-1].place
        for note in landmarks.columns():
            text = shortened(note.text, max(4, int(2 * pitch / height)))
            write(f"column {note.column}", note._replace(text=text, place=note.place + back), height)
        for number, note in enumerate(landmarks.names()):
            write(f"names/{number}", note, 0.65 * height)
        for number, note in enumerate(landmarks.faults().values()):
            above = note.place + np.array([0, 0, 1.1 * height])
            write(f"fault {number}", note._replace(place=above), 0.6 * height, "bottom-center")

    def show(self, moment: Moment) -> None:
        self._frame.position = moment.poses.position[self._bed].round(5)
        self._frame.wxyz = quaternions(moment.poses.rotation[[self._bed]])[0].round(5)


class Faults:
    """A red cross on each broken part, or where it is missing."""

    def __init__(self, board: Signs, timeline: Timeline, section: SectionView) -> None:
        self._landmarks = timeline.narrator.landmarks
        self._places = np.array([n.place for n in self._landmarks.faults().values() if section.keeps(n.row)])
        self._batches = []
        if count := len(self._places):
            size = 0.9 * text_height(timeline.recording)
            layers = (
                (signs.disc(1, _FORWARD), palette.WRONG),
                (signs.cross(0.2, _FORWARD + 0.03), palette.PAPER),
            )
            for number, (mesh, colour) in enumerate(layers):
                self._batches.append(board.add(f"faults {number}", mesh, size, count))
                self._batches[-1].colour([colour] * count)

    def show(self, moment: Moment) -> None:
        for batch in self._batches:
            put(batch, self._landmarks.in_world(self._places, moment.poses))


class Drivers:
    """The motors, which light up as they work, and a hand on each part that is being set by one.

    They are only drawn: the engine has drives, which weigh nothing and touch nothing.
    """

    def __init__(
        self, scene: viser.SceneApi, root: str, board: Signs, timeline: Timeline, section: SectionView
    ) -> None:
        recording, self._narrator = timeline.recording, timeline.narrator
        self._named, self._section = recording.model.named, section
        self._by_hand = recording.roles.entry, recording.roles.input
        pitch = recording.blueprint.design.frame.pitch
        whole = section.row is None
        motors = self._narrator.landmarks.motors().items()
        self._motors = {name: note.place for name, note in motors if whole or note.row == section.row}
        self._bodies = None
        if self._motors:
            self._bodies = Batch(scene, f"{root}/motors", motor_mesh(0.3 * pitch), len(self._motors))
        self._most = max(recording.a.bits.shape)
        self._hands = []
        for name, grown, layer, colour in (
            ("outlines", 0.05, 0.6, palette.INK),
            ("hands", 0, 0.62, palette.DRIVING),
        ):
            self._hands.append(board.add(name, signs.hand(grown, layer), 0.6 * pitch, self._most))
            self._hands[-1].colour([colour] * self._most)

    def show(self, moment: Moment) -> None:
        if self._bodies:
            places = self._narrator.landmarks.in_world(np.array(list(self._motors.values())), moment.poses)
            self._bodies.place(positions=places)
            self._bodies.colour(
                palette.DRIVING if name in moment.driven else palette.IDLE for name in self._motors
            )
        parts = (self._named[name] for name in moment.driven)
        held = [p for p in parts if p.kind in self._by_hand and self._section.keeps(p.row)][: self._most]
        places = np.zeros((self._most, 3))
        for slot, part in enumerate(held):
            index = self._narrator.skeleton.index[part.name]
            places[slot] = moment.poses.position[index] + moment.poses.rotation[index] @ part.shapes[0].centre
        for batch in self._hands:
            put(batch, places, np.arange(self._most) < len(held))


class Chosen:
    """Rings on the output of the chosen cell, and on the entry that decided it."""

    def __init__(self, board: Signs, timeline: Timeline, section: SectionView) -> None:
        self._recording, self._index, self._section = (
            timeline.recording,
            timeline.narrator.skeleton.index,
            section,
        )
        pitch = self._recording.blueprint.design.frame.pitch
        size = max(0.7 * pitch, 2.3 * text_height(self._recording))
        self.rings = board.add("chosen", signs.stroke(signs.arc(0.5, 0.5), 0.15, 0.45), size, 2)
        self.rings.colour([palette.CHOSEN] * 2)

    def places(self, moment: Moment, choice: Choice) -> list[Floats]:
        if not self._section.keeps(choice.row):
            return []
        roles, poses = self._recording.roles, moment.poses
        output = name_of(roles.output, choice.row, self._recording.blueprint.slot(choice.column))
        places = [tag.position for tag in moment.tags if tag.part == output] or [
            poses.position[self._index[output]]
        ]
        for column in choice.deciders:
            if part := self._recording.model.named.get(name_of(roles.entry, choice.row, column)):
                index = self._index[part.name]
                places.append(poses.position[index] + poses.rotation[index] @ part.shapes[0].centre)
        return places

    def show(self, moment: Moment) -> None:
        found = self.places(moment, moment.chosen) if moment.chosen else []
        put(self.rings, [*found, *np.zeros((2 - len(found), 3))], np.arange(2) < len(found))
