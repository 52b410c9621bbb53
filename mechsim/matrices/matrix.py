"""What a reader is told and what it gives: a Boolean matrix with its labels, within the limits of size."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mechsim.errors import InputError, unknown
from mechsim.files import MEGABYTE

Bits = NDArray[np.bool_]
Labels = tuple[str, ...]

INPUT_FORMATS = ("auto", "grid", "edges", "adjacency", "columns")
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


@dataclass(frozen=True)
class ReadOptions:
    input_format: str = "auto"
    header: bool | None = None
    columns: str | Sequence[str | int] | None = None  # headings, or places counted from 1
    sheet: str | None = None
    directed: bool = False

    def __post_init__(self) -> None:
        if self.input_format not in INPUT_FORMATS:
            raise unknown("input format", self.input_format, INPUT_FORMATS)
        if not isinstance(self.header, bool | None):
            raise InputError(f"header is {self.header!r}; it must be True, False or None")
        if not isinstance(self.directed, bool):
            raise InputError(f"directed is {self.directed!r}; it must be True or False")
        if not isinstance(self.sheet, str | None):
            raise InputError(f"sheet is {self.sheet!r}; it must be a sheet's name")
        if self.columns is not None and (len(self.picked) not in (2, 3) or not all(self.picked)):
            raise InputError(f"--columns takes FROM,TO or FROM,TO,WEIGHT, not {self.columns!r}")

    @property
    def picked(self) -> tuple[str, ...]:
        given = self.columns.split(",") if isinstance(self.columns, str) else self.columns
        return tuple(str(column).strip() for column in given) if isinstance(given, Sequence) else ()

    @property
    def form(self) -> str:
        """What the file is said to hold. Only an edge list has columns to pick."""
        return "edges" if self.picked and self.input_format in ("auto", "columns") else self.input_format

    @property
    def flags(self) -> dict[str, str]:
        """Each option that was given, as the command line spells it."""
        spelled = {
            "input_format": f"--input-format {self.input_format}" if self.input_format != "auto" else "",
            "header": {True: "--header", False: "--no-header", None: ""}[self.header],
            "columns": f"--columns {','.join(self.picked)}" if self.picked else "",
            "sheet": "--sheet" if self.sheet is not None else "",
            "directed": "--directed" * self.directed,
        }
        return {option: flag for option, flag in spelled.items() if flag}


@dataclass(frozen=True)
class Source:
    """A file or a value that is being read."""

    name: str
    limits: Limits = A_LIMITS
    options: ReadOptions = field(default_factory=ReadOptions)
    graph: bool = False  # it is read for a graph problem, and not as a factor
    is_file: bool = True
    unit: str = "line"  # what its rows are called in a message
    again: "Callable[[Source], Matrix] | None" = None  # reads it anew, so that advice can be tried first

    def at(self, number: int) -> str:
        return f"{self.name}, {self.unit} {number}"

    def error(self, cause: str, number: int | None = None) -> InputError:
        return InputError(f"{self.name if number is None else self.at(number)}: {cause}")

    def told(self, **options: Any) -> "Source":
        return replace(self, options=replace(self.options, **options))
