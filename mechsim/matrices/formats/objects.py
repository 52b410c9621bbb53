"""JSON objects and Python dictionaries: a graph's nodes and edges, a table, or each node's neighbours."""

import ast
import json
import re
from dataclasses import replace
from functools import partial
from typing import Any

from mechsim.errors import InputError
from mechsim.files import MEGABYTE
from mechsim.matrices.cells import BITS, NUMBERS, Kind, counts_up, ignored, kind, named_ends
from mechsim.matrices.formats.archives import refusing_damage
from mechsim.matrices.formats.frames import Frame, read_frame
from mechsim.matrices.formats.node_link import node_name, read_node_link
from mechsim.matrices.grammars.choice import Reading, choose
from mechsim.matrices.grammars.edges import EdgeList, Edges
from mechsim.matrices.matrix import Matrix
from mechsim.matrices.options import Source

OBJECT_START = re.compile(
    r"""(?:\s++|(?://|#|```).*+)*+(?:(?:\w++ )?\w++\s*+=\s*+)?(?=\[?\s*+\{\s*+(?:"[^"]*+"|'[^']*+'|-?\d++)\s*+:)"""
)


def read_object(text: str, source: Source) -> Matrix:
    text = OBJECT_START.sub("", text, count=1).rstrip(" \n;`")
    with refusing_damage(source.name, "JSON or dictionary"):
        try:
            data = json.loads(text, object_pairs_hook=partial(_without_twins, name=source.name))
        except json.JSONDecodeError as error:
            try:
                data = ast.literal_eval(text if len(text) <= MEGABYTE else "")
            except (SyntaxError, ValueError):
                raise error from None
    # An object with one key may only wrap the graph, as {"graph": …} does.
    inner = next(iter(data.values())) if isinstance(data, dict) and len(data) == 1 else None
    wrapped = (read_node_link, partial(_read_neighbours, alone=False))
    tries = [(read_node_link, data), *((read, inner) for read in wrapped), (_read, data), (_read, inner)]
    matrix = next(filter(None, (read(value, source) for read, value in tries)), None)
    if not matrix:
        raise InputError(
            f"{source.name}: is JSON or a dictionary, but not a graph or a table; it needs 'nodes' and 'edges', "
            "a 'source' and a 'target' for each edge, the neighbours of each node, or rows of cells"
        )
    return matrix


def _without_twins(pairs: list[tuple[str, Any]], name: str) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs) and (lost := next((k for k, value in pairs if value != found[k]), None)):
        raise InputError(f"{name}: the key {lost!r} comes twice in one object, with different values")
    return found


def _read(data: Any, source: Source) -> Matrix | None:
    if frame := _frame(data):
        return read_frame(frame, source, "JSON")
    if not (frame := _nested_frame(data, source)):
        return _read_neighbours(data, source, alone=True)
    # pandas writes its orientations "index" and "columns" alike.
    by_rows, by_columns = (partial(read_frame, x, source, "JSON") for x in (frame, frame.transposed()))
    if source.options.input_format == "columns" or named_ends(frame.index or []):
        return by_columns()
    if source.options.picked and set(source.options.picked) <= set(frame.index or ()):
        return by_columns()
    readings = [Reading("each outer key as a row", "", by_rows)]
    if source.options.form == "auto" and not named_ends(frame.columns or []):
        what = "each as a column, as pandas's to_json() writes by default"
        readings.append(Reading(what, "--input-format columns", by_columns))
    return choose(readings, source.name)


def _frame(data: Any) -> Frame | None:
    """A table in the orientations that pandas calls "records", "split" and "table"."""
    if isinstance(data, list) and data and all(isinstance(row, dict) for row in data):
        keys = list(dict.fromkeys(key for row in data for key in row))
        return Frame(list(map(str, keys)), None, [[row.get(key, "") for key in keys] for row in data])
    if not isinstance(data, dict) or not isinstance(rows := data.get("data"), list):
        return None
    if isinstance(schema := data.get("schema"), dict) and (frame := _frame(rows)) and frame.columns:
        if schema.get("primaryKey") != frame.columns[:1]:
            return frame
        return Frame(frame.columns[1:], [str(row[0]) for row in frame.rows], [row[1:] for row in frame.rows])
    columns, index = data.get("columns"), data.get("index")
    if not isinstance(columns, list) or not all(isinstance(x, list) and len(x) == len(columns) for x in rows):
        return None
    labels = list(map(node_name, index)) if isinstance(index, list) and len(index) == len(rows) else None
    return Frame(list(map(node_name, columns)), labels, rows)


def _nested_frame(data: Any, source: Source) -> Frame | None:
    """A table with a row for each key, if its rows are alike and are not merely neighbours."""
    if not isinstance(data, dict) or not data or len({type(row) for row in data.values()}) > 1:
        return None
    index, (first, *_) = list(map(str, data)), data.values()
    if isinstance(first, dict) and all(row.keys() == first.keys() for row in data.values()):
        frame = Frame(list(map(str, first)), index, [[row[key] for key in first] for row in data.values()])
    elif isinstance(first, list | tuple) and all(len(row) == len(first) for row in data.values()):
        frame = Frame(None, index, list(data.values()))
    else:
        return None
    cells = [cell for row in frame.rows for cell in row]
    if source.options.form not in ("auto", "edges", "adjacency") or source.options.picked:
        return frame if cells else None
    if named_ends(index) or named_ends(frame.columns or []):
        return (
            frame
            if not set(map(str, cells)) <= set(index) and set(frame.columns or ()) != set(index)
            else None
        )
    kinds = {kind(str(cell)) for cell in cells}
    if (
        not kinds & set(NUMBERS)
        or not kinds <= {*NUMBERS, Kind.MISSING}
        or source.options.form == "adjacency"
    ):
        return None
    if frame.columns is None:
        repeats = any(len(set(row)) < len(row) for row in frame.rows)
        return frame if kinds <= set(BITS) and (repeats or not all(map(str.isdigit, index))) else None
    is_numbered = counts_up(frame.columns) and frame.columns[0] == "0" and not source.graph
    return frame if Kind.ZERO in kinds or set(frame.columns) == set(index) or is_numbered else None


def _read_neighbours(data: Any, source: Source, *, alone: bool) -> Matrix | None:
    """A list of neighbours for each node, or an object with their weights or attributes.

    Some neighbour must be a key too, unless there is one key and it is `alone` in the file.
    """
    if not isinstance(data, dict) or not all(isinstance(x, list | tuple | set | dict) for x in data.values()):
        return None
    neighbours = [node for row in data.values() for node in row]
    values = [value for row in data.values() if isinstance(row, dict) for value in row.values()]
    is_star = alone and len(data) == 1 and not any(isinstance(value, list) for value in values)
    if not all(isinstance(node, str | int) for node in neighbours):
        return None
    if neighbours and not is_star and set(map(str, data)).isdisjoint(map(str, neighbours)):
        return None
    found, unread = EdgeList("dictionary", []), list[str]()
    are_weights = any(kind(str(value)) in NUMBERS for value in values)
    for number, (node, row) in enumerate(data.items(), 1):
        found.edges.append(Edges(number, [str(node)]))
        for neighbour in sorted(row, key=str) if isinstance(row, set) else row:
            value = row[neighbour] if isinstance(row, dict) else 1
            for attributes in _parallel_edges(value) if isinstance(value, dict) else [{}]:
                weight = value if are_weights and not isinstance(value, dict) else attributes.get("weight", 1)
                found.edges.append(Edges(number, [str(node), str(neighbour)], str(weight)))
                unread += [str(key) for key in attributes if key != "weight"]
    found.ignored = ignored("attribute", unread)
    found.ignored += ["values ignored"] * any(not isinstance(x, dict) and not are_weights for x in values)
    return found.matrix(replace(source, unit="key"))


def _parallel_edges(attributes: dict[Any, Any]) -> list[dict[Any, Any]]:
    """In a multigraph, each edge between two nodes has its attributes under a number."""
    is_multiple = attributes and all(str(k).isdigit() and isinstance(x, dict) for k, x in attributes.items())
    return list(attributes.values()) if is_multiple else [attributes]
