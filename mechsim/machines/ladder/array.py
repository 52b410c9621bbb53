"""The axes, segments and ladders, which the ladder, comb and crank machines each drive in their own way."""

from collections.abc import Callable
from functools import cached_property
from types import MappingProxyType
from typing import TypeVar

from mechsim.design import Design, Rule, value_of
from mechsim.machines.array import Array
from mechsim.machines.diagnosis import Finding, WrongCell
from mechsim.machines.drives import Drive, sized_hand
from mechsim.machines.faults import Fault, FaultKind, loosen, remove, seize, without_shape
from mechsim.machines.ladder import diagnosis, parts, wheels
from mechsim.machines.ladder.bending import Bending
from mechsim.machines.ladder.bending_rules import sized_supports
from mechsim.machines.ladder.elastic import Cuts, elastic
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.loads import Loads, loads_of
from mechsim.model import QUARTER_TURN, Model, Part, Vec3, name_of

Laid = TypeVar("Laid", bound=Layout)
Striking = Callable[[Layout, Loads, float], tuple[float, float]]
"""For a scale of masses: the push on a ladder, and the speed at which it meets a hanging segment."""

_SETTLING = 0.2  # s of each column that go on setting inputs, and on parts coming to rest


def _jam(model: Model, ladder: Part, fault: Fault) -> Model:
    return seize(model, model.named[name_of("pusher", ladder.row)], fault)


def _remove_rung(model: Model, ladder: Part, fault: Fault) -> Model:
    return model.with_part(without_shape(ladder, fault.at[1]))


FAULT_KINDS = MappingProxyType(
    {
        "stuck-axis": FaultKind("axis", "J", seize),
        "missing-segment": FaultKind("segment", "I,J", remove),
        "loose-segment": FaultKind("segment", "I,J", loosen, needs_hinges=True),
        "jammed-ladder": FaultKind("ladder", "I", _jam),
        "missing-rung": FaultKind("ladder", "I,J", _remove_rung),
        "stuck-switch": FaultKind("switch", "I", seize),
    }
)
COLLIDING_KINDS = (
    ("segment", "ladder"),
    ("segment", "segment"),
    ("segment", "axis"),
    ("axis", "ladder"),
    ("ladder", "switch"),
    ("switch", "reset_bar"),
    *((kind, "track") for kind in wheels.KINDS),
)


def supported(lay: Laid, striking: Striking) -> Laid:
    """The layout with as many stops, saddles and axles as its parts need."""

    def bending(lay: Layout) -> Bending:
        loads = loads_of(lay)
        return Bending(lay, loads, *striking(lay, loads, 1))

    sized = sized_supports(lay, bending).lay
    assert isinstance(sized, type(lay))
    return sized


def supports(lay: Layout) -> dict[str, float]:
    return {key: value_of(lay.design, key) for key in ("axis.stops", "axis.saddles", "ladder.axles")}


class LadderArray(Array):
    def __init__(
        self, design: Design, lay: Layout, loads: Loads, striking: Striking, slope: float = 0
    ) -> None:
        """`slope` is the steepest on which its ladders roll."""
        self._design, self._lay, self._loads, self._striking, self._slope = (
            design,
            lay,
            loads,
            striking,
            slope,
        )

    def simulated(self, model: Model, *, bending: bool, ideal_wheels: bool = False) -> Model:
        if ideal_wheels:
            return wheels.on_slides(model, self._design.ladder.wheel_radius)
        return elastic(model, self.cuts) if bending else wheels.on_end_axles(model)

    @property
    def overrun(self) -> tuple[tuple[str, Vec3], ...]:
        """A ladder pivots freely on its pin, so its front can rise until the last shaft stops it."""
        lay = self._lay
        rise = self._design.axis.drop + 2 * parts.PIN_PLAY * lay.unit
        slope = min(rise / (lay.x(lay.columns - 1) - lay.tail_x - lay.stroke), 1)
        return (("ladder", (slope**2 * lay.ladder_length, 0.0, slope * lay.ladder_length)),)

    @property
    def weakest_column(self) -> int:
        lay = self._lay
        return min(
            max(round((self.bending.ladder_sag.place + lay.tail_x) / lay.pitch + 0.5), 0), lay.columns - 1
        )

    @property
    def rolling_rules(self) -> list[Rule]:
        return wheels.rolling_rules(self._lay, self._design, self._loads, self._slope)

    @property
    def elastic_joints(self) -> tuple[int, int]:
        cuts = self.cuts
        return len(cuts.hinges) + len(cuts.slides), 3 * len(cuts.nodes) + len(self._lay.stop_rows)

    @cached_property
    def bending(self) -> Bending:
        """How it bends as it is built, with `mass_scale` and `stiffness_scale`."""
        lay, loads, physics = self._lay, self._loads, self._design.physics
        striking = self._striking(lay, loads, physics.mass_scale)
        return Bending(lay, loads, *striking, physics.mass_scale, physics.stiffness_scale)

    @cached_property
    def cuts(self) -> Cuts:
        return Cuts(self.bending)

    @property
    def hand(self) -> Drive:
        """The drive that loads its segments."""
        return sized_hand(self._design.segment.hold_torque, self._loads.hinge_inertia)

    @property
    def column_seconds(self) -> float:
        """About how long a column of B takes, at the design's speeds of axes and ladders."""
        lay, axis = self._lay, self._design.axis
        travel = 2 * (lay.stroke + lay.reset_travel) / self._design.ladder.speed
        return _SETTLING + QUARTER_TURN / axis.speed + axis.ramp + travel

    def explain(self, cell: WrongCell, too_little: str, bed: str, flawed: Callable[[Part], Part]) -> Finding:
        """`too_little` says why a ladder would not start, and `flawed` gives a part as it was made."""
        observed, row, read, entries, vector = cell
        wrong = diagnosis.WrongRow(self._lay, observed, row, entries, vector)
        if read:
            return wrong.false_one(too_little, bed)

        def length(j: int) -> float:
            bar = flawed(parts.segment(self._lay, row, j, True)).shapes[0]
            return bar.centre[1] + bar.size[1] / 2

        return wrong.false_zero(length)
