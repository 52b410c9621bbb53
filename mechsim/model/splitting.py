"""Sorts a model's parts into bodies, for an engine that limits the joints of one."""

import math
from collections import Counter
from typing import NamedTuple

from mechsim.model.parts import Model, Part


class Bodies(NamedTuple):
    parts: dict[str, list[Part]]  # by a name for each body
    carriers: dict[str, str]  # parts that stand in several bodies and must be coupled, by the last of those


def bodies_of(model: Model, length: int, longest: int = 0) -> Bodies:
    """A body for each assembly, or for each `length` of one that has more than `longest` parts.

    Geared assemblies share a body, since PyBullet's gears keep their places only within one.
    """
    gears = {name for p in model.parts if p.joint.gear for name in (p.name, p.joint.gear[0])}
    bodies = Bodies({}, {})
    for name, assembly in model.assemblies().items():
        geared = any(part.name in gears for part in assembly)
        counts = Counter(part.parent for part in assembly if part.parent)
        carrier = max(counts, key=counts.__getitem__, default=name)
        first, *others = (
            _split(assembly, carrier, length) if geared or len(assembly) > longest else [assembly]
        )
        bodies.parts.setdefault("gears" if geared else name, []).extend(first)
        bodies.parts.update({f"{name}-{n}": parts for n, parts in enumerate(others, 1)})
        if others:
            bodies.carriers[f"{name}-{len(others)}"] = carrier
    return bodies


def _split(assembly: list[Part], carrier: str, most: int) -> list[list[Part]]:
    """Lengths that each have at most `most` of the carrier's parts, and an equal share of all the rest.

    Of the shared parts only the first length's collide or are geared, so that each counts once. An assembly
    that is short, or deeper than the carrier's parts, stays whole.
    """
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
