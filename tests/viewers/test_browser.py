"""`mechsim view` and the notebook display, as far as they need no browser."""

import html
import signal
import socket
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from browser import PATIENCE, viewer
from helpers import PAPER_FILES, random_pair

import mechsim
from mechsim.matrices import Matrix
from mechsim.running.options import Options
from mechsim.viewers.browser.replay import replay_html
from mechsim.viewers.browser.section import SectionView
from mechsim.viewers.browser.server import serving
from mechsim.viewers.recording.recorder import record
from mechsim.viewers.recording.timeline import Timeline

EYE = Matrix(np.eye(2, dtype=bool))


def refused(outcome, words):
    return outcome.exit_code == 2 and not outcome.stdout and words in outcome.stderr


def test_a_port_in_use_is_refused(invoke):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        outcome = invoke("view", "--no-browser", "--port", port, "--engine", "mujoco")
    assert refused(outcome, f"cannot serve on port {port}") and outcome.stderr.count("\n") == 1


def test_a_missing_package_is_named(invoke, monkeypatch):
    monkeypatch.setitem(sys.modules, "viser", None)
    assert refused(invoke("view", "--no-browser"), "run: pip install .\n")


def test_a_run_too_long_is_refused(invoke):
    np.savetxt("B.txt", np.ones((4, 2000)), "%d")
    assert refused(invoke("view", PAPER_FILES[0], "B.txt", "--no-browser"), "too long to record")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (PAPER_FILES[:1], "both A and B"),
        ([*PAPER_FILES, "--scenario", "zeros"], "not both"),
        ([*PAPER_FILES, "--problem", "closure"], "one graph, and no B"),
        ([PAPER_FILES[0], "--problem", "reach"], "needs a node to start from"),
        ([PAPER_FILES[0], "--problem", "reach", "--from", "9"], "has no node '9'"),
        ([PAPER_FILES[0], "--problem", "triangles"], "--undirected"),
        (["--scenario", "zeroes"], "did you mean 'zeros'"),
        (["--fault", "stuck-axis:9"], "no column 9"),
        (["--set", "segment.length=-1"], "segment.length"),
    ],
)
def test_bad_usage_is_refused_before_serving(invoke, arguments, words):
    assert refused(invoke("view", "--no-browser", *arguments), words)


def test_the_server_is_for_this_computer_alone_and_silent(capfd):
    with serving(0) as server:
        assert server.get_host() == "127.0.0.1"
    assert capfd.readouterr().out == ""


def test_ctrl_c_stops_the_viewer_cleanly():
    with viewer() as (process, _):
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=PATIENCE) == ("", "")
        assert process.returncode == 0


def test_the_side_view_keeps_one_row_and_the_axes_over_it():
    recording = record(Options.of(), EYE, EYE)
    names = {
        recording.model.parts[i].name for piece in SectionView(recording, 1).pieces() for i in piece.parts
    }
    assert {"ladder_1", "segment_1_0", "switch_1", "axis_0", "frame"} <= names
    assert not {"ladder_0", "segment_0_0", "bearings_0"} & names


@pytest.mark.slow
def test_an_8x8_replay_is_under_3_mb():
    a, b = map(Matrix, random_pair(1, 8, 8, 8))
    assert len(replay_html(Timeline(record(Options.of(), a, b))).encode()) < 3_000_000


def test_importing_mechsim_loads_no_viewer():
    script = "import sys, mechsim; print({'viser', 'PIL'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_a_notebook_without_viser_gets_the_product_and_the_reason(monkeypatch):
    result = mechsim.multiply(EYE.bits, [0, 1])
    monkeypatch.setitem(sys.modules, "viser", None)
    text = html.unescape(result._repr_html_())
    assert "0\n1\n" in text and "needs the package viser" in text
    assert not any(key.startswith("_") for key in result.report)


def test_a_notebook_says_when_the_run_is_too_long():
    result = mechsim.multiply([[1]], np.zeros((1, 280)))
    assert "too long to record" in result._repr_html_()


def test_a_notebook_shows_no_replay_of_another_product():
    result = mechsim.multiply(EYE.bits, [0, 1])
    assert "did not repeat this product" in replace(result, product=~result.product)._repr_html_()
