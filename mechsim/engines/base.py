"""All that a machine may ask of a physics engine. There is no way to place a part: drives move them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from mechsim.model import Floats, Model, Part, Vec3

SERVO_GAIN = 0.5  # the share of the way to its target that a drive tries to cover in one step
# An engine lets a loaded hinge creep, by some 0.001 rad at each jam, which real friction would not.
# So its friction also leads it back to where it was let go, too slowly to matter to a true slip.
UNCREEP = 0.006  # rad/s
SAME_GRAVITY = 1e-3  # m/s^2: a smaller change wakes nothing

Gauge = Callable[[], tuple[Floats, Floats]]
"""Returns some joints' positions, and the efforts of their drives in the last step."""


class Contact(NamedTuple):
    other: Part
    point: Vec3  # m, in the bed's frame
    force: Vec3  # N, along the contact's normal, on the part that was asked about


class Hit(NamedTuple):
    part: Part
    share: float  # of the ray's length, up to there


class Engine(Protocol):
    """Parts are named as in the model. A locked joint ignores its drive and stays where it starts."""

    model: Model

    def drive(self, part: str, target: float, effort: float, speed: float) -> None:
        """From now on, urge the joint to `target` with at most this force or torque, and this speed."""

    def release(self, part: str) -> None:
        """Take the drive off, and leave the joint to its own friction."""

    def step(self) -> None:
        """Advance by the model's timestep."""

    def brace(self) -> None:
        """Until `rest`, heavy parts may press light ones against their stops, which is hard to solve."""

    def rest(self) -> None:
        """A step of the machine is over. What stands still may sleep until a drive or a touch wakes it."""

    def gauge(self, parts: Sequence[str]) -> Gauge:
        """Prepare to read these joints often."""

    def contacts(self, part: str) -> list[Contact]:
        """What pressed on the part in the last step."""

    def rays(self, starts: Floats, ends: Floats) -> list[Hit | None]:
        """For each ray, from (n, 3) to (n, 3), where it first meets a part that stops light."""

    def pull(self, gravity: Vec3, part: str, effort: float) -> None:
        """For the next step: this gravity, and this outside force or torque on one joint."""

    def close(self) -> None: ...
