"""Shows a run in PyBullet's window while it is being simulated.

The window lives in a process of its own: PyBullet ends the process that cannot open one, and closing
it must not cost the run. The simulation waits for each frame to be seen, so a pause holds the engine.
"""

import os
import pickle
import subprocess
import sys
from contextlib import suppress
from typing import Self

from mechsim.errors import InputError
from mechsim.viewers.recording.captions import verdict
from mechsim.viewers.recording.narration import Narrator
from mechsim.viewers.recording.recorder import Frame, Recording
from mechsim.viewers.recording.timeline import FPS, ticks_for

_ELSEWHERE = (
    "Use `mechsim view` for a viewer in the browser, or --replay FILE.html for a file to open anywhere"
)


def check_display() -> None:
    if sys.platform not in ("win32", "darwin") and not os.environ.get("DISPLAY"):
        raise InputError(f"--gui needs a display, and there is none. {_ELSEWHERE}")


class Window:
    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "mechsim.viewers.window.process"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            # Ctrl-C goes to the command alone, which then closes the window. On Windows it closes it
            # directly, and must: nothing else there wakes a command that waits for an answer.
            start_new_session=True,
        )
        self._narrator: Narrator | None = None
        self._frames = 0
        try:
            if not self._answered():
                raise InputError(f"--gui could not open a window on this display. {_ELSEWHERE}")
        except BaseException:
            self.close()
            raise

    def show(self, recording: Recording, frame: Frame) -> None:
        """Draw a frame, and return when it has been seen. Once the window is closed, return at once."""
        self._frames += 1
        if self._process.poll() is not None or not (ticks := ticks_for(frame, self._frames)):
            return
        if self._narrator is None:
            self._narrator = Narrator(recording)
            self._send((recording.model, recording.blueprint.design.frame.pitch))
        self._last = self._narrator.moment(frame)
        self._send((self._last, ticks / FPS))

    def linger(self, recording: Recording) -> None:
        """Show the verdict until the window is closed."""
        if self._narrator and recording.end:
            caption = f"{verdict(recording.end)} Close the window to finish."
            self._send((self._last._replace(caption=caption), float("inf")))

    def close(self) -> None:
        self._process.kill()
        with suppress(OSError):
            self._process.communicate()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _send(self, message: object) -> None:
        assert self._process.stdin
        with suppress(OSError):
            pickle.dump(message, self._process.stdin)
            self._process.stdin.flush()
        if not self._answered():
            self._process.wait()

    def _answered(self) -> bool:
        assert self._process.stdout
        return bool(self._process.stdout.read(1))
