"""Gives PyBullet's hinges friction that sticks, and detents. PyBullet has neither."""

from mechsim.engines.base import SEATING_SPEED, SERVO_GAIN, SLIPPING
from mechsim.engines.pybullet.loading import pb
from mechsim.model import Joint

Link = tuple[int, int]  # a body, and a link or its joint


class _Hinge:
    """Angles are PyBullet's, which count from where the joint started."""

    def __init__(self, joint: Joint) -> None:
        self.friction = joint.friction
        self.lower, self.upper = joint.lower - joint.start, joint.upper - joint.start
        self.lower_rim = self.lower + joint.detent if joint.detent else -float("inf")
        self.upper_rim = self.upper - joint.detent if joint.detent else float("inf")
        self.anchor: float | None = None  # None while it slips


class Hinges:
    """The joints that have friction and no drive, and that would creep."""

    def __init__(self, client: int) -> None:
        self._client = client
        self._bodies: dict[int, dict[int, _Hinge]] = {}

    def add(self, link: Link, joint: Joint) -> None:
        self._bodies.setdefault(link[0], {})[link[1]] = _Hinge(joint)

    def discard(self, link: Link) -> None:
        hinges = self._bodies.get(link[0], {})
        if hinges.pop(link[1], None) and not hinges:
            del self._bodies[link[0]]

    def update(self) -> None:
        """After a step, move the anchor of each hinge that has slipped, stuck or met a detent."""
        for body, hinges in self._bodies.items():
            states = pb.getJointStates(body, list(hinges), self._client) or ()
            for (link, hinge), (angle, _, _, torque) in zip(hinges.items(), states, strict=True):
                anchor: float | None
                if angle < hinge.lower_rim:
                    anchor = hinge.lower
                elif angle > hinge.upper_rim:
                    anchor = hinge.upper
                elif abs(torque) >= SLIPPING * hinge.friction:
                    anchor = None
                else:
                    anchor = angle if hinge.anchor is None else hinge.anchor
                if anchor != hinge.anchor:
                    hinge.anchor = anchor
                    self._hold((body, link), hinge)

    def let_slip(self) -> None:
        """Drop every anchor, until the next update."""
        for body, hinges in self._bodies.items():
            for link, hinge in hinges.items():
                if hinge.anchor is not None:
                    hinge.anchor = None
                    self._hold((body, link), hinge)

    def _hold(self, link: Link, hinge: _Hinge) -> None:
        if hinge.anchor is None:
            pb.setJointMotorControl2(
                *link, pb.VELOCITY_CONTROL, force=hinge.friction, physicsClientId=self._client
            )
        else:
            pb.setJointMotorControl2(
                *link,
                pb.POSITION_CONTROL,
                targetPosition=hinge.anchor,
                force=hinge.friction,
                maxVelocity=SEATING_SPEED,
                positionGain=SERVO_GAIN,
                physicsClientId=self._client,
            )
