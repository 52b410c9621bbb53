"""Reads the kit's switches, and observes its rows as a finger pushes them."""

import numpy as np

from mechsim.errors import HalfWayError
from mechsim.machines.ladder.printed.diagnosis import first_mishap
from mechsim.machines.ladder.printed.rig import IN_PLACE, FingerRig
from mechsim.machines.ladder.reading import blocks_on, half_way, observe_row, read_switches
from mechsim.machines.log import Block, Observation, Operation, RowObservation
from mechsim.machines.plan import Plan
from mechsim.machines.processor import StepwiseProcessor
from mechsim.matrices import Bits
from mechsim.model.rotations import ZERO


class PrintedProcessor(StepwiseProcessor):
    rig: FingerRig

    def __init__(self, rig: FingerRig, shape: tuple[int, int], plan: Plan) -> None:
        super().__init__(rig, shape, plan)
        self._ladders = rig.model.names(self.roles.row)
        (self._reading,) = plan.of(Operation.REPORT_OUTPUT)

    def evaluate_rows(self) -> None:
        rig = self.rig
        axes, switches, stalls = rig.settings(self._columns), rig.settings(self._outputs), dict(rig.stalls)
        rig.pressed.clear()
        super().evaluate_rows()
        after = rig.settings(self._columns)
        rig.log.observed = Observation(
            rows=[self._look_at_row(i, name) for i, name in enumerate(self._ladders)],
            inputs=axes,
            columns=axes,
            columns_least=np.minimum(axes, after),
            columns_after=after,
            strays={},
            stalls=rig.stalls | stalls,
            outputs_reset=switches,
            outputs_before=switches,
            outputs_after=rig.settings(self._outputs),
            missing=rig.model.missing,
        )

    def report_output(self) -> Bits:
        rig, settings = self.rig, self.rig.settings(self._outputs)
        rig.count(Operation.REPORT_OUTPUT, len(self._outputs))
        try:
            return read_switches(rig.model, self._reading, settings)
        except HalfWayError as error:
            row = int(half_way(self._reading, settings).argmax())
            if mishap := first_mishap(rig.stalls, row, range(self.shape[1])):
                raise HalfWayError(f"{error}, because {mishap.message}") from None
            raise

    def blocks(self) -> list[Block]:
        """A ladder that the finger has left is still jammed, and bears no force."""
        blocks: list[Block] = []
        for i, name in enumerate(self._ladders):
            left = (block._replace(force=ZERO) for block in blocks_on(i, self.rig.pressed.get(name, [])))
            blocks += list(left) or blocks_on(i, self.rig.engine.contacts(name))
        return blocks

    def _is_held(self, part: str) -> bool:
        return any(blocks_on(0, self.rig.pressed[part]))

    def _look_at_row(self, i: int, name: str) -> RowObservation:
        reached = self.rig.highest[name]
        travel = reached * self.rig.model.named[name].joint.span
        return observe_row(i, [self.rig.pressed[name]], travel, travel, through=reached > 1 - IN_PLACE)
