"""A hand on one part: a drive of limited force, whose aim may change at any moment."""

import math

import numpy as np

from mechsim.engines import Engine
from mechsim.engines.base import SERVO_GAIN
from mechsim.machines.drives import Drive
from mechsim.machines.motion import ARRIVED
from mechsim.model import Part

_STALL_SECONDS = 0.25  # for which a part must stay put, short of its aim, before it is called stopped


class Hand:
    """Places are settings: 0 at the part's lower stop, and 1 at its upper one."""

    def __init__(self, engine: Engine, part: Part, drive: Drive, aim: float) -> None:
        self.part, self.drive, self.aim = part, drive, aim
        self.dragging = False  # it follows a pointer, and so its move is never over
        self.force = 0.0  # N or N m in the last step, towards the upper stop
        self._engine, self._gauge = engine, engine.gauge([part.name])
        self._span = part.joint.span
        self._velocity = self._still = 0.0
        self.setting = self._mark = self._read()

    @property
    def arrived(self) -> bool:
        return abs(self.aim - self.setting) < ARRIVED and abs(self._velocity) < self.drive.speed / 4

    @property
    def stopped(self) -> bool:
        return self._still > _STALL_SECONDS and not self.arrived

    def point(self, aim: float) -> None:
        aim = min(max(aim, 0.0), 1.0)
        if (aim - self.setting) * (self.aim - self.setting) <= 0 or self.arrived:
            self._still = 0.0
        self.aim = aim

    def urge(self) -> None:
        """Command the drive for the next timestep."""
        drive, timestep = self.drive, self._engine.model.timestep
        away = (self.aim - self.setting) * self._span
        if not drive.ramp:
            self.press()
            return
        # A pointer can turn round at once. Easing the hand keeps that from shaking the hinges loose.
        gain, braking = drive.gain(timestep), float(drive.braking(timestep, np.array(abs(away))))
        wanted = math.copysign(min(braking, drive.speed), away)
        self._velocity += min(max(wanted - self._velocity, -gain), gain)
        place = self._place(self.setting) + self._velocity * timestep / SERVO_GAIN
        self._engine.drive(self.part.name, place, drive.effort, abs(self._velocity))

    def press(self) -> None:
        """Leave the drive on, aimed where the hand is."""
        self._engine.drive(self.part.name, self._place(self.aim), self.drive.effort, self.drive.speed)

    def feel(self) -> None:
        """Take in what the last timestep did."""
        self.setting = self._read()
        self._still += self._engine.model.timestep
        if abs(self.setting - self._mark) > ARRIVED:
            self._mark, self._still = self.setting, 0.0

    def _read(self) -> float:
        (position,), (force,) = self._gauge()
        # No engine is given a seized joint, against which a drive spends all that it has.
        self.force = float(force) if self.part.moves else self.drive.effort * (self.aim > 0)
        return float(position - self.part.joint.lower) / self._span

    def _place(self, setting: float) -> float:
        return self.part.joint.lower + setting * self._span
