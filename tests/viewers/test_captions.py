"""Captions, marks and graph stories tell of the bits that the machine really showed."""

import re

import networkx as nx
import numpy as np
import pytest
from helpers import ROOT, each_machine

import mechsim
from mechsim.machines import MACHINES, Operation
from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.viewers import palette
from mechsim.viewers.page.marks import marks_of
from mechsim.viewers.recording.recorder import record
from mechsim.viewers.recording.timeline import Timeline
from mechsim.viewers.recording.wording import PHRASES

A = Matrix(np.array([[0, 1, 1], [1, 0, 0]], dtype=bool), ("p", "q"))
B = Matrix(np.array([[0], [1], [0]], dtype=bool))


def moments(timeline):
    return {moment.frame.operation: moment for moment in map(timeline.moment, reversed(timeline.stops))}


def coloured(moment, colour):
    return {name for name, own in moment.colours.items() if own == colour}


def test_captions_speak_of_these_bits():
    after = moments(Timeline(record(Options.of(engine="mujoco"), A, B)))
    endings = ("3 of its 6 entries at 1.", "Column 0 is 010.", "axis 1.", "ladder p is jammed.", "reads 10.")
    for operation, ending in zip(Operation, endings, strict=False):
        assert after[operation].caption.endswith(ending)


def test_a_shifted_wall_is_marked_from_the_start_and_no_open_shutter_is_blamed():
    after = moments(Timeline(record(Options.of(machine="light", faults=["shifted-wall:1,0.016"]), A, B)))
    assert coloured(after[None], palette.BROKEN) == {"wall_1"}
    assert coloured(after[Operation.REPORT_OUTPUT], palette.BLOCKER) == {"wall_1", "shutter_0_1"}


@each_machine
def test_every_fault_has_its_place_on_the_machine(machine):
    for kind, fault in MACHINES[machine].fault_kinds.items():
        at = ",".join({"I": "1", "J": "2", "K": "0"}.get(index, "0.01") for index in fault.indices.split(","))
        blueprint = Options.of(machine=machine, faults=[f"{kind}:{at}"]).blueprint(A.bits.shape)
        (mark,) = marks_of(blueprint, model := blueprint.build(A.bits))["faults"]
        assert mark["text"].startswith(kind.replace("-", " ")) and mark["part"] in model.named
        assert mark["row"] == (1 if "I" in fault.indices else None)


@pytest.mark.parametrize(
    ("solve", "evidence", "answer"),
    [
        (
            lambda *a, **k: mechsim.reach(*a, 0, **k),
            "is an edge: 0 to 1 and 0 to 2.",
            "reaches nodes 1 and 2.",
        ),
        (mechsim.triangles, "is an edge that is missing", "1 triangle, (0, 1, 2)."),
        (mechsim.closure, "is a path of edges", "9 of the 9"),
    ],
)
def test_a_graph_problem_speaks_of_edges_and_ends_with_its_answer(solve, evidence, answer):
    timeline = Timeline(solve(nx.cycle_graph(3), machine="light", engine="mujoco")._replay._records[-1]())
    assert evidence in moments(timeline)[Operation.EVALUATE_ROWS].caption
    assert answer in timeline.moment(len(timeline) - 1).caption


def test_the_phrases_are_those_that_the_viewers_ask_for():
    files = (
        path for path in (ROOT / "mechsim" / "viewers").rglob("*") if path.suffix in (".py", ".ts", ".tsx")
    )
    source = "".join(path.read_text("utf-8") for path in files)
    assert set(re.findall(r"(?<![.\w])say\([\"'](\w+)", source)) <= PHRASES.keys()
    of_any_problem = {name: re.sub("^(reach|closure|triangles)_", "problem}_", name) for name in PHRASES}
    assert [x for x in PHRASES if not re.search(f"([\"']{x}|{of_any_problem[x]})[\"'`]", source)] == []
