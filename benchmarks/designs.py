"""Draws designs from the whole design space, for `soundness.py` and for the tests."""

import numpy as np

from mechsim.design import as_table, changed, load_design
from mechsim.design.loading import SPECS
from mechsim.errors import InputError
from mechsim.machines.ladder.clearances import clearance_rules
from mechsim.machines.ladder.layout import Layout
from mechsim.running.options import Options

FACTOR = 4.0
DEFAULT = load_design()
VALUES = {f"{name}.{key}": value for name, table in as_table(DEFAULT).items() for key, value in table.items()}
LENGTHS = [key for key, spec in SPECS.items() if spec.get("unit") == "m"]


def values_for(machine):
    """The crank's keys are drawn for it alone, so that a seed gives the other machines the same designs."""
    return {key: value for key, value in VALUES.items() if machine == "crank" or not key.startswith("crank.")}


def near(rng, key, value):
    """Uniform in the logarithm, within FACTOR of `value` and within what the key allows."""
    spec = SPECS[key]
    if "choices" in spec:
        return spec["choices"][rng.integers(len(spec["choices"]))]
    drawn = float(f"{min(max(value * FACTOR ** rng.uniform(-1, 1), spec['low']), spec['high']):.3g}")
    return round(drawn) if spec["whole"] else drawn


def any_design(rng, machine, shape, lengths):
    """A value for every key. Half of those that may be sized are; the rest are drawn about their size."""
    settings = {
        key: near(rng, key, value) for key, value in values_for(machine).items() if value != "auto"
    } | lengths
    if machine == "crank":  # it refuses any other
        settings["axis.self_locking"] = True
    sized = Options.of(machine=machine, settings=settings).blueprint(shape).sized
    return settings | {key: near(rng, key, value) for key, value in sized.items() if rng.random() < 0.5}


def fitting_lengths(rng, machine, shape):
    """Few sets of lengths leave room for the parts, so those are sifted first."""
    while True:
        lengths = {key: near(rng, key, VALUES[key]) for key in LENGTHS}
        try:
            if machine == "light" or all(
                rule.holds for rule in clearance_rules(Layout(changed(DEFAULT, lengths), *shape[:2]))
            ):
                return lengths
        except InputError:
            pass


def sound_design(rng, machine, shape, parts="rigid"):
    """The settings of a design that keeps every rule that such parts can break."""
    while True:
        lengths = fitting_lengths(rng, machine, shape)
        for _ in range(1 if machine == "light" else 20):
            try:
                settings = any_design(rng, machine, shape, lengths)
                chosen = Options.of(machine=machine, settings=settings, parts=parts)
                if not chosen.broken_rules(chosen.blueprint(shape)):
                    return settings
            except InputError:
                break


def sound_case(seed, machine, columns, sizes=(), parts="rigid"):
    """A, B and a sound design. One column of A has all the 1s that leave it a 0, and so jolts that 0 most.

    With `sizes`, A is a square between the least and the most of them.
    """
    rng = np.random.default_rng(seed)
    a, b = (
        square_pair(rng, rng.integers(min(sizes), max(sizes) + 1), columns)
        if sizes
        else small_pair(rng, columns)
    )
    return a, b, sound_design(rng, machine, (*a.shape, columns), parts)


def small_pair(rng, columns):
    a = rng.random((rng.integers(2, 4), 2)) < 0.5
    a[:, 0] = np.arange(len(a)) > 0
    return a, np.hstack([[[1, 0, 1, 0], [0, 1, 1, 0]], rng.random((2, columns)) < 0.5])[:, :columns] > 0


def square_pair(rng, size, columns):
    """B turns the full axis alone, then all the others, and then every one.

    A row has at most one other 1, so that no segment can make up for another that lets its ladder by.
    """
    a = rng.permutation(np.eye(size, dtype=bool)) & (rng.random((size, 1)) < 0.8)
    full = np.arange(size) == rng.integers(size)
    a[:, full] = np.arange(size)[:, None] > 0
    return a, np.c_[full, ~full, np.ones(size, dtype=bool), rng.random((size, columns)) < 0.5][:, :columns]
