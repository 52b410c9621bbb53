"""Works the kit one stroke at a time, and notes any piece that binds, slips, tips or comes out."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from mechsim.engines import Contact
from mechsim.errors import MisfitError
from mechsim.machines.ladder.printed.finger import Fingered
from mechsim.machines.log import Event
from mechsim.machines.plan import Step
from mechsim.machines.rig import Held, Pressing, Rig, any_like, describe, where
from mechsim.model import Floats
from mechsim.model.convex import MM
from mechsim.model.loose import FINGER

IN_PLACE = 0.12  # of its range. A loose piece has play, and so more leeway than a jointed part

_MISFIT = 5e-5  # m: a piece that is squeezed by more could not have been laid in
_TIPPED = math.radians(10)  # the loosest fit lets the shortest piece rock by 6°


class FingerRig(Rig):
    engine: Fingered

    def __init__(self, engine: Fingered, play: float) -> None:
        """`play` is the farthest, in metres, that a piece in its guides can be from where it is drawn."""
        super().__init__(engine, "sequential")
        self._play = play
        self._staying = [*self.model.names("axis"), *self.model.names("segment")]
        self._goals = dict.fromkeys(self._staying, 0.0)
        self.pressed: dict[str, list[Contact]] = {}
        """What pressed on each piece at the end of its last stroke."""
        with engine.working():
            engine.pieces.lay_in()
        self._refuse_misfits()
        engine.pieces.let_sleep()

    def settings(self, parts: Sequence[str]) -> Floats:
        """A piece whose play takes it past a stop is at that stop."""
        return super().settings(parts).clip(0, 1)

    def _move(
        self,
        step: Step,
        driven: Mapping[str, float],
        followers: Mapping[str, float],
        held: Held | None,
        pressing: Pressing | None,
    ) -> None:
        ((name, goal),), engine = driven.items(), self.engine
        assert step.drive
        span = self.model.named[name].joint.span
        engine.drive(name, goal * span, step.drive.effort, step.drive.speed)
        while engine.is_moving:
            self._step()
        self.log.work_joules += engine.work
        self.log.peak_force_n = max(self.log.peak_force_n, engine.peak_force)
        self.highest[name], self.pressed[name] = engine.reached / span, engine.as_contacts(engine.pressed)

        self.stalls.pop(name, None)
        if name in self._goals:
            self._goals[name] = goal
        self._note_strays()
        if abs(np.clip(self.highest[name], 0, 1) - goal) > IN_PLACE and not (held and held(name)):
            self._note_short(name, goal)
        for other, setting in zip(self._staying, super().settings(self._staying), strict=True):
            if abs(setting - self._goals[other]) > IN_PLACE:
                part = self.model.named[other]
                self._note(
                    "slipped", other, f"from {where(part, self._goals[other])} to {where(part, setting)}"
                )

    def _note_short(self, name: str, goal: float) -> None:
        part, touches = self.model.named[name], self.engine.pressed
        place = f"at {where(part, self.highest[name])} on its way to {where(part, goal)}"
        others = [touch for touch in touches if touch.other != FINGER]
        if len(others) == len(touches):
            self._note("slipped", name, f"from under the finger {place}")
        elif others:
            hardest = max(others, key=lambda touch: math.hypot(*touch.force))
            self._note("bound", name, f"against {self._called(hardest.other)} {place}")
        else:
            self._note("bound", name, place)

    def _note_strays(self) -> None:
        for name, (x, y, z, turn, yaw, roll) in zip(self.engine.loose, self.engine.strays(), strict=True):
            if self.model.named[name].joint.type == "prismatic":
                aside, tilt = math.hypot(y, z), math.hypot(turn, roll)
            else:
                aside, tilt = math.hypot(x, y, z), math.hypot(yaw, roll)
            if tilt > _TIPPED:
                self._note("tipped", name, f"by {math.degrees(tilt):.0f}°")
            elif aside > self._play:
                self._note("came out", name, f"of its guides by {aside * MM:.0f} mm")

    def _note(self, what: str, name: str, how: str) -> None:
        """The first thing that goes wrong with a piece stands until the finger works it again."""
        if name not in self.stalls:
            part = self.model.named[name]
            self.stalls[name] = Event(what, name, f"{describe(part)} {what} {how}", any_like(part))
            self.log.events.append(self.stalls[name])

    def _called(self, name: str) -> str:
        return describe(self.model.named[name]) if name in self.model.named else f"the {name}"

    def _refuse_misfits(self) -> None:
        pieces = self.engine.pieces
        squeezes = [
            (touch.depth, name, touch.other) for name in self.engine.loose for touch in pieces.touches(name)
        ]
        depth, name, other = max(squeezes, default=(0, "", ""))
        if depth > _MISFIT:
            raise MisfitError(
                f"{self._called(name)} is bound before it moves: it does not fit against "
                f"{self._called(other)}, by {2 * depth * MM:.1f} mm"
            )
