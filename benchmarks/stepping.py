"""Runs a `mechsim` command in one process, and prints the share of the time that its engine stepped."""

import sys
import time
from contextlib import suppress
from importlib import import_module

STEPPING = {
    "mujoco": ("mj_step1", "mj_step2", "mj_forwardSkip", "mj_fwdConstraint", "mj_Euler"),
    "pybullet": ("stepSimulation",),
}
spent = []


def timed(function):
    def call(*arguments, **keywords):
        start = time.perf_counter()
        result = function(*arguments, **keywords)
        spent.append(time.perf_counter() - start)
        return result

    return call


if __name__ == "__main__":
    started = time.perf_counter()
    name = "mujoco" if {"mujoco", "elastic"} & set(sys.argv) else "pybullet"
    engine = import_module(name)
    for function in STEPPING[name]:
        setattr(engine, function, timed(getattr(engine, function)))
    with suppress(SystemExit):
        import_module("mechsim.cli").cli([*sys.argv[1:], "--jobs", "1"])
    print(f"{sum(spent) / (time.perf_counter() - started):.0%}")
