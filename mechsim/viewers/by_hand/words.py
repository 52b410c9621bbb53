"""What the page says of a machine that is worked by hand."""

from collections.abc import Iterable, Sequence

from mechsim.machines.rig import describe, where
from mechsim.model import BED, Part, name_of
from mechsim.viewers.by_hand.hand import Hand
from mechsim.viewers.by_hand.machine import LiveMachine
from mechsim.viewers.by_hand.table import ProductTable

_MOST_LISTED = 6


def plural(kind: str) -> str:
    return {"axis": "axes", "switch": "switches"}.get(kind, f"{kind}s")


def digits(bits: Iterable[bool]) -> str:
    return "".join("1" if bit else "0" for bit in bits)


def listed(kind: str, numbers: Sequence[int]) -> str:
    """`axis 1`, `axes 1 and 3`, `12 axes`."""
    if len(numbers) == 1:
        return f"{kind} {numbers[0]}"
    if len(numbers) > _MOST_LISTED:
        return f"{len(numbers)} {plural(kind)}"
    return f"{plural(kind)} {', '.join(map(str, numbers[:-1]))} and {numbers[-1]}"


def effort(hand: Hand) -> str:
    return f"{abs(hand.force):.1f} N" if hand.part.joint.type == "prismatic" else f"{abs(hand.force):.2g} N m"


def status(machine: LiveMachine, table: ProductTable) -> str:
    count = f"{machine.operations:,} operation{'' if machine.operations == 1 else 's'}"
    return f"by hand · v = {digits(table.v)} · {count}"


def caption(machine: LiveMachine, table: ProductTable) -> str:
    """What the hand feels, and then what the outputs show or what to do next."""
    return " ".join(filter(None, (_felt(machine), _verdict(machine, table) or _advice(machine, table))))


def _felt(machine: LiveMachine) -> str:
    hands = list(machine.hands.values())
    held = next((hand for hand in hands if hand.dragging), None)
    # A ladder that jams on its way out is doing its job, so that is told only while it is dragged.
    stuck = (hand for hand in hands if hand.stopped and not _jammed(machine, hand))
    if not (hand := held or next(stuck, machine.gave_up)):
        return ""
    name = describe(hand.part).capitalize()
    if hand.arrived and hand.aim in (0, 1):
        return f"{name} is at its stop."
    if not hand.stopped:
        return f"{name} is at {where(hand.part, hand.setting)}, and your hand gives {effort(hand)}."
    obstacle = machine.obstacle(hand.part) if hand is not machine.gave_up else None
    against = f" against {describe(obstacle)}" if obstacle else ""
    if hand is machine.gave_up:
        return f"{name} stuck at {where(hand.part, hand.setting)}."
    return (
        f"{name} is stuck at {where(hand.part, hand.setting)}{against}, under {effort(hand)} from your hand."
    )


def _jammed(machine: LiveMachine, hand: Hand) -> bool:
    blocked = any(block.row == hand.part.row for block in machine.blocks)
    return hand.part.kind == "pusher" and hand.aim > hand.setting and blocked


def _verdict(machine: LiveMachine, table: ProductTable) -> str:
    if not table.complete:
        return ""
    roles = machine.roles
    outputs, shown = plural(roles.output), digits(table.outputs)
    if table.shows_product:
        said = f"The {outputs} show A·v = {shown}, for v = {digits(table.v)}."
        if not table.written:
            return said
        if table.done == table.b.shape[1]:
            return f"{said} That was the last column: you have made A·B."
        return f"{said} That is column {table.column} of A·B. {_reset(machine)} for the next."
    wrong = table.wrong_rows
    said = f"The {outputs} show {shown}, which is not A·v in {listed('row', wrong)}."
    if table.lagging:
        verb = "does" if len(table.lagging) == 1 else "do"
        return f"{said} {listed(roles.column, table.lagging).capitalize()} {verb} not stand as v says."
    if early := sorted(table.early.intersection(wrong)):
        return f"{said} An axis turned with {listed('ladder', early)} out. {_reset(machine)}."
    if roles.output == "switch" and not table.outputs[wrong].all():
        return f"{said} A switch that is thrown stays at 0 until the reset bar is swept."
    return said


def _reset(machine: LiveMachine) -> str:
    if machine.roles.row == "lamp":
        return "Put the lamps out"
    if BED in machine.drives:
        return "Tilt the bed back, sweep the reset bar and bring the bar home"
    return "Pull the ladders home and sweep the reset bar"


def _advice(machine: LiveMachine, table: ProductTable) -> str:
    roles, comb = machine.roles, BED in machine.drives
    if any(hand.dragging for hand in machine.hands.values()):
        return ""
    untested = [row for row, tested in enumerate(table.tested) if not tested]
    fresh = len(untested) == len(table.tested)
    if early := sorted(table.early.intersection(table.out)):
        return (
            f"An axis turned with {listed('ladder', early)} out, so a segment may hang in the wrong gap. "
            f"{_reset(machine)}."
        )
    if table.between and not machine.hands and machine.still:
        return f"Nothing can be read with {listed(roles.output, table.between)} between 1 and 0."
    if fresh and roles.output == "switch" and not table.out and not table.outputs.all():
        return "Sweep the reset bar, to put every switch back to 1."
    if fresh and table.done < table.b.shape[1] and (table.v != table.b[:, table.done]).any():
        if comb and machine.aim_of("bar") > 0.5:
            return "Bring the bar home before you change the pegs."
        wanted = digits(table.b[:, table.done])
        how = "" if machine.operations else "Drag or click the parts, or use the buttons. "
        return f"{how}Set the {plural(roles.input)} to {wanted}, column {table.done} of B, or as you like."
    if fresh and table.done == table.b.shape[1] and not table.changed:
        return f"You have made A·B. Try a v of your own, or flip a {roles.entry}."
    if fresh and table.lagging:
        if comb:
            if machine.aim_of("bar") > 0.5 and machine.still:
                return "A peg turns its axis only if it goes in while the bar is home."
            return "Move the bar, so that each peg turns its axis."
        verb = "Turn" if roles.column == "axis" else "Drop or lift"
        return f"{verb} {listed(roles.column, table.lagging)} to match the inputs."
    if not untested:
        return "Wait until every part stands at 0 or 1."
    if comb:
        return "Tilt the bed, so that every ladder rolls."
    if roles.row == "lamp":
        return f"Light {listed('lamp', untested)}. One closed shutter is enough to stop a beam."
    waiting = [row for row in untested if machine.aim_of(name_of("pusher", row)) < 1] or untested
    return f"Push {listed('ladder', waiting)}. One hanging segment is enough to jam a ladder."


def no_handle(part: Part) -> str:
    """Of a part that a hand does not work: what moves it instead, if anything does."""
    reasons = {
        "switch": "only its ladder throws it, and only the reset bar puts it back",
        "detector": "it shows 0 while it sees its lamp",
        "axis": "only a peg in the bar turns it",
        "ladder": "it rolls when the bed tilts",
    }
    if part.kind not in reasons:
        return ""
    return f"{describe(part).capitalize()} is not worked by hand: {reasons[part.kind]}."
