"""All that a machine may ask of a physics engine. There is no way to place a part: drives move them."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from importlib.util import find_spec
from typing import NamedTuple, Protocol

from mechsim.model import Floats, Model, Part, Vec3

SERVO_GAIN = 0.5  # the share of the way to its target that a drive tries to cover in one step
# Left alone, an engine's friction creeps under any load. Real friction sticks. So a joint is held to the
# place where it last stopped slipping, or to the stop whose detent it is in, by no more than its friction.
SLIPPING = 0.999  # of its friction: a joint that needs this much is slipping
SEATING_SPEED = 1.0  # rad/s: a detent's flank has friction too, so it does not fling its part home
PUSH_BACK = 0.2  # the share of an overlap that an engine undoes in one step
SAME_GRAVITY = 1e-3  # m/s^2: a smaller change wakes nothing

Gauge = Callable[[], tuple[Floats, Floats]]
"""Returns some joints' positions, and the efforts of their drives in the last step."""


class Contact(NamedTuple):
    other: Part
    point: Vec3  # m, in the bed's frame
    force: Vec3  # N, along the contact's normal, on the part that was asked about


class Engine(Protocol):
    """Parts are named as in the model. A locked joint ignores its drive and stays where it starts."""

    model: Model

    def working(self) -> AbstractContextManager[None]:
        """All steps are taken within this. It changes the settings that the engine keeps for the process."""

    def drive(self, part: str, target: float, effort: float, speed: float) -> None:
        """From now on, urge the joint to `target` with at most this force or torque, and this speed."""

    def release(self, part: str) -> None:
        """Take the drive off, and leave the joint to its own friction and detents."""

    def step(self) -> None:
        """Advance by the model's timestep."""

    def settle(self) -> None:
        """Let elastic parts, which are built straight, take up their weight before the machine is used."""

    def solve_finely(self, finely: bool) -> None:
        """Whether heavy parts may now press light ones against their stops, which is hard to solve."""

    def rest(self) -> None:
        """A step of the machine is over. What stands still may sleep until a drive or a touch wakes it."""

    def gauge(self, parts: Sequence[str]) -> Gauge:
        """Prepare to read these joints often."""

    def contacts(self, part: str) -> list[Contact]:
        """What pressed on the part in the last step."""

    def pull(self, gravity: Vec3, part: str, effort: float) -> None:
        """For the next step: this gravity, and this outside force or torque on one joint."""

    def close(self) -> None: ...


class StepSeconds(NamedTuple):
    """About what a timestep of the ladder machine takes one core."""

    least: float
    per_row: float
    per_hinge: float


class EngineKind(NamedTuple):
    """What is known of an engine before it is imported."""

    name: str  # also that of its module
    title: str
    start: Callable[[Model], Engine]
    can_bend: bool
    step_seconds: StepSeconds

    @property
    def is_installed(self) -> bool:
        return find_spec(self.name) is not None
