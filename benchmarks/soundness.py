"""Holds the design rules against the simulation, for docs/validation.md.

python benchmarks/soundness.py SUITE [--machine NAME]... [--engine mujoco]

designs    random designs that keep every rule: none may give a wrong bit, a droop or a stall
overlaps   random designs that keep every rule: no part may pass through another in the cycle
edges      for each rule, how far past its edge the machine starts to fail
endurance  each preset for 2,000 columns, at its timestep and at a quarter of it
"""

import argparse
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
from designs import VALUES, sound_case, sound_design
from poses import poses
from solids import Solids

import mechsim
from mechsim import bundle
from mechsim.machines import MACHINES
from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.running.simulation import Simulation

ONE_FOLDED = np.array([[0, 1], [1, 0], [1, 0], [1, 0]], dtype=bool)
FULL = np.ones((4, 2), dtype=bool)
ROOMY = {"frame.pitch": 0.2}

# For each rule: the key that is moved, whether up (1) or down (-1), A, and what else is set.
EDGES = {
    "ladder": [
        ("swing-clearance", "segment.length", 1, FULL, {}),
        ("overlap-per-step", "segment.length", -1, FULL, {}),
        ("head-clearance", "axis.drop", -1, ONE_FOLDED, ROOMY),
        ("arm-clearance", "ladder.width", -1, FULL, {}),
        ("hinge-jolt", "segment.hold_torque", -1, ONE_FOLDED, {}),
        ("hinge-jolt", "segment.hold_torque", -1, ONE_FOLDED, {"axis.speed": 30}),
        ("hinge-jolt", "segment.hold_torque", -1, ONE_FOLDED, {"segment.detent": 0}),
        ("switch-hold", "switch.hold_force", -1, ONE_FOLDED, {}),
        ("loading-hand", "physics.friction_scale", 1, FULL, {}),
        ("input-drive", "physics.friction_scale", 1, FULL, {"segment.hold_torque": 0.01}),
        ("axis-drive", "axis.torque", -1, FULL, {}),
        ("axis-lock", "axis.torque", -1, FULL, {"axis.self_locking": False, "axis.torque": 20}),
        ("ladder-push", "ladder.push_force", -1, ONE_FOLDED, {}),
        ("switch-reset", "switch.reset_force", -1, ~FULL, {}),
        ("travel-per-step", "physics.timestep", 1, ONE_FOLDED, {}),
        ("travel-per-step", "ladder.speed", 1, ONE_FOLDED, {"switch.hold_force": 1.0}),
    ],
    "comb": [
        ("hinge-jolt", "segment.hold_torque", -1, ONE_FOLDED, {}),
        ("axis-brake", "comb.axis_brake", -1, FULL, {}),
        ("bar-drive", "comb.bar_force", -1, FULL, {}),
        ("bed-drive", "comb.bed_torque", -1, ~FULL, {}),
        ("tilt-push", "comb.tilt", -1, ONE_FOLDED, {}),
        ("fork-clutch", "comb.fork_clutch", -1, FULL, {}),
        ("peg-skid", "physics.friction", 1, FULL, {}),
        ("tilt-home", "comb.back_tilt", -1, ONE_FOLDED, {}),
        ("switch-slope", "switch.hold_force", -1, FULL, {}),
    ],
    "crank": [
        ("cam-follower", "crank.period", -1, ONE_FOLDED, {}),
        ("crank-torque", "crank.torque", -1, ONE_FOLDED, {}),
        ("axis-return", "crank.return_weight", -1, FULL, {}),
        ("tilt-push", "crank.tilt", -1, ONE_FOLDED, {}),
        ("peg-span", "crank.idle", -1, ONE_FOLDED, {}),
        ("cam-timing", "crank.overlap", 1, FULL, {}),
    ],
    "light": [
        ("window-share", "light.beam", 1, ONE_FOLDED, {}),
        ("beam-leak", "light.beam", 1, FULL, {"light.threshold": 0.05}),
        ("shutter-jolt", "light.hold_torque", -1, ONE_FOLDED, {}),
        ("shutter-jolt", "light.wall_speed", 1, ONE_FOLDED, {}),
        ("shutter-jolt", "light.hold_torque", -1, ONE_FOLDED, {"light.detent": 0}),
        ("wall-lift", "light.wall_force", -1, ONE_FOLDED, {}),
    ],
}
OVERLAP = 0.002  # of a pitch: the least that counts, since round shapes are compared as polygons
STEP = 1.05  # between the values that are tried past an edge
FARTHEST = 30  # of those steps


def mishap(a, b, **options):
    """The first wrong bit, droop or stall of a run, or an empty text."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", mechsim.MechsimWarning)
        try:
            result = mechsim.multiply(a, b, jobs=1, **options)
        except mechsim.SimulationError as error:
            return str(error)
    return next(
        iter([*result.explanations, *(e["message"] for e in result.events if e["kind"] != "rule")]), ""
    )


def try_design(args, machine, seed):
    a, b, settings = sound_case(seed, machine, args.columns or 50, args.size, args.parts)
    found = mishap(a, b, machine=machine, engine=args.engine, settings=settings, parts=args.parts)
    return found and f"seed {seed}: {found}"


def overlaps_of(blueprint, a, b):
    """The pairs of kinds of part that pass through each other while the machine multiplies."""
    model = blueprint.build(np.zeros_like(a))
    solids = Solids(model, -OVERLAP / 2 * blueprint.design.frame.pitch)
    pairs = solids.overlaps(poses(blueprint, model, a, b))
    return {tuple(sorted(solids.part(shape).kind for shape in pair)) for pair in pairs}


def try_overlaps(args, machine, seed):
    """Each axis turns once with its neighbours and once without, and one ladder always gets through."""
    rng, sizes = np.random.default_rng(seed), args.size or (1, 5)
    shape = *rng.integers(min(sizes), max(sizes) + 1, 2).tolist(), 2
    blueprint = Options.of(machine=machine, settings=sound_design(rng, machine, shape)).blueprint(shape)
    a, vector = rng.random(shape[:2]) < 0.5, rng.random(shape[1]) < 0.5
    a[0], a[1:][-1:] = False, True
    b = np.tile(np.c_[vector, ~vector], 256)[:, : blueprint.tray or 2]
    found = overlaps_of(blueprint, a, b)
    return found and f"seed {seed}: {sorted(found)}"


def each_design(trial, args, machine, run):
    count = args.count or (200 if args.engine == "mujoco" else 50)
    failures = 0
    for failure in filter(None, run(partial(trial, args, machine), range(args.first, args.first + count))):
        failures += 1
        print(failure, flush=True)
    print(f"{machine}: {failures} of {count} sound designs failed", flush=True)
    return failures


def rule_edge(machine, name, key, way, shape, settings):
    """The last value of `key`, going that way from the design's, at which the rule holds."""

    def holds(value):
        try:
            rules = Options.of(machine=machine, settings=settings | {key: value}).blueprint(shape).rules
        except mechsim.InputError:
            return False
        return next(rule for rule in rules if rule.name == name).holds

    sized = Options.of(machine=machine, settings=settings).blueprint(shape).sized
    good = (VALUES | sized | settings)[key]
    while holds(bad := good * 1.2**way):
        good = bad
    for _ in range(12):
        middle = (good * bad) ** 0.5
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good


def try_edge(args, machine, case):
    name, key, way, a, settings = case
    b = np.tile([[1, 0, 1, 0], [0, 1, 1, 0]], (args.columns or 12) // 4)
    edge = rule_edge(machine, name, key, way, a.shape, settings)
    options = {"machine": machine, "engine": args.engine}
    works, fails = -1, FARTHEST
    while fails - works > 1:  # the edge itself first, and then by halves
        steps = 0 if works < 0 else min(2 * works + 1, (works + fails) // 2)
        if mishap(a, b, settings=settings | {key: edge * STEP ** (way * steps)}, **options):
            fails = steps
        else:
            works = steps
    verdict = "FAILS AT ITS EDGE" if fails == 0 else f"fails by {STEP**fails:.2f} times"
    return STEP**fails, f"{machine} {name}: {key} = {edge:.3g} {settings or ''}: {verdict}"


def edges(args, machine, run):
    unsound = 0
    for factor, line in run(partial(try_edge, args, machine), EDGES[machine]):
        unsound += factor == 1
        print(line, flush=True)
    return unsound


def try_endurance(args, machine, case):
    preset, share = case
    chosen = Options.of(machine=machine, engine=args.engine, design=preset)
    chosen = chosen.overlaid(settings={"physics.timestep": share * chosen.design.physics.timestep})
    # The first axis turns at every column, and the second stands active through every other jam.
    a, columns = np.array([[0, 1], [1, 0]], dtype=bool), args.columns or 2000
    b = np.array([np.arange(columns) % 2, np.arange(columns) // 2 % 2], dtype=bool)
    blueprint = chosen.blueprint(a.shape)
    if chosen.broken_rules(blueprint):
        return 0, f"{machine} {preset}: does not serve this machine"
    drifts, mishaps = [], 0
    with Simulation(chosen, Matrix(a)) as simulation:
        rig = simulation.processor.rig
        entries = rig.model.names(blueprint.roles.entry)
        for k, reading in simulation.readings(b):
            mishaps += len(reading.log.events) + int((reading.bits != a @ b[:, k]).sum())
            drifts.append(90 * np.abs(rig.settings(entries) - a.T.ravel()).max())
    early, late = max(drifts[: columns // 10]), max(drifts[-columns // 10 :])
    line = f"{mishaps} mishaps; hinges within {early:.4f}° in the first tenth, and {late:.4f}° in the last"
    return mishaps, f"{machine} {preset} at {share} of its timestep: {line}"


def endurance(args, machine, run):
    cases = [(preset, share) for share in (0.25, 1) for preset in bundle.names("models")]
    total = 0
    for mishaps, line in run(partial(try_endurance, args, machine), cases):
        total += mishaps
        print(line, flush=True)
    return total


SUITES = {
    "designs": partial(each_design, try_design),
    "overlaps": partial(each_design, try_overlaps),
    "edges": edges,
    "endurance": endurance,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("suite", choices=SUITES)
    parser.add_argument("--machine", action="append", choices=MACHINES)
    parser.add_argument("--engine", default="mujoco")
    parser.add_argument("--columns", type=int)
    parser.add_argument("--parts", choices=("rigid", "elastic"), default="rigid")
    parser.add_argument(
        "--size", type=int, nargs="+", default=(), help="of a square A, or the least and the most"
    )
    parser.add_argument("--count", type=int, help="how many designs")
    parser.add_argument("--first", type=int, default=0, help="the first design's seed")
    parser.add_argument("--jobs", type=int)
    args = parser.parse_args()
    with ProcessPoolExecutor(args.jobs) as pool:
        sys.exit(
            1 if sum(SUITES[args.suite](args, name, pool.map) for name in args.machine or MACHINES) else 0
        )
