"""The kit as an engine, in which to drive a piece is to send a fingertip to press it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

import numpy as np

from mechsim.engines import Contact, Gauge
from mechsim.machines.ladder.printed.sizes import CLEAR, FINGER, Sizes
from mechsim.machines.ladder.printed.strokes import FIRM, Stroke, height_over_all, stroke_of
from mechsim.model import Floats, Model, loose
from mechsim.model.convex import MM
from mechsim.model.pieces import Kit
from mechsim.model.rotations import vec3
from mechsim.model.shown import COORDINATES, Meant, coordinates

if TYPE_CHECKING:
    from mechsim.engines.mujoco.loose import Loose, Touch

FREE_SPEED = 600.0  # mm/s, between two pieces
HOLD = 0.02  # s for which it stays at the end of a stroke

_LOOKS = 8  # timesteps over which the forces at the end of a stroke are averaged
_QUICKNESS, _DAMPING = 350.0, 0.8  # rad/s at which it follows its path, and its damping ratio


def fingertip(s: Sizes, force: float) -> loose.Finger:
    """Its mass is about that of a real one, 10 g, if its force is 3 N."""
    return loose.Finger(
        FINGER, force / (FIRM / MM) / _QUICKNESS**2, (s.ladder_knob[0], 0, height_over_all(s))
    )


class Fingered:
    """`model` is the kit as it is shown. `aims` has the millimetres by which the finger misjudges a piece."""

    def __init__(
        self,
        pieces: "Loose",
        model: Model,
        kit: Kit,
        s: Sizes,
        meant: Mapping[str, Meant],
        aims: Mapping[str, Floats],
    ) -> None:
        self.pieces, self.model, self.kit, self._s, self._aims = pieces, model, kit, s, aims
        self.loose = [copy.name for copy in kit.copies if copy.held == "loose"]
        self._hinged = [
            name for name, part in model.named.items() if part.moves and part.shapes and not part.piece
        ]
        ways = [meant[kit.named[name].kind] for name in self.loose]
        self._handles = np.array([way.handle for way in ways]) / MM
        self._homes = np.array([model.named[name].origin for name in self.loose])
        self._turning = np.array([way.coordinate == "turn" for way in ways], float)
        links = [
            name if coordinate == way.coordinate else f"{name}_{coordinate}"
            for name, way in zip(self.loose, ways, strict=True)
            for coordinate in COORDINATES
        ]
        names = [*links, *self._hinged, *(part.name for part in model.of_kind(loose.FINGER))]
        self._places = {name: place for place, name in enumerate(names)}
        self._moving: Iterator[int] | None = None
        self._last_kind = ""
        self.work = self.peak_force = 0.0  # J and N, of the last stroke
        self.pressed: list[Touch] = []
        """What pressed on the driven piece and what it carries, at the end of the last stroke."""
        self.reached = 0.0  # where the piece then was

    @property
    def is_moving(self) -> bool:
        return self._moving is not None

    def drive(self, part: str, target: float, effort: float, speed: float) -> None:
        copy = self.kit.named[part]
        stroke = stroke_of(self._s, copy.kind, copy.indices, target > 0, speed).moved(self._aims[part])
        self._moving = self._make(part, stroke, effort)

    def step(self) -> None:
        if self._moving and next(self._moving, None) is None:
            self._moving = None
        self.pieces.step()

    def gauge(self, parts: Sequence[str]) -> Gauge:
        places = [self._places[name] for name in parts]
        return lambda: (self._positions()[places], np.zeros(len(places)))

    def strays(self) -> Floats:
        """The `COORDINATES` of each loose piece."""
        positions, rotations = self.pieces.poses(self.loose)
        offsets = positions + np.einsum("pij,pj->pi", rotations, self._handles) - self._homes
        return coordinates(offsets, rotations, self._turning)

    def contacts(self, part: str) -> list[Contact]:
        return self.as_contacts(self.pieces.touches(part))

    def as_contacts(self, touches: "list[Touch]") -> list[Contact]:
        """Those with the machine's own pieces."""
        named = self.model.named
        return [
            Contact(named[touch.other], vec3(touch.point), vec3(touch.force))
            for touch in touches
            if touch.other in named and touch.other != loose.FINGER
        ]

    def working(self) -> AbstractContextManager[None]:
        return self.pieces.working()

    def _nothing(self, *_: object, **__: object) -> None:
        """The finger lets go by itself, and loose pieces neither bend nor tilt."""

    release = settle = solve_finely = rest = pull = close = _nothing

    def _positions(self) -> Floats:
        return np.concatenate(
            [self.strays().ravel(), self.pieces.angles(self._hinged), self.pieces.finger_place]
        )

    def _make(self, part: str, stroke: Stroke, force: float) -> Iterator[int]:
        """Go over to the piece, press it, and let go. Yields before each timestep."""
        place, kind = self.pieces.finger_place, self.kit.named[part].kind
        height = stroke.approach[0, 2] if kind == self._last_kind else height_over_all(self._s)
        over = [(*place[:2] * MM, height), (*stroke.approach[0, :2], height)]
        yield from self._follow(np.vstack([over, stroke.approach, stroke.press[0]]), FREE_SPEED, force)

        self._last_kind, self.work, self.peak_force, before = kind, 0.0, 0.0, place.copy()
        self.pressed, together = [], [part, *(copy.name for copy in self.kit.copies if copy.carrier == part)]
        for left in self._follow(stroke.press, stroke.speed, force, HOLD):
            yield left
            if left < _LOOKS:
                touches = (touch for name in together for touch in self.pieces.touches(name))
                self.pressed += [touch._replace(force=touch.force / _LOOKS) for touch in touches]
            self.work += max(0.0, float(self.pieces.finger_force @ (place - before)))
            self.peak_force = max(self.peak_force, math.hypot(*self.pieces.finger_force))
            before = place.copy()
        self.reached = float(self.gauge([part])()[0][0])

        back = stroke.press[-2] - stroke.press[-1]
        off = place * MM + back / np.linalg.norm(back) * CLEAR
        yield from self._follow(np.array([off, off + stroke.away]), FREE_SPEED, force, HOLD / 2)
        self.pieces.finger_force[:] = 0

    def _follow(self, points: Floats, speed: float, most: float, hold: float = 0.0) -> Iterator[int]:
        """Urge the finger from where it is along these points, as a spring and a damper would.

        Yields how many timesteps are left after the next.
        """
        pieces, timestep = self.pieces, self.model.timestep
        points = np.vstack([pieces.finger_place, points / MM])
        along = np.concatenate([[0], np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum()])
        gone = np.arange(math.ceil((along[-1] * MM / speed + hold) / timestep) + 2) * timestep * speed / MM
        aims = np.column_stack([np.interp(gone, along, coordinate) for coordinate in points.T])
        stiffness = most / (FIRM / MM)
        damping = 2 * _DAMPING * stiffness / _QUICKNESS
        urges = stiffness * aims[:-1] + damping * np.diff(aims, axis=0) / timestep
        for done, urge in enumerate(urges, 1):
            force = urge - stiffness * pieces.finger_place - damping * pieces.finger_velocity
            pieces.finger_force[:] = force * (most / max(most, math.hypot(*force)))
            yield len(urges) - done
