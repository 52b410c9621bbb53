"""The live machine in one page: its scene, its buttons, and the drags and clicks that work it."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import viser

from mechsim.errors import SimulationError
from mechsim.model import Floats, Part, name_of
from mechsim.model.kinematics import Pose
from mechsim.viewers.browser.batch import Batch
from mechsim.viewers.browser.jobs import Job
from mechsim.viewers.browser.scene import Scene
from mechsim.viewers.browser.section import SectionView
from mechsim.viewers.by_hand import controls, words
from mechsim.viewers.by_hand.machine import LiveMachine
from mechsim.viewers.by_hand.mark import Mark
from mechsim.viewers.by_hand.pointer import Grip, stroke_of
from mechsim.viewers.by_hand.table import ProductTable
from mechsim.viewers.recording.narration import Moment, about
from mechsim.viewers.recording.recorder import Frame, Recording
from mechsim.viewers.recording.timeline import Timeline

_MOST_BUTTONS = 8  # in a row; a longer row becomes a list to choose from
_serials = itertools.count()


@dataclass
class _Drag:
    name: str
    grip: Grip
    held: Floats  # the point that is held, in its part's frame
    pointer: Floats


class ByHand:
    """It is made, advanced and closed on one thread. `post` queues the page's events for that thread."""

    def __init__(
        self, client: viser.ClientHandle, job: Job, post: Callable[[Callable[[], object]], None]
    ) -> None:
        self._client, self._job, self._queue = client, job, post
        self._closed = False
        self._faced = 0.0  # when the camera that the digits face had last moved
        self._stale = True  # something was asked for since the last drawing
        self._failure = self._note = ""
        self._start()
        machine = self.machine
        self._pitch = machine.blueprint.design.frame.pitch
        recording = Recording(
            machine.options, machine.blueprint, machine.model, job.a, job.b, [self._frame()]
        )
        self.timeline = Timeline(recording)
        self.section = SectionView(recording, None)
        self._scene = Scene(client.scene, self.timeline, self.section)
        self._mark = Mark(client.scene, f"/hand {next(_serials)}", self._pitch)
        self._scene.on_click(lambda part: self._post(partial(self._click, part)))
        for parts, batch in self._scene.batches:
            self._listen(parts, batch)
        self._folder = client.gui.add_folder("By hand", order=-1)
        with self._folder:
            self._add_controls(client.gui)
        self.moment = self._draw()

    def advance(self, seconds: float) -> None:
        """Step the engine by this much real time, and draw."""
        if self._closed or self._failure:
            return
        self._face_camera()
        resting = self.machine.still
        try:
            self.machine.advance(seconds)
        except SimulationError as error:
            self._failure = f"The machine cannot go on: {error}. Press Start again."
        if not resting or self._stale:
            self.table.update()
            self.moment = self._draw()

    def flip(self, row: int, column: int) -> None:
        """Send one entry of A the other way."""
        name = name_of(self.machine.roles.entry, row, column)
        if name in self.machine.model.named:
            self.machine.toggle(name)
        else:
            self._note = f"This machine has no {self.machine.roles.entry} {row},{column}."

    def close(self) -> None:
        if not self._closed:
            self._closed = True
            self.machine.close()
            for shown in (self._scene, self._mark, self._folder):
                shown.remove()

    def _start(self) -> None:
        self.machine = LiveMachine(self._job.options, self._job.a.bits)
        self.table = ProductTable(self.machine, self._job.b.bits)
        self._groups = controls.steps(self.machine, self.table), controls.singles(self.machine)
        self._drag: _Drag | None = None
        self._failure = ""

    def _start_again(self) -> None:
        old = self.machine
        self._start()
        old.close()

    def _post(self, act: Callable[[], object]) -> None:
        def run() -> None:
            if not self._closed:  # an event may still be queued when the mode is left
                self._note, self._stale = "", True
                act()

        self._queue(run)

    def _add_controls(self, gui: viser.GuiApi) -> None:
        def on_click(button: Any, act: Callable[[Any], object]) -> None:
            async def note(event: viser.GuiEvent[Any]) -> None:  # async ones are called in order
                self._post(partial(act, event.target.value))

            button.on_click(note)

        def press(kind: int, number: int, text: str) -> None:
            self._groups[kind][number].actions[text]()

        def add(kind: int) -> None:
            for number, (label, actions) in enumerate(self._groups[kind]):
                if len(actions) <= _MOST_BUTTONS:
                    on_click(gui.add_button_group(label, list(actions)), partial(press, kind, number))
                else:
                    chosen, button = (
                        gui.add_dropdown(label, list(actions)),
                        gui.add_button(f"Work {label.lower()}"),
                    )
                    on_click(button, partial(lambda n, c, _: press(kind, n, c.value), number, chosen))

        add(0)
        with gui.add_folder("One part at a time"):
            add(1)
            row, column = (
                gui.add_dropdown(label, [str(number) for number in range(count)])
                for label, count in zip(("In row", "In column"), self.machine.shape, strict=True)
            )
            flip = gui.add_button(f"Flip that {self.machine.roles.entry}")
            on_click(flip, lambda _: self.flip(int(row.value), int(column.value)))
        on_click(gui.add_button("Start again"), lambda _: self._start_again())

    def _listen(self, parts: Sequence[Part], batch: Batch) -> None:
        machine = self.machine

        async def clicked(event: viser.SceneNodePointerEvent[viser.BatchedMeshHandle]) -> None:
            if event.instance_index is not None:
                self._post(partial(self._click, parts[event.instance_index]))

        async def dragged(event: viser.SceneNodeDragEvent[viser.BatchedMeshHandle]) -> None:
            if event.instance_index is not None:
                ends = np.array(event.start_position), np.array(event.end_position)
                self._post(partial(self._pull, parts[event.instance_index], event.phase, *ends))

        batch.handle.remove_click_callback()  # the scene's own, or one click would count twice
        if machine.handle_of(parts[0]) or words.no_handle(machine, parts[0]):
            batch.handle.on_click(clicked)
        if machine.handle_of(parts[0]) and parts[0].kind != machine.lamps:
            batch.handle.on_drag(dragged)

    def _click(self, part: Part) -> None:
        machine = self.machine
        if name := machine.handle_of(part):
            machine.toggle(name)
        else:
            self._note = words.no_handle(machine, part) or about(self.timeline.recording, part)

    def _pull(self, part: Part, phase: str, held: Floats, pointer: Floats) -> None:
        name, machine = self.machine.handle_of(part), self.machine
        if name is None or not np.isfinite([held, pointer]).all():
            return
        if phase == "start":
            if self._drag:  # its end was lost
                machine.let_go(self._drag.name)
            pose, setting = self._pose(name), float(machine.settings([name])[0])
            stroke = stroke_of(machine.model.named[name], pose, setting, held, self._pitch)
            grip = Grip(stroke, setting, held, np.array(self._client.camera.position), self._pitch)
            self._drag = _Drag(name, grip, pose.rotation.T @ (held - pose.position), pointer)
        if self._drag and self._drag.name == name:
            self._drag.pointer = pointer
            machine.drag(name, self._drag.grip.aim(pointer))
            if phase == "end":
                machine.let_go(name)
                self._drag = None

    def _face_camera(self) -> None:
        camera = self._client.camera
        if camera.update_timestamp != self._faced:
            self._faced = camera.update_timestamp
            self._scene.face(camera.position - camera.look_at)

    def _pose(self, name: str) -> Pose:
        skeleton = self.timeline.narrator.skeleton
        positions, rotations = skeleton.poses(self.machine.joints)
        return Pose(positions[skeleton.index[name]], rotations[skeleton.index[name]])

    def _frame(self) -> Frame:
        machine, table = self.machine, self.table
        return Frame(
            seconds=machine.seconds,
            joints=machine.joints,
            operation=None,
            column=table.column,
            operations=machine.operations,
            blocks=tuple(machine.blocks),
            beams=tuple(machine.beams),
            matrix=table.a,
            shown=table.done,
        )

    def _draw(self) -> Moment:
        machine, table = self.machine, self.table
        self.timeline.product = table.product
        moment = self.timeline.narrator.moment(self._frame())
        wrong = {name_of(machine.roles.output, row) for row in table.wrong_rows if table.complete}
        moment = moment._replace(
            tags=[tag._replace(wrong=tag.part in wrong) for tag in moment.tags],
            driven=tuple(machine.hands),
            caption=self._failure or self._note or words.caption(machine, table),
            status=words.status(machine, table),
        )
        self._scene.show(moment)
        if (drag := self._drag) and drag.name in machine.hands:
            pose = self._pose(drag.name)
            force = f"your hand: {words.effort(machine.hands[drag.name])}"
            self._mark.show(pose.position + pose.rotation @ drag.held, drag.pointer, force)
        else:
            self._mark.hide()
        self._stale = False
        return moment
