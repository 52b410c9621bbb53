"""Which lines of a text are comments, and which may be titles. These rules are the same for every grammar."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.cells import BITS, NUMBERS, SPREADSHEET_ERROR, Kind, kind, named_ends
from mechsim.matrices.grammars.rows import SAMPLE, Line, numbered_lines

MAX_LINES = 300_000  # different ones; 512 nodes have 262,144 pairs
MARK = re.compile(r'\s*(?:#|%|//|```|"# [^"]*"[,;\t]+$)')
ARROW = r"<?[-=]{1,3}+>|[→⟶↔]|(?<=[\s,;])-{2,3}(?=[\s,;])"

_MAX_LINE = 2**20  # characters: 256 for each of B's columns
_MAX_TITLES = 8
_CHUNK = 2**21  # characters
_REMARK = re.compile(r'(?<=\S)\s{1,40}+(?:#|%|//)(?:\s[^"]*+)?$|(?<=\d) {1,40}+#[a-z ]++$')
_STATEMENT = re.compile(rf"{ARROW}|[{{}}]|\[\s*[-\d(\[]|:\s*[\[{{(]")


class Lines(NamedTuple):
    plain: list[Line]  # without any remark at the end
    marked: list[Line]  # that begin with a comment's mark
    repeats: int = 0  # lines left out of a long file for being the same as an earlier one


def split_lines(text: str, name: str) -> Lines:
    text, repeats = _without_repeats(text, name)
    lines = Lines([], [], repeats)
    for number, line in numbered_lines(text):
        if len(line) > _MAX_LINE:
            raise InputError(f"{name}, line {number}: the row is too large ({len(line):,} characters)")
        if MARK.match(line) and not SPREADSHEET_ERROR.match(line.lstrip()):
            lines.marked.append((number, line))
        elif line.strip(" \xa0"):
            lines.plain.append((number, without_remark(line)))
    return lines


def plain_lines(text: str, start: int) -> Iterator[Line]:
    """Every line from number `start` on that is no comment, repeated or not."""
    return ((n, without_remark(x)) for n, x in numbered_lines(text) if n >= start and not MARK.match(x))


def without_remark(line: str) -> str:
    """A remark follows numbers, or two words of a line without separators. `a,Room 1 # 2` has none."""
    if not ("#" in line or "%" in line or "//" in line) or not (remark := _REMARK.search(line)):
        return line
    before = line[: remark.start()]
    *cells, last = re.split(r"[,;\t]", before.strip(",;])}"))
    words = last.split()[-2:]
    if not cells and len(words) < 2 and remark[0].lstrip()[1:2].isalpha():
        return line  # a name such as #cats, after a row's number
    after_numbers = bool(words) and all(kind(word) in NUMBERS for word in words)
    after_words = len(words) > 1 and not cells and not re.search(r"[,;\t]", remark[0].strip())
    return before if after_numbers or after_words or re.search(ARROW, before) else line


def title_counts(lines: list[Line]) -> range:
    """How many of these lines may be titles. All those above a header that names an edge's ends are."""
    table = [_cells(line[:2000]) for _, line in lines[:SAMPLE]]
    for count, cells in enumerate(table[: min(_MAX_TITLES + 1, len(table) - 1)]):
        ends, others = named_ends(cells), {x for other in table if other is not cells for x in other}
        if ends and max(ends) < len(table[count + 1]):
            return range(count if others.isdisjoint(cells[n] for n in ends) else 0, count + 1)
        if not _is_prose(lines[count][1], cells, others):
            return range(count + 1)
    return range(max(1, min(_MAX_TITLES + 1, len(table))))


def _cells(line: str) -> list[str]:
    parts = re.split(r"[\t;,|]", line.strip(" |")) if re.search(r"[\t;,|]", line) else line.split()
    return [part.strip(' "') for part in parts]


def _is_prose(line: str, cells: list[str], others: set[str]) -> bool:
    """Whether a line has words of its own, and is neither a row of cells nor a statement."""
    filled = [cell for cell in cells if cell]
    words = [cell for cell in filled if kind(cell) is Kind.WORD]
    if line.rstrip().endswith(("=", ":")):
        return bool(words)
    bits = sum(kind(cell) in BITS for cell in filled)
    is_phrase = len(filled) == 1 or " " in line.strip()
    own = any(re.search(r"[^\W\d]\w", word) and word not in others for word in words)
    return own and is_phrase and (bits < 2 or bits < len(words)) and not _STATEMENT.search(line)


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
