"""A table, from text or from a workbook, as a grid or as a list of edges."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from mechsim.errors import InputError
from mechsim.matrices.formats.edges import read_edges
from mechsim.matrices.formats.grid import LooksLikeEdges
from mechsim.matrices.matrix import Labels, Limits, Matrix
from mechsim.matrices.tables.cells import NUMBERS, kind
from mechsim.matrices.tables.options import ReadOptions
from mechsim.matrices.tables.records import Records

_EDGES, _GRID = "--input-format edges", "--input-format grid"


@dataclass(frozen=True)
class Table:
    name: str
    grid: Callable[[bool], Matrix]  # told whether to guess, which takes counting for labels and refuses edges
    records: Callable[[], Records]
    is_graph: bool = False  # by its own word
    nodes: Labels = ()  # that are listed beside it


def read_table(table: Table, limits: Limits, reading: ReadOptions, *, graph: bool) -> Matrix:
    """With `graph`, an unmistakable edge list is taken unasked. Advice is tried before it is given."""

    def edges() -> Matrix:
        return read_edges(table.records(), table.name, limits, reading, table.nodes)

    if reading.input_format == "grid":
        return table.grid(False)
    if reading.input_format != "auto" or reading.picked or (graph and table.is_graph):
        return edges()
    as_grid = LooksLikeEdges(table.name, certain=True) if table.is_graph else _tried(lambda: table.grid(True))
    if isinstance(as_grid, Matrix):
        return _grid_or_edges(as_grid, edges) if graph else as_grid
    as_edges, suspicion = _tried(edges), as_grid if isinstance(as_grid, LooksLikeEdges) else None
    if not (suspicion or _is_plainly_edges(as_edges)):
        raise as_grid
    unasked = graph and (not suspicion or suspicion.certain)
    if unasked and isinstance(as_edges, Matrix):
        return as_edges
    told = _tried(lambda: table.grid(False))
    is_grid = isinstance(told, Matrix) and (not graph or len(set(told.bits.shape)) == 1)
    if isinstance(as_edges, Matrix):
        where, or_grid = (suspicion or table).name, f" (or {_GRID} if it is a grid)" * is_grid
        raise InputError(
            f"{where}: this looks like an edge list, not a grid of 0 and 1; add {_EDGES}{or_grid}"
        )
    raise InputError(
        f"{as_edges}{'' if unasked else ' (as an edge list)'}{f'; or add {_GRID} if it is a grid' * is_grid}"
    )


def _grid_or_edges(grid: Matrix, edges: Callable[[], Matrix]) -> Matrix:
    """A graph's matrix is square, so a narrow grid may rather be its edges."""
    rows, columns = grid.bits.shape
    if (rows == columns and (columns > 3 or not grid.bits.all())) or "size" in grid.read_as:
        return grid
    if not isinstance(as_edges := _tried(edges), Matrix):
        return grid
    if rows != columns:
        plain = columns < 3 and _is_plainly_edges(as_edges)
        return as_edges if plain else replace(grid, advice=f"for an edge list, add {_EDGES}")
    note = f"{grid.name}: read as a square matrix; add {_EDGES} if each line is an edge"
    return grid.noting(note) if _is_plainly_edges(as_edges) else grid


def _tried(read: Callable[[], Matrix]) -> Matrix | InputError:
    try:
        return read()
    except InputError as error:
        return error


def _is_plainly_edges(matrix: Matrix | InputError) -> bool:
    """Whether the nodes are all names or all whole numbers, and unlike the cells of a grid with a slip."""
    if not isinstance(matrix, Matrix) or not matrix.bits.any():
        return False
    nodes = {*(matrix.row_labels or ()), *(matrix.column_labels or ())}
    if all(node.isdigit() for node in nodes):
        return len(nodes - {"0", "1"}) > 1 and int(matrix.bits.sum()) > 1
    answers = len(nodes & {"yes", "no", "Yes", "No", "T", "F"}) > 1
    return not answers and not any(kind(node) in NUMBERS for node in nodes) and len(nodes) > 2
