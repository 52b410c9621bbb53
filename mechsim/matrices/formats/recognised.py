"""Telling a file's format by its content, and reading it so."""

import re
from dataclasses import replace

from mechsim.errors import InputError
from mechsim.files import MEGABYTE, decode
from mechsim.matrices.formats import (
    arrays,
    dimacs,
    dot,
    latex,
    market,
    markup,
    matlab,
    objects,
    octave,
    pajek,
)
from mechsim.matrices.formats.archives import zip_kind
from mechsim.matrices.formats.workbook import read_workbook
from mechsim.matrices.grammars.document import Document
from mechsim.matrices.grammars.order import read_document
from mechsim.matrices.matrix import Matrix, Source

_BY_GEPHI = "which is not read; open it in Gephi and export it as GraphML"
_SAVE_AS_V7 = "which is not read; save the matrix A again with save('A.mat', 'A', '-v7')"
_SAVE_AS_XLSX = "open it in Excel or LibreOffice and save it as .xlsx or .csv"
_FOREIGN = {
    r"\xd0\xcf\x11\xe0": f"is an old .xls or a password-protected workbook; {_SAVE_AS_XLSX}",
    r"MATLAB 7\.\d MAT": f"is a MATLAB 7.3 file, {_SAVE_AS_V7}",
    r"Octave-1-[LB]": f"is in Octave's binary format, {_SAVE_AS_V7}",
    r"\x89HDF": "is an HDF5 file; save the matrix as .npy or .csv",
    r"\x80(?:[\4\5]\x95|[\2\3][c\]}(])": "is a pickle, which is unsafe to load; save the matrix as .npy",
    r"\{\\rtf": "is rich text; save it as plain text",
    r"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": "is a 7-Zip, RAR or Zstandard archive; unpack it first",
    r"(?i)\s*+dl[\s,]++(?:(?:n[rcm]?|format)\s*+=|n\s++\d++\s++[fld])": f"is a UCINET DL file, {_BY_GEPHI}",
    r"(?i)\s*+nodedef>": f"is a GDF file, {_BY_GEPHI}",
    r"(?:>.*+\n)*+\s*+\d++ x \d++ \w++ Matrix of": "is R's printed Matrix; save it with Matrix::writeMM",
}
_FOREIGN_NAMES = {  # nothing in their content tells these apart
    (".sif",): "is a SIF file, which is not read; open it in Cytoscape and export the network as GraphML",
    (".##h", ".##d"): "is a UCINET data set, which is not read; export it from UCINET as a Pajek .net file",
}
_TEXT_FORMATS = (
    (market.is_market, market.read_market),
    (octave.is_octave, octave.read_octave),
    (pajek.PAJEK_START.match, pajek.read_pajek),
    (dimacs.DIMACS_START.match, dimacs.read_dimacs),
    (markup.GML_START.match, markup.read_gml),
    (dot.DOT_START.match, dot.read_dot),
    (objects.OBJECT_START.match, objects.read_object),
    (latex.LATEX_START.search, latex.read_latex),
)


def read_content(data: bytes, source: Source) -> Matrix:
    name = source.name
    if data.startswith(arrays.NPY_MAGIC):
        return arrays.read_npy(data, name, source.limits)
    if data.startswith(matlab.MAT_MAGIC):
        return matlab.read_mat(data, name, source.limits)
    if data.startswith(b"PK\x03\x04"):
        if (sort := zip_kind(data)) == "ods":
            raise InputError(f"{name}: is an OpenDocument (.ods) file, which is not read; {_SAVE_AS_XLSX}")
        return arrays.read_npz(data, name, source.limits) if sort == "npz" else read_workbook(data, source)
    # Every mark is ASCII, so this shows it in any encoding.
    head = data[:MEGABYTE].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff").decode("latin-1")
    head = head.replace("\r\n", "\n").replace("\r", "\n")
    if advice := next((advice for start, advice in _FOREIGN.items() if re.match(start, head)), None):
        raise InputError(f"{name}: {advice}")
    if name.lower().endswith(".mat") and bytes(2) in data[:4]:
        raise InputError(f"{name}: is a MATLAB 4 file, {_SAVE_AS_V7}")
    if markup.XML_START.match(head):
        return markup.read_xml(data, source)
    text, guessed = decode(data, name)
    matrix = next((read for fits, read in _TEXT_FORMATS if fits(head)), _read_unmarked)(text, source)
    if guessed and not "".join((*(matrix.row_labels or ()), *(matrix.column_labels or ()))).isascii():
        return matrix.noting(f"{name}: is not valid UTF-8; check its labels, which were read as {guessed}")
    return matrix


def _read_unmarked(text: str, source: Source) -> Matrix:
    name, document = source.name, Document.of_text(text, source)
    if advice := next((x for suffixes, x in _FOREIGN_NAMES.items() if name.lower().endswith(suffixes)), None):
        raise InputError(f"{name}: {advice}")
    if not name.lower().endswith(".mtx") or source.options.form != "auto" or not document.lines:
        return read_document(document)
    # Without its banner, a Matrix Market file is read if its line of sizes agrees with its entries.
    missing, sizes = f"{name}, line 1: the {market.BANNER} header is missing", document.lines[0][1].split()
    if sizes[2:] != [str(count := len(document.lines) - 1 + document.split().declared.repeats)]:
        said = f"announces {sizes[2]} edges, but {count:,} follow" if len(sizes) == 3 else "gives no size"
        raise InputError(f"{missing}, and the first line {said}")
    matrix = read_document(replace(document, source=source.told(input_format="edges", header=True)))
    return matrix.noting(f"{missing}, so the matrix was taken as general, not symmetric")
