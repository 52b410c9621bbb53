"""What a run is asked to show and write: checked before it starts, written when it ends."""

import json
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
import numpy as np

from mechsim.algorithms.listeners import Listener
from mechsim.algorithms.result import Result
from mechsim.algorithms.setup import Setup
from mechsim.algorithms.workbench import matched, multiply_once
from mechsim.cli.console import Console, counted, summarise
from mechsim.crews import Sharing
from mechsim.errors import InputError, require
from mechsim.files import check_output, whole_file, write_text
from mechsim.matrices import OUTPUT_SUFFIXES, Matrix, format_matrix, write_matrix
from mechsim.viewers.recording import Recorder
from mechsim.viewers.story import Story
from mechsim.viewers.window import Window, check_display

_SUFFIXES: dict[str, Collection[str]] = {
    "output": OUTPUT_SUFFIXES,
    "witnesses": (".txt", ".csv", ".npy"),
    "report": (".json",),
    "replay": (".html",),
    "video": (".gif", ".mp4"),
    "plot": (".png", ".svg"),
}


@dataclass(frozen=True)
class Outputs:
    output: Path | None = None
    witnesses: Path | None = None
    report: Path | None = None
    replay: Path | None = None
    video: Path | None = None
    plot: Path | None = None
    gui: bool = False

    def __post_init__(self) -> None:
        if self.output and self.witnesses and self.output.resolve() == self.witnesses.resolve():
            raise InputError(f"{self.output}: cannot hold both the product and its witnesses")
        if self.gui:
            require("pybullet", "pybullet", "--gui")
            check_display()
        if self.replay:
            require("viser", "view", "--replay")
        if self.video:
            require("pybullet", "pybullet", "--video")
            if self.video.suffix.lower() == ".mp4":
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

    @property
    def watched(self) -> bool:
        return bool(self.replay or self.video or self.gui)

    def multiply(self, setup: Setup, a: Matrix, b: Matrix, sharing: Sharing) -> Result:
        """Run the machine, and deliver all that was asked for."""
        with Console() as console:
            if self.watched:
                if sharing.scheduler or (sharing.jobs or 1) > 1:
                    console.note(
                        "a run that is watched or recorded uses one copy of the machine, in this process"
                    )
                return self._watch(
                    setup, *matched(a, b, console.note), console, lambda end: self._deliver(end, console)
                )
            result = multiply_once(setup, a, b, console, sharing)
            self._deliver(result, console)
        return result

    def show_again(self, setup: Setup, a: Matrix, b: Matrix) -> None:
        """Repeat a product for the viewers alone."""
        self._watch(setup, a, b, Listener(), lambda _: None)

    def write_report(self, report: Mapping[str, Any]) -> None:
        if self.report:
            text = json.dumps(report, indent=1, allow_nan=False)
            # A list of numbers, such as a row of the product, reads better on one line.
            compact = re.sub(r"\[\n[\s\d.,e+-]+\]", lambda row: json.dumps(json.loads(row[0])), text)
            write_text(self.report, compact + "\n")

    def _watch(
        self, setup: Setup, a: Matrix, b: Matrix, listener: Listener, deliver: Callable[[Result], None]
    ) -> Result:
        keep = bool(self.replay or self.video)
        recorder = Recorder(setup, a, b, listener, keep=keep)
        if self.video:
            from mechsim.viewers.video import check_video

            check_video(self.video, b.bits.shape[1])
        with ExitStack() as stack:
            if window := stack.enter_context(Window()) if self.gui else None:
                recorder.on_frame = window.show
            recording = recorder.run()
            if isinstance(recording.end, Result):
                deliver(recording.end)
            if keep:
                self._write_pictures(Story(recording))  # also of a run that broke off: they show why
            if window:
                window.linger(recording)
        if isinstance(recording.end, Exception):
            raise recording.end
        assert recording.end
        return recording.end

    def _write_pictures(self, story: Story) -> None:
        if self.replay:
            from mechsim.viewers.web.replay import replay_html

            write_text(self.replay, replay_html(story))
        if self.video:
            from mechsim.viewers.video import write_video

            with Console("picture") as console:
                write_video(story, self.video, console.progress)

    def _deliver(self, result: Result, console: Console) -> None:
        console.close()
        report = result.report
        try:
            click.echo(format_matrix(result.product), nl=False)
        finally:  # a closed pipe must not cost the user their files
            if self.output:
                rows, columns = (tuple(x) if x else None for x in (result.row_labels, result.column_labels))
                write_matrix(Matrix(result.product, rows, columns), self.output)
            if self.witnesses:
                _write_witnesses(result, self.witnesses, console)
            self.write_report(report)
        wrong = f"WRONG in {len(result.wrong_cells):,} of {result.product.size:,} cells"
        summarise(report, "right" if result.correct else wrong)


def _write_witnesses(result: Result, path: Path, console: Console) -> None:
    witnesses, suffix = result.witnesses, path.suffix.lower()
    with whole_file(path) as draft, draft.open("wb") as file:
        if suffix == ".npy":
            np.save(file, witnesses)
        else:
            np.savetxt(file, witnesses, "%d", "," if suffix == ".csv" else " ")
    if missing := int((result.product & (witnesses < 0)).sum()):
        console.note(
            f"no column of A stopped the row of {counted(missing, 'cell')} at 1, so {path} has -1 there"
        )
