"""The paper's machines: for each, its geometry, its rules, its controller and its reader."""

from mechsim.machines.blueprint import Blueprint
from mechsim.machines.journal import Event, Operation, Page
from mechsim.machines.ladder.blueprint import LadderBlueprint
from mechsim.machines.processor import Processor
from mechsim.machines.rig import SCHEDULES, Rig

__all__ = ["MACHINES", "SCHEDULES", "Blueprint", "Event", "Operation", "Page", "Processor", "Rig"]

MACHINES: dict[str, type[Blueprint]] = {kind.name: kind for kind in (LadderBlueprint,)}
