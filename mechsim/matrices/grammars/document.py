"""What a grammar is given: the lines of a text below its titles, and the same as a table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial

from mechsim.matrices.cells import BITS, Kind, kind
from mechsim.matrices.grammars.brackets import bracketed_rows
from mechsim.matrices.grammars.declarations import declared_in
from mechsim.matrices.grammars.lines import split_lines, title_counts
from mechsim.matrices.grammars.rows import SAMPLE, Line
from mechsim.matrices.grammars.table import RULE, Table, split_table
from mechsim.matrices.options import Source


@dataclass(frozen=True)
class Document:
    source: Source
    lines: list[Line]  # that hold more than separators
    split: Callable[[], Table]  # the whole of it, titles too
    text: str = ""  # unless it came as a table
    marked: Sequence[Line] = ()  # the lines that begin as comments do
    titles: tuple[Line, ...] = ()

    @classmethod
    def of_text(cls, text: str, source: Source) -> "Document":
        lines = split_lines(text, source.name)
        filled = [(n, line) for n, line in lines.plain if line.strip(" \t,;") and not RULE.fullmatch(line)]
        return cls(source, filled, cache(partial(split_table, lines, text, source.name)), text, lines.marked)

    @classmethod
    def of_table(cls, table: Table, source: Source) -> "Document":
        return cls(source, [(row.line, "\t".join(row.cells)) for row in table.filled], lambda: table)

    @cached_property
    def is_table(self) -> bool:
        """Whether it came as one, or its comments name a collection or a program that writes tables."""
        return not self.text or declared_in([line for _, line in self.marked[:SAMPLE]]).is_graph

    def below_titles(self) -> list["Document"]:
        """This document below each number of titles that it may have, the fewest first."""
        counts = range(1) if self.text and self.is_table else title_counts(self.lines)
        return [replace(self, lines=self.lines[n:], titles=tuple(self.lines[:n])) for n in counts]

    @cached_property
    def table(self) -> Table | None:
        """None if a title is as long as the rows and holds a bit or a missing value: it is a faulty row."""
        if not self.is_table and (rows := bracketed_rows(self.lines, self.text, self.source)) is not None:
            return Table(rows, bracketed=True, text=self.text)
        table = self.split()
        if not self.titles:
            return table
        end = self.titles[-1][0]
        alike = [
            row for row in table.filled[:SAMPLE] if row.line <= end and row.used == table.filled[-1].used
        ]
        if any(kind(cell) in (*BITS, Kind.MISSING) for row in alike for cell in row.cells):
            return None
        start = next((row.line for row in table.filled if row.line > end), 0)
        return replace(table, rows=[row for row in table.rows if row.line >= start], below_a_row=bool(alike))
