"""Runs drives until their parts come to rest, and measures what that costs."""

import math
from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from mechsim.engines import Engine
from mechsim.errors import SimulationError
from mechsim.machines.journal import Event, Operation, Page
from mechsim.model import Floats, Part

SCHEDULES = ("parallel", "sequential")

_ARRIVED = 0.004  # of a joint's range: this near its target, and this slow per step, a part is there
_STALLED = 0.05  # of a joint's range: a part that rests this far from its target has stalled
_STILL_SECONDS = 0.02  # a part has stopped when, for this long,
_STILL_SPEED = 0.004  # it has averaged under this share of its drive's speed
_PATIENCE = 25  # a move is given up after this many times what it takes at full speed
_FOLLOWING_SECONDS = 0.3  # about what a part with no drive of its own takes to cross its range
_DIVERGED = 10  # ranges beyond a hard stop that no sound simulation reaches


class Drive(NamedTuple):
    effort: float  # N or N m
    speed: float  # m/s or rad/s
    ramp: float = 0.0  # s over which it is eased up to speed, and down again; a lone strong drive needs that
    clear: float = 0.0  # s after setting out in which, by design, nothing can be in its part's way

    def eased(self, seconds: float, remaining: float) -> float:
        """The speed to ask for, so long after setting out and so far from the target."""
        return self.speed * min(1, seconds / self.ramp, math.sqrt(2 * remaining / self.speed / self.ramp))


class Watcher:
    """Looks on as a machine works, and changes nothing. This one looks away."""

    def began(self, operation: Operation, number: int) -> None:
        """A step of so many operations begins."""

    def stepped(self) -> None:
        """The engine has advanced by one timestep."""


class Rig:
    """Moves two-position parts. A setting runs from 0, at a joint's lower stop, to 1 at its upper one."""

    def __init__(self, engine: Engine, schedule: str) -> None:
        self.engine = engine
        self.model = engine.model
        self.page = Page()
        self.watcher = Watcher()
        self._together = schedule == "parallel"

    def turn_page(self) -> Page:
        page, self.page = self.page, Page()
        return page

    def settings(self, parts: Sequence[str]) -> Floats:
        lower, span = self._ranges(parts)
        return (self.engine.gauge(parts)()[0] - lower) / span

    def hold(self, parts: Sequence[str], drive: Drive) -> None:
        """Switch drives on to keep parts at their lower stops. That is no operation."""
        for part in parts:
            self.engine.drive(part, self.model.named[part].joint.lower, drive.effort, drive.speed)

    def count(self, operation: Operation, number: int, *, at_once: bool = False) -> None:
        """Count a phase of `number` operations. `at_once`, they are one step on any schedule."""
        self.page.operations[operation] += number
        self.page.parallel_steps += min(number, 1) if self._together or at_once else number
        self.watcher.began(operation, number)

    def operate(
        self,
        operation: Operation,
        goals: Mapping[str, bool],
        drive: Drive,
        *,
        may_stop: bool = False,
        let_go: bool = False,
    ) -> None:
        """Drive each part to one of its stops, together or in turn, as the schedule says.

        Stopping short is an event unless the parts `may_stop`. The drives stay on unless they `let_go`.
        """
        for batch in [goals] if self._together and goals else [{part: goal} for part, goal in goals.items()]:
            self.count(operation, len(batch))
            self._move(batch, drive, {}, excused=batch if may_stop else ())
            for part in batch if let_go else ():
                self.engine.release(part)

    def lead(
        self,
        operation: Operation,
        leader: str,
        goal: bool,
        drive: Drive,
        followers: Sequence[str],
        *,
        may_stop: bool = False,
    ) -> None:
        """Drive one part, in one step, and wait for the undriven parts that should follow it the same way."""
        self.count(operation, 1 + len(followers), at_once=True)
        self._move(
            {leader: goal}, drive, dict.fromkeys(followers, goal), excused=followers if may_stop else ()
        )

    def note_stall(self, part: Part, setting: float, goal: float) -> None:
        message = f"{describe(part)} stalled at {where(part, setting)} on its way to {where(part, goal)}"
        self.page.events.append(Event("stall", part.name, message))

    def _move(
        self, driven: Mapping[str, bool], drive: Drive, followers: Mapping[str, bool], excused: Container[str]
    ) -> None:
        goals = {**driven, **followers}
        lower, span = self._ranges(list(goals))
        targets = lower + span * list(goals.values())
        seconds = np.full(len(goals), _FOLLOWING_SECONDS)
        seconds[: len(driven)] = span[: len(driven)] / drive.speed

        pressing = bool(excused or followers)
        reached = (
            self._settle(list(goals), len(driven), drive, targets, span, seconds, pressing) - lower
        ) / span
        self.engine.rest()
        for (name, goal), setting in zip(goals.items(), reached, strict=True):
            if not abs(setting) < _DIVERGED:
                raise SimulationError(
                    f"the simulation diverged: {describe(self.model.named[name])} went through its stops; "
                    "try a smaller physics.timestep or gentler drives"
                )
            if abs(setting - goal) > _STALLED and name not in excused:
                self.note_stall(self.model.named[name], setting, goal)

    def _settle(
        self,
        parts: list[str],
        driven: int,
        drive: Drive,
        targets: Floats,
        span: Floats,
        seconds: Floats,
        pressing: bool,
    ) -> Floats:
        """Step until each part has arrived or stopped. `seconds` is what each would take unhindered."""
        page, timestep = self.page, self.model.timestep
        near, creep = _ARRIVED * span, _STILL_SPEED * span / seconds * _STILL_SECONDS
        still_steps = max(3, round(_STILL_SECONDS / timestep))
        linear = self.model.named[parts[0]].joint.type == "prismatic"
        gauge = self.engine.gauge(parts)
        position, moved = gauge()[0], np.zeros(len(parts))
        lately = np.tile(position, (still_steps + 1, 1))
        for step in range(1, still_steps + math.ceil(_PATIENCE * seconds.max() / timestep)):
            for index in range(driven if drive.ramp or step == 1 else 0):
                remaining = max(abs(targets[index] - position[index]), near[index])
                speed = drive.eased(step * timestep, remaining) if drive.ramp else drive.speed
                self.engine.drive(parts[index], targets[index], drive.effort, speed)
            if pressing and step - 1 <= drive.clear / timestep < step:
                self.engine.brace()
            self.engine.step()
            self.watcher.stepped()
            before, moved_before = position, moved
            position, effort = gauge()
            moved = position - before
            # An effort acts between one step's speed and the next's. Braking gives nothing back.
            page.work_joules += float(np.maximum(effort * (moved + moved_before), 0)[:driven].sum()) / 2
            page.peak_force_n = max(page.peak_force_n, linear * float(np.abs(effort[:driven]).sum()))
            page.seconds += timestep

            lately[step % len(lately)] = position
            still = (np.ptp(lately, axis=0) <= creep) & (step >= still_steps)
            arrived = np.maximum(np.abs(position - targets), np.abs(moved)) < near
            if (arrived | still).all():
                break
        return position

    def _ranges(self, parts: Sequence[str]) -> tuple[Floats, Floats]:
        joints = [self.model.named[part].joint for part in parts]
        return np.array([j.lower for j in joints]), np.array([j.upper - j.lower for j in joints])


def describe(part: Part) -> str:
    """The part as a sentence names it: `axis 3`, `segment 2,3`, `the reset bar`."""
    kind = "ladder" if part.kind == "pusher" else part.kind.replace("_", " ")  # they move as one
    indices = ",".join(str(index) for index in (part.row, part.column) if index is not None)
    return f"{kind} {indices}" if indices else f"the {kind}"


def where(part: Part, setting: float) -> str:
    """A setting in degrees or millimetres from the lower stop."""
    distance = setting * (part.joint.upper - part.joint.lower)
    return (
        f"{round(distance * 1000)} mm"
        if part.joint.type == "prismatic"
        else f"{round(math.degrees(distance))}°"
    )
