"""Choosing among the readings of a file by their order alone."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from mechsim.errors import InputError
from mechsim.matrices.matrix import Matrix, ReadOptions, Source


class Reading(NamedTuple):
    what: str  # the words after "read", such as "line 1 as a header"
    options: dict[str, Any]  # that ask for it
    read: Callable[[], Matrix | None]  # None if the file is not of this form; it raises for a fault
    tied: bool = False  # the order is silent between it and the one before
    on_request: bool = False  # it is offered, and never taken unasked

    def __str__(self) -> str:
        return f"{' '.join(ReadOptions(**self.options).flags.values())} to read {self.what}"


def choose(readings: Sequence[Reading], source: Source) -> Matrix | None:
    """The first reading that fits, with a note on the others. A fault in it refuses the file."""
    for place, reading in enumerate(readings):
        later = readings[place + 1 :]
        try:
            matrix = reading.read()
        except InputError as fault:
            others = _rivals([x for x in later if x.tied or x.on_request], [], source)
            raise InputError(f"{fault}; or {_advice(others)}") if others else fault from None
        if matrix is None:
            continue
        rivals = _rivals(later, [matrix], source)
        if reading.on_request or any(x.tied and x in rivals for x in later[:1]):
            raise source.error(f"does not show how it is meant; {_advice([reading, *rivals])}")
        note = f"{source.name}: read {reading.what}; {_advice(rivals)}"
        return replace(matrix, advice=_advice(rivals)).noting(note) if rivals else matrix
    return None


def _rivals(readings: Sequence[Reading], known: list[Matrix], source: Source) -> list[Reading]:
    """Those that fit, and whose options do make the file read in a new way."""
    rivals = []
    for reading in readings:
        with suppress(InputError):
            if (matrix := reading.read()) and source.again:
                matrix = source.again(replace(source.told(**reading.options), again=None))
            if matrix and not any(_agree(matrix, other) for other in known):
                known.append(matrix)
                rivals.append(reading)
    return rivals


def _agree(one: Matrix, other: Matrix) -> bool:
    same_nodes = one.row_labels == other.row_labels or not (one.row_labels and other.row_labels)
    return same_nodes and one.bits.shape == other.bits.shape and bool((one.bits == other.bits).all())


def _advice(readings: Sequence[Reading]) -> str:
    return f"add {', or '.join(map(str, readings))}"
