"""What surrounds a table without being part of it: titles, empty rows and trailing separators."""

from mechsim.matrices.tables.cells import BITS, NUMBERS, Kind, kind, quote
from mechsim.matrices.tables.labels import is_short_header
from mechsim.matrices.tables.rows import Row

MAX_TITLES = 8


def drop_titles(rows: list[Row], name: str) -> tuple[list[Row], list[str]]:
    """The rows below any title lines, and a note for each line skipped."""
    notes: list[str] = []
    while len(notes) < MAX_TITLES:
        filled = [row for row in rows if row.used]
        if len(filled) < 2 or not (_is_title(filled[0], filled[1:]) or _is_size(filled[0], filled[1:])):
            break
        title, what = filled[0], "a title" if _is_title(filled[0], filled[1:]) else "its size"
        notes.append(f"{name}: skipped line {title.line} as {what}: {quote(' '.join(title.cells).strip())}")
        rows = [row for row in rows if row.line >= filled[1].line]
    return rows, notes


def trim(rows: list[Row]) -> list[Row]:
    """The rows without empty lines and empty outer columns, unless emptiness is how the table writes 0."""
    filled = [row for row in rows if row.used]
    left = min(row.margin for row in filled)
    right = max(row.used for row in filled)
    trimmed = [row.cut(left, right) for row in filled]
    if len({len(row.cells) for row in rows}) == 1:
        kinds = {kind(cell) for row in trimmed for cell in row.cells}
        if Kind.BLANK in kinds and not kinds & {Kind.ZERO, Kind.WORD}:
            return rows
    # A header that lacks its corner is one cell short, even when a separator trails it.
    head = trimmed[0]
    if head.used == right - left - 1 and len(filled[0].cells) < len(filled[-1].cells):
        trimmed[0] = head.cut(0, head.used)
    return trimmed


def _is_size(row: Row, below: list[Row]) -> bool:
    """Whether `row` announces the shape, as in `3 4` above three rows of four."""
    packed = below[0].used == 1 and len(below[0].cells[0]) > 1
    height, width = str(len(below)), str(len(below[0].cells[0]) if packed else below[0].used)
    said, cells = row.cells[: row.used], (cell for other in below for cell in other.cells)
    apart = row.used != below[0].used or (len(below) > 1 and not "".join(cells).strip("01"))
    return apart and (said == [height, width] or said == [height] == [width])


def _is_title(row: Row, below: list[Row]) -> bool:
    """Whether `row` is prose. A header is not, and neither is a row of cells with a mistake in it."""
    cells = row.cells[: row.used]
    kinds = [kind(cell) for cell in cells if cell]
    words, bits = kinds.count(Kind.WORD), sum(k in BITS for k in kinds)
    if not words or (bits > 1 and bits >= words):
        return False
    if cells[-1].endswith(("=", ":")) and row.spaced and len(cells) > 1:
        return True
    data = [other for other in below if any(kind(cell) in NUMBERS for cell in other.cells[-2:])] or below
    width = max(other.used for other in data[len(data) // 2 :])
    labelled = kind(below[-1].cells[0]) is Kind.WORD
    if is_short_header(row.cut(0, row.used), below):
        return False
    if len(kinds) == 1 and width > 1 and row.used < width:
        sparse = labelled and below[0].cells[0] and any("" in other.cells[1:width] for other in below)
        return not (sparse and len(row.cells) >= width)  # else it is a labelled row of empty cells
    if not cells[0]:
        return False
    if row.used == width:
        above_header = all(kind(cell) is Kind.WORD for cell in below[0].cells[1:] or below[0].cells)
        prose = words < len(kinds) <= 2 * words and not labelled and Kind.MISSING not in kinds
        return not bits and (row.spaced or width == 1) and (prose or (above_header and len(below) > 1))
    return not (bits and labelled and words == 1) and (row.spaced or any(" " in cell for cell in cells))
