"""The ladder machine's model, cut into pieces so that its ladders and axes can bend.

A ladder becomes a chain, so that it can buckle. An axis's pieces each move on its head, and springs join each
to its neighbours: that holds for small bends alone, but lets a long axis be solved as quickly as a short one.
"""

import itertools
import math
from bisect import bisect
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from mechsim.machines.ladder.bending import Bending
from mechsim.model import Coupling, Joint, Model, Part, X, Y, Z
from mechsim.model.cutting import cut_shapes, shifted, shifted_shapes

_CUTS_PER_PITCH = 3  # at most, since a chain's cost grows as the cube of its length
_ALLOWANCE = 0.25  # of a pitch: few parts bend by half as much


class Cuts:
    """Where a machine is cut."""

    def __init__(self, bending: Bending) -> None:
        self.bending, self.lay = bending, bending.lay
        self._pieces = self.lay.design.physics.pieces

    @cached_property
    def hinges(self) -> list[tuple[float, float]]:
        """Each cut of a ladder, from its pin, and the length around it that it stands for."""
        cuts = []
        for start, end in itertools.pairwise(self.lay.axles):
            count = min(self._pieces, math.ceil(_CUTS_PER_PITCH * (end - start) / self.lay.pitch - 1e-9))
            cuts += [(start + (end - start) * (n + 0.5) / count, (end - start) / count) for n in range(count)]
        return cuts

    @cached_property
    def slides(self) -> dict[int, float]:
        """The cuts at which a ladder also shortens, by number, with the length that each stands for."""
        runs = np.array_split(
            np.arange(len(self.hinges)), max(len(self.hinges) // 3, min(len(self.hinges), 8))
        )
        return {int(run[len(run) // 2]): sum(self.hinges[n][1] for n in run) for run in runs}

    @cached_property
    def first_rows(self) -> list[int]:
        """The first row of each piece of an axis. No piece runs past a saddle or a stop."""
        lay, firsts = self.lay, set(self.lay.stop_rows)
        for start, end in itertools.pairwise([0, *lay.saddle_rows, lay.rows]):
            count = min(end - start, math.ceil(self._pieces / 2))
            firsts.update(start + n * (end - start) // count for n in range(count))
        return sorted(firsts)

    @cached_property
    def nodes(self) -> list[float]:
        """The y of each piece of an axis: the middle of its hinges, where the ladders press."""
        lay = self.lay
        runs = itertools.pairwise([*self.first_rows, lay.rows])
        return [lay.y((first + end - 1) / 2) + lay.hinge_offset for first, end in runs]


def elastic(model: Model, cuts: Cuts) -> Model:
    parts: list[Part] = []
    couplings: list[Coupling] = []
    for part in model.parts:
        if part.kind == "ladder":
            parts += _ladder(part, model.children(part.name), cuts)
        elif part.kind == "axis":
            parts += _axis(part, model.children(part.name), cuts)
            couplings += _springs_and_stops(part, cuts)
        elif part.kind == "frame":  # a ladder may come to lie on the board
            parts.append(part._replace(shapes=(part.shapes[0]._replace(collides=True), *part.shapes[1:])))
        elif part.parent is None or model.named[part.parent].kind not in ("ladder", "axis"):
            parts.append(part)
    # Nothing but its own length bounds how far a part can bend.
    lengths = {"ladder": cuts.lay.ladder_length, "axis": cuts.lay.axis_length}
    return replace(
        model,
        parts=tuple(parts),
        colliding_kinds=(*model.colliding_kinds, ("ladder", "frame")),
        couplings=tuple(couplings),
        elastic=True,
        guarded=_is_coarse(cuts.bending),
        overrun=tuple((kind, (length, 0.0, length)) for kind, length in lengths.items()),
        allowance=_ALLOWANCE * cuts.lay.pitch,
    )


def piece_name(whole: str, motion: str, number: int) -> str:
    return f"{whole}_{motion}{number}"


def _ladder(whole: Part, carried: list[Part], cuts: Cuts) -> Iterator[Part]:
    bending, places = cuts.bending, [place for place, _ in cuts.hinges]
    bar = bending.ladder
    # A loss factor holds at one frequency, which is taken to be the lowest of each motion.
    sagging = bar.material.loss_factor * math.sqrt(bending.ladder_sag.depth / cuts.lay.design.physics.gravity)
    shortening = bar.material.loss_factor * bending.push_seconds * 2 / math.pi
    first, *others = cut_shapes(whole.shapes, 0, places)
    pieces = [whole._replace(shapes=tuple(first))]
    yield pieces[0]
    for n, (shapes, (place, length)) in enumerate(zip(others, cuts.hinges, strict=True)):
        piece = Part(
            whole.kind,
            whole.row,
            None,
            (),
            (place - (places[n - 1] if n else 0), 0, 0),
            parent=pieces[-1].name,
        )
        if n in cuts.slides:
            stiffness = bar.stretching / cuts.slides[n]
            joint = Joint("prismatic", X, bends=True, stiffness=stiffness, damping=shortening * stiffness)
            yield (slide := piece._replace(piece=f"slide{n}", joint=joint))
            piece = piece._replace(origin=(0, 0, 0), parent=slide.name)
        stiffness = bar.bending / length
        joint = Joint("revolute", Y, bends=True, stiffness=stiffness, damping=sagging * stiffness)
        pieces.append(piece._replace(piece=f"bend{n}", shapes=shifted_shapes(shapes, 0, -place), joint=joint))
        yield pieces[-1]
    for part in carried:
        n = bisect(places, part.origin[0])
        yield part._replace(parent=pieces[n].name, origin=shifted(part.origin, 0, -places[n - 1] if n else 0))


def _axis(whole: Part, carried: list[Part], cuts: Cuts) -> Iterator[Part]:
    lay = cuts.lay
    first_lug = len(whole.shapes) - len(lay.stop_rows)
    bounds = [lay.y(row - 0.5) for row in reversed(cuts.first_rows)]
    *others, head = cut_shapes(whole.shapes[:first_lug], 1, bounds)
    yield whole._replace(shapes=tuple(head))
    deepest = _safe_spring_back(cuts.bending)
    twist = Joint(
        "revolute", whole.joint.axis, -math.pi, math.pi, bends=True, spring_back=deepest / cuts.bending.lever
    )
    for n, shapes in enumerate(reversed(others)):
        piece = Part(whole.kind, None, whole.column, (), parent=whole.name)
        for motion, way in (("across", X), ("up", Z)):
            joint = Joint("prismatic", way, bends=True, spring_back=deepest)
            yield (slide := piece._replace(piece=f"{motion}{n}", joint=joint))
            piece = piece._replace(parent=slide.name)
        yield piece._replace(piece=f"twist{n}", shapes=tuple(shapes), joint=twist)
    for n, lug in enumerate(whole.shapes[first_lug:]):
        yield Part(whole.kind, None, whole.column, (lug,), joint=twist, parent=whole.name, piece=f"lug{n}")
    for part in carried:
        n = -1 if part.row is None else bisect(cuts.first_rows, part.row) - 1
        yield part if n < 0 else part._replace(parent=piece_name(whole.name, "twist", n))


def _safe_spring_back(bending: Bending) -> float:
    """The metres that a segment may spring back in one step, without getting half way through a rung."""
    design = bending.lay.design
    half_way = (design.ladder.thickness + design.segment.thickness) / 2
    return max(min(half_way / 2, half_way - 2.5 * bending.speed * design.physics.timestep), 0)


def _is_coarse(bending: Bending) -> bool:
    """Whether in one timestep a ladder travels or falls a large share of a length that decides a bit."""
    lay, design, timestep = bending.lay, bending.lay.design, bending.lay.design.physics.timestep
    along = min(
        design.switch.throw / 8, (lay.free_travel - lay.blocked_travel) / 5, 4 * _safe_spring_back(bending)
    )
    down = (design.segment.length - lay.rung_depth) / 16
    return bending.speed * timestep > along or design.physics.gravity * timestep**2 > down


def _springs_and_stops(whole: Part, cuts: Cuts) -> Iterator[Coupling]:
    lay, shaft, name = cuts.lay, cuts.bending.shaft, whole.name
    lag = shaft.material.loss_factor * cuts.bending.turn_seconds * 2 / math.pi

    def spring(weights: list[tuple[str | None, float]], stiffness: float) -> Coupling:
        return Coupling(tuple((part, weight) for part, weight in weights if part), stiffness, lag * stiffness)

    def in_order(motion: str, more: list[tuple[float, str | None]]) -> list[tuple[float, str | None]]:
        pieces = [(y, piece_name(name, motion, n)) for n, y in enumerate(cuts.nodes)]
        return sorted([*pieces, *more], key=lambda node: node[0])

    lugs = [(lay.y(row - 0.5), piece_name(name, "lug", n)) for n, row in enumerate(lay.stop_rows)]
    for (y, one), (next_y, other) in itertools.pairwise(in_order("twist", [(lay.head_y, None), *lugs])):
        yield spring([(one, 1), (other, -1)], shaft.twisting / (next_y - y))
    for _, lug in lugs:
        terms = ((name, 1.0), (lug, 1.0)) if whole.moves else ((lug, 1.0),)
        yield Coupling(terms, stops=(whole.joint.lower, whole.joint.upper))

    for motion in ("across", "up"):
        nodes = in_order(motion, [(y, None) for y in lay.bearings])
        for (before, a), (y, b), (after, c) in zip(nodes, nodes[1:], nodes[2:], strict=False):
            left, right = 1 / (y - before), 1 / (after - y)  # weighted so, the three give the kink at `b`
            yield spring([(a, left), (b, -left - right), (c, right)], 2 * shaft.bending / (after - before))
