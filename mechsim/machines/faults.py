"""Faults: named changes to a machine's model, written as `stuck-axis:3` or `loose-segment:2,3`."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from mechsim.errors import InputError, unknown
from mechsim.model import Model, Part, name_of

MOST = 1.0  # of any amount
_AMOUNTS = {"METRES": ("distance", "m"), "TURNS": ("angle", "turns")}
_INDICES = {"I": ("A", "row"), "J": ("A", "column"), "K": ("a tray of B", "column")}


class Fault(NamedTuple):
    kind: str
    at: tuple[int, ...]
    amount: float | None = None

    def __str__(self) -> str:
        numbers = self.at if self.amount is None else (*self.at, self.amount)
        return f"{self.kind}:{','.join(map(str, numbers))}".rstrip(":")


class FaultKind(NamedTuple):
    part: str  # the kind that it breaks
    indices: str  # such as "I,J": I is a row of A, J a column and K one of B; last may come METRES or TURNS
    change: Callable[[Model, Part, Fault], Model] = lambda model, *_: model  # a kit changes its pieces
    needs_hinges: bool = False  # it changes one, so latched entries cannot show it

    @property
    def letters(self) -> list[str]:
        return self.indices.split(",") if self.indices else []

    def part_in(self, model: Model, fault: Fault) -> Part | None:
        """The part that `fault` breaks. An index that the part's name lacks picks one of its shapes."""
        named = model.named
        return named.get(name_of(self.part, *fault.at)) or named.get(name_of(self.part, *fault.at[:1]))


def parse_faults(
    specs: Iterable[str], kinds: Mapping[str, FaultKind], shape: tuple[int, ...]
) -> tuple[Fault, ...]:
    return tuple(dict.fromkeys(_parse(spec, kinds, shape) for spec in specs))


def _parse(spec: str, kinds: Mapping[str, FaultKind], shape: tuple[int, ...]) -> Fault:
    name, _, rest = "".join(str(spec).split()).partition(":")
    if name not in kinds:
        raise unknown("fault of this machine", name, kinds)
    if not kinds[name].indices:
        if rest:
            raise InputError(f"fault {spec!r} should read {name}, with no numbers")
        return Fault(name, ())
    try:
        given = dict(zip(kinds[name].letters, rest.split(","), strict=True))
        amounts = {key: float(given.pop(key)) for key in _AMOUNTS if key in given}
        at = {letter: int(number) for letter, number in given.items()}
    except ValueError:
        raise InputError(
            f"fault {spec!r} should read {name}:{kinds[name].indices}, counting from 0"
        ) from None
    for letter, index in at.items():
        (owner, what), count = _INDICES[letter], shape[list(_INDICES).index(letter)]
        if not 0 <= index < count:
            raise InputError(
                f"fault {spec!r}: {owner} has no {what} {index}; its {what}s are 0 to {count - 1}"
            )
    for key, amount in amounts.items():
        if not abs(amount) <= MOST:
            what, unit = _AMOUNTS[key]
            raise InputError(f"fault {spec!r}: the {what} must be from {-MOST:g} to {MOST:g} {unit}")
    return Fault(name, tuple(at.values()), *amounts.values())


def seize(model: Model, part: Part, _: Fault) -> Model:
    """The part stays at its lower stop."""
    return model.with_part(part.with_joint(locked=True, start=part.joint.lower))


def loosen(model: Model, part: Part, _: Fault) -> Model:
    """The part's joint has no friction left."""
    return model.with_part(part.with_joint(friction=0.0))


def remove(model: Model, part: Part, _: Fault) -> Model:
    return model.without(part.name)


def without_shape(part: Part, index: int) -> Part:
    """A shape that is gone keeps its place in the list, so that the others keep theirs."""
    gone = part.shapes[index]._replace(collides=False, solid=False)
    return part._replace(shapes=(*part.shapes[:index], gone, *part.shapes[index + 1 :]))
