"""The live machine. Every move is a hand's drive in the engine, and nothing checks their order."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

import numpy as np

from mechsim.engines import ENGINES
from mechsim.errors import InputError, SimulationError
from mechsim.machines import Beam, Block
from mechsim.machines.rig import IN_PLACE, describe
from mechsim.matrices import Bits, Matrix
from mechsim.model import Floats, Part, name_of
from mechsim.model.parts import FIXED
from mechsim.running.costs import cost_of
from mechsim.running.options import Options
from mechsim.running.simulation import Simulation
from mechsim.viewers.by_hand.hand import Hand

MOST_CELLS = 24 * 24  # beyond this, drawing a frame takes too much of its time
MOST_SECONDS = 0.2  # simulated in one call: a busy computer slows the machine, and builds up no backlog
_EASY_PACE, _HARDEST_PACE = 0.15, 0.8  # estimated seconds of computing for each simulated second
_QUIET_SECONDS = 0.5  # for which nothing has moved, before the engine is left alone
_QUIET = 1e-5  # m or rad
_DIVERGED = 10  # ranges beyond a stop


def live_options(options: Options, shape: tuple[int, ...]) -> Options:
    """With hinges, and on an engine that keeps up: the chosen one if it easily can."""
    rows, columns = shape
    options = replace(options, segments="hinged", schedule="parallel")
    blueprint = options.blueprint(shape)
    if blueprint.cycle.shaft:
        raise InputError(f"its {blueprint.cycle.shaft} makes every move, so there is none to make yourself")

    def pace(options: Options) -> float:
        return cost_of(options, blueprint).column_seconds / blueprint.column_seconds

    if pace(options) > _EASY_PACE and ENGINES["mujoco"].is_installed:
        options = replace(options, engine="mujoco")
    if rows * columns > MOST_CELLS or pace(options) > _HARDEST_PACE:
        ways = "a smaller A" + (" or rigid parts" if options.parts == "elastic" else "")
        if options.design.physics.timestep < 0.002:
            ways += ", or a longer physics.timestep"
        raise InputError(
            f"this {rows}×{columns} machine is too much to work by hand in real time; use {ways}"
        )
    return options


class LiveMachine:
    """It starts with `a` loaded, and with every input at 0. Parts are named as in its model."""

    def __init__(self, options: Options, a: Bits) -> None:
        self.options = live_options(options, a.shape)
        self._simulation = Simulation(self.options, Matrix(a))
        self.blueprint, self._processor = self._simulation.blueprint, self._simulation.holding_a()
        self.roles, self.shape = self.blueprint.roles, self.blueprint.shape
        self._rig = self._processor.rig
        self._engine, self.model = self._rig.engine, self._rig.model
        self.cycle = cycle = self.blueprint.cycle
        self.names, self.drives = cache(self.model.names), dict(cycle.drives)
        if push := self.drives.get(cycle.jamming):
            effort = max(push.effort, self.blueprint.design.ladder.hand_force)
            self.drives[cycle.jamming] = push._replace(effort=effort)
        moves = cycle.moves()
        self.lamps = next((move.kind for move in moves if move.kind not in self.drives), "")
        """The kind of part that is switched and not moved, if there is one."""
        self.resetter = next((move.kind for move in moves if move.resets), "")
        self._heavy = {move.kind for move in moves if move.may_jam or move.followers}

        self.hands: dict[str, Hand] = {}
        """Those that are moving a part, holding it, or pressing it against what stopped it."""
        self.gave_up: Hand | None = None  # on an entry, since the last operation
        self.lit: set[int] = set()
        self.operations, self.seconds = 0, 0.0
        self.beams: list[Beam] = []
        self.blocks: list[Block] = []

        parts = self.model.parts
        self._index = {name: number for number, name in enumerate(self.model.named)}
        self.joints = np.array([part.joint.start for part in parts])
        self._lower = np.array([part.joint.lower for part in parts])
        self._span = np.array([part.joint.upper - part.joint.lower or 1 for part in parts])
        self._moving = np.array([part.moves for part in parts])
        self._stopped = np.array([part.joint.has_stops for part in parts])
        self._gauge = self._engine.gauge([part.name for part in parts if part.moves])
        mimics = [(n, self._index[part.joint.mimics]) for n, part in enumerate(parts) if part.joint.mimics]
        self._mimics, self._mimicked = np.reshape(mimics, (-1, 2)).astype(int).T
        self._owed = self._quiet = 0.0
        self._look()
        self._mark = self.joints

    @property
    def still(self) -> bool:
        """Nothing has moved for a while, so time need not be simulated."""
        return self._quiet > _QUIET_SECONDS

    def first(self, kind: str) -> Part:
        return self.model.named[self.names(kind)[0]]

    def settings(self, names: Iterable[str]) -> Floats:
        at = [self._index[name] for name in names]
        settings: Floats = (self.joints[at] - self._lower[at]) / self._span[at]
        return settings

    def handle_of(self, part: Part) -> str | None:
        """What a hand works when it takes hold of this part, if anything."""
        part = self.model.named[part.whole]
        while part.kind not in (*self.drives, self.lamps):
            if not part.parent or (part.parent == self.model.bed and part.joint != FIXED):
                return None  # nothing carries it, or it moves by itself on the bed
            part = self.model.named[self.model.named[part.parent].whole]
        return part.name

    def aim_of(self, name: str) -> float:
        """Where a part is being sent, or else where it stands."""
        part = self._workable(name)
        if part.kind == self.lamps:
            return float(part.row in self.lit)
        return self.hands[name].aim if name in self.hands else float(self.settings([name])[0])

    def move(self, name: str, out: bool) -> None:
        """Send a part to one of its stops. That is an operation, unless it is there or on its way."""
        part = self._workable(name)
        if abs(self.aim_of(name) - out) <= IN_PLACE:
            return
        self._count()
        if part.kind == self.lamps:
            assert part.row is not None
            self.lit ^= {part.row}
            self._look()
        else:
            self._hand(part).point(out)

    def toggle(self, name: str) -> None:
        """Send a part the other way. A ladder that is out at all comes home."""
        middle = IN_PLACE if self._workable(name).kind == self.cycle.jamming else 0.5
        self.move(name, self.aim_of(name) < middle)

    def drag(self, name: str, aim: float) -> None:
        """Take hold of a part, which is one operation, or go on urging it towards this setting."""
        part = self._workable(name)
        if part.kind == self.lamps or not np.isfinite(aim):
            raise InputError(f"{describe(part)} cannot be dragged to {aim}")
        hand = self._hand(part)
        if not hand.dragging:
            self._count()
        hand.dragging, self._quiet = True, 0.0
        hand.point(aim)

    def let_go(self, name: str) -> None:
        """A ladder stays where it is. Any other part is taken to the nearer stop, and the reset bar home."""
        if not (hand := self.hands.get(name)) or not hand.dragging:
            return
        hand.dragging, self._quiet = False, 0.0
        if hand.part.kind != self.cycle.jamming:
            hand.point(round(hand.aim))
        elif hand.aim < IN_PLACE or (hand.aim > 1 - IN_PLACE and not hand.stopped):
            hand.point(round(hand.aim))  # a flick outruns the ladder, so the hand finishes it
        else:
            self._engine.release(self.hands.pop(name).part.name)

    def advance(self, seconds: float) -> None:
        seconds = min(seconds, MOST_SECONDS)
        self.seconds += seconds
        if self.still:
            return
        steps, self._owed = divmod(self._owed + seconds, self.model.timestep)
        with self._engine.working():
            self._engine.solve_finely(self._may_press())
            for _ in range(int(steps)):
                self._step()
            self._look()
            self._quiet += seconds
            if np.abs(self.joints - self._mark).max() > _QUIET:
                self._mark, self._quiet = self.joints, 0.0
            if self.still:
                self._engine.rest()

    def obstacle(self, part: Part) -> Part | None:
        """What presses hardest on a part, or on what it carries."""
        names = [part.name]
        if part.kind == self.cycle.jamming:
            names = [name_of(self.roles.row, part.row)]
        elif part.name != self.model.bed:
            names += [other.whole for other in self.model.children(part.name)]
        touches = [touch for name in names for touch in self._engine.contacts(name)]
        hardest = max(touches, key=lambda touch: float(np.linalg.norm(touch.force)), default=None)
        return hardest.other if hardest else None

    def close(self) -> None:
        self._simulation.close()

    def _workable(self, name: str) -> Part:
        part = self.model.named.get(name)
        if part is None or self.handle_of(part) != name:
            raise InputError(f"this machine has no {name.replace('_', ' ', 1)} that a hand can work")
        return part

    def _count(self) -> None:
        self.operations += 1
        self.gave_up, self._quiet = None, 0.0

    def _hand(self, part: Part) -> Hand:
        if part.name not in self.hands:
            self.hands[part.name] = Hand(self._engine, part, self.drives[part.kind], self.aim_of(part.name))
        return self.hands[part.name]

    def _may_press(self) -> bool:
        pushers = self.settings(self.names(self.cycle.jamming))
        return bool(pushers.max(initial=0) > IN_PLACE) or any(
            hand.part.kind in self._heavy for hand in self.hands.values()
        )

    def _step(self) -> None:
        for hand in self.hands.values():
            hand.urge()
        self._engine.step()
        for hand in list(self.hands.values()):
            hand.feel()
            if not hand.dragging and (hand.arrived or hand.stopped):
                self._finish(hand)

    def _finish(self, hand: Hand) -> None:
        name, kind = hand.part.name, hand.part.kind
        if kind == self.resetter and hand.aim:
            self.gave_up = hand if hand.stopped else None
            self.hands[name] = Hand(self._engine, hand.part, hand.drive, 0.0)
        elif kind == self.roles.entry:  # its own hinge holds it
            self.gave_up = hand if abs(hand.aim - hand.setting) > IN_PLACE else self.gave_up
            self._engine.release(self.hands.pop(name).part.name)
        elif abs(hand.aim - hand.setting) <= IN_PLACE:
            self.hands.pop(name).press()

    def _look(self) -> None:
        joints = self.joints.copy()
        joints[self._moving] = self._gauge()[0]
        joints[self._mimics] = joints[self._mimicked]
        if not (np.abs((joints - self._lower) / self._span)[self._stopped] < _DIVERGED).all():
            raise SimulationError("the simulation diverged; try a smaller physics.timestep or gentler drives")
        self.joints = joints
        if not self.lamps:
            self.blocks = self._processor.blocks()
            return
        if self.lit:  # beams do not affect each other, so all are traced and the lit ones kept
            self._processor.evaluate_rows()
            self._rig.next_log()
        self.beams = [beam for beam in self._processor.beams() if beam.row in self.lit]
        self.blocks = [block for block in self._processor.blocks() if block.row in self.lit]
