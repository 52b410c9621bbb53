"""Reading the files that a command or a function is given, and saying what they were read as."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from mechsim.api.notes import listening
from mechsim.errors import InputError
from mechsim.files import StrPath
from mechsim.matrices import A_LIMITS, B_LIMITS, Matrix, ReadOptions, read_matrix
from mechsim.matrices.graphs import listed_graph


@dataclass(frozen=True, eq=False)
class ShowResult:
    """What a file is read as. It prints as the labelled matrix."""

    read_as: str
    matrix: NDArray[np.bool_] = field(repr=False)
    row_labels: list[str] | None = field(repr=False)
    column_labels: list[str] | None = field(repr=False)
    notes: list[str] = field(repr=False)

    def __str__(self) -> str:
        rows = [list(row) for row in np.where(self.matrix, "1", "0").tolist()]
        if self.column_labels:
            rows.insert(0, [label or '""' for label in self.column_labels])
        widths = list(map(len, rows[0]))
        lines = [" ".join(map(str.rjust, row, widths)) for row in rows]
        if self.row_labels:
            side = ([""] if self.column_labels else []) + [label or '""' for label in self.row_labels]
            width = max(map(len, side))
            lines = [f"{label:{width}} {line}" for label, line in zip(side, lines, strict=True)]
        return "".join(f"{line}\n" for line in lines)


def show(
    path: StrPath,
    *,
    input_format: str = "auto",
    header: bool | None = None,
    columns: str | Sequence[str | int] | None = None,
    sheet: str | None = None,
    directed: bool = False,
) -> ShowResult:
    """Read a file without simulating. An unmistakable edge list is taken as one, as for a graph problem."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"show takes a file's path, not {type(path).__name__}")
    reading = ReadOptions(input_format, header, columns, sheet, directed)
    matrix = read_matrix(path, input_format=reading, limits=B_LIMITS, graph=True)
    rows, across = (list(labels) if labels else None for labels in (matrix.row_labels, matrix.column_labels))
    return ShowResult(f"{matrix.name}: {matrix.read_as}", matrix.bits, rows, across, list(matrix.notes))


def read_options(
    input_format: str = "auto",
    header: bool | None = None,
    columns: str | Sequence[str | int] | None = None,
    sheet: str | Sequence[str] | None = None,
    directed: bool = False,
) -> tuple[ReadOptions, ReadOptions]:
    """The options for A and for B."""
    forms = str(input_format).split(",", 1)
    sheets = list(sheet) if isinstance(sheet, list | tuple) else [cast(str | None, sheet)]
    if len(sheets) > 2:
        raise InputError("give one sheet, or one for A and one for B")
    a, b = (ReadOptions(forms[n], header, columns, sheets[n] if sheets else None, directed) for n in (0, -1))
    return a, b


def for_one_file(forms: Sequence[ReadOptions]) -> ReadOptions:
    if forms[0].sheet != forms[1].sheet:
        raise InputError("there is one file, so give one sheet")
    return forms[0]


def read_files(given: dict[str, Any], forms: Sequence[ReadOptions], *, graph: bool) -> dict[str, Any]:
    """Read the arguments that are paths, and a graph that comes as a list or a DataFrame of edges.

    With an edge list and a grid, only the list gets the table options.
    """
    values = {name: value for name, value in given.items() if value is not None}
    graph = graph and len(values) == 1
    if not any(map(_is_path, values.values())):
        listed = {name: x for name, value in values.items() if graph and (x := listed_graph(value, forms[0]))}
        heeded = ("input_format", "columns", "directed") if listed else ()
        if unused := [option for option in forms[0].flags | forms[1].flags if option not in heeded]:
            raise InputError(f"the option {unused[0]} is for a file, and none was given")
        tell_files(*(x.matrix for x in listed.values()))
        return listed
    if list(map(str, filter(_is_path, values.values()))) == ["-", "-"]:
        raise InputError("standard input can hold A or B, not both")
    forms = forms if len(values) == 2 else [for_one_file(forms)]
    mixed = [form.input_format for form in forms].count("edges") == 1
    matrices = {}
    for (name, path), form, limits in zip(values.items(), forms, (A_LIMITS, B_LIMITS), strict=False):
        if _is_path(path):
            spared = mixed and form.input_format != "edges"
            reading = replace(form, header=None, columns=None) if spared else form
            matrices[name] = read_matrix(path, input_format=reading, limits=limits, graph=graph)
    tell_files(*matrices.values())
    return matrices


def tell_files(*matrices: Matrix) -> None:
    """Say once what each file was read as."""
    with listening() as listener:
        for name, read_as in dict.fromkeys((x.name, x.read_as) for x in matrices if x.read_as):
            listener.read(f"{name}: {read_as}", partly="; " in read_as)


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)
