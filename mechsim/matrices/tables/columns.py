"""Which line of an edge list is its header, and which columns hold the ends and the weights."""

import re
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.tables.cells import (
    BITS,
    EDGE_ENDS,
    NUMBERS,
    Kind,
    bad_cell,
    column_name,
    kind,
    quote,
    whole_number,
)
from mechsim.matrices.tables.labels import counts_up
from mechsim.matrices.tables.options import Account, Doubt, ReadOptions
from mechsim.matrices.tables.rows import Row

_LETTER_ENDS = (("i", "j"), ("u", "v"), ("v1", "v2"), ("x", "y"))  # or they may be nodes
_ROLES = (("subject", "object"), ("follower", "followed"), ("follower", "followee"), ("caller", "callee"))
_NUMBERINGS = ("id", "index", "row", "#")
_USUAL, _CLEARLY = 0.15, 0.5  # the lead in plausibility that overrules the usual order, or a likely one
_WEIGHTS = ("weight", "value", "val", "data", "w", "v", "x", "weights", "freq", "gewicht", "poids", "peso")
_AMOUNTS = ("count", "cost", "distance", "length", "n")  # weights only as the sole further column
_TIMES = re.compile(r"year|month|day|hour|date|time|^ts?$|^key$|id$")
_NETWORKX_WEIGHT = re.compile(r"""['"]weight['"]:\s*(?:[\w.]+\()?['"]?([^,})'"\s]+)""")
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


def plausibility(rows: list[Row], source: int, target: int) -> float:
    """Of two columns as the ends of the edges, from -1 to 1.

    Ends share values, and a weight or a row number does not. Nor is one of them names and the other numbers.
    """
    starts, ends = ([row.cells[n] for row in rows if row.used > n] for n in (source, target))
    if len({frozenset(whole_number(cell) is None for cell in cells) for cells in (starts, ends)}) > 1:
        return len(set(starts) & set(ends)) / len(rows) - 1
    is_walk = len(rows) > 1 and starts[1:] == ends[:-1]
    return 1.0 if is_walk else len(set(starts) & set(ends)) / max(len(set(starts)), len(set(ends)))


def is_header(rows: list[Row], reading: ReadOptions, name: str) -> bool:
    """Whether the first row names the columns."""
    if reading.header is not None:
        return reading.header
    first, rest = rows[0], rows[1:]
    if any(whole_number(column) is None for column in reading.picked):
        return True
    below = {cell for row in rest if row.cells != first.cells for cell in row.cells[:3]}
    if named_ends(first.cells):
        if first.spaced and not first.quoted and below & set(first.cells[:2]):
            ways = {"--header": "if it is a header", "--no-header": "if it is an edge"}
            raise Doubt(f"{name}, line {first.line}: may be a header, but a node below has its name", ways)
        return True
    if rest and named_ends(first.cells, _ROLES) and below.isdisjoint(first.cells):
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


def headings(header: Row, rows: list[Row]) -> list[str]:
    """A heading for each column. R's `write.table` and a printed DataFrame give the row numbers none."""
    cells = header.cells[: header.used]
    if not _is_short(header, rows) or len({row.cells[0] for row in rows}) < len(rows):
        return cells
    numbered = all(whole_number(row.cells[0]) is not None for row in rows)
    last_is_number = _all(rows, len(cells), *NUMBERS)
    if header.indented or (header.quoted and (numbered or not last_is_number)):
        return ["", *cells]
    return (
        ["", *cells] if numbered and plausibility(rows, 1, 2) > plausibility(rows, 0, 1) + _USUAL else cells
    )


def find_columns(names: list[str], rows: list[Row], reading: ReadOptions, account: Account) -> Columns:
    """What each column holds. `names` are the headings, if there are any."""
    name = account.name
    keys = [column_name(cell) for cell in names]
    direction = next((keys.index(key) for key in _TYPES if key in keys), None)
    width = max(row.used for row in rows)
    if reading.picked:
        source, target, *weights = (_place(x, names, max(width, len(names)), name) for x in reading.picked)
        if len({source, target, *weights}) < len(reading.picked):
            raise InputError(f"{name}: --columns names one column twice")
        return Columns(source, target, weights[0] if weights else None, direction)
    if names:
        _check_overflow(names, rows, name)
    ends = named_ends(names, EDGE_ENDS + _LETTER_ENDS + _ROLES) or _likeliest_ends(keys, rows, account)
    first = int(min(ends) == 1 and width > 2 and (keys[:1] == [""] or not named_ends(names)))
    further = [n for n in range(first, max(width, len(names))) if n not in (*ends, direction)]
    if names:
        weight = _named_weight(names, rows, further, ends, account)
    else:
        weight = _unnamed_weight(rows, ends, account) if further and ends != (0, 2) else None
    return Columns(*ends, weight, direction, 0 if first else None)


def edge(row: Row, columns: Columns, name: str) -> Row:
    """The row with only its two ends as cells, and with its weight."""
    ends = [row.cells[n] for n in columns[:2] if n < len(row.cells) and row.cells[n]]
    if len(ends) < 2:
        raise InputError(_no_edge(row, name))
    if Kind.MISSING in (kinds := list(map(kind, ends))) and any(x in NUMBERS for x in kinds):
        raise bad_cell(ends[kinds.index(Kind.MISSING)], f"{name}, line {row.line}", "name both ends")
    weight, *rest = (row.cells[columns.weight :] if columns.weight is not None else []) or [""]
    if weight[:1] == "{":  # NetworkX appends a dict of attributes
        weight = "".join(_NETWORKX_WEIGHT.findall(" ".join([weight, *rest]))[:1])
    return row._replace(cells=ends, weight=weight or "1")


def _no_edge(row: Row, name: str) -> str:
    found = quote(" ".join(row.cells))
    return f"{name}, line {row.line}: expected a source, a target and perhaps a weight, but found {found}"


def are_lists(rows: list[Row]) -> bool:
    """Whether rows of several lengths plainly hold a node each, and then its neighbours."""
    heads, widths = [row.cells[0] for row in rows], {row.used for row in rows}
    if len(set(heads)) < len(heads) or len(widths) == 1 or max(widths) < 3:
        return False
    known = {cell for row in rows for cell in row.cells if cell} <= set(heads)
    numbered = all(whole_number(cell) is not None for row in rows for cell in row.cells[: row.used])
    if numbered:  # with two or three in a row, the third may be a weight
        return widths != {2, 3} and (known or counts_up(heads))
    return known or (1 in widths and not _all([row for row in rows if row.used > 2], 2, *NUMBERS))


def _likeliest_ends(keys: list[str], rows: list[Row], account: Account) -> tuple[int, int]:
    """Columns 1 and 2, unless the first numbers the rows or the second names a relation."""
    if any(row.used < 3 or row.cells[2].startswith("{") for row in rows):
        return 0, 1
    if keys and keys[0] in ("", "unnamed:0"):
        return 1, 2
    usual, shifted = plausibility(rows, 0, 1), plausibility(rows, 1, 2)
    weighted = set(keys[2:3]) & {*_WEIGHTS, *_AMOUNTS}
    repeats_words = _all(rows, 1, Kind.WORD) and len({row.cells[1] for row in rows}) < len(rows)
    if repeats_words and plausibility(rows, 0, 2) > 0 >= max(usual, shifted):
        account.doubt("read column 2 as a relation", {"--columns 1,2": "if it holds targets"})
        return 0, 2
    if not _counting(rows) or weighted or shifted < 0 or _all(rows, 2, *BITS):
        return 0, 1
    sources, numbers = {"--columns 1,2,3": "if it holds sources"}, {"--columns 2,3": "if it numbers the rows"}
    if keys and keys[0] in _NUMBERINGS and shifted + _CLEARLY > usual:
        return 1, 2
    as_pandas = not keys and not rows[0].spaced and rows[0].cells[0] == "0"
    # In a path, a cycle or a tree, each node is a source once and the weights are not 0.
    closed = len({row.cells[1] for row in rows} - {row.cells[0] for row in rows}) < 2 and usual > 0
    closed = closed and all(row.used == 3 and kind(row.cells[2]) is not Kind.ZERO for row in rows)
    by_hand = not keys and not as_pandas and usual >= 0 and all(row.used == 3 for row in rows)
    if shifted > usual + (_CLEARLY if closed else _USUAL) and not by_hand:  # few number their rows by hand
        if usual >= 0:
            account.doubt("read column 1 as row numbers", sources)
        return 1, 2
    if as_pandas and shifted > (usual + _USUAL if closed else 0):
        raise Doubt(f"{account.name}, line {rows[0].line}: column 1 counts up from 0", numbers | sources)
    if shifted > 0 or as_pandas:
        account.doubt("read column 1 as sources", numbers)
    return 0, 1


def _flag(*places: int) -> str:
    return f"--columns {','.join(str(n + 1) for n in places)}"


def _check_overflow(names: list[str], rows: list[Row], name: str) -> None:
    """Words beyond the last heading may be the rest of a name that holds the separator."""
    longer = [row for row in rows if row.used > len(names) and not row.cells[len(names)].startswith("{")]
    if longer and (rows[0].spaced or len(longer) < len(rows)):
        for row in longer:
            words = [kind(cell) is Kind.WORD for cell in row.cells]
            if any(words[len(names) :]) or (any(words[2:]) and len(longer) < len(rows)):
                raise InputError(
                    f"{name}, line {row.line}: {quote(' '.join(row.cells))} has more cells than the header; "
                    "put double quotes around a name that holds the separator"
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


def _named_weight(
    names: list[str], rows: list[Row], further: list[int], ends: tuple[int, int], account: Account
) -> int | None:
    keys = {column_name(names[n]): n for n in further if n < len(names)}
    known = _WEIGHTS + _AMOUNTS if len(further) == 1 else _WEIGHTS
    if (weight := next((keys[key] for key in known if key in keys), None)) is not None:
        return weight
    if len(keys) != 1 or _TIMES.search(next(iter(keys))) or not _all(rows, n := further[0], *NUMBERS):
        return None
    taken = not named_ends(names, EDGE_ENDS + _LETTER_ENDS)
    return n if _doubt_zero(rows, (*ends, n), account, taken=taken) and taken else None


def _doubt_zero(rows: list[Row], places: tuple[int, int, int], account: Account, *, taken: bool) -> bool:
    """Whether a column that may be weights holds a 0. Without one, weights would change nothing."""
    if zero := next((row for row in rows if _all([row], places[2], Kind.ZERO)), None):
        said = f"the 0 in column {places[2] + 1} of line {zero.line} was"
        if taken:
            account.doubt(f"{said} taken for no edge", {_flag(*places[:2]): "if every line is an edge"})
        else:
            account.doubt(f"{said} ignored", {_flag(*places): "if it means no edge"})
    return bool(zero)


def _unnamed_weight(rows: list[Row], ends: tuple[int, int], account: Account) -> int | None:
    """Without a header, a third cell may be a weight, a neighbour, a remark or the rest of a name."""
    n = ends[1] + 1
    longer = [row for row in rows if row.used > n and row.cells[n - 2 :] != [row.cells[0], row.cells[0], "0"]]
    if all(row.cells[n].startswith("{") for row in longer):
        return n
    nodes = {cell for row in rows for cell in row.cells[n - 2 : n]}
    extras = {cell for row in longer for cell in row.cells[n:] if cell}
    words = {cell for cell in extras if kind(cell) is Kind.WORD}
    ragged, wide = len({row.used for row in rows}) > 1, any(row.used > n + 1 for row in rows)
    one_line_each = n == 2 and len({row.cells[0] for row in rows}) == len(rows)
    lists = {"--input-format adjacency": "if this is an adjacency list"} if one_line_each else {}
    texts = [row for row in longer if kind(row.cells[n]) is Kind.WORD]
    neighbours = (one_line_each and extras <= nodes and (ragged or wide)) or words & nodes
    if neighbours or (texts and (rows[0].spaced or ragged)):
        ways = lists | ({} if words else {_flag(*ends, n): f"if column {n + 1} holds weights"})
        ways |= {_flag(*ends): "to ignore the rest"} if not words or plausibility(rows, *ends) > 0 else {}
        blanks = " (a name with a blank in it needs double quotes)" if texts and rows[0].spaced else ""
        raise Doubt(_no_edge((texts or longer)[0], account.name) + blanks, ways)
    if texts and not any(kind(row.cells[n]) in NUMBERS for row in longer):
        return None
    if one_line_each and ragged and all(whole_number(cell) is not None for cell in nodes | extras):
        account.doubt("read column 3 as weights", lists)
    elif wide:
        _doubt_zero(rows, (*ends, n), account, taken=True)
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
