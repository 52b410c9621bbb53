"""Reading a matrix file, whose content and not its name tells the format."""

import os
from dataclasses import replace
from functools import partial

from mechsim.errors import InputError
from mechsim.files import StrPath, read_bytes, read_standard_input
from mechsim.matrices.cells import quote
from mechsim.matrices.formats.archives import unpacked
from mechsim.matrices.formats.market import BANNER
from mechsim.matrices.formats.recognised import read_decoded, read_recognised
from mechsim.matrices.formats.workbook import ZIP_MAGIC, read_workbook
from mechsim.matrices.grammars.declarations import leading_counts
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.order import read_document
from mechsim.matrices.grammars.table import Table
from mechsim.matrices.matrix import A_LIMITS, MAX_FILE_BYTES, Limits, Matrix
from mechsim.matrices.options import ReadOptions, Source


def read_matrix(
    path: StrPath, *, input_format: str | ReadOptions = "auto", limits: Limits = A_LIMITS, graph: bool = False
) -> Matrix:
    """The matrix in a file, or on standard input if `path` is "-"."""
    options = input_format if isinstance(input_format, ReadOptions) else ReadOptions(input_format)
    if os.fspath(path) == "-":
        return parse(read_standard_input(MAX_FILE_BYTES), "standard input", options, limits, graph=graph)
    return parse(read_bytes(path, MAX_FILE_BYTES), os.fspath(path), options, limits, graph=graph)


def parse(
    data: bytes, name: str, input_format: str | ReadOptions, limits: Limits, *, graph: bool = False
) -> Matrix:
    """The matrix in the content of a file. For a `graph`, an edge list is taken unasked."""
    options = input_format if isinstance(input_format, ReadOptions) else ReadOptions(input_format)
    data, name, notes = unpacked(data, name)
    source = Source(name, limits, options, graph)
    matrix = read_recognised(data, source)
    if matrix is None and data.startswith(ZIP_MAGIC):
        matrix = _read_sheet(data, source)
    elif matrix is None:
        matrix = read_decoded(data, name, partial(_read_text, source=source))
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


def _read_text(text: str, source: Source) -> Matrix:
    document = Document.of_text(text, source)
    if not source.name.lower().endswith(".mtx") or source.options.form != "auto" or not document.lines:
        return read_document(document)
    # Without its banner, a Matrix Market file is read if its line of sizes agrees with its entries.
    missing, table = f"{source.name}, line 1: the {BANNER} header is missing", document.split()
    try:
        counts = table.filled[0].used == 3 and leading_counts(table.filled, table.repeats, source)
    except InputError as error:
        raise InputError(f"{missing}, and {str(error).partition(': ')[2]}") from None
    if not counts:
        raise InputError(f"{missing}; add it, or give the file another name if it is in another format")
    matrix = read_document(replace(document, source=source.told(input_format="edges")))
    return matrix.noting(f"{missing}, so the matrix was taken as general, not symmetric")


def _read_sheet(data: bytes, source: Source) -> Matrix:
    edges = source.options.form in ("edges", "adjacency")
    sheet = read_workbook(data, source.name, source.limits, source.options.sheet, edges=edges)
    matrix = read_document(Document.of_table(Table(sheet.rows, nodes=sheet.nodes), source))
    read_as = f"sheet {sheet.title!r}, {matrix.read_as}"
    return replace(matrix, read_as=read_as, heeded=(*matrix.heeded, "sheet")).noting(*sheet.notes)
