"""For docs/bending.md and docs/theorems.md: machines whose parts bend.

python benchmarks/bending.py edges       the first wrong size, beside the rule's, with too few supports
python benchmarks/bending.py large       sized supports, on a random 32×32 and 64×64
python benchmarks/bending.py worst       the worst case on one core, from 32×32 to 256×256
python benchmarks/bending.py operations  how long a push and a turn take to arrive, against n
python benchmarks/bending.py limits      the largest machine of each design, and the figure
"""

import itertools
import time
import warnings

import numpy as np
from common import ROOT, random_pair, run_one_of

import mechsim
from mechsim.matrices import Matrix
from mechsim.running.listeners import Listener
from mechsim.running.options import Options
from mechsim.running.simulation import Simulation
from mechsim.studies.limits import find_limits, worst_case
from mechsim.studies.limits_plot import plot_limits


def is_right(a, b, **settings):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", mechsim.MechsimWarning)
        try:
            return mechsim.multiply(a, b, parts="elastic", settings=settings, jobs=1).correct
        except mechsim.SimulationError:
            return False


def first_broken(rule, shape_of, settings):
    chosen = Options.of(settings=settings)
    return next(
        n
        for n in itertools.count(2)
        if rule in [r.name for r in chosen.blueprint(shape_of(n)).broken_rules()]
    )


def sag_edge(material):
    """The first number of columns that breaks `ladder-sag`, and the first near it that gives a wrong bit."""
    settings = {"ladder.axles": 2, "ladder.material": material}
    broken = first_broken("ladder-sag", lambda k: (1, k), settings)

    def right(k):
        a = np.eye(k)[[Options.of(settings=settings).blueprint((1, k)).array.weakest_column]]
        return is_right(a, a.T, **settings)

    return broken, next(k for k in itertools.count(broken - 2) if not right(k))


def edges(_folder):
    for material in ("beech", "steel", "pla"):
        print(
            "two axles, {}: the rule falls at {}, and the machine at {}".format(material, *sag_edge(material))
        )
    settings = {"axis.stops": 1}
    broken = first_broken("axis-twist", lambda n: (n, n), settings)
    full = ((n, np.tile(np.eye(n)[0], (n, 1))) for n in itertools.count(broken - 1))
    wrong = next(n for n, a in full if not is_right(a, np.eye(n)[0], **settings))
    print(f"one stop: the rule falls at {broken}, and the machine at {wrong}")


def timed(name, a, b, **options):
    start = time.perf_counter()
    result = mechsim.multiply(a, b, parts="elastic", **options)
    stopped = [row for column in result.columns for row in column["rows"] if row["blocked_by"]]
    print(
        f"{name}: {len(result.wrong_cells)} wrong bits, {len(result.events)} events, "
        f"{time.perf_counter() - start:.0f} s; jammed ladders got to "
        f"{1000 * max(row['farthest_m'] for row in stopped):.1f} mm",
        flush=True,
    )


def large(_folder):
    for n in (32, 64):
        timed(f"random {n}×{n}", *random_pair(0, n, n, n))


def worst(_folder):
    for n in (32, 64, 128, 256):
        joints = n * sum(Options.of().blueprint((n, n)).array.elastic_joints)
        timed(f"{n}×{n}, {joints:,} joints", *(m.bits for m in worst_case(Options.of(), n)), jobs=1)


def crossing(shape, head, motion, timestep):
    """The seconds in which a sudden motion of `head` reaches the far end, and the blueprint.

    A free end sets off at twice the head's speed, so it catches up after two crossings.
    """
    a = np.full(shape, motion == "twist")
    chosen = Options.of(parts="elastic", segments="latched", settings={"physics.timestep": timestep})
    with Simulation(chosen, Matrix(a)) as simulation:
        engine = simulation.processor.rig.engine
        pieces = [part.name for part in engine.model.parts if part.piece.startswith(motion)]
        gauge = engine.gauge(pieces[-1:] if motion == "twist" else pieces)
        rest = gauge()[0].sum()
        engine.drive(head, 1.0, 1e5, 0.4 if motion == "slide" else 2.0)
        steps = 0
        while steps < 10 or gauge()[0].sum() < rest:
            engine.step()
            steps += 1
    return steps * timestep / 2, simulation.blueprint


def operations(_folder):
    for n in (16, 32, 64, 128, 256):
        push, long = crossing((1, n), "pusher_0", "slide", max(n * 2e-7, 1e-5))
        turn, tall = crossing((n, 1), "axis_0", "twist", n * 1e-6)
        print(
            f"n = {n}: a push takes {1000 * push:.2f} ms "
            f"(theory {1000 * long.array.bending.push_seconds:.2f}), "
            f"a turn {1000 * turn:.1f} ms (theory {1000 * tall.array.bending.turn_seconds:.1f})",
            flush=True,
        )


def limits(_folder):
    for machine, design in (
        ("ladder", "default"),
        ("ladder", "wooden"),
        ("comb", "default"),
        ("crank", "default"),
        ("crank", "wooden"),
        ("light", "default"),
    ):
        found = find_limits(Options.of(machine=machine, design=design), Listener())
        print(machine, design, found.largest, [(rule.name, size) for size, rule in found.falls])
        if (machine, design) == ("ladder", "default"):
            plot_limits(found, ROOT / "docs" / "pictures" / "limits.png")


if __name__ == "__main__":
    run_one_of(edges, large, worst, operations, limits)
