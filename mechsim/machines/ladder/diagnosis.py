"""Says why a switch showed the wrong bit, from what the engine saw of its row."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from mechsim.machines.diagnosis import Finding, input_failure, together, traced, unexplained
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.log import Observation, RowObservation
from mechsim.machines.thresholds import IN_PLACE
from mechsim.matrices import Bits
from mechsim.model import name_of, shape_name

_SLIPPING = 0.75  # of an overlap or a gap: parts that have given this much of it are to blame
_GRAZING = 0.001  # m of overlap: the give of a contact lets a rung slip under so little
_HANGING = 0.2  # rad of twist that no sound inactive axis has
_OF_THE_LADDER = _SAGGED, _BUCKLED = "a ladder sagged", "a ladder buckled"


@dataclass(frozen=True)
class WrongRow:
    """Row i, which holds `entries`, as it was seen when it misread `vector`."""

    lay: Layout
    observed: Observation
    i: int
    entries: Bits
    vector: Bits

    def false_one(self, too_little: str, bed: str) -> Finding:
        """`bed` names the part whose tilt sends the ladders, if one does."""
        i, row, moved = self.i, self._row, self.observed.outputs_after[self.i]
        if row.blocked_by:
            return together(
                f"ladder {i} was stopped by ", " and by ", list(map(self._obstacle, row.blocked_by))
            )
        if self._got_through:
            return unexplained(f"ladder {i} went all the way, and yet switch {i} showed 1")
        if self._reached_switch:
            how = "did not move" if moved < IN_PLACE else f"moved only {moved:.0%} of its throw"
            finding = Finding(
                "a switch did not move",
                f"ladder {i} reached switch {i}, which {how} under {row.force_n:.2g} N",
            )
            return traced(self.observed, finding, name_of("switch", i), bed)
        stalled = f"ladder {i} stalled after {_mm(row.travel_m)} with nothing in its way"
        if bed not in self.observed.stalls:
            stalled += f": it is jammed, or {too_little}"
        return traced(self.observed, Finding("a ladder stalled", stalled), name_of("ladder", i), bed)

    def false_zero(self, length: Callable[[int], float]) -> Finding:
        """`length` gives that of the row's segment on an axis, as it was built."""
        i, observed, row = self.i, self.observed, self._row
        if observed.outputs_before[i] > 0.5:
            if observed.outputs_reset[i] > 0.5:
                finding = Finding("a switch was not reset", f"switch {i} had not been reset to 1")
                return traced(observed, finding, name_of("switch", i), name_of("pusher", i), "reset_bar")
            return Finding("a switch slid", f"switch {i} had slid to 0 by itself since it was reset")
        if not self._reached_switch:
            held = "was held" if row.blocked_by else "stood"
            return Finding(
                "a switch slid",
                f"switch {i} slid to 0 by itself, while ladder {i} {held} at {_mm(row.travel_m)}",
            )
        failures = [self._failure(j, length(j)) for j in (self.entries & self.vector).nonzero()[0].tolist()]
        if len(failures) == 1 and failures[0].cause in _OF_THE_LADDER:
            return Finding(failures[0].cause, f"ladder {i}{failures[0].text.removeprefix('it')}")
        if self._got_through:
            return together(f"ladder {i} got through: ", "; ", failures)
        return together(
            f"ladder {i} got as far as {_mm(self._farthest)}, and struck its switch: ", "; ", failures
        )

    @property
    def _row(self) -> RowObservation:
        return self.observed.rows[self.i]

    @property
    def _farthest(self) -> float:
        return self._row.farthest_m or self._row.travel_m

    @property
    def _got_through(self) -> bool:
        return self._row.travel_m > (1 - IN_PLACE) * self.lay.stroke

    @property
    def _reached_switch(self) -> bool:
        """Whether the ladder got to its switch, which in an imperfect build may stand nearer than drawn."""
        return self._farthest >= self.lay.free_travel - 3 * self.lay.unit

    def _obstacle(self, j: int) -> Finding:
        observed, segment = self.observed, name_of("segment", self.i, j)
        turned = max(observed.columns[j], observed.columns_after[j])
        if not self.vector[j] and turned > IN_PLACE:
            seen = f"the segment on axis {j}, which stood at {_degrees(turned)} and not at 0°"
            cause = (
                "an axis did not turn back"
                if name_of("axis", j) in observed.stalls
                else "an axis turned by itself"
            )
            return input_failure(observed, j, self.vector, seen) or traced(
                observed, Finding(cause, seen), name_of("axis", j)
            )
        if (
            not self.vector[j]
            and observed.strains
            and (hung := observed.strains.twist_before[self.i, j]) > _HANGING
        ):
            twisted = f"which the weight of its 1s had twisted by {math.degrees(hung):.0f}° at this row"
            return Finding("an axis twisted", f"the segment on axis {j}, {twisted}")
        if (self.i, j) in observed.strays and not self.entries[j]:
            if segment in observed.stalls:
                return Finding(
                    "loading stalled", f"the segment on axis {j}, which loading had failed to fold"
                )
            return Finding("a segment drooped", f"the drooping segment on axis {j}")
        return Finding("a ladder struck an axis", f"axis {j}, where no segment should hang")

    def _failure(self, j: int, length: float) -> Finding:
        observed, i, turned = self.observed, self.i, self.observed.columns[j]
        if name_of("segment", i, j) in observed.missing:
            return Finding("a part was missing", f"axis {j} has no segment in row {i}")
        if shape_name(name_of("peg", j), 0) in observed.missing:
            return Finding(
                "a part was missing",
                f"the bar had no peg to turn axis {j}, which stood at {_degrees(turned)}",
            )
        if turned < 1 - IN_PLACE:
            return self._unturned(j)
        if (i, j) in observed.strays:
            seen = f"the segment on axis {j} stood at {_degrees(observed.strays[i, j])} and not at 90°"
            if name_of("segment", i, j) in observed.stalls:
                return Finding("loading stalled", f"{seen}, where loading had left it")
            return Finding("a segment was out of place", seen)
        if shape_name(name_of("ladder", i), j) in observed.missing:
            return Finding("a part was missing", f"it has no rung to meet the segment on axis {j}")
        if length <= self.lay.rung_depth:
            return Finding(
                "a segment was too short", f"the segment on axis {j} is too short to reach its rungs"
            )
        if (overlap := length - self.lay.rung_depth) < _GRAZING:
            seen = f"the segment on axis {j} reached only {overlap * 1000:.1f} mm past the top of its rungs"
            return Finding("a segment was too short", seen)
        if (least := observed.columns_least[j]) < 1 - IN_PLACE:
            return Finding(
                "an axis was driven back",
                f"the ladders drove axis {j} back from its stop to {_degrees(least)}",
            )
        return self._strained(j, length) or unexplained(f"the segment hanging from axis {j} did not hold it")

    def _strained(self, j: int, length: float) -> Finding | None:
        """What gave way, if elastic parts gave enough to matter."""
        strains, lay, at = self.observed.strains, self.lay, (self.i, j)
        if strains is None:
            return None
        sagged, bowed, overlap = (
            float(strains.sag_before[at]),
            float(strains.sag_most[at]),
            length - lay.rung_depth,
        )
        if sagged > _SLIPPING * overlap:
            return Finding(_SAGGED, f"it had sagged {_mm(sagged)}, and passed under the segment on axis {j}")
        twist, aside = float(strains.twist_most[at]), float(strains.aside_most[at])
        stretch = float(strains.stretch_most[self.i])
        gives = [
            (
                twist * lay.rung_depth,
                "an axis twisted",
                f"axis {j} twisted by {math.degrees(twist):.0f}° there",
            ),
            (aside, "an axis bent", f"axis {j} bent {_mm(aside)} aside there"),
            (stretch, "a ladder stretched", f"it stretched by {_mm(stretch)} beyond axis {j}"),
        ]
        if sum(give for give, _, _ in gives) > _SLIPPING * (lay.free_travel - lay.blocked_travel):
            return Finding(*max(gives)[1:])
        if bowed > _SLIPPING * overlap:
            return Finding(
                _BUCKLED,
                f"it buckled by {_mm(bowed)} under its push, and slipped under the segment on axis {j}",
            )
        return None

    def _unturned(self, j: int) -> Finding:
        observed, axis, angle = self.observed, name_of("axis", j), _degrees(self.observed.columns[j])
        if failure := input_failure(observed, j, self.vector, f"axis {j} stood at {angle}"):
            return failure
        if axis not in observed.stalls:
            return unexplained(f"axis {j} had fallen back to {angle}")
        return traced(
            observed, Finding("an axis stalled", f"axis {j} had stalled at {angle} of its 90°"), axis
        )


def _degrees(setting: float) -> str:
    return f"{round(90 * setting)}°"


def _mm(metres: float) -> str:
    return f"{round(metres * 1000)} mm"
