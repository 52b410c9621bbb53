"""The grammars that are no table: a printed sparse matrix, pairs, arrows, lists after colons and hyphens."""

import json
import re
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from mechsim.matrices.cells import BITS, TRUTHS, Kind, are_numbers, are_whole, bad_cell, kind, quote
from mechsim.matrices.grammars.choice import Reading, choose
from mechsim.matrices.grammars.columns import Columns
from mechsim.matrices.grammars.declarations import Declared
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.edge_table import edge_of
from mechsim.matrices.grammars.edges import EdgeList, Edges
from mechsim.matrices.grammars.rows import ARROW, GROUP, Line, Row
from mechsim.matrices.matrix import Matrix
from mechsim.matrices.names import named_ends, tidy_label

_ENTRY = re.compile(r"\s*+\((\d{1,9}),\s*+(\d{1,9})\)(?:\s*+->|\s)\s*+([^\s(]++)\s*+")
_ABOVE_ENTRIES = re.compile(r"(?i)\s*+(?:\w++\s*+=|Coords\s++Values|.*(?:sparse|stored elements).*)\s*+")
_SHAPE = re.compile(r"(?im)(?:shape \(|rows = |^\s*+)(\d{1,9})(?:\s*,\s*(?:cols = )?|[×x])(\d{1,9})")

_QUOTED = r""""[^"\n]*+"|'[^'\n]*+'(?!\w)"""
_NAME = rf"""\s*+({_QUOTED}|[^,;"\n()\[\]{{}}<>⟨⟩]++)\s*+"""
_PAIR = re.compile(rf"([(\[{{<⟨]){_NAME},{_NAME}(?:,(?:{_NAME}|\s*+(\{{[^{{}}]*+\}})))?[)\]}}>⟩]")
_AROUND_PAIRS = re.compile(r"[\s$,;]*+(?:\w++\s*+(?::?=|:))?\s*+(?:[\w.]++\()?[\s,;.$\\()\[\]{}]*+")
_SET = re.compile(r"\b(?:Let )?\w++\s*+:?=\s*+\\?[{\[]([^()\[\]{}<>⟨⟩\\]++)\\?[}\]]")

_SOURCE = rf"""\s*+({_QUOTED}|{GROUP}|(?:[^,;\t|"(){{}}]|\(\w*+\)){{1,200}}?)[\s,;]*?"""
_ARROWED = re.compile(rf"{_SOURCE}({ARROW})(.*)")
_COLON = re.compile(rf"{_SOURCE}(:(?=[\s\[{{]|$))((?:[^=]|=>)*)$")
_TIGHT_COLON = re.compile(r"^(\w++(?=:\w++$)|\d++(?=:[\d,]++$)):")  # elsewhere it may be part of a name
_ROUND = re.compile(r"^\s*+\(([^()]*+)\)\s*+$")
_ALONE = re.compile(r"\s*([^\s,;]+)\s*()()")
_AROUND_ARROWS = re.compile(r"\s*+(?:\w++\s*+=\s*+)?(?:Graph\[)?[{\[]([^][{}]*+)[}\]]++[\s;]*+")
_WEIGHTED_LIST = re.compile(r"[\s{\[]*+(?:([^\W\d]\w*+):?\s++[\d.]++[\s,}\]]*+){2,}")
_NOUN = re.compile(r"[^\W\d][^\d]* (?=\w+$)")
_TWO_CELLS = re.compile("[^,]+,[^, ][^,]*")
_NOTHING = {"-", "∅", "none", "null", "nil"}  # at the end of a list
_HYPHENATED = re.compile(r"\s*+(?:(\w++)[-\u2013](\w++)|(\w[\w ]*?) [-\u2013] (\w[\w ]*?))\s*+")


class Statement(NamedTuple):
    line: int
    source: str
    mark: str
    rest: str

    def edges(self, nodes: list[str], weight: str = "1") -> Edges:
        return Edges(self.line, nodes, weight, not re.match(r"<|↔|-+$", self.mark))


def read_sparse(document: Document) -> Matrix | None:
    """`(2,1)  1`, as MATLAB, Octave and SciPy print a sparse matrix. Only SciPy counts from 0."""
    lines, source = document.lines, document.source
    above, edges = [line for _, line in lines[:4] if _ABOVE_ENTRIES.fullmatch(line)], list[Edges]()
    for number, line in lines[len(above) :]:
        if edges and line.split() == [":", ":"]:
            raise bad_cell("...", source.at(number))
        if not (entry := _ENTRY.fullmatch(line)):
            return None
        edges.append(Edges(number, [entry[1], entry[2]], entry[3]))
    if not edges or source.options.picked:
        return None
    indices = [int(node) for edge in edges for node in edge.nodes]
    first = int(0 not in indices and not re.search(r", \d+\)\t", lines[-1][1]))
    size, side = _SHAPE.search("\n".join(above)), max(indices) + 1 - first
    shape = (int(size[1]), int(size[2])) if size else (side, side)
    return EdgeList("sparse matrix", edges, Declared(shape=shape, first=first)).matrix(source)


def read_pairs(document: Document) -> Matrix | None:
    """`{(1,2), (2,3)}`, and its like in other brackets or in none, perhaps beside the set of its nodes."""
    source, text, members = document.source, "\n".join(line for _, line in document.lines), []
    if source.options.picked or not _PAIR.search(text, 0, 100_000):
        return None
    if (nodes := _SET.search(text, 0, 100_000)) and _PAIR.search(rest := text.replace(nodes[0], "", 1)):
        members, text = [tidy_label(_unquoted(x)) for x in nodes[1].split(",") if x.strip()], rest
    pairs, around = list(_PAIR.finditer(text)), _PAIR.sub("", text)
    opened, closed = (sum(map(around.count, brackets)) for brackets in ("([{", ")]}"))
    if not (_AROUND_PAIRS.fullmatch(around) and opened == closed <= 2) or "{}" in text.replace(", {})", ""):
        return None
    table = [[_unquoted(cell) for cell in pair.groups()[1:] if cell] for pair in pairs]
    two_a_line = not opened and all(len(_PAIR.findall(line)) == 2 for _, line in document.lines)
    if two_a_line and len(set(map(tuple, table))) < len(table):
        return None  # a tuple that comes twice is a node, as in a lattice
    kinds = {kind(cell) for row in table for cell in row[:2]}
    named, is_set = Kind.WORD in kinds and kinds.isdisjoint(BITS), "{" in around or two_a_line
    if len(table[0]) == 2:
        is_plain = is_set or (source.graph and Kind.OTHER in kinds)
    else:  # an edge seldom has the weight 0, and a square matrix often has that cell
        is_plain = is_set and Kind.OTHER in kinds and not (len(table) == 3 and "0" in (x[-1] for x in table))
    if source.options.form != "edges" and not (named or members or (is_plain and pairs[0][1] in "(<⟨")):
        return None
    if members and (strays := [x for row in table for x in row[:2] if tidy_label(x) not in members]):
        raise source.error(f"a pair names {quote(strays[0])}, which is not in the set of nodes")
    both_ways = pairs[0][1] == "{" and (named or around.lstrip("\n ,;").startswith("E"))
    line = document.lines[0][0]
    edges = [edge_of(Row(line, row), Columns(weight=2), source, not both_ways) for row in table]
    return _matrix("list of pairs", [Edges(line, [node]) for node in members] + edges, document)


def read_arrows(document: Document) -> Matrix | None:
    """`a -> b`, `a -- b`, `a -> b, c` and `a -> b -> c`, one to a line or several, in brackets or not."""
    options, lines = document.source.options, document.lines
    if lines and (inside := _AROUND_ARROWS.fullmatch("\n".join(line for _, line in lines))):
        lines = [(n, x) for (n, _), x in zip(lines, inside[1].split("\n"), strict=False) if x.strip()]
    if not (statements := _statements(_ARROWED, lines)) or options.picked not in ((), ("1", "2")):
        return None
    lists = partial(_read_lists, statements, document)
    if options.form == "adjacency" or not any(re.search(ARROW, x.rest) for x in statements):
        listed = any(re.search(r"[,\[{]", x.rest.strip(" ,")) for x in statements)
        return lists(listed or options.form == "adjacency")
    paths = partial(_read_paths, statements, document)
    readings = [Reading("a line of arrows as a path", {"input_format": "edges"}, paths)]
    if options.form == "auto" and len({x.source for x in statements}) == len(statements) > 1:
        what = "it as a node and its neighbours"
        readings.append(Reading(what, {"input_format": "adjacency"}, partial(lists, True), tied=True))
    return choose(readings, document.source)


def read_colons(document: Document) -> Matrix | None:
    """`a: b c` and `a: b, c`, unless the lines are rows of cells or pairs of names that hold colons."""
    options, statements = document.source.options, _statements(_COLON, document.lines)
    if not statements or options.picked or any(re.search(r":\s++\D", x.rest) for x in statements):
        return None
    (first, *others), targets = statements, _targets(statements, listed=True)
    sources, ends = {x.source for x in statements}, {cell for row in targets for cell in row}
    shapes = [(" " in x.source, len(x.source) == 1 or x.source.isdigit()) for x in statements]
    if not first.rest.strip() and others and shapes[0] not in shapes[1:] and first.source not in ends:
        return None  # that is a title
    if options.form != "adjacency" and len(set(map(len, targets))) == 1:
        bits = {TRUTHS.get(x.lower(), x) if x not in sources else x for x in ends}
        are_rows = (targets[0][1:] and set(map(kind, bits)) <= {*BITS}) or first.source[:4].lower() == "row "
        repeats = are_numbers(ends) and any(len(set(row)) < len(row) for row in targets)
        are_apart = not ends & {x.source for x in _without_noun(statements)}
        is_vector = are_numbers(ends) and are_apart and not are_whole(sources)
        are_pairs = are_apart and all(" " in x.source and _TWO_CELLS.fullmatch(x.rest) for x in statements)
        if are_pairs or (options.form == "auto" and (are_rows or repeats or is_vector)):
            return None
    return _read_lists(statements, document, listed=True)


def read_hyphens(document: Document) -> Matrix | None:
    """`a-b`, one to a line or all on one line. A hyphen does not say whether the edge is directed."""
    lines, edges = document.lines, []
    parts = lines if len(lines) > 1 else [(n, part) for n, line in lines for part in re.split("[,;] ", line)]
    for number, part in parts:
        if not (match := _HYPHENATED.fullmatch(part)) or kind(part.strip()) is not Kind.WORD:
            return None
        edges.append(Edges(number, list(filter(None, match.groups())), directed=None))
    return _matrix("edge list", edges, document) if edges and not document.source.options.picked else None


def _statements(pattern: re.Pattern[str], lines: list[Line]) -> list[Statement]:
    """A source, the mark and the rest, if every line has them or is a node alone."""
    statements = []
    for number, line in lines:
        parts = re.split("[;,]", line) if pattern is _ARROWED and re.search(ARROW, line[:999]) else []
        parts = [_ROUND.sub(r"\1", part) for part in parts if part.strip()]
        several = parts and all(map(pattern.match, parts))  # `a -> b; b -> c`
        for part in parts if several else [_TIGHT_COLON.sub(r"\1: ", line)]:
            if not (match := pattern.match(part) or _ALONE.fullmatch(part)):
                return []
            statements.append(Statement(number, match[1], match[2], match[3]))
    is_mixed = any(re.search(f": |{ARROW}", x.source) for x in statements if not re.match(_QUOTED, x.source))
    return statements if any(x.rest.strip() for x in statements) and not is_mixed else []


def _without_noun(statements: list[Statement]) -> list[Statement]:
    """In `Node 0: 1 2` the source is 0, if no target has that noun and some source is then a target."""
    noun = _NOUN.match(statements[0].source)
    if not noun or not all(x.source.startswith(noun[0]) and noun[0] not in x.rest for x in statements):
        return statements
    bare = [x._replace(source=x.source.removeprefix(noun[0])) for x in statements]
    targets = {target for row in _targets(bare, listed=True) for target in row}
    return bare if bare[1:] and any(x.source in targets for x in bare) else statements


def _targets(statements: list[Statement], *, listed: bool) -> list[list[str]]:
    """The names after each mark. Blanks part them too, unless the file shows that names hold blanks."""
    rests = [re.sub(r"^[\[{](.*)[\]}]$", r"\1", x.rest.strip("\t ,;")) for x in statements]
    sources = [x.source for x in statements]
    heads, bare = ([re.sub(f"{_QUOTED}|{GROUP}", "x", x.strip()) for x in xs] for xs in (sources, rests))
    words = {word for rest in bare if " " in rest for word in rest.split()}
    several = listed or not words.isdisjoint(sources) or any(are_numbers([word]) for word in words)
    gap = " " * (are_numbers(words) or (several and " " not in "".join(heads) and "," not in "".join(bare)))
    item = re.compile(rf"{ARROW}|:\s|({_QUOTED}|{GROUP}|[^\s,;](?:(?!{ARROW}|:\s)[^,;\t{gap}])*+)")
    nothing = _NOTHING - {source.lower() for source in sources}
    rows = [[_unquoted(cell) for cell in item.findall(rest) if cell] for rest in rests]
    return [x[:-1] if listed and "".join(x[-1:]).lower() in nothing else x for x in rows]


def _read_lists(given: list[Statement], document: Document, listed: bool) -> Matrix:
    """A number after the one target of each line is its weight."""
    statements, source = _without_noun(given), document.source
    targets, sources = _targets(statements, listed=listed), {x.source for x in statements}
    for number, *_, rest in statements:
        if _WEIGHTED_LIST.fullmatch(rest) and sources.intersection(re.findall(r"[^\W\d]\w*", rest)):
            raise source.error("weights within a list are not read; put each edge on a line", number)
    numeric = [[are_numbers([cell]) for cell in row] for row in targets]
    weighted = all(x == [False, True] or (not listed and x and x[1:] in ([], [True])) for x in numeric)
    edges = [
        x.edges([_unquoted(x.source), *(row[:1] if weighted else row)], *row[1:2] * weighted)
        for x, row in zip(statements, targets, strict=True)
    ]
    matrix = _matrix("adjacency list" if listed and not weighted else "edge list", edges, document)
    note = f"{source.name}: read {quote(given[0].source)} as the node {statements[0].source}, and its like"
    return matrix if statements is given else matrix.noting(note)


def _read_paths(statements: list[Statement], document: Document) -> Matrix:
    edges = []
    for statement, row in zip(statements, _targets(statements, listed=False), strict=True):
        nodes = [_unquoted(statement.source), *row]
        edges += [statement.edges(list(pair)) for pair in pairwise(nodes)] or [statement.edges(nodes)]
    return _matrix("edge list", edges, document)


def _matrix(title: str, edges: list[Edges], document: Document) -> Matrix:
    """The first edge may be a header, as `from -> to` is."""
    source, first = document.source, edges[0].nodes
    found = EdgeList(title, edges, Declared(comments=len(document.marked)))
    if source.options.header or (source.options.header is None and len(first) == 2 and named_ends(first)):
        found.notes.append(f"{source.name}: skipped {quote(' '.join(edges.pop(0).nodes))} as a header")
    found.check_names(document.text, source, delimited=False, lenient=False)
    return found.matrix(source)


def _unquoted(cell: str) -> str:
    if not re.fullmatch(_QUOTED, cell := cell.strip()):
        return cell
    return re.sub(r"(?:\\u[\da-f]{4})+", lambda escapes: str(json.loads(f'"{escapes[0]}"')), cell[1:-1])
