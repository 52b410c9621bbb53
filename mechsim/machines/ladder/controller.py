"""Turns the axes, pushes the ladders, and reads the switches."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from mechsim.engines import Contact
from mechsim.errors import HalfWayError
from mechsim.machines.drives import Drive
from mechsim.machines.ladder.elastic import Cuts
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.strain import StrainGauge
from mechsim.machines.log import Block, Event, Observation, Operation, RowObservation, Strains
from mechsim.machines.processor import Drives, Processor, Roles
from mechsim.machines.rig import IN_PLACE, Rig, where
from mechsim.matrices import Bits
from mechsim.model import name_of

READABLE = 0.25  # of its throw: a switch farther than this from both stops shows neither 0 nor 1
SETTLED = 0.05  # of the reset bar's speed: it stays until no switch moves as fast
_CLEAR = 0.8  # of the way to a hanging segment: so far, by design, a ladder meets nothing


class LadderProcessor(Processor):
    roles = Roles(entry="segment", input="input", column="axis", row="ladder", output="switch")

    def __init__(self, rig: Rig, lay: Layout, drives: Drives, push: Drive, reset: Drive, cuts: Cuts) -> None:
        super().__init__(rig, (lay.rows, lay.columns), drives)
        self._push, self._reset, self._self_locking = push, reset, lay.design.axis.self_locking
        self._clear = _CLEAR * lay.blocked_travel
        self._pushers = [name_of("pusher", i) for i in range(lay.rows)]
        self._switches = [name_of("switch", i) for i in range(lay.rows)]
        self._switches_reset = rig.settings(self._switches)
        rig.hold(["reset_bar"], reset)
        self._switch_on()
        self._bending = cuts.bending if rig.model.elastic else None
        self._strain = StrainGauge(rig, cuts) if rig.model.elastic else None
        if rig.model.elastic:
            rig.engine.settle()

    def activate_columns(self) -> None:
        self._turn_axes()
        if self._bending:  # the turn must reach the foot of each axis, and its echo come back
            self.rig.wait(2 * self._bending.turn_seconds)

    def evaluate_rows(self) -> None:
        rig = self.rig
        axes, switches, stalls = (
            rig.settings(self._columns),
            rig.settings(self._switches),
            self._stalls_so_far(),
        )
        least = axes.copy()

        def look() -> None:
            if not self._self_locking:  # only then can a ladder drive an axis back
                np.minimum(least, rig.settings(self._columns), out=least)
            if self._strain:
                self._strain.look()

        if self._strain:
            self._strain.start()
        rig.each_step = look
        self._send_ladders()
        if self._bending:  # the end of the push must reach the nose
            rig.wait(self._bending.push_seconds)
        rig.each_step, strains = None, self._strain.strains() if self._strain else None
        stalls = rig.stalls | stalls
        instants = itertools.chain([None], rig.stand())
        pressing = [[self._contacts(i) for i in range(self.shape[0])] for _ in instants]
        axes_after = rig.settings(self._columns)
        rig.log.observed = Observation(
            rows=[
                self._look_at_row(i, setting, [instant[i] for instant in pressing], strains)
                for i, setting in enumerate(rig.settings(self._pushers))
            ],
            inputs=rig.settings(self._inputs),
            columns=axes,
            columns_least=np.minimum(least, axes_after),
            columns_after=axes_after,
            strays=self._strays(np.maximum(axes, axes_after)),
            stalls=stalls,
            outputs_reset=self._switches_reset,
            outputs_before=switches,
            outputs_after=rig.settings(self._switches),
            strains=strains,
        )
        self._switches_reset = rig.log.observed.outputs_after  # as they stay, unless they are reset

    def report_output(self) -> Bits:
        self.rig.count(Operation.REPORT_OUTPUT, len(self._switches))
        settings = self.rig.settings(self._switches)
        for i in np.flatnonzero(~(np.abs(settings - 0.5) > 0.5 - READABLE)):
            switch = self.rig.model.named[self._switches[i]]
            place = f"{where(switch, settings[i])} of its {where(switch, 1)}"
            raise HalfWayError(f"switch {i} is caught between 1 and 0, at {place}")
        return settings < 0.5

    def reset_output(self) -> None:
        self._recall_ladders()
        rig = self.rig
        rig.operate(Operation.RESET_OUTPUT, {"reset_bar": True}, self._reset)
        rig.wait_for(self._switches, SETTLED * self._reset.speed)  # the bar catches any that rebounds
        self._switches_reset, stall = rig.settings(self._switches), rig.stalls.get("reset_bar")
        rig.operate(Operation.RESET_OUTPUT, {"reset_bar": False}, self._reset)
        if stall:  # getting back does not make up for it
            rig.stalls["reset_bar"] = stall

    def blocks(self) -> list[Block]:
        return [block for i in range(self.shape[0]) for block in _blocks(i, self._contacts(i))]

    def drives(self) -> dict[str, Drive]:
        return super().drives() | {"pusher": self._push, "reset_bar": self._reset}

    def _switch_on(self) -> None:
        self.rig.hold(self._columns, self._drives.column)  # or the weight of its 1s would activate an axis
        self.rig.hold(self._pushers, self._push)

    def _contacts(self, i: int) -> list[Contact]:
        return self.rig.engine.contacts(name_of("ladder", i))

    def _stalls_so_far(self) -> dict[str, Event]:
        """An axis that stalled against a ladder that never got home owes its stall to that ladder."""
        stalls = dict(self.rig.stalls)
        for i, pusher in enumerate(self._pushers):
            for contact in self._contacts(i) if pusher in stalls else ():
                if (axis := name_of("axis", contact.other.column)) in stalls:
                    stalls[axis] = stalls[pusher]
        return stalls

    def _is_held(self, name: str) -> bool:
        part = self.rig.model.named[name]
        return part.row is not None and any(_blocks(part.row, self._contacts(part.row)))

    def _turn_axes(self) -> None:
        super().activate_columns()

    def _send_ladders(self) -> None:
        self.rig.operate(
            Operation.EVALUATE_ROWS,
            dict.fromkeys(self._pushers, True),
            self._push,
            held=self._is_held,
            pressing=lambda travels: travels.max() > self._clear,
        )

    def _recall_ladders(self) -> None:
        self.rig.operate(Operation.RESET_OUTPUT, dict.fromkeys(self._pushers, False), self._push)

    def _look_at_row(
        self, i: int, setting: float, instants: list[list[Contact]], strains: Strains | None
    ) -> RowObservation:
        """`instants` holds what pressed on the ladder in each timestep that it stood."""
        contacts = [contact for instant in instants for contact in instant]
        # Whatever brushes a ladder that got through did not stop it.
        through = setting > 1 - IN_PLACE
        pushes = {} if through else {block.column: -block.force[0] for block in _blocks(i, contacts)}
        pusher = self.rig.model.named[self._pushers[i]]
        if not (through or pushes):
            self.rig.note_stall(pusher, setting, 1)
        force = max(0.0, -math.fsum(contact.force[0] for contact in contacts) / len(instants))
        witness = max(pushes, key=pushes.__getitem__, default=None)
        travel = float(setting) * pusher.joint.upper
        farthest = (
            float(strains.nose_most[i]) if strains else self.rig.highest[pusher.name] * pusher.joint.upper
        )
        return RowObservation(travel, force, tuple(pushes), witness, farthest_m=max(travel, farthest))


def _blocks(i: int, contacts: list[Contact]) -> Iterator[Block]:
    """A block for each axis that presses ladder i back, with its contacts' forces summed."""
    pressing: dict[int, list[tuple[float, ...]]] = {}
    for other, point, force in contacts:
        if force[0] < 0 and other.column is not None:
            pressing.setdefault(other.column, []).append(point + force)
    for j, touches in sorted(pressing.items()):
        x, y, z, fx, fy, fz = map(sum, zip(*touches, strict=True))
        yield Block(i, j, (x / len(touches), y / len(touches), z / len(touches)), (fx, fy, fz))
