"""What a ladder machine's switches show, and what the contacts on a ladder say about its row."""

import math
from collections.abc import Iterator

import numpy as np

from mechsim.engines import Contact
from mechsim.errors import HalfWayError
from mechsim.machines.log import Block, RowObservation
from mechsim.machines.plan import Step
from mechsim.machines.rig import describe, where
from mechsim.matrices import Bits
from mechsim.model import Floats, Model


def half_way(step: Step, settings: Floats) -> Bits:
    return ~(np.abs(settings - 0.5) > 0.5 - step.thresholds.readable)


def read_switches(model: Model, step: Step, settings: Floats) -> Bits:
    for i in np.flatnonzero(half_way(step, settings)):
        switch = model.named[step.parts[i]]
        place = f"{where(switch, settings[i])} of its {where(switch, 1)}"
        raise HalfWayError(f"{describe(switch)} is caught between 1 and 0, at {place}")
    return settings < 0.5


def observe_row(
    i: int, instants: list[list[Contact]], travel: float, farthest: float, *, through: bool
) -> RowObservation:
    """`instants` holds what pressed on ladder i in each timestep that it stood."""
    contacts = [contact for instant in instants for contact in instant]
    pushes: dict[int, float] = {}
    for other, _, (along, _, _) in () if through else contacts:  # what brushes a free ladder did not stop it
        if along < 0 and other.column is not None:
            pushes[other.column] = pushes.get(other.column, 0.0) - along
    force = max(0.0, -math.fsum(contact.force[0] for contact in contacts) / len(instants))
    columns = tuple(sorted(pushes))
    witness = max(columns, key=pushes.__getitem__, default=None)
    return RowObservation(travel, force, columns, witness, farthest_m=max(travel, farthest))


def blocks_on(i: int, contacts: list[Contact]) -> Iterator[Block]:
    """A block for each axis that presses ladder i back, with its contacts' forces summed."""
    pressing: dict[int, list[tuple[float, ...]]] = {}
    for other, point, force in contacts:
        if force[0] < 0 and other.column is not None:
            pressing.setdefault(other.column, []).append(point + force)
    for j, touches in sorted(pressing.items()):
        x, y, z, fx, fy, fz = map(sum, zip(*touches, strict=True))
        yield Block(i, j, (x / len(touches), y / len(touches), z / len(touches)), (fx, fy, fz))
