"""A table, from text or from a workbook, as a grid or as a list of edges."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from mechsim.errors import InputError
from mechsim.matrices.formats.edges import read_edges
from mechsim.matrices.formats.grid import LooksLikeEdges, read_grid
from mechsim.matrices.matrix import Labels, Limits, Matrix
from mechsim.matrices.tables.cells import NUMBERS, kind
from mechsim.matrices.tables.options import ReadOptions
from mechsim.matrices.tables.records import Records
from mechsim.matrices.tables.rows import Row

_WAYS = {"edges": "--input-format edges", "grid": "--input-format grid"}


@dataclass(frozen=True)
class Table:
    name: str
    rows: Callable[[], Iterable[Row]]  # split as for a grid
    records: Callable[[], Records]  # split as for a list of edges
    is_graph: bool = False  # by its own word
    nodes: Labels = ()  # that are listed beside it


def read_table(table: Table, limits: Limits, reading: ReadOptions, *, graph: bool) -> Matrix:
    """With `graph`, an unmistakable edge list is taken unasked. Advice is tried before it is given."""

    def edges() -> Matrix:
        return read_edges(table.records(), table.name, limits, reading, table.nodes)

    def grid(guess: bool) -> Matrix:
        return read_grid(table.rows(), table.name, limits, guess=guess, header=reading.header)

    form = reading.input_format
    if form == "grid":
        return grid(guess=False)
    if form != "auto" or reading.picked or (graph and table.is_graph):
        return edges()
    try:
        if table.is_graph:
            raise LooksLikeEdges(table.name, certain=True)
        matrix = grid(guess=True)
    except LooksLikeEdges as suspicion:
        as_edges = _tried(edges)
        if graph and suspicion.certain and isinstance(as_edges, Matrix):
            return as_edges
        is_grid = isinstance(as_grid := _tried(lambda: grid(guess=False)), Matrix) and (
            not graph or _is_square(as_grid)
        )
        if isinstance(as_edges, Matrix):
            raise _advice(suspicion.where, is_grid) from None
        advice = "" if graph and suspicion.certain else f" (as an edge list, with {_WAYS['edges']})"
        or_grid = f"; or add {_WAYS['grid']} if it is a grid" if is_grid else ""
        raise InputError(f"{as_edges}{advice}{or_grid}") from None
    except InputError:
        if not isinstance(as_edges := _tried(edges), Matrix) or not _is_plainly_edges(as_edges):
            raise
        if graph:
            return as_edges
        raise _advice(table.name, is_grid=False) from None
    if graph and not _is_square(matrix):
        as_edges = _tried(edges)
        if isinstance(as_edges, Matrix) and matrix.bits.shape[1] < 3 and _is_plainly_edges(as_edges):
            return as_edges
        if isinstance(as_edges, Matrix):
            return replace(matrix, advice=f"for an edge list, add {_WAYS['edges']}")
    return matrix


def _tried(read: Callable[[], Matrix]) -> Matrix | InputError:
    try:
        return read()
    except InputError as error:
        return error


def _is_square(matrix: Matrix | InputError) -> bool:
    return isinstance(matrix, Matrix) and len(set(matrix.bits.shape)) == 1


def _is_plainly_edges(matrix: Matrix) -> bool:
    """Whether the nodes are all names or all whole numbers, and unlike the cells of a grid with a slip."""
    nodes = {*(matrix.row_labels or ()), *(matrix.column_labels or ())}
    if not matrix.bits.any() or nodes & {"yes", "no", "Yes", "No", "T", "F"}:
        return False
    if all(node.isdigit() for node in nodes):
        return len(nodes - {"0", "1"}) > 1 and int(matrix.bits.sum()) > 1
    return not any(kind(node) in NUMBERS for node in nodes) and len(nodes) > 2


def _advice(where: str, is_grid: bool) -> InputError:
    or_grid = f" (or {_WAYS['grid']} if it is a grid)" if is_grid else ""
    return InputError(
        f"{where}: this looks like an edge list, not a grid of 0 and 1; add {_WAYS['edges']}{or_grid}"
    )
