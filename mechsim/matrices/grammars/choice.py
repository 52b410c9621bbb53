"""Choosing among the readings of a file by their order alone."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mechsim.errors import InputError
from mechsim.matrices.matrix import Matrix


class Reading(NamedTuple):
    what: str  # the words after "read", such as "line 1 as a header"
    option: str  # that asks for it
    read: Callable[[], Matrix | None]  # None if the file is not of this form; it raises for a fault
    tied: bool = False  # the order is silent between it and the one before
    on_request: bool = False  # it is offered, and never taken unasked


def choose(readings: Sequence[Reading], name: str) -> Matrix | None:
    """The first reading whose form the file has, with a note on the others that disagree.

    A fault in that reading refuses the file: a later one is then offered, and never taken.
    """
    for place, reading in enumerate(readings):
        try:
            matrix = reading.read()
        except InputError as fault:
            advice = _advice(_rivals(readings[place + 1 :], []))
            raise InputError(f"{fault}; or {advice}") if advice else fault from None
        if matrix is None:
            continue
        rivals = _rivals(readings[place + 1 :], [matrix])
        if reading.on_request or any(x.tied and x in rivals for x in readings[place + 1 : place + 2]):
            raise InputError(f"{name}: does not show how it is meant; {_advice([reading, *rivals])}")
        if not rivals:
            return matrix
        return replace(matrix, advice=_advice(rivals)).noting(
            f"{name}: read {reading.what}; {_advice(rivals)}"
        )
    return None


def _rivals(readings: Sequence[Reading], known: list[Matrix]) -> list[Reading]:
    """Those that read the whole file, and each in a new way."""
    rivals = []
    for reading in readings:
        with suppress(InputError):
            if (matrix := reading.read()) and not any(_agree(matrix, other) for other in known):
                known.append(matrix)
                rivals.append(reading)
    return rivals


def _agree(one: Matrix, other: Matrix) -> bool:
    sides = zip((one.row_labels, one.column_labels), (other.row_labels, other.column_labels), strict=True)
    return np.array_equal(one.bits, other.bits) and all(a == b or not (a and b) for a, b in sides)


def _advice(readings: Sequence[Reading]) -> str:
    ways = ", or ".join(f"{reading.option} to read {reading.what}" for reading in readings)
    return ways and f"add {ways}"
