"""Text that bears no mark of a format. The first of these forms that accounts for all of it is taken:

1. a notation for edges: a printed sparse matrix, pairs in brackets, or lines with arrows or colons;
2. a matrix in brackets;
3. a table, in Markdown or not, as a grid or else as a list of edges.
"""

import re
from dataclasses import replace
from functools import cache
from itertools import islice

from mechsim.errors import InputError, counted
from mechsim.matrices.formats.brackets import bracketed_rows
from mechsim.matrices.formats.edges import read_edges
from mechsim.matrices.formats.grid import LooksLikeEdges, read_cells, read_grid
from mechsim.matrices.formats.market import BANNER
from mechsim.matrices.formats.table import Table, read_table
from mechsim.matrices.matrix import Limits, Matrix
from mechsim.matrices.tables.cells import quote
from mechsim.matrices.tables.columns import named_ends
from mechsim.matrices.tables.declarations import declared_in
from mechsim.matrices.tables.notations import read_notation
from mechsim.matrices.tables.options import ReadOptions
from mechsim.matrices.tables.records import MAX_LINES, Records, split_records
from mechsim.matrices.tables.rows import GROUP, comment_lines, content_lines, split_rows

_TUPLE_NODES = re.compile(rf"{GROUP}(?:\s+|[,;|]){GROUP}(?:[\s,;|]++[^(].*)?\s*")
_MARKDOWN_RULE = re.compile(r"^(?=.*\|)[ \t|:+]*+-[-\t |:+]*+$", re.MULTILINE)


def read_loose(text: str, name: str, reading: ReadOptions, limits: Limits, *, graph: bool) -> Matrix:
    comments, form = comment_lines(text), reading.input_format
    is_graph = declared_in(comments).is_graph
    is_table = form == "grid" or is_graph or reading.picked  # only a table has columns to pick
    if not is_table and (found := read_notation(text, name, form, graph=graph)):
        first = found.rows[0].cells
        if reading.header or (reading.header is None and len(first) == 2 and named_ends(first)):
            note = f"{name}: skipped {quote(' '.join(first))} as a header"
            found = found._replace(rows=found.rows[1:], notes=(*found.notes, note))
        return read_edges(found, name, limits, reading)
    if is_markdown := bool(_MARKDOWN_RULE.search(text[:100_000])):
        text = re.sub(r"^[ \t]*+\||\|[ \t]*+$|\*\*|`", "", _MARKDOWN_RULE.sub("", text), flags=re.MULTILINE)
    lines = [line for _, line in islice(content_lines(text), 2)]
    # NetworkX writes the edges of a lattice as `(0, 0) (0, 1)`.
    tuple_nodes = bool(lines) and all(map(_TUPLE_NODES.fullmatch, lines))
    bracketed = not (is_graph or tuple_nodes) and bracketed_rows(text, name, limits) is not None

    def grid(guess: bool) -> Matrix:
        if tuple_nodes and guess:
            raise LooksLikeEdges(name, certain=True)
        if bracketed:
            return read_cells(bracketed_rows(text, name, limits) or (), name, limits)
        return read_grid(split_rows(text, name), name, limits, guess=guess, header=reading.header)

    @cache
    def records() -> Records:
        if bracketed and len(text) > 20 * MAX_LINES:
            raise InputError(
                f"{name}: is too large for a list in brackets; put each edge on a line, without them"
            )
        return (
            Records(list(bracketed_rows(text, name, limits) or ()))
            if bracketed
            else split_records(text, name)
        )

    table = Table(name, grid, records, is_graph)
    if name.lower().endswith(".mtx") and form == "auto" and not reading.picked and text.strip():
        return _without_banner(table, reading, limits)
    matrix = read_table(table, limits, reading, graph=graph)
    if is_markdown and matrix.from_edges and reading.header is None:
        return read_edges(records(), name, limits, replace(reading, header=True))
    if comments and not matrix.from_edges and "comment line" not in matrix.read_as:
        return replace(matrix, read_as=f"{matrix.read_as}, {counted(len(comments), 'comment line')} skipped")
    return matrix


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
