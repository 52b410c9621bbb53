"""What a user may say about a file, and all else that its reader is told."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from mechsim.errors import InputError, unknown
from mechsim.matrices.matrix import A_LIMITS, Limits

INPUT_FORMATS = ("auto", "grid", "edges", "adjacency", "columns")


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
        return "edges" if self.picked and self.input_format == "auto" else self.input_format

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

    def at(self, number: int) -> str:
        return f"{self.name}, {self.unit} {number}"

    def told(self, **options: Any) -> "Source":
        return replace(self, options=replace(self.options, **options))
