"""Loose pieces in plain MuJoCo. Nothing drives them: the only force from outside is on a fingertip."""

from contextlib import AbstractContextManager
from typing import NamedTuple

import mujoco as mj
import numpy as np

from mechsim.engines.mujoco.complaints import caught, diverged
from mechsim.model import Floats
from mechsim.model.loose import FINGER, TABLE

_LAYING_IN = 400  # timesteps


class Touch(NamedTuple):
    other: str
    point: Floats  # m
    force: Floats  # N, along the contact's normal, on the body that was asked about
    depth: float  # m by which the two overlap


class Loose:
    """Bodies are named as in the MJCF. The finger's arrays are MuJoCo's own, and change as it steps."""

    def __init__(self, mjcf: str) -> None:
        self._m = m = mj.MjModel.from_xml_string(mjcf)
        self._d = d = mj.MjData(m)
        self._names = [TABLE, *(m.body(body).name for body in range(1, m.nbody))]
        self._bodies = {name: body for body, name in enumerate(self._names)}
        self._warnings = d.warning.number
        finger = d.joint(FINGER)
        self.finger_place: Floats = finger.qpos[:3]
        self.finger_velocity: Floats = finger.qvel[:3]
        self.finger_force: Floats = finger.qfrc_applied[:3]

    def working(self) -> AbstractContextManager[None]:
        return caught()

    def lay_in(self) -> None:
        """Let pieces find their seats slowly, as a maker's hand does. One that is too thick would jump."""
        for _ in range(_LAYING_IN):
            self.step()
            self._d.qvel[:] = 0

    def let_sleep(self) -> None:
        """From now on, a piece that has come to rest is not simulated until something touches it."""
        self._m.opt.enableflags |= mj.mjtEnableBit.mjENBL_SLEEP

    def step(self) -> None:
        m, d = self._m, self._d
        try:
            mj.mj_step(m, d)
        except mj.FatalError:  # as when a piece that a touch has just woken touches another that sleeps
            state = [(array, array.copy()) for array in (d.qpos, d.qvel, d.qfrc_applied)]
            mj.mj_resetData(m, d)
            for array, values in state:
                array[:] = values
            mj.mj_step(m, d)
        if np.count_nonzero(self._warnings):
            raise diverged(d)

    def poses(self, bodies: list[str]) -> tuple[Floats, Floats]:
        """Positions (bodies, 3) and rotations (bodies, 3, 3)."""
        rows = [self._bodies[name] for name in bodies]
        return self._d.xpos[rows], self._d.xmat[rows].reshape(-1, 3, 3)

    def angles(self, bodies: list[str]) -> Floats:
        """Of the pivots or the springs that these bodies are on."""
        joints = self._m.body_jntadr[[self._bodies[name] for name in bodies]]
        angles: Floats = self._d.qpos[self._m.jnt_qposadr[joints]]
        return angles

    def touches(self, name: str) -> list[Touch]:
        """What pressed on a body in the last step."""
        contact, ours = self._d.contact, self._bodies[name]
        bodies, touches = self._m.geom_bodyid[contact.geom], []
        for index, side in np.argwhere(bodies == ours).tolist():
            if (row := contact.efc_address[index]) >= 0 and (newtons := self._d.efc_force[row]) > 0:
                force = contact.frame[index, :3] * newtons * (1 if side else -1)
                other = self._names[bodies[index, 1 - side]]
                touches.append(Touch(other, contact.pos[index].copy(), force, -contact.dist[index]))
        return touches
