"""Splitting text into rows of cells: comments, separators and quotes."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.tables.cells import NUMBERS, R_INDEX, SPREADSHEET_ERROR, kind

_MAX_LINE = 2**20  # characters: 256 for each of B's columns
SAMPLE = 40  # lines that decide the separator
_HEAD = 2000  # lines that are searched for comments

ARROW = r"<?[-=]{1,3}+>|[→⟶↔]|(?<=[\s,;])-{2,3}(?=[\s,;])"
GROUP = r"\((?:[^()]|\([^()]*\))*+\)"
_GAPS = re.compile(r"[\s,;]+")
_COMMENT = re.compile(r'\s*(#(?![,;]+[^,;])|%|//|```|"# [^"]*"[,;\t]+$)')
_TAGGED_ROW = re.compile(r"[#%][^\W\d][^,;\t]*([,;\t]([\d.]+|true|false))+[,;\t]*$", re.IGNORECASE)
_REMARK = re.compile(r"(?<=[\d\];,e])\s+(#|%|//)\s[^\"]*$|(?<=\d) +#[a-z ]+$")
_QUOTED = re.compile(r'"[^"]*"|\{[^{}]*\}')
_SPACED_CELL = re.compile(rf'"((?:[^"\\]|""|\\.)*+)"(?!\S)|({GROUP}(?!\S)|\{{[^{{]*+(?<=\}})|\S+)')
_PADDED_QUOTE = re.compile(r'("(?:[^"]|"")*+")(?: +(?=[,;\t]|$))?')
_DECLARATION = re.compile(r'sep=([^"])[,;\s]*', re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+([eE][+-]?\d+)?")


Line = tuple[int, str]  # its number and its text


class Row(NamedTuple):
    line: int  # counted from 1, as editors do
    cells: list[str]
    spaced: bool = False  # split at blanks, so a title falls into several cells
    indented: bool = False
    skipped: int = 0  # columns cut from the left, so that messages still count as the file does
    quoted: bool = False  # its first cell
    two_way: bool = False  # it holds undirected edges
    weight: str = "1"  # of its edges

    @property
    def used(self) -> int:
        """How many cells there are up to the last filled one."""
        if self.cells and self.cells[-1]:
            return len(self.cells)
        return next((n for n in range(len(self.cells), 0, -1) if self.cells[n - 1]), 0)

    @property
    def margin(self) -> int:
        """How many empty cells come before the first filled one."""
        return next((n for n, cell in enumerate(self.cells) if cell), 0)

    def cut(self, left: int, right: int | None = None) -> "Row":
        """This row with only the cells from `left` up to `right`."""
        return self._replace(cells=self.cells[left:right], skipped=self.skipped + left)


def numbered_lines(text: str) -> Iterator[Line]:
    """Lines one at a time, so that an oversized file can be refused before it is all split."""
    number, position = 1, 0
    for match in re.finditer(r"[^\n]+", text):
        number += match.start() - position
        position = match.end()
        yield number, match[0]


def content_lines(text: str) -> Iterator[Line]:
    """The lines that are neither blank nor comments."""
    labels = _marked_labels(text)
    for number, line in numbered_lines(text):
        if not line.strip(" \xa0"):
            continue
        if labels and labels.intersection(_GAPS.split(line.strip())):
            yield number, line
        elif not _is_comment(line):
            yield number, _REMARK.sub("", line) if "#" in line or "%" in line or "//" in line else line


def comment_lines(text: str) -> list[str]:
    """The comments near the top, which is all of them in any grid that fits the limits."""
    labels = _marked_labels(text)
    lines = (line.strip() for _, line in islice(numbered_lines(text), _HEAD))
    return [line for line in lines if _is_comment(line) and not labels.intersection(_GAPS.split(line))]


def _is_comment(line: str) -> bool:
    return bool(_COMMENT.match(line)) and not (
        SPREADSHEET_ERROR.match(line.lstrip()) or _TAGGED_ROW.match(line)
    )


def _marked_labels(text: str) -> set[str]:
    """Row labels such as #cats: each stands before as many numbers as the other rows' labels do."""
    if "#" not in text and "%" not in text:
        return set()
    lines = [line.strip() for _, line in islice(numbered_lines(text), _HEAD) if len(line) <= _MAX_LINE]
    marked = [_GAPS.split(line) for line in lines if re.match(r"[#%]\w", line)]
    plain = next((_GAPS.split(x) for x in reversed(lines) if x and not _COMMENT.match(x)), None)
    if not marked or (plain and kind(plain[0]) in NUMBERS):
        return set()
    width = sum(kind(cell) in NUMBERS for cell in plain or ())
    rows = [cells for cells in marked if len(cells) > 1 and all(kind(x) in NUMBERS for x in cells[1:])]
    names = {
        cell for line in lines[:SAMPLE] if line[:1] in '",;' or not plain for cell in _GAPS.split(line)[1:]
    }
    unmarked = {_GAPS.split(line, maxsplit=1)[0] for line in lines}  # a row that was commented out has a twin
    return {
        cells[0]
        for cells in rows
        if cells[0] in names
        or (len(cells) - 1 == width and cells[0][1:] not in unmarked and cells[0][1].isalpha())
    }


def split_rows(text: str, name: str) -> Iterator[Row]:
    """The rows of a text table, whichever separator it uses."""
    lines, separator = with_separator(short_lines(content_lines(text), name), find_separator)
    if separator:
        return delimited(lines, separator, name)
    return (spaced(number, line) for number, line in lines if line.strip())


def short_lines(lines: Iterable[Line], name: str) -> Iterator[Line]:
    for number, line in lines:
        if len(line) > _MAX_LINE:
            raise InputError(f"{name}, line {number}: the row is too large ({len(line):,} characters)")
        yield number, line


def with_separator(lines: Iterator[Line], find: Callable[[list[str]], str]) -> tuple[Iterator[Line], str]:
    """A line for each row, and the character between cells: as `sep=` declares it, or as `find` finds it."""
    head = list(islice(lines, SAMPLE))
    sample, lines = [line for _, line in head if line.strip()], chain(head, lines)
    if sample and (declared := _DECLARATION.fullmatch(sample[0])):
        return islice(lines, 1, None), declared[1]
    if sample and _semicolons_end_rows(sample):
        lines = ((number, part) for number, line in lines for part in line.split(";") if part.strip())
        sample = [part for line in sample for part in line.split(";") if part.strip()]
    return lines, find(sample) if sample else ""


def _several_numbers(text: str, separator: str = r"\s+") -> bool:
    parts = re.split(separator, text.strip())
    return len(parts) > 1 and all(kind(part) in NUMBERS for part in parts)


def _semicolons_end_rows(sample: list[str]) -> bool:
    """Whether this is `1 0; 0 1`, as typed for MATLAB, and not cells between semicolons."""
    if len(sample) == 1 and re.fullmatch(r"(?:\s*+\w++ \w++\s*+(?:;|$)){3,}\s*", sample[0]):
        return True  # `a b; b c; c a`
    first, semicolon, rest = sample[-1].partition(";")
    if not semicolon:
        first, semicolon, rest = sample[0].partition(";")
    if not semicolon or not _several_numbers(first, r"[\s,]+"):
        return False
    return kind(first.strip()) not in NUMBERS or not rest.strip()


def find_separator(sample: list[str]) -> str:
    """The character between cells, or "" for runs of blanks. A title does not get to decide."""
    bare = [R_INDEX.sub("x", _QUOTED.sub("x", line)) for line in sample]
    for separator in "\t;,|":
        having = [line for line in bare if separator in line]
        if 2 * len(having) <= len(bare) and separator not in bare[-1]:
            continue
        if separator == "\t":
            if not any("\t" in line.strip() for line in bare) and any(re.search("[,;]", x) for x in bare):
                continue  # the tabs only indent
            if all(re.search(r"[,;]\t", line) for line in having):
                continue  # or pad
            if any(_several_numbers(cell) for line in having for cell in line.split("\t")):
                return ""
        if separator == ",":
            words = bare[-1].split()
            if len(words) > 1 and all(_DECIMAL_COMMA.fullmatch(word) for word in words[-2:]):
                return ""
        return separator
    return ""


def spaced(number: int, line: str) -> Row:
    """A line split at its blanks, but not at those within quotes, a tuple or a dictionary."""
    cells = line.split()
    if '"' in line or "(" in line or "{" in line:
        cells = [word or re.sub(r'["\\]"', '"', text).strip() for text, word in _SPACED_CELL.findall(line)]
    return Row(number, cells, spaced=True, indented=line[0].isspace(), quoted=line.lstrip().startswith('"'))


def delimited(lines: Iterator[Line], separator: str, name: str) -> Iterator[Row]:
    spanned: list[int] = []  # a quoted label may run over several lines
    quoted = False

    def feed() -> Iterator[str]:
        nonlocal quoted
        for number, line in lines:
            if line.strip() or separator in line:
                quoted = quoted if spanned else line.startswith('"')
                spanned.append(number)
                yield (_PADDED_QUOTE.sub(r"\1", line) if '" ' in line else line) + "\n"

    try:
        for cells in csv.reader(feed(), delimiter=separator, skipinitialspace=True, strict=True):
            yield Row(spanned[0], [cell.strip() for cell in cells], quoted=quoted)
            spanned.clear()
    except csv.Error as error:
        raise InputError(
            f"{name}, line {spanned[0]}: unbalanced quotes or an oversized cell ({error})"
        ) from None
