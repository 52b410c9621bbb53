"""Reads the ladder machine's switches, and observes its rows as they are evaluated."""

import itertools

import numpy as np

from mechsim.engines import Contact
from mechsim.machines.cycle import Move
from mechsim.machines.ladder.elastic import Cuts
from mechsim.machines.ladder.reading import blocks_on, half_way, observe_row, read_switches
from mechsim.machines.ladder.strain import StrainGauge
from mechsim.machines.log import Block, Event, Observation, Operation, RowObservation, Strains
from mechsim.machines.plan import Plan
from mechsim.machines.processor import StepwiseProcessor
from mechsim.machines.rig import Rig
from mechsim.machines.thresholds import IN_PLACE
from mechsim.matrices import Bits
from mechsim.model import Floats, name_of

_CLEAR = 0.8  # of the way to a hanging segment: so far, by design, a ladder meets nothing


class LadderProcessor(StepwiseProcessor):
    def __init__(self, rig: Rig, plan: Plan, cuts: Cuts) -> None:
        lay = cuts.lay
        super().__init__(rig, (lay.rows, lay.columns), plan)
        self._self_locking, self._clear = lay.design.axis.self_locking, _CLEAR * lay.blocked_travel
        self._pushers, self._ladders = rig.model.names("pusher"), rig.model.names("ladder")
        (self._reading,) = plan.of(Operation.REPORT_OUTPUT)
        self._outputs_reset = rig.settings(self._outputs)
        self._bending = cuts.bending if rig.model.elastic else None
        self._strain = StrainGauge(rig, cuts) if rig.model.elastic else None
        if rig.model.elastic:
            rig.engine.settle()

    def activate_columns(self) -> None:
        super().activate_columns()
        if self._bending:  # the turn must reach the foot of each axis, and its echo come back
            self.rig.wait(2 * self._bending.turn_seconds)

    def evaluate_rows(self) -> None:
        rig = self.rig
        axes, switches, stalls = (
            rig.settings(self._columns),
            rig.settings(self._outputs),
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
        rig.each_step, started = look, rig.log.seconds
        super().evaluate_rows()
        if self._bending:  # the end of the push must reach the nose
            rig.wait(self._bending.push_seconds)
        rig.each_step, strains = None, self._strain.strains() if self._strain else None
        stalls = rig.stalls | stalls
        instants = itertools.chain([None], rig.stand())
        pressing = [[self._contacts(i) for i in range(self.shape[0])] for _ in instants]
        if half_way(self._reading, rig.settings(self._outputs)).any():  # it may be on the rebound
            rig.wait(rig.log.seconds - started)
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
            outputs_reset=self._outputs_reset,
            outputs_before=switches,
            outputs_after=rig.settings(self._outputs),
            strains=strains,
            missing=self.rig.model.missing,
        )
        self._outputs_reset = rig.log.observed.outputs_after  # as they stay, unless they are reset

    def report_output(self) -> Bits:
        self.rig.count(Operation.REPORT_OUTPUT, len(self._outputs))
        return read_switches(self.rig.model, self._reading, self.rig.settings(self._reading.parts))

    def blocks(self) -> list[Block]:
        return [block for i in range(self.shape[0]) for block in blocks_on(i, self._contacts(i))]

    def _presses(self, move: Move, positions: Floats) -> bool:
        return move.may_jam and positions[-self.shape[0] :].max() > self._clear

    def _contacts(self, i: int) -> list[Contact]:
        return self.rig.engine.contacts(self._ladders[i])

    def _stalls_so_far(self) -> dict[str, Event]:
        """An axis that stalled against a ladder that never got home owes its stall to that ladder."""
        stalls = dict(self.rig.stalls)
        for i, pusher in enumerate(self._pushers):
            for contact in self._contacts(i) if pusher in stalls else ():
                if (axis := name_of("axis", contact.other.column)) in stalls:
                    stalls[axis] = stalls[pusher]
        return stalls

    def _is_held(self, part: str) -> bool:
        row = self.rig.model.named[part].row
        return row is not None and any(
            force[0] < 0 and other.column is not None for other, _, force in self._contacts(row)
        )

    def _look_at_row(
        self, i: int, setting: float, instants: list[list[Contact]], strains: Strains | None
    ) -> RowObservation:
        pusher = self.rig.model.named[self._pushers[i]]
        through, stroke = setting > 1 - IN_PLACE, pusher.joint.upper
        farthest = float(strains.nose_most[i]) if strains else self.rig.highest[pusher.name] * stroke
        row = observe_row(i, instants, float(setting) * stroke, farthest, through=through)
        if not (through or row.blocked_by):
            self.rig.note_stall(pusher, setting, 1)
        return row
