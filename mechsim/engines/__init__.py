"""Physics engines behind one small interface. Each is imported only when it is started."""

from mechsim.engines import mujoco, pybullet
from mechsim.engines.base import Contact, Engine, EngineKind, Gauge
from mechsim.engines.tilting import Tilting
from mechsim.engines.welded import Welded
from mechsim.model import Model

__all__ = ["ENGINES", "Contact", "Engine", "Gauge", "default_engine", "start_engine"]

ENGINES: dict[str, EngineKind] = {kind.name: kind for kind in (pybullet.KIND, mujoco.KIND)}
"""In order of preference."""


def default_engine(*, elastic: bool = False) -> str:
    return next(
        name for name, kind in ENGINES.items() if kind.is_installed and (kind.can_bend or not elastic)
    )


def start_engine(name: str, model: Model) -> Engine:
    def start(model: Model) -> Engine:
        return Welded(model, ENGINES[name].start)

    return Tilting(model, start) if model.bed else start(model)
