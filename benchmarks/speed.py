"""Times whole `mechsim multiply` processes beside the untuned yardstick script, on the same files."""

import json
import sys
import tempfile
from pathlib import Path

import numpy as np
from common import MECHSIM, SHARED, random_pair, timed

if __name__ == "__main__":
    yardstick = SHARED / "yardstick.py"
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in ("a.txt", "b.txt")]
        for n in (4, 16):
            for path, matrix in zip(files, random_pair(0, n, n, n), strict=True):
                np.savetxt(path, matrix, "%d")
            line = f"{n}×{n}: {min(timed([*MECHSIM, 'multiply', *files])[0] for _ in range(2)):.1f} s"
            if yardstick.exists():
                seconds = json.loads(timed([sys.executable, yardstick, "pybullet", *files])[1])["seconds"]
                line += f", yardstick {seconds:.1f} s"
            print(line, flush=True)
