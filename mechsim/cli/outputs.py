"""What a run is asked to show and write: checked before it starts, written when it ends."""

import json
import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from mechsim.algorithms.result import Result
from mechsim.algorithms.setup import Setup
from mechsim.algorithms.workbench import matched, multiply_once
from mechsim.cli.console import Console, summarise
from mechsim.crews import Sharing
from mechsim.errors import InputError, require
from mechsim.files import check_output, write_text
from mechsim.matrices import OUTPUT_SUFFIXES, Matrix, format_matrix, write_matrix
from mechsim.viewers.recording import Recorder, Recording
from mechsim.viewers.story import Story
from mechsim.viewers.window import Window

_SUFFIXES: dict[str, Collection[str]] = {
    "output": OUTPUT_SUFFIXES,
    "report": (".json",),
    "replay": (".html",),
    "video": (".gif", ".mp4"),
    "plot": (".png", ".svg"),
}


@dataclass(frozen=True)
class Outputs:
    output: Path | None = None
    report: Path | None = None
    replay: Path | None = None
    video: Path | None = None
    plot: Path | None = None
    gui: bool = False

    def __post_init__(self) -> None:
        if self.gui or self.video:
            require("pybullet", "pybullet", "--gui" if self.gui else "--video")
        if self.replay:
            require("viser", "view", "--replay")
        if self.replay or self.video:
            require("PIL", "view", "--video" if self.video else "--replay")
        if self.video and self.video.suffix.lower() == ".mp4":
            require("imageio_ffmpeg", "view", "--video FILE.mp4")

    @classmethod
    def take(cls, options: dict[str, Any], inputs: Iterable[str]) -> "Outputs":
        """Take the output options out of `options`. None of them may name one of the `inputs`."""
        given = {key: path for key in _SUFFIXES if (path := options.pop(key, None)) is not None}
        paths = {key: check_output(path, _SUFFIXES[key]) for key, path in given.items()}
        sources = [source for name in inputs if (source := Path(name)).exists()]
        for path in paths.values():
            if path.exists() and any(path.samefile(source) for source in sources):
                raise InputError(f"{path}: is an input of this run, and would be overwritten")
        return cls(**paths, gui=options.pop("gui", False))

    def multiply(self, setup: Setup, a: Matrix, b: Matrix, sharing: Sharing) -> Result:
        """Run the machine, and deliver all that was asked for."""
        keep = bool(self.replay or self.video)
        if not (keep or self.gui):
            with Console() as console:
                result = multiply_once(setup, a, b, console, sharing)
            self._deliver(result)
            return result

        with ExitStack() as stack:
            with Console() as console:
                if sharing.scheduler or (sharing.jobs or 1) > 1:
                    console.note(
                        "a run that is watched or recorded uses one copy of the machine, in this process"
                    )
                a, b = matched(a, b, console.note)
                recorder = Recorder(setup, a, b, console, keep=keep)
                if self.video:
                    from mechsim.viewers.video import check_video

                    check_video(self.video, b.bits.shape[1])
                if window := stack.enter_context(Window()) if self.gui else None:
                    recorder.on_frame = window.show
                recording = recorder.run()
            if isinstance(recording.end, Result):
                self._deliver(recording.end)
            if keep:
                self.write_pictures(recording)  # also of a run that broke off: they show why
            if window:
                window.linger(recording)
        if isinstance(recording.end, Exception):
            raise recording.end
        assert recording.end
        return recording.end

    def write_pictures(self, recording: Recording) -> None:
        story = Story(recording)
        if self.replay:
            from mechsim.viewers.web.replay import replay_html

            write_text(self.replay, replay_html(story))
        if self.video:
            from mechsim.viewers.video import write_video

            with Console("picture") as console:
                write_video(story, self.video, console.progress)

    def write_report(self, report: Mapping[str, Any]) -> None:
        if self.report:
            text = json.dumps(report, indent=1, allow_nan=False)
            # A list of numbers, such as a row of the product, reads better on one line.
            compact = re.sub(r"\[\n[\s\d.,e+-]+\]", lambda row: json.dumps(json.loads(row[0])), text)
            write_text(self.report, compact + "\n")

    def _deliver(self, result: Result) -> None:
        try:
            click.echo(format_matrix(result.product), nl=False)
        finally:  # a closed pipe must not cost the user their files
            if self.output:
                rows, columns = (tuple(x) if x else None for x in (result.row_labels, result.column_labels))
                write_matrix(Matrix(result.product, rows, columns), self.output)
            self.write_report(result.report)
        summarise(result)
