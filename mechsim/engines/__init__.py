"""Physics engines behind one small interface. Each is imported only when it is started."""

from collections.abc import Callable

from mechsim.engines.base import Contact, Engine, Gauge, Hit
from mechsim.engines.tilting import Tilting
from mechsim.engines.welded import Welded
from mechsim.errors import unknown
from mechsim.model import BED, Model

__all__ = ["ENGINES", "Contact", "Engine", "Gauge", "Hit", "start_engine"]

ENGINES = ("pybullet",)


def start_engine(name: str, model: Model) -> Engine:
    def start(model: Model) -> Engine:
        return Welded(model, _engine_class(name))

    return Tilting(model, start) if BED in model.named else start(model)


def _engine_class(name: str) -> Callable[[Model], Engine]:
    if name == "pybullet":
        from mechsim.engines.bullet import Bullet

        return Bullet
    raise unknown("engine", name, ENGINES)
