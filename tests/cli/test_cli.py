"""The command line: streams, exit codes and files."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from helpers import COMMAND, PAPER_FILES, PAPER_TEXT, random_pair, run_command

import mechsim
from mechsim.cli import cli
from mechsim.engines import default_engine

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and terminals")


def test_the_streams_hold_the_product_and_one_summary_line(tmp_path):
    folder = tmp_path / "mått och 行列"
    folder.mkdir()
    run = run_command(
        "multiply",
        *PAPER_FILES,
        "--engine",
        default_engine(),
        "-o",
        folder / "c.txt",
        env={"TMPDIR": str(folder)},
    )
    assert (run.returncode, run.stdout) == (0, PAPER_TEXT)
    *files, summary = run.stderr.splitlines()
    assert ["4×4 grid" in line for line in files] == [True, True]
    assert summary.startswith("The ladder machine was right: 84 operations")
    assert {path.name: path.read_text() for path in folder.iterdir()} == {"c.txt": PAPER_TEXT}


def test_a_vector_typed_as_a_row_on_standard_input(invoke):
    assert invoke("multiply", PAPER_FILES[0], "-", input="1010\n").stdout == "1\n1\n0\n1\n"


def test_a_wrong_machine_exits_1_with_its_reading_and_the_reason(invoke):
    run = invoke("multiply", *PAPER_FILES, "--fault", "loose-segment:2,3", "--report", "r.json")
    assert (run.exit_code, run.stdout.splitlines()[2]) == (1, "0 0 1 0")
    assert "row 2, column 2 read 1: ladder 2 was stopped by the drooping segment on axis 3" in run.stderr
    report = json.loads(Path("r.json").read_text())
    assert (report["correct"], report["wrong_cells"]) == (False, [[2, 2]])
    assert report["columns"][2]["rows"][2]["blocked_by"] == [3]


def test_an_unreadable_machine_exits_3_and_writes_nothing(invoke):
    stiff = "--set", "switch.hold_force=1.6", "--set", "ladder.push_force=0.3"
    run = invoke("multiply", *PAPER_FILES, *stiff, "-o", "c.txt")
    assert (run.exit_code, run.stdout, list(Path().iterdir())) == (3, "", [])
    assert "caught between 1 and 0" in run.stderr


def test_an_edge_list_times_a_vector(invoke):
    Path("g.txt").write_text("a b\nb c\n")
    run = invoke("multiply", "g.txt", "-", "--input-format", "edges,grid", input="0 0 1\n")
    assert (run.exit_code, run.stdout) == (0, "0\n1\n0\n")


def test_labels_reach_a_csv(invoke):
    Path("g.csv").write_text(",a,b\na,0,1\nb,1,0\n")
    assert invoke("multiply", "g.csv", "g.csv", "-o", "c.csv").exit_code == 0
    assert pd.read_csv("c.csv", index_col=0).to_dict() == {"a": {"a": 1, "b": 0}, "b": {"a": 0, "b": 1}}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("multiply a.txt missing.txt", "missing.txt: no such file"),
        ("multiply - -", "A or B, not both"),
        ("multiply a.txt a.txt -o a.txt", "would be overwritten"),
        ("multiply a.txt a.txt -o nowhere/c.txt", "does not exist"),
        ("multiply a.txt a.txt -o c.png", "must end in"),
        ("multiply a.txt a.txt --report r.txt", "must end in .json"),
        ("multiply a.txt a.txt --set segment.length", "is not KEY=VALUE"),
        ("multiply a.txt a.txt --set segment.length=-1", "must be a number from"),
        ("multiply a.txt a.txt --fault stuck-axis:2", "A has no column 2"),
        ("multiply a.txt a.txt --design woden", "did you mean 'wooden'"),
        ("multiply a.txt a.txt --design a.txt", "not valid TOML"),
        ("run paper", "unknown scenario"),
        ("run", "--list"),
        ("export a.txt -o a.txt", "is a file"),
    ],
)
def test_bad_usage_exits_2_and_changes_nothing(invoke, arguments, cause):
    Path("a.txt").write_text("1 0\n0 1\n")
    run = invoke(*arguments.split())
    assert (run.exit_code, run.stdout) == (2, "")
    assert cause in run.stderr
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"a.txt": "1 0\n0 1\n"}


def test_check_gives_margins_and_exits_1_for_a_broken_rule(invoke):
    sound, broken = invoke("check", PAPER_FILES[0]), invoke("check", "--set", "segment.length=0.06")
    assert (sound.exit_code, broken.exit_code) == (0, 1)
    assert sound.stdout.splitlines()[1].split()[-3:] == ["3.86", "mm", "ok"]
    assert broken.stdout.splitlines()[1].split()[-3:] == ["-3.99", "mm", "BROKEN"]


def test_help_has_examples_and_version_has_the_version(invoke):
    for command in ([], *([name] for name in cli.commands)):
        assert "Examples:" in invoke(*command, "--help").stdout
    assert invoke("--version").stdout == f"mechsim {mechsim.__version__}\n"


def test_starting_up_imports_nothing_heavy():
    code = "import sys, mechsim.cli; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split()
    assert "mechsim.cli" in modules
    assert not {"pybullet", "trimesh", "scipy", "openpyxl"} & set(modules)


@posix
@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM"])
def test_a_terminal_shows_progress_and_an_interrupt_leaves_nothing(tmp_path, how):
    import pty
    import termios

    for name, matrix in zip("ab", random_pair(0, 4, 4, 4000), strict=True):
        np.savetxt(tmp_path / f"{name}.txt", matrix, "%d")
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    with subprocess.Popen(
        [*COMMAND, "multiply", "a.txt", "b.txt", "-o", "c.txt", "--report", "r.json"],
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a test runner may ignore it
    ) as process:
        os.close(terminal)
        shown, deadline = b"", time.monotonic() + 60
        while not re.search(rb"columns, \d+:\d\d left", shown) and time.monotonic() < deadline:
            shown += os.read(screen, 4096)
        process.send_signal(getattr(signal, how))
        assert (process.wait(30), process.stdout.read()) == (130, b"")
    shown += os.read(screen, 4096)
    os.close(screen)
    assert re.search(rb"/4000 columns, \d+:\d\d left", shown)
    assert b"Traceback" not in shown
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.txt", "b.txt"]
