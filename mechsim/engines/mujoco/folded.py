"""Leaves out the pairs of hinged entries for as long as they lie folded, where they can touch nothing."""

from collections.abc import Mapping
from functools import cache

import mujoco as mj
import numpy as np

from mechsim.model import Floats, Model, Part
from mechsim.model.culling import pairs_that_can_touch

_PLAY = 0.02  # of its range, either way
_FEWEST = 100  # hinges that repay a second culling


class Folded:
    """Switches on the pairs of an entry once it leaves its stop, before it can touch anything.

    They stay on.
    """

    def __init__(self, model: Model, allowance: float, m: mj.MjModel, bodies: Mapping[str, int]) -> None:
        self._m, self._starts, self._left = m, m.qpos0, np.zeros(m.nbody, dtype=bool)
        self._ends = m.geom_bodyid[np.column_stack([m.pair_geom1, m.pair_geom2])]
        self._rims = np.full(m.nv, np.inf)
        entries = {part.name: _nearly_still(part) for part in model.parts if part.is_hinged_entry}
        self._is_used = len(entries) >= _FEWEST and gaps_switch_pairs()
        if not self._is_used:
            return
        narrow = model.with_parts((model.named | entries).values())
        touching = {narrow.parts[n].name for n in np.unique(pairs_that_can_touch(narrow, allowance).parts)}
        for name, part in entries.items():
            self._rims[m.body_dofadr[bodies[name]]] = part.joint.span / 2
        idle = np.isin(self._ends, [bodies[name] for name in entries.keys() - touching]).any(axis=1)
        m.pair_gap[idle] = _apart(m)[idle]

    def look(self, positions: Floats) -> None:
        if self._is_used and len(left := np.flatnonzero(np.abs(positions - self._starts) > self._rims)):
            self._rims[left], self._left[self._m.dof_bodyid[left]] = np.inf, True
            self._m.pair_gap[self._left[self._ends].any(axis=1)] = 0


def _apart(m: mj.MjModel) -> Floats:
    """For each pair, a gap with which the spheres around its two geoms never seem to meet."""
    gaps: Floats = -(m.geom_rbound[m.pair_geom1] + m.geom_rbound[m.pair_geom2])
    return gaps


@cache
def gaps_switch_pairs() -> bool:
    """MuJoCo does not promise that a gap turns a pair off and on, so it is tried on two balls."""
    m = mj.MjModel.from_xml_string(
        '<mujoco><worldbody><geom name="a" size="1"/><body pos="1 0 0"><freejoint/><geom name="b" size="1"/>'
        '</body></worldbody><contact><pair geom1="a" geom2="b"/></contact></mujoco>'
    )
    d, pressing = mj.MjData(m), []
    for gap in (_apart(m), 0):
        m.pair_gap[:] = gap
        mj.mj_forward(m, d)
        pressing.append(d.nefc > 0)
    return pressing == [False, True]


def _nearly_still(entry: Part) -> Part:
    start, play = entry.joint.start, _PLAY * entry.joint.span
    return entry.with_joint(lower=start - play, upper=start + play)
