"""What a person does: sets the pegs, turns the crank, and reads the switches once it has stopped."""

from collections.abc import Iterator

from mechsim.errors import HalfWayError, UnworkedError
from mechsim.machines.crank.diagnosis import stall_of
from mechsim.machines.crank.instruments import Instruments
from mechsim.machines.crank.layout import CrankLayout
from mechsim.machines.ladder.reading import blocks_on, read_switches
from mechsim.machines.log import Block, Operation
from mechsim.machines.plan import Plan, Step
from mechsim.machines.processor import Processor
from mechsim.machines.rig import Rig
from mechsim.matrices import Bits
from mechsim.model import name_of


class CrankProcessor(Processor):
    def __init__(self, rig: Rig, plan: Plan, lay: CrankLayout) -> None:
        super().__init__(rig, (lay.rows, lay.columns), plan)
        self._lay, self._on_show = lay, False

    def multiply(self, batch: Bits, *, more: bool) -> Iterator[Bits]:
        """A batch is a tray. The last one stays on show."""
        rig, turns = self.rig, batch.shape[1]
        if self._on_show:
            self._take(self.plan.clearing)
        self._take(self.plan.of(Operation.READ_VECTOR), batch)
        (turning,) = self.plan.of(Operation.ACTIVATE_COLUMNS)
        cams = [cam for cam in turning.cams if cam.slot < turns]
        with Instruments(rig, self._lay, cams, self._strays) as instruments:
            rig.run(turning, turns)
        logs, reached = instruments.logs(), rig.highest["crank"]

        readings = [(cam, rig.settings(cam.parts)) for cam in cams if cam.action == "read"]
        self._on_show = not more
        if more:
            rig.log = logs[-1]
            self._take(self.plan.clearing)
        for log, (reading, shown) in zip(logs, readings, strict=True):
            rig.log = log
            if reached < reading.slot + reading.at:
                raise UnworkedError(f"the machine never worked it, because {stall_of(log)}")
            try:
                yield read_switches(rig.model, reading, shown)
            except HalfWayError as error:
                raise HalfWayError(f"{error}{instruments.why_half_way(log)}") from None

    def blocks(self) -> list[Block]:
        contacts = self.rig.engine.contacts
        return [block for i in range(self.shape[0]) for block in blocks_on(i, contacts(name_of("ladder", i)))]

    def _make(self, step: Step, given: Bits | None) -> None:
        if not step.cams:
            super()._make(step, given)
            return
        made = round(self.rig.settings(step.parts)[0])  # winding back makes each turn's moves again
        for cam in step.cams:
            if cam.slot < made and cam.action == "drive":
                self.rig.count(step.operation, len(cam.parts) + len(self._followers(cam)), at_once=True)
        self.rig.run(step, 0)
