"""MuJoCo: the quicker engine, and the one in which parts can bend or lie loose."""

from typing import TYPE_CHECKING

from mechsim.engines.base import Engine, EngineKind, StepSeconds
from mechsim.engines.mujoco.install import check_install
from mechsim.model import Model

if TYPE_CHECKING:
    from mechsim.engines.mujoco.loose import Loose


def _start(model: Model) -> Engine:
    check_install()
    from mechsim.engines.mujoco.elastic import ElasticMuJoCo
    from mechsim.engines.mujoco.engine import MuJoCo

    return (ElasticMuJoCo if model.elastic else MuJoCo)(model)


def loose_pieces(mjcf: str) -> "Loose":
    check_install()
    from mechsim.engines.mujoco.loose import Loose

    return Loose(mjcf)


KIND = EngineKind("mujoco", "MuJoCo", _start, can_bend=True, step_seconds=StepSeconds(5e-5, 4.5e-6, 2e-7))
