"""Says what the crank and its cams did wrong in a turn. If they did nothing wrong, the row is to blame."""

from mechsim.machines.crank.layout import CrankLayout
from mechsim.machines.diagnosis import Finding
from mechsim.machines.log import Observation

_OUT_OF_STEP = 0.04  # of a turn
_SHORT = 3  # hundredths of a pitch by which a bar on its cam may seem to miss its stroke


def mistiming(lay: CrankLayout, observed: Observation) -> Finding | None:
    """What kept the bar from going all the way out in the middle of the turn, if anything did."""
    measured, stroke = observed.measured, lay.cams[1].stroke
    if (stall := observed.stalls.get("crank")) and measured["turned"] < 0.5:
        return Finding("the crank stalled", stall.message)
    if measured["bar_travel"] < stroke - _SHORT * lay.unit:
        return Finding(
            "the bar left its cam",
            f"the bar left its cam, and had fallen only {1000 * measured['bar_travel']:.0f} of its "
            f"{1000 * stroke:.0f} mm when the cam came round again: the crank turns too fast for this slope",
        )
    if abs(late := measured["bar_angle"] - 0.5) > _OUT_OF_STEP:
        return Finding(
            "a cam was out of phase",
            f"the bar's cam let the ladders out {abs(late):.2f} of a turn too "
            + ("late" if late > 0 else "early"),
        )
    return None
