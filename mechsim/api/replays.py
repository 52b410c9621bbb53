"""Runs to watch."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import cache, cached_property
from html import escape
from pathlib import Path
from typing import Any, Self

from mechsim.api.notes import listening
from mechsim.api.outputs import checked_path
from mechsim.errors import MechsimError, require
from mechsim.files import StrPath, write_text
from mechsim.matrices import Matrix
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.run import Run
from mechsim.viewers.recording.recorder import Recorder, Recording
from mechsim.viewers.recording.timeline import Timeline
from mechsim.viewers.window.window import Window, check_display

_FRAME = "width: 100%; aspect-ratio: 16 / 10; min-height: 420px; border: 0"


class Replay:
    """The engine's own motion in one run. It is recorded when it is first needed. A notebook plays it."""

    def __init__(self, records: Sequence[Callable[[], Recording]], summary: str = "") -> None:
        """Each of `records` makes one product."""
        self._records, self._summary = [cache(record) for record in records], summary

    def save(self, path: StrPath) -> None:
        """Write an .html file that plays in any browser, offline."""
        write_text(checked_path("replay", path), self._page)

    def save_video(self, path: StrPath) -> None:
        """Render a .gif or an .mp4. That needs no display."""
        target = checked_path("video", path)
        from mechsim.viewers.video.encoding import check_video, write_video

        check_video(target, self._timeline.recording.b.bits.shape[1])
        with listening("picture") as listener:
            write_video(
                [self._timeline, *(Timeline(record()) for record in self._records[1:])],
                target,
                listener.progress,
            )

    @cached_property
    def _timeline(self) -> Timeline:
        return Timeline(self._records[0]())

    @cached_property
    def _page(self) -> str:
        from mechsim.viewers.page.documents import replay_page

        return replay_page(record() for record in self._records)

    def _repr_html_(self) -> str:
        try:
            page = self._page
        except MechsimError as error:
            return f'<pre style="white-space: pre-wrap">{escape(f"{self._summary}No replay: {error}.")}</pre>'
        return f'<iframe title="mechsim replay" style="{_FRAME}" srcdoc="{escape(page)}"></iframe>'


class Replayable:
    """A result whose run can be watched. Runs repeat exactly, so recording waits until somebody looks."""

    def save_replay(self, path: StrPath) -> None:
        """Write an .html file that plays the run in any browser, offline."""
        self._replay.save(path)

    def save_video(self, path: StrPath) -> None:
        """Render the run as a .gif or an .mp4."""
        self._replay.save_video(path)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_replay"}

    @cached_property
    def _replay(self) -> Replay:
        raise NotImplementedError


class Watch:
    """Shows or records a product as it is simulated, so that one which breaks off can be seen too.

    When it is left, the window stays open until its user closes it.
    """

    def __init__(self, *, gui: bool = False, record: bool = False, video: Path | None = None) -> None:
        if gui:
            require("pybullet", "--gui")
            check_display()
        self.replay: Replay | None = None  # once a run has been recorded
        self._gui, self._record, self._video = gui, record, video
        self._undo = ExitStack()
        self._linger: Callable[[], None] | None = None

    def multiply(self, options: Options, a: Matrix, b: Matrix, listener: Listener) -> Run:
        recorder = Recorder(options, a, b, listener, keep=self._record)
        if self._video:
            from mechsim.viewers.video.encoding import check_video

            check_video(self._video, b.bits.shape[1])
        window = self._undo.enter_context(Window()) if self._gui else None
        if window:
            recorder.on_frame = window.show
        recording = recorder.run()
        self.replay = Replay([lambda: recording]) if self._record else None
        self._linger = (lambda: window.linger(recording)) if window else None
        if isinstance(recording.end, Exception):
            raise recording.end
        assert isinstance(recording.end, Run)
        return recording.end

    def repeat(self, run: Run, replay: Replay) -> None:
        """Show a run that is over in the window, and keep `replay` for the files."""
        if self._gui:
            self.multiply(run.options, run.a, run.b, Listener())
        self.replay = replay if self._record else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _: object, error: BaseException | None, *__: object) -> None:
        with self._undo:
            if self._linger and isinstance(error, MechsimError | None):
                self._linger()
