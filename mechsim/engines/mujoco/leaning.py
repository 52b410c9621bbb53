"""Tells which joints a turn of gravity could set moving. MuJoCo itself would let them all sleep on."""

import math

import mujoco as mj
import numpy as np

from mechsim.model import Floats, Vec3
from mechsim.model.culling import Indices

_SPARE = 0.9  # of a joint's friction: it is woken before its load can have got any farther


class Leaning:
    """A joint stays stuck while gravity, which turns about y, adds less to its load than it has to spare."""

    def __init__(self, m: mj.MjModel, d: mj.MjData, efforts: Floats) -> None:
        """Serves for one step of the machine, at whose start the joints bear these efforts."""
        mj.mj_kinematics(m, d)  # no step may have been taken yet
        mj.mj_comPos(m, d)
        arms = d.subtree_com[m.jnt_bodyid] - d.xanchor
        ways = np.where((m.jnt_type == mj.mjtJoint.mjJNT_SLIDE)[:, None], d.xaxis, np.cross(d.xaxis, arms))
        self._moments = m.body_subtreemass[m.jnt_bodyid] * np.hypot(ways[:, 0], ways[:, 2]) + 1e-12
        self._bearable, self._turned = _SPARE * m.dof_frictionloss, 0.0
        self._stuck_until = (self._bearable - np.abs(efforts)) / self._moments

    def loosened(self, before: Vec3, after: Vec3, awake: Indices, efforts: Floats) -> Indices:
        """The joints that may slip when gravity has turned so much farther."""
        spare = self._bearable[awake] - np.abs(efforts[awake])
        self._stuck_until[awake] = self._turned + spare / self._moments[awake]
        self._turned += math.dist(before, after)
        return np.flatnonzero(self._stuck_until < self._turned)
