"""A table that comes with its headings apart, as from JSON or from a DataFrame: an edge list or a matrix."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.cells import named_ends, tidy_label
from mechsim.matrices.formats.node_link import node_name
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.edge_table import read_edge_list
from mechsim.matrices.grammars.grid import read_cells
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.grammars.table import Table
from mechsim.matrices.matrix import Matrix
from mechsim.matrices.options import Source


class Frame(NamedTuple):
    columns: list[str] | None
    index: list[str] | None
    rows: Sequence[Sequence[Any]]

    def transposed(self) -> "Frame":
        return Frame(self.index, self.columns, list(zip(*self.rows, strict=True)))

    @property
    def names_ends(self) -> bool:
        """Whether its headings name the ends of an edge, and are not the labels of its rows too."""
        return bool(named_ends(self.columns or [])) and set(self.columns or ()) != set(self.index or ())


def read_frame(frame: Frame, source: Source, title: str, first: int = 1) -> Matrix:
    """`first` is the number by which a message calls the first row."""
    source, form = replace(source, unit="row"), source.options.form
    rows = [Row(n, list(map(node_name, row))) for n, row in enumerate(frame.rows, first)]
    if form != "edges" and (form == "grid" or not frame.names_ends):
        matrix = read_cells(rows, source)
        down, across = (tuple(map(tidy_label, x)) if x else None for x in (frame.index, frame.columns))
        read_as = "{}×{} {} table".format(*matrix.bits.shape, title)
        return replace(
            matrix, row_labels=down, column_labels=across, read_as=read_as, heeded=("input_format",)
        )
    rows = [row._replace(cells=["" if x == "None" else x for x in row.cells]) for row in rows]
    table = Table([Row(first - 1, frame.columns), *rows] if frame.columns else rows)
    edges = read_edge_list(
        Document.of_table(table, source.told(input_format="edges", header=bool(frame.columns)))
    )
    if edges is None:
        raise InputError(f"{source.name}: holds no edges")
    return replace(edges, heeded=("input_format", "columns"))
