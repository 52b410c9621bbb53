"""Matrices in brackets, as programming languages write and print them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from mechsim.errors import InputError
from mechsim.matrices.cells import bad_cell, quote
from mechsim.matrices.grammars.lines import plain_lines
from mechsim.matrices.grammars.rows import GROUP, Line, Row
from mechsim.matrices.matrix import Limits
from mechsim.matrices.options import Source

_START = re.compile(
    r"""\s*(?:\w[][\w\s.:<>,*]{0,80}?(?:=|<-)\s*(?:new\s+\w+[][\s]*(?=\{))?)?(?P<call>[\w.]+\(\s*)?
    (?=[\[{(]\s*(?:[\[{(\]]|$|['"]?(?:[-+.\d]|(?:true|false|nan|none|null)\b)))""",
    re.VERBOSE | re.IGNORECASE,
)
_BRACKETED_LABEL = re.compile(r"\s*[\[({][^\[({]*[\])}][\s,;]*\w")  # such as (1) before a row's cells
# NetworkX writes the edges of a lattice as `(0, 0) (0, 1)`.
_TUPLES = re.compile(rf"{GROUP}(?:\s+|[,;|]){GROUP}(?:[\s,;|]++[^(].*)?\s*")
_R_MATRIX = re.compile(r"\s*\[\d+,\]\s+[^\s\[]")
_R_VECTOR = re.compile(r"\s*\[\d+\]\s+(?=\w)")
_TOKEN = re.compile(r"[\[\]{}();,]|[^\s\[\]{}();,]+")
_ENDING = re.compile(r"[\s,;)]*((dtype|shape|device)\s*=.*)?")
_CLOSERS = {"[": "]", "{": "}", "(": ")"}
_MOST_CELLS = 4  # for each cell of the largest matrix, since the rows may be weighted edges
_NUMPY_WIDTH = 75  # characters at which NumPy wraps a long vector


@dataclass
class _Group:
    """An open bracket, and the cells seen directly inside it."""

    line: int
    closer: str
    rows: list[Row] = field(default_factory=list)
    nested: bool = False
    semicolons: bool = False


def bracketed_rows(lines: list[Line], text: str, source: Source) -> list[Row] | None:
    """The rows of a bracketed matrix, or None if the text is not one. `lines` are its first ones."""
    if not lines or _R_MATRIX.match(first := lines[0][1]) or all(_TUPLES.fullmatch(x) for _, x in lines[:2]):
        return None
    if _R_VECTOR.match(first) and first.lstrip().startswith("[1]"):
        words = (_R_VECTOR.sub("", line, count=1).split() for _, line in lines[: source.limits.columns + 1])
        return [Row(lines[0][0], list(chain.from_iterable(words)))]
    if not (start := _START.match(first)) or any(_BRACKETED_LABEL.match(x) for _, x in lines[:2]):
        return None
    inside = chain([(lines[0][0], first[start.end() :])], plain_lines(text, lines[0][0] + 1))
    rows, room = [], _MOST_CELLS * source.limits.rows * source.limits.columns
    for row in _parse(inside, source.name, source.limits, one_row="array" in (start["call"] or "")):
        rows.append(row)
        if (room := room - len(row.cells) - 1) < 0:
            raise source.limits.exceeded("too many cells", source.at(row.line))
    return rows


def _parse(lines: Iterator[Line], name: str, limits: Limits, one_row: bool) -> Iterator[Row]:
    stack: list[_Group] = []
    finished = False  # a nested matrix has closed
    first_length = 0
    for number, line in lines:
        where = f"{name}, line {number}"
        first_length = first_length or len(line)
        previous = ""
        new_row = len(stack) == 1 and not one_row and not _continues(stack[0])
        for match in _TOKEN.finditer(line):
            token = match[0]
            if not stack and (finished or token not in _CLOSERS):
                if token in ",;":
                    continue
                if _ENDING.fullmatch(line, match.start()):
                    break
                raise InputError(f"{where}: unexpected {token[:20]!r} after the closing bracket")
            if token in _CLOSERS:
                if len(stack) == 2:
                    raise InputError(f"{where}: brackets nest three deep; a matrix has two dimensions")
                if stack:
                    stack[0].nested = True
                stack.append(_Group(number, _CLOSERS[token]))
            elif token in _CLOSERS.values():
                group = stack.pop()
                if token != group.closer:
                    raise InputError(f"{where}: expected {group.closer!r} but found {token!r}")
                finished = group.nested
                yield from _close(group, name, first_length)
            elif token == ";":
                new_row = stack[-1].semicolons = True
            elif token != ",":
                rows = stack[-1].rows
                if new_row or not rows:
                    rows.append(Row(number, []))
                new_row = False
                rows[-1].cells.append(token.strip("'\"") or token)
                if len(rows) > limits.rows or len(rows[-1].cells) > limits.columns + 1:
                    raise limits.exceeded(f"at least {len(rows)}×{len(rows[-1].cells)}", where)
            elif previous == ",":
                raise InputError(f"{where}: no value between two commas")
            previous = token
    if stack:
        raise InputError(f"{name}, line {stack[-1].line}: this bracket never closes; is the file cut off?")


def _continues(group: _Group) -> bool:
    """Whether the line before ended in MATLAB's `...`, which is then dropped."""
    if group.rows and group.rows[-1].cells[-1:] == ["..."] and not group.nested:
        group.rows[-1].cells.pop()
        return True
    return False


def _close(group: _Group, name: str, line_length: int) -> list[Row]:
    rows = group.rows
    if group.nested:
        if rows:
            where = f"{name}, line {rows[0].line}"
            if rows[0].cells[0] == "...":
                raise bad_cell("...", where)
            raise InputError(f"{where}: {quote(rows[0].cells[0])} stands outside the brackets of any row")
        return []
    if not rows:
        return [Row(group.line, [])]
    *full, last = (len(row.cells) for row in rows)
    if len(set(full)) == 1 and last <= full[0] and not group.semicolons:
        no_room = line_length + line_length // full[0] >= _NUMPY_WIDTH >= line_length
        if no_room and full[0] > 1:
            return [Row(group.line, [cell for row in rows for cell in row.cells])]
    return rows
