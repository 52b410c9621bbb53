"""A model as MJCF text."""

from collections.abc import Iterator
from functools import lru_cache

from mechsim.model.culling import Pairs
from mechsim.model.kinematics import starting_pose
from mechsim.model.mass import mass_of
from mechsim.model.parts import Coupling, Joint, Model, Part
from mechsim.model.rotations import ZERO, Vec3, to_rpy, vec3
from mechsim.model.shapes import Shape
from mechsim.model.urdf import mesh_name, numbers

Touching = dict[int, set[int]]  # for a part's index, those of some of its shapes

LOOKS, TOUCHES, STOPS_LIGHT = 1, 3, 4  # groups of geoms; MuJoCo's viewer shows those up to 2

# Room for contacts and the solver. Only what is used is ever resident.
_BYTES, _BYTES_PER_PAIR, _BYTES_PER_JOINT = 20_000_000, 6_000, 6_000
_MOST_BYTES = 8_000_000_000  # a system may refuse to promise more

# MuJoCo's constraints are soft. These are as hard as it allows, but for the first 0.2 mm of a touch:
# without that give, a resting contact opens and closes from step to step.
_HARD, _FIRM = "0.9999 0.9999 0.001", "0.8 0.9999 0.0002"
_FRICTIONLESS = ' condim="1"'


def to_mjcf(name: str, model: Model, pairs: Pairs | None = None, touching: Touching | None = None) -> str:
    """The machine as built, with its friction and stops and no drives. Joint positions are the model's.

    With `pairs` it is for simulating alone: only those shapes are tested for contact, and nothing is drawn.
    `touching` names shapes to keep, where their pairs are yet to be added.
    """
    quick = f"{numbers(2 * model.timestep)} 1"
    drawn = model.parts if pairs is None else ()
    plates = dict.fromkeys(mesh_name(shape) for part in drawn for shape in part.shapes if shape.holes)
    integrator = "discrete" if model.elastic else "Euler"  # no other is stable with springs so stiff

    # Plain lines are lighter than a tree of elements, and the generator's names need no escaping.
    lines = [
        f'<mujoco model="{name}">',
        '<compiler angle="radian" eulerseq="XYZ" inertiafromgeom="false"/>',
        f'<option timestep="{numbers(model.timestep)}" gravity="{numbers(*model.down)}" jacobian="sparse"',
        f'  integrator="{integrator}"/>',
        f'<size memory="{memory_for(model, pairs)}"/>',
        "<default>",
        f'  <joint solreflimit="{quick}" solimplimit="{_HARD}"',
        f'    solreffriction="{quick}" solimpfriction="{_HARD}"/>',
        f'  <geom friction="{numbers(model.friction)}" solref="{quick}" solimp="{_FIRM}"/>',
        f'  <pair friction="{numbers(model.friction, model.friction)}" solref="{quick}" solimp="{_FIRM}"/>',
        f'  <equality solref="{quick}" solimp="{_HARD}"/>',
        f'  <tendon solreflimit="{quick}" solimplimit="{_HARD}"/>',
        "</default>",
        "<asset>",
        *(f'  <mesh name="{plate}" file="{plate}"/>' for plate in plates),
        "</asset>",
        "<worldbody>",
    ]
    if pairs is None:
        lines.append('  <light directional="true" dir="0.25 0.55 -1"/>')
    lines += [*_bodies(model, pairs and (touching or pairs.shapes_by_part())), "</worldbody>"]
    if pairs is not None:
        slips = [_FRICTIONLESS * part.smooth for part in model.parts]
        ends = zip(pairs.parts.tolist(), pairs.shapes.tolist(), strict=True)
        lines += [
            "<contact>",
            *(f'<pair geom1="{a}.{i}" geom2="{b}.{j}"{slips[a] or slips[b]}/>' for (a, b), (i, j) in ends),
            "</contact>",
        ]
    if gears := [
        _gear(part.name, *part.joint.gear) for part in model.parts if part.moves and part.joint.gear
    ]:
        lines += ["<equality>", *gears, "</equality>"]
    if model.couplings:
        lines += ["<tendon>", *map(_tendon, model.couplings), "</tendon>"]
    return "\n".join([*lines, "</mujoco>", ""])


def memory_for(model: Model, pairs: Pairs | None) -> int:
    touches = sum(len(part.shapes) for part in model.parts) if pairs is None else len(pairs.parts)
    joints = sum(part.moves for part in model.parts)
    # A part that bends is one long chain, whose joints all feel each of its contacts.
    wanted = _BYTES + _BYTES_PER_PAIR * touches + _BYTES_PER_JOINT * joints * (10 if model.elastic else 1)
    return min(wanted, _MOST_BYTES)


def _bodies(model: Model, touching: Touching | None) -> Iterator[str]:
    numbered = {name: index for index, name in enumerate(model.named)}
    bits = model.collision_bits()

    # A chain of pieces can be deeper than Python may recurse.
    waiting: list[tuple[Part, str] | str] = [(root, "  ") for root in reversed(model.children(None))]
    while waiting:
        if isinstance(item := waiting.pop(), str):
            yield item
            continue
        (part, indent), joints = item, []
        place = _starting_place(part)
        while not part.shapes:  # it only gives the one part that it carries a further way to move
            joints.append(part)
            (part,) = model.children(part.name)
        index = numbered[part.name]
        yield f'{indent}<body name="{part.name}" {place}>'
        inside = [_inertial(part.shapes, model.mass_scale), *(_joint(p) for p in (*joints, part) if p.moves)]
        if touching is None:
            own, met = bits.get(part.kind, (0, 0))
            group = STOPS_LIGHT if met & 1 else TOUCHES  # the first bit is light's
            touch = f'group="{group}" contype="{own if met > 1 else 0}" conaffinity="{met & ~1}"'
            touch += f'{_FRICTIONLESS} priority="1"' * part.smooth
            look = f'group="{LOOKS}" contype="0" conaffinity="0" rgba='
            inside += [f"<geom {_form(shape)} {touch}/>" for shape in part.shapes if shape.collides]
            inside += [
                f'<geom {_form(s)} {look}"{numbers(*s.material.colour, 1)}"/>' for s in part.shapes if s.solid
            ]
        else:
            inside += [
                f'<geom name="{index}.{n}" {_form(part.shapes[n])} contype="0" conaffinity="0"/>'
                for n in sorted(touching.get(index, ()))
            ]
        yield from (f"{indent}  {line}" for line in inside)
        waiting.append(f"{indent}</body>")
        waiting += [(child, indent + "  ") for child in reversed(model.children(part.name))]


def _starting_place(part: Part) -> str:
    if not part.joint.start:
        return _place(part.origin, part.rpy)
    pose = starting_pose(part)
    return _place(vec3(pose.position), to_rpy(pose.rotation))


@lru_cache(maxsize=4096)
def _inertial(shapes: tuple[Shape, ...], scale: float) -> str:
    mass = mass_of(shapes, scale)
    moments = numbers(*mass.inertia[(0, 1, 2, 0, 0, 1), (0, 1, 2, 1, 2, 2)], places=15)
    return (
        f'<inertial pos="{numbers(*mass.centre)}" mass="{numbers(mass.kilograms)}" fullinertia="{moments}"/>'
    )


def _joint(part: Part) -> str:
    return f'<joint name="{part.name}" {_motion(part.joint)}/>'


@lru_cache(maxsize=64)
def _motion(joint: Joint) -> str:
    stops = f' range="{numbers(joint.lower, joint.upper)}"' if joint.has_stops else ""
    spring = _spring(joint.stiffness, joint.damping) if joint.stiffness else ""
    spring += f' armature="{numbers(joint.flywheel, places=15)}"' if joint.flywheel else ""
    return (
        f'type="{"slide" if joint.type == "prismatic" else "hinge"}" axis="{numbers(*joint.axis)}" '
        f'ref="{numbers(joint.start)}" frictionloss="{numbers(joint.friction)}"{stops}{spring}'
    )


def _gear(name: str, leader: str, ratio: float) -> str:
    return f'<joint joint1="{name}" joint2="{leader}" polycoef="0 {numbers(ratio, places=12)} 0 0 0"/>'


def _tendon(coupling: Coupling) -> str:
    terms = "".join(f'<joint joint="{name}" coef="{numbers(weight)}"/>' for name, weight in coupling.terms)
    if coupling.stops:
        return f'<fixed range="{numbers(*coupling.stops)}">{terms}</fixed>'
    return f"<fixed{_spring(coupling.stiffness, coupling.damping)}>{terms}</fixed>"


def _spring(stiffness: float, damping: float) -> str:
    return f' stiffness="{numbers(stiffness)}" damping="{numbers(damping, places=15)}"'


@lru_cache(maxsize=4096)
def _form(shape: Shape) -> str:
    x, y, z = (side / 2 for side in shape.size)
    if shape.holes:
        form = f'type="mesh" mesh="{mesh_name(shape)}"'
    else:
        sizes = {"box": (x, y, z), "cylinder": (x, z), "sphere": (x,)}[shape.form]
        form = f'type="{shape.form}" size="{numbers(*sizes)}"'
    return f"{form} {_place(shape.centre, shape.rpy)}"


@lru_cache(maxsize=4096)
def _place(position: Vec3, rpy: Vec3) -> str:
    return f'pos="{numbers(*position)}"' + (f' euler="{numbers(*rpy)}"' if rpy != ZERO else "")
