"""Splitting lines into rows of cells: remarks, separators and quotes."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.cells import NUMBERS, TRUTHS, are_numbers, kind
from mechsim.matrices.names import R_INDEX, guard_label

SAMPLE = 40  # lines that decide the separator
MARK = re.compile(r'\s*(?:#|%|//|```|"# [^"]*"[,;\t]+$)')  # of a comment
ARROW = r"<?[-=]{1,3}+>|[→⟶↔]|(?<=[\s,;])-{2,3}(?=[\s,;])"
GROUP = r"\((?:[^()]|\([^()]*\))*+\)"

_REMARK = re.compile(r'(?<=\S)\s{1,40}+(?:#|%|//)(?:\s[^"]*+)?$|(?<=\d) {1,40}+#[a-z ]++$')
_ONE_CELL = re.compile(rf'"[^"]*"|{R_INDEX.pattern}|{GROUP}|\{{.*')
_SPACED_CELL = re.compile(rf'"((?:[^"\\]|""|\\.)*+)"(?!\S)|({GROUP}(?!\S)|\{{[^{{]*+(?<=\}})|\S+)')
_BRACKETED_CELL = re.compile(rf'"[^"]*"|(?<![^,;\t|])({GROUP}|\{{[^"{{]*+(?<=\}})$)(?![^,;\t|])')
_PADDED_QUOTE = re.compile(r'("(?:[^"]|"")*+")(?: +(?=[,;\t]|$))?')
_DECLARATION = re.compile(r'sep=([^"])[,;\s]*', re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+([eE][+-]?\d+)?")
_DECIMAL_WEIGHT = re.compile(r"\s*[^\s,]+ +[^\s,]+ +[+-]?\d+(,\d+)?\s*")
_LABELLED = re.compile(r'([^,;\t|:">→]*+)(:\s|\|)\s*+\[?([^|:\[\]]*+)\]?[\s,;|]*+')
_AFTER_LABEL = ":"  # in place of a separator: a colon or a bar ends the label, and any gap ends a cell

Line = tuple[int, str]  # its number and its text


class Row(NamedTuple):
    line: int  # counted from 1, as editors do
    cells: list[str]
    spaced: bool = False  # split at blanks, so a title falls into several cells
    indented: bool = False
    skipped: int = 0  # columns cut from the left, so that messages still count as the file does
    quoted: bool = False  # its first cell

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


def without_remark(line: str) -> str:
    """A remark follows an arrow, numbers, or two words between blanks. `a,Room 1 # 2` has none."""
    if not ("#" in line or "%" in line or "//" in line) or not (remark := _REMARK.search(line)):
        return line
    before = line[: remark.start()]
    *cells, last = re.split(r"[,;\t]", before.strip(",;])}"))
    words = last.split()[-2:]
    is_tag = not cells and len(words) < 2 and remark[0].lstrip()[1:2].isalpha()  # after a row's number
    after_words = len(words) > 1 and not cells and not re.search(r"[,;\t]", remark[0].strip())
    return before if (are_numbers(words) and not is_tag) or after_words or re.search(ARROW, before) else line


def with_separator(lines: list[Line]) -> tuple[list[Line], str]:
    """A line for each row, and what parts its cells: a character, or "" for blanks."""
    sample = [line for _, line in lines[:SAMPLE] if line.strip()]
    if sample and (declared := _DECLARATION.fullmatch(sample[0])):
        return lines[1:], declared[1]
    if sample and _semicolons_end_rows(sample):
        lines = [(number, part) for number, line in lines for part in line.split(";") if part.strip()]
        sample = [line for _, line in lines[:SAMPLE]]
    return lines, _separator(sample) if sample else ""


def split(lines: list[Line], separator: str, name: str) -> list[Row]:
    if separator == _AFTER_LABEL:
        return [_labelled(number, line) for number, line in lines if line.strip()]
    if not separator:
        return [_spaced(number, line) for number, line in lines if line.strip()]
    lines = [(number, line) for number, line in lines if line.strip() or separator in line]
    if any('"' in line or "(" in line or "{" in line for _, line in lines):
        return list(_quoted(lines, separator, name))
    return [Row(number, list(map(str.strip, line.split(separator)))) for number, line in lines]


def _several_numbers(text: str, gap: str = r"\s+") -> bool:
    parts = re.split(gap, text.strip())
    return len(parts) > 1 and are_numbers(parts)


def _semicolons_end_rows(sample: list[str]) -> bool:
    """Whether this is `1 0; 0 1`, as typed for MATLAB, and not cells between semicolons."""
    if len(sample) == 1 and re.fullmatch(r"(?:\s*+\w++ \w++\s*+(?:;|$)){3,}\s*", sample[0]):
        return True  # `a b; b c; c a`
    first, semicolon, rest = sample[-1 if ";" in sample[-1] else 0].partition(";")
    if not semicolon or not _several_numbers(first, r"[\s,]+"):
        return False
    return kind(first.strip()) not in NUMBERS or not rest.strip()


def _separator(sample: list[str]) -> str:
    if (labelled := _LABELLED.fullmatch(sample[-1])) and _LABELLED.fullmatch(sample[len(sample) // 2]):
        cells = [TRUTHS.get(cell.lower(), cell) for cell in labelled[3].replace(",", " ").split()]
        if cells and are_numbers(cells) and (labelled[2] != "|" or " " in labelled[3].strip()):
            return _AFTER_LABEL
    bare = [_ONE_CELL.sub("x", line) for line in sample]
    found = next((separator for separator in "\t;,|" if _parts_cells(separator, bare)), "")
    having = [found in line for line in bare]
    start = having.index(True)
    above, below = (set(re.findall(r"[^\W\d]+", " ".join(x))) for x in (sample[:start], sample[start:]))
    if all(having[start:]) and above.isdisjoint(below):
        return found  # only a title lacks it
    # One that every line has beats one within a name.
    blanks = all(re.search(r"[^\s,;|] +[^\s,;|]", line) for line in bare)
    return next((other for other in "\t;,|" if all(other in line for line in bare)), "" if blanks else found)


def _parts_cells(separator: str, lines: list[str]) -> bool:
    """Whether the last line or most lines have it, and not as padding or within numbers."""
    having = [line for line in lines if separator in line]
    if 2 * len(having) <= len(lines) and separator not in lines[-1]:
        return False
    if separator == "\t":
        indents = not any("\t" in line.strip() for line in lines) and any(re.search("[,;]", x) for x in lines)
        pads = all(re.search(r"[,;]\t", line) for line in having)
        among_blanks = any(_several_numbers(cell) for line in having for cell in line.split("\t"))
        return not (indents or pads or among_blanks)
    last = lines[-1].split()[-2:]
    decimals = len(last) > 1 and all(map(_DECIMAL_COMMA.fullmatch, last))
    return separator != "," or not (decimals or all(map(_DECIMAL_WEIGHT.fullmatch, lines)))


def _spaced(number: int, line: str) -> Row:
    """A line split at its blanks, but not at those within quotes, a tuple or a dictionary."""
    cells = line.split()
    if '"' in line or "(" in line or "{" in line:
        cells = [word or re.sub(r'["\\]"', '"', text).strip() for text, word in _SPACED_CELL.findall(line)]
    return Row(number, cells, spaced=True, indented=line[0].isspace(), quoted=line.lstrip().startswith('"'))


def _labelled(number: int, line: str) -> Row:
    if not (match := _LABELLED.fullmatch(line)):
        return _spaced(number, line)
    label = match[1].strip()
    cells = re.split(r"\s*,\s*|\s+", match[3].strip(" \t,;"))
    return Row(number, [label and guard_label(label, strictly=True), *cells], spaced=True)


def _quoted(lines: list[Line], separator: str, name: str) -> Iterator[Row]:
    """Rows in which quotes or brackets may keep a separator within a cell."""
    spanned: list[Line] = []  # a quoted label may run over several lines

    def feed() -> Iterator[str]:
        for number, line in lines:
            spanned.append((number, line))
            if "(" in line or "{" in line:
                line = _BRACKETED_CELL.sub(lambda x: f'"{x[1]}"' if x[1] and '"' not in x[1] else x[0], line)
            yield (_PADDED_QUOTE.sub(r"\1", line) if '" ' in line else line) + "\n"

    try:
        for cells in csv.reader(feed(), delimiter=separator, skipinitialspace=True, strict=True):
            number, line = spanned[0]
            yield Row(number, [cell.strip() for cell in cells], quoted=line.startswith('"'))
            spanned.clear()
    except csv.Error as error:
        cause = f"unbalanced quotes or an oversized cell ({error})"
        raise InputError(f"{name}, line {spanned[0][0]}: {cause}") from None
