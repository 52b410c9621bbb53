"""The closed list of grammars, in their order of precedence. `docs/files.md` has the same table."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.cells import quote
from mechsim.matrices.grammars import adjacency, arrows, edge_table, grid, pairs
from mechsim.matrices.grammars.choice import Reading, choose
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.rows import Line
from mechsim.matrices.matrix import Matrix


class Grammar(NamedTuple):
    name: str
    read: Callable[[Document], Matrix | None]  # None if the text is not of this form; it raises for a fault
    forms: str  # the values of --input-format under which it is tried
    option: str = ""  # that puts it before the grammars above it
    tied: bool = False  # the order is silent between it and the one before
    unasked: str = "graph product"  # what it is taken for without an option


_GAPS = " ,;\t"
_EDGES, _GRID, _LISTS = (f"--input-format {form}" for form in ("edges", "grid", "adjacency"))
GRAMMARS = (
    Grammar("a sparse matrix", pairs.read_sparse, "auto grid edges adjacency"),
    Grammar("a list of pairs", pairs.read_pairs, "auto edges"),
    Grammar("arrows", arrows.read_arrows, "auto edges adjacency"),
    Grammar("lists after colons", arrows.read_colons, "auto edges adjacency"),
    Grammar("a matrix", grid.read_plain, "auto grid", _GRID),
    Grammar("an adjacency list", adjacency.read_plain, "auto edges adjacency", _LISTS, unasked="graph"),
    Grammar("an edge list", edge_table.read_edge_list, "auto edges", _EDGES, unasked="graph"),
    Grammar("a matrix", grid.read_narrow, "auto", _GRID, tied=True),
    Grammar("an adjacency list", adjacency.read_unclear, "auto edges", _LISTS, unasked=""),
    Grammar("hyphens", arrows.read_hyphens, "auto edges"),
)


def read_document(document: Document) -> Matrix:
    source, below = document.source, document.below_titles()
    form = "auto" if source.options.form == "columns" else source.options.form
    use = "graph" if source.graph or form != "auto" else "product"
    readings = [
        Reading(
            f"it as {x.name}", x.option, partial(_below_titles, x.read, below), x.tied, use not in x.unasked
        )
        for x in GRAMMARS
        if form in x.forms.split() and (x.option or not document.is_table)
    ]
    last_resort = grid.read_any if form in ("auto", "grid") else edge_table.read_edge_list
    matrix = choose(readings, source.name) or _below_titles(last_resort, below)
    if matrix is None:
        raise InputError(f"{source.name}: is in no form that is known")
    heeded = ["input_format"] * (source.options.input_format != "columns")
    heeded += ["header"] * (" in brackets" not in matrix.read_as) + ["columns"] * (form == "edges")
    return replace(matrix, heeded=tuple(heeded))


def _below_titles(read: Callable[[Document], Matrix | None], documents: list[Document]) -> Matrix | None:
    """What a grammar reads below the fewest titles."""
    fault = None
    for document in documents:
        try:
            matrix = read(document)
        except InputError as error:
            fault = error
            continue
        optional = document.titles[len(documents[0].titles) :]
        if matrix and not (matrix.from_edges and _may_be_edges(optional, document, matrix)):
            name, titles = document.source.name, ((n, quote(x.strip(_GAPS))) for n, x in document.titles)
            notes = (f"{name}: skipped line {number} as a title: {title}" for number, title in titles)
            return replace(matrix, notes=(*notes, *matrix.notes))
    if fault:
        raise fault
    return None


def _may_be_edges(titles: tuple[Line, ...], document: Document, graph: Matrix) -> bool:
    """Whether these lines outnumber the rest, or one names a node and does not end as an introduction."""
    phrases = (line for _, line in titles if not line.rstrip().endswith((":", "=")))
    names = {
        name
        for phrase in phrases
        for name in [*re.findall(r"[^\W\d]\w*", phrase), *re.split(r"[\s,]", phrase)]
    }
    names = {name for name in names if not name.isdigit()}
    return len(titles) > len(document.lines) or not names.isdisjoint(graph.row_labels or ())
