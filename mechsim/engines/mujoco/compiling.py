"""Compiles a model: in portions if this MuJoCo is found to allow that, and else whole."""

import re
from functools import cache

import mujoco as mj
import numpy as np

from mechsim.design.materials import STEEL
from mechsim.model import Joint, Model, Part, X, Y, box
from mechsim.model.culling import Pairs, pairs_that_can_touch
from mechsim.model.mjcf import to_mjcf

PORTION = 300  # joints, unless one assembly has more
_MAY_DIFFER = re.compile("name|path|nbuffer|^_|^signature")


def compiled(model: Model, pairs: Pairs) -> mj.MjModel:
    """The model with these pairs. Only `mj_id2name` finds its names."""
    is_large = sum(part.moves for part in model.parts) > PORTION
    if is_large and not any(part.joint.gear for part in model.parts) and joining_works():
        from mechsim.engines.mujoco.joining import joined

        return joined(model, pairs, PORTION)
    return whole(model, pairs)


def whole(model: Model, pairs: Pairs) -> mj.MjModel:
    return mj.MjModel.from_xml_string(to_mjcf("machine", model, pairs))


@cache
def joining_works() -> bool:
    """Joining writes MuJoCo's own arrays, whose layout a release may change. So it is tried on two slides."""
    shapes, slide = (box((0, 1), (0, 1), (0, 1), STEEL, collides=True),), Joint("prismatic", X, 0, 1)
    parts = [Part("slide", i, None, shapes, joint=slide) for i in (0, 1)]
    parts += [
        Part("flap", i, 0, shapes, joint=Joint("revolute", Y, 0, 1), parent=f"slide_{i}") for i in (0, 1)
    ]
    model = Model(tuple(parts), (("slide", "flap"),), 9.81, 0.5, 1.0, 0.004, 30)
    pairs = pairs_that_can_touch(model)
    try:
        from mechsim.engines.mujoco.joining import joined

        return not differences(joined(model, pairs, 1), whole(model, pairs))
    except Exception:  # whatever a changed layout leads to, the plain compiler still serves
        return False


def differences(one: mj.MjModel, other: mj.MjModel) -> list[str]:
    """The sizes and arrays that are not alike."""
    values = {name: getattr(other, name) for name in dir(mj.MjModel) if not _MAY_DIFFER.search(name)}
    return [
        name
        for name, value in values.items()
        if isinstance(value, np.ndarray | int)
        and not (np.shape(own := getattr(one, name)) == np.shape(value) and np.allclose(own, value, 1e-9, 0))
    ]


def body_names(m: mj.MjModel) -> list[str]:
    """The names of all the bodies but the world."""
    return [mj.mj_id2name(m, mj.mjtObj.mjOBJ_BODY, body) for body in range(1, m.nbody)]
