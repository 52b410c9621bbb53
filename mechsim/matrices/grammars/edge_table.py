"""The grammar of an edge list: a table with a source, a target and perhaps a weight in each row."""

import re
from dataclasses import replace
from functools import partial

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import (
    NUMBERS,
    TRUTHS,
    Kind,
    bad_cell,
    column_name,
    counts_up,
    ignored,
    kind,
    named_ends,
    node_label,
    quote,
    read_label,
)
from mechsim.matrices.grammars.choice import Reading, choose
from mechsim.matrices.grammars.columns import Columns, layouts
from mechsim.matrices.grammars.declarations import Counts, leading_counts
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.edges import EdgeList, Edges
from mechsim.matrices.grammars.headers import commented_header, header_or_not, headings
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.grammars.table import Table
from mechsim.matrices.matrix import Matrix
from mechsim.matrices.options import Source

_UNDIRECTED = re.compile(
    r"undirected|mutual|ungerichtet|ongericht|nieskierowan.|n(on?|ão)-?(dirig|dirett|direcion|orient)\w+"
    r"|неориентированн\w+|无向的?|無向"
)
_DIRECTED = re.compile(
    r"|directed|gerichtet|gericht|skierowan.|(dirig|dirett|direcion|orient)\w+|ориентированн\w+|有向的?"
)
_TYPES = ("type", "typ", "tipo", "directed")  # Gephi's headings for an edge's direction
_NETWORKX_WEIGHT = re.compile(r"""['"]weight['"]:\s*(?:[\w.]+\()?['"]?([^,})'"\s]+)""")


def read_edge_list(document: Document) -> Matrix | None:
    table, source = document.table, document.source
    if table is None or not (source.options.form == "edges" or holds_edges(table, source.options.header)):
        return None
    if table.below_a_row and not table.declares_edges(source.options.header):
        return None
    if table.declared.dynamic:
        raise InputError(f"{source.name}: is a dynamic network; list only the edges that stay")
    if not (rows := table.filled):
        raise InputError(f"{source.name}: holds no edges")
    header, counts = source.options.header, None
    if header is not False and not table.declared.is_graph:
        counts = leading_counts(rows, table.repeats, source)
    if header is not None or (table.declared.konect and not source.options.picked):
        answers: tuple[bool, ...] = (bool(header) and not table.declared.konect,)
    elif counts:
        answers = (True,) if counts.certain else (False, True)
    else:
        answers = _header_or_not(table, rows, source)
    unasked = source.options.form != "edges"
    readings = [
        Reading(
            f"line {rows[0].line} as {'an edge' if not answer else 'counts' if counts else 'a header'}",
            "--input-format edges " * (unasked and not source.graph)
            + ("--header" if answer else "--no-header"),
            partial(_read, table, source, counts if answer else None, header=answer),
            tied=unasked and bool(counts),
        )
        for answer in answers
    ]
    return choose(readings, source.name)


def holds_edges(table: Table, header: bool | None) -> bool:
    """Whether it says so, or its rows begin with two names, or with two whole numbers that are not bits."""
    if table.declares_edges(header):
        return True
    rows = table.filled[next((n for n, row in enumerate(table.filled[:3]) if row.used > 1), 0) :]
    if len(rows) < 2 or any(row.used < 2 for row in rows):
        return False
    first, *rest = rows
    numbered = all(
        row.used > 2 and row.cells[0].isdigit() and kind(row.cells[1]) is Kind.WORD for row in rest
    )
    ends = {node_label(cell) for row in rest for cell in row.cells[numbered : numbered + 2]}
    head = {node_label(cell) for cell in first.cells[numbered : numbered + 2] if cell}
    if not (all(map(str.isdigit, head)) or _are_names(head)):
        return False
    if not all(map(str.isdigit, ends)):
        return _are_names(ends) and not {x.lower() for x in ends | head} <= TRUTHS.keys()
    large, widths = {x for x in ends | head if x.isdigit()} - {"0", "1"}, {row.used for row in rows}
    is_square = first.used == len(rows) == 4 and not counts_up([row.cells[0] for row in rows])
    is_wide = len(widths) == 1 and (first.used > 4 or is_square)
    only_numbers = is_wide and all(kind(cell) in NUMBERS for cell in rest[-1].cells[: first.used])
    return len(large) > (len(widths) > 1) and not only_numbers


def edge_of(row: Row, columns: Columns, source: Source, directed: bool = True) -> Edges:
    ends = [row.cells[n] for n in columns[:2] if n < len(row.cells) and row.cells[n]]
    if len(ends) < 2:
        raise InputError(_no_edge(row, source))
    if Kind.MISSING in (kinds := list(map(kind, ends))) and any(x in NUMBERS for x in kinds):
        raise bad_cell(ends[kinds.index(Kind.MISSING)], source.at(row.line), "name both ends")
    weight, *rest = (row.cells[columns.weight :] if columns.weight is not None else []) or [""]
    if weight[:1] == "{":  # NetworkX appends a dict of attributes
        weight = "".join(_NETWORKX_WEIGHT.findall(" ".join([weight, *rest]))[:1])
    return Edges(row.line, ends, weight or "1", directed)


def _are_names(cells: set[str]) -> bool:
    kinds = set(map(kind, cells))
    return Kind.WORD in kinds and kinds <= {Kind.WORD, Kind.MISSING}


def _header_or_not(table: Table, rows: list[Row], source: Source) -> tuple[bool, ...]:
    by_heading = not all(map(str.isdigit, source.options.picked))
    return (True,) if by_heading and not commented_header(table, rows[0]) else header_or_not(table, rows)


def _read(table: Table, source: Source, counts: Counts | None, *, header: bool) -> Matrix | None:
    rows = table.filled
    found = EdgeList("edge list", [], table.declared, table.nodes, len(table.comments), table.repeats)
    if counts:
        found.said.append(f"counts on line {' and '.join(str(row.line) for row in rows[: counts.lines])}")
        rows, found.declared = rows[counts.lines :], found.declared._replace(shape=counts.shape)
        header = _header_or_not(table, rows, source)[0]
    names = commented_header(table, rows[0])
    if header:
        first, is_named = rows[0], named_ends(rows[0].cells)
        below = [row for row in rows[1:] if row.cells != first.cells or not is_named]
        if not below:
            raise InputError(f"{source.name}: holds no edges")
        if repeats := len(rows) - 1 - len(below):
            found.ignored.append(f"{counted(repeats, 'repeat')} of the header skipped")
        rows, names = below, headings(first, below)
    is_konect = table.declared.konect and not source.options.picked
    choices = [Columns(weight=2)] if is_konect else layouts(names, rows, source)
    notes = [] if source.options.picked else _check_further_text(rows, names, choices[0], source)
    read = partial(_read_columns, found, table, rows, names, source)
    matrix = choose([Reading(str(x), x.option, partial(read, x)) for x in choices], source.name)
    return matrix and matrix.noting(*notes)


def _read_columns(
    start: EdgeList, table: Table, rows: list[Row], names: list[str], source: Source, columns: Columns
) -> Matrix:
    found = replace(start, notes=list(table.notes))
    direction, two_way, notes = _directions(rows, names, columns, source)
    found.edges = [edge_of(row, columns, source, row.line not in two_way) for row in rows]
    said, left = _described(rows, names, columns, direction)
    found.said, found.ignored, found.notes = said + start.said, start.ignored + left, found.notes + notes
    if table.text and not names:
        found.check_names(table.text, source, spaced=rows[0].spaced)
    return found.matrix(source)


def _no_edge(row: Row, source: Source) -> str:
    found = quote(" ".join(row.cells))
    return f"{source.at(row.line)}: expected a source, a target and perhaps a weight, but found {found}"


def _check_further_text(rows: list[Row], names: list[str], columns: Columns, source: Source) -> list[str]:
    """Words beyond the ends, or beyond the last heading, may be the rest of a name or more neighbours."""
    n = len(names) or columns.target + 1
    longer = [row for row in rows if row.used > n and not row.cells[n].startswith("{")]
    is_ragged, is_spaced = len(longer) < len(rows), rows[0].spaced
    start = 2 if names and is_ragged else n
    texts = [
        row
        for row in longer
        if any(kind(x) is Kind.WORD for x in row.cells[start : None if names else n + 1])
    ]
    quotes = "put double quotes around a name that holds " + ("a blank" if is_spaced else "the separator")
    if names and texts and (is_spaced or is_ragged):
        shown = quote(" ".join(texts[0].cells))
        raise InputError(f"{source.at(texts[0].line)}: {shown} has more cells than the header; {quotes}")
    if names or not longer:
        return []
    nodes = {row.cells[end] for row in rows for end in columns[:2] if end < row.used}
    extras = {cell for row in longer for cell in row.cells[n:] if cell}
    are_nodes = any(kind(cell) is Kind.WORD for cell in extras & nodes)
    if are_nodes or (texts and (is_ragged or (is_spaced and source.options.form != "edges"))):
        ignore = "" if are_nodes or is_ragged else f", or add {columns.option} to ignore the rest"
        raise InputError(f"{_no_edge((texts or longer)[0], source)}; {quotes}{ignore}")
    return [f"{source.name}: ignored the text in column {n + 1}; {quotes}"] if texts and is_spaced else []


def _directions(
    rows: list[Row], names: list[str], columns: Columns, source: Source
) -> tuple[int | None, set[int], list[str]]:
    """The column that says which edges are undirected, the lines of those, and a note on unknown types."""
    keys = list(map(column_name, names))
    if (n := next((keys.index(key) for key in _TYPES if key in keys), None)) is None or n in columns[:3]:
        return None, set(), []
    types = {row.line: column_name("".join(row.cells[n : n + 1])) for row in rows}
    values = set(types.values())
    if keys[n] == "directed":
        two_way, one_way = values & {"false", "no", "0"}, values & {"true", "yes", "1", ""}
    else:
        two_way, one_way = (set(filter(x.fullmatch, values)) for x in (_UNDIRECTED, _DIRECTED))
    unknown = sorted(values - two_way - one_way)[:1]
    notes = [f"{source.name}: edges of the type {quote(value)} were taken as directed" for value in unknown]
    lines = {line for line, value in types.items() if value in two_way}
    return n if two_way or one_way - {""} else None, lines, notes


def _described(
    rows: list[Row], names: list[str], columns: Columns, direction: int | None
) -> tuple[list[str], list[str]]:
    """What was read, and what was ignored."""

    def called(n: int, prefix: str = "column ") -> str:
        if n < len(names) and column_name(names[n]) in ("from", "to"):
            return quote(names[n])
        return read_label(names[n]) if n < len(names) and names[n] else f"{prefix}{n + 1}"

    tails = [" ".join(row.cells[columns.weight :]) if columns.weight else "" for row in rows]
    width = max((row.used for row, tail in zip(rows, tails, strict=True) if tail[:1] != "{"), default=0)
    keys = {key for tail in tails if tail[:1] == "{" for key in re.findall(r"'(\w++)':", tail)}
    said = [f"from {called(columns.source)} to {called(columns.target)}"]
    if columns.weight is not None and columns.weight < width:
        said.append(f"weights in {called(columns.weight)}")
    if columns.numbers is not None:
        said.append("row numbers in column 1")
    unread = (called(n, "") for n in range(width) if n not in (*columns, direction))
    return said, ignored("column", unread) + ignored("attribute", sorted(keys - {"weight"}))
