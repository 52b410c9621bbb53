"""Reads a teacher's file of exercises. `docs/teaching.md` states its keys."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from mechsim import bundle
from mechsim.errors import InputError, unknown
from mechsim.files import StrPath, read_text
from mechsim.machines import MACHINES
from mechsim.machines.faults import parse_faults
from mechsim.matrices import Limits, Matrix, conform, read_matrix
from mechsim.matrices.graphs import as_graph
from mechsim.scenarios import check_keys, matrix_in
from mechsim.viewers.exercises import variants
from mechsim.viewers.exercises.variants import FAULTS, Variant

FORMAT = 1
WORDS: dict[str, dict[str, str]] = tomllib.loads(files(__package__).joinpath("words.toml").read_text("utf-8"))
_LIMITS, _MOST_EXERCISES = Limits(8, 8), 30
_NAMES = ("Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal")

_ROWS, _NUMBER = (list, str), (float, int)
_Types = dict[str, type | tuple[type, ...]]
_SET_KEYS: _Types = {"title": str, "first_try": bool, "exercise": list}
_COMMON: _Types = {"kind": str, "title": str, "text": str, "seed": int, "size": int, "density": _NUMBER}
_KEYS: dict[str, _Types] = {
    "predict": {"a": _ROWS, "b": _ROWS, "machine": str},
    "choose": {"a": _ROWS, "goal": str, "machine": str},
    "build": {"b": _ROWS, "goal": _ROWS, "machine": str},
    "repair": {"a": _ROWS, "fault": str},
    "reach": {"a": _ROWS, "from": (str, int), "names": list, "machine": str},
}
KINDS = tuple(_KEYS)
_FIXED = ("a", "b", "goal", "fault", "from")
_LONGEST = {"title": 80, "text": 600}  # letters that fit on a phone


Labels = tuple[tuple[str, ...] | None, ...]  # of A's rows and columns, and of B's columns


class Exercise(NamedTuple):
    kind: str
    title: str
    text: str
    machine: str
    labels: Labels
    variants: list[Variant]

    def variant(self, number: int) -> Variant:
        return self.variants[number % len(self.variants)]


class ExerciseSet(NamedTuple):
    title: str
    exercises: list[Exercise]
    first_try: bool = False  # only an answer that is right at the first try scores
    notes: tuple[str, ...] = ()  # on how its matrix files were read


class _KeyError(InputError):
    """Its `key` says which line is to blame."""

    key = ""


def load_exercises(source: StrPath) -> ExerciseSet:
    path = bundle.locate("exercises", "set of exercises", source)
    _, table = bundle.parse_toml(text := read_text(path), path, FORMAT)
    exercises: list[Exercise] = []
    place, notes = 0, list[str]()
    try:
        _check(table, _SET_KEYS)
        with _about("exercise"):
            listed = table.get("exercise", [])
            if not 1 <= len(listed) <= _MOST_EXERCISES or not all(isinstance(one, dict) for one in listed):
                raise InputError(f"a set needs 1 to {_MOST_EXERCISES} tables, each headed [[exercise]]")
        for place, one in enumerate(listed, 1):
            exercises.append(_exercise(path, one, place, notes))
    except InputError as error:
        line = _line_of(text, place, getattr(error, "key", ""))
        raise InputError(f"{path}, line {line}: {error}") from None
    return ExerciseSet(
        table.get("title", "Exercises"), exercises, table.get("first_try", False), tuple(notes)
    )


@cache
def usual_exercises() -> ExerciseSet:
    """One of each kind, for links."""
    return ExerciseSet("Exercise", [_exercise(Path(), {"kind": kind}, 0, []) for kind in KINDS])


@contextmanager
def _about(key: str) -> Iterator[None]:
    try:
        yield
    except _KeyError:
        raise
    except InputError as error:
        (blamed := _KeyError(str(error))).key = key
        raise blamed from None


def _check(table: Mapping[str, Any], types: _Types) -> None:
    for key, value in table.items():
        with _about(key):
            check_keys({key: value}, types, required=())
            if key in _LONGEST and len(value) > _LONGEST[key]:
                raise InputError(
                    f"{key} has {len(value):,} letters, and a phone has room for {_LONGEST[key]}"
                )


def _exercise(path: Path, table: dict[str, Any], place: int, notes: list[str]) -> Exercise:
    with _about("kind"):
        if "kind" not in table:
            raise InputError(f"this exercise needs a kind: {', '.join(KINDS)}")
        if (kind := str(table["kind"])) not in KINDS:
            raise unknown("kind of exercise", table["kind"], KINDS)
    _check(table, _COMMON | _KEYS[kind])
    with _about("machine"):
        if (machine := table.get("machine", "ladder")) not in MACHINES:
            raise unknown("machine", machine, MACHINES)
    if fixed := [key for key in _FIXED if key in table]:
        for key in table.keys() & {"size", "density"}:
            with _about(key):
                raise InputError(f"{key} is for an exercise that is generated, and this one gives {fixed[0]}")
        labels, posed = _fixed(path, kind, table, notes)
    else:
        posed = _generated(kind, table, place)
        names = _names(table, len(posed[0].a)) or _NAMES[: len(posed[0].a)]
        labels = (names, names, None) if kind == "reach" else (None, None, None)
    title, text = (table.get(key, WORDS[kind][key]) for key in ("title", "text"))
    return Exercise(kind, title, text, machine, labels, posed)


def _generated(kind: str, table: dict[str, Any], place: int) -> list[Variant]:
    usual_size = len(table.get("names", _NAMES[:5])) if kind == "reach" else 4 if kind == "choose" else 3
    size = table.get("size", usual_size)
    density, seed = table.get("density", 0.25 if kind == "reach" else 0.4), table.get("seed", 0)
    for key, value, low, high in (
        ("size", size, 2, 8),
        ("density", density, 0.05, 0.95),
        ("seed", seed, 0, 2**63),
    ):
        with _about(key):
            if not low <= value <= high:
                raise InputError(f"{key} is {value}; it must be from {low} to {high}")
    with _about("density" if "density" in table else "size"):
        return variants.generate(kind, (seed, place), size, density)


def _fixed(path: Path, kind: str, table: dict[str, Any], notes: list[str]) -> tuple[Labels, list[Variant]]:
    def matrix(key: str) -> Matrix:
        with _about(key):
            if key not in table:
                raise InputError(f"the key {key!r} is missing; to have it generated, give no matrix")
            rows = [*"".join(table[key].split())] if (kind, key) == ("choose", "goal") else table[key]
            if kind == "reach" and isinstance(rows, str):
                read = read_matrix(path.parent / rows, limits=_LIMITS, graph=True)
            else:
                read = matrix_in(path, {key: rows}, key, _LIMITS)
        notes.extend(read.notes)
        return replace(read, notes=())

    if kind == "predict":
        with _about("b"):
            a, b = conform(matrix("a"), matrix("b"))
        notes += b.notes
        return (a.row_labels, a.column_labels, b.column_labels), [Variant(a.bits, b.bits)]
    if kind == "reach":
        return _search(matrix("a"), table)
    if kind == "repair":
        return (None, None, None), _repairs(matrix("a"), table)
    name, side, what = ("a", 0, "rows") if kind == "choose" else ("b", 1, "columns")
    given, goal = matrix(name), matrix("goal")
    with _about("goal"):
        if (count := goal.bits.shape[side]) != given.bits.shape[side]:
            raise InputError(f"the goal has {count} {what}, and {name} has {given.bits.shape[side]}")
        if not (
            found := (variants.choosing if kind == "choose" else variants.building)(given.bits, goal.bits)
        ):
            raise InputError(f"no {'v' if kind == 'choose' else 'A'} gives this goal, so it has no answer")
    own = given.row_labels, given.column_labels
    return (*own, None) if kind == "choose" else (goal.row_labels, *own), [found]


def _search(a: Matrix, table: dict[str, Any]) -> tuple[Labels, list[Variant]]:
    with _about("a"):
        graph = as_graph(a)
        if len(graph.nodes) < 2:
            raise InputError("the graph needs two nodes or more")
    if names := _names(table, len(graph.nodes)):
        graph = as_graph(Matrix(graph.matrix.bits, names, names))
    with _about("from"):
        source = graph.index(table["from"]) if "from" in table else 0
    labels = graph.matrix.row_labels
    return (labels, labels, None), [variants.reaching(graph.matrix.bits, source)]


def _repairs(a: Matrix, table: dict[str, Any]) -> list[Variant]:
    with _about("fault"):
        kinds = {name: MACHINES["ladder"].fault_kinds[name] for name in FAULTS}
        given = [*map(str, parse_faults([table["fault"]], kinds, a.bits.shape))] if "fault" in table else []
        faults = given or variants.some_faults(a.bits.shape, abs(table.get("seed", 0)), a.bits)
        if not (found := [one for fault in faults if (one := variants.repairing(a.bits, fault))]):
            raise InputError("with this A, that fault gives no wrong bit, so nobody could find it")
    return found


def _names(table: dict[str, Any], size: int) -> tuple[str, ...]:
    names = table.get("names", [])
    with _about("names"):
        is_text = all(isinstance(name, str) and name.strip() for name in names)
        if "names" in table and not (is_text and len(set(names)) == len(names) == size):
            raise InputError(f"names must hold {size} different strings, one for each node")
    return tuple(names)


def _line_of(text: str, place: int, key: str) -> int:
    """Where `key` stands in the exercise at this place, counted from 1, or else where that exercise begins.

    A line that looks right counts only if all before it is whole TOML, and so it is not within a string.
    """
    lines, found = text.split("\n"), 1
    for number, line in enumerate(lines):
        is_key = re.match(rf"""\s*\[*\s*["']?{re.escape(key)}["']?\s*[=.\]]""", line)
        if is_key or line.lstrip().startswith("[["):
            with suppress(tomllib.TOMLDecodeError):
                before = len(tomllib.loads("\n".join(lines[:number]) + "\n").get("exercise", ()))
                if is_key and (before == place or (not place and "[" in line)):
                    return number + 1
                if before == place - 1 and not is_key:
                    found = number + 1
    return found
