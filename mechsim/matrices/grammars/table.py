"""A text as a table. Its cells may be names, and a name may begin with a comment's mark."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from mechsim.errors import InputError
from mechsim.matrices.cells import NUMBERS, are_numbers, are_whole, kind, quote
from mechsim.matrices.grammars.declarations import Declared, declared_in
from mechsim.matrices.grammars.rows import MARK, Line, Row, split, with_separator, without_remark
from mechsim.matrices.matrix import Source
from mechsim.matrices.names import named_ends

_MAX_LINE = 2**20  # characters: 256 for each of B's columns
RULE = re.compile(r"(?=[-=+|:\s]*+$).*(?:--|==|\|.*-|-.*\|).*")


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    declared: Declared = field(default_factory=Declared)
    commented_header: list[str] = field(default_factory=list)  # as SNAP and NumPy write one
    notes: Sequence[str] = ()  # for a reader of edges, on comments that look like edges
    rules: Sequence[int] = ()  # the lines that are drawn across it
    text: str = ""  # that it was split from
    bracketed: bool = False
    below_a_row: bool = False  # a title above it has as many cells as its rows

    @cached_property
    def filled(self) -> list[Row]:
        return [row for row in self.rows if row.used]

    @property
    def has_ruled_header(self) -> bool:
        inner = [rule for rule in self.rules if self.filled[0].line < rule < self.filled[-1].line]
        return len(inner) == 1 and inner[0] < self.filled[1].line

    def declares_edges(self, header: bool | None) -> bool:
        """Whether its comments say that it is a graph, or its header names the ends of an edge."""
        first = self.filled[0].cells if self.filled and header is not False else []
        is_named = named_ends(first) and (first[0] or are_whole(row.cells[0] for row in self.filled[1:]))
        return self.declared.is_graph or bool(is_named)


def split_table(plain: list[Line], marked: list[Line], repeats: int, text: str, source: Source) -> Table:
    """`marked` are the lines that begin as comments do, and `plain` are the others."""
    if declared_in([line for _, line in marked[:2]]).adjacency:  # NetworkX writes three comments, no more
        plain, marked = sorted(plain + marked[3:]), marked[:3]
    for number, line in (x for x in plain + marked if len(x[1]) > _MAX_LINE):
        raise source.error(f"the row is too large ({len(line):,} characters)", number)
    plain, rules = _without_rules(plain)
    lines, separator = with_separator(plain or marked[-1:])
    rows = split(lines, separator, source.name) if plain else []
    named, notes = _named_by_marks(marked, [row for row in rows if row.used], separator, source.name)
    rows = sorted(rows + named) if named else rows
    above = [line.strip() for number, line in marked if not rows or number < rows[0].line]
    declared = declared_in(above)._replace(comments=len(marked) - len(named), repeats=repeats)
    names = re.split(r"[\s,;]+", "".join(above[-1:]).lstrip("#% \t"))
    header = names if rows and len(names) == rows[0].used and named_ends(names) else []
    return Table(rows, declared, header, notes, rules, text)


def _without_rules(lines: list[Line]) -> tuple[list[Line], list[int]]:
    """The lines without what is drawn around their cells, and the numbers of the rules."""
    rules = {number for number, line in lines if RULE.fullmatch(line)}
    lines = [(number, line) for number, line in lines if number not in rules]
    barred = [line.strip() for _, line in lines if "|" in line]
    framed = all(line[0] == "|" and (rules or line[-1] == "|") for line in barred) and bool(barred)
    drawn = [r"^[ \t]*+\||\|[ \t]*+$"] * framed + [r"\*\*|`"] * bool(rules)
    if drawn:
        lines = [(number, re.sub("|".join(drawn), "", line)) for number, line in lines]
    return lines, sorted(rules)


def _named_by_marks(
    marked: list[Line], rows: list[Row], separator: str, name: str
) -> tuple[list[Row], list[str]]:
    """The marked lines that are rows, and notes on some that look like rows and are not."""
    shaped: list[Row] = []
    for number, line in marked:
        with suppress(InputError):  # a comment may use quotes as it likes
            shaped += [x for x in split([(number, without_remark(line))], separator, name) if x.used > 1]
    if not shaped:
        return [], []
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
    return named, notes[:3]


def _is_labelled_row(row: Row, rows: list[Row], separator: str) -> bool:
    """Whether a label such as #cats stands before numbers, as the other rows' labels do."""
    label, *cells = row.cells[: row.used]
    if not label[1:2].isalpha() or not are_numbers(cells):
        return False
    if separator or not rows:
        return bool(separator)
    last = rows[-1].cells
    is_alike = kind(last[0]) not in NUMBERS and sum(kind(cell) in NUMBERS for cell in last) == len(cells)
    return is_alike and all(other.cells[0] != label[1:] for other in rows)  # or it was commented out
