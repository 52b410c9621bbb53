"""One tab's job: how it came to be, its run, and how much of that can be watched yet."""

from collections import deque
from collections.abc import Iterator

from mechsim.viewers.browser.jobs import BackgroundRun, Job
from mechsim.viewers.live.playhead import Playhead
from mechsim.viewers.recording.narration import verdict
from mechsim.viewers.recording.recorder import unstarted
from mechsim.viewers.recording.timeline import Timeline

_MOST_UNDONE = 200


class TabState:
    """Every tab starts from the same run, which is only read."""

    def __init__(self, first: BackgroundRun) -> None:
        self._first = self.run = first
        self._earlier: deque[Job] = deque(maxlen=_MOST_UNDONE)
        self.coming: Timeline | None = None
        """The job's machine before it has moved, for as long as its run cannot be shown."""
        self._timeline: Timeline | None = None
        self._rewind = True
        self.playhead = Playhead(self._await())

    @property
    def job(self) -> Job:
        return self.run.job

    @property
    def finished(self) -> bool:
        return self.run.recording is not None and self.run.recording.end is not None

    def change(self, job: Job) -> None:
        earlier = self.job
        self._start(job)
        self._earlier.append(earlier)

    def undo(self) -> None:
        if self._earlier:
            self._start(self._earlier.pop())

    def reset(self) -> None:
        self.change(self._first.job)
        self.restart()

    def restart(self) -> None:
        """Play the run that is coming from its beginning."""
        if self.coming:
            self._rewind = True
            self.playhead.rewind(self.coming)

    def advance(self, seconds: float) -> None:
        """Take up what has been simulated, and play on."""
        if self._timeline is None and self.run.recording:
            self._timeline = Timeline(self.run.recording)
        if self._timeline is not None:
            self._timeline.extend()
            if self.coming and self._rewind:
                playing, self.coming = self.playhead.playing, None
                self.playhead.rewind(self._timeline)
                self.playhead.playing = playing
            elif self.coming and self.playhead.carry_over(self._timeline):
                self.coming = None
        if not self.coming:
            self.playhead.advance(seconds)

    def news(self) -> Iterator[tuple[str, str]]:
        recording = self.run.recording
        if self.run.failure:
            yield "error", f"This run cannot be shown: {self.run.failure}."
        elif not self.finished:
            yield "note", f"Simulating… {self.run.progress:.0%}"
        elif recording and isinstance(recording.end, Exception):
            yield "error", verdict(recording.end)
        yield from (("warning", line) for line in self._warnings)

    def close(self) -> None:
        if self.run is not self._first:
            self.run.cancel()

    def _start(self, job: Job) -> None:
        old = self.job
        self.close()
        self.run = self._first if job is self._first.job else BackgroundRun(job)
        self._rewind = (self.coming is not None and self._rewind) or _outline(job) != _outline(old)
        self._await()
        if self._rewind:
            self.restart()

    def _await(self) -> Timeline:
        recording = unstarted(self.job.options, *self.job.factors())
        self.coming, self._timeline = Timeline(recording), None
        self._warnings = self.job.options.warnings(recording.blueprint)
        return self.coming


def _outline(job: Job) -> object:
    """A change that keeps this carries on from the same operation."""
    return job.options.machine, job.a.bits.shape, job.b.bits.shape, job.problem, job.source
