"""The part of an exported script that is the same in every engine."""

import argparse
import json
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NoReturn, Protocol

import numpy as np

HERE = Path(__file__).resolve().parent

Plan = dict[str, Any]


class World(Protocol):
    """An engine with the machine in it. It has no way to place a part."""

    def drive(self, name: str, setting: float, /) -> None:
        """From now on, urge a joint to its lower stop at 0 or its upper one at 1, or by so many turns."""

    def run(self, seconds: float) -> None: ...

    def position(self, name: str) -> float:
        """How far a joint is from its lower stop."""

    def arriving(self, starts: Any, ends: Any) -> float:
        """The share of these rays that nothing stops."""


class Machine:
    """Steps through the plan: it commands drives and reads positions. It is never told the matrix."""

    def __init__(self, world: World, plan: Plan) -> None:
        self.world, self.plan = world, plan

    def multiply(self, vector: list[bool]) -> Iterator[list[bool]]:
        """The product's column for the vector, or for each column of B that the machine holds."""
        for step in self.plan["steps"]:
            if step["action"] == "read":
                yield self.read(step)
            elif step["action"] == "drive":  # what is only switched is a lamp, and the model's are always on
                self.move(step, vector)
            for cam in step["cams"]:
                if cam["action"] == "read" and cam["slot"] < self.plan["held_columns"]:
                    if self.setting(step["parts"][0]) < cam["slot"] + cam["at"]:
                        fail(f"the machine never worked column {cam['slot']}")
                    yield self.read(cam)

    def move(self, step: Plan, vector: list[bool]) -> None:
        inputs = [self.setting(name) > 0.5 for name in step["inputs"]]
        goal = {"upper": 1, "columns": self.plan["held_columns"]}.get(step["to"], 0)
        bits = {"given": vector, "inputs": inputs}.get(step["to"], [goal] * len(step["parts"]))
        goals, in_place = dict(zip(step["parts"], bits, strict=True)), step["thresholds"]["in_place"]
        if step["if_out_of_place"]:
            goals = {name: bit for name, bit in goals.items() if abs(self.setting(name) - bit) > in_place}
        for name in filter(self.plan["drives"].get, goals):
            self.world.drive(name, goals[name])
        followers = [name for j, name in enumerate(step["followers"]) if not inputs or inputs[j]]
        if goals:
            self.wait(step, goals | dict.fromkeys(followers, goal))
        for name in () if step["may_jam"] and not followers else goals:
            if abs(self.setting(name) - goals[name]) > in_place:
                print(f"warning: {name} stalled at {self.setting(name):.0%} of its range", file=sys.stderr)

    def wait(self, step: Plan, goals: dict[str, Any]) -> None:
        """Run until the parts have arrived or stalled, and the outputs that they push stand too."""
        limits, watched, aims = step["thresholds"], [*goals, *step["pushed"]], [*goals.values()]
        driven = np.isin(watched, step["parts"])
        creep = np.where(driven, limits["creep"], limits["follower_creep"])
        now, nearest = np.array([*map(self.setting, watched)]), np.full(len(aims), np.inf)
        still = waited = 0.0
        while still < limits["glance"] + limits["stall"] and waited < limits["patience"]:
            self.world.run(limits["glance"])
            before, now = now, np.array([*map(self.setting, watched)])
            away, moved = np.abs(now[: len(aims)] - aims), np.abs(now - before) > creep
            moved[: len(aims)] &= ~driven[: len(aims)] | (away > limits["arrived"])
            still = 0 if moved.any() else still + limits["glance"]
            if still and away.max() <= limits["in_place"]:
                return
            farther = away < nearest - limits["arrived"]
            nearest[farther] = away[farther]
            waited = 0 if farther.any() else waited + limits["glance"]

    def setting(self, name: str) -> float:
        """From 0 at a joint's lower stop to 1 at its upper one."""
        joint = self.plan["joints"][name]
        return float((joint["start"] if joint["locked"] else self.world.position(name)) / joint["range"])

    def read(self, step: Plan) -> list[bool]:
        if self.plan["beams"]:
            return self.look()
        settings = {name: self.setting(name) for name in step["parts"]}
        for name, setting in settings.items():
            if not min(abs(setting), abs(1 - setting)) < step["thresholds"]["readable"]:
                fail(f"{name} is caught between 1 and 0")
        return [setting < 0.5 for setting in settings.values()]

    def look(self) -> list[bool]:
        """A dark detector shows 1."""
        light = self.plan["beams"]
        rays = np.array(light["rays"])
        return [
            self.world.arriving(rays + lamp, rays + detector) < light["threshold"]
            for lamp, detector in light["ends"]
        ]


def fail(why: str) -> NoReturn:
    print(f"error: {why}", file=sys.stderr)
    sys.exit(3)


def main(plan_file: str, start: Callable[[Plan], World]) -> None:
    parser = argparse.ArgumentParser(description="Multiply vectors by the matrix that this machine holds.")
    parser.add_argument("vectors", nargs="*", metavar="VECTOR", help="a 0 or 1 for each column, such as 0110")
    words = parser.parse_args().vectors
    try:
        plan = json.loads((HERE / plan_file).read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        parser.error(f"{plan_file} must lie beside this script, as it was exported: {error}")
    if bool(words) == bool(plan["held_columns"]):
        parser.error("this machine holds B, so give no vector" if words else "give a vector")
    columns = len(plan["parts"][plan["roles"]["input"]])
    vectors = ["".join(word.replace(",", " ").split()) for word in words]
    if len(vectors) == columns and all(len(vector) == 1 for vector in vectors):  # one vector, with spaces
        vectors = ["".join(vectors)]
    for vector in vectors:
        if len(vector) != columns or set(vector) - {"0", "1"}:
            parser.error(f"{vector!r} is not a vector for this machine: give {columns} digits, each 0 or 1")
    for name in plan["files"]:
        if not (HERE / name).is_file():
            parser.error(f"{name} must lie beside this script, as it was exported")
    machine = Machine(start(plan), plan)
    for vector in vectors:
        for column in machine.multiply([digit == "1" for digit in vector]):
            print(*map(int, column), flush=True)
    for row in () if vectors else zip(*machine.multiply([]), strict=True):
        print(*map(int, row))
