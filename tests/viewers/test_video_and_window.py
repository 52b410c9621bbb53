"""`--video` with no display, and `--gui` on a virtual one."""

import os
import subprocess
import sys
import time
from pathlib import Path

import imageio_ffmpeg
import numpy as np
import pytest
from helpers import COMMAND, PAPER_FILES, needs_pybullet, run_command
from PIL import Image, ImageGrab, ImageSequence

pytestmark = needs_pybullet


def pixels_like(picture, kind):
    """How many pixels are strongly blue (an active axis), yellow (a blocking segment) or green (a 1)."""
    red, green, blue = np.moveaxis(np.asarray(picture.convert("RGB"), dtype=int), 2, 0)
    tests = {
        "blue": blue - red > 80,
        "yellow": (green - blue > 110) & (red > green),
        "green": (green > 2 * red + 30) & (green > blue + 15),
    }
    return np.sum(tests[kind])


@pytest.fixture
def quick(tmp_path):
    """The smallest jam there is."""
    (tmp_path / "one.txt").write_text("1\n")
    return ["multiply", tmp_path / "one.txt", tmp_path / "one.txt"]


@pytest.mark.slow
def test_a_gif_shows_the_jam(invoke, quick, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    run = invoke(*quick, "--video", "run.gif")
    assert (run.exit_code, run.stdout) == (0, "1\n")
    with Image.open("run.gif") as gif:
        yellow = [pixels_like(picture, "yellow") for picture in ImageSequence.Iterator(gif)]
    assert len(yellow) > 20
    assert yellow[0] > 500 and yellow[1] < 50 and yellow[-1] < 50 and max(yellow[1:]) > 500


@pytest.mark.slow
def test_an_mp4_plays_also_of_a_run_that_breaks_off(invoke, monkeypatch):
    monkeypatch.setattr("mechsim.viewers.video.encoding._MP4_SIZE", (256, 160))
    assert invoke("run", "half-thrown-switch", "--video", "run.mp4").exit_code == 0
    facts, first, *rest = imageio_ffmpeg.read_frames("run.mp4")
    assert facts["size"] == (256, 160)
    assert len(rest) > 250
    assert first != rest[-1]


@pytest.mark.slow
def test_a_closures_video_shows_the_graph_gain_edges(invoke):
    Path("g.csv").write_text("source,target\nann,bo\nbo,cy\n")
    assert invoke("closure", "g.csv", "--machine", "light", "--video", "run.gif").exit_code == 0
    with Image.open("run.gif") as gif:
        # The edge from ann to cy passes through this part of the graph's panel.
        green = [pixels_like(one.crop((590, 90, 620, 130)), "green") for one in ImageSequence.Iterator(gif)]
    assert green[0] == 0 and green[-1] > 10


def test_a_missing_package_is_named_before_anything_runs(invoke, quick, monkeypatch):
    monkeypatch.setitem(sys.modules, "imageio_ffmpeg", None)
    run = invoke(*quick, "--video", "run.mp4")
    assert (run.exit_code, run.stdout) == (2, "")
    assert "run: pip install .\n" in run.stderr


@pytest.mark.parametrize(("columns", "cause"), [(400, "too long to record"), (40, "too long for a GIF")])
def test_a_long_run_is_refused_before_it_starts(invoke, columns, cause):
    run = invoke("multiply", PAPER_FILES[0], "-", "--video", "run.gif", input=f"{'1 ' * columns}\n" * 4)
    assert (run.exit_code, run.stdout, list(Path().iterdir())) == (2, "", [])
    assert cause in run.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
@pytest.mark.parametrize("display", ["", ":917"])
def test_gui_without_a_display_points_elsewhere(quick, display):
    run = run_command(*quick, "--gui", env={"DISPLAY": display})
    assert (run.returncode, run.stdout) == (2, "")
    assert "mechsim view" in run.stderr and "--replay" in run.stderr


@pytest.mark.slow
def test_the_window_steps_to_the_jam_holds_the_run_and_may_be_closed(quick, display):
    env = os.environ | {"DISPLAY": display}

    def xdotool(*arguments):
        subprocess.run(["xdotool", *arguments], env=env, check=True)

    def wait_for(kind, key=None):
        deadline = time.monotonic() + 60
        while pixels_like(ImageGrab.grab(xdisplay=display), kind) < 100:
            assert time.monotonic() < deadline, f"nothing {kind} appeared"
            if key:
                xdotool("mousemove", "600", "400", "key", key)
            time.sleep(1.5 if key else 0.2)

    with subprocess.Popen([*COMMAND, *quick, "--gui"], env=env, stdout=subprocess.PIPE, text=True) as process:
        try:
            wait_for("green")
            xdotool("mousemove", "600", "400", "key", "space")
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(8)  # by now a run that played on would have turned its axis
            assert pixels_like(ImageGrab.grab(xdisplay=display), "blue") < 3000
            wait_for("yellow", key="n")  # each step ends paused
            xdotool("search", "--name", "Bullet", "windowclose")
            assert (process.wait(60), process.stdout.read()) == (0, "1\n")
        finally:
            process.kill()
