"""A Boolean matrix with its labels, and the sizes that the machine accepts."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from mechsim.errors import InputError
from mechsim.files import MEGABYTE

Bits = NDArray[np.bool_]
Labels = tuple[str, ...]

MAX_FILE_BYTES = 64 * MEGABYTE


@dataclass(frozen=True, eq=False)
class Matrix:
    """Bits of shape (rows, columns), and what their source said about them."""

    bits: Bits
    row_labels: Labels | None = None
    column_labels: Labels | None = None
    notes: tuple[str, ...] = ()  # what the user should hear about how it was read
    name: str = ""  # the file or argument, for messages
    from_edges: bool = False  # an edge list omits isolated nodes, so `conform` may add some
    read_as: str = ""  # what a file was taken for, in the words that follow its name
    undirected: bool = False  # as the file declares; the bits hold each edge both ways
    bipartite: bool = False  # as the file declares; rows and columns are different nodes
    advice: str = ""  # another way to read the file that works, should this shape be refused
    heeded: tuple[str, ...] = ()  # the options that could apply to its file

    def noting(self, *notes: str) -> "Matrix":
        """This matrix with more notes."""
        return replace(self, notes=self.notes + notes)


@dataclass(frozen=True)
class Limits:
    """The largest shape accepted."""

    rows: int
    columns: int

    def check(self, rows: int, columns: int, where: str) -> None:
        """Refuse a shape that is empty or too large. Call it before allocating."""
        if rows < 1 or columns < 1:
            raise InputError(f"{where}: the matrix is empty ({rows}×{columns})")
        if rows > self.rows or columns > self.columns:
            raise self.exceeded(f"{rows}×{columns}", where)

    def exceeded(self, size: str, where: str) -> InputError:
        """The error for a matrix of `size`, which may be known only in part."""
        return InputError(
            f"{where}: the matrix is too large ({size}); "
            f"the limit is {self.rows} rows and {self.columns} columns"
        )


A_LIMITS = Limits(rows=512, columns=512)
B_LIMITS = Limits(rows=512, columns=4096)
