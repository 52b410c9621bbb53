"""Runs drives until their parts come to rest, and measures what that costs."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache, partial

import numpy as np

from mechsim.engines import Engine, Gauge
from mechsim.errors import SimulationError
from mechsim.machines.log import Event, Log, Operation
from mechsim.machines.motion import Motion
from mechsim.machines.plan import Step
from mechsim.machines.thresholds import DIVERGED, Thresholds
from mechsim.model import Floats, Part

SCHEDULES = ("parallel", "sequential")

_PRESSED = 1e-5  # of its range: an eased drive aims this far into the stop, so that the stop bears at once
_STANDING_SECONDS = 0.02  # for which pressed parts are held, so that their forces can be averaged
_KEPT_GAUGES = 32  # more than a column of B uses


Held = Callable[[str], bool]
"""Says whether something is pressing a part back."""
Pressing = Callable[[Floats], bool]
"""Says from the moving joints' positions whether heavy parts may be pressing light ones."""


class Watcher:
    """Is told of each step as a machine works, and changes nothing. By default it does nothing."""

    def began(self, operation: Operation, number: int) -> None:
        """A step of so many operations begins."""

    def stepped(self) -> None:
        """The engine has advanced by one timestep."""


class Rig:
    """Moves parts to settings. 0 is a joint's lower stop and 1 its upper one; a shaft's are its turns."""

    def __init__(self, engine: Engine, schedule: str) -> None:
        self.engine = engine
        self.model = engine.model
        self.log = Log()
        self.watcher = Watcher()
        self.each_step: Callable[[], object] | None = None
        """What the controller wants to look at after each timestep."""
        self.stalls: dict[str, Event] = {}
        """For each part that fell short of its last command, its stall, or that of the part that led it."""
        self.highest: dict[str, float] = {}
        """The highest setting that each part reached under its last command."""
        self._together = schedule == "parallel"
        self._measuring = lru_cache(_KEPT_GAUGES)(partial(_measuring, engine))

    def next_log(self) -> Log:
        log, self.log = self.log, Log()
        return log

    def settings(self, parts: Sequence[str]) -> Floats:
        gauge, lower, span = self._measuring(tuple(parts))
        return (gauge()[0] - lower) / span

    def hold(self, step: Step) -> None:
        """Switch drives on to keep parts at their lower stops. That is no operation."""
        assert step.drive
        for part in step.parts:
            self.engine.drive(part, self.model.named[part].joint.lower, step.drive.effort, step.drive.speed)

    def count(self, operation: Operation, number: int, *, at_once: bool = False) -> None:
        """Count a phase of `number` operations. `at_once`, they are one step on any schedule."""
        self.log.operations[operation] += number
        self.log.parallel_steps += min(number, 1) if self._together or at_once else number
        self.watcher.began(operation, number)

    def operate(
        self,
        step: Step,
        goals: Mapping[str, float],
        followers: Mapping[str, float] = {},
        *,
        held: Held | None = None,
        pressing: Pressing | None = None,
    ) -> None:
        """Drive each part to its goal, together or in turn as the schedule says, and wait for `followers`.

        Stopping short is an event, unless the parts may be `held`: those go on pressing until `stand` ends.
        """
        for batch in [goals] if self._together and goals else [{part: goal} for part, goal in goals.items()]:
            self.count(step.operation, len(batch) + len(followers), at_once=True)
            self._move(step, batch, followers, held, pressing)
            for part in batch if step.lets_go else ():
                self.engine.release(part)

    def run(self, step: Step, goal: float) -> None:
        """Drive parts that set others going, whose operations are counted by whoever watches those."""
        self._move(step, dict.fromkeys(step.parts, goal), {}, None, lambda _: True)

    def wait(self, seconds: float) -> None:
        for _ in range(round(seconds / self.model.timestep)):
            self._step()

    def wait_for(self, parts: Sequence[str], thresholds: Thresholds) -> None:
        """Step until these parts have settled, or for as long as a stall takes."""
        gauge, *_ = self._measuring(tuple(parts))
        position = gauge()[0]
        for _ in range(math.ceil(thresholds.stall / self.model.timestep)):
            self._step()
            before, position = position, gauge()[0]
            if np.abs(position - before).max() < thresholds.settled * self.model.timestep:
                break

    def stand(self) -> Iterator[None]:
        """Let the parts that may have been stopped stand pressed for a moment. Yields after each timestep."""
        for _ in range(max(2, round(_STANDING_SECONDS / self.model.timestep))):
            self._step()
            yield
        self.engine.rest()

    def note_stall(self, part: Part, setting: float, goal: float) -> None:
        message = f"{describe(part)} stalled at {where(part, setting)} on its way to {where(part, goal)}"
        self.stalls[part.name] = Event("stall", part.name, message, any_like(part))
        self.log.events.append(self.stalls[part.name])

    def _move(
        self,
        step: Step,
        driven: Mapping[str, float],
        followers: Mapping[str, float],
        held: Held | None,
        pressing: Pressing | None,
    ) -> None:
        goals = {**driven, **followers}
        _, lower, span = self._measuring(tuple(goals))
        motion = self._settle(step, goals, len(driven), held, pressing)
        if not held:
            self.engine.rest()
        self.log.work_joules += motion.work
        if self.model.named[next(iter(goals))].joint.type == "prismatic":
            self.log.peak_force_n = max(self.log.peak_force_n, motion.peak_effort)
        self.highest.update(zip(goals, ((motion.highest - lower) / span).tolist(), strict=True))

        may_stop = (followers or driven) if held else {}
        for (name, goal), setting in zip(
            goals.items(), ((motion.position - lower) / span).tolist(), strict=True
        ):
            if not abs(setting) < max(goal, 1) * DIVERGED:
                raise SimulationError(
                    f"the simulation diverged: {describe(self.model.named[name])} went through its stops; "
                    "try a smaller physics.timestep or gentler drives"
                )
            self.stalls.pop(name, None)
            if abs(setting - goal) > step.thresholds.in_place and name not in may_stop:
                self.note_stall(self.model.named[name], setting, goal)
                if name in followers:
                    self.stalls[name] = self.stalls.get(next(iter(driven)), self.stalls[name])

    def _settle(
        self,
        step: Step,
        goals: Mapping[str, float],
        driven: int,
        held: Held | None,
        pressing: Pressing | None,
    ) -> Motion:
        """Step until each part has arrived or stopped. The first `driven` of them get the drive."""
        drive, thresholds = step.drive, step.thresholds
        assert drive
        parts, settings, timestep = list(goals), np.array(list(goals.values())), self.model.timestep
        gauge, lower, span = self._measuring(tuple(parts))
        targets, near = lower + span * settings, thresholds.arrived * span
        forwards, aims = np.where(settings > 0, 1.0, -1.0)[:driven], targets[:driven].copy()
        if drive.ramp:
            near[:driven] = 2 * _PRESSED * span[:driven]
            aims += forwards * _PRESSED * span[:driven]

        def command(places: Floats, speeds: list[float]) -> None:
            for part, place, speed in zip(parts, places.tolist(), speeds, strict=False):
                self.engine.drive(part, place, drive.effort, speed)

        motion = Motion(gauge()[0], targets, near, span, thresholds, timestep, driven)
        command(aims, asked := [drive.speed] * driven)

        def advance() -> None:
            nonlocal asked
            if drive.ramp:
                remaining = np.maximum((aims - motion.position[:driven]) * forwards, 0)
                speeds = drive.eased(motion.steps, timestep, remaining)
                if speeds.tolist() != asked or not motion.steps:
                    # A step's travel farther on, so that the speed alone governs the approach.
                    command(aims + forwards * speeds * timestep, asked := speeds.tolist())
            self.engine.solve_finely(bool(pressing and pressing(motion.position)))
            self._step()
            motion.add(*gauge())

        while True:
            while not motion.is_over():
                advance()
            short = np.flatnonzero(
                np.abs(motion.position - targets) > (near if held else thresholds.in_place * span)
            ).tolist()
            free = [index for index in short if not (held and held(parts[index]))]
            if motion.hopeless or not free or self._stay_put(thresholds, motion, parts, free, advance):
                break
        if drive.ramp:
            command(aims, [drive.speed] * driven)
        motion.sum_up()
        return motion

    def _stay_put(
        self,
        thresholds: Thresholds,
        motion: Motion,
        parts: list[str],
        free: list[int],
        advance: Callable[[], None],
    ) -> bool:
        """Whether the parts stay still. One may only be turning round, or waiting for its wheels to grip."""
        carried = self.model.carried_by(parts)
        wheels = self.engine.gauge([part.name for part in carried if part.joint.type == "continuous"])
        position, turned = motion.position, wheels()[0]
        for _ in range(math.ceil(thresholds.stall / self.model.timestep)):
            advance()
        moved = np.abs(motion.position - position) > motion.creep
        return not (moved[free].any() or (np.abs(wheels()[0] - turned) > thresholds.spinning).any())

    def _step(self) -> None:
        self.engine.step()
        self.log.seconds += self.model.timestep
        self.watcher.stepped()
        if self.each_step:
            self.each_step()


def _measuring(engine: Engine, parts: Sequence[str]) -> tuple[Gauge, Floats, Floats]:
    """A gauge for these parts, their lower stops, and their ranges."""
    joints = [engine.model.named[part].joint for part in parts]
    return engine.gauge(parts), np.array([j.lower for j in joints]), np.array([j.span for j in joints])


def describe(part: Part) -> str:
    """The part as a sentence names it: `axis 3`, `segment 2,3`, `the reset bar`."""
    indices = ",".join(map(str, part.indices))
    return f"{part.noun} {indices}" if indices else f"the {part.noun}"


def any_like(part: Part) -> str:
    """Any part of its kind, as a cause names it: `an axis`, `the reset bar`."""
    return f"{'the' if not part.indices else 'an' if part.noun[0] in 'aeiou' else 'a'} {part.noun}"


def where(part: Part, setting: float) -> str:
    """A setting in degrees or millimetres from the lower stop."""
    if part.joint.type == "continuous":
        return f"{setting:.2f}".rstrip("0").rstrip(".") + (" turn" if setting == 1 else " turns")
    distance = setting * part.joint.span
    return (
        f"{round(distance * 1000)} mm"
        if part.joint.type == "prismatic"
        else f"{round(math.degrees(distance))}°"
    )
