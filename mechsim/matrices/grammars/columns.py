"""Whether an edge list has a header, and which columns hold what: the answers that it allows, in order."""

import re
from typing import Any, NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.cells import BITS, Kind, are_numbers, are_whole, are_words, counts_up, kind, quote
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.matrix import Source
from mechsim.matrices.names import EDGE_ENDS, column_name, named_ends

_ROLES = "subject/object follower/followed follower/followee caller/callee"
_LETTERS = "i/j u/v v1/v2 x/y"  # or they may be nodes
_NUMBERINGS = ("id", "index", "row", "#", "no", "nr", "number", "edge")
_WEIGHTS = ("weight", "value", "val", "data", "w", "v", "x", "weights", "freq", "gewicht", "poids", "peso")
_AMOUNTS = ("count", "cost", "distance", "length", "n")  # weights only as the sole further column
_TIMES = re.compile(r"year|month|day|hour|date|time|^ts?$|^key$|id$")
_FIRST, _NUMBERED, _RELATION = (0, 1), (1, 2), (0, 2)  # where the ends may be


class Columns(NamedTuple):
    source: int = 0
    target: int = 1
    weight: int | None = None
    numbers: int | None = None  # of the rows

    @property
    def options(self) -> dict[str, Any]:
        return {"columns": [n + 1 for n in self[:3] if n is not None]}

    def __str__(self) -> str:
        weights = "" if self.weight is None else f", with weights in column {self.weight + 1}"
        return f"edges from column {self.source + 1} to column {self.target + 1}{weights}"


def column(rows: list[Row], n: int) -> list[str]:
    return [row.cells[n] if n < len(row.cells) else "" for row in rows]


def header_or_not(first: Row, rest: list[Row]) -> tuple[bool, ...]:
    columns = [column([row for row in rest if row.cells != first.cells], n) for n in range(3)]
    is_own = set(first.cells[:2]).isdisjoint(columns[0] + columns[1])
    if named_ends(first.cells):
        return (True, False) if first.spaced and not first.quoted and not is_own else (True,)
    if not rest:
        return (False,)
    by_pandas = first.cells[0] == "0" and counts_up(first.cells) and are_words(columns[0] + columns[1])
    if (by_pandas and not first.spaced) or (not first.cells[0] and first.used > 2):
        return (True,)
    heads = first.cells[: None if first.spaced else 3]
    if not all(kind(cell) is Kind.WORD and cell[0] != "{" for cell in heads if cell):
        return (False, True) if is_own and are_words(first.cells[:2]) else (False,)
    numeric = [n < first.used and columns[n] and are_numbers(columns[n]) for n in range(3)]
    above_numbers = numeric[2] or (numeric[0] and (numeric[1] or (first.used > 2 and are_words(columns[1]))))
    by_r = first.quoted and named_ends(first.cells[:2], "v1/v2 x1/x2")
    is_short = _is_short(first, rest) and are_whole(columns[0])
    if above_numbers or by_r or is_short or (is_own and named_ends(first.cells, _ROLES)):
        return (True,)
    return (False, True) if is_own else (False,)


def headings(header: Row, rows: list[Row]) -> list[str]:
    """A heading for each column. R's `write.table` and a printed DataFrame give the row numbers none."""
    cells, first = header.cells[: header.used], column(rows, 0)
    if not _is_short(header, rows) or len(set(first)) < len(rows):
        return cells
    by_r = header.quoted and (are_whole(first) or not are_numbers(column(rows, len(cells))))
    return ["", *cells] if header.indented or by_r or (are_whole(first) and _could_number(rows)) else cells


def layouts(names: list[str], rows: list[Row], source: Source) -> list[Columns]:
    """`names` are the headings, if there are any."""
    width = max(len(names), *(row.used for row in rows))
    if picked := source.options.picked:
        places = [_place(heading, names, width, source.name) for heading in picked]
        if len(set(places)) < len(places):
            raise source.error("--columns names one column twice")
        return [Columns(*places)]
    keys, found = list(map(column_name, names)), list[Columns]()
    named = named_ends(names, f"{EDGE_ENDS} {_LETTERS} {_ROLES}")
    for ends in [named] if named else _unnamed_ends(keys, rows):
        numbered = min(ends) == 1 and width > 2 and not (named and keys[0])
        further = [n for n in range(numbered, width) if n not in ends]
        weights = _named_weights(keys, rows, further) if names else _unnamed_weights(rows, ends, further)
        found += [Columns(*ends, weight, 0 if numbered else None) for weight in weights]
    return found


def _is_short(header: Row, rows: list[Row]) -> bool:
    longer = all(header.used + 1 in (row.used, len(row.cells)) and row.used > 2 for row in rows)
    return header.used > 1 and longer and len(header.cells) < len(rows[0].cells)


def _could_number(rows: list[Row]) -> bool:
    """Whether columns 2 and 3 are two names, or share a node while columns 1 and 2 make no path."""
    first, second, third = (column(rows, n) for n in range(3))
    if are_words(second) or are_words(third):
        return are_words(second) and are_words(third)
    is_path = len(rows) > 1 and first[1:] == second[:-1]
    return not is_path and (not set(second).isdisjoint(third) or set(second).isdisjoint(first))


def _unnamed_ends(keys: list[str], rows: list[Row]) -> list[tuple[int, int]]:
    """Columns 1 and 2, unless the first tells the rows apart or the second names a relation."""
    first, second, third = (column(rows, n) for n in range(3))
    if not all(third) or any(cell[0] == "{" for cell in third):
        return [_FIRST]
    if keys[:1] in ([""], ["unnamed:0"]):
        return [_NUMBERED]
    starts, middles, lasts = set(first), set(second), set(third)
    if are_words(second) and len(middles) < len(rows) and starts & lasts and not middles & (starts | lasts):
        return [_RELATION, _FIRST]
    if len(starts) < len(rows) or set(keys[2:3]) & {*_WEIGHTS, *_AMOUNTS} or set(map(kind, third)) <= {*BITS}:
        return [_FIRST]
    is_headed, is_shared = bool(set(keys[:1]) & {*_NUMBERINGS}), bool(middles & lasts)
    if are_words(second + third):
        is_apart = is_shared and not starts & (middles | lasts) and not rows[0].spaced
        return [_NUMBERED] if counts_up(first) or is_headed else [_NUMBERED, _FIRST] if is_apart else [_FIRST]
    by_pandas = first[:2] == ["0", "1"] and counts_up(first) and not rows[0].spaced
    if not are_whole(first + second + third) or not (is_shared or is_headed or by_pandas):
        return [_FIRST]
    # Few people number their rows by hand, and many list a tree with each node's parent after it.
    by_program = by_pandas or (counts_up(first) and (keys or rows[0].used > 3))
    is_tree = all(x.used == 3 and int(x.cells[0]) < int(x.cells[1]) <= int(first[-1]) + 1 for x in rows)
    if (is_headed or (by_program and not is_tree)) and _could_number(rows):
        return [_NUMBERED, _FIRST]
    return [_FIRST, _NUMBERED] if counts_up(first) or not starts & middles else [_FIRST]


def _named_weights(keys: list[str], rows: list[Row], further: list[int]) -> list[int | None]:
    """A heading tells the weights. A sole further column of numbers may hold them, unless it holds times."""
    places = {keys[n]: n for n in further if n < len(keys) and keys[n] not in ("type", "directed")}
    known = _WEIGHTS + _AMOUNTS if len(places) == 1 else _WEIGHTS
    if (weight := next((places[key] for key in known if key in places), None)) is not None:
        return [weight]
    if len(places) != 1 or _TIMES.search(keys[n := min(places.values())]) or not are_numbers(column(rows, n)):
        return [None]
    return [None, n] if named_ends(keys, f"{EDGE_ENDS} {_LETTERS}") else [n, None]


def _unnamed_weights(rows: list[Row], ends: tuple[int, int], further: list[int]) -> list[int | None]:
    """Without a header, the column after the ends holds the weights, unless it holds text alone."""
    cells = set(column(rows, n := ends[1] + 1)) - {""}
    are_attributes = any(cell[0] == "{" for cell in cells)
    if not cells or ends == _RELATION or (are_words(cells) and not are_attributes):
        return [None]
    return [n, None] if len(further) > 1 and not are_attributes else [n]


def _place(heading: str, names: list[str], width: int, name: str) -> int:
    if are_whole([heading]) and 1 <= int(heading) <= width:
        return int(heading) - 1
    for spelled in (str, column_name):
        if spelled(heading) in (known := list(map(spelled, names))):
            return known.index(spelled(heading))
    listed = f"its headings are {', '.join(map(quote, names[:12]))}, and " if names else ""
    raise InputError(f"{name}: has no column {quote(heading)}; {listed}its columns count from 1 to {width}")
