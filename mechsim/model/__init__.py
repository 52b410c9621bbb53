"""A machine as plain data, and that data as URDF."""

from mechsim.model.mass import mass_of
from mechsim.model.parts import LIGHT, Coupling, Joint, Model, Part, name_of, shape_name
from mechsim.model.rotations import QUARTER_TURN, Floats, Vec3, X, Y, Z
from mechsim.model.shapes import Holes, Shape, around, ball, box, crown, fitted, rod

__all__ = [
    "LIGHT",
    "QUARTER_TURN",
    "Coupling",
    "Floats",
    "Holes",
    "Joint",
    "Model",
    "Part",
    "Shape",
    "Vec3",
    "X",
    "Y",
    "Z",
    "around",
    "ball",
    "box",
    "crown",
    "fitted",
    "mass_of",
    "name_of",
    "rod",
    "shape_name",
]
