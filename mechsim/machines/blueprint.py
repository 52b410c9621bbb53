"""What every kind of machine provides: its rules, its model, its cycle and its diagnosis."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache, cached_property
from typing import Any, ClassVar

import numpy as np

from mechsim.design import Design, Rule, changed, value_of
from mechsim.design.rules import with_causes
from mechsim.engines import start_engine
from mechsim.errors import InputError
from mechsim.machines.array import Array
from mechsim.machines.cycle import Cycle, Roles, Stage
from mechsim.machines.diagnosis import Finding, WrongCell
from mechsim.machines.drives import Drive
from mechsim.machines.faults import FaultKind, parse_faults
from mechsim.machines.legend import Legend
from mechsim.machines.log import Operation
from mechsim.machines.plan import Plan, Steps, plan_of
from mechsim.machines.processor import Processor
from mechsim.machines.rig import Rig
from mechsim.machines.variations import PERFECT, Imperfections, Variation
from mechsim.matrices import Bits
from mechsim.model import QUARTER_TURN, Joint, Model, Part, name_of, shape_name

_ALLOWANCE = 0.1  # of a pitch
_LONGEST_TRAY = 32  # columns, unless the design says otherwise


class Blueprint(ABC):
    """One kind of machine, to one design, for matrices of one shape."""

    name: ClassVar[str]
    fault_kinds: ClassVar[Mapping[str, FaultKind]]
    variations: ClassVar[Mapping[str, Variation]]
    colliding_kinds: ClassVar[tuple[tuple[str, str], ...]]  # the pairs of kinds of part that can touch
    roles: ClassVar[Roles]
    stages: ClassVar[Mapping[Operation, Stage]]
    bed: ClassVar[str] = ""  # the part that tilts and carries the rest
    tray_key: ClassVar[str] = ""  # if it takes B by the tray: the design key of the columns on one
    legend: ClassVar[Legend]
    slowness: ClassVar[Mapping[str, float]] = {}  # by engine: a timestep's cost over the ladder machine's
    can_bend: ClassVar[bool] = False  # whether its parts can be simulated as elastic
    is_kit: ClassVar[bool] = False  # its parts are printed pieces, which lie loose
    hold_rule: ClassVar[str]  # the rule by which an entry of A stays as it was loaded

    def __init__(
        self,
        design: Design,
        shape: tuple[int, ...],
        faults: Iterable[str] = (),
        flaws: Imperfections = PERFECT,
    ) -> None:
        """`shape` is that of A, and then the number of B's columns if that is known."""
        self.shape, self.flaws = (shape[0], shape[1]), flaws
        self.tray: int = (
            (value_of(design, self.tray_key) or min(shape[-1], _LONGEST_TRAY)) if self.tray_key else 0
        )
        """How many columns of B it holds at once, or 0 if it is given them one by one."""
        self.faults = parse_faults(faults, self.fault_kinds, (*self.shape, self.tray))
        self._lay_out(design)
        self.sized = {
            key: value for key, value in self._sizes(design).items() if value_of(design, key) is None
        }
        """The values that the design left to be sized from the matrix."""
        self.design = changed(design, self.sized)

    def build(self, matrix: Bits, b: Bits | None = None, *, latched: bool = False) -> Model:
        """The machine with its faults and imperfections, standing at rest with `matrix` in it.

        A machine with a tray can be built with `b` on that.
        """
        physics = self.design.physics
        assert physics.solver_iterations is not None

        @cache
        def as_built(joint: Joint, kind: str) -> Joint:
            locked = joint.locked or (latched and kind == self.roles.entry)
            return joint._replace(friction=joint.friction * physics.friction_scale, locked=locked)

        def weighed(part: Part) -> Part:
            friction = part.joint.friction + part.joint.bearing * physics.mass_scale
            return part.with_joint(friction=friction, bearing=0.0) if part.joint.bearing else part

        flawed = (self.flawed(weighed(part)) for part in self._parts(matrix))
        parts = (part._replace(joint=as_built(part.joint, part.kind)) for part in flawed)
        model = Model(
            tuple(parts),
            self.colliding_kinds,
            physics.gravity,
            physics.friction * physics.friction_scale,
            physics.mass_scale,
            physics.timestep,
            physics.solver_iterations,
            latched,
            contact_margin=self.contact_margin,
            overrun=self.array.overrun,
            allowance=_ALLOWANCE * self.design.frame.pitch,
            bed=self.bed,
        )
        if b is not None:
            ones = (model.named[name_of(self.roles.input, j, k)] for j, k in np.argwhere(b).tolist())
            model = model.with_parts(
                (model.named | {p.name: p.with_joint(start=p.joint.upper) for p in ones}).values()
            )
        for fault in self.faults:
            kind = self.fault_kinds[fault.kind]
            if part := kind.part_in(model, fault):  # another fault may have taken it away
                model = kind.change(model, part, fault)
        return replace(model, missing=tuple(self._gaps(model)))

    def _gaps(self, model: Model) -> Iterator[str]:
        """What a look at a built machine finds gone: entries, and shapes of the other parts."""
        entry = self.roles.entry
        if sum(part.kind == entry for part in model.parts) < math.prod(self.shape):
            yield from (
                name for at in np.ndindex(self.shape) if (name := name_of(entry, *at)) not in model.named
            )
        for part in (part for part in model.parts if part.kind != entry):
            yield from (
                shape_name(part.name, n) for n, x in enumerate(part.shapes) if not (x.solid or x.collides)
            )

    @property
    def timestep(self) -> float:
        return self.design.physics.timestep

    @property
    def contact_margin(self) -> float:
        """How far a part can be driven into another, or past a stop, before an engine notices."""
        return 0.002 + 2 * self._top_speed * self.design.physics.timestep

    @property
    def _top_speed(self) -> float:
        """Of the quickest part that can strike another."""
        return 0.0

    @property
    def column_seconds(self) -> float:
        """About how long the machine itself takes over a column of B. It is only for estimates."""
        return 1.0

    @property
    def loading_seconds(self) -> float:
        """About how long the machine takes to load a column of A."""
        return self.cycle.drives[self.roles.entry].seconds(QUARTER_TURN)

    def needing_hinges(self) -> list[str]:
        """Its faults and variations that latched entries could not show."""
        return [
            *(str(fault) for fault in self.faults if self.fault_kinds[fault.kind].needs_hinges),
            *(key for key in self.flaws.sigmas if self.variations[key].needs_hinges),
        ]

    def flawed(self, part: Part) -> Part:
        """A part with the errors of this build."""
        return self.flaws.applied(part, self.variations)

    @cached_property
    def array(self) -> Array:
        return Array(self.shape[1])

    @cached_property
    def cycle(self) -> Cycle:
        return Cycle(self.roles, self.stages, self._drives())

    def rig(self, model: Model, engine: str, schedule: str) -> Rig:
        """The built machine in an engine, with what works it."""
        return Rig(start_engine(engine, model), schedule)

    def cautions(self) -> list[str]:
        """What its owner should know of the design, beside its rules."""
        return []

    def plan(self, model: Model) -> Plan:
        return plan_of(self.cycle, model)

    def exported_steps(self, model: Model, b: Bits | None) -> tuple[Steps, int]:
        """What is left to do on a machine that is built with A, and how many columns of B it holds."""
        steps = self.plan(model).batch
        if not self.tray:
            return steps, 0
        turning = tuple(step for step in steps if step.operation is not Operation.READ_VECTOR)
        return turning, self.tray if b is None else b.shape[1]

    @property
    def batch(self) -> int:
        """How many columns of B its processor takes at once."""
        return self.tray or 1

    @property
    def further_joints(self) -> int:
        """How many joints it has for its batch, beyond those for one column. It is only for estimates."""
        return self.tray * sum(self.shape)

    def check_built_with(self, b: Bits | None) -> list[str]:
        """Refuse a B that the machine cannot be built with. Returns notes on being built without one."""
        if b is None:
            return ["no B was given, so the machine's tray is empty"] if self.tray else []
        if not self.tray:
            raise InputError(
                f"the {self.name} machine is given its vectors as it runs, so its export holds no B"
            )
        if (columns := b.shape[1]) > self.tray:
            raise InputError(
                f"B has {columns:,} columns, and an export holds one tray of {self.tray}; "
                f"set {self.tray_key} to {columns} for a longer one"
            )
        return []

    def slot(self, column: int) -> int | None:
        """Where on its tray a column of B is, if the machine has one."""
        return column % self.tray if self.tray else None

    def beams(self) -> dict[str, Any]:
        """For a machine whose outputs see light: its rays and their threshold, as plain values."""
        return {}

    @cached_property
    def rules(self) -> list[Rule]:
        return with_causes(self._rules())

    def broken_rules(self) -> list[Rule]:
        """Those that are broken in their own right, and not only because another is."""
        return [rule for rule in self.rules if rule.is_cause]

    @abstractmethod
    def _rules(self) -> list[Rule]: ...

    @abstractmethod
    def processor(self, rig: Rig) -> Processor: ...

    @abstractmethod
    def explain(self, cell: WrongCell) -> Finding:
        """Why a cell was wrong, from what was observed."""

    @abstractmethod
    def _lay_out(self, design: Design) -> None:
        """Work out the geometry and the masses, from which the drives are then sized."""

    @abstractmethod
    def _sizes(self, design: Design) -> dict[str, float]:
        """A value for each key that may be "auto"."""

    @abstractmethod
    def _drives(self) -> dict[str, Drive]:
        """The drive of each kind of part that has one."""

    @abstractmethod
    def _parts(self, matrix: Bits) -> Iterable[Part]: ...
