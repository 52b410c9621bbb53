"""What the page says of a machine that is worked by hand."""

from mechsim.machines import Operation
from mechsim.machines.rig import describe, where
from mechsim.model import Part, name_of
from mechsim.viewers.by_hand.hand import Hand
from mechsim.viewers.by_hand.machine import LiveMachine
from mechsim.viewers.by_hand.table import ProductTable
from mechsim.viewers.recording.wording import digits, listed, plural, some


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
    return hand.part.kind == machine.cycle.jamming and hand.aim > hand.setting and blocked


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
    said = f"The {outputs} show {shown}, which is not A·v in {some('row', None, wrong)}."
    if table.lagging:
        verb = "does" if len(table.lagging) == 1 else "do"
        return f"{said} {some(roles.column, None, table.lagging).capitalize()} {verb} not stand as v says."
    if early := sorted(table.early.intersection(wrong)):
        return f"{said} An axis turned with {some('ladder', None, early)} out. {_reset(machine)}."
    if machine.resetter and not table.outputs[wrong].all():
        return f"{said} A switch that is thrown stays at 0 until the reset bar is swept."
    return said


def _order(machine: LiveMachine, operation: Operation, parts: str = "") -> str:
    """The moves of an operation, asked for in one sentence."""
    text = listed(move.order.format(parts) for move in machine.cycle.moves(operation) if move.order)
    return text[0].upper() + text[1:]


def _reset(machine: LiveMachine) -> str:
    return _order(machine, Operation.RESET_OUTPUT)


def _advice(machine: LiveMachine, table: ProductTable) -> str:
    roles, moves = machine.roles, machine.cycle.moves()
    leader = next((machine.first(move.kind) for move in moves if move.followers == roles.column), None)
    out = describe(leader) if leader and machine.aim_of(leader.name) > 0.5 else ""
    if any(hand.dragging for hand in machine.hands.values()):
        return ""
    untested = [row for row, tested in enumerate(table.tested) if not tested]
    fresh = len(untested) == len(table.tested)
    if early := sorted(table.early.intersection(table.out)):
        return (
            f"An axis turned with {some('ladder', None, early)} out, so a segment may hang in the wrong gap. "
            f"{_reset(machine)}."
        )
    if table.between and not machine.hands and machine.still:
        return f"Nothing can be read with {some(roles.output, None, table.between)} between 1 and 0."
    if fresh and machine.resetter and not table.out and not table.outputs.all():
        return "Sweep the reset bar, to put every switch back to 1."
    if fresh and table.done < table.b.shape[1] and (table.v != table.b[:, table.done]).any():
        if out:
            return f"Bring {out} home before you change the {plural(roles.input)}."
        wanted = digits(table.b[:, table.done])
        how = "" if machine.operations else "Drag or click the parts, or use the buttons. "
        return f"{how}Set the {plural(roles.input)} to {wanted}, column {table.done} of B, or as you like."
    if fresh and table.done == table.b.shape[1] and not table.changed:
        return f"You have made A·B. Try a v of your own, or flip a {roles.entry}."
    if fresh and table.lagging:
        if out and machine.still:
            return f"A {roles.input} turns its {roles.column} only if it goes in while {out} is home."
        return _order(machine, Operation.ACTIVATE_COLUMNS, some(roles.column, None, table.lagging)) + "."
    if not untested:
        return "Wait until every part stands at 0 or 1."
    if (jamming := machine.cycle.jamming) in machine.drives:
        untested = [row for row in untested if machine.aim_of(name_of(jamming, row)) < 1] or untested
    return _order(machine, Operation.EVALUATE_ROWS, some(roles.row, None, untested)) + "."


def no_handle(machine: LiveMachine, part: Part) -> str:
    """What moves a part that a hand does not work, if anything does."""
    reason = machine.blueprint.legend.not_by_hand.get(part.kind)
    return f"{describe(part).capitalize()} is not worked by hand: {reason}." if reason else ""
