"""The paper's machines: for each, its geometry, its rules, its controller and its reader."""

from mechsim.machines.blueprint import Blueprint
from mechsim.machines.comb.blueprint import CombBlueprint
from mechsim.machines.crank.blueprint import CrankBlueprint
from mechsim.machines.cycle import Move, Roles
from mechsim.machines.diagnosis import Finding
from mechsim.machines.ladder.blueprint import LadderBlueprint
from mechsim.machines.light.blueprint import LightBlueprint
from mechsim.machines.log import Beam, Block, Log, Operation
from mechsim.machines.processor import Processor, StepwiseProcessor, stepwise
from mechsim.machines.rig import SCHEDULES, Rig, Watcher

__all__ = [
    "MACHINES",
    "SCHEDULES",
    "Beam",
    "Block",
    "Blueprint",
    "Finding",
    "Log",
    "Move",
    "Operation",
    "Processor",
    "Rig",
    "Roles",
    "StepwiseProcessor",
    "Watcher",
    "stepwise",
]

MACHINES: dict[str, type[Blueprint]] = {
    kind.name: kind for kind in (LadderBlueprint, CombBlueprint, LightBlueprint, CrankBlueprint)
}
