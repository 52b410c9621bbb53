"""The viewer's controls. A page can send any value for any of them, so whoever reads one checks it."""

from html import escape
from typing import Any

import viser

from mechsim.design import as_table, unit_of
from mechsim.errors import unknown
from mechsim.machines import MACHINES
from mechsim.matrices import INPUT_FORMATS
from mechsim.scenarios import PROBLEMS
from mechsim.viewers.browser.jobs import Job
from mechsim.viewers.live.downloads import DOWNLOADS
from mechsim.viewers.live.edits import scenarios
from mechsim.viewers.live.playhead import Playhead

SPEEDS = {f"{speed:g}×": speed for speed in (0.25, 0.5, 1.0, 2.0, 5.0)}
_NO_SCENARIO = "Choose one…"


class Panel:
    def __init__(self, gui: viser.GuiApi, job: Job) -> None:
        gui.main_panel.dock_right()
        self._fields: dict[str, object] = {}
        self._watching = gui.add_folder("Watch", order=1e6)  # what another mode adds comes above it
        with self._watching:
            self.time = gui.add_slider("Time (s)", 0.0, 0.01, 0.001, 0.0, marks=())
            self.speed = gui.add_dropdown("Speed", list(SPEEDS), initial_value="1×")
            self.camera = gui.add_dropdown("Camera", ["Overview"])
            self.row = gui.add_dropdown("Side of row", ["0"])
            self.flips = gui.add_checkbox("Click flips", True, hint="A click on a part always names it.")
        with gui.add_folder("Your work", order=2e6):
            self.machine = gui.add_dropdown("Machine", list(MACHINES))
            self.bending = gui.add_checkbox("Bending", False)
            self.scenario = gui.add_dropdown("Scenario", [_NO_SCENARIO, *scenarios()])
            self.problem = gui.add_dropdown("Problem", PROBLEMS, hint="All but the first take A as a graph.")
            self.source = gui.add_number("From node", 0, step=1)
            self.history = gui.add_button_group("Changes", ("Undo", "Reset"))
        with gui.add_folder("Matrices", order=3e6, expand_by_default=False):
            self.sizes = [
                gui.add_number(label, 1, step=1) for label in ("Rows of A", "Columns of A", "Columns of B")
            ]
            self.resize = gui.add_button("Resize")
            gui.add_divider()
            self.which = gui.add_dropdown("Change", ("A", "B"))
            self.fill = gui.add_button_group("Fill", ("Clear", "Randomise"))
            self.form = gui.add_dropdown("Read as", INPUT_FORMATS)
            self.text = gui.add_text("Paste", "", multiline=True)
            self.paste = gui.add_button("Use what is pasted")
            self.upload = gui.add_upload_button("Upload a matrix")
        with gui.add_folder("Faults", order=4e6, expand_by_default=False):
            self.fault_kind = gui.add_dropdown("Kind", list(MACHINES[job.options.machine].fault_kinds))
            self._at: dict[str, viser.GuiNumberHandle[Any]] = {
                "I": gui.add_number("Row", 0, step=1),
                "J": gui.add_number("Column", 0, step=1),
                "K": gui.add_number("Column of B", 0, step=1),
                "TURNS": gui.add_number("Shift (turns)", 0.2, step=0.01),
                "METRES": gui.add_number("Shift (m)", 0.016, step=0.001),
            }
            self.faults = gui.add_button_group("Fault", ("Add", "Clear all"))
            self._fault_list = gui.add_html("")
        with gui.add_folder("Design", order=5e6, expand_by_default=False):
            self.key = gui.add_dropdown("Key", list(_values(job)), initial_value="segment.length")
            self.value = gui.add_text("Value", "")
            self.apply = gui.add_button("Apply")
        with gui.add_folder("Save and open", order=6e6, expand_by_default=False):
            self.downloads = {name: gui.add_button(f"Download the {name.lower()}") for name in DOWNLOADS}
            self.open = gui.add_upload_button("Upload a scenario")

    def fault(self, job: Job) -> str:
        """The fault that the fields spell."""
        kinds, kind = MACHINES[job.options.machine].fault_kinds, self.fault_kind.value
        if kind not in kinds:
            raise unknown("fault of this machine", kind, kinds)
        letters = kinds[kind].indices.split(",")
        return f"{kind}:{','.join(f'{self._at[letter].value:g}' for letter in letters)}"

    def show_job(self, job: Job, scenario: str | None) -> None:
        """`scenario` is the description of the one that the job is, if any."""
        _put(self.machine, job.options.machine)
        _put(self.bending, job.options.parts == "elastic")
        _put(self.scenario, scenario or _NO_SCENARIO)
        _put(self.problem, job.problem)
        _put(self.source, job.source)
        self.source.visible = job.problem == "reach"
        self.bending.disabled = not MACHINES[job.options.machine].can_bend
        self.row.options = [str(row) for row in range(len(job.a.bits))]
        self._fault_list.content = _aside(", ".join(job.options.faults) or "No faults.")
        self.show_fault(job)
        # A field that is typed in keeps its text until what it stands for changes.
        sizes, value = (*job.a.bits.shape, job.b.bits.shape[1]), _values(job).get(self.key.value)
        if self._fields.get("sizes") != sizes:
            for field, size in zip(self.sizes, sizes, strict=True):
                _put(field, size)
        if self._fields.get("value") != value:
            self.show_value(job)
        self._fields = {"sizes": sizes, "value": value}

    def show_fault(self, job: Job) -> None:
        kinds = MACHINES[job.options.machine].fault_kinds
        self.fault_kind.options = list(kinds)
        kind = kinds.get(self.fault_kind.value)
        for letter, field in self._at.items():
            field.visible = kind is not None and letter in kind.indices.split(",")

    def show_value(self, job: Job) -> None:
        if (key := self.key.value) in (values := _values(job)):
            self.value.label = f"Value ({unit})" if (unit := unit_of(key)) else "Value"
            _put(self.value, str(values[key]))

    def show_camera(self, presets: tuple[str, ...], preset: str, row: int) -> None:
        self.camera.options = presets
        _put(self.camera, preset)
        _put(self.row, str(row))
        self.row.visible = preset == "Side"

    def show_playhead(self, playhead: Playhead | None) -> None:
        """With None, there is no recording to watch."""
        self._watching.visible = playhead is not None
        if playhead:
            now, end = (playhead.timeline.frame(tick).seconds for tick in (playhead.tick, playhead.last))
            self.time.max = max(round(end, 3), 0.01)
            _put(self.time, round(now, 3))


def bar_html(playing: bool, by_hand: bool) -> str:
    """The buttons that stay when the controls are hidden. Each says its `data-say` to the server."""
    watching = (
        '<button data-say="back" title="←">Step back</button>'
        f'<button data-say="play" title="Space" class="main">{"Pause" if playing else "Play"}</button>'
        '<button data-say="step" title="→ or N">Step</button>'
        '<button data-say="hand">By hand</button><button data-say="tour 0">Tour</button>'
    )
    buttons = '<button data-say="watch" class="main">Back to watching</button>' if by_hand else watching
    return f'<nav id="bar">{buttons}<button data-say="controls">Controls</button></nav>'


def news_html(news: list[tuple[str, str]]) -> str:
    """Each item is "note", "warning" or "error", and a text."""
    lines = "".join(f'<p class="{kind}">{escape(text)}</p>' for kind, text in news)
    return f'<div id="news" role="status">{lines}</div>'


def _put(control: Any, value: object) -> None:
    if control.value != value:
        control.value = value


def _values(job: Job) -> dict[str, object]:
    tables = as_table(job.options.design).items()
    return {f"{section}.{key}": value for section, table in tables for key, value in table.items()}


def _aside(text: str) -> str:
    return f'<p style="margin: 0 0.9em 0.6em; font-size: 0.8em; color: #666">{escape(text)}</p>'
