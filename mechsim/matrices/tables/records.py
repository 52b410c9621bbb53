"""Splitting a list of edges into rows. Its cells are names, which may hold comment marks and separators."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.tables.cells import NUMBERS, SPREADSHEET_ERROR, kind, quote
from mechsim.matrices.tables.columns import named_ends
from mechsim.matrices.tables.declarations import Declared, declared_in
from mechsim.matrices.tables.rows import (
    GROUP,
    SAMPLE,
    Line,
    Row,
    delimited,
    find_separator,
    numbered_lines,
    short_lines,
    spaced,
    with_separator,
)

MAX_LINES = 300_000  # different ones; 512 nodes have 262,144 pairs

_CHUNK = 2**21  # characters
_MARK = re.compile(r'\s*(?:#|%|//|```|"# [^"]*"[,;\t]+$)')
_TUPLE = re.compile(rf'"[^"]*"|(?<![^,;\t|])({GROUP}|\{{[^"{{]*+(?<=\}})$)(?![^,;\t|])')
_REMARK = re.compile(r"(?<=\d)(?<![^\d.\s,;]\d)\s{1,40}(?:(?:#|%|//)\s[^\"]*|#[a-z ]+)$")
_SPECIAL = re.compile(r'["({#%]|//')
_DECIMAL_WEIGHT = re.compile(r"\s*[^\s,]+ +[^\s,]+ +[+-]?\d+(,\d+)?\s*")


class Records(NamedTuple):
    rows: list[Row]
    declared: Declared = Declared()
    comments: Sequence[Line] = ()
    repeats: int = 0  # lines left out of a long file for being the same as an earlier one
    notes: tuple[str, ...] = ()
    text: str = ""  # that they were split from, unless the file shows its cells to be names


def split_comments(text: str, name: str) -> tuple[list[Line], list[Line]]:
    """The lines that are not blank: those that begin with no comment mark, and those that do."""
    plain: list[Line] = []
    marked: list[Line] = []
    for number, line in short_lines(numbered_lines(text), name):
        if not line.isspace():
            is_marked = _MARK.match(line) and not SPREADSHEET_ERROR.match(line.lstrip())
            (marked if is_marked else plain).append((number, line))
    return plain, marked


def split_records(text: str, name: str) -> Records:
    """The rows of an edge list, and its comments."""
    shortened, repeats = _without_repeats(text, name)
    plain, marked = split_comments(shortened, name)
    if declared_in([line for _, line in marked[:2]]).adjacency:  # NetworkX writes three comments, no more
        plain, marked = sorted(plain + marked[3:]), marked[:3]
    lines, separator = with_separator(iter(plain or marked[-1:]), _separator)
    rows = _split(list(lines), separator, name) if plain else []
    named, notes = _named_by_marks(marked, rows, separator, name) if marked else ([], [])
    taken = {row.line for row in named}
    comments = [(number, line.strip()) for number, line in marked if number not in taken]
    rows = sorted(rows + named) if named else rows
    declared = declared_in([line for number, line in comments if not rows or number < rows[0].line])
    return Records(rows, declared, comments, repeats, tuple(notes[:3]), text)


def _without_repeats(text: str, name: str) -> tuple[str, int]:
    """A long text with its repeated lines emptied, so that the others keep their numbers."""
    if text.count("\n") <= MAX_LINES:
        return text, 0
    *head, rest = text.split("\n", SAMPLE)  # a line of counts may look the same as an edge
    parts, seen, repeats, start = ["\n".join(head)], {""}, 0, 0
    while start < len(rest):
        end = rest.find("\n", start + _CHUNK)
        end = len(rest) if end < 0 else end
        lines, start = rest[start:end].split("\n"), end + 1
        new = set() if seen.issuperset(lines) else set(lines) - seen
        seen |= new
        if len(seen) > MAX_LINES or any(line.count('"') % 2 for line in new):
            raise InputError(
                f"{name}: is too large (more than {MAX_LINES:,} lines); keep one line for each edge"
            )
        repeats += len(lines) - lines.count("") - len(new)
        first = {line: line for line in new}
        parts.append("\n".join([first.pop(line, "") for line in lines]) if new else "\n" * (len(lines) - 1))
    return "\n".join(parts), repeats


def _separator(sample: list[str]) -> str:
    """The character between cells, or "" for blanks. One that every line has beats one inside a name."""
    if all(map(_DECIMAL_WEIGHT.fullmatch, sample)):
        return ""
    bare = [re.sub(rf'"[^"]*"|{GROUP}|\{{.*', "x", line) for line in sample]
    found = find_separator(bare)
    if not found or all(found in line for line in bare):
        return found
    having = [found in line for line in bare]
    titles = having.index(True) if True in having else len(having)
    words = [set(line.split()) for line in sample]
    shared = set().union(*words[:titles]) & set().union(*words[titles:])  # a title would name no node
    blanks = all(len(line.split()) > 1 for line in bare) and (shared or not all(having[titles:]))
    return next((other for other in "\t;,|" if all(other in line for line in bare)), "" if blanks else found)


def _split(lines: list[Line], separator: str, name: str) -> list[Row]:
    if not separator:
        return [
            row for number, line in lines if any((row := _without_remark(spaced(number, line), line)).cells)
        ]
    if not any(_SPECIAL.search(line) for _, line in lines):
        rows: Iterable[Row] = (Row(n, list(map(str.strip, line.split(separator)))) for n, line in lines)
    else:
        rows = delimited(((n, _guarded(line, separator)) for n, line in lines), separator, name)
    return [row for row in rows if any(row.cells)]


def _guarded(line: str, separator: str) -> str:
    """A line without its remark, and with quotes around cells such as (0, 1)."""
    if ("#" in line or "%" in line or "//" in line) and (remark := _REMARK.search(line)):
        before, found, last = line[: remark.start()].rpartition(separator)
        line = before + found + last if found and kind(last.strip()) in NUMBERS else line
    if "(" in line or "{" in line:
        return _TUPLE.sub(
            lambda match: f'"{match[1]}"' if match[1] and '"' not in match[1] else match[0], line
        )
    return line


def _without_remark(row: Row, line: str) -> Row:
    for n, cell in enumerate(row.cells[2:], 2):
        if cell in ("#", "%", "//") or (cell[:1] == "#" and kind(row.cells[n - 1]) in NUMBERS):
            return row if f'"{cell}' in line else row.cut(0, n)
    return row


def _named_by_marks(
    marked: list[Line], rows: list[Row], separator: str, name: str
) -> tuple[list[Row], list[str]]:
    """The marked lines that are edges, as other names begin with a mark; and notes on some that are not."""
    shaped, widths = [], {len(row.cells) for row in rows}
    for line in marked:
        with suppress(InputError):  # a comment may use quotes as it likes
            shaped += [row for row in _split([line], separator, name) if row.used > 1]
    known = {cell for row in rows for cell in row.cells if cell.strip("#%/")}
    shaped = [row for row in shaped if not widths or len(row.cells) in widths or row.cells[0] in known]
    known |= {row.cells[1] for row in shaped if _MARK.match(row.cells[1]) and row.cells[1].strip("#%/")}
    marks_begin_names = any(map(_MARK.match, known)) or (separator and all(named_ends(x.cells) for x in rows))
    named, notes = [], []
    for row in shaped:
        bare = [row.cells[0].lstrip("#%/"), *row.cells[1:]]
        is_name = bare[0][:1].isalnum() and not named_ends(bare)
        if row.cells[0] in known or (is_name and marks_begin_names):
            named.append(row)
        elif is_name and (separator or not known.isdisjoint(bare[:2]) or kind(bare[-1]) in NUMBERS):
            notes.append(
                f"{name}, line {row.line}: {quote((separator or ' ').join(row.cells))} was skipped as a "
                "comment; if it is an edge, put double quotes around its first name"
            )
    return named, notes
