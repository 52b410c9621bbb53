"""The part of an exported script that is the same in every engine."""

import argparse
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol

import numpy as np

HERE = Path(__file__).resolve().parent
IN_PLACE = 0.05  # of its range: a part this near a stop is at that stop
READABLE = 0.25  # of its throw: a switch farther than this from both stops shows neither 0 nor 1
STILL, GLANCE = 0.002, 0.05  # a part stands if it moves by less than this share of its range in this many s
PATIENCE = 30.0  # s of the machine's time that one move may take

Plan = dict[str, Any]


class World(Protocol):
    """An engine with the machine in it. It has no way to place a part."""

    def drive(self, name: str, upper: bool) -> None:
        """From now on, urge a joint to its upper stop or to its lower one."""

    def run(self, seconds: float) -> None: ...

    def position(self, name: str) -> float:
        """How far a joint is from its lower stop."""

    def arriving(self, starts: Any, ends: Any) -> float:
        """The share of these rays that nothing stops."""


class Machine:
    """Commands drives and reads positions. It is never told the matrix."""

    def __init__(self, world: World, plan: Plan) -> None:
        self.world, self.plan = world, plan
        self.inputs, self.outputs = (plan["parts"][plan["roles"][role]] for role in ("input", "output"))

    def multiply(self, vector: list[bool]) -> list[bool]:
        for operation in ("read_vector", "activate_columns", "evaluate_rows"):
            self.perform(operation, vector)
        return self.look() if self.plan["beams"] else self.read_switches()

    def turn(self) -> list[list[bool]]:
        """The rows of the product, on a machine that holds B and has one shaft to turn."""
        shaft, before = self.plan["shaft"], -1.0
        self.world.drive(shaft, True)
        while abs(self.world.position(shaft) - before) > STILL:
            before = self.world.position(shaft)
            self.world.run(1.0)
        if (short := (1 - self.setting(shaft)) * self.plan["turns"]) > IN_PLACE:
            print(f"warning: {shaft} stalled {short:.2f} turns short", file=sys.stderr)
        if short > 0.5:  # half way through a turn, the ladders are out
            print("error: the machine never worked its last column", file=sys.stderr)
            sys.exit(3)
        columns = np.reshape(self.read_switches(), (-1, self.plan["rows"]))
        return list(columns[: self.plan["turns"]].T.tolist())

    def perform(self, operation: str, given: list[bool]) -> None:
        for move in self.plan["operations"][operation]["moves"]:
            if not move["drive"]:  # it is switched, and the model's lamps are always on
                continue
            names, followers = (self.plan["parts"].get(move[key], []) for key in ("kind", "followers"))
            goals = {"given": given, "inputs": [self.setting(name) > 0.5 for name in self.inputs]}.get(
                move["to"], [move["to"] == "upper"] * len(names)
            )
            pushed = self.outputs if move["may_jam"] or move["resets"] else []
            self.move(
                dict(zip(names, goals, strict=True)), followers + pushed, move["may_jam"] and not followers
            )

    def move(self, goals: dict[str, bool], followers: list[str], may_jam: bool) -> None:
        """Drive some joints to their stops, and wait until they and their followers stand."""
        drives = self.plan["drives"]
        driven = [name for name in goals if name in drives and abs(self.setting(name) - goals[name]) > STILL]
        for name in driven:
            self.world.drive(name, goals[name])
        self.world.run(max((drives[name]["ramp"] for name in driven), default=0))
        watched = [*goals, *followers]
        for _ in range(round(PATIENCE / GLANCE) if driven else 0):
            before = [self.setting(name) for name in watched]
            self.world.run(GLANCE)
            if np.allclose(before, [self.setting(name) for name in watched], rtol=0, atol=STILL):
                break
        for name, goal in goals.items():
            if not may_jam and abs(self.setting(name) - goal) > IN_PLACE:
                print(f"warning: {name} stalled at {self.setting(name):.0%} of its range", file=sys.stderr)

    def setting(self, name: str) -> float:
        """From 0 at a joint's lower stop to 1 at its upper one."""
        joint = self.plan["joints"][name]
        return float((joint["start"] if joint["locked"] else self.world.position(name)) / joint["range"])

    def read_switches(self) -> list[bool]:
        settings = {name: self.setting(name) for name in self.outputs}
        for name, setting in settings.items():
            if not min(abs(setting), abs(1 - setting)) < READABLE:
                print(f"error: {name} is caught between 1 and 0", file=sys.stderr)
                sys.exit(3)
        return [setting < 0.5 for setting in settings.values()]

    def look(self) -> list[bool]:
        """A dark detector shows 1."""
        light = self.plan["beams"]
        rays = np.array(light["rays"])
        return [
            self.world.arriving(rays + lamp, rays + detector) < light["threshold"]
            for lamp, detector in light["ends"]
        ]


def main(plan_file: str, start: Callable[[Plan], World]) -> None:
    parser = argparse.ArgumentParser(description="Multiply vectors by the matrix that this machine holds.")
    parser.add_argument("vectors", nargs="*", metavar="VECTOR", help="a 0 or 1 for each column, such as 0110")
    words = parser.parse_args().vectors
    try:
        plan = json.loads((HERE / plan_file).read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        parser.error(f"{plan_file} must lie beside this script, as it was exported: {error}")
    if bool(words) == bool(plan["shaft"]):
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
    for row in machine.turn() if plan["shaft"] else ():
        print(*map(int, row))
    for number, vector in enumerate(vectors):
        if number:
            machine.perform("reset_output", [])
        print(*(int(bit) for bit in machine.multiply([digit == "1" for digit in vector])), flush=True)
