"""NumPy's arrays and SciPy's sparse matrices: in memory, and in `.npy` and `.npz` files."""

import io
import math
import warnings
import zipfile
from dataclasses import replace
from decimal import Decimal
from numbers import Real
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from mechsim.errors import InputError
from mechsim.matrices.cells import others_note, quote
from mechsim.matrices.formats.archives import check_unpacked_size, refusing_damage, zip_member
from mechsim.matrices.matrix import Bits, Limits, Matrix
from mechsim.matrices.names import ignored, some_of

NPY_MAGIC = b"\x93NUMPY"

_LAYOUTS = (b"csr", b"csc", b"coo", b"bsr", b"dia")
_SPARSE_PARTS = {"format", "shape", "data", "indices", "indptr", "offsets", "row", "col", "coords"}


def matrix_shape(shape: tuple[int, ...], name: str, limits: Limits) -> tuple[int, int]:
    """The checked rows and columns for an array's shape. A vector is one row, as when it is typed."""
    if len(shape) not in (1, 2):
        found = f"{len(shape)} dimensions, shape {shape}" if shape else "a single value"
        raise InputError(f"{name}: expected a matrix or a vector, but found {found}")
    rows, columns = (1, *shape)[-2:]
    limits.check(rows, columns, name)
    return rows, columns


def from_array(array: NDArray[Any], name: str, limits: Limits) -> Matrix:
    """The matrix in an array of Booleans or real numbers."""
    shape = matrix_shape(array.shape, name, limits)

    def place(found: Bits) -> str:
        return f"cell {[int(n) for n in np.unravel_index(found.argmax(), array.shape)]}"

    if hasattr(array, "mask") and np.ma.is_masked(array):  # `np.ma` is slow to import
        raise InputError(f"{name}, {place(np.ma.getmaskarray(array))}: is masked; write 0 or 1")
    values = np.asarray(array)
    if values.dtype.kind in "biuf":
        bad = ~np.isfinite(values)
    elif values.dtype.kind in "OUS":
        bad = np.array([not _is_real(value) for value in values.flat])
    else:
        raise InputError(f"{name}: holds {values.dtype} values; expected Booleans or real numbers")
    if bad.any():
        value = values.item(int(bad.argmax()))
        raise InputError(f"{name}, {place(bad)}: {quote(value)} is not a finite real number; write 0 or 1")
    bits = values != 0
    notes = []
    if (other := bits & (values != 1)).any():
        notes.append(others_note(name, int(other.sum()), values.item(int(other.argmax())), place(other)))
    return Matrix(np.ascontiguousarray(bits.reshape(shape)), notes=tuple(notes), name=name)


def read_npy(data: bytes, name: str, limits: Limits) -> Matrix:
    """The matrix in a `.npy` file. The header is checked first, and nothing is ever unpickled."""
    stream = io.BytesIO(data)
    try:
        major, _ = npy.read_magic(stream)
        read_header = npy.read_array_header_1_0 if major == 1 else npy.read_array_header_2_0
        with warnings.catch_warnings(action="ignore"):  # about headers from Python 2, which read well
            shape, fortran_order, dtype = read_header(stream)
    except (ValueError, TypeError, SyntaxError, TokenError) as error:
        raise InputError(f"{name}: the .npy header is damaged or cut off") from error
    if dtype.hasobject:
        raise InputError(f"{name}: holds pickled objects, which are unsafe to load; save an array of numbers")
    if dtype.kind not in "biuf":
        raise InputError(f"{name}: holds {dtype} values; expected Booleans or real numbers")
    count = math.prod(matrix_shape(shape, name, limits))
    if len(data) - stream.tell() < count * dtype.itemsize:
        raise InputError(f"{name}: the file is cut off before the end of its {count} values")
    values = np.frombuffer(data, dtype, count, stream.tell())
    matrix = from_array(values.reshape(shape, order="F" if fortran_order else "C"), name, limits)
    rest = "; what follows it ignored" if len(data) - stream.tell() > values.nbytes else ""
    return replace(matrix, read_as="{}×{} NumPy array{}".format(*matrix.bits.shape, rest))


def from_sparse(sparse: Any, name: str, limits: Limits) -> Matrix:
    """The matrix in a SciPy sparse matrix from a file, whose indices SciPy would follow unchecked."""
    matrix_shape(sparse.shape, name, limits)
    if hasattr(sparse, "indptr"):
        sparse.check_format(full_check=True)
        if (sparse.indptr[1:] < sparse.indptr[:-1]).any():
            raise InputError(f"{name}: the sparse matrix is damaged; its indices are out of order")
    return from_array(sparse.toarray(), name, limits)


def only_variable(variables: list[tuple[str, bool]], name: str, program: str) -> int:
    """The place of the one matrix among variables, each given by its name and whether it is a scalar."""
    places = [n for n, (_, scalar) in enumerate(variables) if not scalar] or list(range(len(variables)))
    if not places:
        raise InputError(f"{name}: none of its {program} variables is a matrix of numbers")
    if len(places) > 1:
        names = some_of([variables[n][0] for n in places])
        raise InputError(
            f"{name}: holds {len(places)} {program} variables ({names}); "
            "put the one to read in a variable A, and save it alone with save('A.mat', 'A', '-v7')"
        )
    return places[0]


def _is_real(value: object) -> bool:
    if isinstance(value, Decimal):
        return value.is_finite()
    return isinstance(value, int | np.bool_) or (isinstance(value, Real) and math.isfinite(value))


def read_npz(data: bytes, name: str, limits: Limits) -> Matrix:
    """The matrix in a `.npz` file. Nothing is ever unpickled."""
    with refusing_damage(name, ".npz file"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.namelist()
        keys = [member.removesuffix(".npy") for member in members]
        if len(members) == 1:
            return read_npy(zip_member(archive, members[0], name), name, limits)
        if not {"format", "shape", "data"} <= set(keys):
            raise InputError(
                f"{name}: holds {len(keys)} arrays ({some_of(keys)}); save the one to read with numpy.save"
            )
        check_unpacked_size(sum(info.file_size for info in archive.infolist()), name)
        for key in _SPARSE_PARTS.intersection(keys):
            if b"'|O'" in zip_member(archive, f"{key}.npy", name)[:64]:
                raise InputError(f"{name}: holds pickled objects, which are unsafe to load")
        with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
            layout = arrays["format"].tobytes().replace(b"\0", b"")
            numbers = (arrays[key] for key in _SPARSE_PARTS.intersection(keys) - {"format"})
            if layout not in _LAYOUTS or any(array.dtype.kind not in "biuf" for array in numbers):
                raise InputError(f"{name}: is not a sparse matrix of Booleans or real numbers")
            matrix_shape(tuple(map(int, arrays["shape"][:9])), name, limits)
        from scipy.sparse import load_npz

        matrix = from_sparse(load_npz(io.BytesIO(data)), name, limits)
    remarks = ignored("array", (key for key in keys if key not in (*_SPARSE_PARTS, "_is_array")))
    summary = "{}×{} SciPy sparse matrix".format(*matrix.bits.shape)
    return replace(matrix, read_as="; ".join([summary, *remarks]))
