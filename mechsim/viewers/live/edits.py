"""The larger changes that a page can make to its job. None of them opens a file of the user's."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from mechsim import bundle
from mechsim.errors import InputError, unknown
from mechsim.machines import MACHINES
from mechsim.machines.faults import parse_faults
from mechsim.matrices import A_LIMITS, B_LIMITS, INPUT_FORMATS, Matrix, conform
from mechsim.matrices.matrix import MAX_FILE_BYTES
from mechsim.matrices.reading import parse
from mechsim.running.options import Options, shape_of
from mechsim.scenarios import Scenario, load_scenario
from mechsim.viewers.browser.jobs import Job


class Edit(NamedTuple):
    job: Job
    notes: tuple[str, ...] = ()  # what else had to change


@cache
def scenarios() -> dict[str, Scenario]:
    """The bundled ones that this computer can run, by their descriptions."""
    found = {}
    for name in bundle.names("scenarios"):
        try:
            scenario = load_scenario(name)
        except InputError:  # it needs an engine that is not installed
            continue
        found[f"{scenario.description} ({name})"] = scenario
    return found


def description_of(job: Job) -> str | None:
    """Of the bundled scenario that this job is, whatever its engine."""
    for description, scenario in scenarios().items():
        if (
            job.problem == scenario.problem
            and vars(job.options) | {"engine": ""} == vars(scenario.options) | {"engine": ""}
            and np.array_equal(job.a.bits, scenario.a.bits)
            and np.array_equal(job.b.bits, scenario.b.bits)
        ):
            return description
    return None


def from_scenario(scenario: Scenario, engine: str) -> Edit:
    """On that engine, unless parts are to bend."""
    options = scenario.options
    return Edit(Job.of(scenario, options if options.parts == "elastic" else replace(options, engine=engine)))


def with_machine(job: Job, machine: str) -> Edit:
    if machine not in MACHINES:
        raise unknown("machine", machine, MACHINES)
    options, notes = job.options, []
    if options.parts == "elastic" and not MACHINES[machine].can_bend:
        options = replace(options, parts="rigid")
        notes.append(f"Bending is off, as the {machine} machine has none.")
    if options.vary:
        notes.append("The parts' errors were those of another machine, and are gone.")
    return _fitted(job, replace(options, machine=machine, vary=()), job.a, job.b, *notes)


def with_bending(job: Job, bending: bool) -> Edit:
    return Edit(replace(job, options=job.options.overlaid(parts="elastic" if bending else "rigid")))


def with_problem(job: Job, problem: str) -> Edit:
    return _fitted(job, job.options, job.a, job.b, problem=problem)


def resized(job: Job, rows: int, inner: int, columns: int) -> Edit:
    """A becomes rows×inner and B inner×columns. New cells are 0."""
    A_LIMITS.check(rows, inner, "A")
    B_LIMITS.check(inner, columns, "B")
    return _fitted(job, job.options, _cut(job.a, rows, inner), _cut(job.b, inner, columns))


def filled(job: Job, name: str, random: np.random.Generator | None) -> Edit:
    """With "A" or "B" all 0, or else random, and sparse enough that about half of the product is 1."""
    matrix = job.a if name == "A" else job.b
    share = min(0.5, np.sqrt(np.log(2) / len(job.b.bits)))
    bits = random.random(matrix.bits.shape) < share if random else np.zeros_like(matrix.bits)
    matrix = replace(matrix, bits=bits)
    return _fitted(job, job.options, *((matrix, job.b) if name == "A" else (job.a, matrix)))


def loaded(job: Job, name: str, data: bytes, source: str, form: str = "auto") -> Edit:
    """With "A" or "B" read from the content of a file. `source` names that in messages."""
    if form not in INPUT_FORMATS:
        raise unknown("input format", form, INPUT_FORMATS)
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{source}: is larger than the limit of {MAX_FILE_BYTES >> 20} MB")
    matrix = parse(data, source, form, A_LIMITS if name == "A" else B_LIMITS)
    a, b = (replace(old, notes=(), from_edges=False) for old in (job.a, job.b))
    a, b = (matrix, b) if name == "A" else (a, matrix)
    if name == "A" and (inner := a.bits.shape[1]) != len(b.bits):
        b = _cut(b, inner, b.bits.shape[1]).noting(f"B now has {inner} rows, to fit A")
    a, b = conform(a, b)
    return _fitted(job, job.options, a, b, *(f"{note}." for note in dict.fromkeys(a.notes + b.notes)))


def _fitted(job: Job, options: Options, a: Matrix, b: Matrix, *notes: str, problem: str = "") -> Edit:
    """Without the faults that have no place in the new machine, and with a graph that suits the problem."""
    problem, (rows, columns) = problem or job.problem, a.bits.shape
    kept = []
    for fault in options.faults:
        try:
            parse_faults([fault], MACHINES[options.machine].fault_kinds, shape_of(a, b))
            kept.append(fault)
        except InputError:
            notes += (f"The fault {fault} has no place in this machine, and is gone.",)
    if problem == "triangles" and rows == columns and (a.bits != a.bits.T).any():
        a = replace(a, bits=a.bits | a.bits.T)
        notes += ("Each edge is now taken both ways.",)
    source = job.source if job.source < rows else 0
    return Edit(Job(replace(options, faults=tuple(kept)), a, b, problem, source), notes)


def _cut(matrix: Matrix, rows: int, columns: int) -> Matrix:
    def labels(old: tuple[str, ...] | None, count: int) -> tuple[str, ...] | None:
        return old and (*old[:count], *map(str, range(len(old), count)))

    bits, kept = np.zeros((rows, columns), dtype=bool), matrix.bits[:rows, :columns]
    bits[: len(kept), : kept.shape[1]] = kept
    return Matrix(bits, labels(matrix.row_labels, rows), labels(matrix.column_labels, columns))
