"""What goes with an exported model so that it can be run: a plan of its moves, a script and a README."""

import json
from collections.abc import Iterable, Mapping
from importlib.resources import files
from typing import Any

from mechsim.machines import Blueprint
from mechsim.machines.drives import Drive
from mechsim.machines.plan import Steps
from mechsim.matrices import Bits
from mechsim.model import Model, Part

Plan = dict[str, Any]


def drives_of(steps: Steps, model: Model) -> dict[str, Drive]:
    """The drive of each part that the steps command. One that has seized has none."""
    drives = {step.move.kind: step.drive for step in steps if step.drive}
    return {
        part.name: drives[part.kind]._replace(effort=drives[part.kind].effort + part.joint.effort_error)
        for part in model.parts
        if part.kind in drives and part.moves
    }


def plan_of(blueprint: Blueprint, model: Model, b: Bits | None, parts: Iterable[Part] = ()) -> Plan:
    """How to work the machine. It describes the joints that are commanded or read, and those of `parts`."""
    steps, held = blueprint.exported_steps(model, b)
    every = [some for step in steps for some in (step, *step.cams)]
    worked = [model.named[name] for step in every for name in (*step.parts, *step.followers, *step.inputs)]
    return blueprint.cycle.as_json() | {
        "rows": blueprint.shape[0],
        "held_columns": held,
        "steps": [step.as_json() for step in steps],
        "parts": {kind: model.names(kind) for kind in sorted({part.kind for part in worked})},
        "drives": {name: drive._asdict() for name, drive in drives_of(steps, model).items()},
        "joints": {part.name: _joint(part) for part in (*worked, *parts)},
        "beams": blueprint.beams(),
    }


def script_files(form: str, blueprint: Blueprint, plan: Plan, needed: Iterable[str]) -> Mapping[str, str]:
    rows, columns = blueprint.shape
    if plan["held_columns"]:
        words, prints = "", "It works through the columns of B that the machine holds, and prints A·B."
    else:
        words = " " + ("10" * columns)[:columns]
        prints = "It multiplies A by each vector that it is given, and prints a line with a bit for each row."
    readme = source(f"{form}.md").format(
        machine=blueprint.name, rows=rows, columns=columns, words=words, prints=prints
    )
    entries = (
        f" {json.dumps(key)}: {json.dumps(value)}" for key, value in {**plan, "files": [*needed]}.items()
    )
    texts = readme, _script(form), "{\n" + ",\n".join(entries) + "\n}\n"
    return dict(zip(script_names(form), texts, strict=True))


def script_names(form: str) -> tuple[str, str, str]:
    """The README, the script and the plan. Their names include the format, so they replace no other file."""
    return f"README-{form}.md", f"multiply_{form}.py", f"plan-{form}.json"


def _script(form: str) -> str:
    """One file: the engine's title, all the imports, the controller, and then the engine's own code."""
    title, imports, own = source(f"{form}.py").split("\n\n", 2)
    while own.startswith(("import ", "from ")):
        more, own = own.split("\n\n", 1)
        imports += f"\n{more}"
    shared_imports, first, shared = source("control.py").partition("\n\n")[2].partition("\nHERE = ")
    added = [line for line in imports.splitlines() if "mechsim" not in line and line not in shared_imports]
    return f"{title}\n\n{shared_imports}" + "\n".join([*added, f"{first}{shared}", "", own])


def source(name: str) -> str:
    return files("mechsim.exporters.scripts").joinpath(name).read_text(encoding="utf-8")


def _joint(part: Part) -> Plan:
    """Positions count from the lower stop."""
    joint = part.joint
    return {
        "kind": part.kind,
        "range": joint.span,
        "start": joint.start - joint.lower,
        "locked": joint.locked,
        "hinged": part.is_hinged_entry,
        "friction": joint.friction,
        "detent": joint.detent,
        "creeps": part.creeps,
        "smooth": part.smooth,
        "gear": joint.gear,
    }
