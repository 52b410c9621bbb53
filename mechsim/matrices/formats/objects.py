"""JSON objects and Python dictionaries: a graph's nodes and edges, a table, or each node's neighbours."""

import ast
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from mechsim.errors import InputError
from mechsim.files import MEGABYTE
from mechsim.matrices.cells import BITS, NUMBERS, Kind, are_whole, kind
from mechsim.matrices.formats.archives import refusing_damage
from mechsim.matrices.formats.node_link import node_name, read_node_link
from mechsim.matrices.grammars.choice import Reading, choose
from mechsim.matrices.grammars.edge_table import EdgeTable
from mechsim.matrices.grammars.edges import EdgeList, Edges
from mechsim.matrices.grammars.grid import read_cells
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.grammars.table import Table
from mechsim.matrices.matrix import Matrix, Source
from mechsim.matrices.names import ignored, named_ends, tidy_label

OBJECT_START = re.compile(
    r"""(?:\s++|(?://|#|```).*+)*+(?:[\w ]++=\s*+)?(?=\[?\s*+\{\s*+(?:"[^"]*+"|'[^']*+'|-?\d++)\s*+:)"""
)
_PYTHON = re.compile(r"""True|False|None|,\s*[]}]|[(']|[{,]\s*-?\d+\s*:|\{"[^"]*"[,}]""")  # and no JSON
_HEEDED = "input_format", "columns"


@dataclass(frozen=True)
class Frame:
    """A table that comes with its labels apart."""

    columns: list[str]
    index: list[str]
    rows: Sequence[Sequence[Any]]

    @property
    def names_ends(self) -> bool:
        return bool(named_ends(self.columns)) and set(self.columns) != set(self.index)

    def matrix(self, source: Source) -> Matrix:
        """As an edge list, if that is said or its headings name the ends."""
        source, form = replace(source, unit="row"), source.options.form
        rows = [Row(n, list(map(node_name, row))) for n, row in enumerate(self.rows, source.is_file)]
        if form == "edges" or (form != "grid" and self.names_ends):
            rows = [row._replace(cells=list(map(_filled, x))) for row, x in zip(rows, self.rows, strict=True)]
            return replace(EdgeTable(Table(rows), source, rows, self.columns).read(), heeded=_HEEDED)
        matrix = read_cells(rows, source, "JSON table")
        down, across = (tuple(map(tidy_label, labels)) or None for labels in (self.index, self.columns))
        return replace(matrix, row_labels=down, column_labels=across, heeded=_HEEDED[:1])


def _filled(value: object) -> str:
    """None and NaN are empty cells."""
    return "" if not isinstance(value, str) and kind(str(value)) is Kind.MISSING else node_name(value)


def read_object(text: str, source: Source) -> Matrix:
    text = OBJECT_START.sub("", text, count=1).rstrip(" \n;`")
    with refusing_damage(source.name, "JSON or dictionary"):
        try:
            data = json.loads(text, object_pairs_hook=partial(_without_twins, name=source.name))
        except json.JSONDecodeError:
            if len(text) > MEGABYTE or not _PYTHON.search(text):
                raise
            data = ast.literal_eval(text)
        # An object with one key may only wrap the graph, as {"graph": …} does.
        inner = next(iter(data.values())) if isinstance(data, dict) and len(data) == 1 else None
        star = partial(_read_neighbours, star=True)
        tries = [(read_node_link, data), (read_node_link, inner), (_read_table, data)]
        tries += [(_read_table, inner), (_read_neighbours, inner), (star, data)]
        if matrix := next(filter(None, (read(value, source) for read, value in tries)), None):
            return matrix
    raise source.error(
        "is JSON or a dictionary, but not a graph or a table; it needs 'nodes' and 'edges', a 'source' and "
        "a 'target' for each edge, the neighbours of each node, or rows of cells"
    )


def _without_twins(pairs: list[tuple[str, Any]], name: str) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs) and (lost := [key for key, value in pairs if value != found[key]]):
        raise InputError(f"{name}: the key {lost[0]!r} comes twice in one object, with different values")
    return found


def _read_table(data: Any, source: Source) -> Matrix | None:
    """A table in any orientation that pandas writes."""
    match data:
        case {"schema": {"primaryKey": [str(key)]}, "data": [dict(), *_] as records}:
            index = [str(record.pop(key)) for record in records]
            return _records(records, index).matrix(source)
        case ([dict(), *_] as records) | {"schema": _, "data": [dict(), *_] as records}:
            return _records(records, []).matrix(source)
        case {"columns": list(columns), "data": [list(), *_] as rows} if len(rows[0]) == len(columns):
            index = data["index"] if len(data.get("index", ())) == len(rows) else []
            return Frame(list(map(node_name, columns)), list(map(node_name, index)), rows).matrix(source)
        case dict() if frame := _nested(data, source):
            turned = Frame(frame.index, frame.columns, list(zip(*frame.rows, strict=True)))
            picked = set(source.options.picked)
            if source.options.input_format == "columns" or turned.names_ends or picked & set(frame.index):
                return turned.matrix(source)
            readings = [Reading("each outer key as a row", {}, partial(frame.matrix, source))]
            if source.options.form == "auto" and not frame.names_ends:
                what = "each as a column, as pandas's to_json() writes by default"
                readings.append(Reading(what, {"input_format": "columns"}, partial(turned.matrix, source)))
            return choose(readings, source)
    return None


def _records(records: list[dict[Any, Any]], index: list[str]) -> Frame:
    keys = list(dict.fromkeys(key for record in records for key in record))
    return Frame(list(map(str, keys)), index, [[record.get(key) for key in keys] for record in records])


def _nested(data: dict[Any, Any], source: Source) -> Frame | None:
    """A table with a row for each key, if its rows are alike and could not be mere neighbours."""
    index, rows = list(map(str, data)), list(data.values())
    if rows and all(isinstance(row, dict) and row.keys() == rows[0].keys() for row in rows):
        frame = _records(rows, index)
    elif rows and all(isinstance(row, list | tuple) and len(row) == len(rows[0]) for row in rows):
        frame = Frame([], index, rows)
    else:
        return None
    cells = {str(cell) for row in frame.rows for cell in row}
    kinds, form = set(map(kind, cells)), source.options.form
    if not cells or form == "adjacency" or any(isinstance(cell, dict) for cell in frame.rows[0]):
        return None
    if form in ("grid", "columns") or source.options.picked or frame.names_ends:
        return frame
    if named_ends(index) and set(index) != set(frame.columns):
        return None if cells & set(index) else frame
    if not frame.columns:
        repeats = any(len(set(map(str, row))) < len(row) for row in rows)
        return frame if form == "auto" and kinds <= set(BITS) and (repeats or not are_whole(index)) else None
    is_numbered = frame.columns[0] == "0" and not source.graph
    is_full = Kind.ZERO in kinds or set(frame.columns) == set(index) or is_numbered
    return frame if form == "auto" and is_full and Kind.WORD not in kinds and kinds & set(NUMBERS) else None


def _read_neighbours(data: Any, source: Source, *, star: bool = False) -> Matrix | None:
    """Each node's neighbours, perhaps with weights or attributes. Some must be keys, except in a `star`."""
    if not isinstance(data, dict) or not all(isinstance(x, list | tuple | set | dict) for x in data.values()):
        return None
    rows = [x if isinstance(x, dict) else {node_name(end): {} for end in x} for x in data.values()]
    ends, values = {str(end) for row in rows for end in row}, [x for row in rows for x in row.values()]
    star = star and len(data) == 1 and not any(isinstance(value, list) for value in values)
    are_nested = any(end.startswith(("{", "(")) for end in ends - set(map(str, data)))
    if not data or are_nested or (ends and not star and ends.isdisjoint(map(str, data))):
        return None
    found, unread = EdgeList("dictionary", []), list[str]()
    are_weights = any(kind(str(value)) in NUMBERS for value in values)
    for number, (node, row) in enumerate(zip(data, rows, strict=True), 1):
        found.edges.append(Edges(number, [str(node)]))
        for end, value in row.items():
            value = value if isinstance(value, dict) else {"weight" if are_weights else "value": value}
            # In a multigraph, each edge between two nodes has its attributes under a number.
            is_multiple = value and all(str(k).isdigit() and isinstance(x, dict) for k, x in value.items())
            for attributes in value.values() if is_multiple else [value]:
                found.edges.append(Edges(number, [str(node), str(end)], str(attributes.get("weight", 1))))
                unread += [str(key) for key in attributes if key != "weight"]
    found.ignored = ignored("attribute", unread)
    return replace(found.matrix(replace(source, unit="key")), heeded=_HEEDED[:1])
