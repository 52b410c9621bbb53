"""What parts are made of."""

from typing import NamedTuple


class Material(NamedTuple):
    name: str
    density: float  # kg/m^3
    colour: tuple[float, float, float]  # red, green, blue from 0 to 1


STEEL = Material("steel", 7850, (0.55, 0.58, 0.62))
BRASS = Material("brass", 8500, (0.80, 0.64, 0.25))
ALUMINIUM = Material("aluminium", 2700, (0.78, 0.80, 0.83))
BEECH = Material("beech", 720, (0.78, 0.60, 0.42))
PLA = Material("pla", 1240, (0.72, 0.74, 0.76))
IRON = Material("iron", 7200, (0.27, 0.29, 0.33))

MATERIALS = {material.name: material for material in (STEEL, IRON, BRASS, ALUMINIUM, BEECH, PLA)}
"""The materials that a design may name."""

PLYWOOD = Material("plywood", 600, (0.92, 0.90, 0.85))
ENAMEL = Material("enamelled_beech", 720, (0.20, 0.22, 0.26))
