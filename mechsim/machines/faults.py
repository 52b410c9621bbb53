"""Faults: named changes to a machine's model, written as `stuck-axis:3` or `loose-segment:2,3`."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, NamedTuple

from mechsim.errors import InputError, unknown
from mechsim.model import Joint, Model, name_of

Change = Callable[[Model, tuple[int, ...]], Model]


class FaultKind(NamedTuple):
    indices: Literal["I", "J", "I,J"]  # I is a row of A and J a column
    change: Change


class Fault(NamedTuple):
    kind: str
    at: tuple[int, ...]

    def __str__(self) -> str:
        return f"{self.kind}:{','.join(map(str, self.at))}"


def parse_faults(
    specs: Iterable[str], kinds: Mapping[str, FaultKind], shape: tuple[int, int]
) -> tuple[Fault, ...]:
    return tuple(dict.fromkeys(_parse(spec, kinds, shape) for spec in specs))


def _parse(spec: str, kinds: Mapping[str, FaultKind], shape: tuple[int, int]) -> Fault:
    name, _, rest = "".join(str(spec).split()).partition(":")
    if name not in kinds:
        raise unknown("fault", name, kinds)
    letters, numbers = kinds[name].indices.split(","), rest.split(",")
    if len(numbers) != len(letters) or not all(re.fullmatch("-?[0-9]{1,9}", number) for number in numbers):
        raise InputError(
            f"fault {spec!r} should read {name}:{kinds[name].indices}, with whole numbers from 0"
        )
    for letter, number in zip(letters, numbers, strict=True):
        what, count = ("row", shape[0]) if letter == "I" else ("column", shape[1])
        if not 0 <= int(number) < count:
            raise InputError(f"fault {spec!r}: A has no {what} {number}; its {what}s are 0 to {count - 1}")
    return Fault(name, tuple(map(int, numbers)))


def seize(kind: str) -> Change:
    """The part stays where it starts."""
    return _rejoin(kind, lambda joint: joint._replace(locked=True))


def loosen(kind: str) -> Change:
    """The part's joint has no friction left."""
    return _rejoin(kind, lambda joint: joint._replace(friction=0.0))


def remove(kind: str) -> Change:
    return lambda model, at: model.without(name_of(kind, *at))


def _rejoin(kind: str, alter: Callable[[Joint], Joint]) -> Change:
    def change(model: Model, at: tuple[int, ...]) -> Model:
        part = model.named.get(name_of(kind, *at))  # another fault may have taken it away
        return model if part is None else model.with_part(part._replace(joint=alter(part.joint)))

    return change
