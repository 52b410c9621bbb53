"""One tab of the live viewer. Its page's events are queued, and one thread acts on them and draws."""

import queue
import threading
import time
from collections.abc import Callable, Coroutine
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import viser

from mechsim.errors import InputError, MechsimError
from mechsim.machines import Operation
from mechsim.model import Part
from mechsim.scenarios import parse_scenario
from mechsim.viewers.browser.jobs import BackgroundRun, Job
from mechsim.viewers.browser.section import presets
from mechsim.viewers.by_hand.page import ByHand
from mechsim.viewers.live import edits, tour
from mechsim.viewers.live.display import Cell, Display
from mechsim.viewers.live.downloads import DOWNLOADS
from mechsim.viewers.live.edits import Edit
from mechsim.viewers.live.page import TOO_LARGE, Page
from mechsim.viewers.live.panel import SPEEDS, Panel, bar_html, news_html
from mechsim.viewers.live.state import TabState
from mechsim.viewers.recording.narration import about
from mechsim.viewers.recording.recorder import Recording
from mechsim.viewers.recording.timeline import FPS

_LONGEST_TICK = 0.25  # s; after a longer hitch the machine goes on from where it was


class Tab:
    def __init__(self, client: viser.ClientHandle, first: BackgroundRun) -> None:
        self._client = client
        self._events: queue.SimpleQueue[Callable[[], object]] = queue.SimpleQueue()
        self._page = Page(client, self._posting(self._hear))
        self._work, self._panel = TabState(first), Panel(client.gui, first.job)
        self._display = Display(client, self._page, self._posting(self._name), self._posting(self._flip_part))
        self._hand: ByHand | None = None
        self._chosen: Cell | None = None  # of the product
        self._card = -1  # of the tour
        self._wanted: list[str] = []  # downloads that wait for the run to finish
        self._news: list[tuple[str, str]] = []  # about the last thing that was asked for
        self._connect()
        self._show_job()

    def run(self, closed: threading.Event) -> None:
        then = time.monotonic()
        try:
            while not closed.is_set():
                now = time.monotonic()
                with self._client.atomic():
                    self._draw(min(now - then, _LONGEST_TICK))
                then = now
                self._act(until=now + 1 / FPS)
        finally:
            self._work.close()
            self._watch()

    def _posting(self, act: Callable[[Any], object]) -> Callable[[Any], None]:
        return lambda value: self._events.put(partial(act, value))

    def _connect(self) -> None:
        panel, work = self._panel, self._work

        def queued(act: Callable[[Any], object]) -> Callable[[Any], Coroutine[None, None, None]]:
            async def note(event: viser.GuiEvent[Any]) -> None:  # async ones are called in order
                if event.client is not None:  # else it is the echo of a value set here
                    self._posting(act)(event.target.value)

            return note

        def editing(edit: Callable[[Job, Any], Edit]) -> Callable[[Any], Coroutine[None, None, None]]:
            return queued(lambda value: self._change(*edit(work.job, value)))

        def load(job: Job, data: bytes, source: str) -> Edit:
            return edits.loaded(job, panel.which.value, data, source, panel.form.value)

        def fill(job: Job, label: str) -> Edit:
            return edits.filled(job, panel.which.value, None if label == "Clear" else np.random.default_rng())

        def fault(job: Job, label: str) -> Edit:
            return Edit(job.with_faults(*((*job.options.faults, panel.fault(job)) if label == "Add" else ())))

        panel.time.on_update(queued(self._seek))
        panel.speed.on_update(queued(lambda label: setattr(work.playhead, "speed", SPEEDS.get(label, 1.0))))
        panel.camera.on_update(queued(lambda preset: self._display.look(preset, self._display.row)))
        panel.row.on_update(queued(lambda row: self._display.look("Side", abs(int(row)))))
        panel.machine.on_update(editing(edits.with_machine))
        panel.bending.on_update(editing(edits.with_bending))
        panel.scenario.on_update(queued(self._pick))
        panel.problem.on_update(editing(edits.with_problem))
        panel.source.on_update(editing(lambda job, node: Edit(replace(job, source=node))))
        panel.history.on_click(queued(self._go_back))
        panel.resize.on_click(editing(lambda job, _: edits.resized(job, *(f.value for f in panel.sizes))))
        panel.fill.on_click(editing(fill))
        panel.paste.on_click(editing(lambda job, _: load(job, panel.text.value.encode(), "the pasted text")))
        panel.upload.on_upload(editing(lambda job, file: load(job, file.content, file.name)))
        panel.fault_kind.on_update(queued(lambda _: panel.show_fault(work.job)))
        panel.faults.on_click(editing(fault))
        panel.key.on_update(queued(lambda _: panel.show_value(work.job)))
        panel.apply.on_click(editing(lambda job, _: Edit(job.with_value(panel.key.value, panel.value.value))))
        panel.open.on_upload(queued(self._open))
        for name, button in panel.downloads.items():
            button.on_click(queued(partial(self._want, name)))

    def _act(self, until: float) -> None:
        """Wait for events, and act on all that have come."""
        patience = max(until - time.monotonic(), 0.005)
        with suppress(queue.Empty):
            while True:
                act = self._events.get(timeout=patience)
                try:
                    act()
                except Exception as error:  # a page can send anything, and its tab must live on
                    cause = error if isinstance(error, MechsimError) else f"the request failed: {error!r}"
                    self._news = [("error", f"Not changed: {cause}.")]
                    self._show_job()
                patience = max(until - time.monotonic(), 0) if self._hand else 0

    def _hear(self, words: list[str]) -> None:
        head = self._work.playhead
        match words:
            case ["play" | "step" | "back" as key] if not self._hand:
                self._chosen = None
                {"play": head.toggle, "step": head.step, "back": head.step_back}[key]()
            case ["cell", "A", row, column] if self._hand:
                self._hand.flip(int(row), int(column))
            case ["cell", "A" | "B" as name, row, column]:
                self._change(self._work.job.flipped(name, int(row), int(column)))
            case ["cell", "Product", row, column] if not self._hand:
                self._choose((int(row), int(column)))
            case ["tour", number]:
                self._tour(int(number))
            case ["hand"]:
                self._by_hand()
            case ["watch"]:
                self._watch()
            case ["too-large"]:
                raise InputError(TOO_LARGE)

    def _seek(self, seconds: float) -> None:
        self._chosen, head = None, self._work.playhead
        head.seek(head.timeline.tick_at(seconds))

    def _choose(self, cell: Cell) -> None:
        head = self._work.playhead
        if cell == self._chosen or cell[0] not in range(len(head.timeline.product)):
            self._chosen = None
        elif head.go_to((cell[1], Operation.REPORT_OUTPUT)):
            self._chosen = cell
        else:
            self._news = [("note", f"The machine has not read column {cell[1]}.")]

    def _tour(self, number: int) -> None:
        self._card, head = number, self._work.playhead
        if number in range(1, len(tour.CARDS)):
            card, frames = tour.CARDS[number], head.timeline.recording.frames
            jams = (block.row for frame in frames if frame.column == 0 for block in frame.blocks)
            self._chosen = None
            self._display.look("Side" if card.one_row else "Overview", next(jams, 0))
            if card.operation:
                head.show((0, card.operation))
            else:
                head.resume()
        elif number and self._display.preset == "Side":  # skipped half way
            self._display.look("Overview", 0)
            head.resume()

    def _name(self, part: Part) -> None:
        self._news = [("note", about(self._work.playhead.timeline.recording, part))]

    def _flip_part(self, part: Part) -> None:
        job = self._work.job
        if self._panel.flips.value and part.column is not None:
            if part.row is not None:
                self._change(job.flipped("A", part.row, part.column))
            else:
                column, blueprint = (
                    self._work.playhead.column,
                    self._work.playhead.timeline.recording.blueprint,
                )
                column += (part.slot or 0) - (blueprint.slot(column) or 0)  # a tray shows several
                self._change(job.flipped("B", part.column, column))
        self._name(part)

    def _pick(self, description: str) -> None:
        if scenario := edits.scenarios().get(description):  # never a name or a path from the page
            self._change(*edits.from_scenario(scenario, self._work.job.options.engine))
            self._work.restart()
        self._show_job()

    def _open(self, file: viser.UploadedFile) -> None:
        scenario = parse_scenario(file.content, file.name)
        self._change(*edits.from_scenario(scenario, self._work.job.options.engine))
        self._work.restart()

    def _change(self, job: Job, notes: tuple[str, ...] = ()) -> None:
        self._work.change(job)
        self._changed(notes)

    def _go_back(self, label: str) -> None:
        (self._work.undo if label == "Undo" else self._work.reset)()
        self._changed(())

    def _changed(self, notes: tuple[str, ...]) -> None:
        self._news, self._chosen, self._wanted = [("note", note) for note in notes], None, []
        self._show_job()
        if self._hand:
            self._by_hand()

    def _show_job(self) -> None:
        self._panel.show_job(self._work.job, edits.description_of(self._work.job))

    def _by_hand(self) -> None:
        """Start with a new machine."""
        self._watch()
        job, self._card = self._work.job, -1
        try:
            self._hand = ByHand(self._client, Job(job.options, *job.factors()), self._events.put)
        except MechsimError as error:
            self._news = [("error", f"This machine cannot be worked by hand: {error}.")]
        else:
            self._display.clear()
            self._display.look("Overview", 0)

    def _watch(self) -> None:
        if hand := self._hand:
            self._hand = None
            hand.close()
            self._display.look("Overview", 0)

    def _want(self, name: str, _: object) -> None:
        self._wanted.append(name)
        self._news = [("note", f"The {name.lower()} is being made…")]

    def _send(self, name: str, job: Job, recording: Recording) -> None:
        """On a thread of its own, as a replay takes a while."""
        news = []
        try:
            self._client.send_file_download(*DOWNLOADS[name](job, recording), save_immediately=True)
        except MechsimError as error:
            news = [("error", f"Not downloaded: {error}.")]
        self._events.put(partial(setattr, self, "_news", news))

    def _draw(self, seconds: float) -> None:
        work, head, display = self._work, self._work.playhead, self._display
        if self._hand:
            try:
                self._hand.advance(seconds)
            except MechsimError as error:
                self._news = [("error", f"The machine could not go on: {error}.")]
                self._watch()
        if hand := self._hand:
            display.caption(hand.timeline, hand.moment)
            display.frame(hand.section, "Overview")
        else:
            work.advance(seconds)
            display.play(head.timeline, head.tick, self._chosen, work.coming)
            self._panel.show_camera(presets(head.timeline.recording), display.preset, display.row)
        self._panel.show_playhead(None if hand else head)
        if work.run.failure and self._wanted:
            self._wanted, self._news = [], [("error", "Not downloaded, as the run failed.")]
        while self._wanted and work.finished:
            threading.Thread(
                target=self._send, args=(self._wanted.pop(), work.job, work.run.recording)
            ).start()
        self._page.show(
            bar=bar_html(head.playing, bool(hand)),
            tour=tour.tour_html(self._card, work.job.options.machine),
            news=news_html([*self._news, *([] if hand else work.news())]),
        )
