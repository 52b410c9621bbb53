"""The colours of videos and of PyBullet's window, as red, green and blue from 0 to 255.

A 1 is dark or strongly coloured and a 0 is pale, which colour-blind eyes and weak projectors keep apart.
Red is kept for what is wrong or broken. Whatever has a colour also has a digit, an arrow or a cross.
"""

from mechsim.design.materials import Material

Colour = tuple[int, int, int]

PAPER: Colour = (255, 255, 255)
INK: Colour = (28, 30, 36)
FAINT: Colour = (176, 180, 188)
ACTIVE: Colour = (0, 114, 178)  # an input of 1, and the column that it activates
JAMMED: Colour = (0, 140, 96)  # a blocked row, and the 1 that it gives
BLOCKER: Colour = (255, 221, 0)  # the entry that blocks it
LIGHT: Colour = (255, 160, 20)  # a beam
ONE: Colour = (58, 52, 46)  # an entry of 1
ZERO: Colour = (226, 228, 232)  # an entry, an input or an output of 0
WRONG: Colour = (208, 28, 44)
BROKEN: Colour = (240, 120, 124)  # a part with a fault


def muted(material: Material) -> Colour:
    """The colour of a part that is not highlighted: its material, paled so that highlights stand out."""
    red, green, blue = (round(255 * (0.68 * channel + 0.32)) for channel in material.colour)
    return red, green, blue
