"""MuJoCo, loaded with the model's MJCF. No other package imports it."""

import math
from collections import defaultdict
from collections.abc import Sequence
from contextlib import AbstractContextManager

import mujoco as mj
import numpy as np

from mechsim.engines.base import SAME_GRAVITY, SEATING_SPEED, SERVO_GAIN, SLIPPING, Contact, Gauge
from mechsim.engines.mujoco.allowance import Allowance
from mechsim.engines.mujoco.compiling import body_names, compiled
from mechsim.engines.mujoco.complaints import caught, diverged
from mechsim.engines.mujoco.folded import Folded
from mechsim.engines.mujoco.leaning import Leaning
from mechsim.engines.mujoco.steps import iterations
from mechsim.errors import SimulationError
from mechsim.model import Model, Vec3
from mechsim.model.culling import pairs_that_can_touch

_NUDGE = 1e-200  # any outside force keeps an assembly awake
_DROWSY = -2  # in MuJoCo's count of an assembly's still steps: after -1 it sleeps
_SHORT = 1e-3  # m or rad: a drive this far from its target is still pushing


class MuJoCo:
    """A drive is a joint's dry friction, aimed at a speed other than 0: a motor with a top force."""

    def __init__(self, model: Model) -> None:
        self.model = model
        m = self._compiled(model.allowance)
        self._adopt(m)
        self._bodies = bodies = {name: body for body, name in enumerate(body_names(m), 1)}
        self._allowance, self._folded = Allowance(model, bodies), Folded(model, model.allowance, m, bodies)
        self._parts = {body: model.named[name] for name, body in bodies.items()}
        self._joints = {mj.mj_id2name(m, mj.mjtObj.mjOBJ_JOINT, joint): joint for joint in range(m.njnt)}
        self._wholes = ["", *(part.whole for part in self._parts.values())]  # by body
        self._kinds = np.array(["", *(part.kind for part in self._parts.values())])
        self._frictions = m.dof_frictionloss.copy()
        self._targets, self._speeds, self._efforts = (np.zeros(m.nv) for _ in range(3))
        self._driven = np.zeros(m.nv, dtype=bool)
        self._slips_at = np.full(m.nv, np.inf)
        self._lower, self._upper = m.jnt_range.T.copy()
        self._lower_rims, self._upper_rims = np.full(m.nv, -np.inf), np.full(m.nv, np.inf)  # of the detents
        self._has_detents = any(part.moves and part.joint.detent for part in model.parts)
        self._gravity: Vec3 = model.down
        self._leaning: Leaning | None = None
        self._rubbing = np.zeros(0, dtype=np.intp)  # the joints with friction that were last awake
        self._pressing: dict[str, dict[str, list[Contact]]] = {}  # by kind and part, until the next step
        for part in model.parts:
            if part.moves and part.joint.friction:
                self.release(part.name)

    def working(self) -> AbstractContextManager[None]:
        return caught()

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
        self._find_contacts()
        self._aim(self.model.timestep)
        mj.mj_step2(self._m, self._d)
        self._stick()

    def settle(self) -> None:
        """Do nothing: these parts are rigid."""

    def solve_finely(self, finely: bool) -> None:
        """Do nothing: MuJoCo's solver always runs until it has converged."""

    def rest(self) -> None:
        d = self._d
        # Sleep would drop the contacts of a part that is stopped short of its target.
        d.qfrc_applied[:] = _NUDGE * self._driven * (np.abs(self._targets - d.qpos) > _SHORT)
        d.tree_asleep[d.tree_asleep < 0] = _DROWSY
        self._leaning = None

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
            self._leaning = self._leaning or Leaning(self._m, self._d, self._efforts)
            loose = self._leaning.loosened(self._gravity, gravity, self._rubbing, self._efforts)
            self._m.opt.gravity = self._gravity = gravity
            self._d.qfrc_applied[loose] = _NUDGE
        self._d.qfrc_applied[self._joints[part]] = effort

    def close(self) -> None:
        """Do nothing: MuJoCo's memory goes with the last reference to it."""

    def _compiled(self, allowance: float) -> mj.MjModel:
        model = self.model
        try:
            with self.working():
                m = compiled(model, pairs_that_can_touch(model, allowance))
        except ValueError as error:
            raise SimulationError(f"MuJoCo could not load the machine: {error}") from None
        m.opt.iterations = iterations(model)
        if not model.slope:  # there a part that slept would not roll when what holds it back moves away
            m.opt.enableflags |= mj.mjtEnableBit.mjENBL_SLEEP
        m.opt.disableflags |= mj.mjtDisableBit.mjDSBL_AUTORESET  # which would put parts back where they began
        m.opt.disableflags |= mj.mjtDisableBit.mjDSBL_EULERDAMP
        return m

    def _adopt(self, m: mj.MjModel) -> None:
        self._m, self._d = m, mj.MjData(m)
        self._positions, self._velocities, self._warnings = self._d.qpos, self._d.qvel, self._d.warning.number

    def _go_on_with(self, m: mj.MjModel) -> None:
        """Carry the state over to fresh data for this model, in which every part is awake."""
        m.dof_frictionloss, m.opt.gravity, before = self._m.dof_frictionloss, self._m.opt.gravity, self._d
        self._adopt(m)
        for state in ("qpos", "qvel", "qacc_warmstart", "qfrc_applied"):
            setattr(self._d, state, getattr(before, state))
        mj.mj_step1(m, self._d)

    def _find_contacts(self) -> None:
        self._folded.look(self._positions)
        try:
            mj.mj_step1(self._m, self._d)
        except mj.FatalError:  # as when a part that a touch has just woken touches another that sleeps
            self._go_on_with(self._m)
        if self._allowance.grows(self._d.xpos):
            m = self._compiled(self._allowance.metres)
            self._folded = Folded(self.model, self._allowance.metres, m, self._bodies)
            self._folded.look(self._positions)
            self._go_on_with(m)

    def _aim(self, seconds: float) -> None:
        """Give each joint that is awake and has friction the speed that it is to have after this step."""
        d = self._d
        self._rows = slice(d.ne, d.ne + d.nf)
        self._rubbing = joints = d.efc_id[self._rows].astype(np.intp)
        top, away = self._speeds[joints], self._targets[joints] - self._positions[joints]
        wanted = np.maximum(np.minimum(away * (SERVO_GAIN / seconds), top), -top)
        d.efc_aref[self._rows] = (wanted - self._velocities[joints]) / seconds

    def _stick(self) -> None:
        """After a step, move the target of each joint that has slipped or met a detent."""
        d, joints = self._d, self._rubbing
        if np.count_nonzero(self._warnings):  # at once, before anything computes with a NaN
            raise diverged(d)
        self._efforts[joints] = efforts = d.efc_force[self._rows]
        slipping = joints[np.abs(efforts) >= self._slips_at[joints]]
        self._targets[slipping] = self._positions[slipping]
        if self._has_detents:
            positions = self._positions[joints]
            low, high = (
                joints[positions < self._lower_rims[joints]],
                joints[positions > self._upper_rims[joints]],
            )
            self._targets[low], self._targets[high] = self._lower[low], self._upper[high]
        self._pressing = {}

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
        ends = bodies[indices, sides], bodies[indices, 1 - sides]
        # Two faces touch at several points, which come one after another and count as one contact.
        firsts = np.flatnonzero(np.diff(ends[0] * self._m.nbody + ends[1], prepend=-1))
        points = np.add.reduceat(found.pos[indices], firsts) / np.diff(firsts, append=len(indices))[:, None]
        columns = ends[0][firsts], ends[1][firsts], points, np.add.reduceat(forces, firsts)
        for own, other, point, force in zip(*(column.tolist() for column in columns), strict=True):
            pressing[self._wholes[own]].append(Contact(self._parts[other], tuple(point), tuple(force)))
        return pressing
