"""Says what the crank and its cams did wrong in a turn. If they did nothing wrong, the row is to blame."""

from mechsim.machines.crank.layout import CrankLayout
from mechsim.machines.diagnosis import Finding
from mechsim.machines.log import Log, Observation

_TOO_FAST = "the crank turns too fast for this slope"
_OUT_OF_STEP = 0.04  # of a turn
LIFTED = 1.5  # hundredths of a pitch: a follower that is farther from its cam has left it
_LOST = 8  # likewise: a table so far behind its cam is still out when the next pegs come


def stall_of(log: Log) -> str:
    """How the crank stalled, and what was seen to be in its way."""
    assert log.observed is not None
    measured, text = log.observed.measured, log.observed.stalls["crank"].message
    if (seized := round(measured["seized_axis"])) >= 0:
        text += f", with axis {seized} seized"
    if late := measured["bar_cam_late"]:
        text += f", with the bar's cam set {_out_of_phase(late)}"
    return text


def mistiming(lay: CrankLayout, observed: Observation) -> Finding | None:
    """What kept the table or the bar from making its stroke in time, if anything did."""
    measured, stroke = observed.measured, lay.cams[1].stroke
    if measured["bar_travel"] < stroke - 2 * LIFTED * lay.unit and measured["bar_gap"] > LIFTED * lay.unit:
        return Finding(
            "the bar left its cam",
            f"the bar left its cam, and had fallen only {1000 * measured['bar_travel']:.0f} of its "
            f"{1000 * stroke:.0f} mm when the cam came round again: {_TOO_FAST}",
        )
    if abs(late := measured["bar_angle"] - 0.5) > _OUT_OF_STEP:
        return Finding("a cam was out of phase", f"the bar's cam let the ladders out {_out_of_phase(late)}")
    if measured["table_gap"] > _LOST * lay.unit:
        return Finding(
            "the table left its cam",
            f"the table fell {1000 * measured['table_gap']:.0f} mm behind its cam: {_TOO_FAST}",
        )
    return None


def _out_of_phase(late: float) -> str:
    return f"{abs(late):.2f} of a turn too {'late' if late > 0 else 'early'}"
