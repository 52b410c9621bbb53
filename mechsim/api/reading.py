"""Reading the files that a command or a function is given, and saying what they were read as."""

import inspect
import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from mechsim.api.notes import listening
from mechsim.errors import InputError
from mechsim.files import StrPath
from mechsim.matrices import A_LIMITS, B_LIMITS, Matrix, ReadOptions, as_matrix, read_matrix

Function = TypeVar("Function", bound=Callable[..., Any])
ReadOptionsPair = tuple[ReadOptions, ReadOptions]  # for A and for B


_HELP = {
    "input_format": '"auto", "grid", "edges" or "adjacency"; "edges,grid" gives A\'s and B\'s apart.',
    "header": "Whether a file's first line names its columns; by default, as its content shows.",
    "columns": "The source, target and perhaps weight of an edge list, as headings or places from 1.",
    "sheet": "The name of a workbook's sheet, or a pair of names for A and B.",
}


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
) -> ShowResult:
    """Read a file without simulating. An unmistakable edge list is taken as one, as for a graph problem."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"show takes a file's path, not {type(path).__name__}")
    reading = ReadOptions(input_format, header, columns, sheet)
    matrix = read_matrix(path, input_format=reading, limits=B_LIMITS, graph=True)
    rows, across = (list(labels) if labels else None for labels in (matrix.row_labels, matrix.column_labels))
    return ShowResult(f"{matrix.name}: {matrix.read_as}", matrix.bits, rows, across, list(matrix.notes))


def read_options(
    input_format: str = "auto",
    header: bool | None = None,
    columns: str | Sequence[str | int] | None = None,
    sheet: str | Sequence[str] | None = None,
) -> ReadOptionsPair:
    """The options for A and for B."""
    forms = str(input_format).split(",", 1)
    sheets = list(sheet) if isinstance(sheet, list | tuple) else [cast(str | None, sheet)]
    if len(sheets) > 2:
        raise InputError("give one sheet, or one for A and one for B")
    a, b = (ReadOptions(forms[n], header, columns, sheets[n] if sheets else None) for n in (0, -1))
    return a, b


def for_one_file(forms: ReadOptionsPair) -> ReadOptions:
    if forms[0].sheet != forms[1].sheet:
        raise InputError("there is one file, so give one sheet")
    return forms[0]


def read_a(path: StrPath, forms: ReadOptionsPair, *, graph: bool = False) -> Matrix:
    matrix = read_matrix(path, input_format=for_one_file(forms), limits=A_LIMITS, graph=graph)
    tell_files(matrix)
    return matrix


def read_both(a_path: Any, b_path: Any, forms: ReadOptionsPair) -> tuple[Matrix, Matrix]:
    """Either may be a matrix already. Beside an edge list, a grid is spared --header and --columns."""
    if all(isinstance(path, str) and path == "-" for path in (a_path, b_path)):
        raise InputError("standard input can hold A or B, not both")
    mixed = len({form.input_format for form in forms}) > 1 and "edges" in {x.input_format for x in forms}
    matrices: list[Matrix] = []
    for path, form, name, limits in zip((a_path, b_path), forms, "AB", (A_LIMITS, B_LIMITS), strict=True):
        if not _is_path(path):
            matrices.append(as_matrix(path, name, limits=limits))
            continue
        spared = mixed and form.input_format != "edges"
        reading = replace(form, header=None, columns=None) if spared else form
        matrices.append(read_matrix(path, input_format=reading, limits=limits))
    tell_files(*(matrix for matrix, path in zip(matrices, (a_path, b_path), strict=True) if _is_path(path)))
    return matrices[0], matrices[1]


def tell_files(*matrices: Matrix) -> None:
    """Say once what each file was read as."""
    with listening() as listener:
        for name, read_as in dict.fromkeys((x.name, x.read_as) for x in matrices if x.read_as):
            listener.read(f"{name}: {read_as}", partly="; " in read_as)


def reads_files(*names: str) -> Callable[[Function], Function]:
    """Give a function the options for reading files, and read the paths among its arguments `names`."""

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)

        @wraps(function)
        def reading(*arguments: Any, **keywords: Any) -> Any:
            given = {key: keywords.pop(key) for key in _HELP if key in keywords}
            forms = read_options(**given)
            named = dict(zip(signature.parameters, arguments, strict=False))
            values = [(named | keywords).get(name) for name in names]
            if not any(map(_is_path, values)):
                if flags := forms[0].flags | forms[1].flags:
                    raise InputError(f"the option {next(iter(flags))} is for a file, and none was given")
                return function(*arguments, **keywords)
            paths = list(map(_is_path, values))
            if len(values) == 2 and values[0] is not None and values[1] is not None:
                values = list(read_both(values[0], values[1], forms))
            elif _is_path(values[0]):
                values[0] = read_a(cast(StrPath, values[0]), forms, graph=names != ("A",))
            for name, value, is_path in zip(names, values, paths, strict=True):
                if is_path:
                    (named if name in named else keywords)[name] = value
            return function(*named.values(), *arguments[len(named) :], **keywords)

        defaults = inspect.signature(read_options).parameters.values()
        added = [p.replace(kind=p.KEYWORD_ONLY, annotation=p.empty) for p in defaults]
        reading.__signature__ = signature.replace(  # type: ignore[attr-defined]
            parameters=[*signature.parameters.values(), *added]
        )
        reading.__doc__ = (function.__doc__ or "") + "".join(
            f"    {k}: {text}\n" for k, text in _HELP.items()
        )
        return cast(Function, reading)

    return decorate


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)
