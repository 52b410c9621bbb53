"""A text as a table. Its cells may be names, and a name may begin with a comment's mark."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from mechsim.errors import InputError
from mechsim.matrices.cells import NUMBERS, kind, named_ends, quote, whole_number
from mechsim.matrices.grammars.declarations import Declared, declared_in
from mechsim.matrices.grammars.lines import MARK, Lines, without_remark
from mechsim.matrices.grammars.rows import SAMPLE, Line, Row, split, with_separator
from mechsim.matrices.matrix import Labels

RULE = re.compile(r"(?=.*(?:--|==|\|.*-|-.*\|))[-=+|:\s]++")


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    comments: Sequence[Line] = ()
    repeats: int = 0  # rows left out of a long file for being the same as an earlier one
    notes: tuple[str, ...] = ()  # for a reader of edges, on comments that look like edges
    rules: Sequence[int] = ()  # the lines that are drawn across it
    nodes: Labels = ()  # that are listed beside it
    bracketed: bool = False
    below_a_row: bool = False  # a title above it has as many cells as its rows
    text: str = ""  # that it was split from

    @cached_property
    def filled(self) -> list[Row]:
        return [row for row in self.rows if row.used]

    @cached_property
    def declared(self) -> Declared:
        return declared_in([line for n, line in self.comments if not self.rows or n < self.rows[0].line])

    @property
    def has_ruled_header(self) -> bool:
        lines = [row.line for row in self.filled]
        inner = [rule for rule in self.rules if lines[0] < rule < lines[-1]]
        return len(inner) == 1 and inner[0] < lines[1]

    def declares_edges(self, header: bool | None) -> bool:
        """Whether its comments say that it is a graph, or its header names the ends of an edge."""
        if self.declared.is_graph or not self.filled:
            return self.declared.is_graph
        first, *rest = self.filled
        numbered = all(whole_number(row.cells[0]) is not None for row in rest[:SAMPLE])
        return header is not False and bool(named_ends(first.cells)) and (bool(first.cells[0]) or numbered)


def split_table(lines: Lines, text: str, name: str) -> Table:
    plain, marked, repeats = lines
    if declared_in([line for _, line in marked[:2]]).adjacency:  # NetworkX writes three comments, no more
        plain, marked = sorted(plain + marked[3:]), marked[:3]
    plain, rules = _without_rules(plain)
    lines_of_rows, separator = with_separator(plain or marked[-1:])
    rows = split(lines_of_rows, separator, name) if plain else []
    named, notes = _named_by_marks(marked, [row for row in rows if row.used], separator, name)
    taken = {row.line for row in named}
    comments = [(number, line.strip()) for number, line in marked if number not in taken]
    return Table(sorted(rows + named) if named else rows, comments, repeats, notes, rules, text=text)


def _without_rules(lines: list[Line]) -> tuple[list[Line], list[int]]:
    """The lines without what is drawn around their cells, and the numbers of the rules."""
    rules = {number for number, line in lines if line.lstrip()[:1] in "-=+|:" and RULE.fullmatch(line)}
    lines = [(number, line) for number, line in lines if number not in rules]
    framed = bool(lines) and lines[-1][1].lstrip().startswith("|")
    drawn = [r"^[ \t]*+\||\|[ \t]*+$"] * framed + [r"\*\*|`"] * bool(rules)
    if drawn:
        lines = [(number, re.sub("|".join(drawn), "", line)) for number, line in lines]
    return lines, sorted(rules)


def _named_by_marks(
    marked: list[Line], rows: list[Row], separator: str, name: str
) -> tuple[list[Row], tuple[str, ...]]:
    """The marked lines that are rows, and notes on some that look like rows and are not."""
    shaped: list[Row] = []
    for number, line in marked:
        with suppress(InputError):  # a comment may use quotes as it likes
            shaped += [
                row for row in split([(number, without_remark(line))], separator, name) if row.used > 1
            ]
    if not shaped:
        return [], ()
    widths = {len(row.cells) for row in rows}
    known = {cell for row in rows for cell in row.cells if cell.strip("#%/")}
    known |= {row.cells[0] for row in shaped if _is_labelled_row(row, rows, separator)}
    shaped = [row for row in shaped if not widths or len(row.cells) in widths or row.cells[0] in known]
    known |= {row.cells[1] for row in shaped if MARK.match(row.cells[1]) and row.cells[1].strip("#%/")}
    marks_begin_names = any(map(MARK.match, known)) or (separator and all(named_ends(x.cells) for x in rows))
    named, notes = [], []
    for row in shaped:
        bare = [row.cells[0].lstrip("#%/"), *row.cells[1:]]
        is_name = bare[0][:1].isalnum() and not named_ends(bare)
        is_header = separator and row.cells[0] == "#" and (not rows or row.line < rows[0].line)
        if row.cells[row.margin] in known or (is_name and marks_begin_names) or is_header:
            named.append(row)
        elif is_name and (separator or not known.isdisjoint(bare[:2]) or kind(bare[-1]) in NUMBERS):
            notes.append(
                f"{name}, line {row.line}: {quote((separator or ' ').join(row.cells))} was skipped as a "
                "comment; if it is an edge, put double quotes around its first name"
            )
    return named, tuple(notes[:3])


def _is_labelled_row(row: Row, rows: list[Row], separator: str) -> bool:
    """Whether a label such as #cats stands before numbers, as the other rows' labels do."""
    label, *cells = row.cells[: row.used]
    if not label[1:2].isalpha() or not all(kind(cell) in NUMBERS for cell in cells):
        return False
    if separator or not rows:
        return bool(separator)
    last = rows[-1].cells
    is_alike = kind(last[0]) not in NUMBERS and sum(kind(cell) in NUMBERS for cell in last) == len(cells)
    return is_alike and all(other.cells[0] != label[1:] for other in rows)  # or it was commented out
