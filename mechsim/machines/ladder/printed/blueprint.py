"""The ladder machine as its kit: the pieces that are printed are the ones that are simulated."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property

from mechsim.design import Design, Rule, value_of
from mechsim.design.materials import PLA
from mechsim.engines.mujoco import loose_pieces
from mechsim.machines import misprints
from mechsim.machines.blueprint import Blueprint
from mechsim.machines.diagnosis import Finding, WrongCell
from mechsim.machines.drives import Drive, rounded
from mechsim.machines.faults import Fault, FaultKind
from mechsim.machines.ladder.layout import Layout
from mechsim.machines.ladder.printed import cycle, diagnosis, rules
from mechsim.machines.ladder.printed.controller import PrintedProcessor
from mechsim.machines.ladder.printed.finger import Fingered, fingertip
from mechsim.machines.ladder.printed.kit import kit_of
from mechsim.machines.ladder.printed.rig import FingerRig
from mechsim.machines.ladder.printed.sizes import CLEAR, Sizes
from mechsim.machines.plan import Plan
from mechsim.machines.processor import Processor
from mechsim.machines.rig import Rig
from mechsim.matrices import Bits
from mechsim.model import QUARTER_TURN, Model, Part, name_of
from mechsim.model.convex import MM
from mechsim.model.loose import STEPS, Finger, loose_mjcf
from mechsim.model.pieces import Copy, Kit
from mechsim.model.sections import least_bed
from mechsim.model.shown import Meant, shown_parts

_LIGHTEST_TOUCH, _RESERVE = 3.0, 3.0  # N; and how many times what a lever needs
_STROKE_SECONDS = 0.36  # with the way to it. It is only for estimates


def _without_leaf(copy: Copy, name: str) -> Copy:
    leaves = tuple(leaf for leaf in copy.piece.leaves if leaf.name != name)
    return copy if leaves == copy.piece.leaves else copy._replace(piece=replace(copy.piece, leaves=leaves))


_FAULTS: dict[str, tuple[str, str, Callable[[Copy, str], Copy | None]]] = {
    "missing-spring": ("spring_detent", "J", _without_leaf),
    "missing-cap": ("head_cap", "", lambda copy, name: None if copy.name == name else copy),
    "missing-segment": ("segment", "I,J", lambda copy, name: None if copy.name == name else copy),
    "loose-segment": (
        "segment",
        "I,J",
        lambda copy, name: copy._replace(hold=0) if copy.name == name else copy,
    ),
}
"""For each: the kind that it breaks, its indices, and what becomes of a copy, given the broken one's name."""


class PrintedBlueprint(Blueprint):
    name = "ladder"
    roles, stages, legend = cycle.ROLES, cycle.STAGES, cycle.LEGEND
    variations = misprints.VARIATIONS
    is_kit = True
    hold_rule = "hinge-hold"
    fault_kinds = {name: FaultKind(part, indices) for name, (part, indices, _) in _FAULTS.items()}  # noqa: RUF012

    @cached_property
    def kit(self) -> Kit:
        """This build, with its faults and its errors, and every segment folded."""
        kit = kit_of(self.sizes)
        for fault in self.faults:
            kit = _broken(kit, fault)
        return misprints.misprinted(kit, self.flaws, self.design.kit.bed * MM)

    def holding(self, matrix: Bits) -> Kit:
        copies = (
            copy._replace(angle=QUARTER_TURN * matrix[copy.indices]) if copy.held == "pivot" else copy
            for copy in self.kit.copies
        )
        return replace(self.kit, copies=tuple(copies))

    def build(self, matrix: Bits, b: Bits | None = None, *, latched: bool = False) -> Model:
        """The kit as viewers show it."""
        physics, parts = self.design.physics, tuple(self._parts(matrix))
        model = Model(parts, (), physics.gravity, physics.friction, physics.mass_scale, self.timestep, 0)
        return replace(model, missing=tuple(self._gaps(model)))

    def rig(self, model: Model, engine: str, schedule: str) -> Rig:
        pieces = loose_pieces(loose_mjcf("kit", self.kit, self.design.physics, self._fingertip))
        aims = {name: misprints.misplacement(self.flaws, f"finger on {name}") for name in self.kit.named}
        play = (3 * self.sizes.fit + CLEAR) / MM
        return FingerRig(Fingered(pieces, model, self.kit, self.sizes, self._meant, aims), play)

    def plan(self, model: Model) -> Plan:
        return super().plan(model)._replace(start=())  # no drive holds anything

    def processor(self, rig: Rig) -> Processor:
        assert isinstance(rig, FingerRig)
        return PrintedProcessor(rig, self.shape, self.plan(rig.model))

    def explain(self, cell: WrongCell) -> Finding:
        return diagnosis.explain(cell)

    def cautions(self) -> list[str]:
        design = self.design
        stated = {
            "axes": design.axis.material,
            "segments": design.segment.material,
            "ladders": design.ladder.material,
        }
        others = [f"{name} of {material}" for name, material in stated.items() if material != PLA.name]
        cautions = []
        if others:
            cautions.append(
                f"this design cannot be printed: it has {', '.join(others)}, and in plastic it would be "
                "another machine. --design desktop is made for a printer"
            )
        # A machine with two rows and two columns has the longest stretches between seams that any has.
        small = kit_of(Sizes(Layout(design, min(self.shape[0], 2), min(self.shape[1], 2))))
        longest = max(small.counts(), key=least_bed)
        if least_bed(longest) > design.kit.bed * MM:
            cautions.append(
                f"the {longest.name} does not fit a bed of {design.kit.bed * MM:g} mm, even when it is "
                f"split: it needs one of {least_bed(longest)} mm, or a smaller frame.pitch"
            )
        if not design.axis.self_locking:
            cautions.append("the kit's axes always lock against their stops, whatever axis.self_locking says")
        return cautions

    @property
    def timestep(self) -> float:
        return self.design.physics.timestep / STEPS

    @property
    def column_seconds(self) -> float:
        return _STROKE_SECONDS * (2.5 * self.shape[0] + self.shape[1] / 2)

    @property
    def loading_seconds(self) -> float:
        return _STROKE_SECONDS * self.shape[0]

    @property
    def _force(self) -> float:
        return float(value_of(self.design, "kit.finger_force"))

    @cached_property
    def _fingertip(self) -> Finger:
        return fingertip(self.sizes, self._force)

    @cached_property
    def _meant(self) -> dict[str, Meant]:
        s = self.sizes
        return {
            "ladder": Meant("x", s.stroke / MM, (sum(s.ladder_knob) / 2, 0, s.rung / 2), "row"),
            "switch": Meant("x", s.throw / MM, (sum(s.switch_knob) / 2, 0, s.rung / 2), "row"),
            "axis": Meant("turn", QUARTER_TURN, (0, sum(s.lever_y) / 2, 0), "column"),
        }

    def _rules(self) -> list[Rule]:
        return rules.kit_rules(self.sizes, self.design, self._force)

    def _lay_out(self, design: Design) -> None:
        self.sizes = Sizes(Layout(design, *self.shape))
        rules.refuse_unless_drawable(self.sizes)

    def _sizes(self, design: Design) -> dict[str, float]:
        return {"kit.finger_force": rounded(max(_LIGHTEST_TOUCH, _RESERVE * rules.lever_force(self.sizes)))}

    def _drives(self) -> dict[str, Drive]:
        sliding, turning = (Drive(self._force, part.speed) for part in (self.design.ladder, self.design.axis))
        return {"segment": turning, "axis": turning, "ladder": sliding, "switch": sliding}

    def _parts(self, matrix: Bits) -> Iterable[Part]:
        return shown_parts(self.holding(matrix), self._meant, self._fingertip)


def _broken(kit: Kit, fault: Fault) -> Kit:
    kind, _, change = _FAULTS[fault.kind]
    copies = (change(copy, name_of(kind, *fault.at)) for copy in kit.copies)
    return replace(kit, copies=tuple(copy for copy in copies if copy))
