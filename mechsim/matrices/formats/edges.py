"""Edge lists and triplets, with a source, a target and perhaps a weight on each line; and adjacency lists."""

import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from mechsim.errors import InputError, counted
from mechsim.matrices.matrix import Labels, Limits, Matrix
from mechsim.matrices.tables.cells import (
    NUMBERS,
    Kind,
    bad_cell,
    column_name,
    kind,
    other_numbers_note,
    quote,
    read_label,
    whole_number,
)
from mechsim.matrices.tables.columns import Columns, find_columns, headings, is_header, named_ends
from mechsim.matrices.tables.declarations import Declared, declared_in, leading_counts
from mechsim.matrices.tables.margins import MAX_TITLES
from mechsim.matrices.tables.options import ReadOptions
from mechsim.matrices.tables.records import Records
from mechsim.matrices.tables.rows import Row

_NETWORKX_WEIGHT = re.compile(r"""['"]weight['"]:\s*(?:[\w.]+\()?['"]?([^,})'"\s]+)""")
_UNDIRECTED = re.compile(
    r"undirected|mutual|ungerichtet|ongericht|nieskierowan.|n(on?|ão)-?(dirig|dirett|direcion|orient)\w+"
    r"|неориентированн\w+|无向的?|無向"
)
_DIRECTED = re.compile(
    r"|directed|gerichtet|gericht|skierowan.|(dirig|dirett|direcion|orient)\w+|ориентированн\w+|有向的?"
)


def node_order(nodes: Iterable[str]) -> Labels:
    """Numbered nodes in numerical order, and named ones in the order given."""
    unique = tuple(dict.fromkeys(nodes))
    return tuple(sorted(unique, key=int)) if all(whole_number(x) is not None for x in unique) else unique


def some_of(nodes: Labels) -> str:
    """The first few nodes, for a note."""
    return ", ".join(nodes[:8]) + (", ..." if len(nodes) > 8 else "")


def read_edges(
    records: Records, name: str, limits: Limits, reading: ReadOptions, listed: Labels = ()
) -> Matrix:
    """The adjacency matrix over every node named or `listed`. Cell (i, j) is the edge from i to j."""
    rows = records.rows
    if not rows:
        raise InputError(f"{name}: holds no edges")
    comments = [text for line, text in records.comments if line < rows[0].line]
    declared, graph = declared_in(comments), _Graph(name, limits, records.notes)
    if declared.dynamic:
        raise InputError(f"{name}: is a dynamic network, whose lines also remove edges; list those that stay")
    colons = all(row.cells[0].endswith(":") or row.cells[1:2] == [":"] for row in rows)  # as in "1: 2 3"
    if reading.input_format == "adjacency" or ((declared.adjacency or colons) and not reading.picked):
        graph.add_neighbours(rows[bool(reading.header) :], complete=declared.adjacency)
        form = "adjacency list"
    else:
        rows = _without_titles(rows, graph) if reading.header is not False else rows
        if not declared.is_graph:
            market = name.lower().endswith(".mtx")
            lines, shape = leading_counts(
                rows, reading.header, name, expected=market, repeats=records.repeats
            )
            if lines:
                graph.said.append(f"counts on line {' and '.join(str(row.line) for row in rows[:lines])}")
                rows, declared = rows[lines:], declared._replace(shape=shape)
                reading = replace(reading, header=None)
        if declared.two_sets:
            graph.most = limits.rows + limits.columns
        rows, names = _below_header(rows, comments, reading, graph)
        graph.add_edges(rows, names, find_columns(names, rows, reading, name, konect=declared.konect))
        form = "edge list"
    if records.comments:
        graph.said.append(f"{counted(len(records.comments), 'comment line')} skipped")
    graph.lines += records.repeats
    return graph.matrix(form, declared, listed)


def _without_titles(rows: list[Row], graph: "_Graph") -> list[Row]:
    header = next((row for row in rows[:MAX_TITLES] if named_ends(row.cells)), None)
    model, start = header or rows[:40][-1], 0
    while (
        start < min(MAX_TITLES, len(rows) - 1) and rows[start] is not header and _is_prose(rows[start], model)
    ):
        text = quote(" ".join(rows[start].cells).strip())
        graph.notes.append(f"{graph.name}: skipped line {rows[start].line} as a heading: {text}")
        start += 1
    return rows[start:]


def _is_prose(row: Row, edge: Row) -> bool:
    words = [kind(cell) is Kind.WORD for cell in row.cells if cell]
    lone = len(words) == 1 and words[0] and " " in row.cells[0]
    sentence = (
        row.spaced and row.used > max(edge.used, 2) and sum(words) > 2 and "{" not in "".join(row.cells)
    )
    # Names with blanks in them also make a long line, but they are capitalised.
    plain = sum(cell.islower() for cell in row.cells) > 1 and not set(row.cells) & set(edge.cells)
    return lone or (sentence and (plain or bool(named_ends(edge.cells)) or kind(edge.cells[0]) in NUMBERS))


def _below_header(
    rows: list[Row], comments: list[str], reading: ReadOptions, graph: "_Graph"
) -> tuple[list[Row], list[str]]:
    """The rows of edges, and the headings of their columns."""
    if any(row.cells[1:2] in (["->"], ["--"]) for row in rows):
        graph.two_way = {row.line for row in rows if row.cells[1:2] == ["--"]}
        rows = [
            row._replace(cells=row.cells[:1] + row.cells[2:]) if row.cells[1:2] in (["->"], ["--"]) else row
            for row in rows
        ]
    first = rows[0]
    above = re.split(r"[\s,;]+", "".join(comments[-1:]).lstrip("#% \t"))  # as SNAP and NumPy write a header
    if (
        reading.header is None
        and len(above) == first.used
        and named_ends(above)
        and not named_ends(first.cells)
    ):
        return rows, above
    if is_header(rows, reading, graph.name):
        below = [row for row in rows[1:] if row.cells != first.cells or not named_ends(first.cells)]
        if not below:
            raise InputError(f"{graph.name}: holds no edges")
        if len(below) < len(rows) - 1:
            graph.dropped.append(f"{counted(len(rows) - 1 - len(below), 'repeat')} of the header skipped")
        return below, headings(first, below, reading, graph.name)
    ends = first.cells[:2]
    if reading.header is None and len(rows) > 1 and first.used > 1:
        doubtful = not first.spaced and all(kind(cell) is Kind.WORD for cell in ends)
        if doubtful and not any(cell in ends for row in rows[1:] for cell in row.cells[:2]):
            graph.notes.append(
                f"{graph.name}: read line {first.line} ({quote(' '.join(ends))}) as an edge; "
                "if it is a header, add --header"
            )
    return rows, []


class _Graph:
    """The edges so far, and what there is to say about them."""

    def __init__(self, name: str, limits: Limits, notes: Iterable[str]) -> None:
        self.name, self.limits, self.notes = name, limits, list(notes)
        self.said: list[str] = []
        self.dropped: list[str] = []
        self.two_way: set[int] = set()  # the lines of undirected edges
        self.most = min(limits.rows, limits.columns)  # nodes
        self.lines = 0  # that have an edge
        self._labels: dict[str, str] = {}  # of each cell that names a node
        self._nodes: dict[str, None] = {}
        self._pairs: dict[tuple[str, str], int] = {}  # 0 for no edge, 1 for one way, 2 for both

    def add_neighbours(self, rows: list[Row], *, complete: bool) -> None:
        """If `complete`, as NetworkX writes it, each node starts exactly one line."""
        heads = [row.cells[0] for row in rows]
        known = set(heads)
        odd = (
            x for x in rows if len(known) < len(heads) or not known.issuperset(x.cells) or x.cells[-1] == "{}"
        )
        if complete and (row := next(odd, None)):
            raise InputError(
                f"{self.name}, line {row.line}: is a multiline adjacency list, or one with blanks in its "
                "names; save the graph as GraphML"
            )
        for row in rows:
            source = self._node(row.cells[0].removesuffix(":") if not complete else row.cells[0], row)
            for cell in filter(None, row.cells[1:]):
                if cell not in (":", "->"):
                    self._pairs[source, self._node(cell, row)] = 1
                    self.lines += 1

    def add_edges(self, rows: list[Row], names: list[str], columns: Columns) -> None:
        columns = self._with_directions(rows, names, columns)
        source, target, weighted = columns[:3]
        others, zeros, first_other, width, attributes = 0, 0, ("", ""), 0, set[str]()
        for row in rows:
            cells = row.cells
            if len(cells) <= max(source, target) or not cells[source] or not cells[target]:
                raise InputError(
                    f"{self.name}, line {row.line}: expected a source, a target and perhaps a weight, "
                    f"but found {quote(' '.join(cells))}"
                )
            start, end = cells[source], cells[target]
            if Kind.MISSING in (ends := (kind(start), kind(end))) and any(x in NUMBERS for x in ends):
                missing = start if ends[0] is Kind.MISSING else end
                raise bad_cell(missing, f"{self.name}, line {row.line}", "name both ends of the edge")
            pair = self._node(start, row), self._node(end, row)
            weight = cells[weighted] if weighted is not None and weighted < len(cells) else ""
            if weight[:1] == "{":  # NetworkX appends a dict of attributes
                weight = " ".join(cells[weighted:])
                attributes.update(re.findall(r"'(\w++)':", weight))
                weight = "".join(_NETWORKX_WEIGHT.findall(weight)[:1])
            elif len(cells) > width:
                width = max(width, row.used)
            value = kind(weight or "1")
            if value is Kind.OTHER:
                first_other = first_other if others else (weight, f"line {row.line}")
                others += 1
            elif value not in NUMBERS:
                raise bad_cell(weight, f"{self.name}, line {row.line}", "a weight must be a number")
            zeros += value is Kind.ZERO
            ways = 0 if value is Kind.ZERO else 1 + (row.line in self.two_way)
            if ways >= self._pairs.get(pair, 0):
                self._pairs[pair] = ways
        self.lines = len(rows) - zeros
        if others:
            self.notes.append(other_numbers_note(self.name, others, *first_other))
        self._describe(names, columns, width, zeros, sorted(attributes - {"weight"}))

    def _with_directions(self, rows: list[Row], names: list[str], columns: Columns) -> Columns:
        """Note the undirected lines. A column of types that says nothing of direction is just a column."""
        if (n := columns.direction) is None or n in columns[:3]:
            return columns._replace(direction=None)
        types = {row.line: column_name("".join(row.cells[n : n + 1])) for row in rows}
        values = set(types.values())
        if column_name(names[n]) == "directed":
            two_way, one_way = values & {"false", "no", "0"}, values & {"true", "yes", "1", ""}
        else:
            two_way, one_way = (set(filter(x.fullmatch, values)) for x in (_UNDIRECTED, _DIRECTED))
        self.two_way |= {line for line, value in types.items() if value in two_way}
        if unknown := sorted(values - two_way - one_way):
            self.notes.append(f"{self.name}: edges of the type {quote(unknown[0])} were taken as directed")
        return columns if two_way or one_way - {""} else columns._replace(direction=None)

    def _describe(self, names: list[str], columns: Columns, width: int, zeros: int, keys: list[str]) -> None:
        def called(n: int, prefix: str = "column ") -> str:
            if n < len(names) and column_name(names[n]) in ("from", "to"):
                return quote(names[n])
            return read_label(names[n]) if n < len(names) and names[n] else f"{prefix}{n + 1}"

        said = [f"from {called(columns.source)} to {called(columns.target)}"]
        if columns.weight is not None and columns.weight < width:
            said.append(f"weights in {called(columns.weight)}")
        if zeros:
            said.append(f"no edge on {counted(zeros, 'line')} of weight 0")
        if columns.numbers is not None:
            said.append("row numbers in column 1")
        self.said[:0] = said
        ignored = [called(n, "") for n in range(width) if n not in columns]
        for noun, some in (("column", ignored), ("attribute", keys)):
            if some:
                self.dropped.append(f"{noun}{'s' if len(some) > 1 else ''} {some_of(tuple(some))} ignored")

    def _node(self, cell: str, row: Row) -> str:
        if cell not in self._labels:
            self._labels[cell] = _node_label(cell)
            self._nodes[self._labels[cell]] = None
            if len(self._nodes) > (most := self.most):
                raise self.limits.exceeded(f"more than {most} nodes", f"{self.name}, line {row.line}")
        return self._labels[cell]

    def matrix(self, form: str, declared: Declared, listed: Labels) -> Matrix:
        two_sets = declared.two_sets
        rows, columns = self._sides(declared, listed, two_sets)
        bits = np.zeros((len(rows), len(columns)), dtype=np.bool_)
        row_of, column_of = ({label: n for n, label in enumerate(side)} for side in (rows, columns))
        edges = {pair: 2 if declared.undirected else ways for pair, ways in self._pairs.items() if ways}
        for (start, end), ways in edges.items():
            bits[row_of[start], column_of[end]] = True
            if ways == 2 and not two_sets:
                bits[row_of[end], column_of[start]] = True
        kinds = set(edges.values())
        undirected = not two_sets and (declared.undirected or kinds == {2})
        count = int((np.triu(bits) if undirected else bits).sum())
        if two_sets:
            head = f"bipartite {form}" if declared.bipartite else "triplets"
            head += f", {len(rows)}×{len(columns)}"
        else:
            direction = "undirected" if undirected else "partly directed" if 2 in kinds else "directed"
            head = f"{direction} {form}, {counted(len(rows), 'node')}"
            if rows != tuple(map(str, range(len(rows)))):
                order = f"its {len(rows)} nodes, in the order {some_of(rows)}"
                self.notes.append(f"{self.name}: rows and columns are {order}")
        if self.lines > len(edges):
            self.said.append(f"{counted(self.lines - len(edges), 'repeated edge')} merged")
        announced = declared.nodes or (declared.shape[0] if declared.shape else 0)
        if announced and announced != len(rows):
            self.dropped.append(f"it announces {counted(announced, 'node')}")
        line = "; ".join([", ".join([head, counted(count, "edge"), *self.said]), *self.dropped])
        return Matrix(
            bits,
            rows,
            columns,
            tuple(self.notes),
            self.name,
            from_edges=not two_sets,
            read_as=line,
            undirected=undirected,
            bipartite=declared.bipartite,
        )

    def _sides(self, declared: Declared, listed: Labels, two_sets: bool) -> tuple[Labels, Labels]:
        """The labels of the rows and of the columns, with the isolated nodes that the file implies."""
        nodes = node_order([*self._nodes, *map(_node_label, listed)])
        rows, columns = (node_order(pair[n] for pair in self._pairs) if two_sets else nodes for n in (0, 1))
        if declared.shape and all(whole_number(node) is not None for node in nodes):
            self.limits.check(*declared.shape, self.name)
            start = 0 if "0" in nodes else 1
            full = [tuple(map(str, range(start, start + size))) for size in declared.shape]
            if set(rows) <= set(full[0]) and set(columns) <= set(full[1]):
                rows, columns = full
        if not two_sets and len(rows) > (most := min(self.limits.rows, self.limits.columns)):
            raise self.limits.exceeded(f"more than {most} nodes", self.name)
        self.limits.check(len(rows), len(columns), self.name)
        return rows, columns


def _node_label(cell: str) -> str:
    """A node's label. Triplets saved from an array of floats write node 2 as 2.000e+00."""
    if re.fullmatch(r"\d\.\d+e\+\d\d|\d{1,15}\.0+|\de\+\d\d", cell) and float(cell).is_integer():
        return str(int(float(cell)))
    return read_label(cell)
