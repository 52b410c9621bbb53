"""A model cut down to what an engine needs."""

from dataclasses import replace
from functools import lru_cache

from mechsim.model.kinematics import starting_pose
from mechsim.model.parts import Joint, Model, Part
from mechsim.model.rotations import ZERO, Vec3, from_rpy, to_rpy, vec3
from mechsim.model.shapes import Shape


def welded(model: Model) -> Model:
    """Each locked part that carries nothing loose becomes shapes of its parent, which collides in its place.

    A part that can neither move nor touch is left out.
    """
    gained: dict[str, list[Shape]] = {}
    heirs: dict[str, set[str]] = {kind: {kind} for pair in model.colliding_kinds for kind in pair}
    bodies, kept = bodies_after_welding(model), []
    for name, part in model.named.items():
        if (body := bodies[name]) != name:
            gained.setdefault(body, []).extend(_in_body(model, part, body))
            if any(shape.collides for shape in part.shapes):
                heirs.get(part.kind, set()).add(model.named[body].kind)
        elif (
            part.moves
            or model.children(name)
            or (part.kind in heirs and any(s.collides for s in part.shapes))
        ):
            kept.append(part)
    colliding_kinds = {
        (a, b) for one, other in model.colliding_kinds for a in heirs[one] for b in heirs[other]
    }
    parts = (
        part._replace(shapes=(*part.shapes, *gained[part.name])) if part.name in gained else part
        for part in kept
    )
    return replace(model, parts=tuple(parts), colliding_kinds=tuple(sorted(colliding_kinds)))


def bodies_after_welding(model: Model) -> dict[str, str]:
    """For each part, by name: the one that it is welded into, or else itself."""
    loose: set[str | None] = set()
    for name, part in reversed(model.named.items()):
        if part.moves or name in loose:
            loose.update((name, part.parent))
    bodies: dict[str, str] = {}
    for name, part in model.named.items():
        bodies[name] = name if name in loose or not part.parent else bodies[part.parent]
    return bodies


def _in_body(model: Model, part: Part, body: str) -> list[Shape]:
    shapes = _in_parent(part)
    while part.parent and part.parent != body:
        part = model.named[part.parent]
        shapes = _in_parent(part._replace(shapes=tuple(shapes)))
    return shapes


def _in_parent(part: Part) -> list[Shape]:
    if part.origin == part.rpy == ZERO and not part.joint.start:
        return list(part.shapes)
    x, y, z = part.origin
    return [
        Shape(shape.form, shape.size, (x + dx, y + dy, z + dz), *shape[3:])
        for shape in _turned(part.shapes, part.joint, part.rpy)
        for dx, dy, dz in [shape.centre]
    ]


@lru_cache(maxsize=64)
def _turned(shapes: tuple[Shape, ...], joint: Joint, rpy: Vec3) -> list[Shape]:
    position, rotation = starting_pose(Part("", None, None, (), ZERO, joint, None, rpy))
    return [
        shape._replace(
            centre=vec3(position + rotation @ shape.centre), rpy=to_rpy(rotation @ from_rpy(shape.rpy))
        )
        for shape in shapes
    ]
