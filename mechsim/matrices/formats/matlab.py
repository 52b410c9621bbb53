"""MATLAB's `.mat` files, versions 5 to 7.

SciPy decodes the matrix, but it is found and checked here first: SciPy unpacks without a limit, cannot tell
the size of a field such as SuiteSparse's `Problem.A` without loading it, and trusts a damaged type code.
"""

import io
import math
import struct
import warnings
import zlib
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.formats.archives import check_unpacked_size, refusing_damage
from mechsim.matrices.formats.arrays import from_array, from_sparse, matrix_shape, only_variable
from mechsim.matrices.matrix import MAX_FILE_BYTES, Limits, Matrix
from mechsim.matrices.names import ignored

MAT_MAGIC = b"MATLAB 5.0 MAT-file"

_HEADER = 128  # bytes
_MOST_ELEMENTS = 1000
_INT8, _MATRIX, _COMPRESSED = 1, 14, 15  # types of element
_NUMBER_TYPES = (1, 2, 3, 4, 5, 6, 7, 9, 12, 13)
_STRUCT, _SPARSE, _NUMERIC = 2, 5, range(5, 16)  # classes of array
_COMPLEX = 0x800


class _Element(NamedTuple):
    type: int
    content: bytes


class _Variable(NamedTuple):
    name: str
    flags: int
    shape: tuple[int, ...]
    parts: list[_Element]  # flags, shape, name and then the data

    @property
    def array_class(self) -> int:
        return self.flags & 0xFF


def read_mat(data: bytes, name: str, limits: Limits) -> Matrix:
    """The one matrix among the variables and their fields, or SuiteSparse's `Problem.A`."""
    from scipy.io import loadmat

    order = "<" if data[_HEADER - 2 : _HEADER] == b"IM" else ">"
    with refusing_damage(name, "MATLAB file"), warnings.catch_warnings(action="ignore"):
        variables = list(_variables(data, order, name))
        numeric = [x for x in variables if x.name and x.array_class in _NUMERIC]
        numeric = [x for x in numeric if x.name == "Problem.A"] or numeric
        chosen = numeric[only_variable([(x.name, math.prod(x.shape) <= 1) for x in numeric], name, "MATLAB")]
        where = f"{name}, variable {chosen.name}"
        matrix_shape(chosen.shape, where, limits)
        if chosen.flags & _COMPLEX:
            raise InputError(f"{where}: holds complex values; expected Booleans or real numbers")
        sparse = chosen.array_class == _SPARSE
        flags, shape, _, *values = chosen.parts
        if len(values) != (3 if sparse else 1) or any(part.type not in _NUMBER_TYPES for part in values):
            raise ValueError("its numbers are missing")
        content = b"".join(_packed(part, order) for part in (flags, shape, _Element(_INT8, b"A"), *values))
        alone = data[:_HEADER] + _packed(_Element(_MATRIX, content), order)
        array = loadmat(io.BytesIO(alone), spmatrix=False)["A"]
        matrix = (from_sparse if sparse else from_array)(array, name, limits)
    summary = "{}×{} MATLAB {}matrix {}".format(*matrix.bits.shape, "sparse " if sparse else "", chosen.name)
    remarks = ignored("variable", (x.name for x in variables if x.name and x is not chosen))
    return replace(matrix, read_as="; ".join([summary, *remarks]))


def _variables(data: bytes, order: str, name: str) -> Iterator[_Variable]:
    """Each variable, with the fields of a single struct in its place."""
    total = 0
    for count, element in enumerate(_walk(data[_HEADER:], order)):
        if count == _MOST_ELEMENTS:
            raise ValueError(f"more than {_MOST_ELEMENTS} variables")
        if element.type == _COMPRESSED:
            stream = zlib.decompressobj()
            content = stream.decompress(element.content, MAX_FILE_BYTES + 1)
            total += len(content)
            check_unpacked_size(total, name)
            if not stream.eof:
                raise ValueError("a variable ends early")
            element = next(_walk(content, order))
        variable = _variable(element, order)
        if variable.array_class != _STRUCT or variable.shape != (1, 1):
            yield variable
            continue
        width, names, *fields = variable.parts[3:]
        (step,) = struct.unpack(f"{order}i", width.content)
        for n, field in enumerate(fields):
            key = names.content[n * step : (n + 1) * step].partition(b"\0")[0].decode("latin-1")
            yield _variable(field, order)._replace(name=f"{variable.name}.{key}")


def _variable(element: _Element, order: str) -> _Variable:
    if element.type != _MATRIX:
        raise ValueError("expected a variable")
    if not (parts := list(islice(_walk(element.content, order), _MOST_ELEMENTS))):
        return _Variable("", 0, (0, 0), parts)
    flags, _ = struct.unpack(f"{order}II", parts[0].content)
    if parts[1].type == _INT8:  # an object, such as a graph or a table, has its name here and no shape
        return _Variable(parts[1].content.decode("latin-1"), 0, (), parts)
    if flags & 0xFF == _STRUCT and len(parts) == _MOST_ELEMENTS:
        flags = 0  # too many fields to search
    shape = struct.unpack(f"{order}{len(parts[1].content) // 4}i", parts[1].content[:256])
    return _Variable(parts[2].content.decode("latin-1"), flags, shape, parts)


def _walk(data: bytes, order: str) -> Iterator[_Element]:
    position = 0
    while position < len(data):
        code, size = struct.unpack_from(f"{order}II", data, position)
        if code >> 16:  # up to four bytes share the tag with their type and size
            yield _Element(code & 0xFFFF, data[position + 4 : position + 8][: code >> 16])
            size = 0
        elif position + 8 + size > len(data):
            raise ValueError("a variable ends early")
        else:
            yield _Element(code, data[position + 8 : position + 8 + size])
        position += 8 + size + (0 if code == _COMPRESSED else -size % 8)


def _packed(element: _Element, order: str) -> bytes:
    size = len(element.content)
    return struct.pack(f"{order}II", element.type, size) + element.content + bytes(-size % 8)
