"""Ways of writing edges that are no table. Each gives rows only if it accounts for every line."""

import json
import re
from itertools import islice, pairwise

from mechsim.errors import InputError
from mechsim.matrices.tables.cells import BITS, NUMBERS, Kind, bad_cell, kind, quote
from mechsim.matrices.tables.columns import Columns, edge
from mechsim.matrices.tables.declarations import Declared
from mechsim.matrices.tables.records import MAX_LINES, Records, split_comments
from mechsim.matrices.tables.rows import ARROW, GROUP, SAMPLE, Line, Row, content_lines

_QUOTED = r""""[^"\n]*+"|'[^'\n]*+'(?!\w)"""
_NAME = rf"""\s*+({_QUOTED}|[^,;"\n()\[\]{{}}<>⟨⟩]++)\s*+"""
_PAIR = re.compile(rf"([(\[{{<⟨]){_NAME},{_NAME}(?:,(?:{_NAME}|\s*+(\{{[^{{}}]*+\}})))?[)\]}}>⟩]")
_AROUND_PAIRS = re.compile(r"[\s$]*+(?:\w++\s*+(?::?=|:))?\s*+(?:[\w.]++\()?[\s,;.$\\()\[\]{}]*+")
_ENTRY = re.compile(r"\s*+\((\d{1,9}),\s*+(\d{1,9})\)(?:\s*+->|\s)\s*+([^\s(]++)\s*+")
_ABOVE_ENTRIES = re.compile(r"\s*+(?:\w++\s*+=|Coords\s++Values|.*(?:[Ss]parse|stored elements).*)\s*+")
_SHAPE = re.compile(r"(?:shape \(|rows = |^\s*+)(\d{1,9})(?:, cols = |, |[×x])(\d{1,9})", re.MULTILINE)
_COLON = r":(?=[\s\[{]|$)"
_TIGHT_COLON = re.compile(r"^(\w++(?=:\w++$)|\d++(?=:[\d,]++$)):")  # elsewhere it may be part of a name
_HEADED = re.compile(rf"""\s*+({_QUOTED}|{GROUP}|[^,;\t|"(){{}}]{{1,200}}?)[\s,;]*?({ARROW}|{_COLON})(.*)""")


def read_notation(text: str, name: str, form: str, *, graph: bool) -> Records | None:
    """The edges, if the text is in one of the notations. `form` is what the user says that it holds."""
    head = [line[:2000] for _, line in islice(content_lines(text), SAMPLE)]
    if (
        not any(_HEADED.match(line) or _TIGHT_COLON.match(line) or _PAIR.search(line) for line in head)
        or text.count("\n") > MAX_LINES
    ):
        return None
    lines, comments = split_comments(text, name)
    for skipped in range(1 + _has_title(lines)):
        below = lines[skipped:]
        if (
            found := _sparse(below, name)
            or _pairs(below, name, form, graph=graph)
            or _headed(below, name, form)
        ):
            notes = tuple(f"{name}: skipped line {n} as a heading: {quote(x)}" for n, x in lines[:skipped])
            return found._replace(comments=comments, notes=notes, text=text)
    return None


def _has_title(lines: list[Line]) -> bool:
    """Whether the first line is words alone, of which none comes again."""
    title, *below = (line for _, line in lines[:SAMPLE] or [(0, "")])
    words = set(re.findall(r"\w+", title)) if re.fullmatch(r"[^\W\d][\w\s,.]*:?", title) else set()
    return bool(words and below) and words.isdisjoint(re.findall(r"\w+", " ".join(below)))


def _sparse(lines: list[Line], name: str) -> Records | None:
    """`(2,1)  1`, as MATLAB, Octave and SciPy print a sparse matrix. Only SciPy counts from 0."""
    above, rows = [line for _, line in lines[:4] if _ABOVE_ENTRIES.fullmatch(line)], list[Row]()
    for number, line in lines[len(above) :]:
        if rows and line.split() == [":", ":"]:
            raise bad_cell("...", f"{name}, line {number}")
        if not (entry := _ENTRY.fullmatch(line)):
            return None
        rows.append(Row(number, [entry[1], entry[2]], weight=entry[3]))
    if not rows:
        return None
    indices = [int(cell) for row in rows for cell in row.cells]
    first = int(0 not in indices and not re.search(r", \d+\)\t", lines[-1][1]))
    size, side = _SHAPE.search("\n".join(above)), max(indices) + 1 - first
    shape = (int(size[1]), int(size[2])) if size else (side, side)
    return Records(rows, Declared(notation="sparse matrix", shape=shape, first=first))


def _pairs(lines: list[Line], name: str, form: str, *, graph: bool) -> Records | None:
    """`{(1,2), (2,3)}`, and its like in other brackets or in none."""
    text = "\n".join(line for _, line in lines)
    pairs, around = list(_PAIR.finditer(text)), _PAIR.sub("", text)
    opened, closed = (sum(map(around.count, brackets)) for brackets in ("([{", ")]}"))
    if (
        not pairs
        or "{}" in text.replace(", {})", ")")
        or not _AROUND_PAIRS.fullmatch(around)
        or not opened == closed <= 2
    ):
        return None
    table = [[_unquoted(cell) for cell in pair.groups()[1:] if cell] for pair in pairs]
    two_a_line = not opened and all(len(_PAIR.findall(line)) == 2 for _, line in lines)
    if two_a_line and len(set(map(tuple, table))) < len(table):
        return None  # a tuple that comes twice is a node, as in a lattice
    kinds = {kind(cell) for row in table for cell in row[:2]}
    named = Kind.WORD in kinds and kinds.isdisjoint(BITS)
    tuples = graph and len(table[0]) == 2 and Kind.OTHER in kinds
    if form == "auto" and not (named or (pairs[0][1] in "(<⟨" and ("{" in around or tuples or two_a_line))):
        return None  # other rows of numbers in brackets are a matrix
    both = pairs[0][1] == "{" and (named or around.startswith("E"))
    rows = [edge(Row(lines[0][0], row, two_way=both), Columns(weight=2), name) for row in table]
    return Records(rows, Declared(notation="list of pairs"))


def _headed(lines: list[Line], name: str, form: str) -> Records | None:
    """`a -> b`, `a -- b`, `a -> b, c` and `a: b c`. A node that leads nowhere may stand alone."""
    parts = [(number, part) for number, line in lines for part in _statements(line)]
    matches = [_HEADED.match(part) or re.fullmatch(r"\s*([^\s,;]+)\s*()()", part) for _, part in parts]
    found = [match.groups() for match in matches if match]
    if len(found) < len(parts) or not any(rest.strip() for *_, rest in found):
        return None
    heads, marks, rests = zip(*found, strict=True)
    ends, colons = _ends(heads, rests, listed=":" in marks or form == "adjacency"), ":" in marks
    kinds = [[kind(cell) in NUMBERS for cell in row] for row in ends]
    if colons and form == "auto" and len(set(map(len, ends))) == 1 and all(map(all, kinds)):
        bits = len(ends[0]) > 1 and all(kind(cell) in BITS for row in ends for cell in row)
        if bits or not all(map(str.isdigit, heads)):
            return None  # a grid, with a colon after each label
    paths = not colons and form != "adjacency" and any(re.search(ARROW, rest) for rest in rests)
    if paths and form == "auto" and len(set(heads)) == len(heads) > 1:
        raise InputError(
            f"{name}: a line with several arrows may be a path, or a node and its neighbours; add "
            "--input-format edges if it is a path, or --input-format adjacency if it is not"
        )
    listed = colons or form == "adjacency" or any(re.search(r"[,\[{]", rest.strip(" ,")) for rest in rests)
    weighted = all(row == [False, True] or (not listed and row[1:] in ([], [True]) and row) for row in kinds)
    rows = [
        Row(number, list(cells), spaced=True, two_way=bool(re.match(r"<|↔|-+$", mark)))
        for (number, _), head, mark, row in zip(parts, map(_unquoted, heads), marks, ends, strict=True)
        for cells in (pairwise([head, *row]) if paths and row else [(head, *row)])
    ]
    if weighted and not paths:
        return Records([edge(row, Columns(weight=2), name) for row in rows], Declared(notation="edge list"))
    return Records(rows, Declared(notation="adjacency list" if listed else "edge list"))


def _statements(line: str) -> list[str]:
    """`a -> b; b -> c` holds two edges."""
    line = _TIGHT_COLON.sub(r"\1: ", line)
    parts = [part for part in re.split("[;,]", line) if part.strip()]
    return parts if all(_HEADED.match(part) and re.search(ARROW, part) for part in parts) else [line]


def _ends(heads: tuple[str, ...], rests: tuple[str, ...], *, listed: bool) -> list[list[str]]:
    """The names after each mark. Blanks part them too, unless the file shows that names hold blanks."""
    rests = tuple(re.sub(r"^[\[{](.*)[\]}]$", r"\1", rest.strip("\t ,;")) for rest in rests)
    bare_heads, bare = ([re.sub(f"{_QUOTED}|{GROUP}", "x", x.strip()) for x in xs] for xs in (heads, rests))
    words = {word for rest in bare if " " in rest for word in rest.split()}
    several = listed or not words.isdisjoint(heads) or any(kind(word) in NUMBERS for word in words)
    gap = " " if several and " " not in "".join(bare_heads) and "," not in "".join(bare) else ""
    item = re.compile(rf"{ARROW}|:\s|({_QUOTED}|{GROUP}|[^\s,;](?:(?!{ARROW}|:\s)[^,;\t{gap}])*+)")
    return [[_unquoted(cell) for cell in item.findall(rest) if cell] for rest in rests]


def _unquoted(cell: str) -> str:
    if not re.fullmatch(_QUOTED, cell := cell.strip()):
        return cell
    return re.sub(r"(?:\\u[\da-f]{4})+", lambda escapes: str(json.loads(f'"{escapes[0]}"')), cell[1:-1])
