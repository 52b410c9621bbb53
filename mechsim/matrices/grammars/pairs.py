"""The grammars of pairs in brackets: a relation, and a printed sparse matrix."""

import json
import re

from mechsim.errors import InputError
from mechsim.matrices.cells import BITS, Kind, bad_cell, kind, named_ends, quote
from mechsim.matrices.grammars.columns import Columns
from mechsim.matrices.grammars.declarations import Declared
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.edge_table import edge_of
from mechsim.matrices.grammars.edges import EdgeList, Edges
from mechsim.matrices.grammars.rows import Row
from mechsim.matrices.matrix import Matrix

QUOTED = r""""[^"\n]*+"|'[^'\n]*+'(?!\w)"""

_NAME = rf"""\s*+({QUOTED}|[^,;"\n()\[\]{{}}<>⟨⟩]++)\s*+"""
_PAIR = re.compile(rf"([(\[{{<⟨]){_NAME},{_NAME}(?:,(?:{_NAME}|\s*+(\{{[^{{}}]*+\}})))?[)\]}}>⟩]")
_WIDE = re.compile(r"\s*+[^\n]{0,99}?[(\[{]\s*+[(\[{](?:[^,()\[\]{}]*+,){3}")
_AROUND_PAIRS = re.compile(r"[\s$,;]*+(?:\w++\s*+(?::?=|:))?\s*+(?:[\w.]++\()?[\s,;.$\\()\[\]{}]*+")
_SET = re.compile(r"\b\w++\s*+:?=\s*+\\?[{\[]([^()\[\]{}<>⟨⟩\\]++)\\?[}\]]")
_ENTRY = re.compile(r"\s*+\((\d{1,9}),\s*+(\d{1,9})\)(?:\s*+->|\s)\s*+([^\s(]++)\s*+")
_ABOVE_ENTRIES = re.compile(r"\s*+(?:\w++\s*+=|Coords\s++Values|.*(?:[Ss]parse|stored elements).*)\s*+")
_SHAPE = re.compile(r"(?:shape \(|rows = |^\s*+)(\d{1,9})(?:, cols = |, |[×x])(\d{1,9})", re.MULTILINE)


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
    """`{(1,2), (2,3)}`, and its like in other brackets or in none. The set of its nodes may stand beside it."""
    source, text = document.source, "\n".join(line for _, line in document.lines)
    if source.options.picked or _WIDE.match(text) or not re.search(r"[(\[{<⟨]", text[:100_000]):
        return None
    members: list[str] = []
    if (nodes := _SET.search(text)) and _PAIR.search(rest := text.replace(nodes[0], "", 1)):
        members, text = [unquoted(cell) for cell in nodes[1].split(",") if cell.strip()], rest
    pairs, around = list(_PAIR.finditer(text)), _PAIR.sub("", text)
    opened, closed = (sum(map(around.count, brackets)) for brackets in ("([{", ")]}"))
    is_whole = _AROUND_PAIRS.fullmatch(around) and opened == closed <= 2
    if not pairs or not is_whole or "{}" in text.replace(", {})", ")"):
        return None
    table = [[unquoted(cell) for cell in pair.groups()[1:] if cell] for pair in pairs]
    two_a_line = not opened and all(len(_PAIR.findall(line)) == 2 for _, line in document.lines)
    if two_a_line and len(set(map(tuple, table))) < len(table):
        return None  # a tuple that comes twice is a node, as in a lattice
    kinds = {kind(cell) for row in table for cell in row[:2]}
    named = Kind.WORD in kinds and kinds.isdisjoint(BITS)
    are_round, is_set = pairs[0][1] in "(<⟨", "{" in around or two_a_line
    if len(table[0]) == 2:
        is_plain = are_round and (is_set or (source.graph and Kind.OTHER in kinds))
    else:  # a weighted edge seldom has the weight 0, and a matrix often has that cell
        has_zero = len(table) == 3 and any(kind(row[-1]) is Kind.ZERO for row in table)
        is_plain = are_round and is_set and Kind.OTHER in kinds and not has_zero
    if source.options.form != "edges" and not (named or members or is_plain):
        return None
    both_ways = pairs[0][1] == "{" and (named or around.lstrip("\n ,;").startswith("E"))
    line = document.lines[0][0]
    edges = [edge_of(Row(line, row), Columns(weight=2), source, not both_ways) for row in table]
    if members and (strays := [x for edge in edges for x in edge.nodes if x not in members]):
        raise InputError(f"{source.name}: a pair names {quote(strays[0])}, which is not in the set of nodes")
    return notation_matrix(EdgeList("list of pairs", [Edges(line, [x]) for x in members] + edges), document)


def notation_matrix(found: EdgeList, document: Document) -> Matrix:
    """The matrix of a notation, whose first edge may be a header, as `from -> to` is."""
    source, first = document.source, list(found.edges[0].nodes)
    if source.options.header or (source.options.header is None and len(first) == 2 and named_ends(first)):
        found.notes.append(f"{source.name}: skipped {quote(' '.join(first))} as a header")
        del found.edges[0]
    found.comments = len(document.marked)
    found.check_names(document.text, source, spaced=found.title != "list of pairs")
    return found.matrix(source)


def unquoted(cell: str) -> str:
    if not re.fullmatch(QUOTED, cell := cell.strip()):
        return cell
    return re.sub(r"(?:\\u[\da-f]{4})+", lambda escapes: str(json.loads(f'"{escapes[0]}"')), cell[1:-1])
