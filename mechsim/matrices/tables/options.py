"""What a user may say about a file, to settle what it leaves open."""

from collections.abc import Sequence
from dataclasses import dataclass

from mechsim.errors import InputError, unknown

INPUT_FORMATS = ("auto", "grid", "edges", "adjacency")


@dataclass(frozen=True)
class ReadOptions:
    input_format: str = "auto"
    header: bool | None = None
    columns: str | Sequence[str | int] | None = None  # headings, or places counted from 1
    sheet: str | None = None

    def __post_init__(self) -> None:
        if self.input_format not in INPUT_FORMATS:
            raise unknown("input format", self.input_format, INPUT_FORMATS)
        if not isinstance(self.header, bool | None):
            raise InputError(f"header is {self.header!r}; it must be True, False or None")
        if not isinstance(self.sheet, str | None):
            raise InputError(f"sheet is {self.sheet!r}; it must be a sheet's name")
        if self.columns is not None and (len(self.picked) not in (2, 3) or not all(self.picked)):
            raise InputError(f"--columns takes FROM,TO or FROM,TO,WEIGHT, not {self.columns!r}")

    @property
    def picked(self) -> tuple[str, ...]:
        given = self.columns.split(",") if isinstance(self.columns, str) else self.columns
        return tuple(str(column).strip() for column in given) if isinstance(given, Sequence) else ()

    @property
    def flags(self) -> dict[str, str]:
        """Each option that was given, as the command line spells it."""
        spelled = {
            "input_format": f"--input-format {self.input_format}" if self.input_format != "auto" else "",
            "header": {True: "--header", False: "--no-header", None: ""}[self.header],
            "columns": "--columns" if self.picked else "",
            "sheet": "--sheet" if self.sheet is not None else "",
        }
        return {option: flag for option, flag in spelled.items() if flag}
