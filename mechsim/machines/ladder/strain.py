"""Measures how an elastic machine's parts are bent while its ladders are pushed."""

from bisect import bisect

import numpy as np

from mechsim.machines.ladder.elastic import Cuts, piece_name
from mechsim.machines.log import Strains
from mechsim.machines.rig import Rig
from mechsim.model import Floats, name_of


class StrainGauge:
    def __init__(self, rig: Rig, cuts: Cuts) -> None:
        lay, places = cuts.lay, np.array([0, *(place for place, _ in cuts.hinges)])
        self._rows, self._columns = lay.rows, lay.columns
        ladders, axes = (
            [name_of(kind, n) for n in range(count)]
            for kind, count in (("ladder", lay.rows), ("axis", lay.columns))
        )

        def gauge(wholes: list[str], motion: str, numbers: list[int]) -> list[str]:
            return [piece_name(whole, motion, n) for whole in wholes for n in numbers]

        self._pins = rig.engine.gauge([name_of("pin", i) for i in range(lay.rows)])
        self._pushers = rig.engine.gauge([name_of("pusher", i) for i in range(lay.rows)])
        bends = [[whole, *gauge([whole], "bend", list(range(len(cuts.hinges))))] for whole in ladders]
        self._bends = rig.engine.gauge([name for names in bends for name in names])
        self._slides = rig.engine.gauge(gauge(ladders, "slide", list(cuts.slides)))
        pieces = list(range(len(cuts.nodes)))
        self._twists, self._asides = (
            rig.engine.gauge(gauge(axes, motion, pieces)) for motion in ("twist", "up")
        )
        rungs = lay.x(1) * (np.arange(lay.columns) - 0.5) - lay.tail_x
        self._arms = np.maximum(rungs - places[:, None], 0)
        self._piece_of_row = [bisect(cuts.first_rows, i) - 1 for i in range(lay.rows)]

    def start(self) -> None:
        self._sag_before = self._sag_most = self._sag()
        self._twist_before = self._twist_most = self._by_axis(self._twists()[0])
        self._aside_most = np.zeros_like(self._twist_most)
        self._nose_most = self._stretch_most = np.zeros(self._rows)

    def look(self) -> None:
        stretch = self._slides()[0].reshape(self._rows, -1).sum(axis=1)
        self._stretch_most = np.maximum(self._stretch_most, stretch)
        self._nose_most = np.maximum(self._nose_most, self._pushers()[0] + stretch)
        self._sag_most = np.maximum(self._sag_most, self._sag())
        self._twist_most = np.maximum(self._twist_most, np.abs(self._by_axis(self._twists()[0])))
        self._aside_most = np.maximum(self._aside_most, np.abs(self._by_axis(self._asides()[0])))

    def strains(self) -> Strains:
        by_cell = (
            values.T[self._piece_of_row]
            for values in (self._twist_before, self._twist_most, self._aside_most)
        )
        cells = (values.astype(np.float32) for values in (self._sag_before, self._sag_most, *by_cell))
        return Strains(self._nose_most, self._stretch_most, *cells)

    def _sag(self) -> Floats:
        sag: Floats = self._bends()[0].reshape(self._rows, -1) @ self._arms - self._pins()[0][:, None]
        return sag

    def _by_axis(self, values: Floats) -> Floats:
        return values.reshape(self._columns, -1)
