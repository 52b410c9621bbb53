"""A machine as the plain data that the page draws, names and works. `web/data.ts` has the same as types."""

from typing import Any

from mechsim.machines import Blueprint
from mechsim.machines.rig import describe
from mechsim.matrices import Matrix
from mechsim.model import LIGHT, Model, Part, Shape
from mechsim.model.parts import FIXED
from mechsim.viewers.page.marks import marks_of
from mechsim.viewers.recording.wording import called, plural

Json = dict[str, Any]

_PLACES = 5  # decimals of a metre


def describe_machine(blueprint: Blueprint, model: Model, a: Matrix) -> Json:
    """`a` gives the labels. Parts that look alike share one list of shapes."""
    cycle, legend = blueprint.cycle, blueprint.legend
    looks: dict[tuple[str, tuple[Shape, ...]], int] = {}
    worked = {move.kind for move in cycle.moves() if not move.during} | {*cycle.drives}
    parts = [
        _part(part)
        | {
            "look": looks.setdefault((part.kind, part.shapes), len(looks)),
            "handle": _handle(model, part, worked),
            "about": _about(blueprint, part, a),
        }
        for part in model.parts
    ]
    opaque = {kind for light, kind in model.colliding_kinds if light == LIGHT}
    return {
        "name": blueprint.name,
        "shape": blueprint.shape,
        "batch": blueprint.batch,
        "pitch": blueprint.design.frame.pitch,
        "cycle": cycle.as_json() | {"jamming": cycle.jamming},
        "legend": legend._asdict(),
        "plurals": {noun: plural(noun) for noun in (*cycle.roles, legend.tester, "row")},
        "buttons": buttons_of(blueprint, model),
        "parts": parts,
        "looks": [
            [_shape(shape, kind in opaque) for shape in shapes if shape.solid] for kind, shapes in looks
        ],
        "marks": marks_of(blueprint, model),
    }


def buttons_of(blueprint: Blueprint, model: Model) -> list[Json]:
    """Groups of buttons, each of which works all the parts of a kind, in the order of a column."""

    def label(part: Part) -> str:
        return (plural(part.noun) if part.indices else part.noun).capitalize()

    return [
        {"label": label(next(model.of_kind(kind))), "kind": kind, "moves": moves}
        for kind, moves in blueprint.cycle.buttons.items()
    ]


def _part(part: Part) -> Json:
    own = "name", "whole", "kind", "row", "column", "slot", "parent", "origin", "rpy", "moves"
    of_joint = "type", "axis", "lower", "start", "has_stops", "mimics", "detent", "effort_error"
    values = {key: getattr(part, key) for key in own} | {key: getattr(part.joint, key) for key in of_joint}
    return values | {"span": part.joint.span or 1, "title": describe(part)}


def _shape(shape: Shape, opaque: bool) -> Json:
    surface = shape.surface and shape.surface.triangles().round(_PLACES).ravel().tolist()
    looks = {"material": shape.material._asdict(), "opaque": opaque and shape.collides, "surface": surface}
    return shape._asdict() | looks


def _handle(model: Model, part: Part, worked: set[str]) -> str | None:
    """What a hand works when it takes hold of this part, if anything."""
    part = model.named[part.whole]
    while part.kind not in worked:
        if not part.parent or (part.parent == model.bed and part.joint != FIXED):
            return None  # nothing carries it, or it moves by itself on the bed
        part = model.named[model.named[part.parent].whole]
    return part.name


def _about(blueprint: Blueprint, part: Part, a: Matrix) -> str:
    """A sentence with the part's name, and what it is for."""
    kind, labelled = part.kind.replace("_", " "), ((a.row_labels, part.row), (a.column_labels, part.column))
    places = [called(labels, at) for labels, at in (*labelled, (None, part.slot)) if at is not None]
    if purpose := blueprint.legend.purposes.get(part.kind):
        return f"{kind.capitalize()} {','.join(places)} {purpose}." if places else f"The {kind} {purpose}."
    owner = f" of {'column' if part.row is None else 'row'} {places[0]}" if places else ""
    return f"The {kind}{owner}."
