"""Matrices in brackets, as programming languages write and print them."""

import re

from mechsim.errors import InputError
from mechsim.matrices.cells import bad_cell, quote
from mechsim.matrices.grammars.rows import GROUP, MARK, Line, Row, without_remark
from mechsim.matrices.matrix import Source

_START = re.compile(
    r"""\s*(?:\w[][\w\s.:<>,*]{0,80}?(?:=|<-)\s*(?:new\s+\w+[][\s]*(?=\{))?)?(?P<call>[\w.]+\(\s*)?
    (?=[\[{(]\s*(?:[\[{(\]]|$|['"]?(?:[-+.\d]|(?:true|false|nan|none|null)\b)))""",
    re.VERBOSE | re.IGNORECASE,
)
# A label such as (1) or R's [1,] before a row's cells, or a lattice's edge, which is `(0, 0) (0, 1)`.
_LABEL = re.compile(r"\s*[\[({][^\[({]*[\])}][\s,;]*(?!dtype|shape|device)[\w.]")
_TUPLES = re.compile(rf"{GROUP}(?:\s+|[,;|]){GROUP}(?:[\s,;|]++[^(].*)?\s*")
_R_VECTOR = re.compile(r"^\s*\[\d+\]\s+(?=\w)")
_INNER = r"\[[^][(){}]*+\]|\([^][(){}]*+\)|\{[^][(){}]*+\}"
_ROWS = re.compile(rf"(?:[\s,;]++|{_INNER})*+")
_ENDING = re.compile(r"[\s,;)]*+(?:(?:dtype|shape|device)\s*=.*)?\s*+")
_CLOSERS = {"[": "]", "{": "}", "(": ")"}
_NUMPY_WIDTH = 75  # characters at which NumPy wraps a long vector


def bracketed_rows(lines: list[Line], text: str, source: Source) -> list[Row] | None:
    """The rows of a bracketed matrix that begins on the first of `lines`, or None if there is none."""
    (number, first), head = lines[0] if lines else (0, ""), [line for _, line in lines[:2]]
    if _R_VECTOR.match(first) and first.lstrip().startswith("[1]"):
        return [Row(number, [cell for _, line in lines for cell in _R_VECTOR.sub("", line).split()])]
    is_table = any(map(_LABEL.match, head)) or all(map(_TUPLES.fullmatch, head))
    if is_table or not (start := _START.match(first)):
        return None
    if max(map(text.count, ",\n")) >= 4 * source.limits.rows * source.limits.columns:  # as edges may need
        raise source.limits.exceeded("too many cells", source.name)
    below = text.split("\n")[number:]  # as `lines` lacks the repeats in a long text
    if re.search("[#%/`]", text):
        below = ["" if MARK.match(line) else without_remark(line) for line in below]
    body = "\n".join([first[start.end() :], *below])
    is_nested = not re.match(_INNER, body)
    rows = _ROWS.match(body, is_nested)
    end = rows.end() if rows else 0
    where, rest = source.at(number + body.count("\n", 0, end)), body[end:]
    if is_nested and not rest.startswith(_CLOSERS[body[0]]):
        raise _fault(rest, where, source.at(number))
    if not _ENDING.fullmatch(rest := rest[is_nested:]):
        where = source.at(number + body.count("\n", 0, len(body) - len(rest.lstrip())))
        raise InputError(f"{where}: unexpected {quote(rest.split()[0])} after the closing bracket")
    found, position = list[Row](), 0
    for group in re.compile(_INNER).finditer(body, is_nested, end):
        number, position = number + body.count("\n", position, group.start()), group.start()
        inside = " ".join(group[0][1:-1].split()) if is_nested or "array" in (start["call"] or "") else None
        found += _rows(group[0][1:-1] if inside is None else inside, number, len(first) - start.end(), source)
    return found


def _fault(rest: str, where: str, start: str) -> InputError:
    """Why the outer bracket does not close before `rest`."""
    if not re.search(r"[\])}]", rest):
        return InputError(f"{start}: this bracket never closes; is the file cut off?")
    if rest[0] in "[({])}":
        return InputError(f"{where}: the brackets do not match, or nest three deep")
    if (cell := re.split(r"[][(){}\s,;]", rest)[0]) == "...":
        return bad_cell(cell, where)
    return InputError(f"{where}: {quote(cell)} stands outside the brackets of any row")


def _rows(inside: str, number: int, width: int, source: Source) -> list[Row]:
    """A semicolon ends a row. So does a line, unless it ends in MATLAB's `...` or NumPy wrapped it."""
    if re.search(r",\s*,", inside):
        raise source.error("no value between two commas", number)
    rows = [
        Row(line, [cell.strip("'\"") or cell for cell in cells])
        for line, text in enumerate(re.sub(r"\.\.\.[ \t]*\n", " ", inside).split("\n"), number)
        for part in text.split(";")
        if (cells := part.replace(",", " ").split())
    ] or [Row(number, [])]
    *full, last = (len(row.cells) for row in rows)
    is_even = len(set(full)) == 1 and last <= full[0] > 1 and ";" not in inside
    if is_even and width + width // full[0] >= _NUMPY_WIDTH >= width:
        return [Row(number, [cell for row in rows for cell in row.cells])]
    return rows
