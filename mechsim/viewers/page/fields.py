"""A job as the fields of the page's address, such as `machine=crank&a=10,01`. No field names a file."""

import json
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from mechsim import bundle
from mechsim.design import Design, as_table, load_design, parse_settings
from mechsim.engines import ENGINES
from mechsim.errors import InputError, unknown
from mechsim.machines import MACHINES, kind_of
from mechsim.machines.faults import parse_faults
from mechsim.matrices import A_LIMITS, B_LIMITS, Limits, Matrix, conform
from mechsim.matrices.graphs import as_graph
from mechsim.running.options import CHOICES, Options, shape_of
from mechsim.scenarios import Scenario, load_scenario
from mechsim.viewers.page.jobs import Job
from mechsim.viewers.recording.wording import rows_of

Fields = dict[str, str]


@cache
def scenarios() -> dict[str, Scenario]:
    return {name: load_scenario(name) for name in bundle.names("scenarios")}


def design_values(design: Design) -> dict[str, str]:
    tables = as_table(design).items()
    return {f"{section}.{key}": str(value) for section, table in tables for key, value in table.items()}


def base_of(scenario: str | None, start: Job) -> Job:
    """The job that supplies what a request leaves out: a bundled scenario, or else the command's."""
    if not scenario:
        return start
    if scenario not in scenarios():
        raise unknown("scenario", scenario, scenarios())
    return on_engine(scenarios()[scenario], start.options.engine)


def usual_job() -> Job:
    """The example, with every option at its default."""
    return on_engine(scenarios()["paper-example"], Options.of().engine)


def on_engine(scenario: Scenario, engine: str) -> Job:
    """Parts that bend or lie loose keep the engine that can simulate them."""
    options = scenario.options
    return Job.of(scenario, replace(options, engine=engine) if options.parts == "rigid" else options)


def matrix_fields(a: Matrix, b: Matrix) -> Fields:
    labels = a.row_labels, a.column_labels, b.row_labels, b.column_labels
    lists = "".join(name for name, matrix in (("a", a), ("b", b)) if matrix.from_edges)
    bits = {"a": ",".join(rows_of(a.bits)), "b": ",".join(rows_of(b.bits))}
    return bits | {"labels": json.dumps(labels), "edge_lists": lists}


def fields_of(job: Job) -> Fields:
    """The whole job, from which alone it can be made again. `set` is the changes to the default design."""
    options, usual = job.options, design_values(load_design())
    changes = (
        f"{key}={value}" for key, value in design_values(options.design).items() if value != usual[key]
    )
    return {
        **{key: getattr(options, key) for key in CHOICES},
        **matrix_fields(job.a, job.b),
        "faults": " ".join(options.faults),
        "set": " ".join(changes),
        "vary": " ".join(f"{key}={sigma}" for key, sigma in options.vary),
        "seed": str(options.seed),
        "problem": job.problem,
        "from": str(job.source),
    }


def job_of(fields: Fields, base: Job) -> tuple[Job, list[str]]:
    """The job, and a note for each thing that had to give way. `base` supplies any field that is left out."""
    usual = fields_of(base)
    for key in fields.keys() - {*usual, "scenario"}:
        raise unknown("field of the address", key, usual)
    given, notes = usual | fields, list[str]()
    labels, lists = _labels(given["labels"]), given["edge_lists"]
    a, b = conform(
        _matrix("A", given["a"], labels[:2], A_LIMITS, "a" in lists),
        _matrix("B", given["b"], labels[2:], B_LIMITS, "b" in lists),
    )
    options = _options(given, shape_of(a, b), notes)
    if given["problem"] != "product":
        a = as_graph(a).matrix  # whose rows are in the order of its columns
    if given["problem"] == "triangles" and (a.bits != a.bits.T).any():
        notes.append("For triangles, each edge is taken both ways.")
    source = _whole("from", given["from"]) if given["problem"] == "reach" else 0
    (job := Job(options, a, b, given["problem"], source)).check_length()
    return job, notes


def resized(matrix: Matrix, rows: int, columns: int) -> Matrix:
    """The matrix cut to this shape, or padded with 0s."""
    bits, kept = np.zeros((rows, columns), dtype=bool), matrix.bits[:rows, :columns]
    bits[: len(kept), : kept.shape[1]] = kept
    return Matrix(bits, _fitted(matrix.row_labels, rows), _fitted(matrix.column_labels, columns))


def _options(given: Fields, shape: tuple[int, ...], notes: list[str]) -> Options:
    if not (machine := MACHINES.get(given["machine"])):
        raise unknown("machine", given["machine"], MACHINES)
    chosen: dict[str, Any] = {key: given[key] for key in CHOICES}
    if chosen["parts"] == "printed":
        try:
            machine = kind_of(machine.name, "printed")
        except InputError as error:
            chosen |= {"parts": "rigid", "schedule": "parallel"}
            notes.append(f"Its parts are on joints, as {error}.")
    elif chosen["parts"] == "elastic" and not machine.can_bend:
        chosen["parts"] = "rigid"
        notes.append(f"Bending is off, as the {machine.name} machine has none.")
    elif (
        chosen["parts"] == "elastic" and chosen["engine"] in ENGINES and not ENGINES[given["engine"]].can_bend
    ):
        chosen["engine"] = None
        notes.append(
            f"{ENGINES[given['engine']].title} cannot bend parts, so MuJoCo runs while Bending is on."
        )
    faults, vary = [], parse_settings(given["vary"].split())
    for fault in dict.fromkeys(given["faults"].split()):
        try:
            parse_faults([fault], machine.fault_kinds, shape)
            faults.append(fault)
        except InputError as error:
            notes.append(f"A fault is left out: {error}.")
    if not vary.keys() <= machine.variations.keys():
        vary = {}
        notes.append("The parts' errors are left out, as this machine lacks some of their keys.")
    settings, seed = parse_settings(given["set"].split()), _whole("seed", given["seed"])
    return Options.of(settings=settings, faults=faults, vary=vary, seed=seed, **chosen)


def _matrix(name: str, text: str, labels: list[list[str] | None], limits: Limits, from_edges: bool) -> Matrix:
    rows, (down, across) = text.split(","), labels
    limits.check(len(rows), len(rows[0]), name)
    if set(text) - set("01,") or len(set(map(len, rows))) > 1:
        raise InputError(f"{name} must be rows of 0s and 1s, all of one length, as in 110,011")
    bits = np.array([list(row) for row in rows]) == "1"
    is_list = from_edges and down == across and bits.shape == (len(down or ()),) * 2  # unless it was resized
    return Matrix(
        bits, _fitted(down, len(rows)), _fitted(across, len(rows[0])), name=name, from_edges=is_list
    )


def _labels(text: str) -> list[list[str] | None]:
    try:
        a_rows, a_columns, b_rows, b_columns = (
            labels and list(map(str, labels)) for labels in json.loads(text)
        )
    except (ValueError, TypeError, RecursionError):
        raise InputError("the labels in the address are damaged") from None
    return [a_rows, a_columns, b_rows, b_columns]


def _fitted(labels: list[str] | tuple[str, ...] | None, count: int) -> tuple[str, ...] | None:
    """New labels are numbers, which go on from the highest that is there."""
    if not labels:
        return None
    numbers = [int(label) for label in labels if label.isascii() and label.isdigit() and len(label) < 20]
    first = max(len(labels), max(numbers, default=0) + 1)
    return (*labels, *map(str, range(first, first + count)))[:count]


def _whole(key: str, text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 20):
        raise InputError(f"{key} is {text!r}; it must be a whole number, 0 or more")
    return int(text)
