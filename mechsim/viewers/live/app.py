"""The live viewer, which gives each page that connects a tab of its own."""

import threading
import time
import warnings
from typing import NoReturn

import viser

from mechsim.viewers.browser.jobs import BackgroundRun, Job
from mechsim.viewers.browser.lighting import light
from mechsim.viewers.browser.section import SectionView
from mechsim.viewers.live import edits
from mechsim.viewers.live.tab import Tab
from mechsim.viewers.recording.recorder import unstarted


class Viewer:
    def __init__(self, server: viser.ViserServer, job: Job) -> None:
        self._server, self._job = server, job
        self._tabs: dict[int, tuple[threading.Thread, threading.Event]] = {}
        light(server.scene)

    def run(self) -> NoReturn:
        """Serve until interrupted."""
        # A tab draws for a moment longer than its page is open.
        warnings.filterwarnings("ignore", "Queued a .* on a closed connection")
        first = BackgroundRun(self._job)  # it is under way before any page has loaded
        try:
            # What is slow to load is loaded now, while the browser starts.
            edits.scenarios()
            list(SectionView(unstarted(self._job.options, *self._job.factors())).pieces())
            while True:
                self._attend(first)
                time.sleep(0.02)
        finally:
            first.cancel()
            for _, closed in self._tabs.values():
                closed.set()
            for thread, _ in self._tabs.values():
                thread.join()
            first.wait()

    def _attend(self, first: BackgroundRun) -> None:
        clients = self._server.get_clients()
        for number in clients.keys() - self._tabs.keys():
            closed = threading.Event()
            thread = threading.Thread(target=_serve, args=(clients[number], first, closed))
            thread.start()
            self._tabs[number] = thread, closed
        for number in self._tabs.keys() - clients.keys():
            self._tabs.pop(number)[1].set()


def _serve(client: viser.ClientHandle, first: BackgroundRun, closed: threading.Event) -> None:
    Tab(client, first).run(closed)
