"""Turns the axes, pushes the ladders, and reads the switches."""

import math
from collections.abc import Iterator

import numpy as np

from mechsim.engines import Contact
from mechsim.errors import HalfWayError
from mechsim.machines.journal import Block, Operation, RowSight, Sight
from mechsim.machines.processor import IN_PLACE, Drives, Processor, Roles
from mechsim.machines.rig import Drive, Rig, where
from mechsim.matrices import Bits
from mechsim.model import name_of
from mechsim.model.rotations import vec3

READABLE = 0.25  # of its throw: a switch farther than this from both stops shows neither 0 nor 1


class LadderProcessor(Processor):
    roles = Roles(entry="segment", input="input", column="axis", row="ladder", output="switch")

    def __init__(self, rig: Rig, shape: tuple[int, int], drives: Drives, push: Drive, reset: Drive) -> None:
        super().__init__(rig, shape, drives)
        self._push, self._reset = push, reset
        self._pushers = [name_of("pusher", i) for i in range(shape[0])]
        self._switches = [name_of("switch", i) for i in range(shape[0])]
        rig.hold(["reset_bar"], reset)
        self._switch_on()

    def evaluate_rows(self) -> None:
        rig = self.rig
        axes_before, switches_before = rig.settings(self._columns), rig.settings(self._switches)
        self._send_ladders()
        rows = [self._look_at_row(i, setting) for i, setting in enumerate(rig.settings(self._pushers))]
        axes_after = rig.settings(self._columns)
        rig.page.sight = Sight(rows, axes_before, axes_after, self._strays(axes_before), switches_before)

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
        for swept in (True, False):
            self.rig.operate(Operation.RESET_OUTPUT, {"reset_bar": swept}, self._reset)

    def blocks(self) -> list[Block]:
        return [block for i in range(self.shape[0]) for block in _blocks(i, self._contacts(i))]

    def _switch_on(self) -> None:
        self.rig.hold(self._columns, self._drives.column)  # or the weight of its 1s would activate an axis
        self.rig.hold(self._pushers, self._push)

    def _contacts(self, i: int) -> list[Contact]:
        return self.rig.engine.contacts(name_of("ladder", i))

    def _send_ladders(self) -> None:
        self.rig.operate(
            Operation.EVALUATE_ROWS, dict.fromkeys(self._pushers, True), self._push, may_stop=True
        )

    def _recall_ladders(self) -> None:
        self.rig.operate(Operation.RESET_OUTPUT, dict.fromkeys(self._pushers, False), self._push)

    def _look_at_row(self, i: int, setting: float) -> RowSight:
        contacts = self._contacts(i)
        # Whatever brushes a ladder that got through did not stop it.
        through = setting > 1 - IN_PLACE
        pushes = {} if through else {block.column: -block.force[0] for block in _blocks(i, contacts)}
        pusher = self.rig.model.named[self._pushers[i]]
        if not (through or pushes):
            self.rig.note_stall(pusher, setting, 1)
        force = max(0.0, -math.fsum(contact.force[0] for contact in contacts))
        witness = max(pushes, key=pushes.__getitem__, default=None)
        return RowSight(float(setting) * pusher.joint.upper, force, tuple(pushes), witness)


def _blocks(i: int, contacts: list[Contact]) -> Iterator[Block]:
    """One for each axis that presses ladder i back, with its contacts' forces summed."""
    pressing = [contact for contact in contacts if contact.force[0] < 0]
    for j in sorted({c.other.column for c in pressing if c.other.column is not None}):
        points, forces = zip(*((c.point, c.force) for c in pressing if c.other.column == j), strict=True)
        yield Block(i, j, vec3(np.mean(points, axis=0)), vec3(np.sum(forces, axis=0)))
