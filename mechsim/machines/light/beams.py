"""A beam as rays, and the shares of them that the machine's geometry lets by."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from mechsim.machines.light.layout import Layout
from mechsim.model import Floats

RAYS = 128  # to a beam; its share is then good to about 1%

_OFF_ITS_STOP = 0.0002  # m that a wall may stand out of place


class Shares(NamedTuple):
    """The shares of a beam that pass or are stopped, in the worst row."""

    open: float  # that passes an open window
    shaded: float  # that would, but for the shutters beside that window
    leaking: float  # that gets past a closed shutter


@cache
def ray_offsets() -> Floats:
    """Points, shape (RAYS, 3), that share the unit disc across x evenly."""
    index = np.arange(RAYS) + 0.5
    radius, angle = np.sqrt(index / RAYS), index * math.pi * (3 - math.sqrt(5))
    return np.column_stack([np.zeros(RAYS), radius * np.cos(angle), radius * np.sin(angle)])


def widest_beam(lay: Layout) -> float:
    """The width of the widest beam of which an open window still passes the threshold."""
    return lay.design.light.window / math.sqrt(lay.design.light.threshold)


def room_to_shift(lay: Layout) -> float:
    """How far a window can stand above or below its beam, and still pass the threshold."""
    light, (_, y, z) = lay.design.light, ray_offsets().T * lay.design.light.beam / 2
    # Each ray is lost at the shift that brings the window's edge to it. One outside is lost already.
    inside = light.window / 2 - np.hypot(y, z)
    lost_at = np.where(inside > 0, np.sqrt(np.maximum((light.window / 2) ** 2 - y**2, 0)) - z, inside)
    return float(np.sort(lost_at)[RAYS - math.ceil(light.threshold * RAYS)])


def shares(lay: Layout) -> Shares:
    _, y, z = ray_offsets().T * lay.design.light.beam / 2
    window, shutter, arm = (
        lay.design.light.window / 2,
        lay.shutter_diameter / 2 + _OFF_ITS_STOP,
        lay.shutter_arm,
    )
    inside = np.hypot(y, np.abs(z) + _OFF_ITS_STOP) < window
    # Open shutters stand out just above and just below a beam, and closed ones hang a section away.
    shaded = (np.hypot(y + arm, np.abs(z) - arm) < shutter) | (np.hypot(y, np.abs(z) - lay.section) < shutter)
    section = np.rint(z / lay.section)
    other_window = (section != 0) & (np.hypot(y, z - section * lay.section) < window + _OFF_ITS_STOP)
    off_the_wall = (
        (np.abs(y) > lay.wall_width / 2) | (z > lay.section / 2 - _OFF_ITS_STOP) | (section <= -2 * lay.rows)
    )
    return Shares(
        float(inside.mean()), float((inside & shaded).mean()), float((other_window | off_the_wall).mean())
    )
