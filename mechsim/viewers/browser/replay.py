"""A timeline as one HTML file, which needs no network and no Python."""

import base64
import gzip
import itertools
import json
import re

import numpy as np

from mechsim.machines import Operation
from mechsim.viewers.browser import overlay
from mechsim.viewers.browser.lighting import light
from mechsim.viewers.browser.scene import Scene, aim
from mechsim.viewers.browser.section import SectionView
from mechsim.viewers.browser.server import ANY_PORT, serving
from mechsim.viewers.recording.narration import Moment
from mechsim.viewers.recording.timeline import FPS, Timeline

_ASPECT = 1.5  # of the scene, until the page has measured its own
_ASPECTS = [0.4 * 1.06**step for step in range(36)]  # for each of these the file holds a camera
_SHORTEST_STOP = 3  # ticks; viser's clock can be set only in tenths of a second
# With this policy the browser refuses any network request from the file.
_POLICY = "default-src 'unsafe-inline' 'unsafe-eval' data: blob:"
_BUTTONS = (
    '<div id="steps"><button id="names" aria-pressed="false">Names</button>'
    '<button id="back" title="Left arrow">Step back</button>'
    '<button id="next" title="Right arrow, or N">Step</button></div>'
)


def replay_html(timeline: Timeline) -> str:
    pieces: dict[str, int] = {}  # of the overlay; most last for many ticks, and are stored once
    ticks: list[list[int]] = []
    stops: list[tuple[int, int]] = []  # the ticks from and until which an operation has just ended
    cells: dict[int, object] = {}  # for each column of the product that was read
    with serving(ANY_PORT) as server:
        section = SectionView(timeline.recording)
        light(server.scene)
        aim(server.initial_camera, section.camera("Overview", _ASPECT))
        scene = Scene(server.scene, timeline, section)
        scene.show(timeline.moment(0))
        serializer = server.get_scene_serializer()
        for _, run in itertools.groupby(range(len(timeline)), timeline.frame_at.__getitem__):
            first, *rest = run
            moment, length = timeline.moment(first), 1 + len(rest)
            if moment.frame.closing:
                length = max(length, _SHORTEST_STOP)
                stops.append((len(ticks), len(ticks) + length))
            if moment.frame.operation is Operation.REPORT_OUTPUT and moment.frame.column is not None:
                cells[moment.frame.column] = _cells(timeline, scene, moment, len(ticks))
            scene.show(moment)
            serializer.insert_sleep(length / FPS)
            texts = (
                overlay.caption_html(moment),
                overlay.status_html(moment),
                overlay.matrices_html(timeline, moment),
            )
            ticks += [[pieces.setdefault(text, len(pieces)) for text in texts]] * length
        page = serializer.as_html()
        nodes = {
            "signs": [(batch.handle.name, batch.count) for batch in scene.signs.batches],
            "rings": scene.chosen.rings.handle.name,
            "names": scene.labels.names.name,
        }
    cameras = [(aspect, *np.round(section.camera("Overview", aspect), 4).tolist()) for aspect in _ASPECTS]
    playback = {"fps": FPS, "stops": stops, "pieces": list(pieces), "ticks": ticks}
    lesson = {"cells": cells, "cameras": cameras, "nodes": nodes}
    return _framed(page, playback | lesson, overlay.key_html(timeline.recording))


def _cells(timeline: Timeline, scene: Scene, moment: Moment, tick: int) -> dict[str, object]:
    """What the page shows when a cell is chosen in the column that `moment` reads."""
    rows, column = range(len(timeline.product)), moment.frame.column or 0
    choices = filter(None, (timeline.narrator.choice(row, column) for row in rows))
    return {
        "tick": tick,
        "rows": [
            (choice.text, choice.deciders, np.round(scene.chosen.places(moment, choice), 4).tolist())
            for choice in choices
        ],
    }


def _framed(page: str, playback: dict[str, object], key: str) -> str:
    """Viser's page with the overlay around it. Packing also keeps labels from ending the script."""
    packed = base64.b64encode(gzip.compress(json.dumps(playback).encode(), 6, mtime=0)).decode()
    script = overlay.asset("replay_player.js") + overlay.asset("replay.js")
    additions = (
        f"{overlay.style()}<style>{overlay.asset('replay.css')}</style>"
        + '<div class="slot"></div>' * 3
        + key
        + _BUTTONS
        + f'<script>{script}follow("{packed}");</script>'
    )
    head = f'<title>mechsim replay</title><meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    before, end, after = re.sub("<title>.*?</title>", head, page, count=1).rpartition("</body>")
    return before + additions + end + after
