"""What the viewers are given to draw is the engine's own motion."""

import numpy as np
import pytest
from helpers import PAPER_A, PAPER_B

import mechsim
from mechsim.api.result import result_of
from mechsim.machines import Operation
from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.scenarios import load_scenario
from mechsim.viewers import palette
from mechsim.viewers.cameras import framing
from mechsim.viewers.meshes import bounds
from mechsim.viewers.recording.recorder import record
from mechsim.viewers.recording.timeline import Timeline


def story_of(name):
    scenario = load_scenario(name)
    return Timeline(record(scenario.options, scenario.a, scenario.b))


def readings(timeline):
    return [m for m in map(timeline.moment, timeline.stops) if m.frame.operation is Operation.REPORT_OUTPUT]


@pytest.fixture(scope="module")
def example():
    return story_of("paper-example")


def test_recording_changes_no_result(example):
    assert result_of(example.recording.end).report == mechsim.multiply(PAPER_A, PAPER_B).report
    assert np.array_equal(example.product, example.recording.end.product)


def test_stepping_lands_on_each_operation(example):
    operations = [example.moment(tick).frame.operation for tick in example.stops]
    assert operations == [None, Operation.LOAD_MATRIX, *list(Operation)[1:] * 4]


def test_the_jam_is_lit_and_its_force_drawn(example):
    moment = readings(example)[0]
    lit = {
        colour: {name for name, c in moment.colours.items() if c == colour}
        for colour in moment.colours.values()
    }
    assert lit[palette.ACTIVE] == {"axis_0", "axis_2", "input_0", "input_2"}
    assert lit[palette.JAMMED] == {f"{kind}_{i}" for kind in ("ladder", "switch") for i in (0, 1, 3)}
    assert {"segment_1_0"} <= lit[palette.BLOCKER] <= {f"segment_{i}_{j}" for i, j in np.argwhere(PAPER_A)}
    assert "".join(tag.text for tag in moment.tags) == "1010" + "1101"
    assert [arrow.row for arrow in moment.arrows] == [0, 1, 3]
    for arrow in moment.arrows:
        assert arrow.newtons == pytest.approx(example.recording.blueprint.design.ladder.push_force, rel=0.1)
        assert arrow.end[0] < arrow.start[0]


def test_a_wrong_cell_is_marked_and_explained():
    moments = readings(story_of("loose-segment"))
    assert [tag.part for moment in moments for tag in moment.tags if tag.wrong] == ["switch_2"]
    assert "drooping segment on axis 3" in moments[2].caption


def test_a_run_that_breaks_off_is_shown_up_to_there():
    timeline = story_of("half-thrown-switch")
    last = timeline.moment(len(timeline) - 1)
    assert (last.shown, [tag.text for tag in last.tags[4:]]) == (0, ["1", "1", "?", "1"])
    assert "caught between 1 and 0" in last.caption


def test_a_run_too_long_to_record_is_refused_before_it_starts():
    large = Matrix(np.eye(100, dtype=bool))
    with pytest.raises(mechsim.InputError, match="too long to record"):
        record(Options.of(), large, large)


@pytest.mark.parametrize("shape", [(1, 1), (4, 4), (2, 30), (30, 2)])
@pytest.mark.parametrize("aspect", [0.7, 1.8])
def test_the_first_camera_just_frames_any_machine(shape, aspect):
    box = bounds(Options.of().blueprint(shape).build(np.ones(shape, dtype=bool)))
    corners = np.stack(np.meshgrid(*box.T), axis=-1).reshape(-1, 3)
    assert np.abs(framing(box, aspect).project(corners) / (aspect, 1)).max() == pytest.approx(1)
