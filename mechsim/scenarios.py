"""Scenarios: a machine, two matrices, and the outcome to expect of them."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from mechsim import bundle
from mechsim.design import as_table, load_design
from mechsim.errors import InputError, SimulationError, UnworkedError, unknown
from mechsim.files import MAX_CONFIG_BYTES, MEGABYTE, decode
from mechsim.matrices import A_LIMITS, B_LIMITS, Limits, Matrix, as_matrix, conform, read_matrix
from mechsim.running.options import Options, shape_of
from mechsim.running.run import Run

FORMAT = 3
OUTCOMES = ("right", "wrong", "unreadable")
PROBLEMS = ("product", "reach", "closure", "triangles")

_KEYS: dict[str, type | tuple[type, ...]] = {
    "description": str,
    "a": (list, str),
    "b": (list, str),
    "machine": str,
    "schedule": str,
    "segments": str,
    "wheels": str,
    "parts": str,
    "engine": str,
    "design": str,
    "set": dict,
    "faults": list,
    "vary": dict,
    "seed": int,
    "labels": dict,
    "view": dict,
    "expect": dict,
}
_OPTION_KEYS = ("machine", "schedule", "segments", "wheels", "parts", "faults", "vary", "seed")
_LABEL_KEYS = dict.fromkeys(("a_rows", "a_columns", "b_rows", "b_columns"), list)
_EXPECT_KEYS: dict[str, type | tuple[type, ...]] = {
    "outcome": str,
    "product": (list, str),
    "broken_rules": list,
    "events": list,
    "says": str,
}
_TOML_NAMES: dict[type, str] = {
    str: "a string",
    list: "an array",
    dict: "a table",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
}


@dataclass(frozen=True)
class Scenario:
    name: str
    path: Path
    format: int
    description: str
    a: Matrix
    b: Matrix
    options: Options
    outcome: str
    product: Matrix | None
    broken_rules: list[str] | None
    events: list[str] | None  # the kinds, besides "rule"
    says: str
    problem: str = "product"  # that the viewer shows; any other takes A as a graph
    source: int = 0  # the node that "reach" starts from

    def surprises(self, end: Run | SimulationError) -> Iterator[str]:
        """Each way in which a run's end differs from what the scenario expects."""
        if isinstance(end, Run):
            outcome, said = "right" if end.correct else "wrong", "\n".join(end.explanations)
        else:
            # Before format 3, the switches of a column that was never worked were read, and so were wrong.
            was_wrong = isinstance(end, UnworkedError) and self.format < 3 and self.outcome == "wrong"
            outcome, said = "wrong" if was_wrong else "unreadable", str(end)
        if outcome != self.outcome:
            yield f"the machine should be {self.outcome}, and was {outcome}"
        if self.says not in said:
            yield f"the explanation should say {self.says!r}"
        listed, rules = self.broken_rules or (), self.options.blueprint(shape_of(self.a, self.b)).rules
        needed = {rule.name for rule in rules if rule.is_cause and rule.since <= self.format}
        broken = [
            rule.name for rule in rules if rule.name in needed or (rule.name in listed and not rule.holds)
        ]
        yield from _differences("broken rules", self.broken_rules, broken)
        if isinstance(end, Run):
            yield from _differences(
                "events", self.events, [e["kind"] for e in end.events if e["kind"] != "rule"]
            )
            if self.product and not np.array_equal(self.product.bits, end.product):
                rows = " ".join("".join(map(str, row)) for row in self.product.bits.astype(int))
                yield f"the product's rows should be {rows}"


def load_scenario(source: str | PathLike[str]) -> Scenario:
    path = bundle.locate("scenarios", "scenario", source)
    version, table = bundle.read_toml(path, FORMAT)
    try:
        return _scenario(path, version, table)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def parse_scenario(data: bytes, name: str) -> Scenario:
    """A scenario from somebody who may not read this computer's files, so it must hold all that it needs."""
    if len(data) > MAX_CONFIG_BYTES:
        raise InputError(f"{name}: is larger than the limit of {MAX_CONFIG_BYTES / MEGABYTE:g} MB")
    version, table = bundle.parse_toml(decode(data, name)[0], name, FORMAT)
    try:
        check_keys(table, _KEYS, required=("a", "b"))
        for key, value in (*table.items(), *table.get("expect", {}).items()):
            if key in ("a", "b", "product") and isinstance(value, str):
                raise InputError(f"{key} names a file; an uploaded scenario must hold the rows themselves")
        if table.get("design", "default") not in bundle.names("models"):
            raise InputError("design names a file; an uploaded scenario must name a preset, and use [set]")
        return _scenario(Path(name), version, table)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def format_scenario(
    options: Options, a: Matrix, b: Matrix, end: Run | SimulationError | None, problem: str, source: int
) -> str:
    """A scenario that names no other file, and expects the outcome of `end`."""
    usual, design = as_table(load_design()), as_table(options.design)
    changes = {
        f"{section}.{key}": value
        for section, values in design.items()
        for key, value in values.items()
        if value != usual[section][key]
    }
    labels = zip(_LABEL_KEYS, (a.row_labels, a.column_labels, b.row_labels, b.column_labels), strict=True)
    outcome = "unreadable" if not isinstance(end, Run) else "right" if end.correct else "wrong"
    tables: dict[str, dict[str, Any]] = {
        "": {
            "format": FORMAT,
            "description": "Saved from the viewer.",
            **{key: getattr(options, key) for key in _OPTION_KEYS if key != "vary"},
            "a": ["".join(map(str, row)) for row in a.bits.astype(int)],
            "b": ["".join(map(str, row)) for row in b.bits.astype(int)],
        },
        "labels": {key: texts for key, texts in labels if texts},
        "set": changes,
        "vary": dict(options.vary),
        "view": {} if problem == "product" else {"problem": problem, "source": source},
        "expect": {} if end is None else {"outcome": outcome},
    }
    return "".join(
        (f"\n[{name}]\n" if name else "") + "".join(_toml_line(*item) for item in table.items())
        for name, table in tables.items()
        if table
    )


def _toml_line(key: str, value: object) -> str:
    """JSON's strings, numbers and arrays are TOML's too, but for two kinds of character."""
    text = json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    text = re.sub("[\ud800-\udfff]", "\ufffd", text)
    return f"{json.dumps(key) if '.' in key else key} = {text}\n"


def _scenario(path: Path, version: int, table: dict[str, Any]) -> Scenario:
    expect = table.get("expect", {})
    check_keys(table, _KEYS, required=("a", "b"))
    check_keys(expect, _EXPECT_KEYS, required=())
    outcome = expect.get("outcome", "right")
    if outcome not in OUTCOMES:
        raise unknown("outcome", outcome, OUTCOMES)
    labels, view = table.get("labels", {}), table.get("view", {})
    check_keys(view, {"problem": str, "source": int}, required=())
    if view.get("problem", "product") not in PROBLEMS:
        raise unknown("problem", view["problem"], PROBLEMS)
    check_keys(labels, _LABEL_KEYS, required=())
    a, b = conform(
        _labelled(matrix_in(path, table, "a", A_LIMITS), "a", labels),
        _labelled(matrix_in(path, table, "b", B_LIMITS), "b", labels),
    )
    options = Options.of(
        design=bundle.locate("models", "design", table.get("design", "default"), path.parent),
        settings=table.get("set"),
        **{key: table[key] for key in (*_OPTION_KEYS, "engine") if key in table},
    )
    options.blueprint(shape_of(a, b))  # its faults and dimensions must suit A
    return Scenario(
        name=path.stem,
        path=path,
        format=version,
        description=table.get("description", ""),
        a=a,
        b=b,
        options=options,
        outcome=outcome,
        product=matrix_in(path, expect, "product", B_LIMITS) if "product" in expect else None,
        broken_rules=expect.get("broken_rules"),
        events=expect.get("events"),
        says=expect.get("says", ""),
        **view,
    )


def check_keys(
    table: Mapping[str, Any], types: Mapping[str, type | tuple[type, ...]], required: tuple[str, ...]
) -> None:
    for key, value in table.items():
        if key not in types:
            raise unknown("key", key, types)
        kinds = allowed if isinstance(allowed := types[key], tuple) else (allowed,)
        if type(value) not in kinds:
            wanted = " or ".join(name for kind, name in _TOML_NAMES.items() if kind in kinds)
            raise InputError(f"{key} is {value!r}; it must be {wanted}")
    for key in required:
        if key not in table:
            raise InputError(f"the key {key!r} is missing")


def matrix_in(path: Path, table: Mapping[str, Any], key: str, limits: Limits) -> Matrix:
    """A file beside the one at `path`, or rows: each an array, or a string such as "1101"."""
    if isinstance(table[key], str):
        return read_matrix(path.parent / table[key], limits=limits)
    rows = [_row(row, key) if isinstance(row, str) else row for row in table[key]]
    return as_matrix(rows, key, limits=limits)


def _labelled(matrix: Matrix, name: str, labels: Mapping[str, list[Any]]) -> Matrix:
    def along(what: str, count: int) -> tuple[str, ...] | None:
        texts = labels.get(f"{name}_{what}")
        if texts is not None and (len(texts) != count or not all(isinstance(text, str) for text in texts)):
            raise InputError(f"labels.{name}_{what} must hold {count} strings, as {name} has {count} {what}")
        return tuple(texts) if texts else None

    rows, columns = matrix.bits.shape
    return replace(
        matrix,
        row_labels=along("rows", rows) or matrix.row_labels,
        column_labels=along("columns", columns) or matrix.column_labels,
    )


def _row(text: str, key: str) -> list[int]:
    digits = "".join(text.split())
    if digits.strip("01"):
        raise InputError(f"{key}: the row {text!r} may hold only 0 and 1")
    return list(map(int, digits))


def _differences(what: str, expected: list[str] | None, found: list[str]) -> Iterator[str]:
    if expected is not None and set(map(str, expected)) != set(found):
        should, were = (", ".join(sorted(set(map(str, names)))) or "none" for names in (expected, found))
        yield f"the {what} should be {should}, and were {were}"
