"""The grammar of an adjacency list: a table with a node and all its neighbours in each row."""

from mechsim.errors import InputError
from mechsim.matrices.cells import NUMBERS, counts_up, kind, whole_number
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.edges import EdgeList, Edges
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.grammars.table import Table
from mechsim.matrices.matrix import Matrix
from mechsim.matrices.options import Source


def read_plain(document: Document) -> Matrix | None:
    """One that is asked for, that NetworkX wrote, or whose rows are too unlike in length to be edges."""
    table, source = document.table, document.source
    options = source.options
    if table is None or options.picked:
        return None
    if table.bracketed and _lists_by_place(table.rows, asked=options.form == "adjacency"):
        found = EdgeList(
            "adjacency list", [Edges(x.line, [str(n), *x.cells]) for n, x in enumerate(table.rows)]
        )
        found.notes.append(f"{source.name}: read each list as the neighbours of one node, counted from 0")
        return found.matrix(source)
    if options.form == "adjacency" or table.declared.adjacency:
        return _read(table, source)
    if options.header or not _could_be(table, source):
        return None
    heads, widths = [row.cells[0] for row in table.filled], {row.used for row in table.filled}
    cells = _cells(table)
    if all(map(str.isdigit, cells)):  # with two or three in a row, the third may be a weight
        is_plain = widths != {2, 3} and (cells <= set(heads) or counts_up(heads))
    else:
        is_plain = cells <= set(heads) or 1 in widths
    return _read(table, source) if is_plain and len(widths) > 1 else None


def read_unclear(document: Document) -> Matrix | None:
    """Any other in which the rows differ in length or hold names, and a further neighbour is a node too."""
    table, source = document.table, document.source
    if table is None or source.options.picked or not _could_be(table, source):
        return None
    rows = table.filled
    is_even = len({row.used for row in rows}) == 1 and rows[-1].cells[0].isdigit()
    is_even = is_even and (rows[0].used == 3 or source.options.form == "auto")  # as weights, or a matrix, are
    nodes, further = ({x for row in rows for x in row.cells[part]} for part in (slice(2), slice(2, None)))
    return _read(table, source) if not is_even and (further - {""}) & nodes else None


def _could_be(table: Table, source: Source) -> bool:
    """Whether each row begins with another node, one has two neighbours, and all are names or all numbers."""
    rows = table.filled
    if len({row.cells[0] for row in rows}) < len(rows) or max((row.used for row in rows), default=0) < 3:
        return False
    if len(cells := _cells(table)) > source.limits.rows or any(x[0] == "{" for x in cells):
        return False
    if table.declares_edges(source.options.header):
        return False
    if all(map(str.isdigit, cells)):
        return source.options.form != "auto" or len(cells - {"0", "1"}) > 1
    return not any(kind(cell) in NUMBERS for cell in cells)


def _cells(table: Table) -> set[str]:
    return {cell for row in table.filled for cell in row.cells if cell}


def _lists_by_place(rows: list[Row], *, asked: bool) -> bool:
    """Whether list n holds the neighbours of node n, as programs keep a graph."""
    numbers = [whole_number(cell) for row in rows for cell in row.cells]
    if not numbers or not all(number is not None and number < len(rows) for number in numbers):
        return False
    widths = {len(row.cells) for row in rows}
    if 0 not in widths and counts_up([row.cells[0] for row in rows]):
        return False  # each begins with its own node
    return asked or (len(widths) > 1 and (0 in widths or not set(numbers) <= {0, 1}))


def _read(table: Table, source: Source) -> Matrix:
    edges = [Edges(row.line, [row.cells[0], *filter(None, row.cells[1:])]) for row in table.filled]
    heads, by_networkx = {x.nodes[0] for x in edges}, table.declared.adjacency
    for line, nodes, *_ in edges if by_networkx else ():  # which starts exactly one line with each node
        if len(heads) < len(edges) or not heads.issuperset(nodes) or nodes[-1] == "{}":
            raise InputError(
                f"{source.at(line)}: is a multiline adjacency list, or one with blanks in its names; "
                "save the graph as GraphML"
            )
    edges = edges[bool(source.options.header) :]
    found = EdgeList("adjacency list", edges, table.declared, table.nodes, len(table.comments), table.repeats)
    found.notes += table.notes
    if edges and table.text and not by_networkx:
        found.check_names(table.text, source, spaced=table.filled[0].spaced)
    return found.matrix(source)
