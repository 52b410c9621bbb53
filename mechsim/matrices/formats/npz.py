"""`.npz` files: a sparse matrix from SciPy, or one array from NumPy."""

import io
import zipfile
from dataclasses import replace

import numpy as np

from mechsim.errors import InputError
from mechsim.matrices.cells import ignored, some_of
from mechsim.matrices.formats.archives import check_unpacked_size, refusing_damage, zip_member
from mechsim.matrices.formats.arrays import from_sparse, matrix_shape, read_npy
from mechsim.matrices.matrix import Limits, Matrix

_LAYOUTS = (b"csr", b"csc", b"coo", b"bsr", b"dia")
_SPARSE_PARTS = {
    "format",
    "shape",
    "data",
    "indices",
    "indptr",
    "offsets",
    "row",
    "col",
    "coords",
    "_is_array",
}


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
    remarks = ignored("array", (key for key in keys if key not in _SPARSE_PARTS))
    summary = "{}×{} SciPy sparse matrix".format(*matrix.bits.shape)
    return replace(matrix, read_as="; ".join([summary, *remarks]))
