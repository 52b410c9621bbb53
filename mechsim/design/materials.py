"""What parts are made of. `docs/bending.md` gives the sources of the figures."""

from typing import NamedTuple

_GPA, _MPA = 1e9, 1e6


class Material(NamedTuple):
    name: str
    density: float  # kg/m^3
    colour: tuple[float, float, float]  # red, green, blue from 0 to 1


class Elasticity(NamedTuple):
    """A material's moduli and strengths, in pascals. Those of wood are along the grain."""

    young: float
    shear: float
    strength: float  # at which it yields or breaks
    shear_strength: float
    loss_factor: float  # twice the damping ratio of a vibration


STEEL = Material("steel", 7850, (0.55, 0.58, 0.62))
BRASS = Material("brass", 8500, (0.80, 0.64, 0.25))
ALUMINIUM = Material("aluminium", 2700, (0.78, 0.80, 0.83))
BEECH = Material("beech", 720, (0.78, 0.60, 0.42))
PLA = Material("pla", 1240, (0.72, 0.74, 0.76))
IRON = Material("iron", 7200, (0.27, 0.29, 0.33))

MATERIALS = {material.name: material for material in (STEEL, IRON, BRASS, ALUMINIUM, BEECH, PLA)}
"""The materials that a design may name."""

_ELASTICITIES = {
    "steel": Elasticity(207 * _GPA, 80 * _GPA, 250 * _MPA, 144 * _MPA, 1e-3),
    "iron": Elasticity(103 * _GPA, 40 * _GPA, 170 * _MPA, 98 * _MPA, 1e-2),
    "brass": Elasticity(104 * _GPA, 38 * _GPA, 410 * _MPA, 237 * _MPA, 1e-4),
    "aluminium": Elasticity(72 * _GPA, 27 * _GPA, 275 * _MPA, 159 * _MPA, 1e-5),
    "beech": Elasticity(14 * _GPA, 0.73 * _GPA, 42 * _MPA, 10 * _MPA, 2e-2),
    "pla": Elasticity(3.1 * _GPA, 1.15 * _GPA, 60 * _MPA, 35 * _MPA, 2e-2),
}

PLYWOOD = Material("plywood", 600, (0.92, 0.90, 0.85))
ENAMEL = Material("enamelled_beech", 720, (0.20, 0.22, 0.26))


def elasticity_of(name: str, stiffness_scale: float = 1.0) -> Elasticity:
    drawn = _ELASTICITIES[name]
    return drawn._replace(young=drawn.young * stiffness_scale, shear=drawn.shear * stiffness_scale)
