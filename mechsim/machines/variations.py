"""Variations: each part of a machine comes out with its own seeded, normally distributed errors."""

import math
import zlib
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from mechsim.design import Design, value_of
from mechsim.errors import InputError, unknown
from mechsim.model import Floats, Part, Shape, Vec3
from mechsim.model.rotations import vec3

_LEAST = 0.1  # of a size: no error takes more than the rest away
_MOST = {"m": 1.0, "rad": 1.0, "": 10.0}  # standard deviations, by unit

Error = Callable[[], float]  # draws the next one
Change = Callable[[Part, Error], Part]


class Variation(NamedTuple):
    unit: str
    kinds: Collection[str] | None = None  # of the parts that it changes; None for all
    change: Change = lambda part, _: part  # a kit's variations change its pieces instead
    needs_hinges: bool = False  # it changes them, so latched entries cannot show it
    needs_wheels: bool = False  # likewise, for ideal wheels


class Imperfections(NamedTuple):
    """Which build of a design this is: a standard deviation for each variation, and a seed."""

    sigmas: Mapping[str, float]
    seed: int

    def applied(self, part: Part, known: Mapping[str, Variation]) -> Part:
        """The part with its errors.

        They depend only on its name, the key and the seed, times sigma.
        """
        for key, sigma in sorted(self.sigmas.items()):
            _, kinds, change, *_ = known[key]
            if sigma and (kinds is None or part.kind in kinds):
                part = change(part, partial(self._random(key, part.name).normal, 0, sigma))
        return part

    def errors(self, key: str, name: str, number: int) -> Floats:
        """So many errors of one kind, for the thing of this name."""
        return self._random(key, name).normal(0, self.sigmas.get(key, 0.0), number)

    def _random(self, key: str, name: str) -> np.random.Generator:
        return np.random.default_rng([self.seed, zlib.crc32(key.encode()), zlib.crc32(name.encode())])


PERFECT = Imperfections({}, 0)


def checked_sigmas(
    given: Mapping[str, object], known: Mapping[str, Variation], design: Design
) -> dict[str, float]:
    """Each is a number in its key's unit, or a text such as "2%" of the design's value."""
    sigmas = {}
    for key, value in given.items():
        if key not in known:
            raise unknown("variation of this machine", key, known)
        text, unit = str(value).strip(), known[key].unit
        whole = value_of(design, key) if "." in key else None if unit else 1.0
        try:
            sigma = (
                float(text[:-1]) / 100 * whole if text.endswith("%") and whole is not None else float(text)
            )
        except ValueError:
            sigma = math.nan
        most = _MOST.get(unit, 1e9)
        if not 0 <= sigma <= most:
            raise InputError(
                f"the standard deviation of {key} is {value!r}; it must be from 0 to {most:g} {unit}".strip()
            )
        sigmas[key] = sigma
    return sigmas


def touching(changed: Callable[[Shape, Error], Shape]) -> Change:
    """Change each shape of a part that can touch another."""
    return lambda part, error: part._replace(
        shapes=tuple(changed(shape, error) if shape.collides else shape for shape in part.shapes)
    )


def resized(*sides: int, outwards: bool = False, times: float = 1) -> Change:
    """One error on these sides of each shape: about its middle, or at its far end alone."""

    def change(shape: Shape, error: Error) -> Shape:
        step = times * error()
        size = [_grown(length, step if side in sides else 0) for side, length in enumerate(shape.size)]
        centre = np.add(shape.centre, np.subtract(size, shape.size) / 2 * outwards)
        return shape._replace(size=vec3(np.array(size)), centre=vec3(centre))

    return touching(change)


def off_position(*sides: int) -> Change:
    return lambda part, error: part._replace(origin=_jolted(part.origin, error, sides))


def off_friction(part: Part, error: Error) -> Part:
    return part.with_joint(friction=max(0.0, part.joint.friction + error()))


def off_effort(part: Part, error: Error) -> Part:
    return part.with_joint(effort_error=error())


def off_stroke(part: Part, error: Error) -> Part:
    return part.with_joint(upper=_grown(part.joint.upper, error()))


def off_size(shape: Shape, error: Error) -> Shape:
    """Each side of a box, the diameter of what is round, and the holes of a plate."""
    x, y, z = shape.size
    if shape.holes:
        widest = 0.98 * min(y, z / shape.holes.number)
        return shape._replace(
            holes=shape.holes._replace(diameter=min(_grown(shape.holes.diameter, error()), widest))
        )
    x, y, z = (_grown(side, error()) for side in shape.size)
    return shape._replace(size={"box": (x, y, z), "cylinder": (x, x, z), "sphere": (x, x, x)}[shape.form])


def in_general(entry: str, column: str) -> dict[str, Variation]:
    """The variations of any machine, whose entries and columns are parts of these kinds."""
    scatter = touching(lambda shape, error: shape._replace(centre=_jolted(shape.centre, error)))

    def position(part: Part, error: Error) -> Part:
        surfaces = sum(shape.collides for shape in part.shapes)
        if surfaces > 1:
            return scatter(part, error)
        return off_position(0, 1, 2)(part, error) if surfaces or part.kind in ("lamp", "detector") else part

    def angle(part: Part, error: Error) -> Part:
        joint = part.joint
        if joint.type == "revolute":
            lower = joint.lower + error()
            upper = lower + _grown(joint.upper - joint.lower, error() - lower + joint.lower)
            part = part.with_joint(
                lower=lower, upper=upper, start=lower if joint.start == joint.lower else upper
            )
        return part._replace(rpy=_jolted(part.rpy, error)) if part.kind == entry else part

    def friction(part: Part, error: Error) -> Part:
        return part.with_joint(friction=part.joint.friction * max(0, 1 + error()))

    return {
        "length": Variation("m", None, touching(off_size)),
        "position": Variation("m", None, position),
        "angle": Variation("rad", (entry, column), angle),
        "friction": Variation("", None, friction),
    }


def _grown(size: float, step: float) -> float:
    return max(size + step, _LEAST * size)


def _jolted(vector: Vec3, error: Error, sides: Collection[int] = (0, 1, 2)) -> Vec3:
    errors = [error() for _ in vector]  # one for every side, so that a seed's later errors stay the same
    return vec3(np.add(vector, [errors[side] if side in sides else 0 for side in range(3)]))
