"""Whether the first line of an edge list is a header, and what it calls the columns."""

import re

from mechsim.matrices.cells import NUMBERS, Kind, counts_up, kind, named_ends, whole_number
from mechsim.matrices.grammars.columns import ROLES, are_all, numbers_the_rows
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.grammars.table import Table


def header_or_not(table: Table, rows: list[Row]) -> tuple[bool, ...]:
    """Each answer that the first of these rows allows, in order."""
    first, *rest = rows
    below = {cell for row in rest if row.cells != first.cells for cell in row.cells[:3]}
    if named_ends(first.cells):
        return (
            (True, False) if first.spaced and not first.quoted and below & set(first.cells[:2]) else (True,)
        )
    if not rest or commented_header(table, first):
        return (False,)
    if table.has_ruled_header or (named_ends(first.cells, ROLES) and below.isdisjoint(first.cells)):
        return (True,)
    if _is_unlike(first, rest):
        return (True,)
    others = {cell for row in rest for cell in row.cells[:2]}
    return (
        (False, True) if all(kind(x) is Kind.WORD and x not in others for x in first.cells[:2]) else (False,)
    )


def commented_header(table: Table, first: Row) -> list[str]:
    """The headings in the comment above the first row, as SNAP and NumPy write them."""
    above = [text for line, text in table.comments if line < first.line]
    names = re.split(r"[\s,;]+", "".join(above[-1:]).lstrip("#% \t"))
    return names if len(names) == first.used and named_ends(names) else []


def headings(header: Row, rows: list[Row]) -> list[str]:
    """A heading for each column. R's `write.table` and a printed DataFrame give the row numbers none."""
    cells = header.cells[: header.used]
    if not _is_short(header, rows) or len({row.cells[0] for row in rows}) < len(rows):
        return cells
    numbered, ends_in_numbers = _are_numbered(rows), are_all(rows, len(cells), *NUMBERS)
    by_program = header.indented or (header.quoted and (numbered or not ends_in_numbers))
    return ["", *cells] if by_program or (numbered and numbers_the_rows(rows)) else cells


def _is_unlike(first: Row, rest: list[Row]) -> bool:
    """Whether the first row cannot be an edge like the others."""
    if not first.cells[0] and first.used > 2:
        return True
    if counts_up(first.cells) and first.cells[0] == "0" and not first.spaced:  # as pandas numbers columns
        return are_all(rest, 0, Kind.WORD) and are_all(rest, 1, Kind.WORD)
    if not all(
        kind(cell) is Kind.WORD and cell[0] != "{"
        for cell in first.cells[: None if first.spaced else 3]
        if cell
    ):
        return False
    by_r = first.quoted and [cell.lower() for cell in first.cells[:2]] in (["v1", "v2"], ["x1", "x2"])
    numeric = [n < first.used and are_all(rest, n, *NUMBERS) for n in range(3)]
    counting = first.used > 2 and counts_up([row.cells[0] for row in rest])
    above_numbers = (numeric[0] and (numeric[1] or counting)) or numeric[2]
    return by_r or above_numbers or (_is_short(first, rest) and _are_numbered(rest))


def _is_short(header: Row, rows: list[Row]) -> bool:
    longer = all(header.used + 1 in (row.used, len(row.cells)) and row.used > 2 for row in rows)
    return header.used > 1 and longer and len(header.cells) < len(rows[0].cells)


def _are_numbered(rows: list[Row]) -> bool:
    return all(whole_number(row.cells[0]) is not None for row in rows)
