"""Notices when parts are about to stray farther than culling allowed for."""

from collections.abc import Mapping

import numpy as np

from mechsim.model import Floats, Model
from mechsim.model.culling import overrunning

_SHARE = 0.5  # of the allowance, for a part's origin: its shapes reach farther
_GROWTH = 4


class Allowance:
    def __init__(self, model: Model, numbers: Mapping[str, int]) -> None:
        """`numbers` are those of the bodies, by name."""
        names, (low, high) = overrunning(model)
        bodies = np.array([numbers[name] for name in names], dtype=int)
        self._places = (3 * bodies[:, None] + np.arange(3)).ravel()
        self._middles, self._halves = ((high + low) / 2).ravel(), ((high - low) / 2).ravel()
        self._most = max((max(overrun) for _, overrun in model.overrun), default=0.0)
        self.metres = model.allowance

    def grows(self, origins: Floats) -> bool:
        """Whether bodies at these places need a larger allowance than they had. If so, they now have it."""
        if self.metres >= self._most:
            return False
        strayed = (np.abs(origins.take(self._places) - self._middles) - self._halves).max()
        if strayed < _SHARE * self.metres:
            return False
        self.metres = _GROWTH * strayed / _SHARE
        return True
