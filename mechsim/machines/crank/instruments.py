"""Records each turn of the crank for the report. Nothing that it records moves a part or makes a bit."""

import math
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from itertools import groupby

import numpy as np

from mechsim.engines import Contact
from mechsim.machines.crank.diagnosis import LIFTED, mistiming
from mechsim.machines.crank.layout import CrankLayout
from mechsim.machines.ladder.reading import observe_row
from mechsim.machines.log import Event, Log, Observation
from mechsim.machines.plan import Step
from mechsim.machines.rig import Rig
from mechsim.machines.thresholds import IN_PLACE
from mechsim.matrices import Bits
from mechsim.model import Floats

Strays = Callable[[Floats], dict[tuple[int, int], float]]

_NOTED_UNTIL, _GLANCE = 0.53, 0.002  # in turns: until when, and how often, the ladders' contacts are noted
_PRESSED = 15  # the last so many glances give a jammed ladder's force: most rebounds are over by then
_FELT = 0.01  # of a turn: the crank's torque is averaged over this, as a hand would feel it


class Instruments(AbstractContextManager["Instruments"]):
    """While it is entered, it follows the crank's angle, counts the moves and keeps a log of each turn."""

    def __init__(self, rig: Rig, lay: CrankLayout, cams: list[Step], strays: Strays) -> None:
        self._rig, self._lay, self._strays = rig, lay, strays
        self._cams = [list(steps) for _, steps in groupby(cams, lambda cam: cam.slot)]
        pegs = [steps[0].inputs for steps in self._cams]
        self._switches = switches = [cam.parts for cam in cams if cam.action == "read"]
        self._axes, self._ladders, self._pushers = map(rig.model.names, ("axis", "ladder", "pusher"))
        self._gauge = rig.engine.gauge(["crank", "table", "bar", *self._pushers])
        self._inputs, self._reset = ([rig.settings(names) for names in kind] for kind in (pegs, switches))
        self._logs: list[Log] = []
        self._stopped = False
        self._begin_turn()
        self._turns = self._each_turn()
        self._due = next(self._turns)

    def __enter__(self) -> "Instruments":
        self._rig.each_step = self._look
        return self

    def __exit__(self, *_: object) -> None:
        self._rig.each_step = None

    def logs(self) -> list[Log]:
        """A log for each column, once the crank has stopped. A turn that was never made shows all at rest."""
        self._stopped, stall = True, self._rig.stalls.get("crank")
        for _ in self._turns:
            pass
        for log, switches in zip(self._logs, self._switches, strict=True):
            assert log.observed is not None
            stalls = {**log.observed.stalls, **({"crank": stall} if stall else {})}
            log.observed = log.observed._replace(stalls=stalls, outputs_after=self._rig.settings(switches))
        return self._logs

    def why_half_way(self, log: Log) -> str:
        assert log.observed is not None
        finding = mistiming(self._lay, log.observed)
        return f", because {finding.text}" if finding else ""

    def _begin_turn(self) -> None:
        self._angles: list[float] = []
        self._torques: list[float] = []
        self._followers: list[Floats] = []
        self._farthest = np.zeros(len(self._pushers))

    def _look(self) -> None:
        positions, efforts = self._gauge()
        self._angles.append(angle := positions[0] / math.tau)
        self._torques.append(efforts[0])
        self._followers.append(positions[1:3])
        np.maximum(self._farthest, positions[3:], out=self._farthest)
        while angle >= self._due:
            self._due = next(self._turns)

    def _each_turn(self) -> Iterator[float]:
        """Yields the angle, in turns, at which it wants to go on."""
        for turn in range(len(self._switches)):
            yield from (turn + share for share in self._one_turn(turn))
            yield turn + 1 if turn + 1 < len(self._switches) else np.inf
            self._end_turn(turn)

    def _one_turn(self, turn: int) -> Iterator[float]:
        rig, (table, _), (activate, evaluate, *others) = self._rig, self._lay.cams, self._cams[turn]
        pegged = self._inputs[turn] > 0.5

        yield from self._count(activate)
        before = rig.settings(self._switches[turn])
        yield from self._count(evaluate)
        yield table.out[1] + _FELT
        axes = rig.settings(self._axes)
        self._note_stalls(self._axes, axes, pegged.astype(float), np.abs(axes - pegged) > IN_PLACE)
        instants = []
        for share in np.arange(
            min(table.out[1] + _FELT, _NOTED_UNTIL - _PRESSED * _GLANCE), _NOTED_UNTIL, _GLANCE
        ):
            yield float(share)
            instants.append(self._contacts())
        self._observe(turn, axes, before, instants)
        for step in others:
            yield from self._count(step)

    def _observe(self, turn: int, axes: Floats, before: Floats, instants: list[list[list[Contact]]]) -> None:
        rig, lay = self._rig, self._lay
        _, _, bar, *travels = self._gauge()[0].tolist()
        rows = []
        for i, (travel, farthest) in enumerate(zip(travels, self._farthest.tolist(), strict=True)):
            # A ladder may rebound for a while, so what stopped it is sought over the whole of its roll.
            felt, through = [instant[i] for instant in instants], farthest > (1 - IN_PLACE) * lay.stroke
            row, pressed = (
                observe_row(i, some, travel, farthest, through=through) for some in (felt, felt[-_PRESSED:])
            )
            rows.append(row._replace(force_n=pressed.force_n))
        behind = np.array([not row.blocked_by and bar - row.travel_m > lay.stroke / 8 for row in rows])
        self._note_stalls(self._pushers, rig.settings(self._pushers), np.ones(lay.rows), behind)
        after = rig.settings(self._axes)
        rig.log.observed = Observation(
            rows=rows,
            inputs=self._inputs[turn],
            columns=axes,
            columns_least=np.minimum(axes, after),
            columns_after=after,
            strays=self._strays(np.maximum(axes, after)),
            stalls=dict(rig.stalls),
            outputs_reset=self._reset[turn],
            outputs_before=before,
            outputs_after=before,  # until the crank has stopped
            missing=rig.model.missing,
        )

    def _end_turn(self, turn: int) -> None:
        log = self._rig.next_log()
        assert log.observed is not None
        angles, (tables, bars) = (
            np.array(self._angles or [-1.0]) - turn,
            np.transpose(self._followers or [np.zeros(2)]),
        )
        stretches = (angles // _FELT - angles.min() // _FELT).astype(int)
        felt = np.bincount(stretches, self._torques or [0.0]) / np.maximum(np.bincount(stretches), 1)
        log.peak_force_n = max(log.peak_force_n, float(felt.max()) / self._lay.handle)
        rows = [
            row._replace(farthest_m=max(far, row.travel_m))
            for row, far in zip(log.observed.rows, self._farthest.tolist(), strict=True)
        ]
        measured = {
            "slot": turn,
            "bar_travel": bars.max(),
            "bar_angle": angles[bars.argmax()],
        }
        named = self._rig.model.named
        measured["seized_axis"] = next((j for j, axis in enumerate(self._axes) if not named[axis].moves), -1)
        for name, cam, travels in zip(("table", "bar"), self._lay.cams, (tables, bars), strict=True):
            measured[f"{name}_cam_late"] = late = named[f"{name}_cam"].rpy[1] / math.tau
            gaps = (cam.lift(angles - late).travel - travels) * (-1 if cam.uphill else 1)
            measured[f"{name}_gap"] = gap = gaps.max() if self._angles else 0.0
            if gap > LIFTED * self._lay.unit:
                log.events.append(Event("lift-off", name, f"the {name} left its cam by {1000 * gap:.0f} mm"))
        log.observed = log.observed._replace(rows=rows, measured={k: float(v) for k, v in measured.items()})
        self._logs.append(log)
        self._begin_turn()

    def _contacts(self) -> list[list[Contact]]:
        return [self._rig.engine.contacts(ladder) for ladder in self._ladders]

    def _count(self, step: Step) -> Iterator[float]:
        yield step.at
        followers = int((self._inputs[step.slot] > 0.5).sum()) if step.inputs else len(step.followers)
        if not self._stopped:
            self._rig.count(step.operation, len(step.parts) + followers, at_once=step.action == "drive")

    def _note_stalls(self, parts: list[str], settings: Floats, goals: Floats, short: Bits) -> None:
        for name, setting, goal, stalled in zip(parts, settings.tolist(), goals.tolist(), short, strict=True):
            self._rig.stalls.pop(name, None)
            if stalled and not self._stopped:
                self._rig.note_stall(self._rig.model.named[name], setting, goal)
