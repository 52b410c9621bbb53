"""What a hinge must hold when the column that carries it starts and stops. `docs/ladder.md` derives it."""

from typing import NamedTuple

from mechsim.design import Rule
from mechsim.machines.drives import Drive, effort_rule
from mechsim.machines.thresholds import IN_PLACE
from mechsim.model import QUARTER_TURN

_SAFETY = 1.15  # on a jolt
_NARROWEST = 1e-4  # rad: with no detent, a blow may move a hinge this far and be forgiven


class Hinge(NamedTuple):
    """A folded segment or an open shutter, as built. Its carrier's motion is in metres or in radians."""

    hold: float  # N m at which it starts to move
    detent: float  # rad
    weight: float  # N m that gravity puts on it
    inertia: float  # kg m^2
    lever: float  # N m that it feels for each unit of its carrier's acceleration

    def blow(self, speed: float) -> float:
        """The hold, beyond its weight, that keeps it in its detent when its carrier stops dead."""
        energy = (self.lever * speed) ** 2 / (2 * self.inertia)
        return energy / min(max(self.detent, _NARROWEST), IN_PLACE * QUARTER_TURN)

    def jolt(self, speed: float, acceleration: float) -> float:
        """The hold that it needs, beyond its weight, when its carrier gains or loses `speed` at this rate."""
        steady, sudden = self.lever * acceleration, self.blow(speed)
        return steady * sudden / (steady + sudden) if steady > 0 else 0.0

    def eased(self, drive: Drive, stroke: float, braking: float, hardest: float) -> float:
        """The hold that it needs, beyond its weight, in a stroke of an eased drive.

        It can slow its load at `braking` or more, and at no more than `hardest`. The stop does the rest.
        """
        speed, left = drive.top_speed(stroke), drive.speed_at_stop(stroke, braking)
        return min(
            self.jolt(speed, min(drive.speed / drive.ramp, hardest)) + self.blow(left), self.blow(speed)
        )

    def needs(self, spare: float) -> float:
        return self.weight + _SAFETY * spare

    def rule(self, name: str, spare: float, failure: str, since: int = 1) -> Rule:
        return Rule(name, self.hold, ">", self.needs(spare), "N m", failure, since=since)


def hand_rule(hand: Drive, resistance: float) -> Rule:
    failure = "loading stalls, and the machine does not hold A"
    return effort_rule("loading-hand", hand.effort, resistance, "N m", failure, since=2)
