"""Writing a matrix in forms that read back the same."""

import csv
import io
from collections.abc import Callable

import numpy as np

from mechsim.errors import InputError
from mechsim.files import StrPath, check_output, whole_file
from mechsim.matrices.formats.market import BANNER
from mechsim.matrices.matrix import B_LIMITS, Bits, Labels, Matrix
from mechsim.matrices.names import guard_label, tidy_label
from mechsim.matrices.reading import parse


def format_matrix(bits: Bits) -> str:
    """Rows of 0 and 1 with single spaces, each ending in a newline."""
    return "".join(" ".join(row) + "\n" for row in np.where(np.atleast_2d(bits), "1", "0").tolist())


def write_matrix(matrix: Matrix, path: StrPath) -> None:
    """Write the form that the suffix names, whole or not at all. Only `.csv` holds labels."""
    content = _ENCODERS[check_output(path, OUTPUT_SUFFIXES).suffix.lower()](matrix)
    with whole_file(path) as draft:
        draft.write_bytes(content)


def _txt(matrix: Matrix) -> bytes:
    return format_matrix(matrix.bits).encode()


def _csv(matrix: Matrix) -> bytes:
    down, across = (x and tuple(map(tidy_label, x)) for x in (matrix.row_labels, matrix.column_labels))
    plain = _table(matrix := Matrix(matrix.bits, down, across), strictly=False)
    # Labels such as 1 and 0 can pass for cells. They get an apostrophe only if they really would.
    return _table(matrix, strictly=True) if (down or across) and not _reads_back(plain, matrix) else plain


def _table(matrix: Matrix, strictly: bool) -> bytes:
    def guarded(labels: Labels | None) -> list[str]:
        return [guard_label(label, strictly=strictly) for label in labels or ()]

    side, top = guarded(matrix.row_labels), guarded(matrix.column_labels)
    stream = io.StringIO()
    # Quoted, a label stays one cell whichever separator a spreadsheet expects.
    writer = csv.writer(stream, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    if top:
        writer.writerow(["", *top] if side else top)
    for i, row in enumerate(matrix.bits.astype(np.uint8).tolist()):
        writer.writerow([side[i], *row] if side else row)
    text = stream.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")  # Excel needs the mark to see UTF-8


def _reads_back(content: bytes, matrix: Matrix) -> bool:
    try:
        read = parse(content, "", "auto", B_LIMITS)
    except InputError:
        return False
    same_labels = (read.row_labels, read.column_labels) == (matrix.row_labels, matrix.column_labels)
    return same_labels and np.array_equal(read.bits, matrix.bits)


def _mtx(matrix: Matrix) -> bytes:
    rows, columns = matrix.bits.shape
    ones = [f"{i} {j}\n" for i, j in (np.argwhere(matrix.bits) + 1).tolist()]
    head = f"{BANNER} matrix coordinate pattern general\n{rows} {columns} {len(ones)}\n"
    return (head + "".join(ones)).encode()


def _npy(matrix: Matrix) -> bytes:
    stream = io.BytesIO()
    np.save(stream, matrix.bits.astype(np.bool_), allow_pickle=False)
    return stream.getvalue()


_ENCODERS: dict[str, Callable[[Matrix], bytes]] = {".txt": _txt, ".csv": _csv, ".mtx": _mtx, ".npy": _npy}
OUTPUT_SUFFIXES = tuple(_ENCODERS)
