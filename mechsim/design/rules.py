"""A design rule: one quantity held against the limit that geometry or mechanics sets for it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

_SHOWN_IN = {"m": (1000, "mm"), "N m": (1000, "N mm"), "Pa": (1e-6, "MPa")}

Group = Literal["mechanism", "simulation", "bending"]

_GIVING = ("ladder-sag", "ladder-buckling", "axis-twist", "axis-bend", "ladder-stretch")
_PRESUPPOSES = {  # a rule that guards a clearance says nothing new once that clearance is gone
    "overlap-per-step": ("blocking-depth", "solver-sinking"),
    "wheel-hop": ("head-clearance",),
    "travel-per-step": ("solver-sinking",),
    "ladder-sag": ("blocking-depth",),
    "segment-grip": ("blocking-depth", *_GIVING),
    "ladder-reach": _GIVING,
    "nose-rise": _GIVING,
    "axis-sag": ("swing-clearance", "head-clearance"),
    "axis-lift": ("head-clearance",),
    "axis-whip": ("hinge-hold",),
    "shutter-clearance": ("window-share",),
    "wall-stretch": ("window-share",),
    "beam-spread": ("window-share",),
    "cam-timing": ("swing-clearance",),
    "camshaft-twist": ("peg-span",),
}


@dataclass(frozen=True)
class Rule:
    name: str
    value: float
    relation: Literal[">", "<"]
    limit: float
    unit: str
    failure: str  # what happens when the rule is broken
    group: Group = "mechanism"  # rigid parts need it; or the engines do; or only parts that bend
    since: int = 1  # the format of scenario that brought it; an older file cannot have listed it
    follows: str = ""  # if it is broken: another broken rule, which names the cause

    @property
    def margin(self) -> float:
        """How far the value is on the safe side of the limit, in the rule's unit."""
        return self.value - self.limit if self.relation == ">" else self.limit - self.value

    @property
    def holds(self) -> bool:
        return self.margin > 0

    @property
    def is_cause(self) -> bool:
        """Whether it is broken in its own right."""
        return not self.holds and not self.follows

    def show(self, quantity: float) -> str:
        scale, unit = _SHOWN_IN.get(self.unit, (1, self.unit))
        return f"{float(f'{quantity * scale:.3g}'):g} {unit}".strip()

    def warning(self) -> str:
        side = "over" if self.relation == ">" else "under"
        return (
            f"rule {self.name} is broken ({self.show(self.value)} should be {side} "
            f"{self.show(self.limit)}): {self.failure}"
        )


def with_causes(rules: Sequence[Rule]) -> list[Rule]:
    """The rules, of which each that is broken because another is names that other."""
    broken = {rule.name for rule in rules if not rule.holds}
    causes = {name: [x for x in _PRESUPPOSES.get(name, ()) if x in broken] for name in broken}
    return [replace(rule, follows=causes[rule.name][0]) if causes.get(rule.name) else rule for rule in rules]


def drawing_rule(name: str, clearance: float, failure: str, since: int = 1) -> Rule:
    """A clearance between parts that are drawn and weighed, and that no engine tests for contact."""
    return Rule(name, clearance, ">", 0, "m", f"{failure}, which the simulation does not show", since=since)


def bending_rule(name: str, value: float, limit: float, unit: str, failure: str, since: int = 2) -> Rule:
    return Rule(name, value, "<", limit, unit, failure, "bending", since)
