"""The grammar of an adjacency list: a table with a node and all its neighbours in each row."""

from mechsim.matrices.cells import are_whole, are_words, counts_up
from mechsim.matrices.grammars.columns import column
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.edges import EdgeList, Edges
from mechsim.matrices.grammars.table import Table
from mechsim.matrices.matrix import Matrix, Source


def read_plain(document: Document) -> Matrix | None:
    """One that is asked for, that NetworkX wrote, or whose rows are too unlike in length to be edges."""
    table, source = document.table, document.source
    if table is None or source.options.picked:
        return None
    widths, heads = {row.used for row in table.rows if row.used or table.bracketed}, column(table.filled, 0)
    is_asked = source.options.form == "adjacency" or table.declared.adjacency
    is_ragged = len(widths) > 1 and (0 in widths or _cells(table) - {"0", "1"})
    if (is_asked or is_ragged) and _is_by_place(table):
        return _read_by_place(table, source)
    if is_asked:
        return _read(table, source)
    if source.options.header or len(widths) == 1 or not _could_be(table, source):
        return None
    are_known = _cells(table) <= set(heads)
    if are_whole(heads):  # with two or three in a row, the third may be a weight
        return _read(table, source) if widths != {2, 3} and (are_known or counts_up(heads)) else None
    return _read(table, source) if are_known or 1 in widths else None


def read_unclear(document: Document) -> Matrix | None:
    """Any other in which a further neighbour is a node too, unless it is an even table of numbers."""
    table, source = document.table, document.source
    if table is None or source.options.picked:
        return None
    if _is_by_place(table) and _cells(table) - {"0", "1"}:
        return _read_by_place(table, source)
    if not _could_be(table, source):
        return None
    rows = table.filled
    is_even = len({row.used for row in rows}) == 1 and are_whole(column(rows, 0))
    nodes, further = ({x for row in rows for x in row.cells[part]} for part in (slice(2), slice(2, None)))
    is_other = is_even and (rows[0].used == 3 or source.options.form == "auto")
    return _read(table, source) if not is_other and (further - {"", "T", "F"}) & nodes else None


def _could_be(table: Table, source: Source) -> bool:
    """Whether each row begins with another node, one has two neighbours, and all are names or all numbers."""
    rows, cells = table.filled, _cells(table)
    if len(set(column(rows, 0))) < len(rows) or not any(row.used > 2 for row in rows):
        return False
    if table.declares_edges(source.options.header) or "-" in cells or any(x[0] == "{" for x in cells):
        return False
    are_nodes = source.options.form != "auto" or len(cells - {"0", "1"}) > 1  # and not bits
    return are_words(cells) or (are_whole(cells) and are_nodes)


def _cells(table: Table) -> set[str]:
    return {cell for row in table.filled for cell in row.cells if cell}


def _is_by_place(table: Table) -> bool:
    """Whether list n may hold the neighbours of node n, as programs keep a graph."""
    are_nodes = table.bracketed and table.filled and _cells(table) <= set(map(str, range(len(table.rows))))
    return bool(are_nodes) and not counts_up(column(table.rows, 0))  # or each begins with its own node


def _read_by_place(table: Table, source: Source) -> Matrix:
    edges = [Edges(row.line, [str(n), *row.cells]) for n, row in enumerate(table.rows)]
    note = f"{source.name}: read each list as the neighbours of one node, counted from 0"
    return EdgeList("adjacency list", edges, notes=[note]).matrix(source)


def _read(table: Table, source: Source) -> Matrix:
    edges = [Edges(row.line, [row.cells[0], *filter(None, row.cells[1:])]) for row in table.filled]
    heads, by_networkx = set(column(table.filled, 0)), table.declared.adjacency
    for line, nodes, *_ in edges if by_networkx else ():  # which starts exactly one line with each node
        if len(heads) < len(edges) or not heads.issuperset(nodes) or nodes[-1] == "{}":
            raise source.error(
                "is a multiline adjacency list, or one with blanks in its names; save the graph as GraphML",
                line,
            )
    edges = edges[bool(source.options.header) :]
    found = EdgeList("adjacency list", edges, table.declared, notes=[*table.notes])
    if edges and table.text and not by_networkx:
        found.check_names(table.text, source, delimited=not table.filled[0].spaced)
    return found.matrix(source)
