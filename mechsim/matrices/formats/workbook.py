"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, zip_longest
from typing import Any

from mechsim.errors import InputError
from mechsim.files import MEGABYTE
from mechsim.matrices.cells import Kind, kind
from mechsim.matrices.formats.archives import refusing_damage
from mechsim.matrices.grammars.declarations import Declared
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.order import read_document
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.grammars.table import Table
from mechsim.matrices.matrix import Labels, Matrix, Source
from mechsim.matrices.names import named_ends

_MAX_SHEET_BYTES = 128 * MEGABYTE  # the largest B takes about 30 bytes of XML for each cell
_MAX_PART_BYTES = 16 * MEGABYTE  # strings and styles, which are loaded whole and not streamed
_MAX_LINES = 2**20  # Excel's own limit
_MARGIN = 64  # rows and columns allowed around the table

_EDGE_SHEET = re.compile(r"edges?|links?|edge.?list|ties|kanten|liens|aristas", re.IGNORECASE)
_NODE_SHEET = re.compile(r"nodes?|vertices|node.?list|knoten|nœuds|noeuds|nodos", re.IGNORECASE)
_NODE_HEADER = re.compile(r"id,(label|name)\b", re.IGNORECASE)


def read_workbook(data: bytes, source: Source) -> Matrix:
    """The sheet asked for, or the edges beside a sheet of nodes, or the first that is more than a cover."""
    from openpyxl import load_workbook

    name, wanted = source.name, source.options.sheet
    # The warnings are about styles and extensions, which hold no cells.
    with refusing_damage(name, "archive or workbook"), warnings.catch_warnings(action="ignore"):
        stale = _check_archive(data, name)
        values = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        formulas = load_workbook(io.BytesIO(data), read_only=True)
        if wanted is not None and wanted not in values.sheetnames:
            raise source.error(f"has no sheet {wanted!r}; it has {', '.join(map(repr, values.sheetnames))}")
        sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
        of_edges, of_nodes = _edges_and_nodes(sheets, source.options.form in ("edges", "adjacency"))
        candidates = [values[wanted]] if wanted is not None else of_edges or sheets
        for sheet in candidates:
            rows = _rows(sheet, source)
            is_cover = all(row.margin == row.used - 1 and kind(row.cells[-1]) is Kind.WORD for row in rows)
            if not rows or not is_cover or sheet is candidates[-1]:
                _check_formulas(rows, formulas[sheet.title], source, stale=stale)
                if rows:
                    break
        else:
            raise source.error(f"the sheet {wanted!r} is empty" if wanted else "every sheet is empty")
        nodes = _listed_nodes(_rows(of_nodes[0], source), rows) if of_nodes and sheet in of_edges else ()
    table = Table(_without_margin(rows), Declared(listed=nodes))
    lines = [(row.line, "\t".join(row.cells)) for row in table.filled]
    matrix = read_document(Document(source, lines, lambda: table))
    read_as = f"sheet {sheet.title!r}, {matrix.read_as}"
    matrix = replace(matrix, read_as=read_as, heeded=(*matrix.heeded, "sheet"))
    beside = f", with the nodes of {of_nodes[0].title!r}" if nodes else ""
    note = f"{name}: read the sheet {sheet.title!r}, one of {len(sheets)}{beside}; --sheet chooses another"
    return matrix.noting(note) if len(sheets) > 1 and wanted is None else matrix


def _edges_and_nodes(sheets: list[Any], edges: bool) -> tuple[list[Any], list[Any]]:
    """The first sheet of edges, and those of nodes. A grid in front is left to be read."""
    of_edges, of_nodes = [], []
    for sheet in sheets:
        top = [list(map(_text, values)) for _, values in islice(_lines(sheet), 4)]
        if any(map(named_ends, top)) or _EDGE_SHEET.fullmatch(sheet.title):
            of_edges.append(sheet)
        elif _NODE_SHEET.fullmatch(sheet.title) or any(_NODE_HEADER.match(",".join(x)) for x in top[:1]):
            of_nodes.append(sheet)
    return of_edges[:1] if edges or of_nodes else [], of_nodes


def _listed_nodes(nodes: list[Row], edges: list[Row]) -> Labels:
    """The column of a sheet of nodes that has the most of the edges' ends, without its heading."""
    places = named_ends(edges[0].cells) or (0, 1)
    ends = {cell for row in edges[1:] for n in places for cell in row.cells[n : n + 1]}
    columns = [
        [cell for cell in column[not column[0] or column[0] not in ends :] if cell]
        for column in zip_longest(*(row.cells for row in nodes), fillvalue="")
        if column[0] or not nodes[0].used
    ]
    best = max(columns, key=lambda column: len(ends.intersection(column)), default=[])
    return tuple(best) if ends.intersection(best) else ()


def _check_archive(data: bytes, name: str) -> bool:
    """Refuse what is too large, and say whether its writer left the formulas uncalculated."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sizes = {part.filename: part.file_size for part in archive.infolist()}  # which zipfile never exceeds
        loaded = sum(sizes[x] for x in sizes if not x.startswith(("xl/worksheets/", "xl/media/")))
        if sum(sizes.values()) > _MAX_SHEET_BYTES or loaded > _MAX_PART_BYTES:
            raise InputError(f"{name}: is too large once unpacked; save the sheet as .csv")
        books = [archive.read(part) for part in sizes if part.endswith("workbook.xml")]
    return any(re.search(rb'fullCalcOnLoad="(1|true)"', book) for book in books)


def _lines(sheet: Any) -> Iterator[tuple[int, tuple[object, ...]]]:
    sheet.reset_dimensions()  # writers often declare them wrongly
    return zip(range(1, _MAX_LINES + 1), sheet.iter_rows(values_only=True), strict=False)


def _rows(sheet: Any, source: Source) -> list[Row]:
    """The rows from the first filled one to the last."""
    rows: list[Row] = []
    budget = (source.limits.rows + _MARGIN) * (source.limits.columns + _MARGIN)
    for line, values in _lines(sheet):
        row = Row(line, [_text(value) for value in values])
        if not row.used or row.cells[row.margin].startswith("# "):
            continue
        rows.append(row.cut(0, row.used))
        budget -= 1 if row.used < _MARGIN else row.used
        if budget < 0:
            raise source.limits.exceeded("too many cells", source.at(line))
    return rows


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip()


def _check_formulas(rows: list[Row], sheet: Any, source: Source, *, stale: bool) -> None:
    """A formula that was never calculated has no value, or has 0 as all do in a `stale` workbook."""
    shown, results = {row.line: row.cells for row in rows}, {}
    for line, formulas in islice(_lines(sheet), (rows[-1].line if rows else 0) + _MARGIN):
        for column, (formula, cell) in enumerate(zip_longest(formulas, shown.get(line, ())), 1):
            text = str(getattr(formula, "text", formula))  # an array formula is an object
            if text.startswith("=") and text != cell:
                results[f"{source.at(line)}, column {column}"] = cell or ("0" if '""' in text else "")
    are_placeholders = stale and set(results.values()) == {"0"}
    if where := next((where for where, cell in results.items() if not cell or are_placeholders), None):
        raise InputError(f"{where}: the formula has no saved value; recalculate and save the workbook")


def _without_margin(rows: list[Row]) -> list[Row]:
    """Rows of one width, wherever on the sheet they were, with short gaps kept as empty rows."""
    left = min(row.margin for row in rows)
    width = max(row.used for row in rows)
    padded = []
    for row, following in zip(rows, [*rows[1:], rows[-1]], strict=True):
        padded.append(Row(row.line, row.cells + [""] * (width - row.used)).cut(left))
        if following.line - row.line <= _MARGIN:
            padded += [Row(line, [""] * width).cut(left) for line in range(row.line + 1, following.line)]
    return padded
