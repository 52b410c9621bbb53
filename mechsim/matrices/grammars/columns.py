"""Which columns of an edge list hold the ends and the weights: the possible layouts, in their order."""

import re
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.cells import (
    BITS,
    EDGE_ENDS,
    NUMBERS,
    Kind,
    column_name,
    counts_up,
    kind,
    named_ends,
    quote,
    whole_number,
)
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.options import Source

ROLES = (("subject", "object"), ("follower", "followed"), ("follower", "followee"), ("caller", "callee"))

_LETTER_ENDS = (("i", "j"), ("u", "v"), ("v1", "v2"), ("x", "y"))  # or they may be nodes
_NUMBERINGS = ("id", "index", "row", "#", "no", "nr", "number", "edge")
_WEIGHTS = ("weight", "value", "val", "data", "w", "v", "x", "weights", "freq", "gewicht", "poids", "peso")
_AMOUNTS = ("count", "cost", "distance", "length", "n")  # weights only as the sole further column
_TIMES = re.compile(r"year|month|day|hour|date|time|^ts?$|^key$|id$")

Ends = tuple[int, int]
_FIRST, _NUMBERED, _RELATION = (0, 1), (1, 2), (0, 2)


class Columns(NamedTuple):
    source: int = 0
    target: int = 1
    weight: int | None = None
    numbers: int | None = None  # of the rows

    @property
    def option(self) -> str:
        return f"--columns {','.join(str(n + 1) for n in self[:3] if n is not None)}"

    def __str__(self) -> str:
        weights = "no weights" if self.weight is None else f"weights in column {self.weight + 1}"
        return f"edges from column {self.source + 1} to column {self.target + 1}, with {weights}"


def layouts(names: list[str], rows: list[Row], source: Source) -> list[Columns]:
    """The layouts that the table allows, in order. `names` are its headings, if it has any."""
    width = max(len(names), *(row.used for row in rows))
    if picked := source.options.picked:
        places = [_place(column, names, width, source.name) for column in picked]
        if len(set(places)) < len(places):
            raise InputError(f"{source.name}: --columns names one column twice")
        return [Columns(*places)]
    keys = [column_name(name) for name in names]
    named = named_ends(names, EDGE_ENDS + _LETTER_ENDS + ROLES)
    found = []
    for ends in [named] if named else _unnamed_ends(keys, rows):
        numbered = min(ends) == 1 and width > 2 and (keys[0] == "" if named else True)
        further = [n for n in range(numbered, width) if n not in ends]
        weights = _named_weights(keys, rows, further) if names else _unnamed_weights(rows, ends, further)
        found += [Columns(*ends, weight, 0 if numbered else None) for weight in weights]
    return found


def are_all(rows: list[Row], n: int, *kinds: Kind) -> bool:
    return all(n < len(row.cells) and kind(row.cells[n]) in kinds for row in rows)


def numbers_the_rows(rows: list[Row]) -> bool:
    """Whether column 1, which has no repeats, numbers the edges beside it and does not hold their sources.

    It holds sources if it and column 2 make one path, or if only those two columns share a node.
    """
    first, second, third = ([row.cells[n] for row in rows] for n in range(3))
    if are_all(rows, 1, Kind.WORD) or are_all(rows, 2, Kind.WORD):
        return are_all(rows, 1, Kind.WORD) and are_all(rows, 2, Kind.WORD)
    if first[1:] == second[:-1] and len(rows) > 1:
        return False
    return not set(second).isdisjoint(third) or set(second).isdisjoint(first)


def _unnamed_ends(keys: list[str], rows: list[Row]) -> list[Ends]:
    """Columns 1 and 2, unless the first numbers the rows or the second names a relation."""
    if any(row.used < 3 or row.cells[2].startswith("{") for row in rows):
        return [_FIRST]
    if keys[:1] in ([""], ["unnamed:0"]):
        return [_NUMBERED]
    first, second, third = ([row.cells[n] for row in rows] for n in range(3))
    starts, middles, lasts = set(first), set(second), set(third)
    is_relation = (
        are_all(rows, 1, Kind.WORD) and len(middles) < len(rows) and middles.isdisjoint(starts | lasts)
    )
    if is_relation and starts & lasts:
        return [_RELATION, _FIRST]
    sorts = {whole_number(cell) is None for cell in middles | lasts}
    could_number = len(starts) == len(rows) and all(map(str.isdigit, starts)) and len(sorts) == 1
    if not could_number or set(keys[2:3]) & {*_WEIGHTS, *_AMOUNTS} or are_all(rows, 2, *BITS):
        return [_FIRST]
    is_counting, is_headed = counts_up(first), bool(keys) and keys[0] in _NUMBERINGS
    if sorts == {True}:
        return [_NUMBERED] if is_counting or is_headed else [_FIRST, _NUMBERED]
    if middles.isdisjoint(lasts) and not (
        is_headed or (is_counting and first[0] == "0" and not rows[0].spaced)
    ):
        return [_FIRST]
    # Few people number their rows by hand, and pandas counts from 0 between separators.
    by_program = keys or rows[0].used > 3 or (first[0] == "0" and not rows[0].spaced)
    is_tree = all(
        row.used == 3 and int(row.cells[0]) < int(row.cells[1]) <= int(first[-1]) + 1 for row in rows
    )
    if (is_headed or (is_counting and by_program and not is_tree)) and numbers_the_rows(rows):
        return [_NUMBERED, _FIRST]
    return [_FIRST, _NUMBERED] if is_counting or keys else [_FIRST]


def _named_weights(keys: list[str], rows: list[Row], further: list[int]) -> list[int | None]:
    """A heading tells the weights. A sole further column of numbers may hold them, unless it holds times."""
    places = {keys[n]: n for n in further if n < len(keys) and keys[n] not in ("type", "directed")}
    known = _WEIGHTS + _AMOUNTS if len(places) == 1 else _WEIGHTS
    if (weight := next((places[key] for key in known if key in places), None)) is not None:
        return [weight]
    if len(places) != 1 or _TIMES.search(keys[n := min(places.values())]) or not are_all(rows, n, *NUMBERS):
        return [None]
    return [None, n] if named_ends(keys, EDGE_ENDS + _LETTER_ENDS) else [n, None]


def _unnamed_weights(rows: list[Row], ends: Ends, further: list[int]) -> list[int | None]:
    """Without a header, the column after the ends holds the weights, unless it holds text alone."""
    n = ends[1] + 1
    cells = {row.cells[n] for row in rows if row.used > n}
    if not cells or ends == _RELATION or all(kind(x) not in NUMBERS and x[:1] != "{" for x in cells):
        return [n] if cells and all(kind(x) is Kind.MISSING for x in cells) else [None]
    return [n, None] if len(further) > 1 and not any(x[:1] == "{" for x in cells) else [n]


def _place(column: str, names: list[str], width: int, name: str) -> int:
    place = whole_number(column)
    if place is not None and 1 <= place <= width:
        return place - 1
    for spelled in (str, column_name):
        if spelled(column) in (known := list(map(spelled, names))):
            return known.index(spelled(column))
    listed = f"its headings are {', '.join(map(quote, names[:12]))}, and " if names else ""
    raise InputError(f"{name}: has no column {quote(column)}; {listed}its columns count from 1 to {width}")
