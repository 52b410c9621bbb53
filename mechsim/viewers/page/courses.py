"""The lesson and sets of exercises as the page's data, and the machines that they run on."""

import hashlib
import json
import tomllib
from collections.abc import Iterable
from importlib.resources import files

import numpy as np

from mechsim.viewers.exercises.sets import WORDS, Exercise, ExerciseSet
from mechsim.viewers.exercises.variants import Variant
from mechsim.viewers.page.description import Json
from mechsim.viewers.page.fields import job_of, usual_job
from mechsim.viewers.page.setups import setup_of
from mechsim.viewers.recording.wording import rows_of

_LINKED = [*((m, k) for m in range(1, 7) for k in range(1, 7)), (7, 7), (8, 8)]  # the shapes of a link's A


def lesson() -> Json:
    steps = tomllib.loads(files(__package__).joinpath("lesson.toml").read_text("utf-8"))["steps"]
    exercises = [
        {"machine": "ladder", **step, "words": WORDS.get(step["kind"], {}) | step.get("words", {})}
        for step in steps
    ]
    return _course("The lesson", exercises, first_try=False)


def course_of(exercises: ExerciseSet) -> Json:
    listed = [_exercise(one, number) for number, one in enumerate(exercises.exercises, 1)]
    return _course(exercises.title, listed, exercises.first_try)


def benches(courses: Iterable[Json], *, for_links: bool) -> dict[str, Json]:
    """A setup for each machine, shape and fault. They have the default design, whatever the command's is."""
    wanted = dict.fromkeys(("ladder", *shape, "") for shape in (_LINKED if for_links else ()))
    for exercise in (one for course in courses for one in course["exercises"]):
        for variant in exercise["variants"]:
            shape = len(variant["a"]), len(variant["a"][0])
            wanted |= dict.fromkeys(
                (exercise["machine"], *shape, fault) for fault in ("", variant.get("fault", ""))
            )
    base, setups = usual_job(), {}
    for machine, rows, inner, fault in wanted:
        a, b = (",".join(["0" * inner] * count) for count in (rows, inner))
        job, _ = job_of({"machine": machine, "a": a, "b": b, "faults": fault, "engine": "mujoco"}, base)
        setups[f"{machine}/{rows}×{inner}/{fault}"] = setup_of(job)
    return setups


def _course(title: str, exercises: list[Json], first_try: bool) -> Json:
    """Answers are kept under its `id`, which outlasts a change to the exercises' words."""
    posed = json.dumps([title, [(one["kind"], one["variants"]) for one in exercises]])
    name = hashlib.sha256(posed.encode()).hexdigest()[:16]
    return {"id": name, "title": title, "first_try": first_try, "exercises": exercises}


def _exercise(exercise: Exercise, number: int) -> Json:
    return exercise._asdict() | {
        "name": str(number),
        "words": WORDS[exercise.kind],
        "variants": [_variant(exercise.kind, variant) for variant in exercise.variants],
    }


def _variant(kind: str, variant: Variant) -> Json:
    """The factor that is to be found is left at 0."""
    a, b = (
        np.zeros_like(bits) if kind == sought else bits
        for bits, sought in ((variant.a, "build"), (variant.b, "choose"))
    )
    goal = {} if variant.goal is None else {"goal": rows_of(variant.goal)}
    fault = {"fault": variant.fault, "broken": variant.broken} if variant.fault else {}
    return {"a": rows_of(a), "b": rows_of(b), **goal, **fault}
