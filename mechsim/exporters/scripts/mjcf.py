"""Multiplies vectors by the matrix in machine.xml, in MuJoCo: python multiply_mjcf.py VECTOR..."""

from typing import Any

import mujoco
import numpy as np

from mechsim.exporters.scripts.control import HERE, Plan, fail, main

STOPS_LIGHT = np.array([0, 0, 0, 0, 1, 0], dtype=np.uint8)  # of the groups of geoms


class MuJoCo:
    """Sets controls and steps MuJoCo. The file holds all the rest."""

    def __init__(self, plan: Plan) -> None:
        self.joints = plan["joints"]
        self.model = mujoco.MjModel.from_xml_path(str(HERE / "machine.xml"))
        self.model.opt.disableflags |= mujoco.mjtDisableBit.mjDSBL_SENSOR  # rangefinders slow every step
        self.data = mujoco.MjData(self.model)
        mujoco.mj_forward(self.model, self.data)

    def drive(self, name: str, setting: float) -> None:
        self.data.actuator(name).ctrl = self.joints[name]["range"] * setting

    def run(self, seconds: float) -> None:
        mujoco.mj_step(self.model, self.data, round(seconds / self.model.opt.timestep))
        if self.data.warning.number.any():
            fail("the simulation diverged")

    def position(self, name: str) -> float:
        return float(self.data.joint(name).qpos[0])

    def arriving(self, starts: Any, ends: Any) -> float:
        hit, arrived = np.zeros(1, dtype=np.int32), 0
        for start, span in zip(starts, ends - starts, strict=True):
            share = mujoco.mj_ray(self.model, self.data, start, span, STOPS_LIGHT, True, -1, hit)
            arrived += not 0 <= share < 1
        return arrived / len(starts)


if __name__ == "__main__":
    main("plan-mjcf.json", MuJoCo)
