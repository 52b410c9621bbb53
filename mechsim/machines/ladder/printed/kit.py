"""Which pieces there are, where each goes, and in what order they are put together."""

from collections.abc import Iterable, Iterator

from mechsim.machines.ladder.printed import frame, hardware, moving
from mechsim.machines.ladder.printed.sizes import Sizes
from mechsim.model import Vec3, Z, name_of
from mechsim.model.pieces import Copy, Fitting, Kit, Piece

_BELOW: Vec3 = (0.0, 0.0, -1.0)


def kit_of(s: Sizes) -> Kit:
    """With every segment folded."""
    nuts = {thread: hardware.nut(thread) for thread in (s.hinge_thread, s.frame_thread)}
    copies = (*_frame(s, nuts[s.frame_thread]), *_rows(s), *_columns(s, nuts[s.hinge_thread]))
    return Kit(copies, tuple(_fittings(s, copies)))


def _frame(s: Sizes, nut: Piece) -> Iterator[Copy]:
    for piece in (frame.base(s), frame.deck(s), frame.head_cap(s), frame.detent_cap(s)):
        yield Copy(piece.name.replace("-", "_"), (), piece)
    screw = hardware.screw(s.frame_thread, s.frame_screw, head_below=True)
    for n, (x, y) in enumerate(frame.screw_places(s, s.foot, s.head)):
        yield Copy("frame_screw", (n,), screw, (x, y, s.head_room))
        yield Copy("frame_nut", (n,), nut, (x, y, s.cap_z[1]))


def _rows(s: Sizes) -> Iterator[Copy]:
    for piece in (moving.ladder(s), moving.switch(s)):
        yield from (Copy(piece.name, (i,), piece, (0, y, s.floor), "loose") for i, y in enumerate(s.ys))


def _columns(s: Sizes, nut: Piece) -> Iterator[Copy]:
    axis, segment, thread = moving.axis(s), moving.segment(s), s.hinge_thread
    washer, screw = hardware.washer(thread), hardware.screw(thread, s.hinge_screw)
    for j, x in enumerate(s.xs):
        yield Copy("axis", (j,), axis, (x, 0, s.axis_z), "loose")
        on, hold = name_of("axis", j), s.design.segment.hold_torque
        for i, y in enumerate(s.ys):
            yield Copy("segment", (i, j), segment, (0, y, 0), "pivot", on, hold=hold)
            yield Copy("washer", (i, j), washer, (0, y, s.segment_top), carrier=on)
            yield Copy("hinge_screw", (i, j), screw, (0, y, s.hinge_head), carrier=on)
            yield Copy("hinge_nut", (i, j), nut, (0, y, -s.shaft / 2 - thread.nut), carrier=on)


def _fittings(s: Sizes, copies: Iterable[Copy]) -> Iterator[Fitting]:
    names: dict[str, list[str]] = {}
    for copy in copies:
        names.setdefault(copy.kind, []).append(copy.name)

    def put(side: Vec3, *kinds: str) -> tuple[tuple[str, Vec3], ...]:
        return tuple((name, side) for kind in kinds for name in names[kind])

    segment = s.design.segment
    grams = segment.hold_torque / segment.length / 9.81 * 1000
    yield Fitting(
        "Lay each axis as it was printed. On each hole put a segment, pointing at the lever, and a "
        "spring washer. Pass a hinge screw through, and add a nut below. Tighten it until the segment "
        f"stays where it is put, and swings under about {grams:.0f} g at its tip.",
        (*put(Z, "segment", "washer", "hinge_screw"), *put(_BELOW, "hinge_nut")),
        on_its_own=True,
    )
    yield Fitting(
        "Push the frame screws up through the base, and stand it on the table.",
        (*put(Z, "base"), *put(_BELOW, "frame_screw")),
    )
    yield Fitting(
        "Lay a ladder and a switch in each track, knobs up. The switch goes on the wide floor, and the "
        "ladder's knob hangs out beyond the narrow one. Each must slide when you tilt the base.",
        put(Z, "ladder", "switch"),
    )
    yield Fitting(
        "Lower the deck over the screws. Its narrow bar goes between each ladder's knob and its studs, and "
        "each switch's knob comes up through a slot.",
        put(Z, "deck"),
    )
    yield Fitting(
        "Lay the axes in their bearings, segments up. Each lever is on the side with the stop blocks, and "
        "points towards the switches.",
        put(Z, "axis"),
    )
    yield Fitting(
        "Put the head cap on beside the levers, numbers up. Put the detent cap on the other wall, with a "
        "pad on the end of each axis. Add the nuts, hold each screw from below, and tighten until the caps "
        "lie flat.",
        put(Z, "head_cap", "detent_cap", "frame_nut"),
    )
