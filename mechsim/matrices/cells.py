"""What the text of one cell means, and how labels are kept apart from values."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache

from mechsim.errors import InputError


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
R_INDEX = re.compile(r"\[(\d+,|,\d+)\]")
# How a header names the column of row labels.
CORNERS = {"id", "index", "label", "labels", "name", "names", "node", "nodes", "row", "unnamed: 0", "#"}
# How the header of an edge list names the two ends.
EDGE_ENDS = (
    ("source", "target"),
    ("source", "destination"),
    ("src", "dst"),
    ("src", "dest"),
    ("from", "to"),
    ("fromnodeid", "tonodeid"),
    ("sourceid", "targetid"),
    ("origin", "destination"),
    ("parent", "child"),
    ("node1", "node2"),
    ("nodea", "nodeb"),
    ("row", "col"),
    ("row", "column"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("var1", "var2"),
    ("quelle", "ziel"),
    ("von", "nach"),
    ("source", "cible"),
    ("origen", "destino"),
    ("origem", "destino"),
)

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
_FORMULA_STARTS = ("=", "+", "-", "@")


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


def some_of(names: Sequence[str]) -> str:
    """The first few names, for a message."""
    shown = ", ".join(tidy_label(name)[:60] for name in names[:8])
    return shown + (f" and {len(names) - 8} more" if len(names) > 8 else "")


def ignored(noun: str, names: Iterable[str]) -> list[str]:
    """A remark such as "edge attribute year ignored", if there are any names."""
    unique = list(dict.fromkeys(names))
    return [f"{noun}{'s' if len(unique) > 1 else ''} {some_of(unique)} ignored"] if unique else []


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
    subject = (
        "1 number other than 0 and 1 counts" if count == 1 else f"{count} numbers other than 0 and 1 count"
    )
    return f"{name}: {subject} as 1 (first: {first} at {place})"


def tidy_label(label: object) -> str:
    """A label on one line, in the one spelling that lets equal labels match."""
    printable = "".join(" " if unicodedata.category(char) in ("Cc", "Cs") else char for char in str(label))
    return " ".join(unicodedata.normalize("NFC", printable).split())


def column_name(cell: str) -> str:
    """A heading without the case and gaps in which its spellings differ."""
    return re.sub(r"[\s_.]", "", cell.lower())


def named_ends(cells: list[str], ends: tuple[tuple[str, str], ...] = EDGE_ENDS) -> tuple[int, int] | None:
    """The places of the source and the target, if these headings name them."""
    names = [column_name(cell) for cell in cells]
    stems = [re.sub(r"(?<=..)(id|name|node|label)$", "", name) for name in names]  # as in sender_id
    found = ((x.index(a), x.index(b)) for x in (names, stems) for a, b in ends if a in x and b in x)
    return next(found, None)


def node_order(nodes: Iterable[str]) -> tuple[str, ...]:
    """Numbered nodes in numerical order, and named ones in the order given."""
    unique = tuple(dict.fromkeys(nodes))
    return tuple(sorted(unique, key=int)) if all(whole_number(x) is not None for x in unique) else unique


@lru_cache(maxsize=8192)
def node_label(cell: str) -> str:
    """A node's label. Triplets saved from an array of floats write node 2 as 2.000e+00."""
    if re.fullmatch(r"\d\.\d+e\+\d\d|\d{1,15}\.0+|\de\+\d\d", cell) and float(cell).is_integer():
        return str(int(float(cell)))
    return read_label(cell)


def counts_up(cells: Sequence[str]) -> bool:
    """Whether these count up from 0 or from 1."""
    return any(all(cell == str(n) for n, cell in enumerate(cells, start)) for start in (0, 1))


def guard_label(label: str, *, strictly: bool) -> str:
    """Put the spreadsheets' apostrophe before a label that would pass for a formula.

    Guarded `strictly`, it cannot pass for a value or a heading with a meaning either.
    """
    heading = label.lower() in CORNERS or column_name(label) in dict(EDGE_ENDS) or R_INDEX.fullmatch(label)
    unclear = heading or kind(label) is not Kind.WORD
    return f"'{label}" if label.startswith((*_FORMULA_STARTS, "'")) or (strictly and unclear) else label


def read_label(cell: str) -> str:
    """The label in a cell: the inverse of `guard_label`."""
    label = tidy_label(cell)
    return label[1:] if label == guard_label(label[1:], strictly=True) else label
