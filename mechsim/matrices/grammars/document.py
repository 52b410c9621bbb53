"""What every grammar is given: the lines of a text without comments and titles, and the same as a table."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial

from mechsim.errors import InputError
from mechsim.matrices.cells import BITS, SPREADSHEET_ERROR, Kind, are_whole, kind
from mechsim.matrices.grammars.brackets import bracketed_rows
from mechsim.matrices.grammars.declarations import declared_in
from mechsim.matrices.grammars.rows import ARROW, MARK, SAMPLE, Line, numbered_lines, without_remark
from mechsim.matrices.grammars.table import RULE, Table, split_table
from mechsim.matrices.matrix import Source
from mechsim.matrices.names import named_ends

MAX_LINES = 300_000  # different ones; 512 nodes have 262,144 pairs

_MAX_TITLES = 8
_CHUNK = 2**21  # characters
_STATEMENT = re.compile(rf"{ARROW}|[{{}}]|\[\s*[-\d(\[]|:\s*[\[(]")


@dataclass(frozen=True)
class Document:
    source: Source
    lines: list[Line]  # that hold more than separators
    split: Callable[[], Table]  # the whole of it, titles too
    text: str = ""  # unless it came as a table
    marked: Sequence[Line] = ()  # the lines that begin as comments do
    titles: Sequence[Line] = ()

    @classmethod
    def of_text(cls, text: str, source: Source) -> "Document":
        (short, repeats), plain, marked = _without_repeats(text, source.name), [], []
        for number, line in numbered_lines(short.replace("\xa0", " ")):
            if MARK.match(line) and not SPREADSHEET_ERROR.match(line.lstrip()):
                marked.append((number, line))
            elif line.strip(" "):
                plain.append((number, without_remark(line)))
        filled = [(n, line) for n, line in plain if line.strip(" \t,;") and not RULE.fullmatch(line)]
        split = cache(partial(split_table, plain, marked, repeats, text, source))
        return cls(source, filled, split, text, marked)

    @cached_property
    def is_table(self) -> bool:
        """Whether it came as one, or its comments name a collection or a program that writes tables."""
        return not self.text or declared_in([line for _, line in self.marked[:SAMPLE]]).is_graph

    def below_titles(self) -> list["Document"]:
        """This document below each number of titles that it may have, the fewest first."""
        counts = range(1) if self.text and self.is_table else _title_counts(self.lines)
        return [replace(self, lines=self.lines[n:], titles=self.lines[:n]) for n in counts]

    @cached_property
    def table(self) -> Table | None:
        """None if a title is as long as the rows and holds a bit or a missing value: it is a faulty row."""
        if not self.is_table and (rows := bracketed_rows(self.lines, self.text, self.source)) is not None:
            return Table(rows, bracketed=True, text=self.text)
        table, end = self.split(), self.titles[-1][0] if self.titles else 0
        alike = [x for x in table.filled[:SAMPLE] if x.line <= end and x.used == table.filled[-1].used]
        alike = [row for row in alike if not row.cells[row.used - 1].endswith(("=", ":"))]
        if any(kind(cell) in (*BITS, Kind.MISSING) for row in alike for cell in row.cells):
            return None
        start = next((row.line for row in table.filled if row.line > end), 0) if end else 0
        return replace(table, rows=[row for row in table.rows if row.line >= start], below_a_row=bool(alike))


def _title_counts(lines: list[Line]) -> range:
    """How many of these lines may be titles. All those above a header that names an edge's ends are."""
    texts = [line[:2000] for _, line in lines[:SAMPLE]]
    parts = (re.split(r"[\t;,|]" if re.search(r"[\t;,|]", x) else r"\s+", x.strip(" |")) for x in texts)
    table, least, most = [[cell.strip(' "') for cell in cells] for cells in parts], 0, 0
    for count, cells in enumerate(table[: min(_MAX_TITLES, len(table) - 1)]):
        others = {cell for other in table if other is not cells for cell in other if cell}
        if (ends := named_ends(cells)) and max(ends) < len(table[count + 1]):
            least, most = (count, count) if others.isdisjoint(cells[n] for n in ends) else (least, most)
            break
        if most == count and _is_prose(texts[count], cells, others):
            most += 1
            least = most if re.search(r"=\s*$| \S+:\s*$", texts[count]) and ":" not in texts[-1] else least
        elif are_whole(cells) or not others.isdisjoint(cells):
            break  # counts or an edge, which no header comes below
    return range(least, most + 1)


def _is_prose(line: str, cells: list[str], others: set[str]) -> bool:
    """Whether a line is one cell or an introduction, or a phrase with words of its own and few bits."""
    words = [cell for cell in cells if kind(cell) is Kind.WORD and re.search(r"[^\W\d]", cell)]
    bits, is_phrase = sum(kind(x) in BITS for x in cells), re.search(r"[^\s,;|] +[^\s,;|]", line)
    is_own = is_phrase and any(len(word) > 1 and word not in others for word in words)
    is_plain = (is_own or len(list(filter(None, cells))) == 1) and not _STATEMENT.search(line)
    return bool(words) and (line.rstrip().endswith(("=", ":")) or (is_plain and bits < max(2, len(words))))


def _without_repeats(text: str, name: str) -> tuple[str, int]:
    """A long text with its repeated lines emptied, so that the others keep their numbers; and their count."""
    if text.count("\n") <= MAX_LINES:
        return text, 0
    *head, rest = text.split("\n", SAMPLE)  # a line of counts may look the same as an edge
    parts, seen, repeats = ["\n".join(head)], {""}, 0
    for chunk in re.finditer(rf"(?s)(.{{1,{_CHUNK}}}[^\n]*+)\n?", rest):
        lines = chunk[1].split("\n")
        new = {line: line for line in set(lines) - seen}
        seen.update(new)
        if len(seen) > MAX_LINES or any(line.count('"') % 2 for line in new):
            raise InputError(f"{name}: is too large (over {MAX_LINES:,} lines); keep one for each edge")
        repeats += len(lines) - lines.count("") - len(new)
        parts.append("\n".join([new.pop(line, "") for line in lines]) if new else "\n" * (len(lines) - 1))
    return "\n".join(parts), repeats
