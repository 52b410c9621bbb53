"""MuJoCo, loaded with the model's MJCF. No other module imports it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from contextlib import AbstractContextManager

import mujoco as mj
import numpy as np
from numpy.typing import NDArray

from mechsim.engines.base import SAME_GRAVITY, SEATING_SPEED, SERVO_GAIN, SLIPPING, Contact, Gauge
from mechsim.engines.globals import GlobalSettings
from mechsim.engines.mujoco.elastic import (
    Step,
    closing_speeds,
    guarded_step,
    safe_accelerations,
    settling_steps,
)
from mechsim.engines.mujoco.room import Room
from mechsim.errors import SimulationError
from mechsim.model import Model, Vec3
from mechsim.model.culling import pairs_that_can_touch
from mechsim.model.mjcf import to_mjcf

_NUDGE = 1e-200  # any outside force keeps an assembly awake
_WIDE_AWAKE, _DROWSY = -11, -2  # in MuJoCo's count of an assembly's still steps: after -1 it sleeps
_SHORT = 1e-3  # m or rad: a drive this far from its target is still pushing

_SETTINGS = GlobalSettings()
_HANDLERS: list[object] = []  # the process's own handler of warnings, while ours stands in


def _mute_warnings() -> None:
    """Or MuJoCo prints them, and writes a log file. `step` reports them."""
    _HANDLERS.append(mj.get_mju_user_warning())
    mj.set_mju_user_warning(lambda _: None)


class MuJoCo:
    """A drive is a joint's dry friction, aimed at a speed other than 0: a motor with a top force."""

    def __init__(self, model: Model) -> None:
        self.model = model
        m = self._compiled(model.room)
        self._take(m, mj.MjData(m))
        self._room = Room(model, m)
        self._parts = {
            body: model.named[mj.mj_id2name(m, mj.mjtObj.mjOBJ_BODY, body)] for body in range(1, m.nbody)
        }
        self._joints = {mj.mj_id2name(m, mj.mjtObj.mjOBJ_JOINT, joint): joint for joint in range(m.njnt)}
        self._wholes = ["", *(part.whole for part in self._parts.values())]  # by body
        self._kinds = np.array(["", *(part.kind for part in self._parts.values())])
        self._frictions = m.dof_frictionloss.copy()
        self._targets, self._speeds, self._efforts = (np.zeros(m.nv) for _ in range(3))
        self._driven = np.zeros(m.nv, dtype=bool)
        self._slips_at, self._safe = np.full(m.nv, np.inf), np.full(m.nv, np.inf)
        for name, acceleration in safe_accelerations(model).items():
            self._safe[self._joints[name]] = acceleration
        self._lower, self._upper = m.jnt_range.T.copy()
        self._lower_rims, self._upper_rims = np.full(m.nv, -np.inf), np.full(m.nv, np.inf)  # of the detents
        self._has_detents = any(part.moves and part.joint.detent for part in model.parts)
        self._gravity: Vec3 = model.down
        self._pressing: dict[str, dict[str, list[Contact]]] = {}  # by kind and part, until the next step
        self._configure(Step(model.timestep))
        for part in model.parts:
            if part.moves and part.joint.friction:
                self.release(part.name)

    def working(self) -> AbstractContextManager[None]:
        return _SETTINGS.changed(_mute_warnings, lambda: mj.set_mju_user_warning(_HANDLERS.pop()))

    def drive(self, part: str, target: float, effort: float, speed: float) -> None:
        joint = self._joints[part]
        self._d.qfrc_applied[joint] = _NUDGE
        if effort <= self._frictions[joint]:
            self.release(part)
            return
        self._m.dof_frictionloss[joint] = effort - self._frictions[joint]
        self._targets[joint], self._speeds[joint] = target, speed
        if not self._driven[joint]:
            self._driven[joint], self._slips_at[joint] = True, np.inf
            self._lower_rims[joint], self._upper_rims[joint] = -np.inf, np.inf

    def release(self, part: str) -> None:
        joint, friction = self._joints[part], self._frictions[self._joints[part]]
        self._m.dof_frictionloss[joint] = friction
        self._targets[joint], self._speeds[joint] = self._positions[joint], SEATING_SPEED
        self._driven[joint], self._slips_at[joint] = False, SLIPPING * friction
        if detent := self.model.named[part].joint.detent:
            self._lower_rims[joint] = self._lower[joint] + detent
            self._upper_rims[joint] = self._upper[joint] - detent

    def step(self) -> None:
        try:
            joints = self._begin_step()
            if not self.model.elastic:
                mj.mj_step2(self._m, self._d)
            else:
                if not self._step.margin and (np.abs(self._d.qacc) > self._safe).any():
                    self._configure(guarded_step(self.model))
                    joints = self._begin_step()
                    self._configure(Step(self.model.timestep))
                mj.mj_checkAcc(self._m, self._d)
                mj.mj_Euler(self._m, self._d)  # the solve has found the whole step, so this only takes it
        except mj.FatalError as error:
            raise SimulationError(f"MuJoCo could not go on: {error}") from None
        d, positions, targets = self._d, self._positions, self._targets
        if self._warnings.any():  # at once, before anything computes with what is no longer a number
            kind = int(self._warnings.argmax())
            text = mj.mju_warningText(kind, d.warning.lastinfo[kind])
            raise SimulationError(f"the simulation diverged: {text}")
        self._efforts[joints] = d.efc_force[d.ne : d.ne + d.nf]
        np.putmask(targets, np.abs(self._efforts) >= self._slips_at, positions)
        if self._has_detents:
            np.putmask(targets, positions < self._lower_rims, self._lower)
            np.putmask(targets, positions > self._upper_rims, self._upper)
        self._pressing = {}

    def settle(self) -> None:
        for step in settling_steps(self.model):
            self._configure(step)
            self._d.tree_asleep[self._d.tree_asleep < 0] = _WIDE_AWAKE
            self.step()
            self._velocities[:] = 0
        self._configure(Step(self.model.timestep))
        self.rest()

    def solve_finely(self, finely: bool) -> None:
        """Do nothing: MuJoCo's solver always runs until it has converged."""

    def rest(self) -> None:
        d = self._d
        # Sleep would drop the contacts of a part that is stopped short of its target.
        d.qfrc_applied[:] = _NUDGE * self._driven * (np.abs(self._targets - d.qpos) > _SHORT)
        d.tree_asleep[d.tree_asleep < 0] = _DROWSY

    def gauge(self, parts: Sequence[str]) -> Gauge:
        joints = np.array([self._joints[part] for part in parts], dtype=np.intp)
        frictions = self._frictions[joints]
        return lambda: (
            self._positions[joints],
            self._efforts[joints] + frictions * np.sign(self._velocities[joints]),
        )

    def contacts(self, part: str) -> list[Contact]:
        kind = self.model.named[part].kind
        if kind not in self._pressing:
            self._pressing[kind] = self._contacts_of(kind)
        return self._pressing[kind].get(part, [])

    def pull(self, gravity: Vec3, part: str, effort: float) -> None:
        if math.dist(gravity, self._gravity) > SAME_GRAVITY:
            self._m.opt.gravity = self._gravity = gravity
            self._d.qfrc_applied[:] = _NUDGE
        self._d.qfrc_applied[self._joints[part]] = effort

    def close(self) -> None:
        """Do nothing: MuJoCo's memory goes with the last reference to it."""

    def _compiled(self, room: float) -> mj.MjModel:
        model = self.model
        try:
            with self.working():
                m = mj.MjModel.from_xml_string(to_mjcf("machine", model, pairs_that_can_touch(model, room)))
        except ValueError as error:
            raise SimulationError(f"MuJoCo could not load the machine: {error}") from None
        m.opt.iterations = model.solver_iterations
        if not model.slope:  # there a part that slept would not roll when what holds it back moves away
            m.opt.enableflags |= mj.mjtEnableBit.mjENBL_SLEEP
        m.opt.disableflags |= mj.mjtDisableBit.mjDSBL_AUTORESET  # which would put parts back where they began
        m.opt.disableflags |= mj.mjtDisableBit.mjDSBL_EULERDAMP
        return m

    def _take(self, m: mj.MjModel, d: mj.MjData) -> None:
        self._m, self._d = m, d
        self._positions, self._velocities, self._warnings = d.qpos, d.qvel, d.warning.number

    def _configure(self, step: Step) -> None:
        self._step, m = step, self._m
        m.opt.timestep, m.opt.gravity = step.seconds, np.multiply(self._gravity, step.weight)
        m.pair_margin = m.jnt_margin = m.tendon_margin = step.margin

    def _widen(self) -> None:
        """Begin this step again in the same state, with the pairs of shapes that more room brings."""
        m = self._compiled(self._room.metres)
        m.dof_frictionloss = self._m.dof_frictionloss
        d = mj.MjData(m)
        for state in ("qpos", "qvel", "qacc_warmstart", "qfrc_applied"):
            setattr(d, state, getattr(self._d, state))
        self._take(m, d)
        self._configure(self._step)
        mj.mj_step1(m, d)

    def _begin_step(self) -> NDArray[np.intp]:
        """Aim the drives and the friction, and return their joints. An elastic step is solved too."""
        mj.mj_step1(self._m, self._d)
        if self._room.grows(self._d.xpos):
            self._widen()
        m, d, timestep = self._m, self._d, self._step.seconds
        if self.model.elastic:  # the discrete integrator aims its constraints only just before it solves
            m.opt.iterations = 0
            mj.mj_forwardSkip(m, d, mj.mjtStage.mjSTAGE_VEL, True)
            m.opt.iterations = self.model.solver_iterations
        rows = slice(d.ne, d.ne + d.nf)  # one for each joint that is awake and has friction
        joints: NDArray[np.intp] = d.efc_id[rows].astype(np.intp)
        wanted = np.minimum((self._targets - self._positions) * (SERVO_GAIN / timestep), self._speeds)
        change = np.maximum(wanted, -self._speeds) - self._velocities
        d.efc_aref[rows] = change[joints] / timestep
        if self._step.margin:
            touches = slice(rows.stop, None)
            d.efc_aref[touches] = (
                closing_speeds(d.efc_pos[touches], timestep) - d.efc_vel[touches]
            ) / timestep
        if self.model.elastic:
            mj.mj_fwdConstraint(m, d)
        return joints

    def _contacts_of(self, kind: str) -> dict[str, list[Contact]]:
        """What presses on each part of a kind."""
        found, pressing = self._d.contact, defaultdict(list)
        bodies = self._m.geom_bodyid[found.geom]
        indices, sides = np.nonzero((self._kinds[bodies] == kind) & (found.efc_address >= 0)[:, None])
        # The force along the normal is the sum of a friction pyramid's four edges, or else one row.
        edges, rough = np.arange(4), found.dim[indices, None] > 1
        rows = found.efc_address[indices, None] + edges * rough
        normal = (self._d.efc_force[rows] * (rough | (edges == 0))).sum(axis=1)
        indices, sides, normal = indices[normal > 0], sides[normal > 0], normal[normal > 0]
        forces = found.frame[indices, :3] * (normal * (2 * sides - 1))[:, None]
        columns = bodies[indices, sides], bodies[indices, 1 - sides], found.pos[indices], forces
        for own, other, point, force in zip(*(column.tolist() for column in columns), strict=True):
            pressing[self._wholes[own]].append(Contact(self._parts[other], tuple(point), tuple(force)))
        return pressing
