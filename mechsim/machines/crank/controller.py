"""What a person does: sets the pegs, turns the crank, and reads the switches once it has stopped."""

from collections.abc import Iterator

import numpy as np

from mechsim.errors import HalfWayError, UnworkedError
from mechsim.machines.crank.diagnosis import stall_before
from mechsim.machines.crank.instruments import Instruments
from mechsim.machines.crank.layout import CrankLayout
from mechsim.machines.cycle import Cycle
from mechsim.machines.ladder.controller import blocks_on, read_switches
from mechsim.machines.log import Block, Operation
from mechsim.machines.processor import Processor
from mechsim.machines.rig import Rig
from mechsim.matrices import Bits
from mechsim.model import name_of

_PRESSING_SECONDS = 0.1  # for which a hand holds switches at their stops: one that rebounded would slide away


class CrankProcessor(Processor):
    def __init__(self, rig: Rig, cycle: Cycle, lay: CrankLayout) -> None:
        super().__init__(rig, (lay.rows, lay.columns), cycle)
        self._lay, self._on_show = lay, False
        self._pegs, self._switches = (
            np.reshape(names, (lay.tray, -1)).tolist() for names in (self._inputs, self._outputs)
        )

    def multiply(self, batch: Bits, *, more: bool) -> Iterator[Bits]:
        """A batch is a tray. The last one stays on show."""
        rig, turns = self.rig, batch.shape[1]
        if self._on_show:
            self._clear()
        for pegs, bits in zip(self._pegs, batch.T, strict=False):
            self._set_pegs(Operation.READ_VECTOR, pegs, bits)
        instruments = Instruments(rig, self._lay, self._pegs[:turns], self._switches[:turns], self._strays)
        with instruments:
            rig.run({"crank": turns}, self.cycle.drives["crank"])
        self._on_show, logs = True, instruments.logs()

        settings = [rig.settings(switches) for switches in self._switches[:turns]]
        if more:
            rig.log = logs[-1]
            self._clear()
        for log, switches, shown in zip(logs, self._switches, settings, strict=False):
            rig.log = log
            if stall := stall_before(log):
                raise UnworkedError(f"the machine never worked it, because {stall}")
            try:
                yield read_switches(rig.model, switches, shown)
            except HalfWayError as error:
                raise HalfWayError(f"{error}{instruments.why_half_way(log)}") from None

    def blocks(self) -> list[Block]:
        contacts = self.rig.engine.contacts
        return [block for i in range(self.shape[0]) for block in blocks_on(i, contacts(name_of("ladder", i)))]

    def _clear(self) -> None:
        """Raise the pegs, wind the tray and the switches back, and push every switch to 1."""
        rig, reset = self.rig, Operation.RESET_OUTPUT
        for pegs in self._pegs:
            self._set_pegs(reset, pegs, np.zeros(len(pegs), dtype=bool))
        for _ in range(round(rig.settings(["crank"])[0])):
            for moved in (1, 1 + self.shape[0]) * 2:  # the table, and the bar with its ladders: out and home
                rig.count(reset, moved, at_once=True)
        rig.run({"crank": 0}, self.cycle.drives["crank"])
        for switches in self._switches:
            thrown = self._out_of_place(switches, np.zeros(len(switches), dtype=bool))
            rig.operate(reset, thrown, self.cycle.drives["switch"])
        rig.wait(_PRESSING_SECONDS)
        for switch in self._outputs:
            rig.engine.release(switch)
        self._on_show = False

    def _set_pegs(self, operation: Operation, pegs: list[str], bits: Bits) -> None:
        self.rig.operate(operation, self._out_of_place(pegs, bits), self.cycle.drives["peg"], let_go=True)
