"""Deciding whether a table's first row and first column are labels.

Words are labels when they fill the row or column. Numbers need evidence, since dropping a row of cells
would change the answer: an empty or named corner, or counting upwards beside cells that look different.
"""

from collections.abc import Iterable
from string import digits
from typing import NamedTuple

from mechsim.matrices.cells import BITS, NUMBERS, Kind, are_whole, are_words, counts_up, kind
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.names import CORNERS


class Layout(NamedTuple):
    header: bool  # the first row holds column labels
    stub: bool  # the first column holds row labels


def is_short_header(row: Row, below: list[Row]) -> bool:
    """Whether `row` labels all columns but the first, as R's `write.table` and a printed DataFrame do."""
    widths = [(other.used - 1, len(other.cells) - 1) for other in below[:2]]
    if not below or not row.cells or not all(len(row.cells) in width for width in widths):
        return False
    side = [other.cells[0] for other in below]
    if not (are_words(row.cells) or counts_up(row.cells) or (_identifiers(row.cells) and row.cells == side)):
        return False
    if are_words(side):
        return row.indented or not _all_bits(row.cells)
    if _all_bits(side):  # a title or a ragged row would look the same, but for the indent
        return row.indented and counts_up(side) and not below[0].indented
    beside_bits = _all_bits(cell for other in below for cell in other.cells[1:])
    return _identifiers(side) and (beside_bits or counts_up(side) or row.cells == side)


def find_layout(table: list[list[str]], *, guess_numbers: bool) -> Layout:
    """Where the labels are in a rectangular table. Bare counting is labels only if `guess_numbers`."""
    corner, top, side = table[0][0], table[0][1:], [row[0] for row in table[1:]]
    if not side:
        return Layout(are_words(table[0]) and bool(top), bool(top) and kind(corner) is Kind.WORD)
    if not top:
        return Layout(kind(corner) is Kind.WORD, False)
    inner = {cell for row in table[1:] for cell in row[1:]}
    nearly_named = all(cells.count("") <= 1 and are_words(filter(None, cells)) for cells in (top, side))
    if not corner and nearly_named and ("" not in inner or sorted(top) == sorted(side)):
        return Layout(True, True)  # one node may have an empty label
    if not corner and all(top) and _corner_is_empty_for_labels(top, side, inner):
        return Layout(True, True)
    if kind(corner) is Kind.WORD:
        named = corner.lower() in CORNERS
        if _distinct(top) and set(top) == set(side) and (not _all_bits(top) or top == side == ["0", "1"]):
            return Layout(True, True)
        if are_words(top) or (named and _identifiers(top) and (counts_up(top) or not _all_bits(top))):
            if are_words(side) or (named and _distinct(side)):
                return Layout(True, True)
            if corner.rstrip(digits) == top[0].rstrip(digits):  # V1 beside V2 heads cells too
                return Layout(True, False)
            numbered = _identifiers(side) and len(side) > 1 and not _all_bits(side) and _all_bits(inner)
            return Layout(True, guess_numbers and (numbered or _numbers_lines(side, inner, len(top))))
        if counts_up(top) and counts_up(side) and not _all_bits(top + side):
            return Layout(True, True)
    if are_words([corner, *side]):
        return Layout(guess_numbers and _numbers_lines(top, inner, len(side)), True)
    if are_words(table[0]):
        return Layout(True, are_words(side))
    if not guess_numbers:
        return Layout(False, False)
    if kind(corner) in NUMBERS and min(len(top), len(side)) > 2 and counts_up(top) and counts_up(side):
        return Layout(_all_bits(inner), _all_bits(inner))
    header = _numbers_lines(table[0], inner | set(side), len(side))
    return Layout(header, not header and _numbers_lines([corner, *side], inner | set(top), len(top)))


def told_layout(table: list[list[str]], *, header: bool) -> Layout:
    """Where the labels are, once the user has said whether the first row holds some."""
    side = [row[0] for row in table[header:]]
    corner = header and (not table[0][0] or table[0][0].lower() in CORNERS)
    found = header and find_layout(table, guess_numbers=True) == (True, True)
    return Layout(header, len(table[0]) > 1 and (corner or found or are_words(side)))


def _corner_is_empty_for_labels(top: list[str], side: list[str], inner: set[str]) -> bool:
    """Tell an empty corner from an empty first cell that stands for 0."""
    kinds = {kind(cell) for cell in top}
    if are_words(top) or (are_words(side) and (Kind.WORD in kinds or Kind.MISSING not in kinds)):
        return True
    if not (_distinct(top) and _distinct(side)):
        return False
    if _all_bits(top + side):
        return counts_up(top) and counts_up(side) and top[0] == side[0] == "0"
    if set(top) == set(side) or (counts_up(top) and counts_up(side)):
        return True
    plain = all(kind(cell) is not Kind.MISSING for cell in top + side)
    return plain and "" not in inner and (_all_bits(inner) or counts_up(top))


def _numbers_lines(cells: list[str], others: set[str], across: int) -> bool:
    """Whether `cells` merely number the lines that hold `others`, each `across` cells long."""
    if len(cells) < 2 or not counts_up(cells):
        return False
    if all(kind(cell) in BITS and not cell.isdigit() for cell in others):  # 0, 1 beside 1.0 or True
        return True
    return len(cells) > 2 and (_all_bits(others) or len(cells) == across)


def _all_bits(cells: Iterable[str]) -> bool:
    return all(not cell or kind(cell) in BITS for cell in cells)


def _distinct(cells: list[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells)


def _identifiers(cells: list[str]) -> bool:
    return _distinct(cells) and are_whole(cells)
