"""The closed list of grammars, in their order of precedence. `docs/files.md` has the same table."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.cells import quote
from mechsim.matrices.grammars import adjacency, edge_table, grid, notations
from mechsim.matrices.grammars.choice import Reading, choose
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.matrix import Matrix, Source


class Grammar(NamedTuple):
    name: str
    read: Callable[[Document], Matrix | None]  # None if the text is not of this form; it raises for a fault
    forms: str  # the values of --input-format under which it is tried, and first the one that asks for it
    unasked: str = "graph product"  # what it is taken for without that
    only: Callable[[Matrix, Document], bool] | None = None  # which of its readings have this place
    tied: bool = False  # the order is silent between it and the one before


NOTATIONS = (
    Grammar("a sparse matrix", notations.read_sparse, "edges adjacency grid"),
    Grammar("pairs", notations.read_pairs, "edges"),
    Grammar("arrows", notations.read_arrows, "edges adjacency"),
    Grammar("lists after colons", notations.read_colons, "adjacency edges"),
    Grammar("hyphens", notations.read_hyphens, "edges"),
)
TABLES = (
    Grammar("a matrix", grid.read_matrix, "grid", only=grid.is_plain),
    Grammar("an adjacency list", adjacency.read_plain, "adjacency edges", unasked="graph"),
    Grammar("an edge list", edge_table.read_edge_list, "edges", unasked="graph"),
    Grammar("a matrix", grid.read_matrix, "grid", only=grid.is_narrow, tied=True),
    Grammar("an adjacency list", adjacency.read_unclear, "adjacency edges", unasked=""),
)
_LAST_RESORT = Grammar("a matrix", grid.read_any, "grid")  # which says why there is none


def read_document(document: Document) -> Matrix:
    return _read(document, replace(document.source, again=partial(_read, document)))


def _read(document: Document, source: Source) -> Matrix:
    below, readings = replace(document, source=source).below_titles(), list[Reading]()
    form = "auto" if source.options.form == "columns" else source.options.form
    use, has_edges = "graph" if source.graph or form != "auto" else "product", False
    for grammar in TABLES if document.is_table else NOTATIONS + TABLES:
        if form == "auto" or form in grammar.forms:
            read, asks = cache(partial(_below_titles, grammar, below)), grammar.forms.split()[0]
            # `--input-format edges` would leave an earlier grammar of edges in front.
            options = {"columns": "1,2"} if has_edges and asks == "edges" else {"input_format": asks}
            on_request = use not in grammar.unasked
            readings.append(Reading(f"it as {grammar.name}", options, read, grammar.tied, on_request))
            with suppress(InputError):  # which `choose` raises if this reading comes first
                has_edges = has_edges or ("edges" in grammar.forms and bool(read()))
    matrix = choose(readings, source)
    if not (matrix := matrix or (_below_titles(_LAST_RESORT, below) if form in ("auto", "grid") else None)):
        raise source.error("is in no form that is known")
    heeded = ("input_format",) * (source.options.form != "columns") + ("columns",) * (form == "edges")
    return replace(matrix, heeded=matrix.heeded + heeded)


def _below_titles(grammar: Grammar, documents: list[Document]) -> Matrix | None:
    """What a grammar reads below the fewest titles. A graph's titles are few, and name no end of an edge."""
    fault = None
    for document in documents:
        try:
            matrix = grammar.read(document)
        except InputError as error:
            fault = error
            continue
        titles = [(number, line.strip(" ,;\t")) for number, line in document.titles]
        optional = titles[len(documents[0].titles) :]  # the others stand above a header
        phrases = [re.split(r"[\s,;]+", line) for _, line in optional if line[-1] not in ":="]
        ends = {x for words in phrases for x in words[: 2 if words[3:] else 3] if not x.isdigit()}
        nodes = matrix.row_labels if matrix and matrix.from_edges else None
        if matrix and not (nodes and (len(optional) > len(document.lines) or ends.intersection(nodes))):
            notes = (f"{matrix.name}: skipped line {number} as a title: {quote(x)}" for number, x in titles)
            is_placed = not grammar.only or grammar.only(matrix, document)
            return replace(matrix, notes=(*notes, *matrix.notes)) if is_placed else None
    if fault:
        raise fault
    return None
