"""The text that Octave's `save` writes, in which comments declare each variable's type and size."""

import math
import re
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mechsim.errors import InputError
from mechsim.matrices.cells import NUMBERS, Kind, bad_cell, index, kind, quote, whole_number
from mechsim.matrices.formats.arrays import from_array, matrix_shape, only_variable
from mechsim.matrices.matrix import Limits, Matrix, Source
from mechsim.matrices.names import ignored

_START = re.compile(r"(?:\s++|[#%](?! name: \S++\s++[#%] type: ).*+)*+[#%] name: \S++\s++[#%] type: ")

_VARIABLE = re.compile(r"^[ \t]*+[#%] name: (\S++)\s++[#%] type: (?:global )?(.*)", re.MULTILINE)
_FIELD = re.compile(r"^[#%] (\w+): *+(.*)", re.MULTILINE)
_READABLE = re.compile(r"(float |u?int\d+ )?((diagonal |permutation |sparse )?(bool )?matrix|scalar|bool)")
_NARROW = re.compile(r"matrix\n[#%] rows: \d++\n[#%] columns: [23]\n(?P<cells>[^#%]*+)")
_MOST_VARIABLES = 1000


def is_octave(text: str) -> bool:
    """Whether to read the text here. A lone matrix that may list edges is left to the reader of tables."""
    if not (start := _START.match(text)):
        return False
    narrow = _NARROW.fullmatch(text, start.end())
    return not (narrow and re.search("[2-9]", narrow["cells"]))


def read_octave(text: str, source: Source) -> Matrix:
    """The one matrix among the variables. Scalars and strings beside it are passed over."""
    name, limits = source.name, source.limits
    found = list(islice(_VARIABLE.finditer(text), _MOST_VARIABLES + 1))
    if not 1 <= len(found) <= _MOST_VARIABLES:
        raise InputError(f"{name}: holds too many Octave variables, or none; save just one")
    usable = [x for x in found if "string" not in x[2]]
    scalars = [(x[1], x[2].endswith(("scalar", "bool"))) for x in usable]
    chosen = usable[only_variable(scalars, name, "Octave")]
    variable, sort = chosen[1], chosen[2].strip()
    where = f"{name}, Octave variable {variable}"
    if not _READABLE.fullmatch(sort):
        raise InputError(
            f"{where}: cannot read the type {quote(sort)}; "
            "write a real matrix A with csvwrite('A.csv', full(A))"
        )
    body = text[chosen.end() : next((x.start() for x in found if x.start() > chosen.start()), None)]
    fields = {key: value.strip() for key, value in _FIELD.findall(body)}
    words = re.sub(r"[#%].*", "", body).split(maxsplit=3 * limits.rows * limits.columns)
    matrix = from_array(_array(sort, fields, words, where, limits), name, limits)
    summary = "{}×{} Octave {} {}".format(*matrix.bits.shape, sort, variable)
    remarks = ignored("variable", (x[1] for x in found if x is not chosen))
    return replace(matrix, read_as="; ".join([summary, *remarks]))


def _array(sort: str, fields: dict[str, str], words: list[str], where: str, limits: Limits) -> NDArray[Any]:
    def size(key: str) -> int:
        value = whole_number(fields.get(key, ""))
        if value is None:
            raise InputError(f"{where}: the line '# {key}:' is missing or holds no whole number")
        return value

    def expect(count: int) -> None:
        if len(words) != count:
            raise InputError(f"{where}: its header declares {count} numbers, but {len(words)} follow")

    if "matrix" not in sort:
        shape: tuple[int, ...] = (1, 1)
    elif "ndims" in fields:
        shape, words = tuple(whole_number(x) or 0 for x in words[: min(size("ndims"), 9)]), words[2:]
    else:
        shape = (size("size"),) * 2 if "permutation" in sort else (size("rows"), size("columns"))
    rows, columns = matrix_shape(shape, where, limits)
    array = np.zeros((rows, columns))
    if "sparse" in sort:
        expect(3 * size("nnz"))
        places = _indices(words[::3], rows, where), _indices(words[1::3], columns, where)
        array[places] = _numbers(words[2::3], where)
    elif "permutation" in sort:
        expect(rows)
        order = _indices(words, rows, where)
        if len(set(order)) < rows or fields.get("orient") not in ("r", "c"):
            raise InputError(f"{where}: expected '# orient:' r or c, and each of 1 to {rows} once")
        array[range(rows), order] = 1
        return array.T if fields["orient"] == "c" else array
    elif "diagonal" in sort:
        expect(min(rows, columns))
        array[range(len(words)), range(len(words))] = _numbers(words, where)
    else:
        expect(rows * columns)
        array[:] = np.reshape(_numbers(words, where), array.shape, order="F" if "ndims" in fields else "C")
    return array


def _indices(words: list[str], size: int, where: str) -> list[int]:
    return [index(word, size, "the index", where) for word in words]


def _numbers(words: list[str], where: str) -> list[float]:
    if bad := next((word for word in words if kind(word) not in NUMBERS or "," in word), None):
        raise bad_cell(bad, where)
    return [0 if kind(word) is Kind.ZERO else float(word) or math.ulp(0) for word in words]
