"""Edge lists and triplets, with a source, a target and perhaps a weight on each line; and adjacency lists."""

from dataclasses import replace
from functools import partial

from mechsim.errors import InputError, counted
from mechsim.matrices.formats.network import Network
from mechsim.matrices.matrix import Labels, Limits, Matrix
from mechsim.matrices.tables.cells import some_of, whole_number
from mechsim.matrices.tables.declarations import Declared
from mechsim.matrices.tables.edge_table import edges_in_table
from mechsim.matrices.tables.nodes import check_names, node_label, node_order
from mechsim.matrices.tables.options import Account, Doubt, ReadOptions
from mechsim.matrices.tables.records import Records
from mechsim.matrices.tables.rows import Row


def read_edges(
    records: Records, name: str, limits: Limits, reading: ReadOptions, listed: Labels = ()
) -> Matrix:
    """The adjacency matrix over every node named or `listed`. Cell (i, j) is the edge from i to j."""
    read = partial(_read, records, name, limits, listed)
    try:
        matrix, doubts = read(reading)
    except Doubt as tie:
        raise InputError(f"{tie}{tie.advice(read, reading)}") from None
    return matrix.noting(*(f"{doubt}{advice}" for doubt in doubts if (advice := doubt.advice(read, reading))))


def _read(
    records: Records, name: str, limits: Limits, listed: Labels, reading: ReadOptions
) -> tuple[Matrix, list[Doubt]]:
    account = Account(name, list(records.notes))
    if not records.rows:
        raise InputError(f"{name}: holds no edges")
    if not records.declared.notation:
        records = edges_in_table(records, reading, account)
    rows, declared = records.rows, records.declared
    if records.comments:
        account.said.append(f"{counted(len(records.comments), 'comment line')} skipped")
    sides = _sides(rows, declared, listed, limits, name)
    if records.text:
        check_names(rows, records.text, name)
    network = Network(len(sides[0]), name, limits, len(sides[1]) if declared.two_sets else None)
    _fill(network, rows, sides, declared)
    network.repeats += records.repeats
    return _matrix(network, sides, declared, account), account.doubts


def _sides(
    rows: list[Row], declared: Declared, listed: Labels, limits: Limits, name: str
) -> tuple[Labels, Labels]:
    """The labels of the rows and of the columns, with the isolated nodes that the file implies."""
    seen: dict[str, None] = {}
    most = limits.rows + limits.columns if declared.two_sets else min(limits.rows, limits.columns)
    for row in rows:
        seen.update(dict.fromkeys(map(node_label, row.cells)))
        if len(seen) > most:
            raise limits.exceeded(f"more than {most} nodes", f"{name}, line {row.line}")
    sources = targets = nodes = node_order([*seen, *map(node_label, listed)])
    if declared.two_sets:
        sources = node_order(node_label(row.cells[0]) for row in rows)
        targets = node_order(node_label(cell) for row in rows for cell in row.cells[1:])
    if declared.shape and all(whole_number(node) is not None for node in nodes):
        limits.check(*declared.shape, name)
        start = int("0" not in nodes) if declared.first is None else declared.first
        down, across = (tuple(map(str, range(start, start + size))) for size in declared.shape)
        if set(sources) <= set(down) and set(targets) <= set(across):
            return down, across
    return sources, targets


def _fill(network: Network, rows: list[Row], sides: tuple[Labels, Labels], declared: Declared) -> None:
    """Each row is a source and then its targets."""
    down, across = ({label: n for n, label in enumerate(side)} for side in sides)
    for row in rows:
        source, *targets = map(node_label, row.cells)
        directed = not (row.two_way or declared.undirected)
        for target in targets:
            network.add(down[source], across[target], row.weight, directed=directed, place=f"line {row.line}")


def _matrix(network: Network, sides: tuple[Labels, Labels], declared: Declared, account: Account) -> Matrix:
    nodes, undirected = sides[0], not declared.two_sets and network.directions == {False}
    account.notes += network.notes
    if declared.two_sets:
        head = f"{'bipartite edge list' if declared.bipartite else 'triplets'}, {len(nodes)}×{len(sides[1])}"
    else:
        sort = "undirected" if undirected else "directed"
        sort = "partly directed" if len(network.directions) > 1 else sort
        head = f"{sort} {declared.notation}, {counted(len(nodes), 'node')}"
        if nodes != tuple(map(str, range(len(nodes)))):
            account.note(f"rows and columns are its {len(nodes)} nodes, in the order {some_of(nodes)}")
    if network.zeros:
        account.said.append(f"no edge on {counted(network.zeros, 'line')} of weight 0")
    if network.repeats:
        account.said.append(f"{counted(network.repeats, 'repeated edge')} merged")
    announced = declared.nodes or (declared.shape[0] if declared.shape else 0)
    if announced and announced != len(nodes):
        account.ignored.append(f"it announces {counted(announced, 'node')}")
    line = "; ".join([", ".join([head, counted(network.edges, "edge"), *account.said]), *account.ignored])
    matrix = Matrix(network.bits, *sides, tuple(account.notes), account.name, not declared.two_sets, line)
    return replace(matrix, undirected=undirected, bipartite=declared.bipartite)
