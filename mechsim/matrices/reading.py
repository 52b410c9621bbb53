"""Reading a matrix file, whose content and not its name tells the format."""

import os
import re
from dataclasses import replace
from itertools import islice

from mechsim.errors import InputError, counted
from mechsim.files import StrPath, decode, read_bytes, read_standard_input
from mechsim.matrices.formats.brackets import bracketed_rows
from mechsim.matrices.formats.edges import read_edges
from mechsim.matrices.formats.grid import read_cells
from mechsim.matrices.formats.market import BANNER
from mechsim.matrices.formats.recognised import read_recognised, unpacked
from mechsim.matrices.formats.table import Table, read_table
from mechsim.matrices.formats.workbook import ZIP_MAGIC, read_workbook
from mechsim.matrices.matrix import A_LIMITS, MAX_FILE_BYTES, Limits, Matrix
from mechsim.matrices.tables.declarations import declared_in
from mechsim.matrices.tables.options import ReadOptions
from mechsim.matrices.tables.records import MAX_LINES, Records, split_records
from mechsim.matrices.tables.rows import comment_lines, content_lines, split_rows

_TUPLE = r"\((?:[^()]|\([^()]*\))*+\)"
_TUPLE_NODES = re.compile(rf"{_TUPLE}(?:\s+|[,;|]){_TUPLE}(?:[\s,;|]++[^(].*)?\s*")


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
            matrix = _parse_text(data, name, reading, limits, graph)
        unused.pop("input_format", None)
        if " in brackets" not in matrix.read_as:
            unused.pop("header", None)
        if reading.input_format in ("auto", "edges"):
            unused.pop("columns", None)
    if unused:
        notes += (f"{name}: {' and '.join(unused.values())} cannot apply to this file, and had no effect",)
    plain = "{}×{} matrix".format(*matrix.bits.shape)
    return replace(matrix, notes=notes + matrix.notes, read_as=matrix.read_as or plain)


def _parse_workbook(data: bytes, name: str, reading: ReadOptions, limits: Limits, graph: bool) -> Matrix:
    edges = reading.input_format in ("edges", "adjacency") or bool(reading.picked)
    sheet = read_workbook(data, name, limits, reading.sheet, edges=edges)
    filled = Records([row for row in sheet.rows if row.used], [])
    table = Table(name, lambda: sheet.rows, lambda: filled, nodes=sheet.nodes)
    matrix = read_table(table, limits, reading, graph=graph)
    return replace(matrix, read_as=f"sheet {sheet.title!r}, {matrix.read_as}").noting(*sheet.notes)


def _parse_text(data: bytes, name: str, reading: ReadOptions, limits: Limits, graph: bool) -> Matrix:
    text, guessed = decode(data, name)
    comments = comment_lines(text)
    as_grid = reading.input_format == "grid" or (reading.input_format == "auto" and not reading.picked)
    table = Table(
        name,
        lambda: split_rows(text, name),
        lambda: _records(text, name, limits),
        declared_in(comments).is_graph,
    )
    if name.lower().endswith(".mtx") and as_grid and reading.input_format == "auto" and text.strip():
        matrix = _without_banner(table, reading, limits)
    elif (
        as_grid
        and not table.is_graph
        and not _has_tuple_nodes(text)
        and (rows := bracketed_rows(text, name, limits))
    ):
        matrix = read_cells(rows, name, limits)
    else:
        matrix = read_table(table, limits, reading, graph=graph)
    if comments and not matrix.from_edges and "comment line" not in matrix.read_as:
        matrix = replace(
            matrix, read_as=f"{matrix.read_as}, {counted(len(comments), 'comment line')} skipped"
        )
    if guessed and not "".join((*(matrix.row_labels or ()), *(matrix.column_labels or ()))).isascii():
        return matrix.noting(f"{name}: is not valid UTF-8; check its labels, which were read as {guessed}")
    return matrix


def _records(text: str, name: str, limits: Limits) -> Records:
    unbracketed = _has_tuple_nodes(text) or declared_in(comment_lines(text)).is_graph
    pairs = None if unbracketed else bracketed_rows(text[: 20 * MAX_LINES], name, limits)
    if pairs is None:
        return split_records(text, name)
    if len(text) > 20 * MAX_LINES:
        raise InputError(
            f"{name}: is too large for a list in brackets; put one edge on each line, without them"
        )
    return Records(list(pairs), [])


def _has_tuple_nodes(text: str) -> bool:
    """Whether `(0, 0) (0, 1)` joins two nodes, as NetworkX writes a lattice."""
    lines = [line for _, line in islice(content_lines(text), 2)]
    return bool(lines) and all(map(_TUPLE_NODES.fullmatch, lines))


def _without_banner(table: Table, reading: ReadOptions, limits: Limits) -> Matrix:
    """A .mtx file is read without its banner if its line of sizes agrees with its entries."""
    records = table.records()
    rows = records.rows
    missing = f"{table.name}, line 1: the {BANNER} header is missing"
    if rows and rows[0].cells[2:] == [str(len(rows) - 1 + records.repeats)]:
        matrix = read_edges(records, table.name, limits, reading)
        return matrix.noting(f"{missing}, so the matrix was taken as general, not symmetric")
    ways = []
    for form in ("grid", "edges"):
        try:
            read_table(table, limits, replace(reading, input_format=form), graph=False)
            ways.append(f"--input-format {form}")
        except InputError as error:
            missing += f", and {str(error).partition(': ')[2]}" if "announces" in str(error) else ""
    raise InputError(
        f"{missing}; add it" + (f", or say what the file holds with {' or '.join(ways)}" if ways else "")
    )
