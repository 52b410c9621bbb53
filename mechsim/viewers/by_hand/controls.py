"""The buttons that do what drags do, for phones and keyboards. This says what they are, and draws none."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from mechsim.machines import Move, Operation
from mechsim.viewers.by_hand.machine import LiveMachine
from mechsim.viewers.by_hand.table import ProductTable
from mechsim.viewers.recording.wording import plural

Action = Callable[[], object]


class Group(NamedTuple):
    label: str
    actions: dict[str, Action]  # by the text of each button


def steps(machine: LiveMachine, table: ProductTable) -> list[Group]:
    """The buttons that work all the parts of a kind, in the order of a column."""
    roles = machine.roles

    def send(kind: str, bits: Iterable[bool]) -> None:
        for name, bit in zip(machine.names(kind), bits, strict=True):
            machine.move(name, bool(bit))

    def make(move: Move) -> None:
        if move.to == "inputs":
            send(move.kind, [machine.aim_of(name) > 0.5 for name in machine.names(roles.input)])
        else:
            send(move.kind, [move.to == "upper"] * len(machine.names(move.kind)))

    actions: dict[str, dict[str, Action]] = {
        roles.input: {
            "Next of B": lambda: send(roles.input, table.b[:, table.done % table.b.shape[1]]),
            "All to 0": partial(make, Move(roles.input, "lower")),
        }
    }
    loading, *others = Operation
    for move in machine.cycle.moves(*others, loading):
        if move.button:
            actions.setdefault(move.kind, {})[move.button] = partial(make, move)
    return [Group(_label(machine, kind), buttons) for kind, buttons in actions.items()]


def _label(machine: LiveMachine, kind: str) -> str:
    part = machine.first(kind)
    return (part.noun if part.name == kind else plural(part.noun)).capitalize()


def singles(machine: LiveMachine) -> list[Group]:
    """A numbered button for each input, column and row that a hand can work."""
    kinds = [machine.roles.input, machine.roles.column, machine.cycle.jamming]
    return [
        Group(
            machine.first(kind).noun.title(),
            {str(number): partial(machine.toggle, name) for number, name in enumerate(machine.names(kind))},
        )
        for kind in [*filter(machine.drives.__contains__, kinds), machine.lamps]
        if machine.names(kind)
    ]
