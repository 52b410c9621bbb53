"""What the text of one cell means."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache

from mechsim.errors import InputError, counted


class Kind(Enum):
    ZERO = auto()
    ONE = auto()
    OTHER = auto()  # any other number, which counts as 1
    BLANK = auto()
    MISSING = auto()  # NA and its relatives
    WORD = auto()


BITS = (Kind.ZERO, Kind.ONE)
NUMBERS = (Kind.ZERO, Kind.ONE, Kind.OTHER)

ELLIPSES = ("...", "..", "…", "⋮", "⋯", "⋱")
SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|NAME\?|[A-Z/0]+!)", re.IGNORECASE)

# Words that are bits only if they fill a table, since a node may have such a name.
TRUTHS = {
    **dict.fromkeys(("t", "yes", "vrai", "wahr", "verdadero", "verdadeiro", "vero", "waar", "истина"), "1"),
    **dict.fromkeys(("f", "no", "faux", "falsch", "falso", "onwaar", "ложь"), "0"),
}

_SPELLED = {
    "": Kind.BLANK,
    "false": Kind.ZERO,
    "true": Kind.ONE,
    **dict.fromkeys(("na", "n/a", "<na>", "nan", "-nan", "none", "null", "?", "-", *ELLIPSES), Kind.MISSING),
    **dict.fromkeys(("inf", "+inf", "-inf", "infinity", "-infinity"), Kind.MISSING),
}
_NUMBER = re.compile(r"[+-]?(\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed]([+-]?\d+))?", re.ASCII)
_PLAINLY_OTHER = re.compile(r"(?:[2-9]|1\d)\d*(?:\.\d*)?|0\.[1-8]\d*", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,'])\d{3}(\1\d{3})*([.,]\d+)?", re.ASCII)


@lru_cache(maxsize=8192)
def kind(cell: str) -> Kind:
    """What a cell holds. A comma in it is a decimal comma: separators are gone by now."""
    if _PLAINLY_OTHER.fullmatch(cell):  # as most weights are
        return Kind.OTHER
    text = unicodedata.normalize("NFKC", cell).lower().replace("−", "-")
    if text in _SPELLED:
        return _SPELLED[text]
    if number := _NUMBER.fullmatch(text):
        if not number[1].strip("0.,"):  # by its digits, since 1e-999 is not zero
            return Kind.ZERO
        return Kind.ONE if float(text.replace(",", ".").replace("d", "e")) == 1 else Kind.OTHER
    if _GROUPED.fullmatch(text):
        return Kind.OTHER
    return Kind.MISSING if SPREADSHEET_ERROR.fullmatch(text) else Kind.WORD


def whole_number(cell: str) -> int | None:
    """The value of a cell written in digits alone."""
    return int(cell) if cell.isascii() and cell.isdigit() and len(cell) < 20 else None


def index(cell: str, size: int, noun: str, where: str) -> int:
    """The place, counted from 0, of a row or a node that a file counts from 1."""
    if not 1 <= (number := whole_number(cell) or 0) <= size:
        raise InputError(f"{where}: {noun} {quote(cell)} is outside 1 to {size}")
    return number - 1


def quote(cell: object) -> str:
    """A cell as a message shows it: on one line, and short."""
    text = repr(cell)
    return text if len(text) <= 40 else f"{text[:36]}...{text[-1]}"


def bad_cell(cell: str, where: str, hint: str = "") -> InputError:
    """The error for a cell that is no number."""
    if cell in ELLIPSES:
        return InputError(
            f"{where}: {cell!r} marks an abbreviated printout, so cells are missing; "
            "save the whole matrix, for example with numpy.savetxt"
        )
    cause = "is a missing or undefined value" if kind(cell) is Kind.MISSING else "is not a number"
    return InputError(f"{where}: {quote(cell)} {cause}; {hint or 'write 0 or 1'}")


def others_note(name: str, count: int, first: object, place: str) -> str:
    subject = f"{counted(count, 'number')} other than 0 and 1 count{'s' * (count == 1)}"
    return f"{name}: {subject} as 1 (first: {first} at {place})"


def are_words(cells: Iterable[str]) -> bool:
    """Whether these are all text. NA passes among words, being a fine name for Namibia or sodium."""
    kinds = set(map(kind, cells))
    return Kind.WORD in kinds and kinds <= {Kind.WORD, Kind.MISSING}


def are_numbers(cells: Iterable[str]) -> bool:
    return all(kind(cell) in NUMBERS for cell in cells)


def are_whole(cells: Iterable[str]) -> bool:
    return all(whole_number(cell) is not None for cell in cells)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether these count up from 0 or from 1."""
    return any(all(cell == str(n) for n, cell in enumerate(cells, start)) for start in (0, 1))
