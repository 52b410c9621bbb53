"""Reading a matrix file, whose content and not its name tells the format."""

import os
from dataclasses import replace

from mechsim.files import StrPath, read_bytes, read_standard_input
from mechsim.matrices.cells import quote
from mechsim.matrices.formats.archives import unpacked
from mechsim.matrices.formats.recognised import read_content
from mechsim.matrices.matrix import A_LIMITS, MAX_FILE_BYTES, Limits, Matrix, ReadOptions, Source


def read_matrix(
    path: StrPath, *, input_format: str | ReadOptions = "auto", limits: Limits = A_LIMITS, graph: bool = False
) -> Matrix:
    """The matrix in a file, or on standard input if `path` is "-"."""
    if os.fspath(path) == "-":
        return parse(read_standard_input(MAX_FILE_BYTES), "standard input", input_format, limits, graph=graph)
    return parse(read_bytes(path, MAX_FILE_BYTES), os.fspath(path), input_format, limits, graph=graph)


def parse(
    data: bytes, name: str, input_format: str | ReadOptions, limits: Limits, *, graph: bool = False
) -> Matrix:
    """The matrix in the content of a file. For a `graph`, an edge list is taken unasked."""
    options = input_format if isinstance(input_format, ReadOptions) else ReadOptions(input_format)
    data, name, notes = unpacked(data, name)
    matrix = read_content(data, Source(name, limits, options, graph))
    heeded = {*matrix.heeded, *["directed"] * (not matrix.undirected)}
    if options.input_format == ("edges" if matrix.from_edges else "grid"):
        heeded.add("input_format")
    if unused := [flag for option, flag in options.flags.items() if option not in heeded]:
        notes += (f"{name}: {' and '.join(unused)} cannot apply to this file, and had no effect",)
    nodes = matrix.row_labels if matrix.row_labels == matrix.column_labels else None
    spellings = {node.casefold(): node for node in nodes or ()}
    if odd := next((node for node in nodes or () if spellings[node.casefold()] != node), None):
        twin = spellings[odd.casefold()]
        notes += (f"{name}: {quote(odd)} and {quote(twin)} differ only in case, and are two nodes",)
    plain = "{}×{} matrix".format(*matrix.bits.shape)
    return replace(matrix, notes=notes + matrix.notes, read_as=matrix.read_as or plain)
