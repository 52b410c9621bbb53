"""What goes with an exported model so that it can be run: a plan of its moves, a script and a README."""

import json
from collections.abc import Iterable, Mapping
from importlib.resources import files
from typing import Any

from mechsim.machines import Blueprint
from mechsim.machines.drives import Drive
from mechsim.machines.light.beams import ray_offsets
from mechsim.model import BED, LIGHT, Model, Part

Plan = dict[str, Any]


def drives_of(blueprint: Blueprint, model: Model) -> dict[str, Drive]:
    """By part. The entries of A are set by hand, and a part that has seized has no joint to drive."""
    drives = {kind: drive for kind, drive in blueprint.drives().items() if kind != blueprint.roles.entry}
    return {
        part.name: drives[part.kind]._replace(effort=drives[part.kind].effort + part.joint.effort_error)
        for part in model.parts
        if part.kind in drives and part.moves
    }


def plan_of(blueprint: Blueprint, model: Model, parts: Iterable[Part] = ()) -> Plan:
    """How to work the machine. It describes the joints that are commanded or read, and those of `parts`."""
    roles, kinds = blueprint.roles, blueprint.drives()

    def names(kind: str) -> list[str]:
        return [part.name for part in model.of_kind(kind)]

    def move(kind: str, to: str, *followers: str, may_jam: bool = False) -> Plan:
        waited = [name for follower in followers for name in names(follower)]
        return {"drive": names(kind), "to": to, "wait_for": waited, "may_jam": may_jam}

    sweep = [move("reset_bar", "upper", roles.output), move("reset_bar", "lower")]
    if BED in kinds:
        compute = [move("bar", "upper", roles.column), move(BED, "upper", "pusher", roles.output)]
        reset = [move(BED, "lower", "pusher"), *sweep, move("bar", "lower", roles.column)]
    elif "pusher" in kinds:
        compute = [move(roles.column, "inputs"), move("pusher", "upper", roles.output, may_jam=True)]
        reset = [move("pusher", "lower"), *sweep]
    else:
        compute, reset = [move(roles.column, "inputs")], []
    worked = {*kinds, roles.input, roles.column, roles.output, "pusher"} - {roles.entry}
    plan = {
        "inputs": names(roles.input),
        "compute": compute,
        "reset": reset,
        "outputs": names(roles.output),
        "drives": {name: drive._asdict() for name, drive in drives_of(blueprint, model).items()},
        "joints": {p.name: _joint(p) for p in (*(p for p in model.parts if p.kind in worked), *parts)},
    }
    if any(LIGHT in pair for pair in model.colliding_kinds):
        ends = zip(model.of_kind(roles.row), model.of_kind(roles.output), strict=True)
        plan["light"] = {
            "threshold": blueprint.design.light.threshold,
            "beams": [(lamp.origin, detector.origin) for lamp, detector in ends],
            "rays": (ray_offsets() * blueprint.design.light.beam / 2).round(9).tolist(),
        }
    return plan


def script_files(form: str, blueprint: Blueprint, plan: Plan, needed: Iterable[str]) -> Mapping[str, str]:
    """Their names hold the format's, so that they replace neither another export's nor a user's README."""
    rows, columns = blueprint.shape
    readme = _source(f"{form}.md").format(
        machine=blueprint.name, rows=rows, columns=columns, vector=("10" * columns)[:columns]
    )
    entries = (
        f" {json.dumps(key)}: {json.dumps(value)}" for key, value in {**plan, "files": [*needed]}.items()
    )
    return {
        f"README-{form}.md": readme,
        f"multiply_{form}.py": _script(form),
        f"plan-{form}.json": "{\n" + ",\n".join(entries) + "\n}\n",
    }


def _script(form: str) -> str:
    """One file: the engine's title, all the imports, the controller, and then the engine's own code."""
    title, imports, own = _source(f"{form}.py").split("\n\n", 2)
    while own.startswith(("import ", "from ")):
        more, own = own.split("\n\n", 1)
        imports += f"\n{more}"
    shared_imports, first, shared = _source("control.py").partition("\n\n")[2].partition("\nHERE = ")
    added = [line for line in imports.splitlines() if "mechsim" not in line and line not in shared_imports]
    return f"{title}\n\n{shared_imports}" + "\n".join([*added, f"{first}{shared}", "", own])


def _source(name: str) -> str:
    return files("mechsim.exporters.scripts").joinpath(name).read_text(encoding="utf-8")


def _joint(part: Part) -> Plan:
    """Positions count from the lower stop."""
    joint = part.joint
    return {
        "kind": part.kind,
        "range": joint.upper - joint.lower,
        "start": joint.start - joint.lower,
        "locked": joint.locked,
        "hinged": part.moves and joint.type == "revolute",
        "carried": part.parent is not None,
        "friction": joint.friction,
        "detent": joint.detent,
    }
