"""Which line of an edge list is its header, and which columns hold the ends and the weights."""

import re
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.tables.cells import (
    BITS,
    CORNERS,
    EDGE_ENDS,
    NUMBERS,
    Kind,
    column_name,
    kind,
    quote,
    whole_number,
)
from mechsim.matrices.tables.labels import counts_up
from mechsim.matrices.tables.options import ReadOptions
from mechsim.matrices.tables.rows import Row

_LETTER_ENDS = (("i", "j"), ("u", "v"), ("v1", "v2"), ("x", "y"))  # or they may be nodes
_WEIGHTS = ("weight", "value", "val", "data", "w", "v", "x", "weights", "freq", "gewicht", "poids", "peso")
_AMOUNTS = ("count", "cost", "distance", "length", "n")  # weights only as the sole further column
_TIMES = re.compile(r"year|month|day|hour|date|time|^ts?$|^key$|id$")
_TYPES = ("type", "typ", "tipo", "directed")


class Columns(NamedTuple):
    source: int = 0
    target: int = 1
    weight: int | None = None
    direction: int | None = None  # Gephi's Type
    numbers: int | None = None  # of the rows


def named_ends(cells: list[str], ends: tuple[tuple[str, str], ...] = EDGE_ENDS) -> tuple[int, int] | None:
    """The places of the source and the target, if these headings name them."""
    names = [column_name(cell) for cell in cells]
    stems = [re.sub(r"(?<=..)(id|name|node|label)$", "", name) for name in names]  # as in sender_id
    found = ((x.index(a), x.index(b)) for x in (names, stems) for a, b in ends if a in x and b in x)
    return next(found, None)


def is_header(rows: list[Row], reading: ReadOptions, name: str) -> bool:
    """Whether the first row names the columns."""
    if reading.header is not None:
        return reading.header
    first, rest = rows[0], rows[1:]
    if any(whole_number(column) is None for column in reading.picked):
        return True
    if named_ends(first.cells):
        below = {cell for row in rest if row.cells != first.cells for cell in row.cells[:2]}
        if first.spaced and not first.quoted and below & set(first.cells[:2]):
            raise InputError(
                f"{name}, line {first.line}: may be a header or an edge, since a node below has the same "
                "name; add --header or --no-header"
            )
        return True
    if not rest:
        return False
    if not first.cells[0] and first.used > 2:
        return True
    if counts_up(first.cells) and first.cells[0] == "0" and not first.spaced:  # as pandas numbers columns
        return all(_all(rest, n, Kind.WORD) for n in (0, 1))
    if not all(kind(cell) is Kind.WORD and cell[0] != "{" for cell in first.cells[:3] if cell):
        return False
    if [cell.lower() for cell in first.cells[:2]] in (["v1", "v2"], ["x1", "x2"]) and first.quoted:
        return True
    if _is_short(first, rest) and all(whole_number(row.cells[0]) is not None for row in rest):
        return True
    numeric = [n < first.used and _all(rest, n, *NUMBERS) for n in range(3)]
    return (numeric[0] and (numeric[1] or (first.used > 2 and _counting(rest)))) or numeric[2]


def headings(header: Row, rows: list[Row], reading: ReadOptions, name: str) -> list[str]:
    """A heading for each column. R's `write.table` and a printed DataFrame give the row numbers none."""
    cells = header.cells[: header.used]
    if not _is_short(header, rows) or len({row.cells[0] for row in rows}) < len(rows):
        return cells
    numbered = all(whole_number(row.cells[0]) is not None for row in rows)
    last_is_number = _all(rows, len(cells), *NUMBERS)
    if header.indented or (header.quoted and (numbered or not last_is_number)):
        return ["", *cells]
    if numbered and not _all(rows, 1, *NUMBERS):
        return ["", *cells]
    if numbered and not reading.picked and _all_whole(rows, 2):
        raise _numbers_or_sources(header, name)
    return cells


def find_columns(
    names: list[str], rows: list[Row], reading: ReadOptions, name: str, *, konect: bool
) -> Columns:
    """What each column holds. `names` are the headings, if there are any."""
    keys = [column_name(cell) for cell in names]
    direction = next((keys.index(key) for key in _TYPES if key in keys), None)
    width = max(row.used for row in rows)
    if reading.picked:
        source, target, *weights = (_place(x, names, max(width, len(names)), name) for x in reading.picked)
        if len({source, target, *weights}) < len(reading.picked):
            raise InputError(f"{name}: --columns names one column twice")
        return Columns(source, target, weights[0] if weights else None, direction)
    if konect:
        return Columns(weight=2 if width > 2 else None)
    if names:
        _check_overflow(names, rows, name)
    ends = named_ends(names) or named_ends(names, _LETTER_ENDS)
    first = int(keys[:1] == [""] and width > 2) if ends else int(_has_row_numbers(keys, rows, width, name))
    source, target = ends or (first, first + 1)
    further = [n for n in range(first, max(width, len(names))) if n not in (source, target, direction)]
    weight = _named_weight(names, rows, further, (source, target), name) if names else None
    if not names and further:
        weight = _unnamed_weight(rows, further, name)
    return Columns(source, target, weight, direction, 0 if first else None)


def _check_overflow(names: list[str], rows: list[Row], name: str) -> None:
    """Words beyond the last heading may be the rest of a name that holds the separator."""
    longer = [row for row in rows if row.used > len(names) and not row.cells[len(names)].startswith("{")]
    if longer and (rows[0].spaced or len(longer) < len(rows)):
        for row in longer:
            words = [kind(cell) is Kind.WORD for cell in row.cells]
            if any(words[len(names) :]) or (any(words[2:]) and len(longer) < len(rows)):
                raise InputError(
                    f"{name}, line {row.line}: {quote(' '.join(row.cells))} has more cells than the header; "
                    "put double quotes around a name that holds the separator, or choose with --columns"
                )


def _place(column: str, names: list[str], width: int, name: str) -> int:
    place = whole_number(column)
    if place is not None and 1 <= place <= width:
        return place - 1
    for spelled in (str, column_name):
        if spelled(column) in (known := list(map(spelled, names))):
            return known.index(spelled(column))
    listed = f"its headings are {', '.join(map(quote, names[:12]))}, and " if names else ""
    raise InputError(f"{name}: has no column {quote(column)}; {listed}its columns count from 1 to {width}")


def _has_row_numbers(keys: list[str], rows: list[Row], width: int, name: str) -> bool:
    if width < 3 or any(row.used < 3 for row in rows):
        return False
    if keys and keys[0] in ("", "unnamed:0"):
        return True
    if not _counting(rows) or (len(keys) > 2 and keys[2] in _WEIGHTS + _AMOUNTS):
        return False
    if (keys and keys[0] in CORNERS) or not any(kind(row.cells[2]) in NUMBERS for row in rows):
        return not rows[0].cells[2].startswith("{")
    if len(rows) < 2 or not _all_whole(rows, 2) or _all(rows, 2, *BITS):
        return False
    first, second, third = ({row.cells[n] for row in rows} for n in range(3))
    as_pandas = not rows[0].spaced and "0" in first
    if as_pandas or width > 3 or (len(third) > 1 and (second & third or not second & first)):
        raise _numbers_or_sources(rows[0], name)
    return False


def _numbers_or_sources(row: Row, name: str) -> InputError:
    return InputError(
        f"{name}, line {row.line}: column 1 may hold row numbers or sources; add --columns 2,3 if it numbers "
        "the rows, or --columns 1,2,3 for a source, a target and a weight"
    )


def _named_weight(
    names: list[str], rows: list[Row], further: list[int], ends: tuple[int, int], name: str
) -> int | None:
    keys = {column_name(names[n]): n for n in further if n < len(names)}
    known = _WEIGHTS + _AMOUNTS if len(further) == 1 else _WEIGHTS
    if (weight := next((keys[key] for key in known if key in keys), None)) is not None:
        return weight
    if len(keys) != 1 or _TIMES.search(next(iter(keys))):
        return None
    (n,) = keys.values()
    if not _all(rows, n, *NUMBERS) or not any(kind(row.cells[n]) is Kind.ZERO for row in rows):
        return None  # as weights, they would change nothing
    familiar, bits = named_ends(names, EDGE_ENDS + _LETTER_ENDS) is not None, _all(rows, n, *BITS)
    if familiar != bits:
        return n if bits else None
    zero = next(row for row in rows if kind(row.cells[n]) is Kind.ZERO)
    raise _weight_or_not(zero, quote(names[n]), (*ends, n), name)


def _weight_or_not(row: Row, column: str, places: tuple[int, ...], name: str) -> InputError:
    source, target, weight = (n + 1 for n in places)
    return InputError(
        f"{name}, line {row.line}: the 0 in column {column} may mean that there is no edge; add --columns "
        f"{source},{target},{weight} if it does, or --columns {source},{target} if every line is an edge"
    )


def _unnamed_weight(rows: list[Row], further: list[int], name: str) -> int | None:
    """Without a header, a third cell may be a weight, a neighbour, a remark or the rest of a name."""
    n = further[0]
    longer = [row for row in rows if row.used > n and row.cells[n - 2 :] != [row.cells[0], row.cells[0], "0"]]
    if all(row.cells[n].startswith("{") for row in longer):
        return n
    nodes = {cell for row in rows for cell in row.cells[n - 2 : n]}
    extras = {cell for row in longer for cell in row.cells[n:] if cell}
    numbered = all(whole_number(cell) is not None for cell in nodes | extras)
    ragged = any(row.used <= n for row in rows) or len({x.used for x in longer}) > 1
    one_line_each = len({row.cells[0] for row in rows}) == len(rows)
    words = {cell for cell in extras if kind(cell) is Kind.WORD}
    texts = [row for row in longer if kind(row.cells[n]) is Kind.WORD]
    if (
        (numbered and one_line_each and (ragged or (len(further) > 1 and extras <= nodes)))
        or words & nodes
        or (texts and (rows[0].spaced or ragged))
    ):
        row = (texts or longer)[0]
        weights = f", --columns {n - 1},{n},{n + 1} if column {n + 1} holds weights" if not words else ""
        blanks = ". A name with a blank in it needs double quotes" if texts and row.spaced else ""
        raise InputError(
            f"{name}, line {row.line}: expected a source, a target and perhaps a weight, but found "
            f"{quote(' '.join(row.cells))}; add --input-format adjacency if this is an adjacency list"
            f"{weights}, or --columns {n - 1},{n} to ignore the rest{blanks}"
        )
    if texts and not any(kind(row.cells[n]) in NUMBERS for row in longer):
        return None
    if len(further) > 1 and (zero := next((x for x in longer if kind(x.cells[n]) is Kind.ZERO), None)):
        raise _weight_or_not(zero, str(n + 1), (n - 2, n - 1, n), name)
    return n


def _is_short(header: Row, rows: list[Row]) -> bool:
    return (
        header.used > 1
        and bool(rows)
        and all(header.used + 1 in (x.used, len(x.cells)) and x.used > 2 for x in rows)
        and len(header.cells) < len(rows[0].cells)
    )


def _counting(rows: list[Row]) -> bool:
    return counts_up([row.cells[0] for row in rows])


def _all(rows: list[Row], n: int, *kinds: Kind) -> bool:
    return all(n < len(row.cells) and kind(row.cells[n]) in kinds for row in rows)


def _all_whole(rows: list[Row], n: int) -> bool:
    return all(whole_number(row.cells[n]) is not None for row in rows)
