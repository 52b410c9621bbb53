"""The nodes of an edge list: which cells can be their names, and in what order they stand."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from mechsim.errors import InputError
from mechsim.matrices.matrix import Labels
from mechsim.matrices.tables.cells import quote, read_label, whole_number
from mechsim.matrices.tables.rows import ARROW, GROUP, Row

_PUNCTUATED = re.compile(rf'[][(){{}}<>,;"]|:(?![\w/])|^:|{ARROW}')
_CLOSED = re.compile(rf'(?![,;:])(?:(?!{ARROW})[^][(){{}}<>"]|{GROUP}|\[[^][]*\]|<[^<>]*>)*(?<![,;:])')


def node_order(nodes: Iterable[str]) -> Labels:
    """Numbered nodes in numerical order, and named ones in the order given."""
    unique = tuple(dict.fromkeys(nodes))
    return tuple(sorted(unique, key=int)) if all(whole_number(x) is not None for x in unique) else unique


@lru_cache(maxsize=8192)
def node_label(cell: str) -> str:
    """A node's label. Triplets saved from an array of floats write node 2 as 2.000e+00."""
    if re.fullmatch(r"\d\.\d+e\+\d\d|\d{1,15}\.0+|\de\+\d\d", cell) and float(cell).is_integer():
        return str(int(float(cell)))
    return read_label(cell)


def check_names(rows: list[Row], text: str, name: str) -> None:
    """Refuse a name with punctuation in it, which is likelier a notation that was not understood.

    Quotes make it a name. So do two of these signs: its brackets close, it fills a cell between separators,
    and it comes twice or all the names are tuples.
    """
    counts = Counter(cell for row in rows for cell in row.cells)
    tuples = all(re.fullmatch(GROUP, cell) for cell in counts)
    for cell in filter(_PUNCTUATED.search, counts):
        signs = bool(_CLOSED.fullmatch(cell)) + (not rows[0].spaced) + (counts[cell] > 1 or tuples)
        if signs < 2 and not any(f"{mark}{cell.replace(mark, mark * 2)}{mark}" in text for mark in "\"'"):
            line = next(row.line for row in rows if cell in row.cells)
            raise InputError(
                f"{name}, line {line}: {quote(cell)} does not look like the name of a node, and the file is "
                "in no form that is known; if it is a name, put double quotes around it"
            )
