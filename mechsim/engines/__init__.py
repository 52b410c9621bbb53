"""Physics engines behind one small interface. Each is imported only when it is started."""

from mechsim.engines.base import Contact, Engine, Gauge
from mechsim.errors import unknown
from mechsim.model import Model

__all__ = ["ENGINES", "Contact", "Engine", "Gauge", "start_engine"]

ENGINES = ("pybullet",)


def start_engine(name: str, model: Model) -> Engine:
    if name == "pybullet":
        from mechsim.engines.bullet import Bullet

        return Bullet(model)
    raise unknown("engine", name, ENGINES)
