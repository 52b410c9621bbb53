"""Poses exercises. The judge shows that each has an answer, and is not trivial; the machine marks it."""

import itertools
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from mechsim.algorithms.judge import largest_factor, true_distances, true_product
from mechsim.errors import InputError
from mechsim.matrices import Bits

MOST_VARIANTS = 500
_FIRST_DRAWS, _MOST_DRAWS = 3000, 12_000
_MOST_FAULTS = 8  # of one exercise, since the page holds a machine for each
FAULTS = {"stuck-axis": "axis", "jammed-ladder": "ladder", "missing-rung": "ladder", "stuck-switch": "switch"}


class Variant(NamedTuple):
    """What one student is given. The factor that they are to find is there too, but only for the key."""

    a: Bits  # for "reach", the graph
    b: Bits
    goal: Bits | None = None
    source: int = 0
    fault: str = ""

    @property
    def broken(self) -> str:
        """The name of the part that its fault breaks."""
        kind, _, places = self.fault.partition(":")
        return self.fault and f"{FAULTS[kind]}_{places.split(',')[0]}"


def choosing(a: Bits, goal: Bits) -> Variant | None:
    """Find a v for which A·v is the goal. None if there is none."""
    v = largest_factor(a, goal)
    return Variant(a, v, goal) if np.array_equal(true_product(a, v), goal) else None


def building(b: Bits, goal: Bits) -> Variant | None:
    """Build an A for which A·B is the goal. None if there is none."""
    found = choosing(b.T, goal.T)
    return found and Variant(found.b.T, b, goal)


def reaching(graph: Bits, source: int) -> Variant:
    return Variant(graph, np.arange(len(graph))[:, None] == source, source=source)


def repairing(a: Bits, fault: str) -> Variant | None:
    """None unless the fault gives a wrong bit for some v that has a single 1."""
    kind, _, places = fault.partition(":")
    at = tuple(map(int, places.split(",")))
    shows = a[:, at[0]].any() if kind == "stuck-axis" else a[at] if len(at) > 1 else not a[at].all()
    return Variant(a, np.arange(a.shape[1])[:, None] == 0, fault=fault) if shows else None


def some_faults(shape: tuple[int, int], seed: int, a: Bits | None = None) -> list[str]:
    """A few of each kind. With `a`, only those that show in it."""
    rng, (rows, columns) = np.random.default_rng(seed), map(range, shape)
    kinds = (
        [f"missing-rung:{i},{j}" for i in rows for j in columns],
        [f"stuck-axis:{j}" for j in columns],
        [f"stuck-switch:{i}" for i in rows],
        [f"jammed-ladder:{i}" for i in rows],
    )
    mixed = ([x for x in rng.permutation(kind).tolist() if a is None or repairing(a, x)] for kind in kinds)
    return [fault for some in itertools.zip_longest(*mixed) for fault in some if fault][:_MOST_FAULTS]


def generate(kind: str, seed: Sequence[int], size: int, density: float) -> list[Variant]:
    """Different variants, as many as can be found."""
    rng, faults, found = (
        np.random.default_rng(seed),
        some_faults((size, size), seed[0]),
        dict[bytes, Variant](),
    )

    def bits() -> Bits:
        return rng.random((size, size)) < density

    draw: Callable[[], Variant | None] = {
        "predict": lambda: _prediction(bits(), bits()),
        "choose": lambda: _choice(bits(), rng.random((size, 1)) < 0.5),
        "build": lambda: _construction(bits(), bits()),
        "repair": lambda: _repair(bits(), faults[rng.integers(len(faults))]),
        "reach": lambda: _search(bits() & ~np.eye(size, dtype=bool), int(rng.integers(size))),
    }[kind]
    for number in range(_MOST_DRAWS):
        if variant := draw():
            found.setdefault(variant.a.tobytes() + variant.b.tobytes() + variant.fault.encode(), variant)
        if len(found) == MOST_VARIANTS or (number == _FIRST_DRAWS and not found):
            break
    if not found:
        raise InputError(
            f"every {kind} exercise of size {size} and density {density:g} that was drawn is trivial; "
            "use a larger size, or a density nearer 0.4"
        )
    return list(found.values())


def _is_mixed(bits: Bits) -> bool:
    return bool(bits.any() and not bits.all())


def _prediction(a: Bits, b: Bits) -> Variant | None:
    """No row or column is empty, and neither a factor will do, nor the AND or the OR of the two."""
    if not (a.any(axis=1).all() and b.any(axis=0).all()):
        return None
    product = true_product(a, b)
    is_copy = any(np.array_equal(product, guess) for guess in (a, b, a & b, a | b))
    return Variant(a, b) if _is_mixed(product) and not is_copy else None


def _choice(a: Bits, v: Bits) -> Variant | None:
    """No single 1 must do, nor all 1s, nor a copy of the goal."""
    goal = true_product(a, v)
    guesses = np.hstack([np.eye(len(a), dtype=bool), np.ones_like(goal), goal])
    is_guessed = (true_product(a, guesses) == goal).all(axis=0).any()
    return choosing(a, goal) if _is_mixed(goal) and not is_guessed else None


def _construction(a: Bits, b: Bits) -> Variant | None:
    """Neither the identity must do, nor all 1s, nor a copy of the goal. Each row needs a 1."""
    goal = true_product(a, b)
    guesses = np.eye(len(a), dtype=bool), np.ones_like(a), goal
    is_guessed = any(np.array_equal(true_product(guess, b), goal) for guess in guesses)
    return building(b, goal) if goal.any(axis=1).all() and not is_guessed else None


def _repair(a: Bits, fault: str) -> Variant | None:
    return repairing(a, fault) if all(map(_is_mixed, (*a, *a.T))) else None


def _search(graph: Bits, source: int) -> Variant | None:
    """Some node must be two steps away, and some out of reach."""
    if not graph[source].any() or not (graph | graph.T).any(axis=0).all():
        return None
    distances = true_distances(graph, source)
    return reaching(graph, source) if max(distances.values()) > 1 and len(distances) < len(graph) else None
