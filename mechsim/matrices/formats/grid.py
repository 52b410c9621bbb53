"""From rows of cells to a matrix."""

import re
from collections import Counter
from collections.abc import Iterable

import numpy as np

from mechsim.errors import InputError
from mechsim.matrices.matrix import Bits, Limits, Matrix
from mechsim.matrices.tables.cells import (
    ELLIPSES,
    R_INDEX,
    Kind,
    bad_cell,
    kind,
    others_note,
    quote,
    read_label,
    whole_number,
)
from mechsim.matrices.tables.columns import named_ends
from mechsim.matrices.tables.labels import find_layout, is_short_header, told_layout
from mechsim.matrices.tables.margins import MAX_TITLES, drop_titles, trim
from mechsim.matrices.tables.rows import Row

_PACKED = re.compile(r"[01]{2,}")
_SUSPECT_LABEL = re.compile(r"(grand )?totals?|sum|[#%].+", re.IGNORECASE)
_TRUTHS = {"T": "1", "F": "0", "t": "1", "f": "0"}
_SLACK = MAX_TITLES + 2  # rows or columns that may yet turn out not to be cells


class LooksLikeEdges(InputError):
    """The table is more likely an edge list than a grid."""

    def __init__(self, where: str, *, certain: bool) -> None:
        super().__init__(f"{where}: this looks like an edge list, not a grid of 0 and 1")
        self.name, self.certain = where, certain


def read_grid(
    source: Iterable[Row], name: str, limits: Limits, *, guess: bool, header: bool | None = None
) -> Matrix:
    """The matrix in a table. With `guess`, bare counting is taken for labels and an edge list is refused."""
    rows = _gather(source, name, limits, guess=guess)
    rows, notes = drop_titles(_with_truth_values(rows), name)
    rows = _with_truth_values(trim(rows))
    if guess and ((header is not False and _has_edge_header(rows)) or _has_named_edges(rows)):
        raise LooksLikeEdges(f"{name}, line {rows[0].line}", certain=True)
    short = header is not False and is_short_header(rows[0], rows[1:])
    if short:
        rows[0] = rows[0]._replace(cells=["", *rows[0].cells])
    _check_widths(rows, name)
    # In a typed 3×3 matrix, 1 2 3 is far more likely weights than labels.
    counting = guess and not (rows[0].spaced and len(rows) == len(rows[0].cells) == 3)
    table = [row.cells for row in rows]
    if short:
        header = stub = True
    elif header is None:
        header, stub = find_layout(table, guess_numbers=counting)
    else:
        stub = told_layout(table, header=header).stub

    top = rows[0].cells[stub:] if header else []
    side = [row.cells[0] for row in rows[header:]] if stub else []
    body = [row.cut(stub) for row in rows[header:]]
    if not body:
        raise InputError(
            f"{name}, line {rows[0].line}: found only text ({quote(' '.join(rows[0].cells))}), no 0 or 1"
        )
    if guess and not stub and _has_numbered_edges(body):
        raise LooksLikeEdges(f"{name}, line {body[0].line}", certain=len(body) != body[0].used)
    bits, cell_notes = _bits(_unpack(body, name, limits), name, limits)
    notes += _label_notes(name, rows[0].line, top, side) + cell_notes
    columns = _labels(top) if len(top) == bits.shape[1] else None  # one word above packed rows is a title
    labelled = " and ".join(what for what, labels in (("row", _labels(side)), ("column", columns)) if labels)
    read_as = "{}×{} grid, ".format(*bits.shape) + (
        f"with {labelled} labels" if labelled else "without labels"
    )
    read_as += ", below its size" * any("as its size" in note for note in notes)
    return Matrix(bits, _labels(side), columns, tuple(notes), name, read_as=read_as)


def read_cells(source: Iterable[Row], name: str, limits: Limits) -> Matrix:
    """The matrix in rows that hold nothing but cells."""
    rows = _gather(source, name, limits)
    _check_widths(rows, name)
    rows = _with_truth_values(rows)
    bits, notes = _bits(rows, name, limits)
    return Matrix(bits, notes=tuple(notes), name=name, read_as="{}×{} matrix in brackets".format(*bits.shape))


def _with_truth_values(rows: list[Row]) -> list[Row]:
    """T and F as 1 and 0, if they fill the table. Its first row and first column may still be labels."""
    for top, left in ((0, 0), (0, 1), (1, 0), (1, 1)):
        found = {cell for row in rows[top:] for cell in row.cells[left:]}
        # Beside one column of names, a lone F is likelier a node.
        if found and found <= _TRUTHS.keys() and (len(found) > 1 or not left or rows[-1].used > 2):
            for row in rows[top:]:
                row.cells[left:] = map(_TRUTHS.__getitem__, row.cells[left:])
            break
    return rows


def _has_edge_header(rows: list[Row]) -> bool:
    """Whether the first row names the columns of an edge list, and not those of a labelled grid."""
    numbered = all(whole_number(row.cells[0]) is not None for row in rows[1:] if row.cells)
    return named_ends(rows[0].cells) is not None and (bool(rows[0].cells[0]) or numbered)


def _has_named_edges(rows: list[Row]) -> bool:
    """Whether each row starts with two names."""
    pairs = [row.cells[:2] for row in rows if 2 <= row.used <= 4]
    named = len(pairs) == len(rows) and all(kind(cell) is Kind.WORD for pair in pairs for cell in pair)
    return named and len(rows) > 1


def _has_numbered_edges(rows: list[Row]) -> bool:
    """Whether each row starts with two node numbers, too many of them above 1 for a grid of bits."""
    if len(rows) < 3 or any(row.used not in (2, 3) for row in rows):
        return False
    if len(rows) == rows[0].used and any(
        kind(row.cells[2]) is not Kind.ONE for row in rows[1:] if row.used > 2
    ):
        return False  # a 3×3 matrix of weights
    ends = [cell for row in rows for cell in row.cells[:2]]
    numbered = all(whole_number(cell) is not None for cell in ends)
    return numbered and sum(kind(cell) is Kind.OTHER for cell in ends) >= max(2, len(rows) // 2)


def _gather(source: Iterable[Row], name: str, limits: Limits, *, guess: bool = False) -> list[Row]:
    """All the rows, stopping as soon as there are too many."""
    rows: list[Row] = []
    filled = 0
    for row in source:
        where = f"{name}, line {row.line}"
        filled += row.used > 0
        if row.used > limits.columns + _SLACK:
            raise limits.exceeded(f"{row.used} cells in this row", where)
        if filled > limits.rows + _SLACK:
            error = limits.exceeded(f"more than {limits.rows} rows", where)
            edges = _has_numbered_edges(rows[-limits.rows :]) or _has_named_edges(rows[-limits.rows :])
            if guess and (edges or named_ends(rows[0].cells)):
                raise LooksLikeEdges(name, certain=True)
            raise error
        if row.used or len(rows) - filled <= limits.rows:
            rows.append(row.cut(0, limits.columns + _SLACK))
    if not filled:
        raise InputError(f"{name}: is empty; expected rows of 0 and 1")
    return rows


def _check_widths(rows: list[Row], name: str) -> None:
    widths = Counter(len(row.cells) for row in rows)
    if len(widths) == 1:
        return
    usual = widths.most_common(1)[0][0]
    model = next(row for row in rows if len(row.cells) == usual)
    odd = next(row for row in rows if len(row.cells) != usual)
    for row in rows:
        if mark := next((cell for cell in row.cells if cell in ELLIPSES), None):
            raise bad_cell(mark, f"{name}, line {row.line}")
    count = len(odd.cells)
    raise InputError(
        f"{name}, line {odd.line}: {count} cell{'' if count == 1 else 's'} ({quote(' '.join(odd.cells))}), "
        f"but line {model.line} has {usual}; every row must have the same length"
    )


def _unpack(body: list[Row], name: str, limits: Limits) -> list[Row]:
    """Spread rows such as `1101` into cells."""
    if len(body[0].cells) > 1:
        cells = [cell for row in body for cell in row.cells]
        if len(cells[0]) > 2 and all(_PACKED.fullmatch(cell) for cell in cells) and "1" in "".join(cells):
            raise InputError(
                f"{name}, line {body[0].line}: {quote(cells[0])} looks like a packed row, but the line has "
                "several; put each row on its own line, without gaps"
            )
        return body
    texts = [row.cells[0] for row in body]
    packed = [text for text in texts if _PACKED.fullmatch(text)]
    # Among numbers such as 7 and 25, a 10 is ten. Among rows as long as itself, 1201 is a slip.
    numbers = [text for text in texts if text.strip("01") and kind(text) is not Kind.WORD]
    if not packed or any(len(text) != len(packed[0]) or len(text) < 3 for text in numbers):
        return body
    for row, text in zip(body, texts, strict=True):
        if stray := re.search(r"[^01]", text):
            where = f"{name}, line {row.line}, column {stray.start() + 1}"
            raise InputError(f"{where}: {stray[0]!r} in the packed row {quote(text)} is not 0 or 1")
    limits.check(len(body), max(map(len, texts)), name)
    body = [row._replace(cells=list(text)) for row, text in zip(body, texts, strict=True)]
    _check_widths(body, name)
    return body


def _bits(body: list[Row], name: str, limits: Limits) -> tuple[Bits, list[str]]:
    limits.check(len(body), len(body[0].cells), name)
    kinds = np.array([[kind(cell).value for cell in row.cells] for row in body], dtype=np.uint8)

    def first(found: Bits) -> tuple[str, str]:
        i, j = divmod(int(found.argmax()), found.shape[1])
        return body[i].cells[j], f"line {body[i].line}, column {body[i].skipped + j + 1}"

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
    if all(map(R_INDEX.fullmatch, cells)):  # R prints these where there are no labels
        return None
    return tuple(read_label(cell) for cell in cells)


def _label_notes(name: str, line: int, top: list[str], side: list[str]) -> list[str]:
    """Say so when what was taken for labels might have been meant as cells, a total or a comment."""
    doubtful = [
        place
        for place, cells, other in ((f"line {line}", top, side), ("the first column", side, top))
        if cells and (all(cell.isdigit() for cell in cells) or (len(cells) == 1 and not other))
    ]
    notes = [f"{name}: read {' and '.join(doubtful)} as labels, not cells"] if doubtful else []
    if suspect := next(filter(_SUSPECT_LABEL.fullmatch, side + top), None):
        notes.append(f"{name}: the cells labelled {quote(suspect)} were read as part of the matrix")
    return notes
