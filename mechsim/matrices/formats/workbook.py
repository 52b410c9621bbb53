"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from mechsim.errors import InputError
from mechsim.files import MEGABYTE
from mechsim.matrices.cells import Kind, kind, named_ends
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.matrix import Labels, Limits

ZIP_MAGIC = b"PK\x03\x04"

_MAX_SHEET_BYTES = 128 * MEGABYTE  # the largest B takes about 30 bytes of XML for each cell
_MAX_PART_BYTES = 16 * MEGABYTE  # strings and styles, which are loaded whole and not streamed
_MAX_LINES = 2**20  # Excel's own limit
_MARGIN = 64  # rows and columns allowed around the table

_EDGE_SHEET = re.compile(r"edges?|links?|edge.?list|ties|kanten|liens|aristas", re.IGNORECASE)
_NODE_SHEET = re.compile(r"nodes?|vertices|node.?list|knoten|nœuds|noeuds|nodos", re.IGNORECASE)
_NODE_HEADER = re.compile(r"id,(label|name)\b", re.IGNORECASE)


class Sheet(NamedTuple):
    rows: list[Row]
    title: str
    notes: tuple[str, ...]
    nodes: Labels = ()  # from a sheet of nodes beside this one


def read_workbook(data: bytes, name: str, limits: Limits, wanted: str | None, *, edges: bool) -> Sheet:
    """The sheet `wanted`, or the edges beside a sheet of nodes, or the first that is more than a cover."""
    import openpyxl

    try:
        _check_archive(data, name)
        with (
            warnings.catch_warnings(action="ignore"),  # about styles and extensions, which hold no cells
            closing(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as values,
            closing(openpyxl.load_workbook(io.BytesIO(data), read_only=True)) as formulas,
        ):
            sheets = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            chosen, node_sheet = _edges_and_nodes(sheets, edges)
            if wanted is not None:
                titles = {sheet.title: sheet for sheet in values.worksheets}
                if wanted not in titles:
                    raise InputError(
                        f"{name}: has no sheet {wanted!r}; it has {', '.join(map(repr, titles))}"
                    )
                chosen, node_sheet = titles[wanted], node_sheet if titles[wanted] is chosen else None
            candidates = [chosen] if chosen else sheets
            for sheet in candidates:
                rows = _rows(sheet, name, limits)
                if rows and sheet is not candidates[-1] and _is_cover(rows):
                    continue
                _check_formulas(rows, formulas[sheet.title], name, stale=_asks_for_calculation(data))
                if not rows:
                    continue
                nodes = _listed_nodes(_rows(node_sheet, name, limits), rows) if node_sheet else ()
                note = f"{name}: read the sheet {sheet.title!r}, one of {len(sheets)}"
                note += f", with the nodes of {node_sheet.title!r}" if nodes else ""
                notes = (f"{note}; --sheet chooses another",) if len(sheets) > 1 and wanted is None else ()
                return Sheet(_without_margin(rows), sheet.title, notes, nodes)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets whatever its parsers raise escape
        raise InputError(f"{name}: is damaged or cut off, or is not an .xlsx workbook") from error
    if wanted is not None:
        raise InputError(f"{name}: the sheet {wanted!r} is empty")
    raise InputError(f"{name}: every sheet is empty or holds only text")


def _edges_and_nodes(sheets: list[Any], edges: bool) -> tuple[Any, Any]:
    """The sheet of edges and that of nodes, each if there is one. A grid in front is left to be read."""
    tops = [
        [[_text(value) for value in values] for _, values in islice(_lines(sheet), 4)] for sheet in sheets
    ]
    of_edges = [
        sheet
        for sheet, top in zip(sheets, tops, strict=True)
        if any(map(named_ends, top)) or _EDGE_SHEET.fullmatch(sheet.title)
    ]
    of_nodes = [
        sheet
        for sheet, top in zip(sheets, tops, strict=True)
        if sheet not in of_edges
        and (_NODE_SHEET.fullmatch(sheet.title) or any(_NODE_HEADER.match(",".join(x)) for x in top[:1]))
    ]
    if not of_edges or not (edges or of_nodes):
        return None, None
    return of_edges[0], next(iter(of_nodes), None)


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


def _asks_for_calculation(data: bytes) -> bool:
    """Libraries that write formulas without working them out leave this request for the spreadsheet."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        books = [archive.read(part) for part in archive.namelist() if part.endswith("workbook.xml")]
    return any(re.search(rb'fullCalcOnLoad="(1|true)"', book) for book in books)


def _check_archive(data: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
    if not any(part.filename == "[Content_Types].xml" for part in parts):
        raise InputError(f"{name}: is an archive but no .xlsx workbook; save it as .xlsx, .csv or .npy")
    # zipfile never yields more than the declared sizes, so they can be trusted.
    total = sum(part.file_size for part in parts)
    loaded = sum(
        part.file_size for part in parts if not part.filename.startswith(("xl/worksheets/", "xl/media/"))
    )
    if total > _MAX_SHEET_BYTES or loaded > _MAX_PART_BYTES:
        raise InputError(
            f"{name}: is too large once unpacked ({total // MEGABYTE} MB); save the sheet as .csv"
        )


def _lines(sheet: Any) -> Iterator[tuple[int, tuple[object, ...]]]:
    sheet.reset_dimensions()  # writers often declare them wrongly
    return zip(range(1, _MAX_LINES + 1), sheet.iter_rows(values_only=True), strict=False)


def _rows(sheet: Any, name: str, limits: Limits) -> list[Row]:
    """The rows from the first filled one to the last."""
    rows: list[Row] = []
    budget = (limits.rows + _MARGIN) * (limits.columns + _MARGIN)
    for line, values in _lines(sheet):
        row = Row(line, [_text(value) for value in values])
        if not row.used or row.cells[row.margin].startswith("# "):
            continue
        rows.append(row.cut(0, row.used))
        budget -= 1 if row.used < _MARGIN else row.used
        if budget < 0:
            raise limits.exceeded("too many cells", f"{name}, line {line}")
    return rows


def _is_cover(rows: list[Row]) -> bool:
    """Whether a sheet has only lines of prose, one cell to a row."""
    return all(row.margin == row.used - 1 and kind(row.cells[-1]) is Kind.WORD for row in rows)


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip()


def _check_formulas(rows: list[Row], sheet: Any, name: str, *, stale: bool) -> None:
    """A formula that was never calculated has no value, or has 0 in a `stale` workbook."""
    shown = {row.line: row.cells for row in rows}
    placeholders, calculated = [], not stale
    for line, formulas in _lines(sheet):
        if line > (rows[-1].line if rows else 0) + _MARGIN:
            break
        for column, (formula, cell) in enumerate(zip_longest(formulas, shown.get(line, ())), 1):
            text = str(getattr(formula, "text", formula))  # an array formula is an object
            if not text.startswith("=") or text == cell:
                continue
            if not cell and '""' not in text:
                raise _uncalculated(name, line, column)
            if cell in (None, "", "0"):
                placeholders.append((line, column))
            else:
                calculated = True
    if placeholders and not calculated:
        raise _uncalculated(name, *placeholders[0])


def _uncalculated(name: str, line: int, column: int) -> InputError:
    return InputError(
        f"{name}, line {line}, column {column}: the formula has no saved value; "
        "open the workbook in a spreadsheet, recalculate it and save it again"
    )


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
