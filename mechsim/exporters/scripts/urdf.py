"""Multiplies by the matrix in assemblies/, in PyBullet. README-urdf.md says how to run it."""

import math
from contextlib import chdir
from typing import Any

import numpy as np
import pybullet as pb

from mechsim.exporters.scripts.control import HERE, Plan, main

GAIN = 0.5  # the share of the way to its target that a motor tries to cover in one step
SLIPPING = 0.999  # of its friction: a hinge that needs this much is slipping
SEATING_SPEED = 1.0  # rad/s at which a detent brings its hinge home
PRESSED = 1e-5  # of its range: a drive aims this far into its stop

Link = tuple[int, int]  # a body, and a link or its joint


def eased(drive: Plan, step: int, timestep: float, remaining: float) -> float:
    """The speed to ask for after so many steps. It rises evenly, and falls so as to land on the target."""
    gain = drive["speed"] * min(timestep / drive["ramp"], 1 / 3)
    further = math.floor(math.sqrt(0.25 + (2 / gain / timestep) * remaining) - 0.5)
    braking = remaining / timestep / (further + 1) + gain * further / 2
    return float(min(braking, gain * max(step, 1), drive["speed"]))


class Bullet:
    """A joint has one motor, which stands for its friction too. Its 0 is where its part starts."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.joints, self.timestep = plan, plan["joints"], plan["timestep"]
        self.links: dict[str, list[Link]] = {}  # several for a part that is cut into lengths
        self.anchors: dict[int, dict[int, tuple[Plan, float | None]]] = {}  # of hinges, by body and link
        self.easing: dict[str, tuple[float, int]] = {}  # each drive's goal, and its steps so far
        pb.connect(pb.DIRECT)
        pb.setGravity(*plan["gravity"])
        pb.setPhysicsEngineParameter(
            fixedTimeStep=self.timestep,
            numSolverIterations=plan["solver_iterations"],
            solverResidualThreshold=1e-10,
            contactBreakingThreshold=0.001,  # or long bodies collect far contacts
            useSplitImpulse=0,  # or a joint that overshoots its stop is never pushed back
            deterministicOverlappingPairs=1,
        )
        for file in plan["assemblies"]:
            self.load(file)
            if file in plan["carriers"]:  # at once: coupled last, the lengths give way under a jam
                self.couple(plan["carriers"][file])
        for name in self.links:
            self.release(name)
            if self.joints[name]["gear"]:
                self.gear(name, *self.joints[name]["gear"])
        for name in plan["drives"]:
            self.urge(name, 0, plan["drives"][name]["speed"])

    def load(self, file: str) -> None:
        flags = pb.URDF_USE_INERTIA_FROM_FILE | pb.URDF_USE_SELF_COLLISION
        flags |= pb.URDF_IGNORE_VISUAL_SHAPES  # leave this out to watch with pb.GUI
        with chdir(HERE):  # on Windows, PyBullet cannot open a path that is not ASCII
            body = pb.loadURDF(file, useFixedBase=True, flags=flags)
        pb.changeDynamics(body, -1, linearDamping=0, angularDamping=0, maxJointVelocity=1e4)
        pb.setCollisionFilterGroupMask(body, -1, 0, 0)
        for link in range(pb.getNumJoints(body)):
            name = pb.getJointInfo(body, link)[12].decode()
            joint = self.joints[name]
            self.links.setdefault(name, []).append((body, link))
            pb.setCollisionFilterGroupMask(body, link, *self.plan["filters"].get(joint["kind"], (0, 0)))
            # Bullet multiplies two parts' coefficients. Friction would fling a segment through its stop.
            friction = 0 if joint["smooth"] or joint["hinged"] else math.sqrt(self.plan["friction"])
            pb.changeDynamics(body, link, lateralFriction=friction)

    def couple(self, carrier: str) -> None:
        """Make the lengths of one part act as one."""
        first, *others = self.links[carrier]
        for body, link in others:
            for carried in range(pb.getNumJoints(body)):
                pb.setCollisionFilterPair(first[0], body, first[1], carried, 0)
            if not self.joints[carrier]["locked"]:
                zero = 0, 0, 0
                coupling = pb.createConstraint(*first, body, link, pb.JOINT_FIXED, zero, zero, zero)
                pb.changeConstraint(coupling, maxForce=1e6)

    def gear(self, name: str, leader: str, ratio: float) -> None:
        ends, zero = (*self.links[name][0], *self.links[leader][0]), (0, 0, 0)
        gear = pb.createConstraint(*ends, pb.JOINT_GEAR, (1, 0, 0), zero, zero)
        pb.changeConstraint(gear, gearRatio=-ratio, erp=1, maxForce=1e6)

    def release(self, name: str) -> None:
        """Take off the brake that every joint starts with, and leave the joint to its friction."""
        joint, links = self.joints[name], self.links[name]
        share = joint | {"friction": joint["friction"] / len(links)}
        for body, link in [] if joint["locked"] else links:
            pb.setJointMotorControl2(body, link, pb.VELOCITY_CONTROL, force=share["friction"])
            if joint["creeps"]:
                self.anchors.setdefault(body, {})[link] = share, None

    def drive(self, name: str, goal: float) -> None:
        drive = self.plan["drives"][name]
        self.urge(name, self.joints[name]["range"] * goal, drive["speed"])
        if drive["ramp"]:
            self.easing[name] = goal, 0

    def urge(self, name: str, target: float, speed: float, onwards: float = 0) -> None:
        joint, links = self.joints[name], self.links[name]
        effort = self.plan["drives"][name]["effort"] - joint["friction"]
        for link in links if effort > 0 else []:
            self.anchors.get(link[0], {}).pop(link[1], None)
            pb.setJointMotorControl2(
                *link,
                pb.POSITION_CONTROL,
                targetPosition=target - joint["start"],
                targetVelocity=onwards,
                force=effort / len(links),
                maxVelocity=speed,
                positionGain=GAIN,
            )

    def run(self, seconds: float) -> None:
        for _ in range(round(seconds / self.timestep)):
            self.ease()
            if bed := self.plan.get("bed"):
                self.lean(bed)
            pb.stepSimulation()
            self.hold_hinges()

    def ease(self) -> None:
        """Bring drives up to speed and down again by degrees, since a jolt would shake hinges out."""
        for name, (goal, steps) in list(self.easing.items()):
            drive, span = self.plan["drives"][name], self.joints[name]["range"]
            left = span * goal - self.position(name) if goal else self.position(name)
            if left < PRESSED * span:
                self.urge(name, span * goal, drive["speed"])
                del self.easing[name]
                continue
            speed = eased(drive, steps, self.timestep, left + PRESSED * span)
            self.urge(name, span * goal, speed, GAIN * speed * (1 if goal else -1))
            self.easing[name] = goal, steps + 1

    def lean(self, bed: Plan) -> None:
        """This is the bed's frame: gravity turns, and the bed bears the weight of all that it carries."""
        angle, gravity = bed["rest"] + self.position(bed["name"]), math.hypot(*self.plan["gravity"])
        along, down = gravity * math.sin(angle), -gravity * math.cos(angle)
        x, _, z = bed["moment"]
        for name, (dx, _, dz) in bed["shifts"].items():
            position = self.position(name)
            x, z = x + dx * position, z + dz * position
        pb.setGravity(along, 0, down)
        pb.setJointMotorControl2(*self.links[bed["name"]][0], pb.TORQUE_CONTROL, force=z * along - x * down)

    def hold_hinges(self) -> None:
        """Bullet's friction creeps. So hold each hinge, by no more than its friction, where it last stuck."""
        for body, hinges in self.anchors.items():
            for link, (angle, _, _, torque) in zip(
                hinges, pb.getJointStates(body, list(hinges)) or (), strict=True
            ):
                joint, before = hinges[link]
                lower, upper, friction = -joint["start"], joint["range"] - joint["start"], joint["friction"]
                if joint["detent"] and angle < lower + joint["detent"]:
                    anchor = lower
                elif joint["detent"] and angle > upper - joint["detent"]:
                    anchor = upper
                elif abs(torque) >= SLIPPING * friction:
                    anchor = None
                else:
                    anchor = angle if before is None else before
                if anchor == before:
                    continue
                hinges[link] = joint, anchor
                if anchor is None:
                    pb.setJointMotorControl2(body, link, pb.VELOCITY_CONTROL, force=friction)
                else:
                    pb.setJointMotorControl2(
                        body,
                        link,
                        pb.POSITION_CONTROL,
                        targetPosition=anchor,
                        force=friction,
                        maxVelocity=SEATING_SPEED,
                        positionGain=GAIN,
                    )

    def position(self, name: str) -> float:
        angles = [pb.getJointState(*link)[0] for link in self.links[name]]
        return float(sum(angles) / len(angles) + self.joints[name]["start"])

    def arriving(self, starts: Any, ends: Any) -> float:
        return float(np.mean([hit[0] < 0 for hit in pb.rayTestBatch(starts.tolist(), ends.tolist())]))


if __name__ == "__main__":
    main("plan-urdf.json", Bullet)
