"""Lingas and Persson's mechanical Boolean matrix multiplier, computing in a physics engine.

The names below are the public interface. Everything in the submodules may change.
"""

from mechsim._version import __version__
from mechsim.api.graphs import GraphResult, closure, reach, triangles
from mechsim.api.products import Machine, Result, multiply
from mechsim.errors import InputError, MechsimError, MechsimWarning, SimulationError

__all__ = [
    "GraphResult",
    "InputError",
    "Machine",
    "MechsimError",
    "MechsimWarning",
    "Result",
    "SimulationError",
    "__version__",
    "closure",
    "multiply",
    "reach",
    "triangles",
]
