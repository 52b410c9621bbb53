"""Where things stand in the light machine.

Beams run along +x, one above another with row 0 on top. Wall j stands across them at x = j·pitch.
A wall has two sections for each row: a shuttered window, and below it one that is always open.
"""

from dataclasses import dataclass

from mechsim.errors import InputError
from mechsim.machines.grid import Grid


@dataclass(frozen=True)
class Layout(Grid):
    def __post_init__(self) -> None:
        if (window := self.design.light.window) >= self.section:
            raise InputError(
                f"light.window ({window:g} m) must be less than a section, which is half of frame.pitch "
                f"({self.section:g} m)"
            )

    @property
    def section(self) -> float:
        """A section's height, and the drop that activates a wall."""
        return self.pitch / 2

    def z(self, row: float) -> float:
        """A beam's height, and that of its always-open windows in the inactive walls."""
        return (self.rows - 1 - row) * self.pitch + 1.5 * self.section + 6 * self.unit

    @property
    def top(self) -> float:
        """The height of the top of an inactive wall."""
        return self.z(0) + 1.5 * self.section

    @property
    def gantry_z(self) -> float:
        """The underside of the beam that carries the inputs. It clears the top row's open shutters."""
        return self.top + self.shutter_diameter / 2 + self.unit

    @property
    def wall_width(self) -> float:
        return 60 * self.unit

    @property
    def wall_thickness(self) -> float:
        return 3 * self.unit

    @property
    def shutter_diameter(self) -> float:
        return self.design.light.window + 4 * self.unit

    @property
    def shutter_arm(self) -> float:
        """From a window up to its shutter's pivot, which lies midway to the next window."""
        return self.section / 2

    @property
    def lamp_x(self) -> float:
        return self.x(-0.9)

    @property
    def detector_x(self) -> float:
        return self.x(self.columns - 0.2)
