"""A machine as plain data, and that data as URDF."""

from mechsim.model.mass import mass_of
from mechsim.model.parts import Joint, Model, Part, name_of
from mechsim.model.rotations import QUARTER_TURN, Floats, Vec3, X, Y, Z
from mechsim.model.shapes import Shape, around, box, crown, rod

__all__ = [
    "QUARTER_TURN",
    "Floats",
    "Joint",
    "Model",
    "Part",
    "Shape",
    "Vec3",
    "X",
    "Y",
    "Z",
    "around",
    "box",
    "crown",
    "mass_of",
    "name_of",
    "rod",
]
