"""What a file leaves open, and what a user may say to settle it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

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
            "columns": f"--columns {','.join(self.picked)}" if self.picked else "",
            "sheet": "--sheet" if self.sheet is not None else "",
        }
        return {option: flag for option, flag in spelled.items() if flag}


class Doubt(InputError):
    """A file allows another reading. It is raised for a tie, and otherwise becomes a note."""

    def __init__(self, message: str, ways: dict[str, str]) -> None:
        """`ways` has each flag that might settle it, and when to give that flag."""
        super().__init__(message)
        self.ways = ways

    def advice(self, read: Callable[[ReadOptions], object], reading: ReadOptions) -> str:
        """The end of the message. It names only the flags with which `read` then succeeds."""
        working = []
        for flag, case in self.ways.items():
            option, _, value = flag.removeprefix("--").removeprefix("no-").partition(" ")
            changes: dict[str, Any] = {option.replace("-", "_"): value or flag == "--header"}
            with suppress(InputError):
                read(replace(reading, **changes))
                working.append(f"{flag} {case}")
        return f"; add {', or '.join(working)}" if working else ""


@dataclass
class Account:
    """What there is to say about how one file was read."""

    name: str
    notes: list[str]
    said: list[str] = field(default_factory=list)  # in the line that tells what the file is
    ignored: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def note(self, message: str) -> None:
        self.notes.append(f"{self.name}: {message}")

    def doubt(self, message: str, ways: dict[str, str]) -> None:
        self.doubts.append(Doubt(f"{self.name}: {message}", ways))
