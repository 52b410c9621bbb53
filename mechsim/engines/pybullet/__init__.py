"""PyBullet: the default engine, where it is installed."""

from mechsim.engines.base import Engine, EngineKind, StepSeconds
from mechsim.model import Model


def _start(model: Model) -> Engine:
    from mechsim.engines.pybullet.engine import Bullet

    return Bullet(model)


KIND = EngineKind("pybullet", "PyBullet", _start, can_bend=False, step_seconds=StepSeconds(2e-5, 5e-5, 3e-6))
