"""The buttons that do what drags do, for phones and keyboards. This says what they are, and draws none."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from mechsim.model import BED
from mechsim.viewers.by_hand.machine import LiveMachine
from mechsim.viewers.by_hand.table import ProductTable
from mechsim.viewers.by_hand.words import plural

Action = Callable[[], object]


class Group(NamedTuple):
    label: str
    actions: dict[str, Action]  # by the text of each button


def steps(machine: LiveMachine, table: ProductTable) -> list[Group]:
    """Those that work all the parts of a kind, in the order of a column."""
    roles = machine.roles

    def send(kind: str, bits: Iterable[bool]) -> None:
        for name, bit in zip(machine.names(kind), bits, strict=True):
            machine.move(name, bool(bit))

    def all_of(kind: str, out: bool) -> Action:
        return lambda: send(kind, [out] * len(machine.names(kind)))

    def next_column() -> None:
        send(roles.input, table.b[:, table.done % table.b.shape[1]])

    def match() -> None:
        send(roles.column, [machine.aim_of(name) > 0.5 for name in machine.names(roles.input)])

    groups = [
        Group(plural(roles.input).title(), {"Next of B": next_column, "All to 0": all_of(roles.input, False)})
    ]
    if BED in machine.drives:
        groups += [
            Group("Bar", {"Move out": all_of("bar", True), "Move home": all_of("bar", False)}),
            Group("Bed", {"Tilt": all_of(BED, True), "Tilt back": all_of(BED, False)}),
        ]
    else:
        back = "Lift all" if roles.column == "wall" else "Turn back"
        groups.append(
            Group(plural(roles.column).title(), {"Match": match, back: all_of(roles.column, False)})
        )
    if roles.row == "lamp":
        return [
            *groups,
            Group("Lamps", {"Light all": all_of("lamp", True), "Put out": all_of("lamp", False)}),
        ]
    if "pusher" in machine.drives:
        groups.append(
            Group("Ladders", {"Push all": all_of("pusher", True), "Pull home": all_of("pusher", False)})
        )
    return [*groups, Group("Reset bar", {"Sweep": all_of("reset_bar", True)})]


def singles(machine: LiveMachine) -> list[Group]:
    """A numbered button for each input, column and row that a hand can work."""
    kinds = [machine.roles.input, machine.roles.column, "pusher"]
    return [
        Group(
            "Ladder" if kind == "pusher" else kind.title(),
            {str(number): partial(machine.toggle, name) for number, name in enumerate(machine.names(kind))},
        )
        for kind in [*filter(machine.drives.__contains__, kinds), "lamp"]
        if machine.names(kind)
    ]
