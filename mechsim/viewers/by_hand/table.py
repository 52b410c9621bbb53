"""Reads the live machine, judges the reading, and writes down the columns of A·B that the user has made."""

import numpy as np

from mechsim.algorithms.judge import misread_rows
from mechsim.machines.processor import READABLE
from mechsim.machines.rig import IN_PLACE
from mechsim.matrices import Bits
from mechsim.model import Floats
from mechsim.viewers.by_hand.machine import LiveMachine


def _clear(settings: Floats) -> bool:
    return bool((np.abs(settings - 0.5) > 0.5 - READABLE).all())


class ProductTable:
    """The columns of A·B that the user has made. Call `update` whenever the machine has advanced."""

    def __init__(self, machine: LiveMachine, b: Bits) -> None:
        self._machine, self.b = machine, b
        (rows, columns), roles = machine.shape, machine.roles
        entries = [part for part in machine.model.of_kind(roles.entry) if not part.piece]
        self._entries = [part.name for part in entries]
        self._cells = tuple(np.array([(p.row, p.column) for p in entries], dtype=int).reshape(-1, 2).T)
        self._inputs, self._columns, self._outputs, self._pushers, self._reset = (
            machine.names(kind)
            for kind in (roles.input, roles.column, roles.output, machine.cycle.jamming, machine.resetter)
        )
        self.a, self.v = np.zeros((rows, columns), dtype=bool), np.zeros(columns, dtype=bool)
        self.by_inputs = roles.column not in machine.drives
        """Whether v is read from the inputs. Until one is used, it is read from the axes or walls."""
        self.tested = np.zeros(rows, dtype=bool)  # since A or v changed, or the outputs were reset
        self.product = np.zeros((rows, b.shape[1]), dtype=bool)  # as the outputs showed it
        self.done = 0  # columns of it
        self.changed = False  # v, since a column was last written
        self.written = False  # this reading is in it
        self.out: list[int] = []  # the rows whose ladders are out, or whose lamps are lit
        self.early: set[int] = set()  # the ladders that were out while an axis turned, since the last reset
        self._turned = machine.settings(self._columns) > READABLE
        self.update()

    @property
    def complete(self) -> bool:
        """Every row has been tested, and nothing stands between 0 and 1."""
        return self.readable and bool(self.tested.all())

    @property
    def wrong_rows(self) -> list[int]:
        return misread_rows(self.a, self.v, self.outputs)

    @property
    def shows_product(self) -> bool:
        return self.complete and not self.wrong_rows

    @property
    def column(self) -> int:
        """Of B: the one that is being worked on."""
        return min(self.done - self.written, self.b.shape[1] - 1)

    def update(self) -> None:
        machine = self._machine
        entries, inputs, columns = map(machine.settings, (self._entries, self._inputs, self._columns))
        self.by_inputs |= bool((inputs > 0.5).any())
        vector = inputs if self.by_inputs else columns
        a = np.zeros_like(self.a)
        a[self._cells] = entries > 0.5
        new_a, new_v = (a != self.a).any(), ((vector > 0.5) != self.v).any()
        self.a, self.v = a, vector > 0.5
        self.lagging: list[int] = np.flatnonzero(np.abs(columns - self.v) > READABLE).tolist()
        """The axes or walls that do not stand as v says."""
        self.changed |= bool(new_v)
        if new_a:
            self.done = 0
        sweeping = (machine.settings(self._reset) > 0.5).any()
        if new_a or new_v or sweeping:
            self.tested[:], self.written = False, False

        if machine.lamps:
            outputs = np.ones(len(a))
            outputs[[beam.row for beam in machine.beams if beam.seen]] = 0
            self.tested = np.array([row in machine.lit for row in range(len(a))])
            self.written &= bool(machine.lit)
            self.out = sorted(machine.lit)
        else:
            outputs, travels = 1 - machine.settings(self._outputs), machine.settings(self._pushers)
            self.out = np.flatnonzero(travels > IN_PLACE).tolist()
            if sweeping:
                self.early &= set(self.out)
            if ((columns > READABLE) & ~self._turned).any():
                self.early |= set(self.out)
            self._turned = columns > READABLE
            self.tested |= travels > 1 - IN_PLACE
            self.tested[[block.row for block in machine.blocks]] = True
            for row in range(len(a)):
                hand = machine.hands.get(self._pushers[row])
                self.tested[row] |= bool(hand and hand.stopped and hand.aim > hand.setting)
        self.outputs = outputs > 0.5
        self.between: list[int] = np.flatnonzero(np.abs(outputs - 0.5) <= 0.5 - READABLE).tolist()
        """The outputs that show neither 0 nor 1."""
        self.readable = _clear(entries) and _clear(vector) and not self.between

        wanted = self.done < self.b.shape[1] and (self.v == self.b[:, self.done]).all()
        if wanted and not self.written and self.shows_product:
            self.product[:, self.done] = self.outputs
            self.done, self.written, self.changed = self.done + 1, True, False
