"""The page as one HTML file, for each of its three uses."""

import base64
import gzip
import json
from collections.abc import Iterable
from html import escape
from importlib.resources import files
from string import Template

import numpy as np

from mechsim.machines import MACHINES
from mechsim.matrices import INPUT_FORMATS
from mechsim.running.options import CHOICES
from mechsim.scenarios import PROBLEMS, Scenario
from mechsim.viewers.exercises.sets import ExerciseSet, usual_exercises
from mechsim.viewers.page.built import built, require_page
from mechsim.viewers.page.courses import benches, course_of, lesson
from mechsim.viewers.page.description import Json
from mechsim.viewers.page.fields import fields_of, on_engine, scenarios, usual_job
from mechsim.viewers.page.jobs import Job
from mechsim.viewers.page.messages import Messages
from mechsim.viewers.page.physics import CONSTANTS
from mechsim.viewers.page.setups import MOST_COLUMNS, saved_setups
from mechsim.viewers.recording.recorder import INTERVAL, Recording
from mechsim.viewers.recording.timeline import FPS, PAUSES
from mechsim.viewers.recording.wording import PHRASES


def saved_page(start: Job, with_lesson: bool, exercises: ExerciseSet | None = None) -> str:
    """It opens on the `exercises`, or `with_lesson`, or else in free play."""
    require_page()
    setups = {key: _packed(setup) for key, setup in saved_setups(start)}
    return _page("saved", _playable(start, with_lesson, exercises, for_links=True) | {"setups": setups})


def served_page(start: Job, with_lesson: bool, exercises: ExerciseSet | None = None) -> str:
    choices = {"engines": [*CHOICES["engine"]], "problems": PROBLEMS, "formats": INPUT_FORMATS}
    return _page("served", _playable(start, with_lesson, exercises, for_links=False) | {"choices": choices})


def replay_page(recordings: Iterable[Recording]) -> str:
    require_page()
    writer, messages, graph = Messages(), list[Json](), None
    for recording in recordings:
        messages += (message for frame in recording.frames for message in writer.frame(recording, frame))
        messages += writer.end(recording)
        if story := recording.story:
            graph = {"problem": story.problem, "edges": story.edges}
    return _page("replay", {"recording": _packed(messages), "graph": graph})


def as_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), default=np.ndarray.tolist)


def _playable(start: Job, with_lesson: bool, exercises: ExerciseSet | None, *, for_links: bool) -> Json:
    def listed(name: str, scenario: Scenario) -> Json:
        fields = {"scenario": name} | fields_of(on_engine(scenario, start.options.engine))
        return {"description": scenario.description, "group": _group(scenario), "fields": fields}

    courses = {"lesson": lesson(), "task": course_of(usual_exercises())}
    if exercises:
        courses["exercise"] = course_of(exercises)
    return {
        "start": fields_of(start),
        "usual": fields_of(usual_job()),
        "opens": "exercise" if exercises else "lesson" if with_lesson else None,
        "machines": [*MACHINES],
        "scenarios": [listed(name, scenario) for name, scenario in scenarios().items()],
        "courses": {name: _packed(course) for name, course in courses.items()},
        "benches": {key: _packed(one) for key, one in benches(courses.values(), for_links=for_links).items()},
        "engine": _packed(built("mujoco.wasm")),
    }


def _group(scenario: Scenario) -> str:
    if scenario.options.parts == "elastic":
        return "Parts that bend"
    if scenario.outcome == "right":
        return "Machines that work"
    return "Broken parts" if scenario.options.faults else "Bad designs"


def _page(use: str, data: Json) -> str:
    pace = {"fps": FPS, "interval": INTERVAL, "pauses": {str(key or ""): s for key, s in PAUSES.items()}}
    data = {
        "use": use,
        "phrases": PHRASES,
        "constants": CONSTANTS | {"MOST_COLUMNS": MOST_COLUMNS},
        "pace": pace,
    } | data
    return Template(files(__package__).joinpath("page.html").read_text("utf-8")).substitute(
        title="mechsim replay" if use == "replay" else "mechsim",
        connect="'self'" if use == "served" else "'none'",
        style=built("page.css").decode(),
        data=as_json(data).replace("<", r"\u003c"),
        licences=escape(built("licences.txt").decode(), quote=False),
        script=built("page.js").decode(),
    )


def _packed(value: object) -> str:
    content = value if isinstance(value, bytes) else as_json(value).encode()
    return base64.b64encode(gzip.compress(content, 6, mtime=0)).decode()
