"""Physics engines behind one small interface. Each is imported only when it is started."""

from mechsim.engines.base import Contact, Engine, Gauge, Hit
from mechsim.engines.tilting import Tilting
from mechsim.errors import unknown
from mechsim.model import BED, Model

__all__ = ["ENGINES", "Contact", "Engine", "Gauge", "Hit", "start_engine"]

ENGINES = ("pybullet",)


def start_engine(name: str, model: Model) -> Engine:
    if BED in model.named:
        return Tilting(model, lambda level: _start(name, level))
    return _start(name, model)


def _start(name: str, model: Model) -> Engine:
    if name == "pybullet":
        from mechsim.engines.bullet import Bullet

        return Bullet(model)
    raise unknown("engine", name, ENGINES)
