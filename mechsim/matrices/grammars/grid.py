"""The grammar of a matrix: rows of cells, in brackets or as a table, perhaps with labels."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import product

import numpy as np

from mechsim.errors import InputError, counted
from mechsim.matrices.cells import ELLIPSES, TRUTHS, Kind, are_whole, bad_cell, kind, others_note, quote
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.labels import Layout, find_layout, is_short_header, told_layout
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.matrix import Bits, Matrix, Source
from mechsim.matrices.names import R_INDEX, read_label

_PACKED = re.compile(r"[01]{2,}")
_SUSPECT_LABEL = re.compile(r"(grand )?totals?|sum|[#%].+", re.IGNORECASE)
_SHORT_ROW = re.compile(r"\s*+\S++(?:\s++[01])++\s*+")  # which is no title above labelled rows
_SLACK = 10  # rows or columns that may yet turn out not to be cells


def read_matrix(document: Document) -> Matrix | None:
    table, options = document.table, document.source.options
    with suppress(InputError):
        if table and (options.form == "grid" or not table.declares_edges(options.header)):
            return read_any(document)
    return None


def read_any(document: Document) -> Matrix | None:
    """The matrix of any shape, or the error that says why there is none."""
    if (table := document.table) is None:
        return None
    if table.declared.repeats:
        raise document.source.limits.exceeded("too many rows", document.source.name)
    if table.bracketed:
        return read_cells(table.rows, document.source, "matrix in brackets")
    matrix, skipped = read_grid(table.rows, document.source), counted(table.declared.comments, "comment line")
    is_short = table.filled[0].spaced and any(_SHORT_ROW.fullmatch(line) for _, line in document.titles)
    read_as = f"{matrix.read_as}, {skipped} skipped" if table.declared.comments else matrix.read_as
    return None if is_short and matrix.row_labels else replace(matrix, read_as=read_as, heeded=("header",))


def is_narrow(matrix: Matrix, document: Document) -> bool:
    """For a graph, a narrow matrix counts only if it is square."""
    return not is_plain(matrix, document) and (not document.source.graph or len(set(matrix.bits.shape)) == 1)


def is_plain(matrix: Matrix, document: Document) -> bool:
    """A matrix is narrow if it has the shape of an edge list, and numbers above 1 where the ends would be."""
    (height, width), table, source = matrix.bits.shape, document.table, document.source
    if not table or source.options.form == "grid" or width > 3 or height < 2:
        return True
    rows, top = table.filled[-height:], table.filled[0]
    n = bool(matrix.column_labels) and (not top.cells[0] or top.used < rows[0].used)  # of sure row labels
    ends = [cell for row in rows if row.used > 1 for cell in row.cells[n : n + 2]]
    large = [cell for cell in ends if kind(cell) is Kind.OTHER]
    if source.graph and width < 3 and height != width and len(set(large)) > 1:
        return False
    if table.bracketed or (height == width and any(kind(row.cells[-1]) is not Kind.ONE for row in rows[1:])):
        return True
    return bool(matrix.row_labels) or not are_whole(ends) or height < 3 or len(large) < max(2, height // 2)


def read_grid(rows: list[Row], source: Source) -> Matrix:
    """The matrix in a table. Unless it is said to be a grid, numbers that count up may be labels."""
    name, header = source.name, source.options.header
    _check_size(rows, source)
    rows, notes = _below_size(rows, name)
    rows = _with_truth_values(_trim(rows))
    short = header is not False and is_short_header(rows[0], rows[1:])
    if short:
        rows[0] = rows[0]._replace(cells=["", *rows[0].cells])
    _check_widths(rows, source)
    table = [row.cells for row in rows]
    if short:
        layout = plain = Layout(True, True)
    elif header is None:
        layout = plain = find_layout(table, guess_numbers=False)
        # In a typed 3×3 matrix, 1 2 3 is far more likely weights than labels.
        if source.options.form != "grid" and not (rows[0].spaced and len(rows) == len(table[0]) == 3):
            layout = find_layout(table, guess_numbers=True)
    else:
        layout = plain = told_layout(table, header=header)

    top = table[0][layout.stub :] if layout.header else []
    side = [cells[0] for cells in table[layout.header :]] if layout.stub else []
    body = [row.cut(layout.stub) for row in rows[layout.header :]]
    if not body:
        raise source.error(f"found only text ({quote(' '.join(table[0]))}), no 0 or 1", rows[0].line)
    bits, cell_notes = _bits(_unpack(body, source), source)
    columns = _labels(top) if len(top) == bits.shape[1] else None
    if top and len(top) != bits.shape[1]:  # one word above packed rows
        notes.append(f"{name}: skipped line {rows[0].line} as a title: {quote(top[0])}")
    labelled = " and ".join(what for what, labels in (("row", _labels(side)), ("column", columns)) if labels)
    read_as = "{}×{} grid, {} labels".format(*bits.shape, f"with {labelled}" if labelled else "without")
    if header is None:
        notes += _label_notes(name, rows[0].line, top if columns else [], side, optional=layout != plain)
    return Matrix(bits, _labels(side), columns, (*notes, *cell_notes), name, read_as=read_as)


def read_cells(rows: list[Row], source: Source, title: str) -> Matrix:
    """The matrix in rows that hold nothing but cells."""
    _check_size(rows, source)
    _check_widths(rows, source)
    bits, notes = _bits(_with_truth_values(rows), source)
    return Matrix(bits, notes=tuple(notes), name=source.name, read_as="{}×{} {}".format(*bits.shape, title))


def _check_size(rows: list[Row], source: Source) -> None:
    limits, filled = source.limits, 0
    for row in rows:
        filled += row.used > 0
        if row.used > limits.columns + _SLACK + row.margin:
            raise limits.exceeded(f"{row.used} cells in this row", source.at(row.line))
        if filled > limits.rows + _SLACK:
            raise limits.exceeded(f"more than {limits.rows} rows", source.at(row.line))
    if not filled:
        raise source.error("is empty; expected rows of 0 and 1")


def _below_size(rows: list[Row], name: str) -> tuple[list[Row], list[str]]:
    """The rows below any line that announces their shape, as `3 4` does above three rows of four."""
    row, *below = (row for row in rows if row.used)
    if not below or row.used > 2:
        return rows, []
    packed = below[0].used == 1 and len(below[0].cells[0]) > 1
    height, width = str(len(below)), str(len(below[0].cells[0]) if packed else below[0].used)
    said, cells = row.cells[: row.used], (cell for other in below for cell in other.cells)
    apart = row.used != below[0].used or (len(below) > 1 and not "".join(cells).strip("01"))
    if not (apart and (said == [height, width] or said == [height] == [width])):
        return rows, []
    note = f"{name}: skipped line {row.line} as its size: {quote(' '.join(said))}"
    return [other for other in rows if other.line >= below[0].line], [note]


def _trim(rows: list[Row]) -> list[Row]:
    """The rows without empty lines and empty outer columns, unless emptiness is how the table writes 0."""
    filled = [row for row in rows if row.used]
    left, right = min(row.margin for row in filled), max(row.used for row in filled)
    trimmed = [row.cut(left, right) for row in filled]
    if len({len(row.cells) for row in rows}) == 1:
        kinds = set(map(kind, {cell for row in trimmed for cell in row.cells}))
        if Kind.BLANK in kinds and not kinds & {Kind.ZERO, Kind.WORD}:
            return list(rows)
    # A header that lacks its corner is one cell short, even when a separator trails it.
    head = trimmed[0]
    if head.used == right - left - 1 and len(filled[0].cells) < len(filled[-1].cells):
        trimmed[0] = head.cut(0, head.used)
    return trimmed


def _with_truth_values(rows: list[Row]) -> list[Row]:
    """Words such as T and F as bits, if they fill the table below and beside any labels."""
    for top, left in product((0, 1), repeat=2) if "".join(rows[-1].cells[-1:]).lower() in TRUTHS else ():
        found = {cell.lower() for row in rows[top:] for cell in row.cells[left:]}
        labels = {x.lower() for x in rows[0].cells * top + [row.cells[0] for row in rows if left] if x[1:]}
        # Beside one column of names, a lone F is likelier a node. No label is a word that the cells have.
        if found and found <= TRUTHS.keys() - labels and (len(found) > 1 or not left or rows[-1].used > 2):
            bits = ([*row.cells[:left], *(TRUTHS[x.lower()] for x in row.cells[left:])] for row in rows[top:])
            return rows[:top] + [row._replace(cells=x) for row, x in zip(rows[top:], bits, strict=True)]
    return rows


def _check_widths(rows: list[Row], source: Source) -> None:
    widths = Counter(len(row.cells) for row in rows)
    if len(widths) > 1:
        usual = widths.most_common(1)[0][0]
        model, odd = (
            next(x for x in rows if (len(x.cells) == usual) == is_usual) for is_usual in (True, False)
        )
        for mark, line in ((cell, row.line) for row in rows for cell in row.cells if cell in ELLIPSES):
            raise bad_cell(mark, source.at(line))
        found = f"{counted(len(odd.cells), 'cell')} ({quote(' '.join(odd.cells))})"
        found += f", but {source.unit} {model.line} has {usual}"
        raise source.error(f"{found}; every row must have the same length", odd.line)


def _unpack(body: list[Row], source: Source) -> list[Row]:
    """Spread rows such as `1101` into cells."""
    if len(body[0].cells) > 1:
        cells = [cell for row in body for cell in row.cells]
        if len(cells[0]) > 2 and all(_PACKED.fullmatch(cell) for cell in cells) and "1" in "".join(cells):
            cause = f"{quote(cells[0])} looks like a packed row, but the line has several"
            raise source.error(f"{cause}; put each row on its own line, without gaps", body[0].line)
        return body
    texts = [row.cells[0] for row in body]
    packed = [text for text in texts if _PACKED.fullmatch(text)]
    # Among numbers such as 7 and 25, a 10 is ten. Among rows as long as itself, 1201 is a slip.
    numbers = [text for text in texts if text.strip("01") and kind(text) is not Kind.WORD]
    if not packed or any(len(text) != len(packed[0]) or len(text) < 3 for text in numbers):
        return body
    for row, text in zip(body, texts, strict=True):
        if stray := re.search(r"[^01]", text):
            where = f"{source.at(row.line)}, column {stray.start() + 1}"
            raise InputError(f"{where}: {stray[0]!r} in the packed row {quote(text)} is not 0 or 1")
    source.limits.check(len(body), max(map(len, texts)), source.name)
    body = [row._replace(cells=list(text)) for row, text in zip(body, texts, strict=True)]
    _check_widths(body, source)
    return body


def _bits(body: list[Row], source: Source) -> tuple[Bits, list[str]]:
    name = source.name
    source.limits.check(len(body), len(body[0].cells), name)
    kinds = np.array([[kind(cell).value for cell in row.cells] for row in body], dtype=np.uint8)

    def first(found: Bits) -> tuple[str, str]:
        i, j = divmod(int(found.argmax()), found.shape[1])
        return body[i].cells[j], f"{source.unit} {body[i].line}, column {body[i].skipped + j + 1}"

    if (bad := np.isin(kinds, (Kind.WORD.value, Kind.MISSING.value))).any():
        cell, place = first(bad)
        raise bad_cell(cell, f"{name}, {place}")
    notes = []
    if (other := kinds == Kind.OTHER.value).any():
        notes.append(others_note(name, int(other.sum()), *first(other)))
    if (blank := kinds == Kind.BLANK.value).any():
        subject = "1 empty cell counts" if blank.sum() == 1 else f"{blank.sum()} empty cells count"
        notes.append(f"{name}: {subject} as 0 (first at {first(blank)[1]})")
    return other | (kinds == Kind.ONE.value), notes


def _labels(cells: list[str]) -> tuple[str, ...] | None:
    """R prints its indices where there are no labels."""
    return None if all(map(R_INDEX.fullmatch, cells)) else tuple(map(read_label, cells))


def _label_notes(name: str, line: int, top: list[str], side: list[str], *, optional: bool) -> list[str]:
    """Say so when what was taken for labels might have been meant as cells, a total or a comment."""
    places = ((f"line {line}", top, side), ("the first column", side, top))
    doubtful = [x for x, cells, other in places if cells and (are_whole(cells) or not cells[1:] + other)]
    advice = "; add --input-format grid to read them as cells" if optional else ", not cells"
    notes = [f"{name}: read {' and '.join(doubtful)} as labels{advice}"] if doubtful else []
    if suspect := next(filter(_SUSPECT_LABEL.fullmatch, side + top), None):
        notes.append(f"{name}: the cells labelled {quote(suspect)} were read as part of the matrix")
    return notes
