"""Compiles a large model in small portions, and joins those into what one compile would have given.

MuJoCo's compiler solves with the whole mass matrix once for each body, joint and tendon, so its time grows as
the square of the model. Assemblies share nothing but their pairs, so their arrays can stand end to end.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import mujoco as mj
import numpy as np
from mujoco.introspect.structs import STRUCTS
from numpy.typing import NDArray

from mechsim.model import Model
from mechsim.model.culling import NO_PAIRS, Indices, Pairs
from mechsim.model.mjcf import memory_for, to_mjcf

Arrays = dict[str, NDArray[Any]]

_FIELDS = STRUCTS["mjModel"].fields
_SIZES = [field.name for field in _FIELDS if str(field.type) == "mjtSize"]
_LENGTHS = {field.name: field.array_extent[0] for field in _FIELDS if field.array_extent}
_HEADING, _ALIGNMENT = 20, 64  # bytes, before a saved model's sizes and between its arrays in memory

# The arrays that hold numbers of things, by the size that counts those things. -1 stands for none.
_NUMBERING = {
    "nbody": "body_parentid body_rootid body_weldid jnt_bodyid dof_bodyid geom_bodyid tree_bodyadr",
    "njnt": "body_jntadr dof_jntid wrap_objid",
    "nq": "jnt_qposadr",
    "nv": "body_dofadr jnt_dofadr dof_parentid tree_dofadr ten_J_colind B_colind M_colind D_colind",
    "ntree": "body_treeid dof_treeid tendon_treeid",
    "ngeom": "body_geomadr",
    "nwrap": "tendon_adr",
    "nJten": "ten_J_rowadr",
    "nM": "dof_Madr mapM2M",
    "nC": "M_rowadr mapM2D",
    "nD": "D_rowadr mapD2M",
    "nnames": "name_bodyadr name_jntadr name_geomadr name_tendonadr",
}
_COUNTED_BY = {name: size for size, names in _NUMBERING.items() for name in names.split()}


def joined(model: Model, pairs: Pairs, portion: int) -> mj.MjModel:
    """A portion has about so many joints. No part may be geared."""
    index, touching = {name: n for n, name in enumerate(model.named)}, pairs.shapes_by_part()
    pieces = []
    for some in _portions(model, portion):
        own = {n: touching.get(index[name], set()) for n, name in enumerate(some.named)}
        pieces.append(mj.MjModel.from_xml_string(to_mjcf("machine", some, NO_PAIRS, own)))
    arrays = _end_to_end(pieces)
    bodies = np.zeros(len(index), dtype=np.intp)
    names = [mj.mj_id2name(m, mj.mjtObj.mjOBJ_BODY, body) for m in pieces for body in range(1, m.nbody)]
    bodies[[index[name] for name in names]] = range(1, len(arrays["body_mass"]))
    arrays |= _pair_arrays(model, pairs, bodies[pairs.parts], arrays)
    m = _loaded(pieces[0], arrays, nM=sum(piece.nM for piece in pieces), narena=memory_for(model, pairs))
    m.stat.meaninertia = m.dof_M0.mean()  # the solver's tolerance is relative to it
    return m


def _portions(model: Model, most: int) -> Iterator[Model]:
    """Runs of whole assemblies, each with its couplings."""
    runs, joints = [list[str]()], 0
    for root, parts in (assemblies := model.assemblies()).items():
        own = sum(part.moves for part in parts)
        if joints and own and joints + own > most:
            runs.append([])
            joints = 0
        runs[-1].append(root)
        joints += own
    portions = [model.with_parts(part for root in run for part in assemblies[root]) for run in runs]
    owners = {name: number for number, portion in enumerate(portions) for name in portion.named}
    couplings = [list[Any]() for _ in portions]
    for coupling in model.couplings:
        couplings[owners[coupling.terms[0][0]]].append(coupling)
    return (replace(one, couplings=tuple(own)) for one, own in zip(portions, couplings, strict=True))


def _arrays_of(m: mj.MjModel) -> Arrays:
    values = {name: getattr(m, name) for name in _LENGTHS}
    return {name: np.frombuffer(a, np.uint8) if isinstance(a, bytes) else a for name, a in values.items()}


def _end_to_end(pieces: list[mj.MjModel]) -> Arrays:
    """Join the pieces' arrays. Each piece has the world as its body 0, and only the first keeps it."""
    lists = {name: [array[: int(_LENGTHS[name] == "nbody")]] for name, array in _arrays_of(pieces[0]).items()}
    before = dict.fromkeys(_NUMBERING, 0)
    for piece in pieces:
        for name, array in _arrays_of(piece).items():
            own = (
                array[1:] if _LENGTHS[name] == "nbody" else array[piece.nv :] if name == "B_colind" else array
            )
            if size := _COUNTED_BY.get(name):
                own = np.where(own < (size == "nbody"), own, own + before[size])
            lists[name].append(own)
        before = {size: count + getattr(piece, size) - (size == "nbody") for size, count in before.items()}
    # B lists the joints that move each body or ride on it, which for the world is all of them.
    lists["B_colind"][0] = np.arange(before["nv"], dtype=np.int32)
    arrays = {name: np.concatenate([*filter(len, parts)] or parts[:1]) for name, parts in lists.items()}
    arrays["B_rownnz"][0] = before["nv"]
    arrays["B_rowadr"][1:] = arrays["B_rownnz"].cumsum()[:-1]
    arrays["body_subtreemass"][0] = arrays["body_mass"].sum()
    return arrays


def _pair_arrays(model: Model, pairs: Pairs, bodies: Indices, arrays: Arrays) -> Arrays:
    """`bodies` are those of the pairs' parts. A body has a geom for each of its shapes that is in a pair."""
    most = pairs.shapes.max(initial=0) + 1
    _, geoms = np.unique(bodies * most + pairs.shapes, return_inverse=True)
    smooth = np.array([part.smooth for part in model.parts])[pairs.parts].sum(axis=1)
    # The compiler puts the lower body first, and sorts the pairs by their bodies.
    bodies, geoms = np.sort(bodies), np.sort(geoms.reshape(-1, 2))
    order = np.lexsort(bodies.T[::-1])
    one, other = geoms[order].T
    filled = {
        "pair_geom1": one,
        "pair_geom2": other,
        "pair_dim": np.where(smooth[order], 1, 3),
        "pair_signature": np.minimum(bodies[order], 2**15 - 1) @ (2**16, 1),
        "pair_solref": arrays["geom_solref"][one],
        "pair_solimp": arrays["geom_solimp"][one],
        "pair_friction": arrays["geom_friction"][one][:, (0, 0, 1, 2, 2)],
    }
    return {
        name: np.full((len(order), *array.shape[1:]), filled.get(name, 0), array.dtype)
        for name, array in arrays.items()
        if _LENGTHS[name] == "npair"
    }


def _loaded(like: mj.MjModel, arrays: Arrays, **other_sizes: int) -> mj.MjModel:
    """A saved model is a heading, the sizes, the options and the arrays. `like` gives the rest."""
    sizes = {name: getattr(like, name) for name in _SIZES} | other_sizes
    sizes |= {_LENGTHS[name]: len(array) for name, array in arrays.items()}
    named = [name for name in arrays if name.startswith("name_")]
    sizes["nnames_map"] = 2 * sum(len(arrays[name]) for name in named)
    arrays = arrays | {"names_map": np.full(sizes["nnames_map"], -1, np.int32)}
    saved, own = np.empty(mj.mj_sizeModel(like), np.uint8), _arrays_of(like)
    mj.mj_saveModel(like, None, saved)
    sizes["nbuffer"] += _bytes_for(arrays) - _bytes_for(own)
    options = saved[_HEADING + 8 * len(sizes) : -sum(array.nbytes for array in own.values())]
    content: tuple[Any, ...] = (
        saved[:_HEADING],
        np.array([*sizes.values()], np.int64),
        options,
        *arrays.values(),
    )
    return mj.MjModel.from_binary_path("machine", {"machine": b"".join(content)})


def _bytes_for(arrays: Arrays) -> int:
    end = 0
    for array in arrays.values():
        end += -end % _ALIGNMENT + array.nbytes
    return end
