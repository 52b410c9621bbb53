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
    """Those that read the file in a new way, and whose options do give that reading."""
    rivals = []
    for reading in readings:
        with suppress(InputError):
            if not (matrix := reading.read()) or not _is_new(matrix, known):
                continue
            told = replace(source.told(**reading.options), again=None)
            if not source.again or not _is_new(source.again(told), [matrix]):
                known.append(matrix)
                rivals.append(reading)
    return rivals


def _is_new(matrix: Matrix, known: list[Matrix]) -> bool:
    alike = (x for x in known if not matrix.row_labels or x.row_labels in (None, matrix.row_labels))
    return all(x.bits.shape != matrix.bits.shape or (x.bits != matrix.bits).any() for x in alike)


def _advice(readings: Sequence[Reading]) -> str:
    return f"add {', or '.join(map(str, readings))}"
