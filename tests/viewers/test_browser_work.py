"""A tab's job, its playback and its files, as far as they need no browser."""

import time
from dataclasses import replace

import numpy as np
import pytest
from browser import PATIENCE

import mechsim
from mechsim import InputError, bundle
from mechsim.machines import Operation
from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.scenarios import format_scenario, load_scenario, parse_scenario
from mechsim.viewers.browser.jobs import BackgroundRun, Job
from mechsim.viewers.live import edits
from mechsim.viewers.live.downloads import DOWNLOADS
from mechsim.viewers.live.playhead import Playhead
from mechsim.viewers.live.state import TabState
from mechsim.viewers.recording.timeline import FPS, Timeline

EYE = Matrix(np.eye(2, dtype=bool))
JOB = Job(Options.of(engine="mujoco"), EYE, EYE)


def finished(job):
    run = BackgroundRun(job)
    run.wait()
    assert not run.failure
    return run


def settle(work):
    deadline = time.monotonic() + PATIENCE
    while work.coming or not work.playhead.timeline.finished:
        assert time.monotonic() < deadline and not work.run.failure
        time.sleep(0.01)
        work.advance(0)
    return work.playhead.timeline.product.tolist()


@pytest.fixture(scope="module")
def first():
    return finished(JOB)


def test_a_timeline_that_grows_is_played_and_ends_as_a_whole_one(first):
    whole = Timeline(first.recording)
    growing = replace(first.recording, frames=first.recording.frames[:1], end=None)
    head = Playhead(Timeline(growing))
    for frame in first.recording.frames[1:]:
        growing.frames.append(frame)
        head.timeline.extend()
        head.advance(60)
        assert head.playing and head.tick == head.last
    growing.end = first.recording.end
    head.timeline.extend()
    head.advance(60)
    assert not head.playing
    assert (head.timeline.frame_at, head.timeline.stops) == (whole.frame_at, whole.stops)
    assert head.timeline.product.tolist() == EYE.bits.tolist()


def test_step_plays_one_operation_and_pauses(first):
    head = Playhead(timeline := Timeline(first.recording))
    head.seek(0)
    seen = set()
    for stop in timeline.stops[1:]:
        head.step()
        while head.playing:
            head.advance(1 / FPS)
            seen.add(timeline.frame_at[head.tick])
        assert head.tick == stop
    assert seen >= set(timeline.frame_at) - {0}
    head.step_back()
    assert head.tick == timeline.stops[-2]


def test_an_edit_shows_at_once_and_the_latest_wins_at_the_same_operation(first):
    work = TabState(first)
    settle(work)
    work.playhead.go_to((1, Operation.EVALUATE_ROWS))
    work.change(JOB.flipped("A", 1, 0))
    work.change(JOB.flipped("B", 0, 1))
    assert work.coming.recording.b.bits.tolist() == [[1, 1], [0, 1]]
    assert settle(work) == [[1, 1], [0, 1]]
    frame = work.playhead.timeline.frame(work.playhead.tick)
    assert (frame.column, frame.operation) == (1, Operation.EVALUATE_ROWS)
    work.undo()
    assert settle(work) == [[1, 0], [1, 1]]
    work.reset()
    assert settle(work) == [[1, 0], [0, 1]]


def test_a_new_size_keeps_the_bits_and_the_faults_that_fit():
    job, notes = edits.resized(JOB.with_faults("stuck-axis:1", "jammed-ladder:1"), 1, 3, 1)
    assert (job.a.bits.tolist(), job.b.bits.tolist()) == ([[1, 0, 0]], [[1], [0], [0]])
    assert job.options.faults == ("stuck-axis:1",) and "jammed-ladder:1" in notes[0]


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda: edits.resized(JOB, 0, 2, 2), "empty"),
        (lambda: edits.resized(JOB, 10**9, 2, 2), "too large"),
        (lambda: edits.resized(JOB, 200, 200, 200), "too long to record"),
        (lambda: edits.loaded(JOB, "A", b"1 0\n" * 513, "tall.txt"), "the limit is 512 rows"),
        (lambda: edits.loaded(JOB, "A", bytes(2**26 + 1), "big.txt"), "limit of 64 MB"),
        (lambda: edits.loaded(JOB, "B", b"1\n0\n1\n", "b.txt"), "B needs|needs 2 entries"),
        (lambda: edits.with_machine(JOB, "../ladder"), "unknown machine"),
        (lambda: edits.with_problem(edits.resized(JOB, 1, 2, 2).job, "closure"), "square"),
    ],
)
def test_a_bad_edit_is_refused(edit, words):
    with pytest.raises(InputError, match=words):
        edit()


def test_a_scenario_file_brings_the_job_back_and_passes(tmp_path):
    a = Matrix(EYE.bits, ('"x"\\\n', "é\x7f😀"), ("p", "q"))
    options = JOB.options.overlaid(
        settings={"segment.length": 0.051}, faults="stuck-axis:0", vary={"length": 1e-05}, seed=3
    )
    job = Job(options, a, replace(EYE, row_labels=("p", "q")))
    name, content = DOWNLOADS["Scenario"](job, finished(job).recording)
    back = edits.from_scenario(parse_scenario(content, name), "mujoco").job
    assert back.options == options and back.a.row_labels == a.row_labels and back.b.row_labels == ("p", "q")
    assert back.a.bits.tolist() == back.b.bits.tolist() == EYE.bits.tolist()
    (tmp_path / name).write_bytes(content)
    run = mechsim.run(tmp_path / name, engine="mujoco")
    assert run.as_expected and not run.result.correct


def test_every_bundled_scenario_survives_being_saved():
    assert len(edits.scenarios()) == len(bundle.names("scenarios"))
    for old in edits.scenarios().values():
        new = parse_scenario(format_scenario(old.options, old.a, old.b, None, "reach", 1).encode(), "s.toml")
        assert (new.options, new.problem, new.source) == (old.options, "reach", 1)
        assert np.array_equal(new.a.bits, old.a.bits) and np.array_equal(new.b.bits, old.b.bits)


@pytest.mark.parametrize(
    "text",
    [
        "a = '{0}/m.txt'\nb = ['1']",
        "a = ['1']\nb = '{0}/m.txt'",
        "a = ['1']\nb = ['1']\ndesign = '{0}/design.toml'",
        "a = ['1']\nb = ['1']\n[expect]\nproduct = '{0}/m.txt'",
    ],
)
def test_an_uploaded_scenario_cannot_name_a_file(tmp_path, text):
    (tmp_path / "m.txt").write_text("1\n")
    (tmp_path / "design.toml").write_text("")
    (path := tmp_path / "s.toml").write_text(text.format(tmp_path))
    assert load_scenario(path).a.bits.all()  # from the command line it may
    with pytest.raises(InputError, match="names a file"):
        parse_scenario(path.read_bytes(), str(path))


@pytest.mark.parametrize("problem", ["reach", "closure", "triangles"])
def test_a_graph_problem_is_edited_as_its_grid_shows_it(problem):
    graph = Matrix(np.array([[0, 1, 1], [1, 0, 0], [1, 0, 0]], dtype=bool))
    job = Job(JOB.options, graph, graph, problem)
    assert job.flipped("A", 1, 2).factors()[0].bits[1, 2] != job.factors()[0].bits[1, 2]
    with pytest.raises(InputError, match="its own B"):
        job.flipped("B", 0, 0)
