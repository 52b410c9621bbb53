"""Formats that their content gives away, so that no option is needed to read them."""

import re
from collections.abc import Callable
from functools import partial

from mechsim.errors import InputError
from mechsim.files import MEGABYTE, decode
from mechsim.matrices.formats.archives import zip_kind
from mechsim.matrices.formats.arrays import NPY_MAGIC, read_npy
from mechsim.matrices.formats.dimacs import DIMACS_START, read_dimacs
from mechsim.matrices.formats.dot import DOT_START, read_dot
from mechsim.matrices.formats.latex import LATEX_START, read_latex
from mechsim.matrices.formats.market import is_market, read_market
from mechsim.matrices.formats.markup import GML_START, read_gml, read_xml
from mechsim.matrices.formats.matlab import MAT_MAGIC, read_mat
from mechsim.matrices.formats.npz import read_npz
from mechsim.matrices.formats.objects import OBJECT_START, read_object
from mechsim.matrices.formats.octave import is_octave, read_octave
from mechsim.matrices.formats.pajek import PAJEK_START, read_pajek
from mechsim.matrices.matrix import Limits, Matrix
from mechsim.matrices.options import Source

_BY_GEPHI = "which is not read; open it in Gephi and export it as GraphML"
_SAVE_AS_V7 = "which is not read; save the matrix A again with save('A.mat', 'A', '-v7')"
_SAVE_AS_XLSX = "open it in Excel or LibreOffice and save it as .xlsx or .csv"
_FOREIGN = {
    rb"\xd0\xcf\x11\xe0": f"is an old .xls or a password-protected workbook; {_SAVE_AS_XLSX}",
    rb"MATLAB 7\.\d MAT": f"is a MATLAB 7.3 file, {_SAVE_AS_V7}",
    rb"Octave-1-[LB]": f"is in Octave's binary format, {_SAVE_AS_V7}",
    rb"\x89HDF": "is an HDF5 file; save the matrix as .npy or .csv",
    rb"\x80[\x04\x05]\x95|\x80[\x02\x03][c\]}(]": (
        "is a pickle, which is unsafe to load; save the matrix as .npy or .csv"
    ),
    rb"\{\\rtf": "is rich text; save it as plain text",
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": "is a 7-Zip, RAR or Zstandard archive; unpack it first",
}
_FOREIGN_TEXT = {
    r"\s*+dl[\s,]++(?:(?:n[rcm]?|format)\s*+=|n\s++\d++\s++(?:format|labels|data)\b)": (
        f"is a UCINET DL file, {_BY_GEPHI}"
    ),
    r"\s*+nodedef>": f"is a GDF file, {_BY_GEPHI}",
    r"(?:>.*+\n)*+\s*+\d++ x \d++ (?:sparse|diagonal) Matrix of class": (
        "is a sparse matrix as R prints it, which is not read; save it with Matrix::writeMM"
    ),
}
_FOREIGN_NAMES = {  # nothing in their content tells these apart
    (".sif",): "is a SIF file, which is not read; open it in Cytoscape and export the network as GraphML",
    (".##h", ".##d"): "is a UCINET data set, which is not read; export it from UCINET as a Pajek .net file",
}
_XML_START = re.compile(r"\s*+<(?:\?xml|!--|!doctype\s|(?:\w+:)?(?:graphml|gexf|html)[\s>])", re.IGNORECASE)
_TEXT_READERS = (
    (is_market, read_market),
    (is_octave, read_octave),
    (PAJEK_START.match, read_pajek),
    (DIMACS_START.match, read_dimacs),
    (GML_START.match, read_gml),
    (DOT_START.match, read_dot),
    (OBJECT_START.match, read_object),
    (LATEX_START.search, read_latex),
)


def read_recognised(data: bytes, source: Source) -> Matrix | None:
    """The matrix in a file of a recognised format, or None for other text or a workbook."""
    name, limits = source.name, source.limits
    if data.startswith(NPY_MAGIC):
        return read_npy(data, name, limits)
    if data.startswith(MAT_MAGIC):
        return read_mat(data, name, limits)
    if data.startswith(b"PK\x03\x04"):
        return _read_zip(data, name, limits)
    for magic, advice in _FOREIGN.items():
        if re.match(magic, data):
            raise InputError(f"{name}: {advice}")
    if name.lower().endswith(".mat") and bytes(2) in data[:4]:
        raise InputError(f"{name}: is a MATLAB 4 file, {_SAVE_AS_V7}")
    return _read_text(data, source)


def read_decoded(data: bytes, name: str, read: Callable[[str], Matrix]) -> Matrix:
    """What `read` makes of the text, with a note if its labels depend on a guess at the encoding."""
    text, guessed = decode(data, name)
    matrix = read(text)
    if guessed and not "".join((*(matrix.row_labels or ()), *(matrix.column_labels or ()))).isascii():
        return matrix.noting(f"{name}: is not valid UTF-8; check its labels, which were read as {guessed}")
    return matrix


def _read_zip(data: bytes, name: str, limits: Limits) -> Matrix | None:
    sort = zip_kind(data)
    if sort == "ods":
        raise InputError(f"{name}: is an OpenDocument (.ods) file, which is not read; {_SAVE_AS_XLSX}")
    if sort is None:
        raise InputError(f"{name}: the archive or workbook is damaged or cut off")
    return read_npz(data, name, limits) if sort == "npz" else None


def _read_text(data: bytes, source: Source) -> Matrix | None:
    name = source.name
    # Every mark is ASCII, so this shows it in any encoding without decoding a large table twice.
    head = data[:MEGABYTE].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff").decode("latin-1")
    head = head.replace("\r\n", "\n").replace("\r", "\n")
    if _XML_START.match(head):
        return read_xml(data, source)
    for start, advice in _FOREIGN_TEXT.items():
        if re.match(start, head, re.IGNORECASE):
            raise InputError(f"{name}: {advice}")
    for recognises, read in _TEXT_READERS:
        if recognises(head):
            return read_decoded(data, name, partial(read, source=source))
    for suffixes, advice in _FOREIGN_NAMES.items():
        if name.lower().endswith(suffixes):
            raise InputError(f"{name}: {advice}")
    return None
