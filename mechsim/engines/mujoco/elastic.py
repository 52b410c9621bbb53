"""MuJoCo for a model whose parts are cut into pieces. `steps.py` says which steps it takes, and why."""

from collections.abc import Iterator
from contextlib import contextmanager

import mujoco as mj
import numpy as np

from mechsim.engines.base import PUSH_BACK
from mechsim.engines.mujoco.engine import MuJoCo
from mechsim.engines.mujoco.steps import (
    SHORTEST,
    SPLIT,
    TOUCHING,
    Step,
    guard_margin,
    iterations,
    kinks,
    settling_steps,
    spring_backs,
    usual_step,
)
from mechsim.model import Floats, Model

_WIDE_AWAKE = -11  # in MuJoCo's count of an assembly's still steps
_SMOOTH = mj.mjtConstraint.mjCNSTR_CONTACT_FRICTIONLESS.value  # the first kind of row that is a contact's
_ROUGH = mj.mjtConstraint.mjCNSTR_CONTACT_PYRAMIDAL.value


@contextmanager
def _as_one_island(m: mj.MjModel) -> Iterator[None]:
    """Solve a step as one island, with nothing asleep. For each island, MuJoCo goes through every tendon."""
    before = m.opt.disableflags, m.opt.enableflags
    m.opt.disableflags |= mj.mjtDisableBit.mjDSBL_ISLAND
    m.opt.enableflags &= ~int(mj.mjtEnableBit.mjENBL_SLEEP)
    yield
    m.opt.disableflags, m.opt.enableflags = before


class ElasticMuJoCo(MuJoCo):
    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self._spring_backs, self._kinks = (
            np.array([limits.get(name, np.inf) for name in self._joints])
            for limits in (spring_backs(model), kinks(model))
        )

    def settle(self) -> None:
        for step in settling_steps(self.model):
            self._d.tree_asleep[self._d.tree_asleep < 0] = _WIDE_AWAKE
            with _as_one_island(self._m):
                self._take(step)
            self._velocities[:] = 0
        self.rest()

    def step(self) -> None:
        self._take(usual_step(self.model))

    def _take(self, step: Step) -> None:
        """Solve the step, and take it unless it proves too violent. Then take safer ones in its place."""
        self._solve(step)
        throws = np.abs(self._d.qacc) * step.seconds**2
        guarded = step._replace(margin=guard_margin(self.model))
        is_too_long = (throws > self._kinks).any() or self._acts_across_a_gap(step)
        if is_too_long and step.seconds > SHORTEST * self.model.timestep:
            for _ in range(SPLIT):
                self._take(guarded._replace(seconds=step.seconds / SPLIT))
        elif not step.margin and (throws > self._spring_backs).any():
            self._take(guarded)
        else:
            mj.mj_checkAcc(self._m, self._d)
            mj.mj_Euler(self._m, self._d)
            self._stick()

    def _acts_across_a_gap(self, step: Step) -> bool:
        """Whether parts that are apart hold each other back. In shorter steps, their corners may miss."""
        if not step.margin or step.seconds > self.model.timestep:
            return False
        d = self._d
        is_contact = d.efc_type >= _SMOOTH
        return bool((is_contact & (d.efc_pos > TOUCHING * step.margin) & (d.efc_force > 0)).any())

    def _solve(self, step: Step) -> None:
        m = self._m
        m.opt.timestep, m.opt.gravity = step.seconds, np.multiply(self._gravity, step.weight)
        m.pair_margin = m.jnt_margin = m.tendon_margin = step.margin
        awake = self._d.ntree_awake
        self._find_contacts()
        if self._d.ntree_awake > awake:  # what a touch has just woken would lack its springs for this step
            self._find_contacts()
        if self._m is not m:  # it has just been given a larger allowance
            self._solve(step)
            return
        d = self._d
        m.opt.iterations = 0  # the discrete integrator aims its constraints only just before it solves
        mj.mj_forwardSkip(m, d, mj.mjtStage.mjSTAGE_VEL, True)
        m.opt.iterations = iterations(self.model)
        self._aim(step.seconds)
        if step.margin:
            rows = slice(d.ne + d.nf, None)
            gaps, pushing_back = d.efc_pos[rows], max(step.seconds, self.model.timestep) / PUSH_BACK
            closing = np.maximum(gaps / step.seconds, gaps / pushing_back)
            d.efc_aref[rows] = -(closing + self._speeds_of_rows(step)[rows]) / step.seconds
        mj.mj_fwdConstraint(m, d)

    def _speeds_of_rows(self, step: Step) -> Floats:
        """Friction's rows count sliding as approach. Parts that will not touch must pass freely."""
        d = self._d
        speeds: Floats = d.efc_vel.copy()
        opposite = np.flatnonzero(d.efc_type == _ROUGH).reshape(-1, 2)
        parting = speeds[opposite].mean(axis=1, keepdims=True)
        apart = d.efc_pos[opposite] + parting * step.seconds > TOUCHING * step.margin
        speeds[opposite] = np.where(apart, parting, speeds[opposite])
        return speeds
