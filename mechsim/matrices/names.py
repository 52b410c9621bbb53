"""Labels, headings and the names of nodes."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache

from mechsim.matrices.cells import Kind, kind, whole_number

R_INDEX = re.compile(r"\[(\d+,|,\d+)\]")
# How a header names the column of row labels, and how it names the two ends of an edge.
CORNERS = {"id", "index", "label", "labels", "name", "names", "node", "nodes", "row", "unnamed: 0", "#"}
EDGE_ENDS = (
    "source/target source/destination src/dst src/dest from/to origin/destination parent/child node1/node2 "
    "nodea/nodeb row/col row/column sender/receiver sender/recipient var1/var2 quelle/ziel von/nach "
    "source/cible origen/destino origem/destino"
)


def named_ends(cells: Iterable[str], known: str = EDGE_ENDS) -> tuple[int, int] | None:
    """The places of the source and the target, if these headings name them."""
    names = [column_name(cell) for cell in cells]
    stems = [re.sub(r"(?<=..)(nodeid|id|name|node|label)$", "", name) for name in names]  # as in sender_id
    pairs = [pair.split("/") for pair in known.split()]
    found = ((x.index(a), x.index(b)) for x in (names, stems) for a, b in pairs if a in x and b in x)
    return next(found, None)


def column_name(cell: str) -> str:
    """A heading without the case and gaps in which its spellings differ."""
    return re.sub(r"[\s_.]", "", cell.lower())


def tidy_label(label: object) -> str:
    """A label on one line, in the one spelling that lets equal labels match."""
    printable = "".join(" " if unicodedata.category(char) in ("Cc", "Cs") else char for char in str(label))
    return " ".join(unicodedata.normalize("NFC", printable).split())


def guard_label(label: str, *, strictly: bool) -> str:
    """Put the spreadsheets' apostrophe before a label that would pass for a formula.

    Guarded `strictly`, it cannot pass for a value or a heading with a meaning either.
    """
    heading = label.lower() in CORNERS or f" {column_name(label)}/" in f" {EDGE_ENDS}"
    unclear = heading or R_INDEX.fullmatch(label) or kind(label) is not Kind.WORD
    return f"'{label}" if label.startswith(tuple("=+-@'")) or (strictly and unclear) else label


def read_label(cell: str) -> str:
    """The label in a cell: the inverse of `guard_label`."""
    label = tidy_label(cell)
    return label[1:] if label[:1] == "'" and label == guard_label(label[1:], strictly=True) else label


@lru_cache(maxsize=8192)
def node_label(cell: str) -> str:
    """A node's label. Triplets saved from an array of floats write node 2 as 2.000e+00."""
    if re.fullmatch(r"\d\.\d+e\+\d\d|\d{1,15}\.0+|\de\+\d\d", cell) and float(cell).is_integer():
        return str(int(float(cell)))
    return read_label(cell)


def node_order(nodes: Iterable[str]) -> tuple[str, ...]:
    """Numbered nodes in numerical order, and named ones in the order given."""
    unique = tuple(dict.fromkeys(nodes))
    return tuple(sorted(unique, key=int)) if all(whole_number(x) is not None for x in unique) else unique


def some_of(names: Sequence[str]) -> str:
    """The first few names, for a message."""
    shown = ", ".join(tidy_label(name)[:60] for name in names[:8])
    return shown + (f" and {len(names) - 8} more" if len(names) > 8 else "")


def ignored(noun: str, names: Iterable[str]) -> list[str]:
    """A remark such as "edge attribute year ignored", if there are any names."""
    unique = list(dict.fromkeys(names))
    return [f"{noun}{'s' if len(unique) > 1 else ''} {some_of(unique)} ignored"] if unique else []
