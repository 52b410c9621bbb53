"""Captions, chosen cells, counts, faults and graphs tell of the bits that the machine really showed."""

import re

import networkx as nx
import numpy as np
import pytest

import mechsim
from mechsim.machines import MACHINES, Operation
from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.viewers import palette
from mechsim.viewers.browser import overlay
from mechsim.viewers.recording.captions import spelled_out
from mechsim.viewers.recording.landmarks import Landmarks
from mechsim.viewers.recording.narration import Narrator, about
from mechsim.viewers.recording.recorder import Recording, record
from mechsim.viewers.recording.timeline import Timeline

A = Matrix(np.array([[0, 1, 1], [1, 0, 0]], dtype=bool), ("p", "q"))
B = Matrix(np.array([[0], [1], [0]], dtype=bool))
OR = "\N{LOGICAL OR}"


def watched(a=A, b=B, **options):
    return Timeline(record(Options.of(engine="mujoco", **options), a, b))


def after(timeline, operation, chosen=None):
    frames = (frame for frame in timeline.recording.frames if frame.closing and frame.operation is operation)
    return timeline.narrator.moment(next(frames), chosen)


def coloured(moment, colour):
    return {name for name, own in moment.colours.items() if own == colour}


@pytest.fixture(scope="module")
def ladder():
    return watched()


def test_captions_speak_of_these_bits(ladder):
    endings = ("3 of its 6 entries at 1.", "Column 0 is 010.", "axis 1.", "ladder p is jammed.", "reads 10.")
    for operation, ending in zip(Operation, endings, strict=False):
        assert after(ladder, operation).caption.endswith(ending)


def test_a_chosen_cell_is_lit_and_spelled_out(ladder):
    one, zero = (after(ladder, Operation.REPORT_OUTPUT, (row, 0)) for row in (0, 1))
    assert f"(0∧0){OR}(1∧1){OR}(1∧0) = 1. The segment on axis 1 decided it." in one.caption
    assert (coloured(one, palette.CHOSEN), coloured(one, palette.BLOCKER)) == ({"ladder_0"}, {"segment_0_1"})
    assert overlay.matrices_html(ladder, one).count("chosen") == 3 + 3 + 1
    assert zero.caption.endswith(" = 0.") and not coloured(zero, palette.BLOCKER)
    assert after(ladder, Operation.REPORT_OUTPUT, (2, 0)).chosen is None


def test_a_cell_has_no_value_until_the_machine_has_read_it(ladder):
    whole = ladder.recording
    growing = Recording(whole.options, whole.blueprint, whole.model, A, B, whole.frames[:3])
    narrator = Narrator(growing)
    assert "= ?" in narrator.choice(0, 0).text
    growing.frames += whole.frames[3:]
    assert "= 1." in narrator.choice(0, 0).text


def test_a_long_formula_keeps_the_term_that_is_1():
    bits = np.arange(30) == 20
    assert spelled_out(bits, bits, "1") == OR.join(["(0∧0)"] * 3 + ["…", "(1∧1)", "…", "(0∧0) = 1."])


def test_the_machine_pulls_ahead_where_the_status_says():
    def checkered(n):
        return Matrix(np.indices((n, n)).sum(axis=0) % 2 == 0)

    timeline = watched(checkered(4), checkered(4), machine="light")
    status = timeline.moment(len(timeline) - 1).status
    assert f"{timeline.recording.end.operations['total']} operations (the definition: 64 ANDs)" in status
    size = int(re.search(r"about (\d+)×", status)[1])
    for n, ahead in ((size - 1, False), (size, True)):
        result = mechsim.multiply(checkered(n).bits, checkered(n).bits, machine="light", engine="mujoco")
        assert (result.operations["total"] < n**3) == ahead


def test_whatever_is_driven_has_a_hand_or_a_motor(ladder):
    driven = {operation: set() for operation in (None, *Operation)}
    for frame in ladder.recording.frames:
        driven[frame.operation] |= set(ladder.narrator.moment(frame).driven)
    assert driven[Operation.LOAD_MATRIX] == {"segment_0_1", "segment_0_2", "segment_1_0"}
    assert (driven[Operation.READ_VECTOR], driven[Operation.ACTIVATE_COLUMNS]) == ({"input_1"}, {"axis_1"})
    assert driven[Operation.EVALUATE_ROWS] == {"pusher_0", "pusher_1"}
    assert driven[Operation.RESET_OUTPUT] == {"pusher_0", "pusher_1", "reset_bar"}
    assert about(ladder.recording, ladder.recording.model.named["ladder_1"]).startswith("Ladder q tests")


def test_a_shifted_wall_is_marked_from_the_start_and_no_shutter_is_blamed():
    timeline = watched(machine="light", faults=["shifted-wall:1,0.016"])
    assert coloured(timeline.moment(0), palette.BROKEN) == {"wall_1"}
    moment = after(timeline, Operation.REPORT_OUTPUT, (1, 0))
    assert coloured(moment, palette.BLOCKER) == {"wall_1"}
    assert moment.caption.endswith("= 0, but the machine shows 1. The beam hit wall 1 itself.")
    assert "blocker" not in overlay.matrices_html(timeline, moment)


@pytest.mark.parametrize("machine", MACHINES)
def test_every_fault_has_its_place_on_the_machine(machine):
    for kind, fault in MACHINES[machine].fault_kinds.items():
        at = ",".join({"I": "1", "J": "2", "K": "0"}.get(index, "0.01") for index in fault.indices.split(","))
        options = Options.of(machine=machine, faults=[f"{kind}:{at}"])
        blueprint = options.blueprint(A.bits.shape)
        (note,) = Landmarks(Recording(options, blueprint, blueprint.build(A.bits), A, B)).faults().values()
        assert note.text.startswith(kind.replace("-", " "))
        assert note.row == (1 if "I" in fault.indices else None)


def test_a_search_lights_its_nodes_and_ends_with_its_answer():
    graph = nx.DiGraph([("a", "<b>"), ("<b>", "c"), ("d", "a")])
    timeline = Timeline(mechsim.reach(graph, "a", machine="light", engine="mujoco")._replay._record())
    moments = [timeline.moment(tick) for tick in timeline.stops]
    pages = [overlay.matrices_html(timeline, moment) for moment in moments]
    assert list(dict.fromkeys(page.count("found") for page in pages)) == [1, 2, 3]
    assert "<b>" not in pages[0]
    assert moments[0].caption.startswith("A is the graph")
    assert moments[-1].caption == "Answer, in steps from a: <b> in 1 and c in 2."


@pytest.mark.parametrize(
    ("solve", "answer"), [(mechsim.triangles, "1 triangle, (0, 1, 2)."), (mechsim.closure, "9 of the 9")]
)
def test_the_other_graph_problems_end_with_their_answers(solve, answer):
    timeline = Timeline(solve(nx.cycle_graph(3), machine="light", engine="mujoco")._replay._record())
    assert answer in timeline.moment(len(timeline) - 1).caption
