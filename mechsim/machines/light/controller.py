"""Casts the light machine's beams while its lamps are on, and reads its detectors."""

import math
from collections import Counter

import numpy as np

from mechsim.machines.light import parts
from mechsim.machines.light.beams import room_to_shift
from mechsim.machines.light.layout import Layout
from mechsim.machines.light.optics import Indices, Optics
from mechsim.machines.log import Beam, Block, Observation, Operation, RowObservation
from mechsim.machines.plan import Plan
from mechsim.machines.processor import StepwiseProcessor
from mechsim.machines.rig import Rig
from mechsim.matrices import Bits
from mechsim.model import name_of
from mechsim.model.rotations import ZERO, vec3


class LightProcessor(StepwiseProcessor):
    def __init__(self, rig: Rig, plan: Plan, lay: Layout) -> None:
        super().__init__(rig, shape := (lay.rows, lay.columns), plan)
        self._light = light = lay.design.light
        line = parts.wall(lay, 0).origin[1]
        aside = {name: rig.model.named[name].origin[1] - line for name in self._columns}
        allowed = max(room_to_shift(lay), 0)
        self._aside = {name: metres for name, metres in aside.items() if abs(metres) > allowed}
        self._lamps, self._detectors = (
            np.array([rig.model.named[name_of(kind, i)].origin for i in range(shape[0])])
            for kind in ("lamp", "detector")
        )
        self._optics = Optics(rig.engine, self._lamps, self._detectors, light.beam)
        self._shares = np.zeros(shape[0])  # of each beam, at its detector
        self._beams: list[Beam] = []
        self._blocks: list[Block] = []

    def load_matrix(self, matrix: Bits) -> None:
        super().load_matrix(matrix)
        if self._beams:
            self._shine_all()

    def activate_columns(self) -> None:
        super().activate_columns()
        if self._beams:  # the lamps were left on, so the detectors follow the walls
            self._shine_all()

    def evaluate_rows(self) -> None:
        super().evaluate_rows()
        self._shine_all()

    def _shine_all(self) -> None:
        self._beams, self._blocks = [], []
        walls = self.rig.settings(self._columns)
        reach, columns, at_shutter = self._optics.cast()
        self._shares = (reach == 1).mean(axis=1)
        # A beam is said to end where so much of it is gone that the detector could not see the rest.
        ends = np.sort(reach)[:, -math.ceil(self._light.threshold * reach.shape[1])].tolist()
        rows = [self._observe(i, end, columns[i], at_shutter[i]) for i, end in enumerate(ends)]
        inputs, dark = self.rig.settings(self._inputs), np.zeros(self.shape[0])
        self.rig.log.observed = Observation(
            rows,
            inputs,
            walls,
            walls,
            walls,
            self._strays(walls),
            dict(self.rig.stalls),
            dark,
            dark,
            self._shares.copy(),
            measured=self._aside,  # the walls that stand out of line, and by how far
            missing=self.rig.model.missing,
        )

    def report_output(self) -> Bits:
        self.rig.count(Operation.REPORT_OUTPUT, self.shape[0])
        return self._shares < self._light.threshold

    def reset_output(self) -> None:
        super().reset_output()
        self._shares, self._beams, self._blocks = np.zeros(self.shape[0]), [], []

    def blocks(self) -> list[Block]:
        return self._blocks

    def beams(self) -> list[Beam]:
        return self._beams

    def _observe(self, i: int, reach: float, columns: Indices, at_shutter: Bits) -> RowObservation:
        """`columns` and `at_shutter` say what stopped each of its rays."""
        lamp, span, share = self._lamps[i], self._detectors[i] - self._lamps[i], float(self._shares[i])
        seen, end = share >= self._light.threshold, vec3(lamp + reach * span)
        self._beams.append(Beam(i, vec3(lamp), end, self._light.beam, seen))
        stops = Counter(columns[columns >= 0].tolist())
        witness = None if seen else max(stops, key=stops.__getitem__, default=None)
        if witness is not None:
            self._blocks.append(
                Block(i, witness, end, ZERO, bool(at_shutter[columns == witness].mean() > 0.5))
            )
        return RowObservation(reach * math.hypot(*span), 0.0, tuple(sorted(stops)), witness, share)
