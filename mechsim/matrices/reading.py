"""Reading a matrix file, whose content and not its name tells the format."""

import os
from dataclasses import replace
from functools import partial

from mechsim.files import StrPath, read_bytes, read_standard_input
from mechsim.matrices.formats.archives import unpacked
from mechsim.matrices.formats.grid import read_grid
from mechsim.matrices.formats.loose import read_loose
from mechsim.matrices.formats.recognised import read_decoded, read_recognised
from mechsim.matrices.formats.table import Table, read_table
from mechsim.matrices.formats.workbook import ZIP_MAGIC, read_workbook
from mechsim.matrices.matrix import A_LIMITS, MAX_FILE_BYTES, Limits, Matrix
from mechsim.matrices.tables.cells import quote
from mechsim.matrices.tables.options import ReadOptions
from mechsim.matrices.tables.records import Records


def read_matrix(
    path: StrPath, *, input_format: str | ReadOptions = "auto", limits: Limits = A_LIMITS, graph: bool = False
) -> Matrix:
    """The matrix in a file, or on standard input if `path` is "-"."""
    reading = input_format if isinstance(input_format, ReadOptions) else ReadOptions(input_format)
    if os.fspath(path) == "-":
        return parse(read_standard_input(MAX_FILE_BYTES), "standard input", reading, limits, graph=graph)
    return parse(read_bytes(path, MAX_FILE_BYTES), os.fspath(path), reading, limits, graph=graph)


def parse(
    data: bytes, name: str, input_format: str | ReadOptions, limits: Limits, *, graph: bool = False
) -> Matrix:
    """The matrix in the content of a file. For a `graph`, an unmistakable edge list is taken unasked."""
    reading = input_format if isinstance(input_format, ReadOptions) else ReadOptions(input_format)
    data, name, notes = unpacked(data, name)
    unused = reading.flags
    if (matrix := read_recognised(data, name, limits)) is not None:
        if reading.input_format == ("edges" if matrix.from_edges else "grid"):
            del unused["input_format"]
    else:
        if data.startswith(ZIP_MAGIC):
            matrix = _parse_workbook(data, name, reading, limits, graph)
            unused.pop("sheet", None)
        else:
            matrix = read_decoded(
                data, name, partial(read_loose, name=name, reading=reading, limits=limits, graph=graph)
            )
        unused.pop("input_format", None)
        if " in brackets" not in matrix.read_as:
            unused.pop("header", None)
        if reading.input_format in ("auto", "edges"):
            unused.pop("columns", None)
    if unused:
        notes += (f"{name}: {' and '.join(unused.values())} cannot apply to this file, and had no effect",)
    nodes = matrix.row_labels if matrix.row_labels == matrix.column_labels else None
    spellings = {node.casefold(): node for node in nodes or ()}
    if odd := next((node for node in nodes or () if spellings[node.casefold()] != node), None):
        twin = spellings[odd.casefold()]
        notes += (f"{name}: {quote(odd)} and {quote(twin)} differ only in case, and are two nodes",)
    plain = "{}×{} matrix".format(*matrix.bits.shape)
    return replace(matrix, notes=notes + matrix.notes, read_as=matrix.read_as or plain)


def _parse_workbook(data: bytes, name: str, reading: ReadOptions, limits: Limits, graph: bool) -> Matrix:
    edges = reading.input_format in ("edges", "adjacency") or bool(reading.picked)
    sheet = read_workbook(data, name, limits, reading.sheet, edges=edges)
    filled = Records([row for row in sheet.rows if row.used])

    def grid(guess: bool) -> Matrix:
        return read_grid(sheet.rows, name, limits, guess=guess, header=reading.header)

    table = Table(name, grid, lambda: filled, nodes=sheet.nodes)
    matrix = read_table(table, limits, reading, graph=graph)
    return replace(matrix, read_as=f"sheet {sheet.title!r}, {matrix.read_as}").noting(*sheet.notes)
