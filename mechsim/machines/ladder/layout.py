"""Where things stand in the ladder machine. `docs/ladder.md` draws it and derives the distances.

Ladders roll along +x, axes lie along y, and z is up from the bed. Axis j is at x = j·pitch and row i
at y = -i·pitch, so that from above the machine reads like its matrix.
"""

import math
from dataclasses import dataclass
from functools import cached_property

from mechsim.errors import InputError
from mechsim.machines import inputs
from mechsim.machines.grid import Grid

SUPPORT = 6  # hundredths of a pitch that saddles and stops take up between two rows
_ROWS_PER_SADDLE = 8  # at most, unless the design says otherwise


def _spread(length: int, parts: int) -> list[int]:
    """The whole numbers that cut 0 to `length` into so many nearly equal parts."""
    return [n * length // parts for n in range(1, parts)]


@dataclass(frozen=True)
class Layout(Grid):
    def __post_init__(self) -> None:
        if self.blocked_travel <= 0:
            d = self.design
            raise InputError(
                f"a segment cannot hang in a ladder's opening: frame.pitch ({d.frame.pitch:g} m) must exceed "
                f"{d.frame.pitch - 2 * self.blocked_travel:g} m for this ladder.thickness, axis.thickness "
                "and segment.thickness"
            )

    @property
    def side(self) -> int:
        """Along x, the way that a 1 points on an inactive axis."""
        return -1 if self.design.axis.self_locking else 1

    def y(self, row: float) -> float:
        return -row * self.pitch

    # Heights

    @cached_property
    def axle(self) -> float:
        """The diameter of a ladder's pin and axles. An axle hides under its rung, clear of the segments."""
        return min(4 * self.unit, self.design.ladder.thickness, self.design.ladder.wheel_radius)

    @cached_property
    def axle_drop(self) -> float:
        """From the middle of the rungs down to the axles, which run under the arms."""
        return (self.design.ladder.thickness + self.axle) / 2

    @cached_property
    def rail_top(self) -> float:
        """The rails' height. A pusher must fit under its ladder, and all that turns must clear the board."""
        u, under_ladder = self.unit, self.design.ladder.wheel_radius + self.axle_drop
        turning = max(self.swing_radius + 4 * u, self._least_axis_z)
        return max(6 * u, 15 * u - under_ladder, turning - under_ladder - self.design.axis.drop)

    @property
    def _least_axis_z(self) -> float:
        """The lowest that an axis may be, since its stop lever points down when it is active."""
        return 28 * self.unit

    @cached_property
    def ladder_z(self) -> float:
        return self.rail_top + self.design.ladder.wheel_radius + self.axle_drop

    @cached_property
    def axis_z(self) -> float:
        return self.ladder_z + self.design.axis.drop

    @property
    def rung_depth(self) -> float:
        """From an axis down to the tops of the rungs."""
        return self.design.axis.drop - self.design.ladder.thickness / 2

    # Across a row

    @property
    def hinge_offset(self) -> float:
        """From a row's centre line to its hinges: off centre, so that a falling segment misses the arm."""
        return -self.design.segment.offset * self.design.ladder.width

    @property
    def arm_width(self) -> float:
        return self.design.ladder.thickness / 2

    @property
    def wheel_width(self) -> float:
        return 5 * self.unit

    @property
    def wheel_offset(self) -> float:
        return self.design.ladder.width / 2 + self.arm_width + self.unit + self.wheel_width / 2

    # The swing of a segment

    @property
    def segment_top(self) -> float:
        """From an axis to the outer face of the segments that lie on its shaft."""
        return self.design.axis.thickness / 2 + self.design.segment.thickness

    @property
    def swing_radius(self) -> float:
        return math.hypot(self.design.segment.length, self.segment_top)

    @property
    def rung_gap(self) -> float:
        """Along x, from an axis to the face of either rung of its opening."""
        return (self.pitch - self.design.ladder.thickness) / 2

    # The stroke of a ladder

    @property
    def blocked_travel(self) -> float:
        """How far a ladder rolls before a rung meets a hanging segment."""
        face = self.segment_top if self.design.axis.self_locking else -self.design.axis.thickness / 2
        return self.rung_gap - face

    @property
    def free_travel(self) -> float:
        """How far it rolls before its nose meets the switch."""
        return self.blocked_travel + 10 * self.unit

    @property
    def stroke(self) -> float:
        return self.free_travel + self.design.switch.throw

    @property
    def tail_x(self) -> float:
        """The pin that pushes a ladder; its rear axle stays clear of the first axis's segments."""
        behind_rung = self.x(-0.5) - self.design.ladder.thickness / 2 - 7 * self.unit
        return min(-self.stroke - self.segment_top - 22 * self.unit, behind_rung)

    @cached_property
    def axles(self) -> list[float]:
        """From that pin to each axle, from the rear. Those between the ends stand under rungs."""
        spans = min((self.design.ladder.axles or 2) - 1, self.columns)
        rungs = [*_spread(self.columns, spans), self.columns]
        return [14 * self.unit, *(self.x(j - 0.5) - self.tail_x for j in rungs)]

    @property
    def ladder_length(self) -> float:
        return self.nose_x - self.tail_x

    @property
    def nose_x(self) -> float:
        """The tip of a ladder's nose.

        The front wheels and the last rung stop short of the switch's pedestal.
        """
        d, u = self.design.ladder, self.unit
        clear = max(18 * u, d.wheel_radius + 3 * u, d.thickness / 2 + 3 * u)
        return self.x(self.columns - 0.5) + self.design.switch.throw + clear

    @property
    def switch_x(self) -> float:
        """The face of a switch that shows 1."""
        return self.nose_x + self.free_travel

    @property
    def switch_length(self) -> float:
        return 16 * self.unit

    @property
    def reset_travel(self) -> float:
        return self.design.switch.throw + 2 * self.unit

    @property
    def reset_x(self) -> float:
        """The face of the reset bar at rest."""
        return self.switch_x + self.switch_length + self.reset_travel

    # Along an axis

    @property
    def journal(self) -> float:
        """The diameter of a shaft's round ends."""
        return 0.8 * self.design.axis.thickness

    @property
    def collar(self) -> float:
        """The diameter of a shaft where it lies in a saddle: just enough to cover its corners."""
        return 1.42 * self.design.axis.thickness

    @property
    def head_y(self) -> float:
        """The bearing beside row 0; the stop lever, the handwheel and the input lie beyond it."""
        return self.y(-0.62)

    @property
    def foot_y(self) -> float:
        return self.y(self.rows - 0.38)

    @property
    def axis_length(self) -> float:
        return self.head_y - self.foot_y

    @cached_property
    def saddle_rows(self) -> list[int]:
        """A saddle props each shaft between each of these rows and the one before it."""
        saddles = self.design.axis.saddles
        return _spread(
            self.rows,
            1 + min(max(self.rows - 2, 0) // _ROWS_PER_SADDLE if saddles is None else saddles, self.rows - 1),
        )

    @cached_property
    def stop_rows(self) -> list[int]:
        """The rows before which a shaft has a further stop. The last is half a spacing from the foot."""
        stops = min(self.design.axis.stops or 1, self.rows)
        return [min(round(n * self.rows / (stops - 0.5)), self.rows - stops + n) for n in range(1, stops)]

    def support_y(self, row: int, *, stop: bool) -> tuple[float, float]:
        """The span of the saddle or of the stop before a row. Where there are both, they share one width."""
        middle, half = self.y(row - 0.5), SUPPORT * self.unit / 2
        if row not in (self.saddle_rows if stop else self.stop_rows):
            return middle - half, middle + half
        return (middle + half / 10, middle + half) if stop else (middle - half, middle - half / 10)

    @cached_property
    def bearings(self) -> list[float]:
        """The y of all that carries a shaft, from its foot to its head."""
        return [self.foot_y, *(self.y(i - 0.5) for i in reversed(self.saddle_rows)), self.head_y]

    @property
    def input_y(self) -> float:
        return self.head_y + 44 * self.unit

    @property
    def input_travel(self) -> float:
        return inputs.TRAVEL * self.unit
