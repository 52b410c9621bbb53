"""PyBullet, loaded with the model's URDF. No other module imports it."""

import itertools
import math
import os
from collections.abc import Sequence
from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from mechsim.engines.base import SAME_GRAVITY, SERVO_GAIN, Contact, Gauge
from mechsim.engines.globals import GlobalSettings
from mechsim.engines.pybullet.hinges import Hinges, Link
from mechsim.engines.pybullet.loading import pb
from mechsim.errors import SimulationError
from mechsim.files import plain_temporary_folder
from mechsim.model import Floats, Model, Part, Vec3
from mechsim.model.culling import pairs_that_can_touch
from mechsim.model.rotations import ZERO, X
from mechsim.model.splitting import bodies_of
from mechsim.model.urdf import to_urdf

_LONGEST = 16  # parts on one root: a body holds at most 127 joints, and its cost grows as their square
_ASLEEP = 1e-4  # a body's joint speeds, squared and summed, under which it may sleep
_WAKEFUL = 1.5  # s between wakings in a long step: after 2 s, Bullet takes a slow part for a still one
_BRIEF = 0.5  # s in which a slide creeps too little to matter; holding them all the time costs a quarter more
_FEWEST_ITERATIONS = 12
_SETTINGS = GlobalSettings()


class Bullet:
    def __init__(self, model: Model) -> None:
        self.model = model
        self._links: dict[str, list[Link]] = {}  # several for the root of a split assembly
        self._parts: dict[Link, Part] = {}
        self._bodies: list[int] = []
        self._steps = 0  # in this step of the machine
        self._iterations = model.solver_iterations
        self._roots = [part.name for part in model.parts if part.parent is None]
        self._gravity: Vec3 = model.down
        self._bits = model.collision_bits()
        self._client: int = pb.connect(pb.DIRECT)
        self._hinges, self._slides = Hinges(self._client), Hinges(self._client)
        try:
            self._set_up_world()
            bodies = bodies_of(_touching_only(model), _LONGEST)
            with (
                self.working(),
                TemporaryDirectory(prefix="mechsim-", dir=plain_temporary_folder()) as folder,
            ):
                for name, parts in bodies.parts.items():
                    self._load(Path(folder, f"{name}.urdf"), parts)
                    # At once, as Bullet solves in this order: joined last, the lengths give way under a jam.
                    if name in bodies.carriers:
                        self._join(bodies.carriers[name])
            for part in model.parts:
                self.release(part.name)  # every joint starts braked
                if part.moves and part.joint.gear:
                    self._gear(part.name, *part.joint.gear)
            # Bullet takes a slide's flywheel for mass, which would pull on a slope.
            self._flywheels = [
                (self._links[part.name][0], part.joint.flywheel * part.joint.axis[0])
                for part in model.parts
                if part.moves and part.joint.type == "prismatic" and part.joint.flywheel
            ]
        except BaseException:
            self.close()
            raise

    def working(self) -> AbstractContextManager[None]:
        # Neither can be read, so what is put back is Bullet's default.
        change = partial(pb.setPhysicsEngineParameter, physicsClientId=self._client)
        return _SETTINGS.changed(
            # With the cache, a path used again gives its old geometry. The threshold is relative to a body's
            # size, so long ones would collect far contacts.
            partial(change, enableFileCaching=0, contactBreakingThreshold=0.001),
            partial(change, enableFileCaching=1, contactBreakingThreshold=0.02),
        )

    def drive(self, part: str, target: float, effort: float, speed: float) -> None:
        joint = self.model.named[part].joint
        for name in [part] if joint.has_stops else self._roots:  # a shaft may set anything going
            self._wake(name)
        if effort <= joint.friction:
            self.release(part)
            return
        # A joint has one motor, which stands for its friction too: the drive pays for that first.
        links = self._links[part]
        # Bullet clips a target to the stops. To press on a stop, the drive gets a target speed as well.
        within = min(max(target, joint.lower), joint.upper) if joint.has_stops else target
        for link in links:
            self._hinges.discard(link)
            self._slides.discard(link)
            pb.setJointMotorControl2(
                *link,
                pb.POSITION_CONTROL,
                targetPosition=within - joint.start,
                targetVelocity=(target - within) * SERVO_GAIN / self.model.timestep,
                force=(effort - joint.friction) / len(links),
                maxVelocity=speed,
                positionGain=SERVO_GAIN,
                physicsClientId=self._client,
            )

    def release(self, part: str) -> None:
        joint, links = self.model.named[part].joint, self._links[part]
        for link in () if joint.locked else links:
            friction = joint.friction / len(links)
            pb.setJointMotorControl2(*link, pb.VELOCITY_CONTROL, force=friction, physicsClientId=self._client)
            if friction and joint.has_stops:
                held = self._hinges if self.model.named[part].creeps else self._slides
                held.add(link, joint._replace(friction=friction))

    def step(self) -> None:
        for link, inertia in self._flywheels if self._gravity[0] else ():
            self._push(link, -inertia * self._gravity[0])
        pb.stepSimulation(self._client)
        self._hinges.update()
        self._steps += 1
        if self._steps * self.model.timestep > _BRIEF:
            self._slides.update()
        if self._steps % math.ceil(_WAKEFUL / self.model.timestep) == 0:
            for name in self._roots:
                self._wake(name)

    def settle(self) -> None:
        """Do nothing: PyBullet's parts are rigid."""

    def solve_finely(self, finely: bool) -> None:
        iterations = self.model.solver_iterations
        if not finely:
            iterations = min(iterations, max(iterations // 5, _FEWEST_ITERATIONS))
        if iterations != self._iterations:
            self._iterations = iterations
            pb.setPhysicsEngineParameter(numSolverIterations=iterations, physicsClientId=self._client)

    def rest(self) -> None:
        self._slides.let_slip()
        # One that is still moving wakes again by itself, and so does one that a waking body comes near.
        for body in self._bodies:
            pb.changeDynamics(
                body, -1, activationState=pb.ACTIVATION_STATE_SLEEP, physicsClientId=self._client
            )
        self._steps = 0

    def gauge(self, parts: Sequence[str]) -> Gauge:
        joints = [self.model.named[part].joint for part in parts]
        starts = np.array([joint.start for joint in joints])
        bodies: dict[int, list[int]] = {}
        slots: dict[int, list[int]] = {}
        for slot, part in enumerate(parts):
            for body, link in self._links[part]:
                bodies.setdefault(body, []).append(link)
                slots.setdefault(body, []).append(slot)
        owners = np.array([slot for body in bodies for slot in slots[body]], dtype=int)
        pieces = np.bincount(owners)
        frictions = [joints[slot].friction / int(pieces[slot]) for slot in owners]

        def read() -> tuple[Floats, Floats]:
            states = []
            for body, links in bodies.items():
                states += pb.getJointStates(body, links, self._client)
            efforts = [
                effort + friction * ((speed > 0) - (speed < 0))
                for (_, speed, _, effort), friction in zip(states, frictions, strict=True)
            ]
            positions = np.bincount(owners, [state[0] for state in states])
            return positions / pieces + starts, np.asarray(np.bincount(owners, efforts), dtype=float)

        return read

    def contacts(self, part: str) -> list[Contact]:
        body, link = self._links[part][0]
        points = pb.getContactPoints(bodyA=body, linkIndexA=link, physicsClientId=self._client)
        return [
            Contact(self._parts[other_body, other_link], point, (x * force, y * force, z * force))
            for _, _, other_body, _, other_link, point, _, (x, y, z), _, force, *_ in points
            if force > 0
        ]

    def pull(self, gravity: Vec3, part: str, effort: float) -> None:
        if math.dist(gravity, self._gravity) > SAME_GRAVITY:
            self._gravity = gravity
            pb.setGravity(*gravity, self._client)
            for name in self._roots:
                self._wake(name)
        self._push(self._links[part][0], effort)

    def close(self) -> None:
        if self._client >= 0:
            client, self._client = self._client, -1
            pb.disconnect(client)

    def _push(self, link: Link, effort: float) -> None:
        pb.setJointMotorControl2(*link, pb.TORQUE_CONTROL, force=effort, physicsClientId=self._client)

    def _wake(self, part: str) -> None:
        for body, _ in self._links[part]:
            pb.changeDynamics(
                body, -1, activationState=pb.ACTIVATION_STATE_WAKE_UP, physicsClientId=self._client
            )

    def _set_up_world(self) -> None:
        pb.setGravity(*self.model.down, self._client)
        pb.setPhysicsEngineParameter(
            fixedTimeStep=self.model.timestep,
            numSolverIterations=self.model.solver_iterations,
            solverResidualThreshold=1e-10,  # (m/s)^2
            deterministicOverlappingPairs=1,
            useSplitImpulse=0,  # or a joint that overshoots its stop is never pushed back
            physicsClientId=self._client,
        )

    def _load(self, path: Path, parts: list[Part]) -> None:
        path.write_text(to_urdf(path.stem, parts, self.model.mass_scale, looks=False), encoding="utf-8")
        flags = pb.URDF_USE_INERTIA_FROM_FILE | pb.URDF_IGNORE_VISUAL_SHAPES | pb.URDF_ENABLE_SLEEPING
        flags |= pb.URDF_USE_SELF_COLLISION  # or two segments of one axis pass through each other
        try:
            name = os.fsencode(path).decode()  # PyBullet opens the UTF-8 of a name, whatever the locale
            body = pb.loadURDF(name, useFixedBase=True, flags=flags, physicsClientId=self._client)
        except (pb.error, UnicodeError):
            raise SimulationError(f"PyBullet could not load {path}") from None
        pb.changeDynamics(
            body,
            -1,
            linearDamping=0,
            angularDamping=0,
            maxJointVelocity=1e4,
            sleepThreshold=_ASLEEP,
            physicsClientId=self._client,
        )
        self._bodies.append(body)
        pb.setCollisionFilterGroupMask(body, -1, 0, 0, self._client)
        for link in range(len(parts)):
            name = pb.getJointInfo(body, link, self._client)[12].decode()
            part = self._parts[body, link] = self.model.named[name]
            self._links.setdefault(name, []).append((body, link))
            pb.setCollisionFilterGroupMask(body, link, *self._bits.get(part.kind, (0, 0)), self._client)
            # Bullet multiplies the coefficients of two parts that touch. It solves both directions of their
            # friction at once and last of all, which drives a light hinged part away from where it is held.
            friction = 0 if part.is_hinged_entry or part.smooth else math.sqrt(self.model.friction)
            pb.changeDynamics(body, link, lateralFriction=friction, physicsClientId=self._client)

    def _join(self, carrier: str) -> None:
        """Make the lengths of an assembly act as one."""
        first, *others = self._links[carrier]
        for part in self.model.children(carrier):
            if (link := self._links[part.name][0])[0] != first[0]:
                pb.setCollisionFilterPair(first[0], link[0], first[1], link[1], 0, self._client)
        for other in others if self.model.named[carrier].moves else ():
            # A gear constraint would be cheaper, but lets the lengths drift apart under impacts.
            coupling = pb.createConstraint(
                *first, *other, pb.JOINT_FIXED, ZERO, ZERO, ZERO, physicsClientId=self._client
            )
            pb.changeConstraint(coupling, maxForce=1e6, physicsClientId=self._client)

    def _gear(self, part: str, leader: str, ratio: float) -> None:
        ends = *self._links[part][0], *self._links[leader][0]
        gear = pb.createConstraint(*ends, pb.JOINT_GEAR, X, ZERO, ZERO, physicsClientId=self._client)
        # Without an erp, Bullet matches only the two speeds, and the positions drift.
        pb.changeConstraint(gear, gearRatio=-ratio, erp=1, maxForce=1e6, physicsClientId=self._client)


def _touching_only(model: Model) -> Model:
    """The parts without the shapes that can touch nothing, since Bullet takes no list of pairs."""
    paired = pairs_that_can_touch(model).shapes_by_part()

    def trimmed(index: int, part: Part) -> Part:
        kept = paired.get(index, ())
        shapes = (
            s._replace(collides=False) if s.collides and n not in kept else s
            for n, s in enumerate(part.shapes)
        )
        return part._replace(shapes=tuple(shapes))

    return model.with_parts(itertools.starmap(trimmed, enumerate(model.parts)))
