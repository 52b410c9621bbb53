"""The grammars in which a mark follows each source: `a -> b`, `a: b, c` and `a-b`."""

import re
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from mechsim.matrices.cells import BITS, NUMBERS, Kind, kind
from mechsim.matrices.grammars.choice import Reading, choose
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.edges import EdgeList, Edges
from mechsim.matrices.grammars.lines import ARROW
from mechsim.matrices.grammars.pairs import QUOTED, notation_matrix, unquoted
from mechsim.matrices.grammars.rows import GROUP, Line
from mechsim.matrices.matrix import Matrix

_SOURCE = rf"""\s*+({QUOTED}|{GROUP}|(?:[^,;\t|"(){{}}]|\(\w*+\)){{1,200}}?)[\s,;]*?"""
_ARROWED = re.compile(rf"{_SOURCE}({ARROW})(.*)")
_COLON = re.compile(rf"{_SOURCE}(:(?=[\s\[{{]|$))(.*)")
_TIGHT_COLON = re.compile(r"^(\w++(?=:\w++$)|\d++(?=:[\d,]++$)):")  # elsewhere it may be part of a name
_ALONE = re.compile(r"\s*([^\s,;]+)\s*()()")
_BRACED = re.compile(r"\s*+(?:\w++\s*+=\s*+)?(?:Graph\[)?[{\[](.*)[}\]](?<!\]\])[\s;]*+", re.DOTALL)
_NOUN = re.compile(r"([^\W\d]+ )\w+")  # as in `Node 1`
_HYPHENATED = re.compile(r"\s*+(?:(\w++)[-–](\w++)|(\w[\w ]*?) [-–] (\w[\w ]*?))\s*+")


class Statement(NamedTuple):
    line: int
    source: str
    mark: str
    rest: str

    def edges(self, nodes: list[str], weight: str = "1") -> Edges:
        return Edges(self.line, nodes, weight, not re.match(r"<|↔|-+$", self.mark))


def read_arrows(document: Document) -> Matrix | None:
    """`a -> b`, `a -- b`, `a -> b, c` and `a -> b -> c`, one to a line or several, in braces or not."""
    options, lines = document.source.options, _unbraced(document.lines)
    statements = _statements(_ARROWED, lines)
    if not statements or options.picked not in ((), ("1", "2")):
        return None
    if options.form == "adjacency" or not any(re.search(ARROW, x.rest) for x in statements):
        listed = any(re.search(r"[,\[{]", x.rest.strip(" ,")) for x in statements)
        return _read_lists(statements, document, listed=listed or options.form == "adjacency")
    readings = [
        Reading("a line of arrows as a path", "--input-format edges", partial(_paths, statements, document))
    ]
    if options.form == "auto" and len({x.source for x in statements}) == len(statements) > 1:
        lists = partial(_read_lists, statements, document, listed=True)
        readings.append(
            Reading("it as a node and its neighbours", "--input-format adjacency", lists, tied=True)
        )
    return choose(readings, document.source.name)


def read_colons(document: Document) -> Matrix | None:
    """`a: b c` and `a: b, c`. Equally long rows of bits or of weights are not lists of neighbours."""
    options = document.source.options
    statements = _statements(_COLON, document.lines)
    if not statements or options.picked or any(re.search(r":\s++\D", x.rest) for x in statements):
        return None
    first, *others = statements
    if not first.rest.strip() and " " in first.source and not any(" " in x.source for x in others):
        return None  # that is a title
    statements = _without_noun(statements)
    sources, targets = {x.source for x in statements}, _targets(statements, listed=True)
    if len(set(map(len, targets))) == 1 and all(kind(x) in NUMBERS for row in targets for x in row):
        bits = len(targets[0]) > 1 and all(kind(x) in BITS for row in targets for x in row)
        repeats = any(len(set(row)) < len(row) for row in targets)
        if options.form == "auto" and (bits or repeats or not all(map(str.isdigit, sources))):
            return None
    return _read_lists(statements, document, listed=True)


def read_hyphens(document: Document) -> Matrix | None:
    """`a-b`, one to a line or all on one line. A hyphen does not say whether the edge is directed."""
    lines, edges = document.lines, []
    parts = [(n, part) for n, line in lines for part in re.split("[,;]", line)] if len(lines) == 1 else lines
    for number, part in parts:
        if not (match := _HYPHENATED.fullmatch(part)) or kind(part.strip()) is not Kind.WORD:
            return None
        edges.append(Edges(number, list(filter(None, match.groups())), directed=None))
    return notation_matrix(EdgeList("edge list", edges), document) if edges else None


def _unbraced(lines: list[Line]) -> list[Line]:
    """The lines without the brackets around them all, as in Wolfram's `{1 -> 2, 2 -> 3}`."""
    if not lines or not _BRACED.fullmatch(f"{lines[0][1]}{lines[-1][1]}".replace("}]", "}")):
        return lines
    braced = _BRACED.fullmatch("\n".join(line for _, line in lines).replace("}]", "}"))
    if not braced or re.search(r"[][{}]", braced[1]):
        return lines
    return [(n, line) for (n, _), line in zip(lines, braced[1].split("\n"), strict=False) if line.strip()]


def _statements(pattern: re.Pattern[str], lines: list[Line]) -> list[Statement]:
    """A source, the mark and the rest, if every line has them or is a node alone."""
    statements = []
    for number, line in lines:
        parts = [part for part in re.split("[;,]", line) if part.strip()]
        several = pattern is _ARROWED and all(map(pattern.match, parts))  # `a -> b; b -> c`
        for part in parts if several else [_TIGHT_COLON.sub(r"\1: ", line)]:
            if not (match := pattern.match(part) or _ALONE.fullmatch(part)):
                return []
            statements.append(Statement(number, match[1], match[2], match[3]))
    is_mixed = any(re.search(r": |" + ARROW, x.source) for x in statements if not re.match(QUOTED, x.source))
    return statements if any(x.rest.strip() for x in statements) and not is_mixed else []


def _without_noun(statements: list[Statement]) -> list[Statement]:
    """In `Node 0: 1 2`, the source is 0, unless the targets have the noun too."""
    noun = _NOUN.fullmatch(statements[0].source)
    if not noun or not all(x.source.startswith(noun[1]) and noun[1] not in x.rest for x in statements):
        return statements
    bare = [x._replace(source=x.source.removeprefix(noun[1])) for x in statements]
    targets = {target for row in _targets(bare, listed=True) for target in row}
    return bare if any(x.source in targets for x in bare) else statements


def _targets(statements: list[Statement], *, listed: bool) -> list[list[str]]:
    """The names after each mark. Blanks part them too, unless the file shows that names hold blanks."""
    rests = [re.sub(r"^[\[{](.*)[\]}]$", r"\1", x.rest.strip("\t ,;")) for x in statements]
    sources = [x.source for x in statements]
    bare_sources, bare = (
        [re.sub(f"{QUOTED}|{GROUP}", "x", x.strip()) for x in xs] for xs in (sources, rests)
    )
    words = {word for rest in bare if " " in rest for word in rest.split()}
    several = listed or not words.isdisjoint(sources) or any(kind(word) in NUMBERS for word in words)
    gap = " " if several and " " not in "".join(bare_sources) and "," not in "".join(bare) else ""
    if all(kind(word) in NUMBERS for word in words):
        gap = " "
    item = re.compile(rf"{ARROW}|:\s|({QUOTED}|{GROUP}|[^\s,;](?:(?!{ARROW}|:\s)[^,;\t{gap}])*+)")
    return [[unquoted(cell) for cell in item.findall(rest) if cell] for rest in rests]


def _read_lists(statements: list[Statement], document: Document, *, listed: bool) -> Matrix:
    """A number after the one target of each line is its weight."""
    targets = _targets(statements, listed=listed)
    numeric = [[kind(cell) in NUMBERS for cell in row] for row in targets]
    weighted = all(
        row == [False, True] or (not listed and row and row[1:] in ([], [True])) for row in numeric
    )
    edges = [
        x.edges([unquoted(x.source), *(row[:1] if weighted else row)], *row[1:2] * weighted)
        for x, row in zip(statements, targets, strict=True)
    ]
    return notation_matrix(
        EdgeList("adjacency list" if listed and not weighted else "edge list", edges), document
    )


def _paths(statements: list[Statement], document: Document) -> Matrix:
    edges = []
    for statement, row in zip(statements, _targets(statements, listed=False), strict=True):
        nodes = [unquoted(statement.source), *row]
        edges += [statement.edges(list(pair)) for pair in pairwise(nodes)] or [statement.edges(nodes)]
    return notation_matrix(EdgeList("edge list", edges), document)
