"""A design rule: one quantity held against the limit that geometry or mechanics sets for it."""

from dataclasses import dataclass
from typing import Literal

_SHOWN_IN = {"m": (1000, "mm"), "N m": (1000, "N mm"), "Pa": (1e-6, "MPa")}

Group = Literal["mechanism", "simulation", "bending"]


@dataclass(frozen=True)
class Rule:
    name: str
    value: float
    relation: Literal[">", "<"]
    limit: float
    unit: str
    failure: str  # what happens when the rule is broken
    group: Group = "mechanism"  # rigid parts need it; or the engines do; or only parts that bend

    @property
    def margin(self) -> float:
        """How far the value is on the safe side of the limit, in the rule's unit."""
        return self.value - self.limit if self.relation == ">" else self.limit - self.value

    @property
    def holds(self) -> bool:
        return self.margin > 0

    def show(self, quantity: float) -> str:
        scale, unit = _SHOWN_IN.get(self.unit, (1, self.unit))
        return f"{float(f'{quantity * scale:.3g}'):g} {unit}".strip()

    def warning(self) -> str:
        side = "over" if self.relation == ">" else "under"
        return (
            f"rule {self.name} is broken ({self.show(self.value)} should be {side} "
            f"{self.show(self.limit)}): {self.failure}"
        )


def drawing_rule(name: str, clearance: float, failure: str) -> Rule:
    """A clearance between parts that are drawn and weighed, and that no engine tests for contact."""
    return Rule(name, clearance, ">", 0, "m", f"{failure}, which the simulation does not show")


def bending_rule(name: str, value: float, limit: float, unit: str, failure: str) -> Rule:
    return Rule(name, value, "<", limit, unit, failure, "bending")
