"""A setup is all that the page needs to show one job before it has run, and to run it in its own engine."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product

import numpy as np

from mechsim.design import unit_of
from mechsim.errors import InputError
from mechsim.machines import MACHINES
from mechsim.matrices import Matrix
from mechsim.viewers.page import fields
from mechsim.viewers.page.description import Json, describe_machine
from mechsim.viewers.page.jobs import Job
from mechsim.viewers.page.physics import check_pace, physics_of
from mechsim.viewers.recording.wording import rows_of

_SAVED_SIZES = range(1, 9)
MOST_COLUMNS = 256  # of B, in a saved page


def setup_of(job: Job, notes: Iterable[str] = ()) -> Json:
    (a, b), options, blueprint = job.factors(), job.options, job.blueprint
    model = blueprint.array.simulated(
        blueprint.build(np.zeros_like(a.bits)), bending=options.parts == "elastic"
    )
    try:
        engine: Json = {"physics": physics_of(options, blueprint, model)}
    except InputError as error:
        engine = {"refusal": str(error)}
    return {
        **engine,
        **factors_of(a, b),
        "machine": describe_machine(blueprint, model, a),
        "fields": fields.fields_of(job),
        "design": {key: (value, unit_of(key)) for key, value in fields.design_values(options.design).items()},
        "fault_kinds": {name: kind.letters for name, kind in blueprint.fault_kinds.items()},
        "can_bend": blueprint.can_bend,
        "notes": [*notes],
        "warnings": options.warnings(blueprint),
    }


def factors_of(a: Matrix, b: Matrix) -> Json:
    (rows, inner), columns = a.bits.shape, b.bits.shape[1]
    along = {
        "rows": (a.row_labels, rows),
        "inner": (a.column_labels, inner),
        "columns": (b.column_labels, columns),
    }
    labels = {key: texts or [*map(str, range(count))] for key, (texts, count) in along.items()}
    return {"a": rows_of(a.bits), "b": rows_of(b.bits), "labels": labels}


def saved_setups(start: Job) -> Iterator[tuple[str, Json]]:
    """For a page with no Python, by scenario, machine and size. The command's own job must be possible."""
    if start.problem == "triangles":
        raise InputError(
            "a saved page cannot find triangles; serve it, or save a replay with mechsim triangles --replay"
        )
    try:
        check_pace(start.options, start.blueprint)
        if start.b.bits.shape[1] > MOST_COLUMNS:
            raise InputError(f"a saved page takes at most {MOST_COLUMNS} columns of B; use fewer")
    except InputError as refusal:
        served = ""
        with suppress(InputError):
            start.check_length()
            served = ". Or leave out --save, or save a replay with --replay"
        raise InputError(f"{refusal}{served}") from None
    start.check_length()
    yield _key("", start), setup_of(start)
    shapes = {start.a.bits.shape: start.b.bits.shape[1]} | {(n, n): n for n in _SAVED_SIZES}
    for machine, ((rows, inner), columns) in product(MACHINES, shapes.items()):
        a, b = fields.resized(start.a, rows, inner), fields.resized(start.b, inner, columns)
        with suppress(InputError):  # the command's design or faults may rule this one out
            job, notes = fields.job_of({"machine": machine, "from": "0"} | fields.matrix_fields(a, b), start)
            if _key("", job) != _key("", start) and "physics" in (setup := setup_of(job, notes)):
                yield _key("", job), setup
    for name in fields.scenarios():
        job = fields.base_of(name, start)
        if "physics" in (setup := setup_of(job)):
            yield _key(name, job), setup


def _key(scenario: str, job: Job) -> str:
    return "{}/{}/{}×{}".format(scenario, job.options.machine, *job.a.bits.shape)
