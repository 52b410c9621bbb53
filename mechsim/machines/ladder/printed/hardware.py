"""What is bought: screws, lock nuts and spring washers, each a standard size. All stand along z."""

import math
from typing import NamedTuple

from manifold3d import Manifold

from mechsim.design.materials import STEEL
from mechsim.model.convex import Convex, Point, polygon, prism
from mechsim.model.pieces import Piece
from mechsim.model.shapes import Span

_STEEL = (110, 114, 124)
_SIDES = 16
_LENGTHS = (8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), 160, 180, 200)  # of ISO 4762


class Thread(NamedTuple):
    """Millimetres, from ISO 4762 (screws), ISO 10511 (nuts) and DIN 137 A (washers)."""

    diameter: float  # which is also the height of a screw's head
    longest: int
    head: float
    key: float
    spanner: float
    nut: float  # its height
    washer: tuple[float, float] = (0, 0)  # its diameter and its height when half pressed, if one is made

    @property
    def name(self) -> str:
        return f"M{self.diameter:g}"

    def length_for(self, grip: float) -> int:
        """Of the shortest screw that passes through so much, and then through its nut. 0 if none does."""
        return next((length for length in _LENGTHS if grip + self.nut <= length <= self.longest), 0)


THREADS = (
    Thread(3, 30, 5.5, 2.5, 5.5, 3.9, (6, 0.6)),
    Thread(4, 40, 7, 3, 7, 5, (8, 0.75)),
    Thread(5, 50, 8.5, 4, 8, 5, (10, 0.8)),
    Thread(6, 60, 10, 5, 10, 6, (11, 0.8)),
    Thread(8, 80, 13, 6, 13, 6.76, (15, 1.1)),
    Thread(10, 100, 16, 8, 16, 8.56, (18, 1.4)),
    Thread(12, 120, 18, 10, 18, 10.23),
    Thread(16, 160, 24, 14, 24, 12.42),
    Thread(20, 200, 30, 17, 30, 14.9),
)


def thread_for(grip: float, *, sprung: bool = False) -> Thread:
    """The thinnest that is made long enough, or else the thickest."""
    threads = [thread for thread in THREADS if thread.washer[0] or not sprung]
    return next((thread for thread in threads if thread.length_for(grip)), threads[-1])


def screw(thread: Thread, length: int, *, head_below: bool = False) -> Piece:
    """The underside of its head is at z = 0."""
    down = -1 if head_below else 1
    head, shank = _disc(thread.head, (0, down * thread.diameter)), _disc(thread.diameter, (0, -down * length))
    standard = f"socket head screw, ISO 4762 {thread.name} × {length}"
    return Piece(
        f"{'frame' if head_below else 'hinge'}-screw", (head, shank), _STEEL, STEEL, standard=standard
    )


def nut(thread: Thread) -> Piece:
    body = prism("z", polygon(6, thread.spanner), (0, thread.nut))
    return _ring(f"nut-{thread.name}", body, thread, f"lock nut, ISO 10511 {thread.name}")


def washer(thread: Thread) -> Piece:
    body = _disc(thread.washer[0], (0, thread.washer[1]))
    return _ring("spring-washer", body, thread, f"curved spring washer, DIN 137 A {thread.name}")


def bore(diameter: float, span: Span, at: Point = (0, 0)) -> Manifold:
    """A hole along z whose narrowest width is `diameter`."""
    return prism("z", polygon(2 * _SIDES, diameter, at), span).solid


def _ring(name: str, body: Convex, thread: Thread, standard: str) -> Piece:
    hole = _disc(thread.diameter, (-1, 2 * thread.diameter))
    return Piece(name, (body,), _STEEL, STEEL, lambda: [hole.solid], standard=standard)


def _disc(diameter: float, span: Span) -> Convex:
    """Its corners lie on that diameter."""
    return prism("z", polygon(_SIDES, diameter * math.cos(math.pi / _SIDES)), span)
