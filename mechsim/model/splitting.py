"""Cuts a long assembly into lengths, for an engine that limits the joints of one body."""

import math
from collections import Counter

from mechsim.model.parts import Part


def carrier_of(assembly: list[Part]) -> str:
    """The name of the part that carries the most others."""
    counts = Counter(part.parent for part in assembly if part.parent)
    return max(counts, key=counts.__getitem__, default=assembly[0].name)


def split(assembly: list[Part], most: int) -> list[list[Part]]:
    """Lengths that each have at most `most` of the carrier's parts, and an equal share of all the rest.

    The engine must couple the carriers together. Of the shared parts only the first length's collide or are
    geared, so that each counts once. An assembly that is short, or deeper than those parts, stays whole.
    """
    carrier = carrier_of(assembly)
    carried = [part for part in assembly if part.parent == carrier]
    count = math.ceil(len(carried) / most)
    if count <= 1 or {part.parent for part in assembly} & {part.name for part in carried}:
        return [assembly]
    first = [_share(part, count) for part in assembly if part.parent != carrier]
    other = [
        part._replace(shapes=tuple(s._replace(collides=False) for s in part.shapes)).with_joint(gear=None)
        for part in first
    ]
    cuts = [n * len(carried) // count for n in range(count + 1)]
    return [[*(other if n else first), *carried[cuts[n] : cuts[n + 1]]] for n in range(count)]


def _share(part: Part, count: int) -> Part:
    shapes = (
        s._replace(material=s.material._replace(density=s.material.density / count)) for s in part.shapes
    )
    return part._replace(shapes=tuple(shapes))
