"""The grammar of an edge list: a table with a source, a target and perhaps a weight in each row."""

import re
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import TRUTHS, Kind, are_numbers, are_whole, are_words, bad_cell, kind, quote
from mechsim.matrices.grammars.choice import Reading, choose
from mechsim.matrices.grammars.columns import Columns, column, header_or_not, headings, layouts
from mechsim.matrices.grammars.declarations import Counts, leading_counts
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.edges import EdgeList, Edges
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.grammars.table import Table
from mechsim.matrices.matrix import Matrix, Source
from mechsim.matrices.names import column_name, ignored, named_ends, node_label, read_label

_UNDIRECTED = re.compile(
    r"undirected|mutual|ungerichtet|ongericht|nieskierowan.|n(on?|ão)-?(dirig|dirett|direcion|orient)\w+"
    r"|неориентированн\w+|无向的?|無向"
)
_DIRECTED = re.compile(
    r"|directed|gerichtet|gericht|skierowan.|(dirig|dirett|direcion|orient)\w+|ориентированн\w+|有向的?"
)
_TYPES = ("type", "typ", "tipo", "directed")  # the headings of an edge's direction
_NETWORKX_WEIGHT = re.compile(r"""['"]weight['"]:\s*(?:[\w.]+\()?['"]?([^,})'"\s]+)""")


def read_edge_list(document: Document) -> Matrix | None:
    table, source = document.table, document.source
    header, unasked = source.options.header, source.options.form != "edges"
    if table is None:
        return None
    if not table.declares_edges(header) and (table.below_a_row or (unasked and not _has_ends(table.filled))):
        return None
    if table.declared.dynamic:
        raise source.error("is a dynamic network; list only the edges that stay")
    if not (rows := table.filled):
        raise source.error("holds no edges")
    may_count = header is not False and not table.declared.is_graph
    counts = leading_counts(rows, table.declared.repeats, source) if may_count else None
    if header is not None:
        answers: tuple[bool, ...] = (header,)
    elif counts:
        answers = (True,) if counts.certain else (False, True)
    else:
        answers = _is_header(table, rows, source)
    ask = {"input_format": "edges"} if unasked and (counts or not source.graph) else {}
    line, read = f"line {rows[0].line} as", partial(_read, table, source)
    as_edge = Reading(f"{line} an edge", {**ask, "header": False}, partial(read, None, False))
    what, tied = f"{line} {'counts' if counts else 'a header'}", unasked and bool(counts)
    as_header = Reading(what, {**ask, "header": True}, partial(read, counts, True), tied)
    matrix = choose([as_header if answer else as_edge for answer in answers], source)
    if matrix and unasked and are_words(nodes := matrix.row_labels or ()) and len(nodes) == len(rows) == 2:
        names = " and ".join(map(quote, nodes))
        return matrix.noting(f"{source.name}: read {names} as nodes; if they are cells, write 0 and 1")
    return matrix


def edge_of(row: Row, columns: Columns, source: Source, directed: bool = True) -> Edges:
    ends = [row.cells[n] for n in columns[:2] if n < len(row.cells) and row.cells[n]]
    if len(ends) < 2:
        raise InputError(_no_edge(row, source))
    if Kind.MISSING in (kinds := list(map(kind, ends))) and Kind.WORD not in kinds and len(set(kinds)) > 1:
        raise bad_cell(ends[kinds.index(Kind.MISSING)], source.at(row.line), "name both ends")
    weight, *rest = (row.cells[columns.weight :] if columns.weight is not None else []) or [""]
    if weight[:1] == "{":  # NetworkX appends a dict of attributes
        weight = "".join(_NETWORKX_WEIGHT.findall(" ".join([weight, *rest]))[:1])
    return Edges(row.line, ends, weight or "1", directed)


def _no_edge(row: Row, source: Source) -> str:
    found = quote(" ".join(row.cells))
    return f"{source.at(row.line)}: expected a source, a target and perhaps a weight, but found {found}"


def _has_ends(rows: list[Row]) -> bool:
    """Whether the rows begin with two names, or with two whole numbers that are not all bits."""
    rows = rows[next((n for n, row in enumerate(rows[:3]) if row.used > 1), 0) :]  # below any counts
    if len(rows) < 2 or any(row.used < 2 for row in rows):
        return False
    n = are_whole(column(rows[1:], 0)) and are_words(column(rows[1:], 1))  # the rows are numbered
    head, seconds = set(rows[0].cells[n : n + 2]) - {""}, set(column(rows[1:], n + 1))
    ends = seconds | set(column(rows[1:], n))
    if not (are_numbers(head) or are_words(head)):
        return False
    if not are_numbers(ends):
        are_marks = all(re.fullmatch(r"[.=|<>→-]+", cell) for cell in seconds)
        return are_words(ends) and not are_marks and not {x.lower() for x in ends | head} <= TRUTHS.keys()
    nodes, widths = set(map(node_label, ends | head if are_numbers(head) else ends)), {x.used for x in rows}
    is_square = widths == {4} == {len(rows)} and rows[-1].cells[0] != "3"  # unless pandas numbered its rows
    is_wide = (is_square or (len(widths) == 1 and min(widths) > 4)) and are_numbers(rows[-1].cells)
    return are_whole(nodes) and len(nodes - {"0", "1"}) > (len(widths) > 1) and not is_wide


def _is_header(table: Table, rows: list[Row], source: Source) -> tuple[bool, ...]:
    if table.declared.konect or (table.commented_header and not named_ends(rows[0].cells)):
        return (False,)
    is_told = table.has_ruled_header or not are_whole(source.options.picked)
    return (True,) if is_told else header_or_not(rows[0], rows[1:])


def _read(table: Table, source: Source, counts: Counts | None, header: bool) -> Matrix:
    rows, names, said, remarks = table.filled, table.commented_header, [], []
    if counts:
        said.append(f"counts on line {' and '.join(str(row.line) for row in rows[: counts.lines])}")
        rows, declared = rows[counts.lines :], table.declared._replace(shape=counts.shape)
        table = replace(table, declared=declared)
        header = _is_header(table, rows, source)[0]
    if header:
        first, is_named = rows[0], named_ends(rows[0].cells)
        below = [row for row in rows[1:] if row.cells != first.cells or not is_named]
        if not below:
            raise source.error("holds no edges")
        if repeats := len(rows) - 1 - len(below):
            remarks.append(f"{counted(repeats, 'repeat')} of the header skipped")
        rows, names = below, headings(first, below)
    return EdgeTable(table, source, rows, names, tuple(said), tuple(remarks)).read()


@dataclass(frozen=True)
class EdgeTable:
    """The rows of edges in a table, and the headings of their columns if they have any."""

    table: Table
    source: Source
    rows: list[Row]
    names: list[str]
    said: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()

    def read(self) -> Matrix:
        is_fixed = self.table.declared.konect and not self.source.options.picked
        choices = [Columns(weight=2)] if is_fixed else layouts(self.names, self.rows, self.source)
        readings = [Reading(str(x), x.options, partial(self._matrix, x)) for x in choices]
        if self.source.options.picked or not self._has_further_text(choices[0]):
            return cast(Matrix, choose(readings, self.source))
        what = f"{choices[0]} and ignore the rest (a name with a blank in it needs double quotes)"
        readings[0] = readings[0]._replace(what=what, on_request=self.source.options.form != "edges")
        return cast(Matrix, choose(readings, self.source)).noting(f"{self.source.name}: read {what}")

    def _matrix(self, columns: Columns) -> Matrix:
        rows, source, keys = self.rows, self.source, list(map(column_name, self.names))
        found = EdgeList("edge list", [], self.table.declared, notes=list(self.table.notes))
        n = next((keys.index(key) for key in _TYPES if key in keys), None)
        types = [""] * len(rows) if n is None or n in columns[:3] else list(map(column_name, column(rows, n)))
        ways = {value: _is_directed(value, keys[n or 0]) if value else True for value in set(types)}
        for value in sorted(value for value, way in ways.items() if way is None)[:1]:
            found.notes.append(f"{source.name}: edges of the type {quote(value)} were taken as directed")
        for row, value in zip(rows, types, strict=True):
            found.edges.append(edge_of(row, columns, source, ways[value] is not False))
        direction = n if any(value and way is not None for value, way in ways.items()) else None

        tails = [" ".join(row.cells[columns.weight :]) if columns.weight else "" for row in rows]
        width = max((row.used for row, tail in zip(rows, tails, strict=True) if tail[:1] != "{"), default=0)
        attributes = {key for tail in tails if tail[:1] == "{" for key in re.findall(r"'(\w++)':", tail)}
        found.said = [f"from {self._called(columns.source)} to {self._called(columns.target)}"]
        if columns.weight is not None and columns.weight < width:
            found.said.append(f"weights in {self._called(columns.weight)}")
        found.said += ["row numbers in column 1"] * (columns.numbers is not None) + list(self.said)
        unread = (self._called(n, "") for n in range(width) if n not in (*columns, direction))
        found.ignored = [*self.remarks, *ignored("column", unread)]
        found.ignored += ignored("attribute", sorted(attributes - {"weight"}))
        if self.table.text and not self.names:
            found.check_names(self.table.text, source, delimited=not rows[0].spaced)
        return found.matrix(source)

    def _called(self, n: int, prefix: str = "column ") -> str:
        name = read_label("".join(self.names[n : n + 1]))
        return quote(name) if column_name(name) in ("from", "to") else name or f"{prefix}{n + 1}"

    def _has_further_text(self, columns: Columns) -> bool:
        """Whether words follow each edge after a blank. Others may be the rest of a name, and are refused."""
        rows, names, source = self.rows, self.names, self.source
        n = len(names) or columns.target + 1
        longer = [row for row in rows if row.used > n and not row.cells[n].startswith("{")]
        is_ragged, is_spaced = len(longer) < len(rows), rows[0].spaced
        part = slice(2 if is_ragged else n, None) if names else slice(n, n + 1)
        texts = [row for row in longer if Kind.WORD in map(kind, row.cells[part])]
        nodes = {cell for end in columns[:2] for cell in column(rows, end) if kind(cell) is Kind.WORD}
        are_nodes = not names and any(nodes.intersection(row.cells[n:]) for row in longer)
        if are_nodes or (texts and (is_ragged or (is_spaced and names))):
            quotes = f"a name with {'a blank' if is_spaced else 'the separator'} in it needs double quotes"
            raise InputError(f"{_no_edge((texts or longer)[0], source)}; {quotes}")
        return bool(texts) and is_spaced


def _is_directed(value: str, heading: str) -> bool | None:
    if heading == "directed":
        return True if value in ("true", "yes", "1") else False if value in ("false", "no", "0") else None
    return False if _UNDIRECTED.fullmatch(value) else True if _DIRECTED.fullmatch(value) else None
