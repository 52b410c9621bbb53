"""The edges in a table: a node and its neighbours on each line, or two of the columns below a header."""

import re
from dataclasses import replace

from mechsim.errors import InputError, counted
from mechsim.matrices.tables.cells import Kind, column_name, ignored, kind, quote, read_label
from mechsim.matrices.tables.columns import (
    Columns,
    are_lists,
    edge,
    find_columns,
    headings,
    is_header,
    named_ends,
)
from mechsim.matrices.tables.declarations import leading_counts
from mechsim.matrices.tables.margins import MAX_TITLES
from mechsim.matrices.tables.options import Account, ReadOptions
from mechsim.matrices.tables.records import Records
from mechsim.matrices.tables.rows import SAMPLE, Row

_UNDIRECTED = re.compile(
    r"undirected|mutual|ungerichtet|ongericht|nieskierowan.|n(on?|ão)-?(dirig|dirett|direcion|orient)\w+"
    r"|неориентированн\w+|无向的?|無向"
)
_DIRECTED = re.compile(
    r"|directed|gerichtet|gericht|skierowan.|(dirig|dirett|direcion|orient)\w+|ориентированн\w+|有向的?"
)


def edges_in_table(records: Records, reading: ReadOptions, account: Account) -> Records:
    """The table as a notation, in which each row is a source and then its targets."""
    rows, declared = records.rows, records.declared
    if declared.dynamic:
        raise InputError(f"{account.name}: is a dynamic network; list only the edges that stay")
    if reading.input_format == "adjacency" or (declared.adjacency and not reading.picked):
        return _lists(records, reading, account)
    if not (reading.picked or reading.header or declared.is_graph) and are_lists(rows):
        account.doubt("read each line as a node and its neighbours", {"--columns 1,2": "if it is one edge"})
        return _lists(records, reading, account)
    names, columns = list[str](), Columns(weight=2)
    if reading.picked or not declared.konect:
        rows = _without_titles(rows, account) if reading.header is not False else rows
        header = reading.header if not declared.is_graph else False  # a declared graph has no line of counts
        lines, shape = leading_counts(rows, header, account.name, records.repeats)
        if lines:
            account.said.append(f"counts on line {' and '.join(str(row.line) for row in rows[:lines])}")
            rows, declared = rows[lines:], declared._replace(shape=shape)
            reading = replace(reading, header=None)
        above = [text for line, text in records.comments if line < rows[0].line]
        rows, names = _below_header(rows, "".join(above[-1:]), reading, account)
        columns = find_columns(names, rows, reading, account)
    columns, two_way = _directions(rows, names, columns, account)
    _describe(rows, names, columns, account)
    edges = [edge(row._replace(two_way=row.line in two_way), columns, account.name) for row in rows]
    declared = declared._replace(notation="edge list")
    return records._replace(rows=edges, declared=declared, text="" if names else records.text)


def _lists(records: Records, reading: ReadOptions, account: Account) -> Records:
    rows = [row._replace(cells=[row.cells[0], *filter(None, row.cells[1:])]) for row in records.rows]
    heads, by_networkx = {row.cells[0] for row in rows}, records.declared.adjacency
    for row in rows if by_networkx else ():  # which starts exactly one line with each node
        if len(heads) < len(rows) or not heads.issuperset(row.cells) or row.cells[-1] == "{}":
            raise InputError(
                f"{account.name}, line {row.line}: is a multiline adjacency list, or one with blanks in its "
                "names; save the graph as GraphML"
            )
    declared, text = records.declared._replace(notation="adjacency list"), "" if by_networkx else records.text
    return records._replace(rows=rows[bool(reading.header) :], declared=declared, text=text)


def _without_titles(rows: list[Row], account: Account) -> list[Row]:
    header = next((row for row in rows[:MAX_TITLES] if named_ends(row.cells)), None)
    model = header or rows[:SAMPLE][-1]
    nodes = {cell for row in rows if row.used == model.used and not header for cell in row.cells[:2]}
    nodes |= {x for row in rows[len(rows) // 2 :] for x in row.cells if not header and kind(x) is Kind.WORD}
    for start, row in enumerate(rows):
        words = [kind(cell) is Kind.WORD for cell in row.cells if cell]
        lone = words == [True] and " " in row.cells[0]
        long = row.spaced and row.used > max(model.used, 2) and sum(words) > 2
        prose = lone or (long and "{" not in "".join(row.cells) and nodes.isdisjoint(row.cells))
        if not prose or row is header or start == min(MAX_TITLES, len(rows) if header else len(rows) // 2):
            break
        account.note(f"skipped line {row.line} as a heading: {quote(' '.join(row.cells).strip())}")
    return rows[start:]


def _below_header(
    rows: list[Row], comment: str, reading: ReadOptions, account: Account
) -> tuple[list[Row], list[str]]:
    """The rows of edges, and the headings of their columns."""
    first, is_named = rows[0], named_ends(rows[0].cells)
    above = re.split(r"[\s,;]+", comment.lstrip("#% \t"))  # as SNAP and NumPy write a header
    if reading.header is None and len(above) == first.used and named_ends(above) and not is_named:
        return rows, above
    if is_header(rows, reading, account.name):
        below = [row for row in rows[1:] if row.cells != first.cells or not is_named]
        if not below:
            raise InputError(f"{account.name}: holds no edges")
        if repeats := len(rows) - 1 - len(below):
            account.ignored.append(f"{counted(repeats, 'repeat')} of the header skipped")
        return below, headings(first, below)
    ends, others = first.cells[:2], {cell for row in rows[1:] for cell in row.cells[:2]}
    if reading.header is None and others and all(kind(x) is Kind.WORD and x not in others for x in ends):
        said = f"read line {first.line} ({quote(' '.join(ends))}) as an edge"
        account.doubt(said, {"--header": "if it is a header"})
    return rows, []


def _directions(
    rows: list[Row], names: list[str], columns: Columns, account: Account
) -> tuple[Columns, set[int]]:
    """The columns, without one of types that says nothing of direction; and the lines of undirected edges."""
    if (n := columns.direction) is None or n in columns[:3]:
        return columns._replace(direction=None), set()
    types = {row.line: column_name("".join(row.cells[n : n + 1])) for row in rows}
    values = set(types.values())
    if column_name(names[n]) == "directed":
        two_way, one_way = values & {"false", "no", "0"}, values & {"true", "yes", "1", ""}
    else:
        two_way, one_way = (set(filter(x.fullmatch, values)) for x in (_UNDIRECTED, _DIRECTED))
    if unknown := sorted(values - two_way - one_way):
        account.note(f"edges of the type {quote(unknown[0])} were taken as directed")
    used = columns if two_way or one_way - {""} else columns._replace(direction=None)
    return used, {line for line, value in types.items() if value in two_way}


def _describe(rows: list[Row], names: list[str], columns: Columns, account: Account) -> None:
    def called(n: int, prefix: str = "column ") -> str:
        if n < len(names) and column_name(names[n]) in ("from", "to"):
            return quote(names[n])
        return read_label(names[n]) if n < len(names) and names[n] else f"{prefix}{n + 1}"

    tails = [" ".join(row.cells[columns.weight :]) if columns.weight else "" for row in rows]
    width = max((row.used for row, tail in zip(rows, tails, strict=True) if tail[:1] != "{"), default=0)
    keys = {key for tail in tails if tail[:1] == "{" for key in re.findall(r"'(\w++)':", tail)}
    account.said.insert(0, f"from {called(columns.source)} to {called(columns.target)}")
    if columns.weight is not None and columns.weight < width:
        account.said.append(f"weights in {called(columns.weight)}")
    if columns.numbers is not None:
        account.said.append("row numbers in column 1")
    account.ignored += ignored("column", (called(n, "") for n in range(width) if n not in columns))
    account.ignored += ignored("attribute", sorted(keys - {"weight"}))
