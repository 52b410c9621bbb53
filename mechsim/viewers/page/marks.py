"""The places on a machine that the page writes on: the numbers of rows and columns, and the faults."""

from typing import Any

import numpy as np

from mechsim.machines import Blueprint
from mechsim.model import Floats, Model, name_of
from mechsim.model.kinematics import Skeleton


def marks_of(blueprint: Blueprint, model: Model) -> dict[str, list[dict[str, Any]]]:
    """Each mark names the part that carries it, and a point in that part's frame."""
    legend, roles, (rows, columns) = blueprint.legend, blueprint.roles, blueprint.shape
    sound = model
    if blueprint.faults or model.elastic:  # only a sound machine has a place for a missing part
        shape = (rows, columns, blueprint.batch)
        sound = type(blueprint)(blueprint.design, shape).build(np.zeros((rows, columns), dtype=bool))
    skeleton, pitch = Skeleton(sound), blueprint.design.frame.pitch
    positions, rotations = skeleton.poses(skeleton.starts)

    def on(carrier: str, point: Floats) -> Floats:
        local: Floats = (point - positions[skeleton.index[carrier]]) @ rotations[skeleton.index[carrier]]
        return local

    def place(kind: str, index: int) -> Floats:
        return on(legend.frame, positions[skeleton.index[name_of(kind, index)]])

    def number(point: Floats, offset: tuple[float, ...]) -> dict[str, Any]:
        return {"part": legend.frame, "point": point + np.multiply(offset, pitch)}

    faults = []
    for fault in blueprint.faults:
        if part := blueprint.fault_kinds[fault.kind].part_in(sound, fault):
            index, broken = skeleton.index[part.name], fault.at[1] if len(fault.at) > len(part.indices) else 0
            carrier = part.name if part.name in model.named else part.parent or legend.frame
            point = on(carrier, positions[index] + rotations[index] @ part.shapes[broken].centre)
            text = f"{fault.kind.replace('-', ' ')} {','.join(map(str, fault.at))}".strip()
            faults.append({"part": carrier, "point": point, "text": text, "row": part.row})
    _, y, z = place(roles.row, rows - 1)
    return {
        "rows": [number(place(roles.row, i), legend.row_number) for i in range(rows)],
        "columns": [
            number(np.array([place(roles.column, j)[0], y, z]), legend.column_number) for j in range(columns)
        ],
        "faults": faults,
    }
