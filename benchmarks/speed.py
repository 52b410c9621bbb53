"""Times whole `mechsim` processes, for docs/speed.md. Run nothing else meanwhile.

python benchmarks/speed.py [--against COMMIT] [--rounds N] [CASE...]

With --against, that commit of this repository is run beside the checkout, on the same files.
"""

import argparse
import compileall
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from common import ROOT, one_axis_jam, random_pair

MUJOCO = "--engine mujoco"
DESKTOP = "--design desktop --vary length=0.0002 --vary position=0.0002 --trials 100"

# For each: the command, the size of A and B, and the options.
CASES = {
    "4": ("multiply", 4, ""),
    "32": ("multiply", 32, ""),
    "64": ("multiply", 64, ""),
    "64-mujoco": ("multiply", 64, MUJOCO),
    "64-hinged": ("multiply", 64, f"{MUJOCO} --segments hinged"),
    "128": ("multiply", 128, MUJOCO),
    "256": ("multiply", 256, MUJOCO),
    "16-crank": ("multiply", 16, f"{MUJOCO} --machine crank"),
    "64-comb": ("multiply", 64, f"{MUJOCO} --machine comb"),
    "64-light": ("multiply", 64, f"{MUJOCO} --machine light"),
    "64-elastic": ("multiply", 64, "--parts elastic"),
    "tolerance": ("tolerance", 4, f"{MUJOCO} {DESKTOP}"),
    "512": ("multiply", 512, MUJOCO),
}
USUAL = list(CASES)[:-1]
REPEATED = 3.0  # s: a case that is shorter is run three times as often


def environment(source, folder):
    return os.environ | {"PYTHONPATH": str(source), "XDG_CONFIG_HOME": str(folder)}


def measure(source, arguments, folder):
    """Seconds, and the megabytes of the largest process. A wrong bit is a failure."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "mechsim", *arguments]
    with subprocess.Popen(
        command,
        cwd=folder,
        env=environment(source, folder),
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    ) as run:
        said = run.stderr.read()
        _, status, usage = os.wait4(run.pid, 0)
    if status:
        sys.exit(said.decode())
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def quickest(sources, arguments, folder, rounds):
    """The quickest run of each source. They take turns, so that a slow minute hits both."""
    runs = [[measure(source, arguments, folder) for source in sources]]
    while len(runs) < rounds * (3 if runs[0][0][0] < REPEATED else 1):
        runs.append([measure(source, arguments, folder) for source in sources])
    return [min(own) for own in zip(*runs, strict=True)]


def stepping_share(arguments, folder):
    command = [sys.executable, Path(__file__).with_name("stepping.py"), *arguments]
    run = subprocess.run(command, cwd=folder, env=environment(ROOT, folder), capture_output=True, check=True)
    return run.stdout.split()[-1].decode()


def unpacked(commit, folder):
    folder.mkdir()
    archive = subprocess.run(["git", "-C", ROOT, "archive", commit], capture_output=True, check=True).stdout
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("cases", nargs="*", default=USUAL, help=" ".join(CASES))
    parser.add_argument("--against", metavar="COMMIT")
    parser.add_argument("--rounds", type=int, default=3)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        other = args.against and unpacked(args.against, folder / "other")
        for source in filter(None, (ROOT, other)):  # as an install does
            compileall.compile_dir(source / "mechsim", quiet=1)
        for case in args.cases:
            command, n, options = CASES[case]
            pair = one_axis_jam(n) if "elastic" in options else random_pair(0, n, n, n)
            for file, matrix in zip(("a.txt", "b.txt"), pair, strict=True):
                np.savetxt(folder / file, matrix, "%d")
            arguments = [command, "a.txt", "b.txt", *options.split()]
            has_case = other and ("crank" not in options or (other / "mechsim/machines/crank").exists())
            (seconds, megabytes), *others = quickest(
                [ROOT, other] if has_case else [ROOT], arguments, folder, args.rounds
            )
            line = f"{case}: {seconds:.2f} s, {megabytes:.0f} MB"
            for before, megabytes in others:
                line += f"; before: {before:.2f} s, {megabytes:.0f} MB; ratio {before / seconds:.2f}"
            line += f"; stepping {stepping_share(arguments, folder)}"
            print(line, flush=True)


if __name__ == "__main__":
    main()
