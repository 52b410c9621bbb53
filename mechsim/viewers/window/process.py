"""The process behind `--gui`. It reads a model and then moments, and answers each with a byte."""

import math
import os
import time

import numpy as np

from mechsim.model import Floats, Model
from mechsim.viewers import palette
from mechsim.viewers.bullet_scene import BulletScene, pb
from mechsim.viewers.meshes import bounds
from mechsim.viewers.palette import Colour
from mechsim.viewers.recording.narration import Moment
from mechsim.workers.process import connect

_SIZE = 1280, 800
_KEYS = "Space: pause     Right arrow or N: next operation     Q: close     Ctrl + drag: look around"
_MOST_LAG = 0.5  # s that playback may fall behind and catch up
_TOP_OF_VIEW = 1.0  # the tangent of half the window's field of view, which PyBullet fixes at 90°


class Screen:
    def __init__(self, model: Model, pitch: float) -> None:
        pb.configureDebugVisualizer(pb.COV_ENABLE_RENDERING, 0)
        self._scene = BulletScene(model, pitch, 0)
        self._texts: dict[str, tuple[int, object]] = {}
        self._digits: dict[str, str] = {}
        self._paused = self._stepping = False
        self._due = 0.0
        _look_at(bounds(model))
        pb.configureDebugVisualizer(pb.COV_ENABLE_RENDERING, 1)

    def show(self, moment: Moment, seconds: float) -> None:
        """Keep the moment on screen for so long, or for as long as the user pauses on it."""
        until = self._due = max(self._due, time.monotonic() - _MOST_LAG) + seconds
        if until < time.monotonic() and not moment.frame.closing:
            return  # a slow display drops frames rather than drag
        self._scene.show(moment)
        self._scene.show_extras(moment.beams, moment.arrows)
        for slot, tag in enumerate(moment.tags):
            name = f"tag {slot}"
            if moment.frame.closing or tag.text != self._digits.get(name):  # each text costs a redraw
                colour = palette.WRONG if tag.wrong else tag.colour if tag.text == "1" else palette.INK
                self._write(name, tag.text, tag.position, colour, 1.8)
            self._digits[name] = tag.text
        if self._stepping and moment.frame.closing:
            self._paused, self._stepping = True, False
        while True:
            skip = self._handle_keys()
            self._write_captions(moment)
            if skip or self._paused:
                self._due = time.monotonic()
            if (skip and math.isfinite(seconds)) or (time.monotonic() >= until and not self._paused):
                return
            time.sleep(0.01)

    def _handle_keys(self) -> bool:
        """Whether the user asked for the next operation."""
        # On a slow display a tap falls between two frames, and PyBullet keeps only its release.
        pressed = {key for key, state in pb.getKeyboardEvents().items() if state & pb.KEY_WAS_RELEASED}
        if ord("q") in pressed:
            raise EOFError
        if pressed & {ord(" "), pb.B3G_SPACE}:
            self._paused, self._stepping = not self._paused, False
        if skip := bool(pressed & {ord("n"), pb.B3G_RIGHT_ARROW}):
            self._paused, self._stepping = False, True
        return skip

    def _write_captions(self, moment: Moment) -> None:
        """PyBullet writes only in the scene, so captions are placed just in front of its camera."""
        width, height, view, *_ = pb.getDebugVisualizerCamera()
        to_world = np.linalg.inv(np.reshape(view, (4, 4)).T)
        status = moment.status.replace(" · ", ",  ") + ("     PAUSED" if self._paused else "")
        lines = (moment.caption.replace("·", "*"), 0.88, 1.5), (status, 0.79, 1.2), (_KEYS, -0.94, 1.1)
        for slot, (text, up, size) in enumerate(lines):
            place = to_world @ (
                -0.095 * _TOP_OF_VIEW * width / max(height, 1),
                0.1 * _TOP_OF_VIEW * up,
                -0.1,
                1,
            )
            self._write(f"line {slot}", text, place[:3], palette.INK, size)

    def _write(self, slot: str, text: str, position: Floats, colour: Colour, size: float) -> None:
        item, written = self._texts.get(slot, (-1, None))
        content = text, np.round(position, 4).tolist(), [channel / 255 for channel in colour], size
        if content != written:
            self._texts[slot] = pb.addUserDebugText(*content, replaceItemUniqueId=item), content


def _look_at(box: Floats) -> None:
    width, depth, height = size = box[1] - box[0]
    flat = depth > 2 * height  # a bed is seen from above, and a stack of walls from the front
    target = box.mean(axis=0) - (0, 0.12 * depth, 0)
    pb.resetDebugVisualizerCamera(
        0.8 * max(0.75 * width, *size[1:]), *((-8, -52) if flat else (-30, -10)), target
    )


def main() -> None:
    messages, answers = connect()

    def answer() -> None:
        answers.write(b".")
        answers.flush()

    white = " ".join(f"--background_color_{channel}=1" for channel in ("red", "green", "blue"))
    if pb.connect(pb.GUI, options=f"--width={_SIZE[0]} --height={_SIZE[1]} {white}") < 0:
        return
    for unwanted in (
        pb.COV_ENABLE_GUI,
        pb.COV_ENABLE_SHADOWS,
        pb.COV_ENABLE_MOUSE_PICKING,
        pb.COV_ENABLE_KEYBOARD_SHORTCUTS,
    ):
        pb.configureDebugVisualizer(unwanted, 0)
    pb.configureDebugVisualizer(lightPosition=(-3, -6, 12))
    answer()
    screen = Screen(*messages.get())
    while True:
        answer()
        screen.show(*messages.get())


if __name__ == "__main__":
    try:
        main()
    finally:
        os._exit(0)  # however it ends, the window is closed; PyBullet's own shutdown can hang
